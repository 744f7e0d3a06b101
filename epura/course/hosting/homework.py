"""One student's one assignment."""

from datetime import datetime
from functools import cached_property
from pathlib import Path
from typing import Literal, NamedTuple

from epura.course.folder.assignment import Assignment
from epura.course.folder.out_files import student_files
from epura.course.hosting.limits import NotThereError, RefusalError
from epura.course.hosting.snapshot import Snapshot
from epura.course.hosting.terms import terms_for
from epura.errors import EpuraError
from epura.generator.workbook import answer_workbook
from epura.gradebook.online.drafts import Draft, Drafts
from epura.gradebook.online.hand_ins import HandIn, hand_ins
from epura.grader.marks import Result
from epura.handout.tasks import Handout, PersonalTask
from epura.messages import msg

Pdf = Literal["sheet", "solution"]


class Marked(NamedTuple):
    result: Result
    handout: Handout
    """With the numbers that it was marked against."""


class Homework:
    """For one request. What it has read, it does not read again."""

    def __init__(self, snapshot: Snapshot, assignment: Assignment, handout: Handout, stamp: str) -> None:
        self.snapshot, self.assignment, self.handout, self.stamp = snapshot, assignment, handout, stamp
        self.name, self.student, self.cover = assignment.name, handout.student, snapshot.covers[assignment.name]
        self.terms = terms_for(self.student.id, snapshot.settings, assignment)
        self.stored = Drafts(snapshot.store, self.cover.stamped_as, stamp)

    @cached_property
    def drafts(self) -> dict[str, Draft]:
        return self.stored.all()

    def draft_of(self, task: PersonalTask) -> Draft:
        return self.drafts.get(task.issued.fingerprint) or Draft()

    def task(self, number: int) -> PersonalTask:
        for task in self.handout.tasks:
            if task.issued.number == number:
                return shown(task)
        raise NotThereError(msg("There is no such task."))

    def handed_in(self) -> list[HandIn]:
        """Oldest first."""
        workspace = self.snapshot.workspace
        own = hand_ins(self.snapshot.store, workspace.student_stamps.all_of(self.student.id))
        return [each for each in own if workspace.assignment_stamps.owner(each.assignment) == self.name]

    def attempts(self) -> int:
        return self.snapshot.attempts(self.name, self.student.id, self.handed_in())

    def check_takes_work(self) -> None:
        if not self.terms.takes_work:
            raise RefusalError(msg("This assignment is closed, and takes no more answers."))

    def marked(self) -> Marked | None:
        """None until the marks are released, and for a student who has none."""
        if self.terms.release == "nothing":
            return None
        result = self.snapshot.result(self.name, self.student.id, self.handed_in())
        handout = result and self.snapshot.handout(self.name, self.student.id, result.edition)
        return Marked(result, handout) if result and handout else None

    def workbook(self) -> bytes:
        """Made afresh, since the one in out/ may have had anything typed into it."""
        return answer_workbook(self.cover, self.handout)

    def pdf(self, kind: Pdf) -> Path | None:
        """None if it is not released, or is not the one that the present numbers and settings give."""
        sheet, _, solution = student_files(self.snapshot.workspace.out(self.assignment), self.student)
        if kind == "solution" and self.terms.release != "solutions":
            return None
        path = solution if kind == "solution" else sheet
        return path if self.snapshot.is_made_from(self.name, path, self.handout) else None

    def on_clock(self, time: str) -> datetime:
        """In the course's zone, or else the server's."""
        return datetime.fromisoformat(time).astimezone(self.assignment.policy.zone)


def shown(task: PersonalTask) -> PersonalTask:
    """Raises if it would be shown with a file from elsewhere, or with numbers that the student was never given."""
    if task.task.refusal:
        raise EpuraError(task.task.refusal)
    if task.stand_ins:
        raise EpuraError(
            msg(
                "{slot} has gained the given {name}, which students were not issued, so their page cannot show it.",
                slot=task.issued.slot,
                name=", ".join(task.stand_ins),
            )
        )
    return task
