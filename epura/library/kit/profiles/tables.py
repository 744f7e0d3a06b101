"""The rows of the tables, in the units that they are printed in. Axis x is horizontal when the web stands upright."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from epura.problem import Words, Work

UNITS = {
    **dict.fromkeys(["h", "b", "d", "t"], "mm"),
    **dict.fromkeys(["ix", "iy", "i_min", "z0"], "cm"),
    **dict.fromkeys(["Wx", "Wy", "Sx"], "cm^3"),
    **dict.fromkeys(["Ix", "Iy", "I_max", "I_min"], "cm^4"),
    "A": "cm^2",
    "mass": "kg/m",
}


@dataclass(frozen=True)
class Profile:
    number: str
    """Such as `20`, `20a` or, for an angle, `100x8`."""
    b: float
    """The width of a flange or a leg."""
    d: float
    """The thickness of the web or a leg."""
    A: float
    Ix: float
    ix: float
    mass: float

    def record(self, w: Work, column: str, name: str | None = None, *, symbol: Words | None = None) -> None:
        """Writes a value of this row into a solution, as a constant named `name` or else as its column is."""
        w.constant(name or column, getattr(self, column), UNITS[column], symbol=symbol)


@dataclass(frozen=True)
class Flanged(Profile):
    h: float
    t: float
    """The mean thickness of a flange."""
    Wx: float
    Sx: float
    """The first moment of half the section."""
    Iy: float
    Wy: float
    iy: float


@dataclass(frozen=True)
class IBeam(Flanged):
    pass


@dataclass(frozen=True)
class Channel(Flanged):
    z0: float
    """From the back of the web to the centroid."""


@dataclass(frozen=True)
class Angle(Profile):
    """With equal legs."""

    I_max: float
    I_min: float
    i_min: float
    z0: float
    """From the back of either leg to the centroid."""


Row = TypeVar("Row", bound=Profile)


def _read(file_name: str, kind: type[Row]) -> Mapping[str, Row]:
    rows = csv.DictReader(Path(__file__).with_name(file_name).read_text(encoding="utf-8").splitlines())
    profiles = [kind(row.pop("number"), **{column: float(cell) for column, cell in row.items()}) for row in rows]
    return {profile.number: profile for profile in profiles}


I_BEAMS = _read("i_beams.csv", IBeam)
CHANNELS = _read("channels.csv", Channel)
ANGLES = _read("angles.csv", Angle)
