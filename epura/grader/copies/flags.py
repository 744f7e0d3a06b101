"""The flags that come from setting a class's sheets side by side."""

from collections.abc import Mapping, Sequence

from epura.grader.copies.neighbours import Vector
from epura.grader.copies.other_variant import other_variant_flags
from epura.grader.copies.shared_errors import shared_error_flags
from epura.grader.marks import Flag, Result
from epura.handout.tasks import Handout


def copy_flags(
    handouts: Mapping[str, Handout], results: Sequence[Result], keys: Mapping[str, Vector] | None = None
) -> list[tuple[str, Flag]]:
    """Each with its student. `handouts` are the whole class's; `keys` are those already worked out, by fingerprint."""
    copiers = dict(other_variant_flags(handouts, results, keys or {}))
    return [*copiers.items(), *shared_error_flags(handouts, results, copiers.keys())]
