"""The beam, its diagrams, and its deflected axis."""

from itertools import accumulate

from epura.library.bending.beam.schemes import LENGTHS, SECTIONS, scheme_of
from epura.library.kit.beams import figures, say
from epura.library.kit.drawing.axis import Axis, dimension_chain
from epura.problem import Figure, Work

_NAMES = dict(enumerate(SECTIONS))


def sketch(work: Work) -> Figure:
    figure, axis = _beam(work, "sketch")
    _dimension(figure, axis, -14)
    return figure


def reactions_figure(work: Work) -> Figure:
    return _with_reactions(work, "reactions_figure")[0]


def forces_figure(work: Work) -> Figure:
    (figure, axis), scheme, places = _with_reactions(work, "forces_figure"), scheme_of(work), _places(work)
    figures.draw_forces(figure, axis.xs, places, scheme.bent(work, places))
    return figure


def deflection_figure(work: Work) -> Figure:
    (figure, axis), places = _beam(work, "deflection_figure"), _places(work)
    figures.draw_deflections(figure, axis.xs, places, scheme_of(work).bent(work, places), work["EI"])
    return figure


def _places(work: Work) -> list[float]:
    return list(accumulate((work[name] for name in LENGTHS), initial=0.0))


def _beam(work: Work, caption: str) -> tuple[Figure, Axis]:
    figure, axis = Figure(say(caption)), Axis.of([work[name] for name in LENGTHS], width=130, narrowest=13)
    figures.draw_scheme(figure, axis.xs, scheme_of(work), _NAMES)
    return figure, axis


def _with_reactions(work: Work, caption: str) -> tuple[Figure, Axis]:
    figure, axis = _beam(work, caption)
    figures.draw_reactions(figure, axis.xs, scheme_of(work), _NAMES)
    _dimension(figure, axis, -19)
    return figure, axis


def _dimension(figure: Figure, axis: Axis, y: float) -> None:
    dimension_chain(figure, axis.xs, y, [(f"${name}$", rf"\VAR{{{name}}}") for name in LENGTHS], reach=-8.5)
