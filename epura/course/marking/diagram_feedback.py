"""A diagram on a student's marked sheet."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from epura import templates
from epura.generator.diagrams.marked import diagram_figure
from epura.generator.picture import picture
from epura.generator.prose import prose
from epura.grader.marks import Mark, Verdict, exact_sum
from epura.handout.listing import whole_diagram
from epura.handout.tasks import Question, Worked
from epura.problem.diagrams import say
from epura.problem.diagrams.plot import Plot
from epura.problem.figure import Figure
from epura.problem.text import Text, as_text
from epura.templates import Tex

_WORST_FIRST: tuple[Verdict, ...] = ("review", "wrong", "blank", "carried", "correct")


class MarkedDiagram(NamedTuple):
    whole: tuple[Question, Mark] | None
    """For all its own answers together. The points of each would tell which are trivial."""
    verdict: Text
    faulty: list[tuple[Question, Mark]]
    """Those of them that need a word."""
    numbers: Mapping[str, int]
    """Of its faults, by key."""
    figures: Tex
    drawings: list[Figure]


def marked_diagram(worked: Worked, plot: Plot, marks: Mapping[str, Mark], language: str, *, key: bool) -> MarkedDiagram:
    """`marks` are by key."""
    questions = {question.step.name: question for question in worked.questions}
    answers = {name: marks[questions[name].key] for name in plot.answers}
    is_empty = not any(mark.entered for mark in answers.values())
    faulty = [name for name, mark in answers.items() if mark.verdict in ("wrong", "review") and mark.manual is None]
    numbers = {name: number for number, name in enumerate(faulty, 1)}
    values = {name: mark.value for name, mark in answers.items() if mark.value is not None}
    is_right = all(mark.verdict == "correct" for mark in answers.values())
    drawings, title = [], plot.diagram.heading
    if plot.diagram.unit:
        title = say("with_unit", title=title, unit=as_text(rf"\UNIT{{{plot.diagram.unit}}}"))
    if not is_empty:
        caption = say("caption_faults" if numbers else "caption_yours", title=title)
        drawings.append(diagram_figure(plot, values, numbers, caption))
    if key and not is_right:
        right = {name: mark.key for name, mark in answers.items()}
        drawings.append(diagram_figure(plot, right, {}, say("caption_right", title=title), is_key=True))
    figures = "".join(
        rf"\Figure{{{picture(each, {}, language)}}}{{{prose(each.caption, language)}}}" for each in drawings
    )
    # Points that were given for a whole task are explained once, above.
    reasons = Counter(mark.why for mark in marks.values())
    shown = [name for name in plot.own if name in numbers or (answers[name].why and reasons[answers[name].why] == 1)]
    whole = _whole(worked, plot, answers) if plot.own else None
    return MarkedDiagram(
        whole,
        _verdict(whole[1], is_empty) if whole else say("verdict_faults"),
        [(questions[name], answers[name]) for name in shown],
        {questions[name].key: number for name, number in numbers.items()},
        Tex(figures),
        drawings,
    )


def _whole(worked: Worked, plot: Plot, marks: Mapping[str, Mark]) -> tuple[Question, Mark]:
    question, points = whole_diagram(worked, plot), exact_sum([marks[name].points for name in plot.own])
    verdicts = {mark.verdict if mark.manual is None else "carried" for mark in marks.values()}
    verdict = next(each for each in _WORST_FIRST if each in verdicts)
    manual = points if all(marks[name].manual is not None for name in plot.own) else None
    return replace(question, step=replace(question.step, ask=say("in_short", symbol=plot.diagram.letter))), Mark(
        question.key, verdict, points, question.points, "", None, "", manual=manual
    )


def _verdict(whole: Mark, is_empty: bool) -> Text:
    if whole.manual is not None:
        return templates.say("verdict_overridden")
    if whole.verdict == "wrong" or (whole.verdict == "blank" and not is_empty):
        return say("verdict_faults" if whole.verdict == "wrong" else "verdict_unfinished")
    return templates.say(f"verdict_{whole.verdict}")
