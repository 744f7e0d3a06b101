"""The kinds of answer. Each is a module with the functions of `Kind`."""

from fractions import Fraction
from typing import Protocol

from epura.answers import choice, expression, number, order, several
from epura.answers.typed import Typed
from epura.problem.rules import Tolerance
from epura.problem.steps import Step, Value
from epura.problem.text import Words
from epura.tabular.numbers import DecimalHabit


class Kind(Protocol):
    def wording(self, step: Step, /) -> Words:
        """The question as it is put, with its options or the way to type it."""

    def suggestions(self, step: Step, language: str, /) -> list[str]:
        """What a drop-down offers."""

    def read(self, typed: Typed, step: Step, habit: DecimalHabit, /) -> tuple[Value, str]:
        """The answer in the question's unit, and any unit that was found outside its cell. It raises where in doubt."""

    def fits(self, answer: Value, step: Step, tolerance: Tolerance, /) -> bool:
        """Whether it is right, if the step is."""

    def share(self, answer: Value, step: Step, /) -> Fraction:
        """What it earns though it is not right."""


_KINDS: dict[str, Kind] = {"choice": choice, "several": several, "order": order, "expression": expression}


def kind_of(step: Step) -> Kind:
    return _KINDS.get(step.kind, number)
