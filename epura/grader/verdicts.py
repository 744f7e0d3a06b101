"""Marking one student's entries against their own numbers."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from epura.answers import kind_of
from epura.answers.typed import latin_key
from epura.grader.answer_files import Entry
from epura.grader.belief import absurd_answers
from epura.grader.diagrams.marking import mark_with_diagrams
from epura.grader.following import Follower, fits
from epura.grader.marks import NOTHING, Flag, Mark, Verdict
from epura.grader.reading import Reading, read_answer
from epura.grader.slips.search import Finding, find_slips
from epura.grader.slips.wording import Diagnosis, diagnosis_of, general, rounding_fault
from epura.handout.tasks import Handout, Question, Worked
from epura.handout.weights import METHOD_CREDIT
from epura.messages import joined, msg
from epura.problem.steps import Step, Value
from epura.problem.text import DECIMAL_MARKS, plain
from epura.tabular.numbers import DecimalHabit
from epura.tabular.sheet import Cell
from epura.templates import say


def with_own_keys(handout: Handout, entries: Sequence[Entry]) -> list[Entry]:
    """Mends keys typed with Cyrillic look-alikes, or in another case where no other quantity is spelt so."""
    keys = {question.key for question in handout.questions()}
    if all(entry.question in keys for entry in entries):
        return list(entries)
    spellings: dict[str, list[str]] = {}
    for task in handout.tasks:
        for name in task.worked().solution.quantities:
            spellings.setdefault(f"{task.issued.number}.{name}".casefold(), []).append(f"{task.issued.number}.{name}")

    def own(typed: str) -> str:
        latin = typed if typed in keys else latin_key(typed)
        alike = spellings.get(latin.casefold(), [])
        return alike[0] if len(alike) == 1 else latin

    return [entry._replace(question=own(entry.question)) for entry in entries]


def habit_of(answers: Iterable[tuple[Step, Cell]], language: str) -> DecimalHabit:
    return DecimalHabit.of((cell for step, cell in answers if not isinstance(step.value, str)), DECIMAL_MARKS[language])


def mark_sheet(handout: Handout, entries: Sequence[Entry], language: str) -> tuple[list[Mark], list[Flag]]:
    tasks = [task.worked() for task in handout.tasks]
    steps = {question.key: question.step for task in tasks for question in task.questions}
    by_question: dict[str, list[Entry]] = {}
    for entry in with_own_keys(handout, entries):
        by_question.setdefault(entry.question, []).append(entry)
    habit = habit_of(((step, e.cell) for key, step in steps.items() for e in by_question.get(key, ())), language)
    readings = {key: read_answer(by_question.pop(key, ()), step, habit) for key, step in steps.items()}
    marks = [mark for task in tasks for mark in mark_task(task, readings, language)]
    # A question that was taken out after the work went out is no fault of the student's.
    for task in handout.tasks if by_question else ():
        for name in task.issued.questions or ():
            by_question.pop(f"{task.issued.number}.{name}", None)
    strays = joined(
        ", ",
        (
            msg("'{question}' ({place})", question=key, place=found[0].place)
            for key, found in list(by_question.items())[:5]
        ),
    )
    flags = [
        Flag(
            "unknown_question",
            msg("Answers to questions that are not on their sheet were not marked: {strays}.", strays=strays),
        )
    ]
    return marks, flags if strays else []


def mark_task(task: Worked, readings: Mapping[str, Reading], language: str) -> list[Mark]:
    """`readings` are by question key."""
    if task.solution.plots:
        return mark_with_diagrams(task, readings, language, _mark_steps)
    return _mark_steps(task, readings, language)


def _mark_steps(task: Worked, readings: Mapping[str, Reading], language: str) -> list[Mark]:
    answers = {q.step.name: value for q in task.questions if (value := readings[q.key].value) is not None}
    follower, findings = follow(task, answers)
    explained = {name: finding for finding in findings for name in finding.answers}
    marks = []
    for question in task.questions:
        name, reading = question.step.name, readings[question.key]
        finding = explained.get(name)
        verdict, points = _judge(question, reading, follower, finding)
        diagnosis = _diagnosis(name, reading, follower, finding, language) if finding or verdict == "wrong" else None
        remark, cause = reading.doubt or "", ""
        if diagnosis:
            remark, cause = (
                plain(words, language) for words in (diagnosis.explanation, diagnosis.cause or diagnosis.explanation)
            )
        if finding and verdict == "carried":
            first = next(each for each in task.questions if each.step.name == finding.answers[0])
            remark = plain(say("slip_again", key=f"{first.number} ({first.key})"), language)
        key: Value = follower.key[name].shown
        if verdict == "correct" and isinstance(reading.value, str):
            key = reading.value
        key = key if isinstance(key, str) or math.isfinite(key) else question.step.shown
        about = (reading.entered, reading.value, key, diagnosis.name if diagnosis else None, remark)
        marks.append(Mark(question.key, verdict, points, question.points, *about, cause=cause))
    return marks


def follow(task: Worked, answers: Mapping[str, Value]) -> tuple[Follower, list[Finding]]:
    follower = Follower(task.solution, task.questions, answers)
    findings = find_slips(follower)
    found = {name for finding in findings if finding.earns_credit for name in finding.answers}
    if task.questions[0].rules.weights == "work" and (absurd := absurd_answers(follower, found)):
        hints = [replace(f, answers=f.answers[:1], earns_credit=False) for f in findings if f.answers[0] in absurd]
        trusting, follower = follower, Follower(task.solution, task.questions, answers, absurd)
        # What follows rightly from an absurd value has no slip of its own, and would only confirm nonsense.
        follower.groundless = set(follower.unexplained()) - set(trusting.unexplained())
        findings = [*hints, *find_slips(follower, {*absurd, *follower.groundless})]
    return follower, findings


def _diagnosis(
    name: str, reading: Reading, follower: Follower, finding: Finding | None, language: str
) -> Diagnosis | None:
    if reading.has_wrong_dimension:
        return general("wrong_dimension")
    if name in follower.groundless:
        return general("from_absurd")
    key = follower.key[name]
    for picked in str(reading.value).split(", ") if key.detail.objections and not finding else ():
        if picked in key.detail.objections and picked not in str(key.value).split(", "):
            return Diagnosis("wrong_option", key.detail.objections[picked])
    if isinstance(reading.value, float) and not (finding and name != finding.answers[0]):
        steps = (each[name] for each in (follower.own, follower.key) if name in each)
        if rounding := next(filter(None, (rounding_fault(step, reading.value) for step in steps)), None):
            return rounding
    return diagnosis_of(finding, follower.solution, language) if finding else None


def _judge(
    question: Question, reading: Reading, follower: Follower, finding: Finding | None
) -> tuple[Verdict, Fraction]:
    name, rules = question.step.name, question.rules
    if name in follower.correct:
        return "correct", question.points
    if reading.value is None:
        return ("wrong" if reading.has_wrong_dimension else "review" if reading.doubt else "blank"), NOTHING
    is_by_work = rules.weights == "work"
    is_trapped = finding and finding.slip.mistake and finding.slip.mistake.name == follower.solution.problem.trap
    if finding and is_by_work and (is_trapped or not finding.earns_credit):
        finding = None
    is_carried = name in follower.carried or bool(finding and name != finding.answers[0])
    follow_through = Fraction(str(rules.follow_through))
    credits = [follow_through if is_carried else METHOD_CREDIT if finding and is_by_work else NOTHING]
    credits.append(kind_of(question.step).share(reading.value, follower.key[name]))
    for band in rules.partial:
        for steps, share in ((follower.key, 1), (follower.own, follow_through)):
            if name in steps and fits(reading.value, steps[name], band.within):
                credits.append(Fraction(str(band.credit)) * share)
    return "carried" if is_carried else "wrong", question.points * max(credits)
