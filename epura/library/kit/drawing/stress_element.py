"""An element with the stresses on its faces. Arrows point the way that the stresses act."""

from collections.abc import Sequence

from epura.library.kit.drawing.polar import polar
from epura.problem import Figure, Point, Side, Words

HALF_SIDE = 9.0
FACE = 0.95
_SHEAR_GAP, _ARROW = 1.6, 9.0


def label_beyond(figure: Figure, point: Point, angle: float, content: Words | float, *, opaque: bool = False) -> None:
    """A label that lies from the point in the direction `angle`, in degrees."""
    sides: tuple[Side, ...] = ("right", "above", "left", "below")
    figure.label(polar(point, 0.7, angle), content, sides[round(angle / 90) % 4], opaque=opaque)


def draw_square(figure: Figure, centre: Point, turn: float = 0.0, half_side: float = HALF_SIDE) -> None:
    figure.polygon([polar(centre, half_side * 2**0.5, turn + corner) for corner in (45, 135, 225, 315)], fill=FACE)


def draw_normal(figure: Figure, face: Point, angle: float, stress: float, label: Words, length: float = _ARROW) -> None:
    """On the face whose outward normal points along `angle`. Tension is positive."""
    if stress:
        far = polar(face, length, angle)
        figure.arrow(*((face, far) if stress > 0 else (far, face)))
        if label:
            label_beyond(figure, far, angle, label)


def draw_shear(figure: Figure, middle: Point, angle: float, stress: float) -> None:
    """Along the face whose outward normal points along `angle`. It is positive if it turns the element clockwise."""
    if stress:
        along = angle + (-90 if stress > 0 else 90)
        figure.arrow(polar(middle, -0.75 * HALF_SIDE, along), polar(middle, 0.75 * HALF_SIDE, along))


def draw_element(
    figure: Figure,
    centre: Point,
    normals: Sequence[tuple[float, Words]],
    shear: tuple[float, Words] = (0.0, ""),
    turn: float = 0.0,
) -> None:
    """`normals` act on the face that looks along `turn` and on the next one anticlockwise; `shear` on the first."""
    draw_square(figure, centre, turn)
    for i in range(4):
        angle, (stress, label) = turn + 90 * i, normals[i % 2]
        draw_normal(figure, polar(centre, HALF_SIDE, angle), angle, stress, label if i < 2 else "")
        draw_shear(figure, polar(centre, HALF_SIDE + _SHEAR_GAP, angle), angle, -shear[0] if i % 2 else shear[0])
    if shear[0]:
        beside = polar(polar(centre, HALF_SIDE + _SHEAR_GAP, turn), 0.6 * HALF_SIDE, turn - 90)
        label_beyond(figure, beside, turn, shear[1])
