"""Marking one student's entries against their own numbers."""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction

from epura.grader.answer_files import Entry, latin_key
from epura.grader.diagnosis import Diagnosis, diagnose, general
from epura.grader.following import Follower, fits
from epura.grader.marks import NOTHING, Flag, Mark, Verdict
from epura.grader.reading import Reading, read_answer
from epura.handout.tasks import Handout, Question, Worked
from epura.messages import joined, msg
from epura.problem.steps import Value
from epura.problem.text import DECIMAL_MARKS, plain
from epura.tabular.numbers import DecimalHabit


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


def mark_sheet(handout: Handout, entries: Sequence[Entry], language: str) -> tuple[list[Mark], list[Flag]]:
    tasks = [task.worked() for task in handout.tasks]
    steps = {question.key: question.step for task in tasks for question in task.questions}
    by_question: dict[str, list[Entry]] = {}
    for entry in with_own_keys(handout, entries):
        by_question.setdefault(entry.question, []).append(entry)
    numbers = (e.cell for key, found in by_question.items() if key in steps and not steps[key].options for e in found)
    habit = DecimalHabit.of(numbers, DECIMAL_MARKS[language])
    readings = {key: read_answer(by_question.pop(key, ()), step, habit) for key, step in steps.items()}
    marks = [mark for task in tasks for mark in mark_task(task, readings, language)]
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
    answers = {q.step.name: value for q in task.questions if (value := readings[q.key].value) is not None}
    follower = Follower(task.solution, task.questions, answers)
    diagnoses = diagnose(follower) if follower.unexplained() else {}
    marks = []
    for question in task.questions:
        name, reading = question.step.name, readings[question.key]
        verdict, points = _judge(question, reading, follower)
        diagnosis: Diagnosis | None = general("wrong_dimension") if reading.has_wrong_dimension else diagnoses.get(name)
        remark = plain(diagnosis.explanation, language) if diagnosis else reading.doubt or ""
        step = follower.key[name]
        key: Value = step.shown
        if verdict == "correct" and isinstance(reading.value, str):
            key = reading.value
        marks.append(
            Mark(
                question.key,
                verdict,
                points,
                question.points,
                reading.entered,
                reading.value,
                key if isinstance(key, str) or math.isfinite(key) else question.step.shown,
                diagnosis and diagnosis.name,
                remark,
            )
        )
    return marks


def _judge(question: Question, reading: Reading, follower: Follower) -> tuple[Verdict, Fraction]:
    name, rules = question.step.name, question.rules
    if name in follower.correct:
        return "correct", question.points
    if reading.value is None:
        return ("wrong" if reading.has_wrong_dimension else "review" if reading.doubt else "blank"), NOTHING
    follow_through = Fraction(str(rules.follow_through))
    credits = [follow_through if name in follower.carried else NOTHING]
    for band in rules.partial:
        for steps, share in ((follower.key, 1), (follower.own, follow_through)):
            if name in steps and fits(reading.value, steps[name], band.within):
                credits.append(Fraction(str(band.credit)) * share)
    return "carried" if name in follower.carried else "wrong", question.points * max(credits)
