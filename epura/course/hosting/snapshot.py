"""The course at one moment, in memory. It is read without the course's lock, so no command makes a student wait."""

import json
import threading
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from epura.course.folder.assignment import Assignment
from epura.course.folder.ledger import Ledger, recipe
from epura.course.folder.workspace import RECORDS, Workspace, assignment_names
from epura.course.handing_out.parcels import sheets_digest
from epura.course.marking.earlier_marks import EarlierMarks, without_copy_flags
from epura.course.marking.marker import Marker
from epura.course.taking_in.hand_ins import take_hand_ins, untaken
from epura.errors import EpuraError
from epura.gradebook.online.hand_ins import HandIn
from epura.gradebook.online.store import Store
from epura.gradebook.records.memory import records_in_memory
from epura.gradebook.records.submissions import Submissions
from epura.grader.attempts import attempts_of
from epura.grader.claims import weigh_claims
from epura.grader.marks import Result
from epura.handout.tasks import Handout
from epura.problem.steps import Value
from epura.progress import silent
from epura.settings.course import AssignmentSettings, read_settings
from epura.settings.toml_file import read_toml
from epura.variants.roster import Student


class Snapshot:
    """Any thread may use it."""

    def __init__(self, folder: Path, store: Store, earlier: "Snapshot | None", seconds_to_wait: float) -> None:
        """An assignment that does not load stays as it was in the `earlier` one, so a typo locks nobody out."""
        self.faults: list[str] = []
        self.store, self.settings = store, read_settings(folder)
        names = [name for name in assignment_names(folder) if _may_be_shown(folder, name)]
        records = records_in_memory(folder / RECORDS, names, seconds_to_wait)
        self.workspace = workspace = Workspace(folder, self.settings, records, silent, [], store)
        self.students = {student.id: student for student in workspace.roster}
        self.assignments: dict[str, Assignment] = {}
        for name in names:
            try:
                self.assignments[name] = workspace.assignment(name)
            except EpuraError as error:
                self.faults.append(str(error))
                if earlier and name in earlier.assignments:
                    self.assignments[name] = earlier.assignments[name]
        self._issued = {name: workspace.issued_so_far(each) for name, each in self.assignments.items()}
        self.covers = {name: workspace.cover(each) for name, each in self.assignments.items()}
        self._stamps, self._turn = workspace.student_stamps, threading.Lock()
        self._handouts: dict[tuple[str, str, int | None], Handout] = {}
        self._results: dict[tuple[str, str, int], Result | None] = {}
        self._markers: dict[str, tuple[Marker, EarlierMarks]] = {}
        self._ledgers: dict[str, tuple[Ledger, str]] = {}

    def keep_tasks_of(self, earlier: "Snapshot") -> None:
        """Where only the records have changed, what was solved stays solved."""
        for name in self.assignments.keys() & earlier.assignments.keys():
            self.assignments[name] = replace(self.assignments[name], tasks=earlier.assignments[name].tasks)

    def holder(self, stamp: str) -> Student | None:
        """None if they have left the roster."""
        return self.students.get(self._stamps.owner(stamp)) if self._stamps.knows(stamp) else None

    def handout(self, name: str, student: str, edition: int | None = None) -> Handout | None:
        """Their present numbers, unless an edition is given."""
        if (key := (name, student, edition)) not in self._handouts:
            if not (editions := self._issued[name].get(student)):
                return None
            numbers = editions[edition or max(editions)]
            self._handouts[key] = self.workspace.handout(self.assignments[name], student, numbers)
        return self._handouts[key]

    def result(self, name: str, student: str, handed_in: Sequence[HandIn]) -> Result | None:
        """As the records will have it, through the same intake and marking, but for the flags about copies."""
        if (key := (name, student, len(handed_in))) not in self._results:
            with self._turn:
                self._take(name, handed_in)
                self._results[key] = self._marked(name, student)
        return self._results[key]

    def attempts(self, name: str, student: str, handed_in: Sequence[HandIn]) -> int:
        """However they came, and with those beyond the limit."""
        with self._turn:
            self._take(name, handed_in)
            submissions = Submissions(self.workspace.records, name).of(student)
        submissions, policy, _ = weigh_claims(submissions, self.assignments[name].policy)
        return sum(bool(each.entries) for each in attempts_of(submissions, replace(policy, limit=None))[0])

    def is_made_from(self, name: str, path: Path, handout: Handout) -> bool:
        """Whether a file in out/ is this student's, with these numbers, as Epura wrote it."""
        with self._turn:
            if name not in self._ledgers:
                assignment = self.assignments[name]
                self._ledgers[name] = Ledger(self.workspace.out(assignment)), sheets_digest(self.workspace, assignment)
        ledger, digest = self._ledgers[name]
        return ledger.is_fresh(path, recipe(digest, handout))

    def fingerprints(self, name: str, student: str, slot: str) -> set[str]:
        """Of all the numbers that they have had for a task."""
        return {numbers[slot].fingerprint for numbers in self._issued[name][student].values() if slot in numbers}

    def variants_issued(self, name: str, slot: str) -> Collection[str]:
        everyone = self._issued[name].values()
        return {numbers[slot].variant for editions in everyone for numbers in editions.values() if slot in numbers}

    @cached_property
    def givens_issued(self) -> list[Mapping[str, Value]]:
        """To anyone, in any assignment, open or not."""
        with self._turn:
            rows = self.workspace.records.connection.execute("SELECT DISTINCT givens FROM issued").fetchall()
        return [json.loads(givens) for (givens,) in rows]

    def _marked(self, name: str, student: str) -> Result | None:
        if name not in self._markers:
            opened = self.workspace, self.assignments[name]
            self._markers[name] = Marker(*opened, self._issued[name]), EarlierMarks(*opened)
        marker, earlier = self._markers[name]
        if student not in self._issued[name]:
            return None
        if stored := earlier.recall(marker, marker.inputs([student]))[0].get(student):
            return without_copy_flags(stored)
        return marker.mark(student)[0] if student in marker.students() else None

    def _take(self, name: str, handed_in: Sequence[HandIn]) -> None:
        if waiting := untaken(self.workspace, [each for each in handed_in if each.kind != "picture"]):
            take_hand_ins(self.workspace, self.assignments[name], self._issued[name], waiting)


def _may_be_shown(folder: Path, name: str) -> bool:
    try:
        settings = read_toml(folder / "assignments" / f"{name}.toml", AssignmentSettings)
    except EpuraError:
        return True
    return settings.online != "hidden" and not settings.archived
