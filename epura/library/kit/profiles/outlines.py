"""The shapes of rolled profiles, without their fillets."""

import math
from collections.abc import Sequence

from epura.library.kit.profiles.tables import Angle, Channel, IBeam
from epura.problem import Figure, Point

_I_BEAM_SLOPE, _CHANNEL_SLOPE = 0.12, 0.10


def outline(profile: IBeam | Channel | Angle) -> list[Point]:
    """In true millimetres about the centroid, standing as the letters I, [ and L do."""
    b, d = profile.b, profile.d
    if isinstance(profile, Angle):
        back = 10 * profile.z0
        return [(x - back, y - back) for x, y in [(0, 0), (b, 0), (b, d), (d, d), (d, b), (0, b)]]
    top = profile.h / 2
    if isinstance(profile, Channel):
        back, taper = 10 * profile.z0, _CHANNEL_SLOPE * (b - d) / 2
        upper = [(d - back, top - profile.t - taper), (b - back, top - profile.t + taper), (b - back, top)]
        upper.append((-back, top))
    else:
        taper = _I_BEAM_SLOPE * (b - d) / 4
        upper = [(d / 2, top - profile.t - taper), (b / 2, top - profile.t + taper), (b / 2, top)]
        upper += [(-x, y) for x, y in reversed(upper)]
    return upper + [(x, -y) for x, y in reversed(upper)]


def placed(
    points: Sequence[Point], centre: Point, scale: float = 1.0, *, turn: float = 0.0, mirrored: bool = False
) -> list[Point]:
    """Mirrored left to right, then turned anticlockwise by `turn` degrees, scaled, and moved to `centre`."""
    cos, sin = scale * math.cos(math.radians(turn)), scale * math.sin(math.radians(turn))
    points = [(-x, y) for x, y in points] if mirrored else points
    return [(centre[0] + x * cos - y * sin, centre[1] + x * sin + y * cos) for x, y in points]


def draw_profile(
    figure: Figure,
    profile: IBeam | Channel | Angle,
    centre: Point,
    scale: float,
    *,
    turn: float = 0.0,
    mirrored: bool = False,
) -> None:
    """Hatched, with its centroid at `centre`. `scale` is page millimetres to a true millimetre."""
    points = placed(outline(profile), centre, scale, turn=turn, mirrored=mirrored)
    figure.hatch(points, spacing=0.8)
    figure.polygon(points)
