"""The parts of a shaft: steps, pulleys, torques, bearings and walls."""

from epura.library.kit.drawing.hatching import box
from epura.problem import Figure, Pen, Words

METAL = 0.93
_MARK_RADIUS = 1.4


def draw_torque(figure: Figure, x: float, clear: float, is_positive: bool, label: Words, *, arm: float = 4.0) -> None:
    """A couple: a force towards the reader (a dot) and one away (a cross), beyond `clear` on each side of the axis.

    A positive torque's vector points to the right, so its upper force comes towards the reader.
    """
    for side in (1, -1):
        y = side * (clear + arm)
        figure.line((x, side * clear), (x, y), pen=Pen.THIN)
        figure.circle((x, y), _MARK_RADIUS, pen=Pen.THIN, fill=1)
        if (side > 0) == is_positive:
            figure.circle((x, y), 0.4, pen=None, fill=0)
        else:
            reach = 0.7 * _MARK_RADIUS
            figure.line((x - reach, y - reach), (x + reach, y + reach), pen=Pen.THIN)
            figure.line((x - reach, y + reach), (x + reach, y - reach), pen=Pen.THIN)
    figure.label((x, clear + arm + _MARK_RADIUS + 0.2), label, "above")


def draw_pulley(figure: Figure, x: float, radius: float, *, is_driver: bool) -> None:
    figure.rectangle((x - 1.5, -radius), (x + 1.5, radius), fill=0.55 if is_driver else 0.82)


def draw_bearing(figure: Figure, x: float, shaft_radius: float) -> None:
    for side in (1, -1):
        near, far = side * (shaft_radius + 0.5), side * (shaft_radius + 2.3)
        figure.hatch(box(x - 2, near, x + 2, far), spacing=0.8)
        figure.line((x - 2, far), (x - 2, near), (x + 2, near), (x + 2, far))


def draw_wall(figure: Figure, x: float, half_height: float, *, on_left: bool) -> None:
    figure.hatch(box(x, -half_height, x + (-2.5 if on_left else 2.5), half_height))
    figure.line((x, -half_height), (x, half_height))
