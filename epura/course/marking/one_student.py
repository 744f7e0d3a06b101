"""From a student's recorded submissions and the instructor's decisions to their result."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from epura.course.folder.assignment import Assignment
from epura.course.folder.workspace import Workspace
from epura.course.marking.dismissals import flag_subject
from epura.course.taking_in.senders import Senders
from epura.errors import EpuraError
from epura.gradebook.records.issued import Editions
from epura.gradebook.records.results import Decision, Results
from epura.gradebook.records.submissions import Submissions
from epura.grader.answer_files import Entry
from epura.grader.attempts import attempts_of
from epura.grader.claims import weigh_claims
from epura.grader.copies.sources import key_numbers
from epura.grader.lateness import lateness
from epura.grader.marks import NOTHING, Flag, Mark, Result
from epura.grader.submission import Policy, Submission
from epura.grader.verdicts import mark_sheet, with_own_keys
from epura.handout.tasks import Handout
from epura.messages import msg
from epura.parallel import Advance, Crew
from epura.tabular.sheet import cell_text


def typed(entries: Sequence[Entry], question: str) -> str:
    return " | ".join(cell_text(e.cell) for e in entries if e.question == question)


@dataclass(frozen=True)
class Case:
    """All that one student's result follows from, so that any process can work it out."""

    handouts: Mapping[int, Handout]
    """By edition."""
    submissions: Sequence[Submission]
    overrides: Mapping[str, Decision]
    readings: Mapping[str, Decision]
    policy: Policy
    is_extended: bool
    language: str
    stored: Result | None = None
    """Their present result, where the problem has gained a given since."""

    def mark(self) -> "Marked":
        submissions, policy, disputes = weigh_claims(self.submissions, self.policy)
        attempts, flags = attempts_of(submissions, policy)
        try:
            marked = [self._mark(attempt) for attempt in attempts] or [self._mark(None)]
        except EpuraError as error:
            raise EpuraError(
                msg(
                    "{student} cannot be marked. {cause}",
                    student=self.handouts[max(self.handouts)].student,
                    cause=error,
                )
            ) from error
        counts = len(marked) - 1
        if policy.counts == "best":
            counts = max(range(len(marked)), key=lambda index: marked[index].exact_score)
        chosen = marked[counts]
        answers, outdated = self._overridden(chosen.answers)
        result = replace(
            chosen, answers=answers, flags=[*disputes, *flags, *chosen.flags, *outdated], attempts=len(attempts)
        )
        scores = {attempt.number: each.score for attempt, each in zip(attempts, marked, strict=False)}
        tasks = self.handouts[result.edition].tasks
        keys = {task.issued.fingerprint: key_numbers(task) for task in tasks}
        answered = {entry.question for attempt in attempts for entry in attempt.entries}
        added = [key for task in tasks for key in task.worked().added if key not in answered]
        return Marked(result, attempts[counts] if attempts else None, scores, keys, added)

    def _mark(self, submission: Submission | None) -> Result:
        current = max(self.handouts)
        result = self._mark_against(current, submission)
        if submission is None or submission.edition == current:
            return result
        earlier = self._mark_against(submission.edition, submission)
        # Numbers that were issued anew may well be answered in the workbook that the student already had.
        if _correct(result) > _correct(earlier):
            return result
        detail = msg("It answers numbers that were later issued anew, and was marked against those earlier ones.")
        earlier.flags.append(Flag("earlier_numbers", detail))
        return earlier

    def _mark_against(self, edition: int, submission: Submission | None) -> Result:
        handout = self.handouts[edition]
        entries = list(submission.entries) if submission else []
        if self.readings:
            entries = with_own_keys(handout, entries)
        for question, reading in self.readings.items():
            if typed(entries, question) == reading.entered:
                entries = [entry for entry in entries if not typed([entry], question)]
                entries.append(Entry(question, reading.value, "", ""))
        marks, flags = mark_sheet(handout, entries, self.language)
        if unanswerable := {key for task in handout.tasks if task.stand_ins for key in task.unanswerable()}:
            is_stored = (
                self.stored and submission and (self.stored.code, self.stored.edition) == (submission.code, edition)
            )
            stored = {mark.question: mark for mark in self.stored.answers} if self.stored and is_stored else {}
            marks = [_without_key(m, stored.get(m.question)) if m.question in unanswerable else m for m in marks]
        result = Result(handout.student.id, handout.student.name, marks, flags, edition=edition)
        if submission:
            result.penalty, late = lateness(submission, handout.due, self.is_extended, self.policy)
            result.file, result.submitted = submission.file, submission.submitted
            result.code = submission.code
            result.flags += late
        return result

    def _overridden(self, marks: Sequence[Mark]) -> tuple[Sequence[Mark], list[Flag]]:
        if not self.overrides:
            return marks, []
        changed, flags = [], []
        for mark in marks:
            if override := self.overrides.get(mark.question):
                points, most = map(Fraction, override.value.split(" of "))
                # If the question's worth has changed since, the override keeps its share of it.
                mark = mark._replace(manual=points * mark.most / most if most else points, why=override.why)
                if override.entered != mark.entered:
                    detail = msg(
                        "{question} was overridden when the answer was '{before}'; now it is '{after}'. The override "
                        "still holds.",
                        question=mark.question,
                        before=override.entered,
                        after=mark.entered,
                    )
                    flags.append(Flag("override_outdated", detail))
            changed.append(mark)
        return changed, flags


def _without_key(mark: Mark, stored: Mark | None) -> Mark:
    """The key now follows from a given that the student never had. Their mark stays, or goes to review."""
    if stored and stored.entered == mark.entered:
        points = stored.automatic * mark.most / stored.most if stored.most else NOTHING
        return stored._replace(automatic=points, most=mark.most, manual=None, why="")
    if mark.verdict == "blank":
        return mark
    remark = msg("its key follows from a given that was added later, so give the points yourself")
    return mark._replace(verdict="review", automatic=NOTHING, diagnosis=None, remark=remark)


def _correct(result: Result) -> int:
    return sum(mark.verdict == "correct" for mark in result.answers)


class Marked(NamedTuple):
    result: Result
    counted: Submission | None
    """What the result is of. Marking the whole class leaves it out, to send less between processes."""
    scores: Mapping[int, float]
    """Of each submission that is an attempt, by its number."""
    keys: Mapping[str, Mapping[str, float]]
    """Each task's key, by fingerprint. The search for copies needs them, and need not solve again."""
    added: Sequence[str]
    """Questions that the problem has gained since it was issued, and that the student has not answered."""


def _mark_cases(cases: Sequence[Case], advance: Advance) -> list[Marked]:
    marked_cases = []
    for done, case in enumerate(cases):
        advance(done)
        marked_cases.append(case.mark()._replace(counted=None))
    return marked_cases


class Marker:
    def __init__(self, workspace: Workspace, assignment: Assignment, issued: dict[str, Editions]) -> None:
        self._workspace, self._assignment, self._issued = workspace, assignment, issued
        self.submissions = Submissions(workspace.records, assignment.name)
        self.submissions.complete_accounts(Senders(workspace.directory).account_in)
        self.results = Results(workspace.records, assignment.name)
        self._overrides = self.results.decisions("points")
        self._readings = self.results.decisions("reading")
        self._dismissals = self.results.decisions("dismissal")

    def students(self) -> set[str]:
        return self.submissions.students() | self._overrides.keys()

    def handout(self, student: str, edition: int | None = None) -> Handout:
        editions = self._issued[student]
        return self._workspace.handout(self._assignment, student, editions[edition or max(editions)])

    def mark(self, student: str) -> tuple[Result, Submission | None]:
        """The result, and the submission that it is of."""
        case = self._case(student)
        marked_case = case.mark()
        self._recorded(case, marked_case)
        return marked_case.result, marked_case.counted

    def mark_all(self, students: Sequence[str], crew: Crew) -> Iterator[Marked]:
        batches = crew.batches([self._case(student) for student in students], 100)
        with closing(crew.map(_mark_cases, batches, partial(self._workspace.progress, msg("Marking")))) as outcomes:
            for cases, marked_cases in zip(batches, outcomes, strict=True):
                yield from map(self._recorded, cases, marked_cases)

    def undismissed(self, student: str, flags: Sequence[Flag]) -> list[Flag]:
        dismissed = self._dismissals.get(student)
        return [flag for flag in flags if not dismissed or flag_subject(flag) not in dismissed]

    def _case(self, student: str) -> Case:
        handouts = {edition: self.handout(student, edition) for edition in self._issued[student]}
        has_stand_ins = any(task.stand_ins for handout in handouts.values() for task in handout.tasks)
        return Case(
            handouts,
            self.submissions.of(student),
            self._overrides.get(student, {}),
            self._readings.get(student, {}),
            self._assignment.policy,
            student in self._assignment.own_deadlines,
            self._workspace.language,
            self.results.of(student) if has_stand_ins else None,
        )

    def _recorded(self, case: Case, marked_case: Marked) -> Marked:
        for submission in case.submissions:
            if submission.number in marked_case.scores:
                self.submissions.set_score(submission, marked_case.scores[submission.number])
        return marked_case
