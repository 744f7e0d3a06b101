"""The slips that would give one wrong answer its very number."""

import math
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from epura.grader.slips import chances
from epura.grader.slips.chances import Place
from epura.grader.slips.kinship import Kinship, Names, is_diameter, is_in_degrees, stem
from epura.grader.slips.odds import NEAR, expected, size
from epura.grader.slips.parts import degree_of_root, parts_of
from epura.grader.slips.slip import Kind, Slip
from epura.grader.slips.trail import Trail, roots
from epura.problem.steps import Quantity, Step

_FARTHEST_FIT = 12
"""A quantity that would have to be more times off than this, and by no round factor, explains nothing."""
_MIX_UPS: list[tuple[Kind, Callable[[Quantity], bool], float, float]] = [
    ("radius_for_diameter", is_diameter, 0.5, chances.RADIUS),
    ("radius_for_diameter", is_diameter, 2.0, chances.RADIUS / 4),
    ("degrees_for_radians", is_in_degrees, chances.DEGREES_PER_RADIAN, chances.DEGREES),
]


class Suspects:
    def __init__(self, trail: Trail, answer: float, wrong: Collection[str]) -> None:
        """`wrong` are all the answers that need explaining. A fitted value takes a second one to confirm it."""
        self._trail, self._kin, self._answer, self._may_fit = trail, Kinship(trail, wrong), answer, len(wrong) > 1
        self._target, self._expected = trail.target.name, expected(trail.target)
        # A small difference keeps its room wherever the slip moves it.
        self._room = NEAR * (abs(answer) + size(trail.target) - abs(self._expected))
        self._responses: dict[Names, Callable[[Mapping[str, float]], float]] = {}
        self._roots: dict[Names, Sequence[float]] = {}

    def plain(self) -> Iterator[Slip]:
        """The answer is right but for its sign or its unit, or it follows from a mix-up that any problem allows."""
        target, quantities = self._trail.target, self._trail.quantities
        ratio = self._answer / self._expected if self._expected else math.nan
        menu = [each for each in chances.FACTORS["answer"] if each[0] != "factor"]
        menu += [(kind, -factor, chance / 10) for kind, factor, chance in menu if kind == "power_of_ten" and ratio < 0]
        if is_in_degrees(target) or ("rad", 1) in target.unit.powers:
            factor = chances.DEGREES_PER_RADIAN ** (-1 if is_in_degrees(target) else 1)
            menu.append(("degrees_for_radians", factor, chances.DEGREES))
        if is_diameter(target):
            menu.append(("radius_for_diameter", 0.5, chances.RADIUS))
        for kind, factor, chance in menu:
            for names, share in self._kin.families(self._target).items() if abs(ratio / factor - 1) <= NEAR else ():
                factors = dict.fromkeys(names, factor)
                yield Slip(kind, chance * share / 2, names, factors=factors)
                yield Slip(kind, chance * share / 2, names, copies=factors)
        for kind, applies, factor, chance in _MIX_UPS:
            here = tuple(name for name in self._trail.names[:-1] if applies(quantities[name]))
            if here and self._gives_the_answer(dict.fromkeys(here, factor)):
                everywhere = tuple(dict.fromkeys([*here, *(n for n, q in quantities.items() if applies(q))]))
                yield Slip(kind, chance, everywhere, uses=dict.fromkeys(everywhere, factor))
                if math.isfinite(ratio):
                    moved = self._response(here)(dict.fromkeys(here, factor)) / self._expected
                    yield Slip(kind, chance / 2, (self._target,), factors={self._target: moved})

    def declared(self) -> Iterator[list[Slip]]:
        """For each mistake that the problem knows here: as made everywhere, and then in fewer places."""
        trail, places = self._trail, dict[str, list[str]]()
        mistakes = {}
        for step in trail.quantities.values():
            for mistake in step.mistakes if isinstance(step, Step) else ():
                places.setdefault(mistake.name, []).append(step.name)
                if step.name in trail.names and trail.is_worked_out(step.name):
                    mistakes[mistake.name] = mistake
        for name, mistake in mistakes.items():
            here = tuple(each for each in places[name] if each in trail.names and trail.is_worked_out(each))
            family = tuple(each for each in places[name] if stem(each) in map(stem, here))
            fewer = [each for each in dict.fromkeys([family, here]) if len(each) < len(places[name])]
            yield [
                Slip("declared", chances.DECLARED / (3 if each else 1), each, mistake=mistake) for each in [(), *fewer]
            ]

    def on_the_trail(self) -> Iterator[Slip]:
        for name in self._trail.names:
            if self._trail.computed(name) and math.isfinite(self._trail.computed(name)):
                yield from self._in_quantity(name)

    def _in_quantity(self, name: str) -> Iterator[Slip]:
        trail, place = self._trail, self._kin.place(name)
        for names, share in self._kin.families(name).items():
            # A family is proposed once, by its first member here.
            if next(each for each in trail.names if each in names) == name:
                yield from self._by_factor(names, place, share)
        for other in self._kin.neighbours(name):
            factor = trail.computed(other) / trail.computed(name)
            both, could_be = {name: factor, other: 1 / factor}, self._could_be(name, factor)
            if could_be:
                yield _slip("neighbour", chances.NEIGHBOUR[place], place, {name: factor}, (other,))
            if (name < other and self._gives_the_answer(both)) if other in trail.names else could_be:
                yield _slip("swap", chances.SWAP, place, both)
                if place == "answer" and other in trail.answered:
                    yield Slip("swap", chances.SWAP, (name, other), copies=both)
        step = trail.quantities[name]
        for factor in _with_digits_swapped(float(step.shown)) if place == "given" else ():
            if self._could_be(name, factor):
                yield _slip("other_value", chances.DIGITS_SWAPPED, place, {name: factor})
        if place in ("answer", "step") and isinstance(step, Step) and self._fitted((name,)):
            yield from self._in_formula(step)

    def _by_factor(self, names: Names, place: Place, share: float) -> Iterator[Slip]:
        fitted = self._fitted(names)
        for kind, factor, chance in chances.FACTORS[place] if fitted else ():
            # `plain` has the answer's own sign and unit.
            if place != "answer" or kind == "factor":
                is_near = factor <= 0 or any(0.7 < root / factor < 1.4 for root in fitted)
                if is_near and self._gives_the_answer(dict.fromkeys(names, factor)):
                    yield _slip(kind, chance * share, place, dict.fromkeys(names, factor))
        for root in fitted if self._may_fit and (place != "answer" or len(names) > 1) else ():
            moved = abs(self._response(names)(dict.fromkeys(names, root * 1.01)) / self._answer - 1)
            if 1 / _FARTHEST_FIT < abs(root) < _FARTHEST_FIT and moved > 1e-4:
                chance = chances.OTHER_VALUE[place] * (share / 2 if len(names) > 1 else 1)
                yield replace(_slip("other_value", chance, place, dict.fromkeys(names, root)), slope=100 * moved)

    def _in_formula(self, step: Step) -> Iterator[Slip]:
        if step.formula is None or not (parts := parts_of(step.formula)).parts:
            return
        if not all(isinstance(value, float) for value in step.formula.pick(self._trail.values)):
            return
        if (degree := degree_of_root(step.formula)) and step.value:
            unrooted = abs(self._trail.computed(step.name) / step.unit.factor) ** (degree - 1)
            if self._could_be(step.name, unrooted):
                yield Slip("root_left_out", chances.ROOT_LEFT_OUT, (step.name,), factors={step.name: unrooted})
        values, alike = step.formula.pick(self._trail.values), self._kin.alike(step)
        right = parts.value(values, 0, 1.0)
        here = [name for name in self._trail.names if name in alike]
        may_recur = len(alike) > 1 and here[0] == step.name
        for index, part in enumerate(parts.parts if right else ()):
            changes: list[tuple[Kind, float, float, Names]] = []
            if part.role == "term":
                changes = [(kind, factor, chance, part.names) for kind, factor, chance in chances.TERM]
            elif part.role == "sine":
                changes = [
                    ("sine_for_cosine", parts.inverting_factor(values, index), chances.SINE_FOR_COSINE, part.names)
                ]
            elif part.role == "fraction":
                changes = [("upside_down", parts.inverting_factor(values, index), chances.UPSIDE_DOWN, part.names)]
            elif own := self._trail.values[name := part.names[0]]:
                for other in self._kin.neighbours(name):
                    changes.append(
                        ("neighbour", self._trail.values[other] / own, chances.NAME_IN_ONE_FORMULA, (other, name))
                    )
                if own < 0:
                    changes.append(("term_sign", -1.0, chances.SIGN_IN_ONE_FORMULA, part.names))
            for kind, factor, chance, others in changes:
                overall = parts.value(values, index, factor) / right
                if could_be := self._could_be(step.name, overall):
                    yield Slip(kind, chance, (step.name,), others, {step.name: overall})
                    if part.setting and len(factors := self._in_same_sums(step, part.setting, factor)) > 1:
                        yield Slip(kind, chance * chances.RECURRING, tuple(factors), others, factors)
                if may_recur and kind != "neighbour" and (could_be or len(here) > 1):
                    factors = self._in_each(
                        dict.fromkeys([step.name, *alike]), index, factor if kind.startswith("term") else None
                    )
                    if self._gives_the_answer(factors):
                        yield Slip(kind, chance * chances.RECURRING, tuple(factors), others, factors)

    def _in_same_sums(self, first: Step, setting: str, factor: float) -> dict[str, float]:
        """What a term's factor does to each step that has the very same sum, such as R + r."""
        factors = {}
        for step in (first, *self._trail.quantities.values()):
            if isinstance(step, Step) and step.formula:
                parts = parts_of(step.formula)
                for index in (index for index, part in enumerate(parts.parts) if part.setting == setting):
                    values = step.formula.pick(self._trail.values)
                    if right := parts.value(values, index, 1.0):
                        factors[step.name] = parts.value(values, index, factor) / right
        return factors

    def _in_each(self, names: Mapping[str, None], index: int, factor: float | None) -> dict[str, float]:
        """What the same part of each formula does to its step, when it is multiplied by `factor` or else inverted."""
        factors = {}
        for name in names:
            step = self._trail.quantities[name]
            assert isinstance(step, Step) and step.formula
            parts, values = parts_of(step.formula), step.formula.pick(self._trail.values)
            own, right = (
                parts.inverting_factor(values, index) if factor is None else factor,
                parts.value(values, index, 1.0),
            )
            factors[name] = parts.value(values, index, own) / right if right else 1.0
        return factors

    def _response(self, names: Names) -> Callable[[Mapping[str, float]], float]:
        if names not in self._responses:
            self._responses[names] = self._trail.response(names)
        return self._responses[names]

    def _fitted(self, names: Names) -> Sequence[float]:
        """The factors on these quantities that give the answer."""
        if names not in self._roots:
            response = self._response(names)
            self._roots[names] = roots(
                lambda factor: response(dict.fromkeys(names, factor)), self._expected, self._answer
            )
        return self._roots[names]

    def _could_be(self, name: str, factor: float) -> bool:
        for root in self._fitted((name,)):
            if abs(root - factor) < 0.3 * max(abs(root), abs(root - 1)):
                return self._gives_the_answer({name: factor})
        return False

    def _gives_the_answer(self, factors: Mapping[str, float]) -> bool:
        return abs(self._response(tuple(factors))(factors) - self._answer) <= self._room


def _with_digits_swapped(value: float) -> Iterator[float]:
    """The factors that turn 127 into 217 and 172, and 4.2 into 2.4."""
    digits, _, _ = f"{abs(value):.5e}".replace(".", "").partition("e")
    for place in range(len(digits.rstrip("0")) - 1):
        if digits[place] != digits[place + 1] != "0":
            yield int(digits[:place] + digits[place + 1] + digits[place] + digits[place + 2 :]) / int(digits)


def _slip(kind: Kind, chance: float, place: Place, factors: Mapping[str, float], others: Names = ()) -> Slip:
    if place == "use":
        return Slip(kind, chance, tuple(factors), others, uses=factors)
    return Slip(kind, chance, tuple(factors), others, factors)
