"""An arrangement of items, such as 2-0-1."""

import re
from fractions import Fraction

from epura.answers.typed import Typed
from epura.messages import msg
from epura.problem.rules import Tolerance
from epura.problem.steps import Step, Value
from epura.problem.text import Words
from epura.tabular.numbers import DecimalHabit, NumberError
from epura.tabular.sheet import Fault, cell_text


def wording(step: Step) -> Words:
    return step.wording()


def suggestions(step: Step, language: str) -> list[str]:
    return []


def read(typed: Typed, step: Step, habit: DecimalHabit) -> tuple[Value, str]:
    items = {name.casefold(): name for name, _ in step.options}
    parts = re.findall(r"\w+", cell_text(typed.cell).casefold())
    if len(parts) == 1 and all(len(item) == 1 for item in items):
        parts = list(parts[0])
    if isinstance(typed.cell, Fault) or sorted(parts) != sorted(items):
        raise NumberError(msg("it is not an order of {items}, each once", items=", ".join(items.values())))
    return "-".join(items[part] for part in parts), ""


def fits(answer: Value, step: Step, tolerance: Tolerance) -> bool:
    return answer in step.accepted


def share(answer: Value, step: Step) -> Fraction:
    return Fraction(0)
