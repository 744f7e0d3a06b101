"""The people on one sheet, with their ids."""

import re
from dataclasses import dataclass
from datetime import datetime

from epura.messages import msg
from epura.tabular.headers import Header
from epura.tabular.sheet import Fault, Formatted, Sheet, UnreadableFileError, cell_text
from epura.variants.class_list.header import titled
from epura.variants.class_list.rows import ID_COLUMNS, Line, name_in, students_under

MADE_UP = "made_up"
"""Stands among the accounts of a student whose list has no id for them."""
_LONGEST_CELL = 200


@dataclass(eq=False)
class Person:
    id: str
    name: str
    group: str
    heading: str
    email: str
    variant: str
    accounts: dict[str, str]
    aliases: list[str]
    place: str


@dataclass
class Page:
    sheet: Sheet
    people: list[Person]
    has_group_column: bool
    notes: list[str]

    @property
    def has_ids(self) -> bool:
        return any(person.id for person in self.people)


def read_page(header: Header) -> Page:
    listing = students_under(header)
    # A platform's export often leaves its id column empty for everyone.
    filled = (column for column in ID_COLUMNS if any(_text(line, column) for line in listing.lines))
    id_column = next(filled, "id")
    is_required = id_column == "id" and any(_text(line, "id") for line in listing.lines)
    people = [_person(line, id_column, is_required) for line in listing.lines]
    places: dict[str, str] = {}
    for person in people:
        # Ids that differ only in case would share a folder on Windows and macOS.
        if person.id and (first := places.setdefault(person.id.casefold(), person.place)) != person.place:
            raise shared_id(person, first)
    titles = {column: header.sheet.text(header.row, column) for column in header.columns.values()}
    notes = listing.notes + header.sheet.read_though_hidden(titles)
    return Page(header.sheet, people, "group" in header.columns, notes)


def shared_id(person: Person, first: str) -> UnreadableFileError:
    return UnreadableFileError(
        msg(
            "The id '{id}' stands in {first} and in {place}. Give each their own.",
            id=person.id,
            first=first,
            place=person.place,
        )
    )


def _text(line: Line, column: str) -> str:
    """A dash stands for nothing."""
    text = line.header.text(line.row, column)
    return text if text.strip("-–—") else ""


def _person(line: Line, id_column: str, is_required: bool) -> Person:
    header, row = line.header, line.row
    _check_cells(header, row, id_column)
    made_up = "" if header.text(row, "id") else header.text(row, "made_up")
    identifier, name = made_up or _text(line, id_column), name_in(header, row)
    place = header.sheet.place(row, header.columns.get(id_column, min(header.columns.values())))
    if not name:
        raise UnreadableFileError(msg("Row {row} has no name. Fill it in, or delete the row.", row=row + 1))
    if is_required and not identifier:
        raise UnreadableFileError(
            msg("Row {row} has no id in {place}. Fill it in, or delete the row.", row=row + 1, place=place)
        )
    accounts = {
        "username": header.text(row, "username").lstrip("#"),
        "canvas": header.text(row, "canvas") or header.text(row, "canvas_account"),
        MADE_UP: made_up,
    }
    # Brightspace puts # before its ids.
    identifier = identifier.removeprefix("#") or identifier
    stored = header.sheet.cell(row, header.columns.get(id_column))
    aliases = [
        cell_text(float(stored)) if isinstance(stored, Formatted) else "",
        header.sheet.text(row, titled(header, "ідентифікатор", "идентификатор")),
        *accounts.values(),
        _text(line, "email"),
    ]
    return Person(
        identifier,
        name if identifier else re.sub(r"^\d{1,3}[.)] ?(?=\w)", "", name),
        header.text(row, "group"),
        line.heading,
        _text(line, "email"),
        _text(line, "variant"),
        {platform: account for platform, account in accounts.items() if account},
        [alias for alias in aliases if alias not in ("", identifier)],
        place,
    )


def _check_cells(header: Header, row: int, id_column: str) -> None:
    sheet = header.sheet
    if header.overflows(row):
        raise UnreadableFileError(
            msg("Row {row} has more cells than the header. Put quotes round a name with a comma.", row=row + 1)
        )
    for column in header.columns.values():
        if len(sheet.text(row, column)) > _LONGEST_CELL:
            raise UnreadableFileError(
                msg(
                    "{place} has over {limit} characters. Shorten it.",
                    place=sheet.place(row, column),
                    limit=_LONGEST_CELL,
                )
            )
    cell, identifier = sheet.cell(row, header.columns.get(id_column)), header.text(row, id_column)
    if isinstance(cell, datetime | Fault) or re.fullmatch(r"\d([.,]\d+)?[Ee]\+\d+", identifier):
        raise UnreadableFileError(
            msg(
                "The spreadsheet turned the id in {place} into '{identifier}'. Format the column as text and type it "
                "again.",
                place=header.place(row, id_column),
                identifier=identifier,
            )
        )
