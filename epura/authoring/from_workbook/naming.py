"""A name, a symbol, a label and a unit for each given, step and column."""

import keyword
import re
import unicodedata
from collections.abc import Collection, Iterable
from dataclasses import replace
from itertools import count

from epura.authoring.from_workbook.book import Book, NotCarriedError, Place
from epura.authoring.from_workbook.captions import GREEK_NAMES, Caption, customary_symbol, is_symbol, unit_in
from epura.authoring.from_workbook.model import Item, Model
from epura.authoring.from_workbook.parsing import Reference, parse
from epura.authoring.from_workbook.surroundings import Surroundings
from epura.problem.formula.functions import FUNCTIONS
from epura.problem.units import unit
from epura.tabular.sheet import Formatted

_AS_LATIN = str.maketrans("АВСЕНКМОРТХаеосрхуіІкпмт∆ϕ", "ABCEHKMOPTXaeocpxyiIknmtΔφ")
_BY_DIMENSION = {"N": "F", "m": "l", "m^2": "A", "Pa": "σ", "N*m": "M", "N/m": "q", "kg": "m", "s": "t", "W": "P"}
_BY_DIMENSION |= {"m^3": "V", "m^4": "I", "m/s": "v", "m/s^2": "a", "kg/m^3": "ρ", "rad": "α", "rad/s": "ω", "K": "t"}
_A_CHANGE = re.compile(
    r"(?i)^[Δ∆]|^d[t]\b|delta|differ|change|\b(rise|drop)|різниц|разн[оиі]|перепад|змін|измен|нагр[іе]в"
)
_A_TOTAL = re.compile(r"(?i)[Σ∑]$|total|sum\b|разом|в?усього|всього|сум+а|итого|всего")
_A_NUMBER = re.compile(r"(?i)номер|№")
_RESERVED = {"pi", "variant", "value", "IF", *FUNCTIONS}


def describe(
    model: Model, book: Book, around: Surroundings, in_lines: Collection[Place], direction: tuple[int, int]
) -> None:
    """`in_lines` are the cells of one variant, which take their captions from the heads of the table."""
    defined = _defined_names(book)
    for item in model.items.values():
        if item.is_helper or item.cells:
            continue
        place = item.place
        caption, which = (around.heading(place, direction), None) if place in in_lines else around.caption(place)
        if own := defined.get(place):
            item.name = _identifier(own)
            caption |= Caption(symbol=own) if is_symbol(own) else Caption(own.replace("_", " "))
        _apply(item, caption, book)
        item.is_repeated = which is not None and not _A_TOTAL.match(which)
        if which:
            item.label = f"{item.label} ({which})" if item.label else "" if which.isdigit() else which
            index = re.search(r"\b(\d{1,3}|[A-Z]{1,2})$|^\d{1,3}\b", which)
            item.symbol = f"{item.symbol or _customary(item)}_{index[0]}" if index else item.symbol
    for table in model.tables.values():
        for column in table.columns.values():
            if not column.is_helper:
                caption = around.heading(column.place, table.direction)
                _apply(column, caption | Caption(around.title_of(column.place, table.direction)), book)
        table.title = book.sheets[table.sheet].name


def _apply(item: Item, caption: Caption, book: Book) -> None:
    shown = book.values.get(item.place)
    if isinstance(shown, Formatted) and shown.unit == "%":
        caption, item.scale = replace(caption, unit="percent"), 100.0
    elif isinstance(shown, Formatted) and shown.amount == shown:
        caption = Caption(unit=unit_in(shown.unit)) | caption
    item.label, item.symbol = caption.label[:1].upper() + caption.label[1:], caption.symbol
    item.is_captioned = bool(caption.label or caption.symbol)
    if item.key.startswith("s") or (item.cells and isinstance(item.cells[0], str)):
        return
    item.unit, item.is_unit_known = caption.unit or "", caption.unit is not None
    if item.unit == "degC" and (_A_CHANGE.search(item.symbol) or _A_CHANGE.search(item.label)):
        item.unit = "delta_degC"
    elif len(unit(item.unit).powers) > 1:
        item.unit = item.unit.replace("degC", "K")


def _defined_names(book: Book) -> dict[Place, str]:
    found = {}
    for (sheet, _), (name, formula) in book.names.items():
        try:
            node = parse(book, Place(sheet or 0, 0, 0), formula)
        except NotCarriedError:
            continue
        if isinstance(node, Reference) and node.area.size == 1:
            found[node.area.first] = name
    return found


def give_names(model: Model, row_word: str, table_word: str) -> None:
    """The workbook's own names and symbols are served first."""
    items = [*model.givens, *model.steps]
    taken = _name_all(items, set(_RESERVED))
    tables = [table for table in model.tables.values() if model.columns_of(table)]
    for number, table in enumerate(tables, 1):
        table.name = _free(f"table{number}" if len(tables) > 1 else "table", taken)
        is_default = re.fullmatch(r"(?i)(sheet|лист|аркуш) ?\d*", table.title)
        is_shared = sum(other.sheet == table.sheet for other in tables) > 1
        is_apart = all(step.place.sheet != table.sheet for step in model.steps)
        if is_default or is_shared or not is_apart:
            table.title = f"{table_word} {number}" if len(tables) > 1 else table_word
        names = set(_RESERVED)
        for column in model.columns_of(table):
            symbol = re.sub(r"^([A-Z])([a-z])$", r"\1_\2", column.symbol)
            own = _parts(symbol)[0] if column.symbol else _identifier(column.label) or _customary(column)
            column.name = _free(row_word if column.is_helper else own, names)


def _name_all(items: Iterable[Item], taken: set[str]) -> set[str]:
    symbols: set[str] = set()
    for item in sorted(items, key=lambda each: (not each.name, not each.symbol)):
        name, tex = _parts(item.symbol or _customary(item))
        unique = _free(
            name, symbols, is_numbered=item.is_repeated and not name[-1].isdigit() and "_" not in item.symbol
        )
        if unique != name:
            number = unique.rpartition("_")[2]
            tex = f"{tex[:-1]},{number}}}" if tex.endswith("}") else f"{tex}_{{{number}}}"
        words = "_".join(_identifier(item.label).lower().split("_")[:2]) if name == "x" and not item.symbol else ""
        tex = r"\text{№}" if words and _A_NUMBER.match(item.label) else tex
        item.name, item.symbol = _free(item.name or words or unique, taken), tex
    return taken


def _free(name: str, taken: set[str], *, is_numbered: bool = False) -> str:
    names = (name if number == 1 and not is_numbered else f"{name}_{number}" for number in count(1))
    free = next(each for each in names if each not in taken and not keyword.iskeyword(each))
    taken.add(free)
    return free


def _customary(item: Item) -> str:
    if item.key.startswith("s"):
        return _identifier(item.label.split()[0]).lower() or "x" if item.label else "x"
    if item.is_helper:
        return "i"
    own = unit(item.unit)
    alike = (s for u, s in _BY_DIMENSION.items() if (unit(u).dimension, unit(u).angle) == (own.dimension, own.angle))
    return customary_symbol(item.label) or ("n" if item.unit == "rpm" else next(alike, "x"))


def _identifier(text: str) -> str:
    name = re.sub(r"[\W_]+", "_", unicodedata.normalize("NFKC", text.replace("№", "No"))).strip("_")[:40]
    return name if name.isidentifier() else ""


def _in_latin(letter: str) -> str:
    about = unicodedata.name(letter, "").split()
    if about[:1] != ["GREEK"]:
        return letter
    name = about[-1].lower().replace("lamda", "lambda")
    return name.capitalize() if letter.isupper() else name


def _parts(symbol: str) -> tuple[str, str]:
    """Its name, and its LaTeX. Only letters and digits of the workbook's text reach either."""
    symbol = unicodedata.normalize("NFKC", symbol).replace("∆", "Δ")
    if not is_symbol(symbol.split("_")[0]) and (name := _identifier(symbol)):
        return name, rf"\text{{{name.replace('_', ' ')}}}"
    found = re.match(rf"[\[|]?(Δ(?=[^\W\d_]))?((?i:{GREEK_NAMES})(?![a-z])|[^\W\d_])(.*)", symbol)
    if not found:
        return "x", "x"
    base = found[2].translate(_AS_LATIN)
    base = _in_latin(base) if len(base) == 1 else base.lower()
    below = re.findall(r"[^\W_]+", found[3])
    main = {"phi": "varphi", "epsilon": "varepsilon", "eps": "varepsilon", "lam": "lambda"}.get(base, base)
    is_known = re.fullmatch(f"{GREEK_NAMES}|pi|Gamma|Delta|Theta|Lambda|Xi|Pi|Sigma|Phi|Psi|Omega", base)
    tex = r"\Delta " * bool(found[1]) + (rf"\{main}" if is_known else base[0])
    tex += "'" * len(re.findall("['′]", found[3]))
    if below:
        words = (
            rf"\mathrm{{{word}}}" if word.isascii() and word.isalpha() and len(word) > 1 else word for word in below
        )
        tex += f"_{{{','.join(words)}}}"
    is_joined = (len(below) == 1 and len(below[0]) == 1 and "_" not in symbol and len(base) == 1) or (
        len(below) == 1 and below[0].isdigit() and "_" not in symbol
    )
    parts = ["Delta"] * bool(found[1]) + [base.replace("lambda", "lam"), *("".join(map(_in_latin, w)) for w in below)]
    name = _identifier("".join(parts) if is_joined and not found[1] else "_".join(parts)) or "x"
    if symbol.startswith("["):
        return f"{name}_adm", f"[{tex}]"
    return (f"{name}_abs", f"|{tex}|") if symbol.startswith("|") else (name, tex)
