"""How the plate (1), the I-beam or channel (2) and the angle (3) are put together."""

from collections.abc import Mapping
from dataclasses import dataclass

from epura.errors import EpuraError
from epura.library.kit.profiles import CHANNELS, Channel, IBeam, i_beams
from epura.messages import msg
from epura.problem import Handbook, Point, Work


@dataclass(frozen=True)
class Layout:
    """The plate lies along x from the origin. The profile stands on its left end, and the angle is at its right end."""

    is_channel: bool
    profile_faces: int
    """1 if a channel's flanges point along x, else -1."""
    angle_legs: tuple[int, int]
    """Which way along x and along y the angle's legs run from its heel. If downwards, it is under the plate."""

    @property
    def centroids(self) -> list[tuple[str, str]]:
        """Of the three parts, as formulas."""
        channel_x = "z2" if self.profile_faces > 0 else "w2 - z2"
        along, up = self.angle_legs
        return [
            ("B / 2", "t / 2"),
            (channel_x if self.is_channel else "w2 / 2", "t + h2 / 2"),
            ("B - w3 + z3" if along > 0 else "B - z3", "t + z3" if up > 0 else "-z3"),
        ]

    def profiles(self, table: Handbook) -> Mapping[str, IBeam | Channel]:
        """`table` is that of the I-beams."""
        return CHANNELS if self.is_channel else i_beams.profiles_of(table)

    def profile(self, w: Work) -> IBeam | Channel:
        if (number := w.text("number")) not in (profiles := self.profiles(w.table(i_beams.NAME))):
            raise EpuraError(msg("The table of I-beams has no No. {number}. Add its row.", number=number))
        return profiles[number]


@dataclass(frozen=True)
class View:
    """A layout with its axes exchanged or not, and then turned upside down or not."""

    is_exchanged: bool
    y_sign: int

    def point(self, x: float, y: float) -> Point:
        x, y = (y, x) if self.is_exchanged else (x, y)
        return x, self.y_sign * y

    def formulas(self, x: str, y: str) -> tuple[str, str]:
        x, y = (y, x) if self.is_exchanged else (x, y)
        return x, (y if self.y_sign > 0 else f"-({y})")


_LAYOUTS = [Layout(True, 1, (-1, 1)), Layout(False, 1, (-1, -1)), Layout(True, -1, (-1, -1)), Layout(True, 1, (1, -1))]
_VIEWS = [View(False, 1), View(True, 1), View(False, -1), View(True, -1)]
SCHEMES = {str(i): pair for i, pair in enumerate(((layout, view) for view in _VIEWS for layout in _LAYOUTS), 1)}
