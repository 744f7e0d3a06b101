"""The dimension of a wall, a wire or a gap, which is too small to hold its arrows."""

from epura.problem import Figure, Pen, Point, Words


def dimension_from_outside(figure: Figure, first: Point, last: Point, level: float, label: Words) -> None:
    """From left to right with its line at y = `level`, or upwards with its line at x = `level`."""
    is_upright = first[0] == last[0]

    def at(along: float, across: float) -> Point:
        return (across, along) if is_upright else (along, across)

    (start, own), (end, _) = at(*first), at(*last)
    for along, outwards in ((start, -1), (end, 1)):
        if level != own:
            figure.line(at(along, own), at(along, level + (1.2 if level > own else -1.2)), pen=Pen.THIN)
        figure.arrow(at(along + 6 * outwards, level), at(along, level))
    figure.line(at(start, level), at(end, level), pen=Pen.THIN)
    figure.label(at(end + 4, level), label, "right" if is_upright else "above")
