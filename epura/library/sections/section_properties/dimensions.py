"""The sizes of the three parts, on the sheet's drawing."""

from epura.library.kit.profiles import ANGLES
from epura.library.sections.section_properties.schemes import SCHEMES
from epura.problem import Figure, Pen, Phrases, Point, Side, Work

say = Phrases.beside(__file__)

_SIDES: dict[Point, Side] = {(1, 0): "right", (-1, 0): "left", (0, 1): "above", (0, -1): "below"}
_OUTER_ARROW = 5.0


def draw_dimensions(figure: Figure, work: Work, scale: float) -> None:
    """They are laid out with the plate along x, and turned as the section is. `scale` is that of the parts."""
    layout, view = SCHEMES[work.text("scheme")]
    row, leg = layout.profile(work), ANGLES[work.text("angle")].b
    sizes = {"B": 1e3 * work["B"], "t": 1e3 * work["t"], "h2": row.h, "w2": row.b, "w3": leg}
    length, thickness, height, leg = (sizes[name] * scale for name in ("B", "t", "h2", "w3"))

    def dimension(name: str, start: float, feet: tuple[float, float], level: float, *, is_along: bool = True) -> None:
        """Its extension lines run from `feet` to `level`."""

        def at(along: float, across: float) -> Point:
            return view.point(along, across) if is_along else view.point(across, along)

        end, outwards = start + sizes[name] * scale, 1 if level > feet[0] else -1
        for along, foot in zip((start, end), feet, strict=True):
            figure.line(at(along, foot), at(along, level + 1.2 * outwards), pen=Pen.THIN)
        label = say(f"size_{name}", size=round(sizes[name] / 10, 6))
        if name == "t":
            # The arrow of the profile's height is its other one.
            figure.line(at(start, level), at(end, level), pen=Pen.THIN)
            figure.arrow(at(start - _OUTER_ARROW, level), at(start, level))
            figure.label(at(start - _OUTER_ARROW, level), label, _SIDES[at(-1, 0)])
        else:
            figure.arrow(at(start, level), at(end, level), both_ends=True)
            is_upright = at(1, 0)[0] == 0
            middle = (start + end) / 2 if is_upright or name != "w2" else max((start + end) / 2, 8.5)
            figure.label(at(middle, level + 1.3 * outwards * (name[0] == "w")), label, _SIDES[at(0, outwards)])

    top, is_under = thickness + height, layout.angle_legs[1] < 0
    root, tip = (0.0, -leg) if is_under else (thickness, thickness + leg)
    dimension(
        "w3", length - leg, (tip, root) if layout.angle_legs[0] > 0 else (root, tip), tip + (-4 if is_under else 4)
    )
    clear = 21 if view.is_exchanged else 12
    dimension("B", 0, (0, 0), -leg - clear if is_under else -13)
    dimension("w2", 0, (top, top), top + 4)
    dimension("h2", thickness, (0, 0), -11, is_along=False)
    dimension("t", 0, (0, 0), -11, is_along=False)
