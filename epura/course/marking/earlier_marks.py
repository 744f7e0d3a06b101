"""Which stored results are still what marking would give, so that only the other students are marked.

Nothing tells it of a change. It compares a digest of all that a result follows from, and of the result itself.
"""

import sys
from collections.abc import Mapping
from dataclasses import replace

from epura.course.folder.assignment import Assignment
from epura.course.folder.memo import Memo
from epura.course.folder.workspace import Workspace
from epura.course.marking.marker import Marker
from epura.grader.copies.flags import COPY_FLAGS
from epura.grader.copies.notes import Notes
from epura.grader.marks import Result

_PERSONAL = {"extensions", "excused", "groups"}
"""The settings that bear on a result only through its student's deadline."""
_SPOT_CHECKS = 3


class EarlierMarks:
    def __init__(self, workspace: Workspace, assignment: Assignment) -> None:
        settings = workspace.settings.model_dump_json(), assignment.settings.model_dump_json(exclude=_PERSONAL)
        basis = "\n".join([sys.version, workspace.digest(assignment, "problems"), *settings])
        self._memo = Memo(workspace.out(assignment) / "instructor" / ".marked", basis)

    def forget(self) -> None:
        self._memo.entries = {}

    def recall(self, marker: Marker, inputs: Mapping[str, str]) -> tuple[dict[str, Result], Notes]:
        """Of those whose `inputs` are as they were: the stored results, and the notes."""
        stored, results, notes = marker.results.digests(inputs), {}, Notes()
        for student, digest in inputs.items():
            if (entry := self._memo.entries.get(student)) and entry[:2] == [digest, stored.get(student)]:
                notes[student] = entry[2]
                if result := marker.results.of(student):
                    results[student] = result
        return results, notes

    def keep(self, marker: Marker, inputs: Mapping[str, str], notes: Notes) -> None:
        stored = marker.results.digests(inputs)
        self._memo.entries = {s: [digest, stored.get(s), notes.get(s, {})] for s, digest in inputs.items()}
        self._memo.save()


def without_copy_flags(result: Result) -> Result:
    return replace(result, flags=[flag for flag in result.flags if flag.kind not in COPY_FLAGS])


def pass_spot_check(marker: Marker, results: Mapping[str, Result]) -> bool:
    """A problem in Python may read a file or a library that no digest covers, so a few are marked all the same."""
    sample = list(results)[:: max(len(results) // _SPOT_CHECKS, 1)][:_SPOT_CHECKS]
    return all(list(marker.mark(student)[0].answers) == list(results[student].answers) for student in sample)
