"""The continuous beam, its primary system, and its diagrams."""

from dataclasses import dataclass
from itertools import accumulate

from epura.library.indeterminate.continuous_beam.schemes import LAYOUTS, POINTS, TIP
from epura.library.kit import beams
from epura.library.kit.beams import figures
from epura.library.kit.beams.scheme import Load, Scheme, couple_sign
from epura.library.kit.drawing import beam
from epura.library.kit.drawing.axis import dimension_chain
from epura.mechanics.beams import COUPLE, FORCE, SPREAD
from epura.problem import Figure, Phrases, Words, Work

say = Phrases.beside(__file__)

_WIDTH = 132.0


@dataclass(frozen=True)
class _Beam:
    """Each span has a section inside it, so support i is section 2i."""

    scheme: Scheme
    places: list[float]

    @classmethod
    def of(cls, work: Work) -> "_Beam":
        layout, lengths, loads = LAYOUTS[work.text("scheme")], [], []
        for i, load in enumerate(layout.spans):
            span = work[f"l{i + 1}"]
            first = work["a"] if load == "M" else span / 2
            lengths += [first, span - first]
            if load == "q":
                loads.append(Load(SPREAD, load, -1, 2 * i, 2 * i + 2))
            else:
                kind, sign = (COUPLE, couple_sign(work)) if load == "M" else (FORCE, -1)
                loads.append(Load(kind, load, sign, 2 * i + 1))
        if layout.overhang:
            lengths.append(work["l3"])
            loads += [
                Load(SPREAD, "q", -1, 4, 5) if load == "q" else Load(FORCE, load, -1, 5) for load in layout.overhang
            ]
        hinges, clamps = ((2, 4), (0,)) if layout.overhang else ((0, 2, 4, 6), ())
        return cls(Scheme(hinges, clamps, tuple(loads)), list(accumulate(lengths, initial=0.0)))

    @property
    def xs(self) -> list[float]:
        return [place * _WIDTH / self.places[-1] for place in self.places]

    @property
    def names(self) -> dict[int, str]:
        return {i: str(i // 2) for i in (*self.scheme.hinges, *self.scheme.clamps)}

    @property
    def _points(self) -> dict[int, str]:
        tip, loads = len(self.places) - 1, (load for load in self.scheme.loads if load.kind != SPREAD)
        return {load.at: TIP if load.at == tip else POINTS[load.name] for load in loads}

    def drawn(self, caption: Words) -> Figure:
        figure = Figure(caption)
        figures.draw_scheme(figure, self.xs, self.scheme, self.names | self._points)
        return figure

    def dimension(self, figure: Figure, y: float) -> None:
        xs = self.xs
        for load in self.scheme.loads:
            if load.kind != SPREAD and load.at + 1 < len(xs):
                label = "$a$" if load.kind == COUPLE else f"$l_{load.at // 2 + 1}/2$"
                dimension_chain(figure, xs[load.at - 1 : load.at + 1], y, [(label, "")], reach=-8.5)
        labels = [(f"$l_{i}$", rf"\VAR{{l{i}}}") for i in (1, 2, 3)]
        dimension_chain(figure, [xs[0], xs[2], xs[4], xs[-1]], y - 6, labels, reach=-8.5)


def sketch(work: Work) -> Figure:
    model = _Beam.of(work)
    figure = model.drawn(beams.say("sketch"))
    model.dimension(figure, -13.5)
    return figure


def primary_figure(work: Work) -> Figure:
    model, figure = _Beam.of(work), Figure(say("primary_figure"))
    xs, scheme = model.xs, model.scheme
    figures.draw_scheme(figure, xs, Scheme(tuple(sorted(model.names)), (), scheme.loads), {})
    for i in (0, 2) if scheme.clamps else (2, 4):
        beam.draw_hinge(figure, (xs[i], 0))
        for side in (beam.LEFT, beam.RIGHT) if i else (beam.RIGHT,):
            beam.draw_moment(figure, (xs[i] + side[0], 0), "", clockwise=side == beam.RIGHT, towards=side)
        figure.label((xs[i], 5.5), f"$M_{i // 2}$", "above")
    model.dimension(figure, -13.5)
    return figure


def forces_figure(work: Work) -> Figure:
    model = _Beam.of(work)
    figure, scheme = model.drawn(say("forces_figure")), model.scheme
    figures.draw_reactions(figure, model.xs, scheme, model.names)
    # A distributed load's middle section is no break in the diagrams.
    inner = {load.at + 1 for load in scheme.loads if load.kind == SPREAD and load.to - load.at > 1}
    xs, places = ([x for i, x in enumerate(each) if i not in inner] for each in (model.xs, model.places))
    bent = scheme.bent(work, model.places)
    figures.draw_forces(figure, xs, places, bent)
    figures.draw_deflections(figure, model.xs, model.places, bent, work["EI"])
    return figure
