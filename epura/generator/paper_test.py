"""The problem sheet in a compact layout, with a box for each answer."""

from collections.abc import Sequence
from dataclasses import replace

from epura.generator.diagrams.boxes import grids
from epura.generator.documents import Documents
from epura.generator.marking_notes import policy_notes, sheet_notes
from epura.generator.prose import prose
from epura.handout.tasks import Handout
from epura.problem.definition import Problem
from epura.templates import say


class PaperTests(Documents):
    def preamble(self, problems: Sequence[Problem]) -> str:
        return super().preamble(problems) + self.render("paper_test_preamble.tex")

    def sheet(self, handout: Handout) -> str:
        """The boxes are in the order of `handout.questions()`."""
        notes = [note for note in sheet_notes(handout) if note != say("note_workbook")]
        # A test in class is neither late nor sent again.
        notes += policy_notes(replace(self.cover.policy, counts="latest", limit=None), has_deadline=False)
        return self.personal(
            "paper_test.tex",
            handout,
            tasks=self.set_tasks(handout),
            grids=[grids(task, self.language) for task in handout.tasks],
            marking=[prose(note, self.language) for note in (say("note_boxes"), *notes)],
        )
