"""Typing answers to a task: saving them, seeing how they are read, and checking them."""

import hashlib
import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from epura.course.hosting import limits
from epura.course.hosting.homework import Homework
from epura.course.hosting.limits import NothingCheckedError, RefusalError
from epura.course.taking_in.hand_ins import typed_entries
from epura.errors import EpuraError
from epura.gradebook.online.drafts import Draft
from epura.grader.marks import Mark, Verdict
from epura.grader.reading import Reading, read_answer
from epura.grader.verdicts import habit_of, mark_task
from epura.handout.tasks import PersonalTask
from epura.messages import msg
from epura.problem.steps import Step
from epura.tabular.numbers import DecimalHabit
from epura.tabular.sheet import tidy


@dataclass(frozen=True, slots=True)
class Answer:
    """All that a student is told of one answer. Nothing in it is the key, or gives it."""

    text: str
    reading: Reading
    verdict: Verdict | None = None
    """If it stands as it was at the last check."""
    slip: str = ""
    is_optional: bool = False
    """It needs no verdict, as an extremum that a segment may not have."""


def slip_of(mark: Mark) -> str:
    """A remark may say what value the student seems to have used, and the key follows from that by proportion."""
    return mark.cause if mark.diagnosis else ""


def is_word(step: Step) -> bool:
    """Its options are not offered: they are the right spellings."""
    return step.kind == "choice" and step.detail.naming == "none" and not step.detail.table


def rows_of(task: PersonalTask, draft: Draft, language: str) -> Iterator[tuple[str, str, str]]:
    """As a workbook would have them, with units. They can be handed in even if the problem is broken just now."""
    units = dict.fromkeys(draft.answers, "")
    with suppress(EpuraError):
        units = _units_of(task, language)
    return (
        (key, draft.answers[key], draft.units.get(key, unit)) for key, unit in units.items() if key in draft.answers
    )


def is_bare(text: str) -> bool:
    """A number that names no unit."""
    return not text.strip("0123456789.,+-−eE ")


def _units_of(task: PersonalTask, language: str) -> dict[str, str]:
    return {question.key: question.step.unit.name(language) for question in task.worked().questions}


class Answering:
    def __init__(
        self, homework: Homework, task: PersonalTask, *, is_practice: bool = False, unchecked: Sequence[str] = ()
    ) -> None:
        """The questions in `unchecked` get no verdict."""
        self.unchecked = unchecked
        self.homework, self.task, self.is_practice = homework, task, is_practice
        self.key = practice_key(task) if is_practice else task.issued.fingerprint
        """Changes with the numbers."""
        self._language, self._worked = homework.cover.language, task.worked()
        self.questions = self._worked.questions
        self._limit = math.inf if is_practice else homework.terms.checks
        self._read: tuple[Draft, dict[str, Reading]] | None = None
        self._units = _units_of(task, self._language)
        self.screen = f"{self.key}_{_digest(*self._units.items())}"
        """Changes with the numbers, and with the questions and their units."""

    @property
    def draft(self) -> Draft:
        return self.homework.drafts.get(self.key) or Draft()

    @property
    def texts(self) -> dict[str, str]:
        """For the boxes. A number that was typed beside another unit than is there now says so."""
        draft = self.draft
        former = {key: unit for key, unit in draft.units.items() if unit != self._units.get(key)}
        return {
            key: f"{text} {former[key]}" if key in former and is_bare(text) else text
            for key, text in draft.answers.items()
        }

    @property
    def is_renumbered(self) -> bool:
        """Whether they typed answers to earlier numbers, and none yet to these."""
        if self.is_practice or self.key in self.homework.drafts:
            return False
        work = self.homework
        return not work.drafts.keys().isdisjoint(
            work.snapshot.fingerprints(work.name, work.student.id, self.task.issued.slot)
        )

    @property
    def private_name(self) -> str:
        """Of this student's screen. It leads nowhere, so a browser that others use may keep it."""
        return _digest(self.homework.cover.stamped_as, self.homework.stamp, self.screen)

    @property
    def is_open(self) -> bool:
        return self.is_practice or self.homework.terms.takes_work

    @property
    def checks_left(self) -> float:
        return max(self._limit - self.draft.checks, 0)

    def save(self, numbers: str, changes: Mapping[str, str]) -> None:
        """`numbers` is the `screen` that the student's page had. An empty text erases an answer."""
        self._store(self._accepted(numbers, changes), 0)

    def check(self, numbers: str, changes: Mapping[str, str]) -> None:
        """Saves, whatever else happens. The same answers again, or none that can be read, use up no check."""
        changes = self._accepted(numbers, changes)
        readings = self._told_readings(self.draft.with_changes(changes, self._units)).values()
        has_answers = any(each.value is not None or each.has_wrong_dimension for each in readings)
        self._store(changes, self._limit if has_answers else 0)
        if not has_answers:
            raise NothingCheckedError(msg("There is no answer to check yet."))
        if not self._limit or self.draft.checked != self.draft.answers:
            raise NothingCheckedError(msg("You have no checks left for this task. Your answers are saved."))

    def answers(self, *, with_verdicts: bool = True) -> dict[str, Answer]:
        """By question. Verdicts are worked out anew, so a corrected problem corrects them."""
        draft, marks = self.draft, dict[str, Mark]()
        if with_verdicts and draft.checked and self._limit:
            checked = self._readings(replace(draft, answers=draft.checked))
            marks = {mark.question: mark for mark in mark_task(self._worked, checked, self._language)}
        plots, number = self._worked.solution.plots, self.task.issued.number
        optional = {f"{number}.{name}" for plot in plots for span in plot.spans for name in (span.place, span.peak)}
        found = {}
        for key, reading in self._told_readings(draft).items():
            text = draft.answers.get(key, "")
            mark = marks.get(key) if text == draft.checked.get(key, "") else None
            if key in self.unchecked:
                found[key] = Answer(text, reading, is_optional=True)
            elif mark and mark.verdict != "blank" and (text or mark.verdict == "wrong"):
                found[key] = Answer(text, reading, mark.verdict, slip_of(mark), key in optional)
            else:
                found[key] = Answer(text, reading, is_optional=key in optional)
        return found

    def _accepted(self, numbers: str, changes: Mapping[str, str]) -> dict[str, str]:
        if not self.is_practice:
            self.homework.check_takes_work()
        if numbers.partition("_")[0] != self.key:
            raise limits.renumbered()
        if numbers != self.screen:
            raise RefusalError(
                msg("Your instructor has just changed this task, so your last changes were not saved. Open it again.")
            )
        known = {q.key: tidy(changes[q.key]) for q in self.questions if q.key in changes}
        if any(len(text) > limits.ANSWER_LENGTH for text in known.values()):
            raise RefusalError(
                msg("An answer may have {limit} characters at most. Nothing was saved.", limit=limits.ANSWER_LENGTH)
            )
        return known

    def _store(self, changes: Mapping[str, str], check_within: float) -> None:
        self.homework.drafts[self.key] = self.homework.stored.save(
            self.key, changes, self._units, check_within=check_within
        )

    def _told_readings(self, draft: Draft) -> dict[str, Reading]:
        """Reading is free, so it must not depend on the key, as it does for a word and for an angle's turn."""
        readings, answers = dict(self._readings(draft)), draft.answers
        for question in self.questions:
            step, text = question.step, answers.get(question.key)
            if text and is_word(step):
                readings[question.key] = Reading(text, text)
            elif text and step.detail.modulo:
                entries = typed_entries([(question.key, text, (self._units | dict(draft.units))[question.key])])
                as_typed = replace(step, detail=replace(step.detail, modulo=0.0))
                readings[question.key] = read_answer(entries, as_typed, self._habit(answers))
        return readings

    def _readings(self, draft: Draft) -> dict[str, Reading]:
        if self._read is None or (self._read[0].answers, self._read[0].units) != (draft.answers, draft.units):
            entries = {e.question: [e] for e in typed_entries(list(rows_of(self.task, draft, self._language)))}
            habit = self._habit(draft.answers)
            self._read = draft, {q.key: read_answer(entries.get(q.key, ()), q.step, habit) for q in self.questions}
        return self._read[1]

    def _habit(self, answers: Mapping[str, str]) -> DecimalHabit:
        """Whether 1,250 is a decimal goes by the whole sheet, as it will when that is marked."""
        homework, typed = self.homework, dict(answers)
        questions = list(self.questions)
        for other in () if self.is_practice else homework.handout.tasks:
            if other is not self.task and (more := homework.draft_of(other).answers):
                with suppress(EpuraError):
                    questions += other.worked().questions
                    typed |= more
        cells = ((q.step, typed[q.key]) for q in questions if q.key in typed)
        return habit_of(cells, self._language)


def _digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]


def practice_key(task: PersonalTask) -> str:
    return f"practice/{task.issued.fingerprint}"
