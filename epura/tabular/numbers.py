"""Numbers as people type them. Any text gives a value or a reason; nothing is guessed."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from epura.errors import EpuraError
from epura.messages import msg, one_of
from epura.tabular import limits
from epura.tabular.sheet import Cell, Fault, Formatted, tidy

_SIGNS = str.maketrans("−–—‐‑‒－×·⋅∙•’ʼ，", "-------*****'',")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_PLAIN = re.compile(r"-?(?:0[.,][0-9]+|[0-9]+(?:[.,](?:[0-9]{1,2}|[0-9]{4,}))?)")
_LEAD_IN = re.compile(r"'?(?:\[?[^\W\d][\w'\]]* ?[=≈] ?|=)?[ ≈~Øø⌀∅]*")
_DIGITS = r"[0-9]{1,3}(?:[ '][0-9]{3})+(?![0-9])(?:[.,][0-9]+)?|[0-9]+(?:[.,][0-9]+)*[.,]?|[.,][0-9]+"
_TOKEN = re.compile(
    rf" ?(?:(?P<digits>{_DIGITS})(?: ?[eEеЕ] ?(?P<exponent>[+-]?[0-9]+))?"
    r"|(?P<operator>\*\*|[-+*/^xXхХ](?= ?[-+(0-9.,])|\((?= ?[-+(0-9.,])|\)))"
)
_RECIPROCAL_UNIT = re.compile(r" (1/[^\W\d].*)")
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = {mark: re.compile(rf"[1-9][0-9]{{0,2}}(?:[{mark}][0-9]{{3}})+") for mark in ".,"}
_NOT_A_NUMBER = msg("it is not a single number")


class NumberError(EpuraError):
    """Why a cell has no certain value."""


@dataclass(frozen=True)
class DecimalHabit:
    """What tells 3,145 as a decimal from 3,145 as thousands: the language, and the same writer's other numbers."""

    language_mark: str = "."
    marks_seen: frozenset[str] = frozenset()

    @classmethod
    def of(cls, cells: Iterable[Cell], language_mark: str) -> "DecimalHabit":
        seen = set()
        for cell in cells:
            if isinstance(cell, str) and len(cell) <= limits.ANSWER_LENGTH:
                for digits in re.findall(r"(?<![\^0-9])[0-9]+(?:[.,][0-9]+)+", cell):
                    marks = re.findall("[.,]", digits)
                    if marks.count(marks[-1]) == 1 and not _AMBIGUOUS.fullmatch(digits):
                        seen.add(marks[-1])
        return cls(language_mark, frozenset(seen))

    def is_decimal(self, mark: str) -> bool | None:
        """Whether this mark, before exactly three digits, is a decimal mark. None if nothing decides it."""
        # None of our languages groups thousands with a point.
        usual = mark in (".", self.language_mark)
        if self.marks_seen == {mark} or (usual and (not self.marks_seen or mark in self.marks_seen)):
            return True
        return False if not usual and self.marks_seen == {"."} else None


def read_number(cell: Cell, habit: DecimalHabit) -> tuple[float, str]:
    """The cell's number, and whatever follows it as its unit."""
    if isinstance(cell, Fault):
        raise NumberError(cell.cause)
    if isinstance(cell, datetime):
        raise NumberError(
            msg("the spreadsheet made it a date; it was probably typed as {guesses}", guesses=_typed_before_date(cell))
        )
    if isinstance(cell, Formatted):
        return _bounded(cell.amount), cell.unit
    if isinstance(cell, float):
        return _bounded(cell), ""
    if len(cell) > limits.ANSWER_LENGTH:
        raise NumberError(msg("it is longer than {limit} characters", limit=limits.ANSWER_LENGTH))
    if _PLAIN.fullmatch(cell):
        return _bounded(float(cell.replace(",", "."))), ""
    text = re.sub("(?<=[0-9)])[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda m: "^" + m[0].translate(_SUPERSCRIPTS), tidy(cell))
    is_formula = text.startswith("=")
    text = _LEAD_IN.sub("", text.translate(_SIGNS), count=1)
    tokens, unit = _tokens(text, habit)
    try:
        return _bounded(_Arithmetic(tokens, is_formula).whole()), unit
    except (ArithmeticError, ValueError) as error:
        raise NumberError(msg("its arithmetic has no value")) from error


def _typed_before_date(moment: datetime) -> str:
    day_first, month_first = f"{moment.day}.{moment.month:02}", f"{moment.month}.{moment.day:02}"
    # 5.37 cannot be a day and a month, so it becomes 1 May 1937.
    other = f"{moment.month}.{moment.year % 100:02}" if moment.day == 1 else month_first
    return one_of(dict.fromkeys((day_first, other)))


def _bounded(value: float) -> float:
    if not math.isfinite(value) or (value and abs(math.log10(abs(value))) > limits.EXPONENT + 1):
        raise NumberError(msg("its exponent is beyond {limit}", limit=limits.EXPONENT))
    return value


def _tokens(text: str, habit: DecimalHabit) -> tuple[list[float | str], str]:
    tokens: list[float | str] = []
    position = 0
    while not _RECIPROCAL_UNIT.match(text, position) and (match := _TOKEN.match(text, position)):
        position = match.end()
        if operator := match["operator"]:
            tokens.append("^" if operator == "**" else "*" if operator.isalpha() else operator)
            continue
        exponent = int(match["exponent"] or 0)
        if abs(exponent) > limits.EXPONENT:
            raise NumberError(msg("its exponent is beyond {limit}", limit=limits.EXPONENT))
        is_mantissa = bool(match["exponent"] or re.match(r" ?[*xXхХ] ?10 ?(\^|\*\*)", text[position:]))
        tokens.append(float(f"{_literal(match['digits'], habit, is_mantissa)}e{exponent}"))
    unit = text[position:].strip(" *")
    if unit[:1] + unit[-1:] in ("()", "[]"):
        unit = unit[1:-1]
    if re.match(r"[^\w°º˚%]|\d(?!/)", unit) or re.search(r" \d(?!/)|\d\d", unit):
        raise NumberError(_NOT_A_NUMBER)
    return tokens, unit


def _literal(digits: str, habit: DecimalHabit, is_mantissa: bool) -> str:
    """The digits as Python would write them."""
    if _AMBIGUOUS.fullmatch(digits) and not is_mantissa:
        mark = digits[-4]
        is_decimal = habit.is_decimal(mark)
        if is_decimal is None:
            raise NumberError(
                msg(
                    "{digits} could mean {thousands} or about {whole}",
                    digits=digits,
                    thousands=digits.replace(mark, ""),
                    whole=digits[:-4],
                )
            )
        return digits.replace(mark, "." if is_decimal else "")
    digits = re.sub("[ ']", "", digits).rstrip(".,")
    marks = re.findall("[.,]", digits)
    if len(marks) < 2:
        return digits.replace(",", ".")
    whole, _, fraction = (digits, "", "") if marks[-1] == marks[0] else digits.rpartition(marks[-1])
    if not _GROUPED[marks[0]].fullmatch(whole):
        raise NumberError(_NOT_A_NUMBER)
    return f"{whole.replace(marks[0], '')}.{fraction}"


class _Arithmetic:
    """Evaluates + - * / ^ and brackets. The length limit bounds its depth, and floats bound its powers."""

    def __init__(self, tokens: list[float | str], is_formula: bool) -> None:
        self._rest = tokens[::-1]
        self._may_subtract = is_formula or "(" in tokens

    def whole(self) -> float:
        value = self._sum()
        if self._rest:
            raise NumberError(_NOT_A_NUMBER)
        return value

    def _take(self, operators: str) -> str | None:
        if self._rest and isinstance(self._rest[-1], str) and self._rest[-1] in operators:
            return str(self._rest.pop())
        return None

    def _sum(self) -> float:
        value = self._product()
        while operator := self._take("+-"):
            if operator == "-" and not self._may_subtract:
                raise NumberError(msg("it could be a range or a difference"))
            value += self._product() * (1 if operator == "+" else -1)
        return value

    def _product(self) -> float:
        value = self._signed()
        while operator := self._take("*/"):
            value = value * self._signed() if operator == "*" else value / self._signed()
        return value

    def _signed(self) -> float:
        sign = -1 if self._take("+-") == "-" else 1
        value = self._atom()
        return sign * (math.pow(value, self._signed()) if self._take("^") else value)

    def _atom(self) -> float:
        if self._take("("):
            value = self._sum()
            if self._take(")"):
                return value
        elif self._rest and isinstance(self._rest[-1], float):
            return float(self._rest.pop())
        raise NumberError(_NOT_A_NUMBER)
