"""A round or hollow section, with the shear stress across it."""

from epura.library.kit.drawing.axis import centre_line
from epura.library.kit.drawing.hatching import ring
from epura.problem import Figure, Pen, Point, Words


def draw_stressed_section(
    figure: Figure, centre: Point, radius: float, bore: float, stress: float, width: float, size: Words, title: Words
) -> None:
    """`radius` and `bore` are radii on the page. `stress` is at the surface, and is drawn `width` long."""
    x, y = centre
    figure.hatch(ring(centre, radius), *([ring(centre, bore)] if bore else []), spacing=1.6)
    figure.circle(centre, radius)
    if bore:
        figure.circle(centre, bore)
    centre_line(figure, (x - radius - 2, y), (x + radius + 2, y))
    centre_line(figure, (x, y - radius - 2), (x, y + radius + 2))
    figure.label((x, y - radius - 3), size, "below")
    base = x + radius + width + 4
    figure.line((base, y - radius), (base, y + radius), pen=Pen.THIN)
    for side in (1, -1):
        for level in {radius, bore} - {0}:
            figure.line((x, y + side * level), (base, y + side * level), pen=Pen.GUIDE)
        inner, outer = y + side * bore, y + side * radius
        outline = [
            (base, inner),
            (base + side * width * bore / radius, inner),
            (base + side * width, outer),
            (base, outer),
        ]
        figure.hatch(outline, angle=0, spacing=1.0)
        figure.polygon(outline)
    figure.label((base + width, y + radius + 0.5), stress, "right")
    if bore:
        figure.label(
            (base + width * bore / radius + 0.5, y + min(bore - 1, radius - 3.2)), stress * bore / radius, "right"
        )
    figure.label((base, y + radius + 1), title, "above")
    figure.polygon([(base + width + 9, y)], pen=None)
