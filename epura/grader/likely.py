"""What an unreadable answer may have meant, for the instructor to choose from. It never decides a mark."""

import re
from contextlib import suppress
from datetime import datetime
from typing import NamedTuple

from epura.grader.answer_files import Entry
from epura.grader.marks import Mark
from epura.grader.reading import read_answer
from epura.problem.steps import Step
from epura.tabular.numbers import DecimalHabit, typed_before_date

_NUMBER = r"(?:(?<![\d.,])[-−])?\d+(?:[.,]\d+)?(?:[eE][-+]?\d+)?"
_RESPELLINGS = [
    (r"(?<![\d.,])([1-9]\d{0,2})[.,](\d{3})(?!\d)", [r"\1.\g<2>0", r"\1\2"]),
    (r"(\d)[·∙•⋅](\d)", [r"\1.\2", r"\1*\2"]),
    (r"(\d) ?[*xXхХ] ?10\+?([1-9])$", [r"\1e\2"]),
    (r"(\d)(?:[.,]{2}|[.,] )(\d)", [r"\1.\2"]),
    (r"(?<=\d)[oOоО]|(?<![^\W\d])[oOоО](?=[.,\d])", ["0"]),
    (r"^([-−]?[\d.,]*\*?(?:π|pi)(?:/\d+)?)$", [r"\1 rad"]),
]


class Readings(NamedTuple):
    likely: float | None
    """None where the student gave several answers, since taking the best of them would reward that."""
    others: list[float]


def likely_readings(mark: Mark, step: Step) -> Readings:
    """In the question's unit, the nearest to the key first."""
    if step.options or isinstance(mark.key, str) or step.kind == "order":
        return Readings(None, [])
    key, spelt = mark.key, _values(_respelt(mark.entered), step)
    found = sorted(spelt or _values(re.findall(_NUMBER, mark.entered)[:4], step), key=lambda each: abs(each - key))
    # A lone number before words that cannot be read is one answer, too.
    is_one = found and (spelt or len(found) == 1) and not mark.entered.startswith("#")
    return Readings(found[0], found[1:]) if is_one else Readings(None, found * (not mark.entered.startswith("#")))


def _respelt(text: str) -> list[str]:
    with suppress(ValueError):
        if re.match(r"\d{4}-\d\d-\d\d", text):
            return typed_before_date(datetime.fromisoformat(text))
    return [re.sub(old, new, text) for old, ways in _RESPELLINGS if re.search(old, text) for new in ways]


def _values(texts: list[str], step: Step) -> list[float]:
    values = (read_answer([Entry("", text, "", "")], step, DecimalHabit(",")).value for text in texts)
    return list(dict.fromkeys(value for value in values if isinstance(value, float)))
