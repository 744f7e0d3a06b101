"""Which quantities a student could take for one another, and in which of them one slip would recur."""

import math
import re
from collections.abc import Collection
from functools import lru_cache

from epura.grader.slips import chances
from epura.grader.slips.chances import Place
from epura.grader.slips.parts import shape_of
from epura.grader.slips.trail import Trail
from epura.problem.steps import Quantity, Step

Names = tuple[str, ...]
_DIAMETER = re.compile(r"[dD](\d+|_\w+)?|diam\w*")


class Kinship:
    def __init__(self, trail: Trail, wrong: Collection[str]) -> None:
        self._trail, self._wrong = trail, wrong
        self._groups: dict[object, list[Quantity]] = {}
        for quantity in trail.quantities.values():
            if isinstance(trail.values.get(quantity.name), float):
                self._groups.setdefault((quantity.unit.dimension, type(quantity)), []).append(quantity)
        self._neighbours: dict[str, list[str]] = {}
        # The wrong answer, and all that follows from it, would only explain it by itself.
        self._tainted = {trail.target.name}
        for step in trail.quantities.values():
            if isinstance(step, Step) and step.formula and not self._tainted.isdisjoint(step.formula.names):
                self._tainted.add(step.name)

    def place(self, name: str) -> Place:
        if name == self._trail.target.name:
            return "answer"
        if self._trail.is_worked_out(name):
            return "step"
        return "use" if isinstance(self._trail.quantities[name], Step) else "given"

    def alike(self, step: Step) -> Names:
        """The steps whose formulas differ from this one's only in their names."""
        steps = (each for each in self._of_its_kind(step) if isinstance(each, Step))
        shape = step.formula and shape_of(step.formula)
        return tuple(each.name for each in steps if each.formula and shape_of(each.formula) == shape)

    def families(self, name: str) -> dict[Names, float]:
        """The quantity alone, and each group in which a slip in it could recur, with the chance. It stands first."""
        own, place, answered = self._trail.quantities[name], self.place(name), self._trail.answered
        kin = [each for each in self._of_its_kind(own) if (each.name in answered) == (name in answered)]
        groups = [[], [each.name for each in kin if stem(each.name) == stem(name)]]
        if place != "step" and own.unit.powers:
            groups.append([each.name for each in kin if each.unit.text == own.unit.text])
        if place in ("answer", "step") and isinstance(own, Step):
            groups.append(list(self.alike(own)))
        whole = {(name, *(each for each in group if each != name)): chances.RECURRING for group in groups}
        partly = (tuple(each for each in names if each in self._wrong) for names in whole if place == "answer")
        return dict.fromkeys(partly, chances.RECURRING_IN_SOME) | whole | {(name,): 1.0}

    def neighbours(self, name: str) -> list[str]:
        """Those that it could be taken for."""
        if name not in self._neighbours:
            own, computed = self._trail.quantities[name], self._trail.computed
            kin = [each.name for each in self._of_its_kind(own) if each.unit.text == own.unit.text]
            if isinstance(own, Step):
                kin = [each for each in kin if each[0].lower() == name[0].lower()]
            values = {each: computed(each) for each in kin if each not in self._tainted}
            self._neighbours[name] = [
                each for each, value in values.items() if math.isfinite(value) and value not in (0, computed(name))
            ]
        return self._neighbours[name]

    def _of_its_kind(self, quantity: Quantity) -> list[Quantity]:
        """The givens, or else the steps, of the same dimension."""
        return self._groups.get((quantity.unit.dimension, type(quantity)), [])


@lru_cache(maxsize=4096)
def stem(name: str) -> str:
    """`tau` of `tau1` and of `tau_max`."""
    return re.split(r"(?<=.)[\d_]", name)[0]


def is_diameter(quantity: Quantity) -> bool:
    return quantity.unit.dimension == (("meter", 1),) and bool(_DIAMETER.fullmatch(quantity.name))


def is_in_degrees(quantity: Quantity) -> bool:
    return ("deg", 1) in quantity.unit.powers
