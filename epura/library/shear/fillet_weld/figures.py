"""The angles on their gusset, with the heel uppermost."""

from epura.library.kit.drawing.axis import centre_line, dimension_chain
from epura.library.kit.drawing.beam import LEFT, RIGHT, draw_force
from epura.library.kit.drawing.hatching import box
from epura.library.kit.drawing.shaft import METAL
from epura.problem import Figure, Pen, Phrases, Words, Work

say = Phrases.beside(__file__)

_WELD = 0.25


def sketch(work: Work) -> Figure:
    figure, scale = Figure(say("sketch")), 22 / work["b"]
    figure.polygon([(-8, 13), (52, 13), (52, -33), (-8, -37)], fill=1)
    _draw_angle(figure, work, scale, (44, 30), ("$L_1$", "$L_2$"), "$F$")
    _draw_section(figure, work, scale, 116)
    return figure


def welds_figure(work: Work) -> Figure:
    figure = Figure(say("welds_figure"))
    scale = min(85 / max(work["L1"], work["L2"]), 28 / work["b"])
    lengths = (work["L1"] * scale, work["L2"] * scale)
    _draw_angle(figure, work, scale, lengths, (r"$L_1 = \VAR{L1}$", r"$L_2 = \VAR{L2}$"), "$F/2$")
    for i, y in ((1, 0), (2, -work["b"] * scale)):
        draw_force(figure, (0, y), LEFT, rf"$F_{i} = \VAR{{F{i}}}$", pulls=True)
    figure.polygon([(-36, 0)], pen=None)  # Room for those labels.
    return figure


def _draw_angle(
    figure: Figure, work: Work, scale: float, lengths: tuple[float, float], labels: tuple[Words, Words], force: Words
) -> None:
    b, d, z0, h1, h2 = (work[name] * scale for name in ("b", "d", "z0", "h1", "h2"))
    end = max(lengths) + 18
    figure.rectangle((0, -b), (end, 0), fill=METAL)
    figure.line((0, -d), (end, -d))
    figure.polygon(box(0, 0, lengths[0], h1), pen=None, fill=_WELD)
    figure.polygon(box(0, -b, lengths[1], -b - h2), pen=None, fill=_WELD)
    dimension_chain(figure, [0, lengths[0]], h1 + 4, [(labels[0], "")], reach=h1)
    dimension_chain(figure, [0, lengths[1]], -b - h2 - 4, [("", labels[1])], reach=-b - h2)
    centre_line(figure, (-2, -z0), (end, -z0))
    draw_force(figure, (end, -z0), RIGHT, force, pulls=True)
    for x, depth, label in ((end - 15, b, "$b$"), (end - 7, z0, "$z_0$")):
        figure.arrow((x, 0), (x, -depth), both_ends=True)
        figure.label((x, -(b + z0) / 2) if depth == b else (x, 0.4), label, "right" if depth == b else "above")


def _draw_section(figure: Figure, work: Work, scale: float, x: float) -> None:
    b, d, h1, h2 = (work[name] * scale for name in ("b", "d", "h1", "h2"))
    half = 0.6 * d
    figure.rectangle((x - half, -b - 11), (x + half, 13), fill=METAL)
    for side in (-1, 1):
        face = x + side * half
        corners = [(face + side * u, -v) for u, v in ((0, 0), (b, 0), (b, d), (d, d), (d, b), (0, b))]
        figure.hatch(corners, angle=45 * side, spacing=0.8)
        figure.polygon(corners)
        for y, leg, outwards in ((0, h1, 1), (-b, h2, -1)):
            figure.polygon([(face, y), (face + side * leg, y), (face, y + outwards * leg)], pen=None, fill=_WELD)
    for y, outwards, label in ((0.5, 1, "$h_1$"), (-b - 0.5, -1, "$h_2$")):
        figure.line((x + half + 0.5, y), (x + half + 6, y + 5 * outwards), pen=Pen.THIN)
        figure.label((x + half + 6, y + 5 * outwards), label, "right")
