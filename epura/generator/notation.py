"""Symbols, numbers and units in LaTeX's mathematics mode."""

import math
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from epura.problem.elements import WHOLE
from epura.problem.formula import Composite
from epura.problem.givens import GIVEN_FIGURES
from epura.problem.rounding import significant
from epura.problem.steps import Quantity, Step, Value
from epura.problem.text import DECIMAL_MARKS
from epura.problem.units import Unit
from epura.templates import escape

RESULT_FIGURES, _ALL_FIGURES = 4, 13
_SMALL_GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau phi chi psi"
_GREEK = frozenset(f"{_SMALL_GREEK} omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega".split())
_SPELLINGS = {"phi": "varphi", "epsilon": "varepsilon", "eps": "varepsilon", "lam": "lambda", "lamda": "lambda"}
_SIGNS = {"≤": r"\le ", "≥": r"\ge ", "≠": r"\ne ", "≈": r"\approx ", "±": r"\pm ", "×": r"\times ", "·": r"\cdot "}
_SIGNS |= {"−": "-", "π": r"\pi ", "∞": r"\infty ", "→": r"\to ", "²": "^2", "³": "^3"}
_PARTS = {"re": r"\mathop{{\mathrm{{Re}}}}{}", "im": r"\mathop{{\mathrm{{Im}}}}{}", "abs": "|{}|", "arg": r"\arg {}"}
_SUPERSCRIPT = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


def symbol(quantity: Quantity, language: str) -> str:
    whole = quantity.detail.part_of if isinstance(quantity, Step) else ""
    if (own := quantity.symbol) is None:
        text = default_symbol(whole or quantity.name)
    else:
        text = typed_mathematics(own if isinstance(own, str) else own.written(language))
    if not whole:
        return text
    *index, part = quantity.name.removeprefix(f"{whole}_").split("_")
    index, pattern = (index, _PARTS[part]) if part in _PARTS else ([*index, part], "{}")
    below = ("," if any(len(each) > 1 for each in index) else "").join(index)
    return pattern.format(text if not below else f"({text})_{{{below}}}" if "_" in text else f"{{{text}}}_{{{below}}}")


@lru_cache(maxsize=4096)
def default_symbol(name: str) -> str:
    """`tau1` is τ with the subscript 1, and `d_min` is d with the subscript min."""
    base, *subscripts = re.findall(r"[^\W\d_]+|\d+", name.removesuffix(WHOLE).rpartition(".")[2]) or ["x"]
    main = _word(base, "mathit")
    below = r"\mskip1mu ".join(_word(part, "mathrm") for part in subscripts)
    return f"{main}_{{{below}}}" if below else main


def _word(word: str, style: str) -> str:
    if len(word) == 1 and (about := unicodedata.name(word, "").split())[:1] == ["GREEK"]:
        word = about[-1].capitalize() if word.isupper() else about[-1].lower()
    if word in _GREEK or word in _SPELLINGS:
        return rf"\{_SPELLINGS.get(word, word)} "
    if not word.isascii():
        return rf"\text{{{word}}}"
    return word if len(word) == 1 or word.isdigit() else rf"\{style}{{{word}}}"


@lru_cache(maxsize=4096)
def typed_mathematics(text: str) -> str:
    """Greek, Cyrillic and signs typed straight into mathematics, whose fonts have no such characters."""

    def spelt(match: re.Match[str]) -> str:
        return _SIGNS.get(match[0]) or f"{{{_word(match[0], 'mathrm')}}}"

    return re.sub(r"[\u0400-\u04ff]+|[^\0-\x7f]", spelt, text)


def figures(quantity: Quantity) -> int:
    """A given is printed whole, since the key is computed from it."""
    if not isinstance(quantity, Step):
        return _ALL_FIGURES
    if quantity.kind != "number":
        return GIVEN_FIGURES
    if quantity.unit.is_money and isinstance(shown := quantity.shown, float) and abs(shown) >= 1:
        return min(max(math.floor(math.log10(abs(shown))) + 3, quantity.detail.figures), _ALL_FIGURES)
    return max(RESULT_FIGURES, quantity.detail.figures)


@lru_cache(maxsize=16384)
def number(value: float, language: str, digits: int = RESULT_FIGURES, power: int | None = None) -> str:
    """`value`, times ten to `power` if there is one. Thousands move into the power where they would be many zeros."""
    value = significant(value, digits)
    if abs(value) < 1e-300:
        return "0"
    is_long = abs(value) >= (1e5 if power is not None else 1e8) and significant(value, GIVEN_FIGURES) == value
    if is_long or not 1e-3 <= abs(value) < 1e13:
        shift = 3 * math.floor(math.log10(abs(value)) / 3 + 1e-12)
        value, power = value / 10.0**shift, (power or 0) + shift
    text = f"{value:.{_ALL_FIGURES}g}"
    if abs(value) >= 1e5:
        text = f"{value:,.{_ALL_FIGURES}g}".replace(",", r"\,")
    if DECIMAL_MARKS[language] == ",":
        text = text.replace(".", "{,}")
    return rf"{text}\cdot10^{{{power}}}" if power else text


def numbers(value: Value, language: str, digits: int, power: int | None = None) -> str:
    """A number, a complex one, a series or a matrix."""
    if not isinstance(value, Composite):
        return number(float(value), language, digits, power)
    cells = [_element(each, language, digits) for each in value.elements]
    if len(value.shape) == 2:
        width = value.shape[1]
        rows = r"\\".join("&".join(cells[start : start + width]) for start in range(0, len(cells), width))
        text = rf"\left(\begin{{array}}{{@{{}}{'r' * width}@{{}}}}{rows}\end{{array}}\right)"
    else:
        text = f"({listed(cells, language)})" if value.shape or "j" in cells[0] else cells[0]
    return rf"{text}\cdot10^{{{power}}}" if power else text


def _element(value: complex | str, language: str, digits: int) -> str:
    if isinstance(value, str):
        return rf"\mbox{{{escape(value)}}}"
    real, imaginary = (number(part, language, digits) for part in (value.real, abs(value.imag)))
    return f"{real}{'-' if value.imag < 0 else '+'}j{imaginary}" if value.imag else real


def listed(items: Iterable[str], language: str) -> str:
    return (r";\allowbreak\, " if DECIMAL_MARKS[language] == "," else r",\allowbreak\, ").join(items)


def number_in_si(quantity: Quantity, language: str, digits: int) -> str:
    """55 mm as 55·10⁻³, so that the reader still sees the 55."""
    if (power := power_of_ten(quantity.unit)) is not None:
        return numbers(quantity.shown, language, digits, power)
    return numbers(quantity.value, language, digits if digits < _ALL_FIGURES else GIVEN_FIGURES, 0)


@lru_cache(maxsize=1024)
def power_of_ten(unit: Unit) -> int | None:
    power = round(math.log10(unit.factor))
    return power if math.isclose(10.0**power, unit.factor) else None


@lru_cache(maxsize=1024)
def unit_name(unit: Unit, language: str) -> str:
    """In text mode."""
    pieces = re.split(r"([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+|\^[\d.,]+)", re.sub(r"√(\w+)", r"\1^0.5", unit.name(language)))
    texts = map(escape, pieces[::2])
    powers = (piece.lstrip("^").translate(_SUPERSCRIPT).replace(",", ".") for piece in pieces[1::2])
    raised = [f"$^{{{2 * float(power):g}/2}}$" if "." in power else f"$^{{{power}}}$" for power in powers]
    return "".join(text + power for text, power in zip(texts, [*raised, ""], strict=True))


def with_unit(digits: str, unit: Unit, language: str) -> str:
    if unit.text == "deg":
        return rf"{digits}\mbox{{°}}"
    return rf"{digits}\mbox{{ {unit_name(unit, language)}}}" if unit.text else digits


def value(quantity: Quantity, language: str) -> str:
    """The quantity in its declared unit."""
    shown = quantity.shown
    if isinstance(shown, float):
        return with_unit(number(shown, language, figures(quantity), None), quantity.unit, language)
    if isinstance(shown, str) and not isinstance(shown, Composite):
        return rf"\mbox{{{escape(shown)}}}"
    digits = numbers(shown, language, figures(quantity))
    is_lone = isinstance(shown, Composite) and not (shown.shape or quantity.unit.text)
    return digits.strip("()") if is_lone else with_unit(digits, quantity.unit, language)
