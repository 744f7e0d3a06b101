"""One class from a workbook's sheets: a sheet for each group, and perhaps a summary that repeats them."""

import re
from collections import Counter
from collections.abc import Sequence

from epura.messages import at, msg, sentences
from epura.tabular.headers import HEADER_ROWS, named_columns
from epura.tabular.sheet import Sheet, UnreadableFileError
from epura.variants.class_list import wording
from epura.variants.class_list.header import first_header
from epura.variants.class_list.people import Page, Person, read_page, shared_id


def read_class(sheets: Sequence[Sheet]) -> tuple[list[Person], list[str]]:
    """The students, and what the instructor should know about the reading."""
    notes = [note for sheet in sheets for note in sheet.notes]
    pages = _pages(sheets, notes)
    _name_groups(pages)
    people: list[Person] = []
    taken: list[Page] = []
    for page in pages:
        if _is_named_for_a_group(page) and _ids_count_rows(page) and any(map(_ids_count_rows, taken)):
            for person in page.people:
                person.id = ""
        try:
            people += _newcomers(page, taken)
        except UnreadableFileError as error:
            notes.append(_not_read(page.sheet, error))
        else:
            taken.append(page)
            notes += page.notes
    if not people:
        raise UnreadableFileError(sentences(msg("It lists no students. Add a row with a name for each."), *notes))
    return people, notes


def _pages(sheets: Sequence[Sheet], notes: list[str]) -> list[Page]:
    """Those with ids come first. A hidden sheet is read only if no other has a list."""
    found = [(sheet, page) for sheet in sheets if (page := _page(sheet))]
    if not found:
        advice = msg(
            "No row names the columns. Put 'name' above the list; 'id', 'group', 'email' and 'variant' are optional."
        )
        raise UnreadableFileError(sentences(advice, *notes))
    for sheet in sheets:
        if not sheet.is_hidden and all(sheet is not other for other, _ in found) and _has_names(sheet):
            notes.append(_not_read(sheet, msg("No row names its columns. Put 'name' above the names.")))
    is_any_shown = any(not sheet.is_hidden for sheet, _ in found)
    pages: list[Page] = []
    for sheet, page in sorted(found, key=lambda each: not _has_id_column(each[0])):
        if sheet.is_hidden and is_any_shown:
            notes.append(_not_read(sheet, msg("It is hidden.")))
        elif wording.lists_other_people(sheet.name) and any(other.people for other in pages):
            notes.append(_not_read(sheet, msg("Its name says that these are not the class. If they are, rename it.")))
        elif isinstance(page, Page):
            pages.append(page)
            if sheet.is_hidden:
                notes.append(msg("Sheet '{sheet}' is hidden, but was read: no other has a list.", sheet=sheet.name))
        elif any(other.has_ids for other in pages):
            # A draft on a further sheet does not stop a course whose own list is sound.
            notes.append(_not_read(sheet, page))
        else:
            raise UnreadableFileError(at(sheet.name, page)) if len(found) > 1 else page
    return pages


def _has_names(sheet: Sheet) -> bool:
    names = sum(isinstance(cell, str) and wording.is_plain_name(cell) for row in sheet.rows[:60] for cell in row)
    return names >= (1 if wording.is_group_code(sheet.name) else 3)


def _has_id_column(sheet: Sheet) -> bool:
    rows = range(min(len(sheet.rows), HEADER_ROWS))
    return any(named_columns(sheet, row, ("id", "username", "email")) for row in rows)


def _page(sheet: Sheet) -> Page | UnreadableFileError | None:
    try:
        header = first_header(sheet)
        return read_page(header) if header else None
    except UnreadableFileError as error:
        return error


def _not_read(sheet: Sheet, cause: object) -> str:
    return msg("The people on sheet '{sheet}' were left out. {cause}", sheet=sheet.name, cause=cause)


def _ids_count_rows(page: Page) -> bool:
    return page.has_ids and all(person.id == str(number) for number, person in enumerate(page.people, 1))


def _name_groups(pages: list[Page]) -> None:
    """A group column outranks a heading, and a heading the sheet's name, unless it came with a copied sheet."""
    titles = Counter(heading for page in pages for heading in {person.heading for person in page.people})
    for page in pages:
        name = page.sheet.name
        is_a_group = _is_named_for_a_group(page) or (len(pages) > 1 and not _is_summary(page, pages))
        own = name if is_a_group and not page.has_group_column and not wording.is_default_sheet(name) else ""
        has_one_title = len({person.heading for person in page.people}) == 1
        for person in page.people:
            is_copied = has_one_title and titles[person.heading] > 1 and _is_named_for_a_group(page)
            person.group = person.group or (own if is_copied else "") or person.heading or own


def _is_named_for_a_group(page: Page) -> bool:
    return wording.is_group_code(page.sheet.name) or bool(wording.group_alone(page.sheet.name))


def _is_summary(page: Page, pages: list[Page]) -> bool:
    repeated = (other for other in pages if other is not page and _repeat(page, other))
    return wording.is_summary_sheet(page.sheet.name) or any(len(other.people) <= len(page.people) for other in repeated)


def _repeat(one: Page, other: Page) -> bool:
    """Whether two sheets list the same people, and do not merely have namesakes."""
    if _is_named_for_a_group(one) and _is_named_for_a_group(other):
        return False
    shared = Counter(map(_initials, one.people)) & Counter(map(_initials, other.people))
    is_summary = any(wording.is_summary_sheet(page.sheet.name) for page in (one, other))
    return 2 * shared.total() > (0 if is_summary else min(len(one.people), len(other.people)))


def _words(person: Person) -> list[str]:
    return re.findall(r"\w+", re.sub("['’ʼ`]", "", person.name.casefold()))


def _initials(person: Person) -> str:
    """The same for `Коваль Андрій Петрович` and `Коваль А. П.`."""
    words = _words(person)
    return " ".join([*words[:1], *(word[0] for word in words[1:2])])


def _may_be_one(one: Person, other: Person) -> bool:
    pairs = zip(_words(one), _words(other), strict=False)
    return all(a == b or (min(len(a), len(b)) == 1 and a[0] == b[0]) for a, b in pairs)


def _newcomers(page: Page, earlier: list[Page]) -> list[Person]:
    """Those whom no earlier sheet has. The others only add what that sheet lacks."""
    known = [person for other in earlier for person in other.people]
    by_id = {person.id.casefold(): person for person in known if person.id}
    by_name: dict[str, list[Person]] = {}
    for person in (person for other in earlier if _repeat(page, other) for person in other.people):
        by_name.setdefault(_initials(person), []).append(person)
    newcomers, twins = [], []
    for person in page.people:
        namesakes = by_name.get(_initials(person), [])
        if twin := by_id.get(person.id.casefold()):
            if not (_may_be_one(person, twin) or sorted(_words(person)) == sorted(_words(twin))):
                raise shared_id(person, twin.place)
        elif fits := [other for other in namesakes if _may_be_one(person, other) and not _have_two_ids(person, other)]:
            twin = min(fits, key=lambda other: (other.group != person.group, bool(other.group)))
            namesakes.remove(twin)
        if twin:
            twins.append((twin, person))
        else:
            newcomers.append(person)
    is_a_group = _is_named_for_a_group(page) or page.has_group_column or any(person.heading for person in page.people)
    if newcomers and by_id and not (page.has_ids or is_a_group):
        raise UnreadableFileError(
            msg("It has no ids, unlike the other sheets. If it is a group, name it after the group.")
        )
    for twin, person in twins:
        if twin.group and person.group not in ("", twin.group) and _is_named_for_a_group(page):
            page.notes.append(
                msg(
                    "{name} stands in {first} and in {place}, and was put in the group {group}.",
                    name=twin.name,
                    first=twin.place,
                    place=person.place,
                    group=twin.group,
                )
            )
        twin.name = twin.name if twin.id else max(twin.name, person.name, key=len)
        twin.group, twin.email = twin.group or person.group, twin.email or person.email
    page.people = newcomers
    return newcomers


def _have_two_ids(one: Person, other: Person) -> bool:
    """An email on one sheet and a number on another may be the same person's."""
    return bool(one.id and other.id) and (one.id == one.email) == (other.id == other.email)
