"""Symbols, numbers and units in LaTeX's mathematics mode."""

import math
import re
import unicodedata
from functools import lru_cache

from epura.problem.definition import GIVEN_FIGURES
from epura.problem.rounding import significant
from epura.problem.steps import Quantity, Step
from epura.problem.text import DECIMAL_MARKS
from epura.problem.units import Unit
from epura.templates import escape

RESULT_FIGURES = 4
_SMALL_GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau phi chi psi"
_GREEK = frozenset(f"{_SMALL_GREEK} omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega".split())
_SPELLINGS = {"phi": "varphi", "epsilon": "varepsilon", "eps": "varepsilon", "lam": "lambda", "lamda": "lambda"}
_SIGNS = {"≤": r"\le ", "≥": r"\ge ", "≠": r"\ne ", "≈": r"\approx ", "±": r"\pm ", "×": r"\times ", "·": r"\cdot "}
_SIGNS |= {"−": "-", "π": r"\pi ", "∞": r"\infty ", "→": r"\to ", "²": "^2", "³": "^3"}
_SUPERSCRIPT = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


def symbol(quantity: Quantity, language: str) -> str:
    if (own := quantity.symbol) is None:
        return _default_symbol(quantity.name)
    return typed_mathematics(own if isinstance(own, str) else own.written(language))


@lru_cache(maxsize=4096)
def _default_symbol(name: str) -> str:
    """`tau1` is τ with the subscript 1, and `d_min` is d with the subscript min."""
    base, *subscripts = re.findall(r"[^\W\d_]+|\d+", name) or ["x"]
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
    return RESULT_FIGURES if isinstance(quantity, Step) and quantity.kind == "number" else GIVEN_FIGURES


@lru_cache(maxsize=16384)
def number(value: float, language: str, digits: int = RESULT_FIGURES, power: int = 0) -> str:
    """`value` times ten to `power`. Very large and very small values move thousands into the power."""
    value = significant(value, digits)
    if value == 0:
        return "0"
    if not 1e-3 <= abs(value) < 1e5:
        shift = 3 * math.floor(math.log10(abs(value)) / 3 + 1e-12)
        value, power = value / 10.0**shift, power + shift
    text = f"{value:.{max(digits, 5)}g}"
    if DECIMAL_MARKS[language] == ",":
        text = text.replace(".", "{,}")
    return rf"{text}\cdot10^{{{power}}}" if power else text


def number_in_si(quantity: Quantity, language: str) -> str:
    """55 mm as 55·10⁻³, so that the reader still sees the 55."""
    power = round(math.log10(quantity.unit.factor))
    if math.isclose(10.0**power, quantity.unit.factor):
        return number(float(quantity.shown), language, figures(quantity), power)
    return number(float(quantity.value), language)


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
    if isinstance(shown, str):
        return rf"\mbox{{{escape(shown)}}}"
    return with_unit(number(shown, language, figures(quantity)), quantity.unit, language)
