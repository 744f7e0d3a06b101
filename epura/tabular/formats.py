"""What a spreadsheet's number format makes a number say. Rounding, grouping and colours are left out."""

import math
import operator
import re
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache
from itertools import takewhile

from epura.tabular.sheet import Formatted, tidy

BUILT_IN = {9: "0%", 10: "0.00%"}
"""Those of Excel's numbered formats that matter here."""

_LONGEST_CODE = 255
_TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|General|E[+-]0+|.', re.IGNORECASE)
_CONDITION = re.compile(r"\[([<>]=?|=)(-?\d+(?:\.\d+)?)\]")
_COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq}
_DIGITS = ("0", "#", "?")
_UNIT = re.compile(r"[^\W\d]|[%°]|1/")


@dataclass(frozen=True)
class _Section:
    condition: tuple[str, float] | None = None
    prefix: str = ""
    whole: tuple[tuple[str, str], ...] = ()
    """The places before the decimal point, each with the text that follows it."""
    suffix: str = ""
    power: int = 0
    """Of ten: 2 for a percentage, -3 for thousands."""

    def is_plain(self) -> bool:
        has_zeros = sum(place == "0" for place, _ in self.whole) > 1
        return not (self.prefix.strip() or self.suffix.strip() or self.power or has_zeros or self.is_a_code())

    def is_a_code(self) -> bool:
        """As `00-000` is. A space between digits only groups them."""
        return any(text.strip() for _, text in self.whole)

    def holds_for(self, number: float) -> bool:
        return self.condition is None or _COMPARISONS[self.condition[0]](number, self.condition[1])


@lru_cache(maxsize=1024)
def changes_meaning(code: str) -> bool:
    return not all(section.is_plain() for section in _sections(code))


def as_shown(number: float, code: str) -> float:
    section = next((section for section in _sections(code) if section.holds_for(number)), _Section())
    if section.is_plain() or not math.isfinite(number):
        return number
    amount = float(Decimal(repr(number)).scaleb(section.power))
    digits = f"{abs(amount):.15g}"
    if digits.isdigit():
        digits = _placed(digits, section)
    shown = tidy(f"{section.prefix}{'-' * (amount < 0)}{digits}{section.suffix}")
    unit = tidy(section.suffix)
    return Formatted.of(number, shown, amount, unit if _UNIT.match(unit) else "")


def _placed(digits: str, section: _Section) -> str:
    shown = ""
    for place, text in reversed(section.whole):
        if digits or place == "0":
            shown = (digits[-1:] or "0") + text * section.is_a_code() + shown
        digits = digits[:-1]
    return digits + shown


@lru_cache(maxsize=1024)
def _sections(code: str) -> tuple[_Section, ...]:
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:_LONGEST_CODE]):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    sections = [_section(tokens) for tokens in parts]
    # The sections for negative numbers and for zero restyle the sign, and mean what the first one does.
    if sections[0].condition in (None, (">", 0), (">=", 0)):
        return (replace(sections[0], condition=None),)
    return tuple(sections)


def _section(tokens: list[str]) -> _Section:
    found = next(filter(None, map(_CONDITION.fullmatch, tokens)), None)
    condition = (found[1], float(found[2])) if found else None
    places = [i for i, token in enumerate(tokens) if token in _DIGITS or re.match(r"(?i)General|E[+-]", token)]
    # A date, a text, or words in place of the number.
    if not places or any(token.lower() in ("@", "y", "d", "h", "s") for token in tokens):
        return _Section(condition)
    before, number, after = tokens[: places[0]], tokens[places[0] : places[-1] + 1], tokens[places[-1] + 1 :]
    whole: list[tuple[str, str]] = []
    is_fraction = "/" in number and "?" in number
    for token in takewhile(lambda token: token != ".", [] if is_fraction or "." in before else number):
        if token in _DIGITS:
            whole.append((token, ""))
        elif whole:
            whole[-1] = (whole[-1][0], whole[-1][1] + _text([token]))
    power = 2 * ("%" in tokens) - 3 * len(list(takewhile(",".__eq__, after)))
    return _Section(condition, _text(before).lstrip("+"), tuple(whole), "" if is_fraction else _text(after), power)


def _text(tokens: list[str]) -> str:
    """What these parts of a code print as they stand."""
    return "".join(
        token.strip('"') if token[0] == '"' else token[-1]
        for token in tokens
        if token[0] in '"\\' or (len(token) == 1 and token not in ",.")
    )
