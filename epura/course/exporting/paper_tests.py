"""A test to be written in class: one PDF, with a leaf for each student."""

import tempfile
from functools import partial
from pathlib import Path

from epura.course.folder.assignment import Assignment
from epura.course.folder.workspace import Workspace
from epura.course.handing_out.parcels import current_handouts
from epura.errors import EpuraError
from epura.generator.paper_test import PaperTests
from epura.generator.press import Document
from epura.generator.printing import write_print_file
from epura.messages import msg, plural, sentences
from epura.templates import Templates


def write_paper_tests(workspace: Workspace, assignment: Assignment, output: Path, group: str | None) -> int:
    """All or nothing, since a missing leaf would be noticed only in the classroom."""
    handouts = current_handouts(workspace, assignment, group)
    assignment.check_may_be_typeset()
    tests = PaperTests(workspace.cover(assignment), Templates(workspace.folder / "templates"))
    with (
        tempfile.TemporaryDirectory(prefix="epura-", ignore_cleanup_errors=True) as scratch,
        workspace.crew(assignment, None) as crew,
        workspace.press(assignment, tests, crew) as press,
    ):
        documents = [
            Document(
                msg("The sheet of {student}", student=handout.student),
                Path(scratch) / f"{place}.pdf",
                partial(tests.sheet, handout),
                is_for_printing=True,
                seen_in=output,
            )
            for place, handout in enumerate(handouts)
        ]
        outcome = press.typeset([documents], partial(workspace.progress, msg("Typesetting")))
        if outcome.failures:
            raise EpuraError(sentences(msg("{path} was not written.", path=output), outcome.failures[0]))
        sheets = [outcome.made[document.path] for document in documents]
        write_print_file(output, sheets, always_pad=True)
    workspace.warnings += outcome.warnings
    if long := [handout.student for handout, sheet in zip(handouts, sheets, strict=True) if len(sheet.numbers) > 2]:
        fault = plural(
            "The test of {count} student, {student}, runs past one leaf.",
            "The tests of {count} students, such as {student}, run past one leaf.",
            len(long),
            student=long[0],
        )
        advice = msg("Staple the leaves, or set fewer tasks, or fewer questions with 'ask'.").on_page(
            "Staple the leaves, or set fewer tasks."
        )
        workspace.warnings.append(sentences(fault, advice))
    return len(handouts)
