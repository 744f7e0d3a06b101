"""What each control of the form does to a draft."""

import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from epura.authoring.catalog import find_problem
from epura.authoring.editing import columns
from epura.authoring.editing.changes import Changes, has_usual_shape
from epura.authoring.editing.notation import Notation
from epura.authoring.editing.outline import Outline, library_wording
from epura.authoring.editing.toml_text import Content, Place, content_of, value_at
from epura.course.drafting import pictures
from epura.course.drafting.drafts import Draft
from epura.errors import EpuraError
from epura.messages import at, msg
from epura.tabular.reader import read_sheets
from epura.variants.table_body import Column

NEW_GIVEN, NO_GIVEN, ANSWERS = "+", "-", "="
"""What a column may be matched to, besides a given."""


class Edit(NamedTuple):
    action: str
    place: Place
    value: str = ""


def outline_of(draft: Draft, notation: Notation) -> Outline | None:
    """None if only its text can be shown."""
    if (content := content_of(draft.text)) is not None and has_usual_shape(content):
        with suppress(EpuraError):
            base = find_problem(str(content["based_on"]), None) if "based_on" in content else None
            return Outline(content, notation, base)
    return None


def apply_edit(draft: Draft, edit: Edit, notation: Notation, files: Mapping[str, bytes]) -> None:
    """`files` are uploads, by their names."""
    action, place, value = edit
    if action == "text":
        draft.text = value
        return
    changes, outline = Changes(draft.text, notation), outline_of(draft, notation)
    givens = outline.given_names() if outline else []
    match action:
        case "type":
            changes.type_in(place, value)
            if (place[0], place[-1]) == ("step", "column"):
                for column in columns.table_columns(changes.content, draft.path.parent, givens):
                    columns.give_answers_their_unit(changes, column)
        case "flag":
            changes.put(place, {"true": True, "false": False}.get(value))
        case "clear":
            changes.put(place, None)
        case "kind":
            changes.choose_kind(place, value)
        case "rename":
            changes.rename(place, value.strip())
        case "move":
            changes.move(place, int(value))
        case "remove":
            changes.remove(place)
        case "add" if outline and outline.base:
            _add_to_library_problem(changes, outline, place, value, notation.language)
        case "add":
            changes.add(place)
        case "pictures":
            pictures.add_pictures(draft, changes, place, files, givens)
            _match_scheme(draft, changes, givens)
        case "pick":
            pictures.pick_by(changes, place, value)
        case "relabel":
            pictures.relabel(draft, changes, place[:-1], str(place[-1]), value.strip())
        case "inline":
            ending, checked = pictures.for_tex(files)
            marks = (rf"\PICTURE{{{draft.add_file(f'small{ending}', content)}}}" for content in checked.values())
            changes.type_in(place, " ".join([notation.shown("words", value_at(changes.content, place)), *marks]))
        case "table":
            _add_table(draft, changes, place, files)
            _match_scheme(draft, changes, givens)
            _settle_columns(draft, changes, givens)
        case "column":
            _match_columns(draft, changes, givens, place[2:], value)
    draft.text = changes.text()


def _add_to_library_problem(changes: Changes, outline: Outline, place: Place, name: str, language: str) -> None:
    """The library's own conventions and tables are copied, to be changed."""
    assert outline.base
    if place == ("table",):
        changes.put(("table", name), {"columns": [], "rows": []})
    elif "conventions" in changes.content or not outline.base.conventions:
        changes.add(place)
    else:
        changes.put(place, [library_wording(each, language) for each in outline.base.conventions])


def _add_table(draft: Draft, changes: Changes, place: Place, files: Mapping[str, bytes]) -> None:
    name, content = next(iter(files.items()))
    try:
        read_sheets(content)
    except EpuraError as error:
        raise EpuraError(at(name, error)) from error
    stem = "-".join(re.findall(r"[^\W_]+", Path(name).stem))[:40] or "table"
    ending = suffix if re.fullmatch(r"\.\w{3,4}", suffix := Path(name).suffix.lower()) else ".csv"
    changes.put(place, draft.add_file(stem + ending, content))
    for key in ("columns", "rows") if place[0] == "table" else ():
        changes.put((*place[:-1], key), None)


def _match_scheme(draft: Draft, changes: Changes, givens: list[str]) -> None:
    """Pictures make the given `scheme`. Left to itself it would deal them without regard to the table's column."""
    if value_at(changes.content, ("given", columns.SCHEME, "choices")):
        found = columns.table_columns(changes.content, draft.path.parent, list({*givens, columns.SCHEME}))
        waiting = [each for each in found if each.given == columns.SCHEME] or unmatched(found, changes.content)
        if column := next((each for each in waiting if columns.is_about_a_scheme(each.title)), None):
            columns.match_column(changes, column, columns.SCHEME)


def _settle_columns(draft: Draft, changes: Changes, givens: list[str]) -> None:
    """A given that has a column takes its values from there."""
    found = columns.table_columns(changes.content, draft.path.parent, givens)
    for column in found:
        if column.given:
            columns.match_column(changes, column, column.given)
    columns.mark_gaps(changes, found)


def unmatched(found: list[Column], content: Content) -> list[Column]:
    """Those that nobody has said anything about. The reader passes over `№ схеми`, but it is hardly meant to."""
    settled = [*(value_at(content, ("variants", "ignore")) or []), *columns.answer_columns(content)]
    return [
        column
        for column in found
        if not (column.given or columns.is_among(column, [*map(str, settled)]))
        and (not column.is_passed_over or columns.is_about_a_scheme(column.title))
    ]


def _match_columns(draft: Draft, changes: Changes, givens: list[str], title: Place, given: str) -> None:
    """With no title, each column that is not matched yet."""
    found = columns.table_columns(changes.content, draft.path.parent, givens)
    chosen = [column for column in found if (column.title,) == title] if title else unmatched(found, changes.content)
    if title and not chosen:
        raise EpuraError(msg("The table has no column '{title}' any more.", title=title[0]))
    for column in chosen:
        if given == NEW_GIVEN:
            columns.add_given_for(changes, column)
        elif given == ANSWERS:
            columns.add_answer_for(changes, column)
        else:
            columns.match_column(changes, column, None if given == NO_GIVEN else given)
    names = list(dict.fromkeys([*givens, *changes.content.get("given", {})]))
    columns.mark_gaps(changes, columns.table_columns(changes.content, draft.path.parent, names))
