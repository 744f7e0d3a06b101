"""Which rows of a sheet are students, and which are headings, totals and signatures."""

import re
from dataclasses import dataclass, field, replace
from itertools import pairwise

from epura.messages import msg
from epura.tabular.headers import Header, header_key
from epura.variants.class_list import wording
from epura.variants.class_list.header import NAME_PARTS, is_title, list_header, titled

ID_COLUMNS = ("id", "made_up", "username", "canvas", "email")
"""The first of them that is filled gives the ids."""

_NUMBERING = ("no", "n", "nr", "номер", "noзп", "noпп", "nзп", "nпп", "зп", "пп", "nono", "nonoпп", "порядковийномер")
_CANVAS_POINTS = ("pointspossible", "можливібали", "возможныебаллы")
_TEST_STUDENT = ({"test", "student"}, {"тестовий", "студент"}, {"тестовый", "студент"})


@dataclass(frozen=True)
class Line:
    header: Header
    row: int
    heading: str
    """The group that the nearest heading above it names."""


@dataclass
class Listing:
    lines: list[Line] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def name_in(header: Header, row: int) -> str:
    columns = header.columns
    if "name" in columns and ("last_name" not in columns or "first_name" in columns):
        return header.text(row, "name")
    parts = sorted(columns.keys() & NAME_PARTS, key=columns.__getitem__)
    return " ".join(filter(None, (header.text(row, part) for part in parts)))


def students_under(header: Header) -> Listing:
    sheet, listing = header.sheet, Listing()
    header = _with_canvas_id(header)
    heading = next(filter(None, (_title_group(header, row) for row in reversed(range(header.row)))), "")
    numbers, is_closed, hidden = _numbering(header), False, []
    others = ""
    for row in range(header.row + 1, len(sheet.rows)):
        cells = _cells(header, row)
        if row <= header.row or not cells or _is_filler(header, row):
            continue
        if _is_header_again(header, row):
            header = _with_canvas_id(list_header(sheet, row) or header)
            numbers, is_closed = _numbering(header), False
            continue
        is_listed = _is_listed(header, row, numbers)
        if not is_listed and len(cells) == 1 and _heads_other_people(*cells.values()):
            others = " ".join(cells.values())
        elif not is_listed and _is_footer(header, row, numbers):
            is_closed = True
        elif not is_listed and (group := _heading(header, row)):
            heading, is_closed, others = group, False, ""
        elif others and is_listed:
            left_out = msg(
                "{name} stands under '{heading}', and was left out.", name=name_in(header, row), heading=others
            )
            listing.notes.append(left_out)
        elif not any(header.text(row, column) for column in header.columns):
            continue
        elif is_closed and name_in(header, row) and not any(map(str.isalpha, name_in(header, row))):
            continue  # An examination sheet ends with a table of grades.
        elif not is_listed and _is_remark(header, row, numbers, is_closed):
            listing.notes.append(
                msg(
                    "'{text}' in {place} was not taken for a student. If it is one, fill the row in like the others.",
                    text=" ".join(cells.values())[:80],
                    place=sheet.place(row, min(cells)),
                )
            )
        elif row in sheet.hidden_rows:
            hidden.append(row)
        else:
            listing.lines.append(Line(header, row, heading))
            is_closed = False
    listing.notes += sheet.passed_over(hidden)
    listing.lines = _with_groups_carried_down(listing.lines, numbers)
    return listing


def _with_groups_carried_down(lines: list[Line], numbers: int | None) -> list[Line]:
    """A group may be written only beside its first student, where the numbering starts again."""
    named = [line for line in lines if line.header.text(line.row, "group")]
    if not named or any(line.header.sheet.text(line.row, numbers).strip("().") != "1" for line in named):
        return lines
    carried, group = [], ""
    for line in lines:
        group = line.header.text(line.row, "group") or group
        carried.append(replace(line, heading=group or line.heading))
    return carried


def _heads_other_people(text: str) -> bool:
    return (
        text.endswith(":")
        and len(text.split()) <= 3
        and wording.lists_other_people(text)
        and not wording.is_footer(text)
    )


def _cells(header: Header, row: int) -> dict[int, str]:
    """The row's own texts, by column."""
    sheet = header.sheet
    own = (column for column, cell in enumerate(sheet.rows[row]) if cell != "" and (row, column) not in sheet.merged)
    return {column: sheet.text(row, column) for column in own}


def _with_canvas_id(header: Header) -> Header:
    """Canvas's `ID` is its own number, which only stands in for an id that the export lacks."""
    column = titled(header, "id")
    has_points = any(header_key(header.sheet.text(row, 0)) in _CANVAS_POINTS for row in header.body()[:3])
    is_export = has_points or titled(header, "sisuserid") is not None
    if column is None or not (is_export or titled(header, "sisloginid") is not None):
        return header
    columns = {name: at for name, at in header.columns.items() if at != column or not is_export}
    return replace(header, columns=columns | {"canvas": column})


def _is_filler(header: Header, row: int) -> bool:
    """A row that numbers the columns, that only continues a merged student, or that Canvas adds."""
    name, cells = name_in(header, row), _cells(header, row)
    if name and len(cells) > 1 and all(map(wording.is_number, cells.values())):
        return all(int(a.strip("().")) < int(b.strip("().")) for a, b in pairwise(cells.values()))
    if name and not any(column in cells for what, column in header.columns.items() if what != "group"):
        return True
    if "canvas" not in header.columns:
        return False
    return not name or header_key(name) in _CANVAS_POINTS or set(re.findall(r"\w+", name.casefold())) in _TEST_STUDENT


def _is_header_again(header: Header, row: int) -> bool:
    texts = [text for column in header.columns if (text := header.text(row, column))]
    if re.search(r"\d", header.text(row, "id")):
        return False
    if texts and all(map(is_title, texts)):
        return len(texts) > 1 or bool(name_in(header, row))
    # The next group's columns may stand in another order.
    titles = [text for text in _cells(header, row).values() if is_title(text) or header_key(text) in _NUMBERING]
    return len(titles) > 1 and list_header(header.sheet, row) is not None


def _numbering(header: Header) -> int | None:
    """The column that counts the students."""
    first_name = min(column for what, column in header.columns.items() if what in NAME_PARTS)
    rows = [
        row for row in range(header.row + 1, len(header.sheet.rows))[:10] if wording.could_be_name(name_in(header, row))
    ]
    for column in (titled(header, *_NUMBERING), *range(first_name)):
        is_free = column not in header.columns.values()
        if is_free and any(wording.is_number(header.sheet.text(row, column)) for row in rows):
            return column
    return None


def _is_listed(header: Header, row: int, numbers: int | None) -> bool:
    """Whether a name has a number or an id beside it, and so is a student's whatever it says."""
    name = name_in(header, row)
    if not any(map(str.isalpha, name)) or wording.group_alone(" ".join(_cells(header, row).values())):
        return False
    if wording.is_number(header.sheet.text(row, numbers)):
        return True
    ids = [text for column in ID_COLUMNS if (text := header.text(row, column))]
    if " " in name and any(re.fullmatch(r"[a-z][a-z.]+", text) for text in ids):
        return True
    # A count, a date or a signatory may stand in the column of ids.
    if wording.is_footer(name) and not wording.is_plain_name(name):
        return any(re.search(r"@|\d{4}|[^\W\d]\d", text) and not re.search(r" |\d\.\d", text) for text in ids)
    return any(re.search(r"[\d@]", text) and " " not in text for text in ids)


def _is_footer(header: Header, row: int, numbers: int | None) -> bool:
    cells = _cells(header, row)
    first, name = cells[min(cells)], name_in(header, row)
    if not wording.is_footer(first):
        return False
    if name.startswith(first):
        return not wording.is_plain_name(name)
    # `dean` may be a user name.
    return not (first.isascii() and first.islower() and wording.could_be_name(name) and numbers is None)


def _title_group(header: Header, row: int) -> str:
    cells = list(_cells(header, row).values())
    # Not the upper row of the header, nor `Група` with the next field's label.
    if len(cells) > 1 and sum(map(is_title, cells)) > 1:
        return ""
    pairs = (f"{label} {value}" for label, value in pairwise(cells) if re.search(r"\d|^.$", value))
    if len(cells) == 1 and wording.is_group_code(cells[0]):
        return cells[0]
    return next(filter(None, map(wording.group_in_title, [*cells, *pairs])), "")


def _heading(header: Header, row: int) -> str:
    cells = _cells(header, row)
    text = " ".join(cells.values())
    if group := wording.group_alone(text):
        return group
    if list(cells) == [header.columns.get("group")]:
        return text
    is_an_id = any(header.text(row, column) for column in ID_COLUMNS) and not _is_banner(header, row)
    if len(cells) == 1 and wording.is_group_code(text):
        return "" if is_an_id else text
    return _title_group(header, row) if len(cells) == 1 or not name_in(header, row) else ""


def _is_banner(header: Header, row: int) -> bool:
    """Whether one cell is merged across several of the header's columns."""
    sheet, cells = header.sheet, _cells(header, row)
    titles = (column for column, title in enumerate(sheet.rows[header.row]) if title != "")
    return len(cells) == 1 and sum(sheet.origin(row, column) == (row, min(cells)) for column in titles) > 1


def _is_remark(header: Header, row: int, numbers: int | None, is_closed: bool) -> bool:
    """A row that is not surely a student's, and is no student with a cell left empty either."""
    name, ids = name_in(header, row), [text for column in ID_COLUMNS if (text := header.text(row, column))]
    if _is_banner(header, row) or ("canvas" in header.columns and not header.text(row, "canvas")):
        return True
    if not name:
        return is_closed or any(text.count(" ") > 1 for text in ids)
    if ids:
        return False
    if is_closed and (numbers is not None or not wording.is_plain_name(name)):
        return True
    if numbers is not None:
        return not wording.could_be_name(name) or sum(word[0].isupper() for word in name.split()) < 2
    return not any(map(str.isalpha, name)) or wording.is_sentence(name)
