"""Times as forms and learning platforms export them. Every word must be understood, or there is no time."""

import re
from collections.abc import Sequence
from datetime import date, datetime, time

from epura.tabular.sheet import Cell, tidy
from epura.tabular.zones import IANA_NAME, OFFSET, ZONE_NAME, in_zone

_MONTHS = (
    "january січня січень января январь",
    "february лютого лютий февраля февраль",
    "march березня березень марта",
    "april квітня квітень апреля апрель",
    "may травня травень мая май",
    "june червня червень июня июнь",
    "july липня липень июля июль",
    "august серпня серпень августа",
    "september вересня вересень сентября сентябрь",
    "october жовтня жовтень октября октябрь",
    "november листопада ноября ноябрь",
    "december грудня грудень декабря декабрь",
)
_MONTH_NUMBERS = {
    name[:length]: number
    for number, names in enumerate(_MONTHS, 1)
    for name in names.split()
    for length in range(3, len(name) + 1)
}
_IDLE_WORD = re.compile(
    "(mon|tue|wed|thu|fri|sat|sun)(day)?|tues(day)?|wednesday|thur(s|sday)?|saturday|"
    "понеділок|вівторок|серед[аую]|четверг?|пятниц[яюау]|суб+от[ау]|неділ[яю]|понедельник|вторник|сред[ау]|воскресенье|"
    "пн|вт|ср|чт|пт|сб|нд|вс|пон|вів|чет|пят|суб|нед|"
    "at|on|of|the|t|st|nd|rd|th|о|об|в|у|во|р|рік|року|г|год|года|го"
)
# Each spelling of a part of the day, and the hours that it can mean.
_PARTS_OF_DAY = {
    r"[aа]\.? ?[mм]|д\.? ?п|до полудня|до обіду|до обеда": range(12),
    r"[pр]\.? ?[mм]|п\.? ?п|після полудня|по ?полудні|после полудня|пополудни|після обіду|после обеда": range(12, 24),
    "ранку|зранку|вранці|утра|утром|in the morning": range(1, 12),
    "дня|вдень|дн[её]м|in the afternoon": range(11, 19),
    "вечора|[ув]вечері|вечера|вечером|in the evening": range(16, 24),
    "ночі|вночі|ночи|ночью|at night": (21, 22, 23, 0, 1, 2, 3, 4, 5),
}
_PART_OF_DAY = re.compile(rf"(?<![^\W\d])(?:{'|'.join(f'({words})' for words in _PARTS_OF_DAY)})(?![^\W\d])")
_NUMERIC_DATE = re.compile(r"(?<![\d:.])(\d{1,4})([-./]) ?(\d{1,2})\2 ?(\d{4}|\d\d?)(?![\d:])")
_CLOCK = re.compile(r"(?<![\d:])(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?(?![\d:])")
# A file's name can hold no colon: Blackboard writes 14-05-33, and Brightspace 205 PM.
_CLOCK_IN_A_NAME = re.compile(r"(?<![\d.])(\d\d?)[-._](\d\d)(?:[-._](\d\d))?(?![\d.])")
_BARE_CLOCK = re.compile(r"(?<=[ ,])(\d\d?)(\d\d)?() ?$")


def read_times(cells: Sequence[Cell]) -> list[datetime | None]:
    """A column of times, each with a zone if it names one. None where there is no certain time.

    3/1/2027 needs another row to show its order.
    """
    dates = (_NUMERIC_DATE.search(cell) for cell in cells if isinstance(cell, str))
    telling = [found for found in dates if found and len(found[1]) < 3 and max(int(found[1]), int(found[3])) > 12]
    day_first = {mark: {int(found[1]) > 12 for found in telling if found[2] == mark} for mark in "-./"}
    day_first["."].add(True)
    # A spreadsheet that expects the other order swaps what days and months it can, and leaves the rest as text.
    may_be_swapped = any(found[2] != "." for found in telling) and not any(
        isinstance(cell, datetime) and cell.day > 12 for cell in cells
    )

    def read(cell: Cell) -> datetime | None:
        if isinstance(cell, datetime):
            return None if may_be_swapped and cell.day != cell.month else cell
        try:
            return _read(cell, day_first) if isinstance(cell, str) and len(cell) <= 100 else None
        except (ValueError, OverflowError):
            return None

    return [read(cell) for cell in cells]


def _read(cell: str, day_first: dict[str, set[bool]]) -> datetime:
    text = re.sub("['’ʼ`]", "", tidy(cell).casefold().replace("−", "-"))
    region, text = _cut(IANA_NAME, text)
    numeric, text = _cut(_NUMERIC_DATE, text)
    part = _PART_OF_DAY.search(text)
    clock = _CLOCK.search(text) or (numeric and _CLOCK_IN_A_NAME.search(text))
    if part:
        clock = clock or _CLOCK_IN_A_NAME.search(text[: part.start()]) or _BARE_CLOCK.search(text[: part.start()])
        text = _blanked(text, part)
    offset = None
    if clock:
        text = _blanked(text, clock)
        if offset := OFFSET.search(text, clock.end()):
            text = _blanked(text, offset)
    name, text = _cut(ZONE_NAME, text)
    if re.search(r"[^\w ,.;()\[\]/-]", text) or (part and not clock):
        raise ValueError(cell)
    words = [word for word in re.findall(r"[^\W\d_]+|\d+", text) if not _IDLE_WORD.fullmatch(word)]
    if numeric and words:
        raise ValueError(cell)
    day = _numeric_day(numeric, day_first[numeric[2]]) if numeric else _worded_day(words)
    # A day alone counts from its start, which can only be in the student's favour.
    moment = datetime.combine(day, _time(clock, part) if clock else time())
    return in_zone(moment, [found[0] for found in (region, offset, name) if found])


def _cut(pattern: re.Pattern[str], text: str) -> tuple[re.Match[str] | None, str]:
    found = pattern.search(text)
    return found, _blanked(text, found) if found else text


def _blanked(text: str, found: re.Match[str]) -> str:
    return text[: found.start()] + " " * len(found[0]) + text[found.end() :]


def _time(clock: re.Match[str], part: re.Match[str] | None) -> time:
    hour = int(clock[1])
    if part:
        hours = next(hours for hours, said in zip(_PARTS_OF_DAY.values(), part.groups(), strict=True) if said)
        # Ukrainian Moodle adds the half of the day to a 24-hour clock: 14:05 PM, 00:05 AM.
        meanings = {hour, (hour + 12) % 24} if 1 <= hour <= 12 else {hour}
        if hour == 12 and 0 in hours and 23 in hours:
            raise ValueError("twelve at night may begin the day or end it")
        (hour,) = meanings.intersection(hours)
    return time(hour, int(clock[2] or 0), int(clock[3] or 0))


def _numeric_day(found: re.Match[str], day_first: set[bool]) -> date:
    first, second, third = int(found[1]), int(found[3]), int(found[4])
    if len(found[1]) == 4:
        return date(first, second, third)
    if len(found[4]) < 4 and (found[2] == "-" or len(found[4]) < 2):
        raise ValueError("the year may be at either end")
    (is_day_first,) = {first > 12} if max(first, second) > 12 or first == second else day_first
    return date(third + 2000 * (third < 100), *((second, first) if is_day_first else (first, second)))


def _worded_day(words: list[str]) -> date:
    names = [word for word in words if not word.isdigit()]
    # Сер stands for both Wednesday and August.
    (month,) = names[1:] if names[:1] == ["сер"] and len(names) > 1 else names
    day, year = sorted((word for word in words if word.isdigit()), key=len)
    if month not in _MONTH_NUMBERS or len(year) not in (2, 4):
        raise ValueError(month)
    if len(year) == 2 and words[-1] != year:
        raise ValueError(year)
    return date(int(year) + 2000 * (len(year) == 2), _MONTH_NUMBERS[month], int(day))
