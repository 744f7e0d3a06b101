"""The spring, the forces in its wire, and its characteristic."""

from epura.library.kit.drawing.axis import centre_line
from epura.library.kit.drawing.beam import DOWN, LEFT, UP, draw_force, draw_moment
from epura.library.kit.drawing.chart import Chart
from epura.library.kit.drawing.cross_section import draw_height
from epura.library.kit.drawing.hatching import ring
from epura.library.kit.drawing.shaft import METAL, draw_wall
from epura.library.kit.drawing.sizes import dimension_from_outside
from epura.library.kit.drawing.spring import PLATE_THICKNESS, draw_plate, draw_spring
from epura.problem import Figure, Phrases, Work

say = Phrases.beside(__file__)

_LARGEST_DIAMETER, _LONGEST = 34.0, 105.0


def sketch(work: Work) -> Figure:
    figure = Figure(say("sketch"))
    length = work["n"] * (work["d"] + work["s"]) + work["d"]
    scale = min(_LARGEST_DIAMETER / work["D"], _LONGEST / length)
    end, radius, wire = length * scale, work["D"] * scale / 2, work["d"] * scale / 2
    centres = draw_spring(figure, 0, end, radius, wire, work["n"])
    draw_wall(figure, 0, radius + wire + 2, on_left=True)
    draw_plate(figure, end + PLATE_THICKNESS / 2, radius + wire + 1)
    face = end + PLATE_THICKNESS
    centre_line(figure, (-4, 0), (face, 0))
    draw_force(figure, (face, 0), LEFT, "$F$")
    for y in (radius, -radius):
        centre_line(figure, (0, y), (face, y))
    draw_height(figure, face + 20, -radius, radius, "$D$", reach=face)
    above, below = centres[::2], centres[1::2]
    x, y = above[len(above) // 2]
    dimension_from_outside(figure, (x - wire, y), (x + wire, y), y + wire + 4, "$d$")
    (x, y), (next_x, _) = below[(len(below) - 1) // 2 :][:2] if len(below) > 1 else above
    dimension_from_outside(figure, (x + wire, y), (next_x - wire, y), y - wire - 5, "$s$")
    return figure


def cut_figure() -> Figure:
    figure, radius, wire = Figure(say("cut_figure")), 20.0, 3.0
    corners = [(-radius, 5 + wire), (radius, wire), (radius, -wire), (-radius, 5 - wire)]
    figure.circle((-radius, 5), wire, fill=METAL)
    figure.polygon(corners, pen=None, fill=METAL)
    figure.line(*corners[:2])
    figure.line(*corners[2:])
    figure.rectangle((-radius - wire, 5 + wire), (radius + wire, 5 + wire + PLATE_THICKNESS), fill=0.7)
    figure.circle((radius, 0), wire, fill=1)
    figure.hatch(ring((radius, 0), wire), spacing=0.9)
    centre_line(figure, (0, 10), (0, -12))
    draw_force(figure, (0, 5 + wire + PLATE_THICKNESS), DOWN, "$F$", length=10)
    draw_force(figure, (radius, -wire), UP, "$Q = F$", length=11)
    draw_moment(figure, (radius, 0), "$T$", clockwise=True, towards=(1.0, 0.0), radius=6)
    figure.arrow((0, -10), (radius, -10), both_ends=True)
    figure.label((radius / 2, -10), "$D/2$", "above")
    return figure


def characteristic(work: Work) -> Figure:
    figure = Figure(say("characteristic"))
    working, closed = ((1e3 * work[f"deflection{end}"], work[f"F{end}"]) for end in ("", "_closed"))
    chart = Chart(figure, (0, 0), 70 / closed[0], 34 / closed[1])
    figure.hatch([chart.at(0, 0), chart.at(*working), chart.at(working[0], 0)], angle=90)
    chart.axes(1.15 * closed[0], 1.2 * closed[1], r"$\lambda$, \UNIT{mm}", r"$F$, \UNIT{N}")
    chart.curve([(0, 0), closed])
    for deflection, force in (working, closed):
        chart.point(deflection, force)
        figure.label(chart.at(deflection, 0), deflection, "below")
        figure.label(chart.at(0, force), force, "left")
    return figure
