"""Finding the columns and rows of a table of variants, ciphers or materials."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import zip_longest
from typing import NamedTuple

from epura.errors import EpuraError, suggestion
from epura.messages import msg, sentences
from epura.problem.givens import Given
from epura.problem.typed_units import converted, is_familiar_unit
from epura.problem.units import unit as declared_unit
from epura.tabular.headers import HEADER_ROWS, Header, header_key, named_columns
from epura.tabular.sheet import Formatted, Sheet, cell_text

_TITLE = re.compile(r"(?P<name>[^\[(,]+?) ?(?:\[(?P<a>.*)\]|\((?P<b>.*)\)|, ?(?P<c>.*))?")
_COMMENT = re.compile("notes?|remarks?|comments?|примітк[аи]|коментар|примечани[ея]|комментарий")
_AS_LATIN = str.maketrans("АВСЕНКМОРТХаеосрх₀₁₂₃₄₅₆₇₈₉", "ABCEHKMOPTXaeocpx0123456789")


class Body(NamedTuple):
    header: Header
    units: dict[str, str]
    rows: list[int]
    notes: list[str]


class Column(NamedTuple):
    title: str
    """As a given's `column` would name it."""
    unit: str
    given: str | None
    is_passed_over: bool
    cells: list[str]
    common_title: str


def shown_sheets(sheets: Sequence[Sheet]) -> list[Sheet]:
    return [sheet for sheet in sheets if not sheet.is_hidden]


def find_body(
    sheets: Sequence[Sheet], key: str, givens: Sequence[Given], spare: bool, ignored: Sequence[str] = ()
) -> Body:
    hidden = [sheet for sheet in sheets if sheet.is_hidden]
    notes = [note for sheet in sheets for note in sheet.notes]
    names = [given.name for given in givens if given.name != key]
    found = [start for sheet in (*shown_sheets(sheets), *hidden) if (start := _start(sheet, key))]
    if not found:
        cause = msg(
            "no row names the columns. The header needs '{key}' and some of: {names}.", key=key, names=", ".join(names)
        )
        raise EpuraError(sentences(cause, *notes))
    aliases = dict.fromkeys(ignored, "#") | {given.column: given.name for given in givens if given.column}
    start, titles = _titles(found[0], key, names, aliases)
    header, units = _header(start, titles, names, spare)
    for given in (each for each in givens if units.get(each.name) == "" and header.row > found[0].row):
        units[given.name] = _common_unit(found[0], header.columns[given.name], given, names)
    sheet, rows = header.sheet, _data_rows(header, key)
    shown = {label_of(header, row, key) for row in rows if row not in sheet.hidden_rows}
    # A cipher or a table of materials is looked up and not dealt, so a filter must not take its rows away.
    skipped = {
        row for row in sheet.hidden_rows.intersection(rows) if key == "variant" or label_of(header, row, key) in shown
    }
    notes += sheet.passed_over(skipped)
    notes += [
        msg("The hidden sheet '{sheet}' was passed over.", sheet=other.sheet.name)
        for other in found[1:]
        if other.sheet.is_hidden
    ]
    if sheet.is_hidden:
        notes.append(msg("Sheet '{sheet}' is hidden, but was read: no other has a table.", sheet=sheet.name))
    notes += sheet.read_though_hidden({column: titles[column] for column in header.columns.values()})
    return Body(header, units, [row for row in rows if row not in skipped], notes)


def columns_of(sheets: Sequence[Sheet], key: str, givens: Sequence[Given], ignored: Sequence[str]) -> list[Column]:
    """All but the key's, each with the given that `find_body` takes it for. It is empty if there is no header."""
    starts = (_start(sheet, key) for sheet in sorted(sheets, key=lambda sheet: sheet.is_hidden))
    if (start := next(filter(None, starts), None)) is None:
        return []
    sheet, names, columns = start.sheet, [given.name for given in givens if given.name != key], []
    aliases = dict.fromkeys(ignored, "#") | {given.column: given.name for given in givens if given.column}
    header, titles = _titles(start, key, names, aliases)
    for place, read_as in enumerate(titles):
        above, below = (sheet.text(*sheet.origin(row, place)) for row in (start.row, header.row))
        # `l` and `m` under a common title are names, though they could be units.
        is_shared = not sheet.text(start.row, place) or (start.row, place + 1) in sheet.merged
        is_unit = not is_shared and is_familiar_unit(below.strip("[]()"))
        title = above if is_unit or not below.strip("-–—") else below
        if title and place != start.columns[key]:
            units = (split_title(title)[1], below.strip("[]()") * (title != below), split_title(above)[1])
            is_spare = read_as.startswith(("#", "№")) or _COMMENT.fullmatch(header_key(read_as))
            cells = [sheet.text(*sheet.origin(row, place)) for row in _data_rows(header, key)]
            given, is_hidden = _given_titled(read_as, names), place in sheet.hidden_columns
            unit, common = next(filter(None, units), ""), split_title(above)[0] * (title != above)
            columns.append(Column(title, unit, given, bool(is_spare or is_hidden), cells, common))
    return columns


def _common_unit(start: Header, column: int, given: Given, names: list[str]) -> str:
    """That of a title such as `Lengths, m` over several columns. Under `Loads, kN` a load per metre has none."""
    above = next(filter(None, (start.sheet.text(start.row, each) for each in range(column, -1, -1))), "")
    _, typed = split_title(above)
    with suppress(EpuraError):
        if not _given_titled(above, names) and given.unit and is_familiar_unit(typed):
            converted(1, typed, declared_unit(given.unit))
            return typed
    return ""


def _start(sheet: Sheet, key: str) -> Header | None:
    """The first row with the key's title and some other."""
    labels = (header_key(key), "no", *["цифра"] * (key == "digit"))
    for row in range(min(len(sheet.rows), HEADER_ROWS)):
        titles = _texts(sheet, row)
        keys = [column for column, title in enumerate(titles) if header_key(title) in labels]
        keys = named_columns(sheet, row, ["variant"]).get("variant", keys) if key == "variant" else keys
        if keys and sum(map(bool, titles)) > 1:
            return Header(sheet, row, {key: keys[0]})
    return None


def _texts(sheet: Sheet, row: int) -> list[str]:
    return [sheet.text(row, column) for column in range(len(sheet.rows[row]))]


def _titles(start: Header, key: str, names: list[str], aliases: Mapping[str, str]) -> tuple[Header, list[str]]:
    """A second row of the header has units under the givens' names, or their names under a common title."""
    sheet, row, column = start.sheet, start.row + 1, start.columns[key]
    upper, lower = _texts(sheet, start.row), _texts(sheet, row) if row < len(sheet.rows) else []
    upper = [_by_alias(title, aliases) for title in upper]
    if not any(lower):
        return start, upper
    is_unit_row = column in named_columns(sheet, row, ["unit"]).get("unit", ())
    has_label = header_key(sheet.text(row, column)) and (row, column) not in sheet.merged and not is_unit_row
    if has_label or any(re.match(r"[-−]?[\d.,]+( |$)", text) for text in lower):
        return start, upper
    pairs = zip_longest(upper, lower, fillvalue="")
    titles = [_one_title(above, _by_alias(below, aliases), names) for above, below in pairs]
    return Header(sheet, row, start.columns), titles


def split_title(title: str) -> tuple[str, str]:
    """A column's name, and what follows it in brackets or after a comma."""
    match = _TITLE.fullmatch(title)
    return (match["name"], (match["a"] or match["b"] or match["c"] or "").strip()) if match else (title, "")


def _by_alias(title: str, aliases: Mapping[str, str]) -> str:
    """With the name of the given that claims it, and the unit that it has."""
    name, unit = split_title(title)
    if not (alias := title and (given_named(title, list(aliases)) or given_named(name, list(aliases)))):
        return title
    return f"{aliases[alias]} [{unit}]" if is_familiar_unit(unit) else aliases[alias]


def _one_title(above: str, below: str, names: list[str]) -> str:
    if below.startswith("#"):
        return below
    unit = below.strip("[]()-–—")
    if not unit or below == above:
        return above
    if not _given_titled(above.rstrip(","), names):
        return below if not above or _given_titled(below, names) else above
    # Two different units make a title that is refused.
    return above if re.search(rf"[\[(,] ?{re.escape(unit)}[\])]?$", above) else f"{above.rstrip(',')} [{unit}]"


def _given_titled(title: str, names: list[str]) -> str | None:
    return given_named(split_title(title)[0], names)


def _data_rows(header: Header, key: str) -> list[int]:
    sheet, rows = header.sheet, header.body()
    if rows:
        texts = list(filter(None, _texts(sheet, rows[0])))
        label = label_of(header, rows[0], key)
        # `1 2 3` may be the first variant. It numbers the columns if a later row has its label.
        is_numbering = len(texts) > 2 and texts == [str(number + 1) for number in range(len(texts))]
        if is_numbering and any(label_of(header, row, key) == label for row in rows[1:]):
            return rows[1:]
    return rows


def label_of(header: Header, row: int, key: str) -> str:
    cell = header.sheet.cell(row, header.columns[key])
    # Variant 1 keeps its name when it is shown as 01.
    text = cell_text(float(cell) if isinstance(cell, Formatted) and cell.shown.isdigit() else cell)
    return re.sub(r"^(\d+)[.,]0*$", r"\1", text)


def _header(start: Header, titles: list[str], names: list[str], spare: bool) -> tuple[Header, dict[str, str]]:
    columns, units = dict(start.columns), {}
    hidden = start.sheet.hidden_columns
    for column, title in sorted(enumerate(titles), key=lambda each: each[0] in hidden):
        if not title or column in columns.values() or title.startswith(("#", "№")):
            continue
        place = start.sheet.place(start.row, column)
        name = _given_titled(title, names)
        # A table of profiles has both Ix and ix.
        if spare and name != title and name in titles:
            continue
        if column in hidden and (name is None or name in columns):
            continue
        if name:
            if name in columns:
                raise EpuraError(msg("{place}: {name} has two columns. Delete one.", place=place, name=name))
            columns[name], units[name] = column, split_title(title)[1]
        elif not spare and not _COMMENT.fullmatch(header_key(title)):
            # Passing over a misspelt column would quietly deal the given's default instead.
            raise EpuraError(
                msg(
                    "{place}: the column '{title}' is no given of this problem. {suggestion} To keep it as a comment, "
                    "start its title with #.",
                    place=place,
                    title=title,
                    suggestion=suggestion(title.split()[0], names),
                )
            )
    return Header(start.sheet, start.row, columns), units


def given_named(title: str, names: list[str]) -> str | None:
    title = title if header_key(title) in map(header_key, names) else title.translate(_AS_LATIN)
    fits = [name for name in names if name == title] or [n for n in names if header_key(n) == header_key(title)]
    return fits[0] if len(fits) == 1 else None
