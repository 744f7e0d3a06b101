"""The flags that come from setting a class's sheets side by side."""

from collections.abc import Mapping, Sequence

from epura.grader.copies.notes import Notes
from epura.grader.copies.other_variant import other_variant_flags
from epura.grader.copies.shared_errors import shared_error_flags
from epura.grader.marks import Flag, Result
from epura.handout.tasks import Handout

COPY_FLAGS = ("other_variant", "shared_errors")


def evidence_in(result: Result | None) -> object:
    """What the search goes by. While it stays as it is, a change in a result changes nobody's flags."""
    return result and (result.edition, [mark._replace(manual=None, why="") for mark in result.answers])


def copy_flags(
    handouts: Mapping[str, Handout], results: Sequence[Result], notes: Notes | None = None
) -> list[tuple[str, Flag]]:
    """Each with its student. `handouts` are the whole class's; `notes` gain whatever had to be worked out."""
    notes = Notes() if notes is None else notes
    copiers = dict(other_variant_flags(handouts, results, notes))
    return [*copiers.items(), *shared_error_flags(handouts, results, copiers.keys(), notes)]
