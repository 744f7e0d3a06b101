"""What an entry means as the answer to its question."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from epura.grader.answer_files import Entry
from epura.grader.choices import read_choice, read_order
from epura.grader.labels import unit_in
from epura.messages import all_of, at, msg
from epura.problem.steps import Step, Value
from epura.problem.typed_units import UnknownUnitError, WrongDimensionError, conversion
from epura.tabular.numbers import DecimalHabit, NumberError, read_number
from epura.tabular.sheet import cell_text

DASHES = ("-", "–", "—", "−")
_IN_RADIANS = re.compile(r"[-−=\d.,* ]*(π|pi(\(\))?)( ?/ ?\d+)?", re.IGNORECASE)


class Reading(NamedTuple):
    entered: str = ""
    value: Value | None = None
    """In the question's unit."""
    doubt: str | None = None
    """Why it cannot be read with certainty."""
    has_wrong_dimension: bool = False


def read_answer(entries: Sequence[Entry], step: Step, habit: DecimalHabit) -> Reading:
    readings = [(entry, _read(entry, step, habit)) for entry in entries if entry.cell not in DASHES]
    if not readings:
        return Reading()
    if (
        len(readings) > 1
        and len({reading.entered if reading.value is None else reading.value for _, reading in readings}) > 1
    ):
        places = all_of(entry.place for entry, _ in readings[:3])
        entered = " | ".join(reading.entered for _, reading in readings[:3])
        return Reading(
            entered, doubt=msg("{places}: the question is answered more than once, differently", places=places)
        )
    return readings[0][1]


def _read(entry: Entry, step: Step, habit: DecimalHabit) -> Reading:
    entered = cell_text(entry.cell)
    try:
        if step.kind in ("order", "choice"):
            return Reading(entered, (read_order if step.kind == "order" else read_choice)(entry.cell, step))
        number, own_unit = read_number(entry.cell, habit)
        unit, factor = (own_unit, conversion(own_unit, step.unit)) if own_unit else _unit_near(entry, step)
        if not own_unit and factor == 1 and step.unit.text == "deg" and _IN_RADIANS.fullmatch(entered):
            raise NumberError(msg("it looks like radians, but the question asks for degrees"))
        if factor != 1 and not own_unit:
            entered = f"{entered} {unit}"
        return Reading(entered, number * factor if step.signed else abs(number * factor))
    except WrongDimensionError:
        return Reading(entered, has_wrong_dimension=True)
    except (NumberError, UnknownUnitError) as error:
        return Reading(entered, doubt=at(entry.place, error))


def _unit_near(entry: Entry, step: Step) -> tuple[str, float]:
    for label in entry.labels:
        if found := unit_in(label, step.unit):
            return found
    return entry.stated_unit, conversion(entry.stated_unit, step.unit)
