"""The table of I-beams, which a course may replace by its own."""

import math
from collections.abc import Collection, Mapping
from functools import lru_cache

from epura.errors import EpuraError
from epura.library.kit.profiles.tables import I_BEAMS, UNITS, IBeam
from epura.messages import msg
from epura.problem import Column, Handbook, Phrases, Work

say = Phrases.beside(__file__)

NAME = "i_beams"
SYMBOLS = {"h": "h", "b": "b", "d": "s", "t": "t", "A": "A", "mass": "m_1"}
SYMBOLS |= {name: f"{name[0]}_{name[1]}" for name in ("Ix", "Wx", "ix", "Sx", "Iy", "Wy", "iy")}
_WHOLE = Handbook(
    NAME,
    say("i_beams"),
    [Column("number", title=say("number")), *(Column(name, UNITS[name], symbol) for name, symbol in SYMBOLS.items())],
    [[row.number, *(getattr(row, name) for name in SYMBOLS)] for row in I_BEAMS.values()],
)


def printed_table(columns: Collection[str], first: int, last: int) -> Handbook:
    """The profiles without a letter, from one number to another."""
    return _WHOLE.excerpt(columns, [each for each in I_BEAMS if each.isdigit() and first <= int(each) <= last])


def unprinted_table(columns: Collection[str]) -> Handbook:
    """For a problem that gives each student the one row that they need."""
    return _WHOLE.excerpt(columns, I_BEAMS, listed=False)


def in_force(w: Work) -> Mapping[str, IBeam]:
    """By number. What the problem's table has no column for is NaN."""
    return profiles_of(w.table(NAME))


@lru_cache(maxsize=64)
def profiles_of(table: Handbook) -> Mapping[str, IBeam]:
    """A row with a gap is left out."""
    profiles = {}
    for number, (_, *cells) in zip(table.labels, table.rows, strict=True):
        values = {column.name: float(cell) for column, cell in zip(table.columns[1:], cells, strict=True)}
        if all(value > 0 for value in values.values()):
            profiles[number] = IBeam(number, **dict.fromkeys(SYMBOLS, math.nan) | values)
    if not profiles:
        raise EpuraError(msg("No row of the table {name} has a positive number in every column.", name=NAME))
    return profiles
