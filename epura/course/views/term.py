"""The whole term at a glance: the journal, and what each assignment needs next."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple

from epura.course.folder.class_list import roster_files
from epura.course.folder.workspace import assignment_names, open_workspace
from epura.course.marking.feedback import lacks_feedback
from epura.course.taking_in.hand_ins import collect_all
from epura.course.views.overview import overview_of
from epura.course.views.work import ClassWork, work_on
from epura.errors import EpuraError
from epura.gradebook.book import Book
from epura.variants.roster import Student

Step = Literal["hand_out", "date", "review", "flags", "by_hand", "take_in", "feedback", "await", "download"]
"""From the most pressing."""


class Next(NamedTuple):
    step: Step
    number: int = 0


@dataclass(frozen=True)
class Term:
    students: list[Student]
    assignments: list[ClassWork]
    archived: list[ClassWork]
    book: Book
    faults: list[str]

    def next_for(self, work: ClassWork) -> Next:
        standing, excused = work.standing, work.view.assignment.excused
        unserved = sum(student.id not in work.view.issued and student.id not in excused for student in self.students)
        if standing is None or unserved:
            return Next("hand_out", unserved)
        awaited = sum(standing.shown_state(student.id) in ("missing", "returned") for student in self.students)
        waiting: dict[Step, int] = {
            "date": sum(len(upload.students) for upload in work.undated),
            "review": standing.open_reviews,
            "flags": len(standing.flags_to_look_at),
            "by_hand": len(standing.awaiting_parts),
            "take_in": not standing.ordered and awaited,
            "feedback": lacks_feedback(work.view.out, standing),
            "await": awaited,
        }
        return next((Next(step, number) for step, number in waiting.items() if number), Next("download"))


def term(folder: Path, warnings: list[str]) -> Term:
    """A fault in the class list or in one assignment leaves the rest to be seen."""
    with open_workspace(folder, warnings=warnings) as workspace:
        students, works, faults = list[Student](), list[ClassWork](), list[str]()
        try:
            students = workspace.roster if roster_files(folder) else []
        except EpuraError as error:
            faults.append(str(error))
        collect_all(workspace)
        for name in assignment_names(folder):
            try:
                assignment = workspace.assignment(name)
                is_idle = not students or assignment.settings.archived
                works.append(
                    ClassWork(overview_of(workspace, assignment), None) if is_idle else work_on(workspace, assignment)
                )
            except EpuraError as error:
                faults.append(str(error))
        workspace.warn_of_lost_assignments()
        archived = [work for work in works if work.view.assignment.settings.archived]
        current = [work for work in works if not work.view.assignment.settings.archived]
        settings, standings = workspace.settings, [work.standing for work in current if work.standing]
        book = Book(settings.title, standings, settings.grade_scale, settings.missing_counts_as_zero, True)
        return Term(students, current, archived, book, faults)
