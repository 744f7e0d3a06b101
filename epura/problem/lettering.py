"""Options under letters, in an order of each variant's own.

The order is a given, and so is recorded with the student's numbers. Editing the options cannot move their letters.
"""

import random
from collections.abc import Collection, Mapping, Sequence
from string import ascii_uppercase

from epura.errors import EpuraError
from epura.messages import msg

_BETWEEN = "|"
UNNAMED = "#"
"""An option without a name is called by its place, this, and a digest of its words."""


class UnfitVariantError(EpuraError):
    """These numbers make a poor question, so the variant should not be dealt."""


def drawn_order(names: Sequence[str], show: int, right: Collection[str], is_one: bool, rng: random.Random) -> str:
    """`right` are known to be right whatever the numbers. One of them is shown, and with `is_one` only one."""
    shuffled = sorted(names, key=lambda _: rng.random())
    first = [name for name in shuffled if name in right][:1]
    rest = [name for name in shuffled if name not in first and not (is_one and name in right and show < len(names))]
    return written_order(sorted([*first, *rest][:show], key=lambda _: rng.random()))


def written_order(names: Sequence[str]) -> str:
    return _BETWEEN.join(names)


def letters(names: Collection[str], order: str | None) -> dict[str, str]:
    """Each option that is shown, by its letter."""
    recorded = list(names) if order is None else order.split(_BETWEEN)
    if len(recorded) > len(ascii_uppercase):
        raise EpuraError(msg("There are letters for only 26 options. Show fewer."))
    found = _present_names(recorded, names)
    return {letter: found[name] for letter, name in zip(ascii_uppercase, recorded, strict=False) if name in found}


def _present_names(recorded: Sequence[str], names: Collection[str]) -> Mapping[str, str]:
    """An unnamed option that has moved is known by its words, and one that was reworded by its place."""
    found = {name: name for name in recorded if name in names}
    for part in (2, 0):
        free = {name.partition(UNNAMED)[part]: name for name in names if UNNAMED in name and name not in found.values()}
        for name in recorded:
            if name not in found and UNNAMED in name and (match := free.pop(name.partition(UNNAMED)[part], None)):
                found[name] = match
    return found
