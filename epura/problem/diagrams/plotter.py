"""Turning a declared diagram into steps.

Their names depend on the sections alone. Where an ordinate is a step that the solution does not ask, the new step
takes over its formula and its place, and the old one copies the new: so later steps follow the student's ordinate.
The worked solution prints none of this.
"""

import math
import re
from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache, partial

from epura.errors import EpuraError, suggestion
from epura.messages import msg
from epura.problem.diagrams import say
from epura.problem.diagrams.declaration import FAULTS, Diagram, Segment
from epura.problem.diagrams.plot import MINUS, PLUS, SHAPES, STRAIGHT, Plot, Span
from epura.problem.formula import parse_formula
from epura.problem.recorder import Recorder
from epura.problem.steps import USUAL, Step
from epura.problem.text import Words
from epura.problem.units import unit

_OPTIONS = tuple((shape, say(f"shape_{shape}")) for shape in SHAPES)
_NOISE = 1e-9


class Plotter:
    """Keeps the diagrams of one way through a problem."""

    def __init__(self, stand_ins: Mapping[str, Step] | None = None) -> None:
        self.plots: dict[str, Plot] = {}
        self.is_reference = stand_ins is None
        self.stand_ins = dict(stand_ins or {})
        """The ordinate that has taken over each step."""
        self.taken: set[str] = set()

    def for_detour(self) -> "Plotter":
        return Plotter(self.stand_ins)

    def before(self, recorder: Recorder, step: Step) -> Step:
        """Records the ordinate that takes over this step, if one does. Returns the step as it is to be recorded."""
        if (ordinate := self.stand_ins.get(step.name)) is None:
            return step
        ordinate, copy = _taken_over(step, ordinate)
        _record(recorder, ordinate)
        return copy

    def add(
        self,
        recorder: Recorder,
        asked: Collection[str] | None,
        diagram: Diagram,
        segments: Sequence[Segment],
        slope: Diagram | None,
    ) -> None:
        try:
            self._check(diagram, segments, slope)
            base = self.plots[slope.name] if slope else None
            self.plots[diagram.name] = _Drafting(self, recorder, asked, diagram, base).plot(segments)
        except EpuraError as error:
            raise EpuraError(msg("Diagram '{name}': {cause}", name=diagram.name, cause=error)) from error

    def _check(self, diagram: Diagram, segments: Sequence[Segment], slope: Diagram | None) -> None:
        labels = [segment.label for segment in segments]
        if diagram.name in self.plots or not diagram.name.isidentifier():
            raise EpuraError(msg("give each diagram a name of its own, of letters, digits and underscores."))
        if not labels or len({_in_name(label) for label in labels}) < len(labels):
            raise EpuraError(msg("give it at least one segment, and each segment a name of its own."))
        if slope and labels != [span.name for span in getattr(self.plots.get(slope.name), "spans", ())]:
            raise EpuraError(msg("its slope, '{name}', must come before it, on the same segments.", name=slope.name))
        for fault in diagram.faults.keys() - set(FAULTS):
            raise EpuraError(
                msg("there is no fault '{name}'. {suggestion}", name=fault, suggestion=suggestion(fault, FAULTS))
            )


class _Drafting:
    def __init__(
        self, plotter: Plotter, recorder: Recorder, asked: Collection[str] | None, diagram: Diagram, base: Plot | None
    ) -> None:
        self._plotter, self._recorder, self._diagram, self._base = plotter, recorder, diagram, base
        self._wanted = asked
        self._own: list[str] = []
        self._at_sections: dict[str, str] = {}

    def plot(self, segments: Sequence[Segment]) -> Plot:
        spans: list[Span] = []
        rates, bulges, position = [], [], 0.0
        for index, segment in enumerate(segments):
            length = self._value(segment.length) / unit(self._diagram.length_unit).factor
            if self._plotter.is_reference and not length > 0:
                raise EpuraError(msg("the length of {segment} must be above zero.", segment=segment.label))
            is_joined = index > 0 and spans[-1].end == segment.start and not segment.corner
            first, last = self._ordinates(segment)
            base = self._base.spans[index] if self._base and not segment.bulge else None
            has_curve = self._diagram.ordinates != "segments" and self._diagram.shapes
            curve = self._curve(segment, first, last, base) if has_curve else ()
            span = Span(segment.label, segment.start, segment.end, position, length, is_joined, first, last, *curve)
            spans.append(span)
            rates.append(self._value(segment.rate))
            bulge = segment.bulge
            if base:
                bulge = f"({segment.rate}) * ({base.first} - {base.last}) * ({segment.length}) / 8"
            bulges.append(self._value(bulge) / unit(self._diagram.unit).factor if bulge else None)
            position += length
        return Plot(self._diagram, spans, self._own, self._base, rates, bulges)

    def _ordinates(self, segment: Segment) -> tuple[str, str]:
        diagram, part = self._diagram, segment.label
        if diagram.ordinates == "segments":
            if segment.last not in (None, segment.first):
                raise EpuraError(msg("it has one ordinate on each segment, but {segment} has two.", segment=part))
            ask = _question(diagram, "ask_level", part, None)
            name = self._number(self._name("on", part), segment.first, diagram.notation(f"#^{{{part}}}"), ask)
            return name, name
        names = []
        for at, formula in ((segment.start, segment.first), (segment.end, segment.last or segment.first)):
            if diagram.ordinates == "both":
                ask = _question(diagram, "ask_side", part, at)
                names.append(self._number(self._name(part, at), formula, diagram.notation(f"#^{{{part}}}({at})"), ask))
                continue
            if at not in self._at_sections:
                ask = _question(diagram, "ask_section", None, at)
                self._at_sections[at] = self._number(self._name("at", at), formula, diagram.notation(f"#({at})"), ask)
            elif self._plotter.is_reference and not math.isclose(
                self._value(formula), self._value(self._at_sections[at]), rel_tol=1e-6, abs_tol=_NOISE
            ):
                raise EpuraError(msg("it has one ordinate at each section, but two values at {section}.", section=at))
            names.append(self._at_sections[at])
        return names[0], names[1]

    def _curve(self, segment: Segment, first: str, last: str, base: Span | None) -> tuple[str, ...]:
        """The names of its shape and, if extrema are asked, of its extremum's place and value."""
        diagram, part = self._diagram, segment.label
        shape, distance, value = STRAIGHT, "0", "0"
        if segment.bulge:
            bulge = self._name(part, "bulge")
            _record(self._recorder, self._step(bulge, segment.bulge, diagram.unit, None, None))
            shape, has_peak = self._recorder.decide(_by_bulge, (first, last, bulge))
            if has_peak:
                share = f"(1 / 2 + ({last} - {first}) / (8 * {bulge}))"
                distance, value = f"{share} * ({segment.length})", f"{first} + 4 * {bulge} * {share}**2"
        elif base and base.first != base.last:
            by_slope = partial(_by_slope, self._value(segment.rate))
            shape, has_peak = self._recorder.decide(by_slope, (base.first, base.last))
            is_curved = self._recorder.calculator.values.get(base.shape or "", STRAIGHT) != STRAIGHT
            if has_peak and is_curved and diagram.extrema and not segment.peak and self._plotter.is_reference:
                raise EpuraError(msg("{segment} is no parabola, so give it its peak.", segment=part))
            if has_peak:
                distance = f"{base.first} * ({segment.length}) / ({base.first} - {base.last})"
                value = f"{first} + ({segment.rate}) * {base.first} * # / 2"
        if not shape:
            # Nothing follows from a value that broke a formula, not even that there is no extremum.
            distance = value = bulge if segment.bulge else f"{base and base.first} - {base and base.last}"
        name = self._name(part, "shape")
        ask = self._asked(name, _question(diagram, "ask_shape", part, None))
        step = Step(
            name, None, unit(""), shape or STRAIGHT, 0.0, "choice", ask, None, options=_OPTIONS, accepted=shape.split()
        )
        _record(self._recorder, step)
        self._own.append(name)
        if not diagram.extrema:
            return (name,)
        distance, value = segment.peak or (distance, value)
        ask = _question(diagram, "ask_place", part, segment.start)
        place = self._number(self._name(part, "x"), distance, f"x_0^{{{part}}}", ask, diagram.length_unit)
        ask = _question(diagram, "ask_peak", part, None)
        symbol = diagram.notation(f"#^{{{part}}}(x_0)")
        peak = self._number(self._name(part, "ext"), value.replace("#", place), symbol, ask)
        return name, place, peak

    def _number(self, name: str, formula: str, symbol: Words, ask: Words, in_unit: str | None = None) -> str:
        """Returns the name of the step that holds this answer: `name`, unless it is a question already."""
        recorder, plotter, formula = self._recorder, self._plotter, formula.strip()
        step = self._step(name, formula, in_unit or self._diagram.unit, symbol, self._asked(name, ask))
        source = recorder.calculator.quantities.get(formula)
        is_free = formula not in plotter.taken
        plotter.taken.add(formula)
        if name in recorder.calculator.values and any(ordinate.name == name for ordinate in plotter.stand_ins.values()):
            pass
        elif not (is_free and isinstance(source, Step) and source.kind == "number" and not source.detail.part_of):
            _record(recorder, step)
        elif source.ask is not None and source.unit.factor == step.unit.factor and source.signed >= step.signed:
            return source.name
        elif source.ask is None and step.ask is not None and plotter.is_reference:
            plotter.stand_ins[source.name] = step
            place = next(index for index, entry in enumerate(recorder.tape) if entry is source)
            recorder.tape[place : place + 1] = pair = _taken_over(source, step)
            for each in pair:
                recorder.calculator.work_out(each)
        else:
            _record(recorder, step)
        self._own.append(name)
        return name

    def _step(self, name: str, formula: str, in_unit: str, symbol: Words | None, ask: Words | None) -> Step:
        step = Step(name, symbol, unit(in_unit), 0.0, 0.0, "number", ask, None, signed=self._diagram.signed)
        self._recorder.set_formula(step, formula, False)
        if formula.isidentifier():
            self._recorder.require_number(formula)
        return step

    def _asked(self, name: str, ask: Words) -> Words | None:
        asked = self._wanted
        return ask if asked is None or name in asked or self._diagram.handle in asked else None

    def _name(self, *parts: str) -> str:
        return _joined(self._diagram.name, parts)

    def _value(self, text: str) -> float:
        recorder, formula = self._recorder, parse_formula(text)
        formula = formula if formula.is_bare else recorder.branch(formula, [])
        for name in formula.names:
            if type(recorder.calculator.values.get(name)) is not float:
                recorder.require_number(name)
        return float(recorder.calculator.evaluate(formula)[0])


@lru_cache(maxsize=4096)
def _question(diagram: Diagram, phrase: str, part: str | None, at: str | None) -> Words:
    places = {name: each for name, each in (("part", part), ("at", at)) if each is not None}
    return say(phrase, symbol=diagram.letter, **places)


def _by_slope(rate: float, first: float, last: float) -> tuple[str, bool]:
    """The shape of a segment whose slope runs between these values times `rate`, and whether it has an extremum."""
    fall = (first - last) * rate
    if math.isnan(fall):
        return "", False
    if abs(fall) <= _NOISE * (abs(first) + abs(last)) * abs(rate):
        return STRAIGHT, False
    return PLUS if fall > 0 else MINUS, first * last < 0


def _by_bulge(first: float, last: float, bulge: float) -> tuple[str, bool]:
    if not bulge or math.isnan(bulge):
        return "" if bulge else STRAIGHT, False
    return PLUS if bulge > 0 else MINUS, abs(last - first) < 4 * abs(bulge) * (1 - _NOISE)


def _taken_over(step: Step, ordinate: Step) -> list[Step]:
    taker, copy = ordinate.copy(), step.copy()
    taker.formula, taker.also, taker.mistakes = step.formula, step.also, step.mistakes
    taker.rules, taker.detail = step.rules, step.detail
    copy.ask, copy.formula, copy.also, copy.mistakes, copy.detail = None, parse_formula(ordinate.name), (), (), USUAL
    return [taker, copy]


def _record(recorder: Recorder, step: Step) -> None:
    """On the tape only."""
    recorder.record(step)
    recorder.entries.pop()


@lru_cache(maxsize=4096)
def _joined(diagram: str, parts: tuple[str, ...]) -> str:
    return "_".join([diagram, *map(_in_name, parts)])


@lru_cache(maxsize=1024)
def _in_name(label: str) -> str:
    return re.sub(r"\W", "", label.replace("′", "p").replace("'", "p"))
