"""Marking students from the records."""

import hashlib
from collections.abc import Collection, Container, Iterator, Sequence
from contextlib import closing
from functools import partial

from epura.course.folder.assignment import Assignment, never_given
from epura.course.folder.workspace import Workspace
from epura.course.marking.dismissals import flag_subject
from epura.course.marking.one_student import Case, Marked
from epura.course.taking_in.senders import Senders
from epura.errors import EpuraError
from epura.gradebook.records.issued import Editions
from epura.gradebook.records.results import Results
from epura.gradebook.records.submissions import Submissions
from epura.grader.marks import Flag, Result
from epura.grader.submission import Submission
from epura.handout.tasks import Handout
from epura.messages import msg
from epura.parallel import Advance, Crew
from epura.variants.roster import Student


def issued_student(workspace: Workspace, assignment: Assignment, issued: Container[str], who: str) -> Student:
    student = workspace.student(who)
    if student.id not in issued:
        raise EpuraError(never_given(student, assignment.name))
    return student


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
        self._overrides = self.results.overrides()
        self._readings = self.results.readings()
        self._dismissals = self.results.decisions("dismissal")

    def students(self) -> set[str]:
        parts = {part.name for part in self._assignment.policy.parts}
        # The points of a part that was removed are no work.
        given = {s for s, own in self._overrides.items() if any("." in name or name in parts for name in own)}
        return self.submissions.students() | given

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

    def inputs(self, students: Collection[str]) -> dict[str, str]:
        """For each, a digest of their dismissals and of what `_case` gathers that is theirs alone."""
        sent, digests = self.submissions.digests(students), {}
        for student in students:
            handouts = self._handouts(student)
            facts = (
                [(n, h.student, h.due, [(t.issued, t.stand_ins) for t in h.tasks]) for n, h in handouts.items()],
                student in self._assignment.own_deadlines,
                sent.get(student),
                [each.get(student) for each in (self._overrides, self._readings, self._dismissals)],
            )
            digests[student] = hashlib.sha256(repr(facts).encode()).hexdigest()[:24]
        return digests

    def undismissed(self, student: str, flags: Sequence[Flag]) -> list[Flag]:
        dismissed = self._dismissals.get(student)
        return [flag for flag in flags if not dismissed or flag_subject(flag) not in dismissed]

    def _handouts(self, student: str) -> dict[int, Handout]:
        return {edition: self.handout(student, edition) for edition in self._issued[student]}

    def _case(self, student: str) -> Case:
        handouts = self._handouts(student)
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
