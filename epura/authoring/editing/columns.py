"""Matching the columns of a variant table to givens."""

import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from epura.authoring.editing.changes import Changes, free_name
from epura.authoring.editing.kinds import GIVENS, kind_of
from epura.authoring.editing.toml_text import Content, value_at
from epura.authoring.outside_files import own_file
from epura.authoring.problem_file import check_name
from epura.errors import EpuraError
from epura.problem.givens import Given
from epura.problem.units import unit
from epura.tabular.reader import read_file
from epura.tabular.sheet import DASHES
from epura.variants.table_body import Column, columns_of, given_named, split_title

SCHEME = "scheme"
_ABOUT_A_SCHEME = re.compile(r"\b(схем|рис|мал[юу]|scheme|picture|fig)", re.IGNORECASE)
_SYMBOL = re.compile(r"\[?([A-Za-z]\w{0,2}|[A-Za-z]+_\w+|[α-ωΑ-Ω]\w{0,3}|[^\W\d]\d?)\]?")
_GREEK = dict(
    zip(
        "αβγδεηθλμνρστφψω",
        "alpha beta gamma delta epsilon eta theta lam mu nu rho sigma tau phi psi omega".split(),  # noqa: SIM905
        strict=True,
    )
)
_AS_A_NAME = str.maketrans(
    {**dict(zip("АВСЕНКМОРТХаеосрх₀₁₂₃₄₅₆₇₈₉", "ABCEHKMOPTXaeocpx0123456789", strict=True)), **_GREEK}
)


def table_columns(content: Content, folder: Path, names: Sequence[str]) -> list[Column]:
    """`folder` is the problem's, and `names` are its givens. A table that cannot be read has none."""
    variants = content.get("variants", {})
    titles = {name: value_at(content, ("given", name, "column")) for name in names}
    givens = [Given(name, column=str(title) if title else None) for name, title in titles.items()]
    ignored = [*map(str, variants.get("ignore", [])), *answer_columns(content)]
    with suppress(EpuraError):
        if isinstance(file := variants.get("table"), str):
            # A cipher can only be written once its columns have their givens.
            sheets, keys = read_file(own_file(folder, file)), ["variant"] * (not variants.get("cipher")) + ["digit"]
            return next(filter(None, (columns_of(sheets, key, givens, ignored) for key in keys)), [])
    return []


def answer_columns(content: Content) -> list[str]:
    return [str(step["column"]) for step in content.get("step", []) if step.get("column")]


def is_among(column: Column, titles: Sequence[str]) -> bool:
    return any(given_named(title, list(titles)) for title in (column.title, split_title(column.title)[0]))


def is_about_a_scheme(title: str) -> bool:
    return bool(_ABOUT_A_SCHEME.search(title))


def match_column(changes: Changes, column: Column, given: str | None) -> None:
    """With no given, the column is passed over."""
    if column.given and column.given != given:
        changes.put(("given", column.given, "column"), None)
    _pass_over(changes, column, given is None)
    if given is None:
        return
    entry = value_at(changes.content, ("given", given)) or {}
    if kind_of(entry, GIVENS) != "table":
        changes.choose_kind(("given", given), "table")
    if column.given != given:
        changes.put(("given", given, "column"), column.title)
    if not (changes.is_based or entry.get("unit")) and _is_a_unit(column.unit):
        changes.put(("given", given, "unit"), column.unit)


def _pass_over(changes: Changes, column: Column, is_ignored: bool) -> None:
    listed = value_at(changes.content, ("variants", "ignore")) or []
    ignored = [title for title in listed if not is_among(column, [str(title)])] + [column.title] * is_ignored
    changes.put(("variants", "ignore"), ignored or None)


def _name_and_label(column: Column, taken: Sequence[str]) -> tuple[str, str]:
    words = split_title(column.title)[0].split() if column.unit else column.title.split()
    symbols = [found for word in reversed(words) if (found := _SYMBOL.fullmatch(word))]
    is_scheme = is_about_a_scheme(column.title)
    name = SCHEME if is_scheme else (symbols[0][1] if symbols else "".join(words[:1])).translate(_AS_A_NAME)
    try:
        check_name(name)
    except EpuraError:
        name = "x"
    label = " ".join(word for word in words if not (symbols and word == symbols[0][0])) or column.common_title
    return free_name(name, taken), label


def add_answer_for(changes: Changes, column: Column) -> None:
    """A question whose key is in the column. It takes the place of a given that was made of it, and of a blank step."""
    if column.given and value_at(changes.content, ("given", column.given)) is not None:
        changes.remove(("given", column.given))
    _pass_over(changes, column, False)
    steps = changes.content.get("step", [])
    if steps and not any(value for key, value in steps[-1].items() if key != "name"):
        changes.remove(("step", len(steps) - 1))
    name, label = _name_and_label(column, changes.names())
    step = {"name": name, "column": column.title, "ask": label or split_title(column.title)[0]}
    changes.put(("step",), [*changes.content.get("step", []), step])
    give_answers_their_unit(changes, column)


def give_answers_their_unit(changes: Changes, column: Column) -> None:
    for index, step in enumerate(changes.content.get("step", [])):
        if step.get("column") and is_among(column, [str(step["column"])]) and _is_a_unit(column.unit):
            changes.put(("step", index, "unit"), step.get("unit") or column.unit)


def add_given_for(changes: Changes, column: Column) -> None:
    """`Сила F, кН` makes the given F, in kN, labelled Сила."""
    (name, label), is_scheme = _name_and_label(column, changes.names()), is_about_a_scheme(column.title)
    cells = [cell for cell in column.cells if cell not in ("", *DASHES)]
    is_text = not column.unit and 2 * sum(not re.match(r"[-−+]?[\d.,]+$", cell) for cell in cells) > len(cells)
    entry: Content = {"listed": False} if is_scheme else {"label": label} if label and label != name else {}
    changes.put(("given", name), entry | ({"text": True} if is_text else {}))
    is_named_so = given_named(split_title(column.title)[0], [name]) and not column.given
    match_column(changes, column._replace(given=name) if is_named_so else column, name)


def mark_gaps(changes: Changes, columns: Sequence[Column]) -> None:
    """A column that is blank for whole schemes belongs to the others alone, and its given gets that condition."""
    scheme = next((each for each in columns if each.given and is_about_a_scheme(each.title)), None)
    for column in columns if scheme and not changes.is_based else ():
        assert scheme
        pairs = [(value, cell not in ("", *DASHES)) for value, cell in zip(scheme.cells, column.cells, strict=True)]
        having, lacking = ({value: None for value, has in pairs if has == wanted} for wanted in (True, False))
        place = ("given", column.given or "", "when")
        if column.given and having and lacking and not having.keys() & lacking and not value_at(changes.content, place):
            is_text = value_at(changes.content, ("given", scheme.given or "", "text"))
            values = ", ".join(f'"{value}"' if is_text else value for value in having)
            changes.put(place, f"{scheme.given} in [{values}]")


def _is_a_unit(text: str) -> bool:
    with suppress(EpuraError):
        return bool(text and unit(text))
    return False
