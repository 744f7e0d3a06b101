"""What an entry means as the answer to its question."""

from collections.abc import Sequence
from typing import NamedTuple

from epura.answers import kind_of
from epura.grader.answer_files import Entry
from epura.messages import all_of, at, msg
from epura.problem.steps import Step, Value
from epura.problem.typed_units import UnknownUnitError, WrongDimensionError
from epura.tabular.numbers import DecimalHabit, NumberError
from epura.tabular.sheet import DASHES, cell_text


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
        value, unit = kind_of(step).read(entry, step, habit)
    except WrongDimensionError:
        return Reading(entered, has_wrong_dimension=True)
    except (NumberError, UnknownUnitError) as error:
        return Reading(entered, doubt=at(entry.place, error))
    return Reading(f"{entered} {unit}" if unit else entered, value)
