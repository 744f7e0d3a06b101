"""What a sheet says about how it is marked, worded from the rules that the grader will use."""

from collections.abc import Callable, Hashable, Sequence
from typing import TypeVar

from epura.handout.listing import listed_questions
from epura.handout.policy import Policy
from epura.handout.tasks import Handout, Question
from epura.handout.weights import METHOD_CREDIT
from epura.problem import diagrams
from epura.problem.rules import Tolerance
from epura.problem.text import Text
from epura.templates import say

_THREE_FIGURES = 0.005
"""The most that rounding to them can cost."""
Setting = TypeVar("Setting", bound=Hashable)


def sheet_notes(handout: Handout) -> list[Text]:
    tasks = [task.worked() for task in handout.tasks]
    spans = [plot.spans[0] for task in tasks for plot in task.solution.plots]
    notes = marking_notes([question for task in tasks for question in listed_questions(task)])
    notes += [diagrams.say("note_diagrams")] * any(span.shape for span in spans)
    return notes + [diagrams.say("note_extrema")] * any(span.peak for span in spans)


def marking_notes(questions: Sequence[Question]) -> list[Text]:
    numbers = [question for question in questions if question.step.kind == "number"]
    notes = [say("note_workbook")]
    notes += _per_setting(numbers, lambda q: q.rules.tolerance, lambda t: [say("note_tolerance", within=_within(t))])
    is_narrow = (0 < q.rules.tolerance.relative < _THREE_FIGURES and not q.rules.tolerance.absolute for q in numbers)
    notes += [say("note_more_figures")] * any(is_narrow)
    notes += _per_setting(
        numbers,
        lambda question: question.rules.partial,
        lambda bands: [say("note_band", within=_within(b.within), credit=_percent(b.credit)) for b in bands],
    )
    tasks = {(question.key.partition(".")[0], question.points) for question in questions}
    if len(dict(tasks)) == len(tasks) < len(questions):
        notes.append(say("note_equal_shares"))
    if exact := [question for question in questions if question.step.kind not in ("number", "several", "expression")]:
        notes.append(say("note_exact", keys=_keys(exact)))
    if several := [question for question in questions if question.step.kind == "several"]:
        notes.append(say("note_several", keys=_keys(several)))
    notes += [say("note_expression")] * any(question.step.kind == "expression" for question in questions)
    if magnitudes := [question for question in numbers if not question.step.signed]:
        notes.append(say("note_magnitudes", keys=_keys(magnitudes)))
    elif numbers:
        notes.append(say("note_signs"))
    if len(questions) > 1:
        notes += _per_setting(questions, lambda question: question.rules.follow_through, _follow_through)
    if questions and questions[0].rules.weights == "work":
        notes.append(say("note_work", credit=_percent(float(METHOD_CREDIT))))
    return notes


def policy_notes(policy: Policy, has_deadline: bool) -> list[Text]:
    is_reworked = policy.counts == "rework"
    notes = [say("note_rework")] * (is_reworked and policy.limit != 1)
    notes += [say("note_attempt_limit", count=policy.limit)] * bool(policy.limit)
    shares = {"cost_once": policy.late_penalty, "cost_per_day": policy.late_penalty_per_day}
    if has_deadline and (costs := [say(key, percent=_percent(float(share))) for key, share in shares.items() if share]):
        cost = say("cost_both", first=costs[0], second=costs[1]) if len(costs) > 1 else costs[0]
        notes.append(say("note_late_rework" if is_reworked else "note_late", cost=cost))
        notes += [say("note_grace", minutes=policy.grace.total_seconds() / 60)] * bool(policy.grace)
    notes += [say("note_part", title=part.title, most=float(part.most)) for part in policy.parts]
    if policy.pass_mark is not None:
        notes.append(say("note_pass_mark", percent=_percent(float(policy.pass_mark))))
    return notes


def _per_setting(
    questions: Sequence[Question], setting: Callable[[Question], Setting], word: Callable[[Setting], list[Text]]
) -> list[Text]:
    """The commonest setting as the rule, then each other one with its questions."""
    groups: dict[Setting, list[Question]] = {}
    for question in questions:
        groups.setdefault(setting(question), []).append(question)
    notes = []
    for rank, (value, group) in enumerate(sorted(groups.items(), key=lambda item: -len(item[1]))):
        exceptions = word(value) or [say("note_no_band")]
        notes += [say("note_exception", keys=_keys(group), note=note) for note in exceptions] if rank else word(value)
    return notes


def _follow_through(share: float) -> list[Text]:
    if share == 0:
        return [say("note_no_follow_through")]
    return [say("note_follow_through") if share == 1 else say("note_part_follow_through", credit=_percent(share))]


def _within(tolerance: Tolerance) -> Text:
    parts = [say("within_relative", percent=_percent(tolerance.relative))] * bool(tolerance.relative)
    parts += [say("within_absolute", amount=float(tolerance.absolute))] * bool(tolerance.absolute)
    parts += [say("within_figures", figures=tolerance.figures)] * bool(tolerance.figures)
    words = parts[0] if parts else say("within_exact")
    for part in parts[1:]:
        words = say("either", first=words, second=part)
    return words


def _percent(share: float) -> float:
    return round(100.0 * share, 6)


def _keys(questions: Sequence[Question]) -> str:
    return ", ".join(question.number for question in questions)
