"""A student's diagram, beside the jumps and rises that their other answers call for."""

import math
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from epura.grader.following import fits, in_si
from epura.handout.tasks import Question
from epura.problem.calculator import Detour
from epura.problem.definition import Solution
from epura.problem.diagrams.plot import MINUS, PLUS, Plot, Span
from epura.problem.steps import SMALL_DIFFERENCE, Step, Value

_NOISE = 1e-9


def followed(solution: Solution, answers: Mapping[str, Value], zeros: Collection[str] = ()) -> dict[str, Step]:
    """Each asked step as it follows from these answers. A wrong zero is passed over, unless it is among `zeros`."""

    def adopt(step: Step) -> Value:
        answer = answers.get(step.name)
        return step.value if answer is None or (answer == 0 and step.name not in zeros) else in_si(answer, step)

    return solution.retrace(Detour(adopt), [solution.tape])


class Link(NamedTuple):
    """Two ordinates in a row: those of a span, or those on both sides of its first section."""

    before: str
    after: str
    span: Span
    is_jump: bool


class Drawn:
    """Numbers are in SI."""

    def __init__(
        self, plot: Plot, solution: Solution, questions: Mapping[str, Question], answers: Mapping[str, Value]
    ) -> None:
        self.plot, self.answers, self._questions = plot, answers, questions
        inside = set(plot.answers)
        outside = followed(solution, {name: answer for name, answer in answers.items() if name not in inside})
        self.key, self._tape = solution.questions, solution.tape
        self._due = {
            name: step for name, step in outside.items() if isinstance(step.value, str) or math.isfinite(step.value)
        }

    def number(self, name: str) -> float | None:
        """The student's."""
        answer = self.answers.get(name)
        return None if answer is None else float(in_si(answer, self.key[name]))

    def due(self, name: str) -> Step:
        """As it follows from their answers outside this diagram."""
        return self._due.get(name) or self.key[name]

    def follows_from_outside(self, name: str) -> bool:
        return fits(self.answers[name], self.due(name), self._questions[name].rules.tolerance)

    def is_mirrored(self) -> bool:
        """Whether all its ordinates are what they should be but for the sign, as under the opposite convention."""
        names = {name for span in self.plot.spans for name in (span.first, span.last) if self.due(name).value}
        return len(names) > 1 and all(
            name in self.answers
            and not self.follows_from_outside(name)
            and fits(-float(self.answers[name]), self.due(name), self._questions[name].rules.tolerance)
            for name in names
        )

    def mirrored_curves(self) -> list[str]:
        """The shapes that bulge opposite to the due way."""
        shapes = (span.shape for span in self.plot.spans if span.shape)
        return [name for name in shapes if {self.answers.get(name), self.due(name).value} == {PLUS, MINUS}]

    def peak_follows(self, span: Span) -> bool:
        """Whether the extremum is a wrong ordinate of the student's plus the area of their slope from there."""
        place, peak, slopes = self.number(span.place or ""), self.number(span.peak or ""), self.slopes(span)
        if not (span.peak and place and peak and slopes and slopes[0] * slopes[1] < 0):
            return False
        reaches = (place, place - span.length * self.plot.length_factor)
        return any(
            (start := self.number(name))
            and not fits(self.answers[name], self.key[name], self._questions[name].rules.tolerance)
            and self._agrees(span.peak, peak, start, slope * reach / 2)
            for name, slope, reach in zip((span.first, span.last), slopes, reaches, strict=True)
        )

    def gives_slope(self, name: str) -> bool:
        """Whether the slope is worked out from this ordinate, as Q from a support moment. Then they always agree."""
        reached = {name}
        for step in self._tape if self.plot.slope else ():
            if isinstance(step, Step) and step.formula and not reached.isdisjoint(step.formula.names):
                reached.add(step.name)
        return self.plot.slope is not None and not reached.isdisjoint(self.plot.slope.answers)

    def links(self) -> Iterator[Link]:
        for index, span in enumerate(self.plot.spans):
            if span.is_joined and (before := self.plot.spans[index - 1].last) != span.first:
                yield Link(before, span.first, span, True)
            if span.first != span.last:
                yield Link(span.first, span.last, span, False)

    def change(self, link: Link) -> float | None:
        """The student's."""
        before, after = self.number(link.before), self.number(link.after)
        return None if before is None or after is None else _difference(after, before, 0.004)

    def due_change(self, link: Link) -> float:
        return _difference(float(self.due(link.after).value), float(self.due(link.before).value), _NOISE)

    def key_change(self, link: Link) -> float:
        return _difference(float(self.key[link.after].value), float(self.key[link.before].value), _NOISE)

    def slopes(self, span: Span) -> list[float]:
        """At both ends, by the student's diagram of the slope as far as they gave it. Empty if there is none."""
        if self.plot.slope is None:
            return []
        index = self.plot.spans.index(span)
        names = [self.plot.slope.spans[index].first, self.plot.slope.spans[index].last]
        if not all(name in self.key for name in names):
            return []
        return [self.plot.rates[index] * (self.number(name) or float(self.due(name).value)) for name in names]

    def runs(self) -> list[list[str]]:
        """Ordinates in a row that agree with one another, whichever of them was worked out first."""
        runs: list[list[str]] = []
        for link in filter(self._holds, self.links()):
            if runs and runs[-1][-1] == link.before:
                runs[-1].append(link.after)
            else:
                runs.append([link.before, link.after])
        return runs

    def _holds(self, link: Link) -> bool:
        before, after = self.number(link.before), self.number(link.after)
        if before is None or after is None or any(not self.answers[n] and self.key[n].value for n in link[:2]):
            return False
        due, changes = self.due_change(link), []
        # Beside an ordinate that is as it should be, that change has been tried already, and more strictly.
        if not (self.follows_from_outside(link.before) or self.follows_from_outside(link.after)):
            changes.append(due)
        if not link.is_jump and (slopes := self.slopes(link.span)):
            area = sum(slopes) / 2 * link.span.length * self.plot.length_factor
            changes += [] if self._agrees(link.after, before + area, before, due) else [area]
        return any(self._agrees(link.after, after, before, change) for change in changes)

    def _agrees(self, name: str, value: float, start: float, change: float) -> bool:
        factor, tolerance = self.key[name].unit.factor, self._questions[name].rules.tolerance
        size = (abs(start) + abs(change)) * SMALL_DIFFERENCE
        return tolerance.accepts(value / factor, (start + change) / factor, size / factor)


def _difference(after: float, before: float, noise: float) -> float:
    return 0.0 if math.isclose(after, before, rel_tol=noise) else after - before
