"""A figure as a small SVG. Labels would be too small to read, and hatching shows as a tint."""

from dataclasses import replace

from epura.problem.figure import Circle, Figure, Hatching, Label, Path

_MARGIN = 2


def thumbnail(figure: Figure) -> str:
    shapes = [_tinted(s) if isinstance(s, Hatching) else s for s in figure.shapes if not isinstance(s, Label)]
    shapes = [shape for shape in shapes if shape.pen or shape.fill is not None]
    (left, bottom), (right, top) = replace(figure, shapes=list(shapes)).bounds()
    elements = []
    for shape in shapes:
        width, grey = shape.pen.value if shape.pen else (0, 0)
        fill = "none" if shape.fill is None else _colour(shape.fill)
        paint = f'fill="{fill}" fill-rule="evenodd" stroke="{_colour(grey)}" stroke-width="{width * 1.4:.2f}"'
        if isinstance(shape, Circle):
            elements.append(
                f'<circle cx="{shape.centre[0]:.2f}" cy="{-shape.centre[1]:.2f}" r="{shape.radius:.2f}" {paint}/>'
            )
        else:
            points = " ".join(f"{x:.2f},{-y:.2f}" for x, y in shape.points)
            if shape.dashes:
                paint += f' stroke-dasharray="{" ".join(f"{length:.2f}" for length in shape.dashes)}"'
            elements.append(f'<{"polygon" if shape.closed else "polyline"} points="{points}" {paint}/>')
    box = (left - _MARGIN, -top - _MARGIN, right - left + 2 * _MARGIN, top - bottom + 2 * _MARGIN)
    view = " ".join(f"{number:.2f}" for number in box)
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{view}" stroke-linejoin="round">{"".join(elements)}</svg>'


def _tinted(hatching: Hatching) -> Path:
    """One polygon that returns to its start after each outline, so that holes stay open."""
    start = hatching.outlines[0][0]
    points = [point for outline in hatching.outlines for point in (*outline, outline[0], start)]
    return Path(tuple(points), None, closed=True, fill=0.8)


def _colour(grey: float) -> str:
    return "#" + f"{round(255 * grey):02x}" * 3
