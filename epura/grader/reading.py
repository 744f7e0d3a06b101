"""What an entry means as the answer to its question."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from epura.grader.answer_files import Entry
from epura.messages import all_of, at, msg
from epura.problem.steps import Step, Value
from epura.problem.text import LANGUAGES, plain
from epura.problem.typed_units import UnknownUnitError, WrongDimensionError, conversion
from epura.tabular.headers import header_key
from epura.tabular.numbers import DecimalHabit, NumberError, read_number
from epura.tabular.sheet import Cell, Fault, cell_text

_DASHES = ("-", "–", "—", "−")


class Reading(NamedTuple):
    entered: str = ""
    value: Value | None = None
    """In the question's unit."""
    doubt: str | None = None
    """Why it cannot be read with certainty."""
    has_wrong_dimension: bool = False


def read_answer(entries: Sequence[Entry], step: Step, habit: DecimalHabit) -> Reading:
    readings = [(entry, _read(entry, step, habit)) for entry in entries if entry.cell not in _DASHES]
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
            return Reading(entered, (_order if step.kind == "order" else _choice)(entry.cell, step))
        number, own_unit = read_number(entry.cell, habit)
        factor = conversion(own_unit or entry.unit, step.unit)
        if factor != 1 and not own_unit:
            entered = f"{entered} {entry.unit}"
        return Reading(entered, number * factor if step.signed else abs(number * factor))
    except WrongDimensionError:
        return Reading(entered, has_wrong_dimension=True)
    except (NumberError, UnknownUnitError) as error:
        return Reading(entered, doubt=at(entry.place, error))


def _order(cell: Cell, step: Step) -> str:
    items = {name.casefold(): name for name, _ in step.options}
    parts = re.findall(r"\w+", cell_text(cell).casefold())
    if len(parts) == 1 and all(len(item) == 1 for item in items):
        parts = list(parts[0])
    if isinstance(cell, Fault) or sorted(parts) != sorted(items):
        raise NumberError(msg("it is not an order of {items}, each once", items=", ".join(items.values())))
    return "-".join(items[part] for part in parts)


def _choice(cell: Cell, step: Step) -> str:
    text = cell_text(cell)
    spellings = {name: [name, *(plain(words, language) for language in LANGUAGES)] for name, words in step.options}
    for simplify in (str, str.casefold, header_key):
        fits = [name for name, known in spellings.items() if simplify(text) in map(simplify, known)]
        if len(fits) == 1 and simplify(text) and not isinstance(cell, Fault):
            return fits[0]
    raise NumberError(msg("it is none of: {options}", options=", ".join(spellings)))
