"""The bar in its tube, their section, and their diagrams."""

from epura.library.kit.drawing.axis import centre_line, dimension_chain
from epura.library.kit.drawing.diagram import draw_diagram
from epura.library.kit.drawing.hatching import box, ring
from epura.library.kit.drawing.shaft import draw_torque, draw_wall
from epura.library.kit.drawing.stepped_shaft import draw_part
from epura.problem import Figure, Pen, Phrases, Work

say = Phrases.beside(__file__)

_LENGTH, _RADIUS, _DISC_RADIUS, _DISC_THICKNESS = 80.0, 12.0, 14.0, 2.5
_SECTION_AT = 116.0


def sketch(work: Work) -> Figure:
    figure = Figure(say("sketch"))
    half_side, bore = _draw_assembly(figure, work)
    dimension_chain(figure, [0, _LENGTH], -_DISC_RADIUS - 8, [("$l$", "")], reach=-_DISC_RADIUS - 2)
    x = _SECTION_AT
    figure.hatch(ring((x, 0), _RADIUS), ring((x, 0), bore), spacing=1.1)
    for radius in (_RADIUS, bore):
        figure.circle((x, 0), radius)
    square = box(x - half_side, -half_side, x + half_side, half_side)
    figure.hatch(square, angle=-45)
    figure.polygon(square)
    dimension_chain(figure, [x - half_side, x + half_side], _RADIUS + 4, [("$b$", "")], reach=half_side)
    dimension_chain(figure, [x - _RADIUS, x + _RADIUS], -_RADIUS - 7, [("$D$", "")], reach=0)
    figure.arrow((x + _RADIUS + 7, 0), (x + _RADIUS, 0))
    figure.arrow((x + max(bore - 4, half_side + 0.3), 0), (x + bore, 0))
    figure.label((x + _RADIUS + 4.5, 0), "$t$", "above")
    return figure


def diagrams(work: Work) -> Figure:
    figure, ends = Figure(say("diagrams")), [0, _LENGTH]
    _draw_assembly(figure, work)
    for i in (1, 2):
        height = 12 * work[f"T{i}"] / max(work["T1"], work["T2"])
        draw_diagram(figure, ends, [[work[f"T{i}"]]], rf"$T_{i}$, \UNIT{{N*m}}", height=height)
    draw_diagram(figure, ends, [[0, 1e3 * work["phi"]]], r"$\varphi$, \UNIT{mrad}", height=14)
    return figure


def _draw_assembly(figure: Figure, work: Work) -> tuple[float, float]:
    """Returns half of the bar's side and the bore's radius, on the page."""
    half_side, bore = (_RADIUS * size / work["D"] for size in (work["b"], work["D"] - 2 * work["t"]))
    draw_part(figure, 0, _LENGTH, _RADIUS, bore)
    draw_part(figure, 0, _LENGTH, half_side, is_rectangular=True)
    draw_wall(figure, 0, _DISC_RADIUS + 2, on_left=True)
    figure.rectangle((_LENGTH, -_DISC_RADIUS), (_LENGTH + _DISC_THICKNESS, _DISC_RADIUS), fill=0.55)
    centre_line(figure, (-4, 0), (_LENGTH + _DISC_THICKNESS + 2, 0))
    draw_torque(figure, _LENGTH + _DISC_THICKNESS / 2, _DISC_RADIUS, True, "$M$", arm=3)
    for number, x, y in ((1, 28, 0.75 * half_side), (2, 48, _RADIUS)):
        figure.line((x, y), (x + 3, _RADIUS + 3), pen=Pen.THIN)
        figure.label((x + 3, _RADIUS + 3), f"${number}$", "above")
    return half_side, bore
