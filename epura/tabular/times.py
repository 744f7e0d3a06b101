"""Times as forms and learning platforms export them."""

import re
from collections.abc import Sequence
from datetime import datetime, timedelta, timezone

from epura.tabular.sheet import Cell

_MONTHS = (
    "jan січ янв|feb лют фев|mar бер мар|apr кві апр|may тра мая май|jun чер июн|"
    "jul лип июл|aug сер авг|sep вер сен|oct жов окт|nov лис ноя|dec гру дек"
)
_MONTH_NUMBERS = {stem: number for number, stems in enumerate(_MONTHS.split("|"), 1) for stem in stems.split()}
_CLOCK = re.compile(
    r"(?<![\d:])(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)? ?(am|pm|дп|пп)? ?(?:(z)\b|(?:gmt|utc)?([+-])(\d{1,2}):?(\d\d)?)?"
)
_NUMERIC_DATE = re.compile(r"(\d{1,4})([-./])(\d{1,2})[-./](\d{1,4})")


def read_times(cells: Sequence[Cell]) -> list[datetime | None]:
    """A column of times. None where there is no certain one: 3/1/2027 needs another row to show its order."""
    dates = [_NUMERIC_DATE.search(cell) for cell in cells if isinstance(cell, str)]
    slashed = [(int(date[1]), int(date[3])) for date in dates if date and date[2] != "." and len(date[1]) < 3]
    orders = {first > 12 for first, second in slashed if first > 12 or second > 12}
    day_first = orders.pop() if len(orders) == 1 else None
    return [cell if isinstance(cell, datetime) else _read(cell, day_first) for cell in cells]


def _read(cell: Cell, day_first: bool | None) -> datetime | None:
    if not isinstance(cell, str) or len(cell) > 100:
        return None
    text = cell.casefold()
    clock = _CLOCK.search(text)
    day = _day(text[: clock.start()] if clock else text, day_first)
    try:
        if day is None or clock is None:
            # A day alone counts from its start, which can only be in the student's favour.
            return day and datetime(*day)
        hour = int(clock[1]) % 12 + 12 * (clock[4] in ("pm", "пп")) if clock[4] else int(clock[1])
        offset = timedelta(hours=int(clock[7] or 0), minutes=int(clock[8] or 0))
        zone = timezone(-offset if clock[6] == "-" else offset) if clock[5] or clock[6] else None
        return datetime(*day, hour, int(clock[2]), int(clock[3] or 0), tzinfo=zone)
    except ValueError:
        return None


def _day(text: str, day_first: bool | None) -> tuple[int, int, int] | None:
    if date := _NUMERIC_DATE.search(text):
        first, second, third = int(date[1]), int(date[3]), int(date[4])
        if len(date[1]) == 4:
            return first, second, third
        year = third + 2000 * (third < 100)
        if date[2] == "." or day_first or first == second:
            return year, second, first
        return None if day_first is None else (year, first, second)
    # The weekday comes before the month, and середа begins as серпня does.
    months = [_MONTH_NUMBERS[word[:3]] for word in re.findall(r"[^\W\d]+", text) if word[:3] in _MONTH_NUMBERS]
    numbers = re.findall(r"\d+", text)
    if months and len(numbers) == 2 and len(numbers[1]) == 4:
        return int(numbers[1]), months[-1], int(numbers[0])
    return None
