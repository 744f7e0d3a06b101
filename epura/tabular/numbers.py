"""Numbers as people type them. Any text gives a value or a reason; nothing is guessed."""

import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from epura.messages import msg, one_of
from epura.tabular import limits
from epura.tabular.arithmetic import NOT_A_NUMBER, Arithmetic, Token
from epura.tabular.arithmetic import NumberError as NumberError
from epura.tabular.sheet import Cell, Fault, Formatted, tidy

_SIGNS = str.maketrans("−–—‐‑‒－×·⋅∙•∗’ʼ，⁄÷", "-------******'',//")
_SIGNS |= str.maketrans("０１２３４５６７８９．", "0123456789.")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_PLAIN = re.compile(r"-?(?:0[.,][0-9]+|[0-9]+(?:[.,](?:[0-9]{1,2}|[0-9]{4,}))?)")
_LEAD_IN = re.compile(
    r"'?(?:\[?[^\W\d][\w'\]]* ?[=≈] ?|=)?(?i:about |approx\.? |приблизно |близько |примерно |около |[ву] )?[ ≈≅≃~Øø⌀∅]*"
)
_DIGITS = r"[0-9]{1,3}(?:[ '][0-9]{3})+(?![0-9])(?:[.,][0-9]+)?|[0-9]+(?:[.,][0-9]+)*[.,]?|[.,][0-9]+"
_PI = r"π|(?i:pi|пі|пи)(?![^\W\d])(?:\(\))?"
_ROOT = r"√|(?i:sqrt|корінь(?: з)?|корень(?: из)?)"
_OPERAND = rf"(?= ?(?:[-+(0-9.,∛]|{_PI}|{_ROOT}))"
_TOKEN = re.compile(
    rf" ?(?:(?P<digits>{_DIGITS})(?: ?[eEеЕ] ?(?P<exponent>[+-]?[0-9]+))?"
    rf"|(?P<pi>{_PI})|(?P<root>{_ROOT}){_OPERAND}|(?P<operator>\*\*|[-+*/^xXхХ(∛]{_OPERAND}|\)))"
)
_RECIPROCAL_UNIT = re.compile(r" (1/(?:°|[^\W\d]).*)")
_WITH_MARKS = re.compile(r"(?<![\^0-9])[0-9]+(?:[.,][0-9]+)+")
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = {mark: re.compile(rf"[1-9][0-9]{{0,2}}(?:[{mark}][0-9]{{3}})+") for mark in ".,"}
_FRACTION_SIGN = re.compile("[¼-¾⅐-⅞]")
_MIXED_FRACTION = re.compile(r"([-+]?) ?([0-9]+) ([1-9][0-9]*)/([0-9]+)(?![0-9]|[.,][0-9]| ?[-+*/^π√])")
# As on a resistor. 2M2 is left alone, since it may be two square metres.
_PREFIX_FOR_POINT = re.compile(r"([0-9]{1,3})([kKкКR]|[MМ](?![234]\b))([0-9]{1,2})(?![0-9.,]) ?")
_ANGLE = re.compile(
    r"(?P<sign>[-+]?) ?(?P<degrees>[0-9]+) ?(?:[°º˚]|deg[a-z]*|град[а-яії]*)\.? ?"
    r"(?P<minutes>[0-5]?[0-9](?:[.,][0-9]+)?) ?(?:['′`´]|min[a-z]*|хв[а-я]*|мин[а-я]*)\.? ?"
    r"(?:(?P<seconds>[0-5]?[0-9](?:[.,][0-9]+)?) ?(?:''|′′|[\"″”]|sec[a-z]*|сек[а-я]*|[sс])\.?)?"
)
_ZERO_FOR_DEGREES = re.compile(r"^([-+]?[0-9.,]+)\^[0oо]$|(?<=[0-9])\^0(?= ?[0-9]+['′])")
_RAISED_POINT = re.compile(r"(?<![0-9.,^])([0-9]+)[·∙•⋅](?!10 ?(?:[\^⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]|\*\*))([0-9]+)(?![0-9]|[.,][0-9])")
# 2.1*10^5 loses its power when it is pasted as 2.1*105, and 10e5 is often typed for 10^5.
_BROKEN_POWER = re.compile(r"[0-9] ?[*xXхХ] ?10(?:[1-9]|\+[0-9]|[eEеЕ][-+]?[0-9]+)(?![0-9.,]| ?[-+*/^)])")


@dataclass(frozen=True)
class DecimalHabit:
    """What tells 3,145 as a decimal from 3,145 as thousands: the language, and the same writer's other numbers."""

    language_mark: str = "."
    marks_seen: frozenset[str] = frozenset()

    @classmethod
    def of(cls, cells: Iterable[Cell], language_mark: str) -> "DecimalHabit":
        texts = (cell for cell in cells if isinstance(cell, str) and len(cell) <= limits.ANSWER_LENGTH)
        seen = set()
        for digits in _WITH_MARKS.findall(" ".join(texts)):
            last = digits.rstrip("0123456789")[-1]
            if last not in seen and digits.count(last) == 1 and not _AMBIGUOUS.fullmatch(digits):
                seen.add(last)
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
            msg(
                "the spreadsheet made it a date; it was probably typed as {guesses}",
                guesses=one_of(typed_before_date(cell)),
            )
        )
    if isinstance(cell, Formatted):
        return _bounded(cell.amount), cell.unit
    if isinstance(cell, float):
        return _bounded(cell), ""
    if len(cell) > limits.ANSWER_LENGTH:
        raise NumberError(msg("it is longer than {limit} characters", limit=limits.ANSWER_LENGTH))
    if _PLAIN.fullmatch(cell):
        return _bounded(float(cell.replace(",", "."))), ""
    text = tidy(cell)
    if raised := _RAISED_POINT.search(text):
        raise _either(raised[0], float(f"{raised[1]}.{raised[2]}"), f"{raised[1]}*{raised[2]}")
    is_formula = text.startswith("=")
    text = _in_plain_signs(text)
    if angle := _ANGLE.fullmatch(text):
        return _degrees(angle), "°"
    if not is_formula and _BROKEN_POWER.search(text):
        raise NumberError(msg("it may be a power of ten that has lost its ^"))
    tokens, unit = _tokens(_as_arithmetic(text), habit)
    try:
        return _bounded(Arithmetic(tokens, is_formula).whole()), unit
    except (ArithmeticError, ValueError) as error:
        raise NumberError(msg("its arithmetic has no value")) from error


def _either(typed: str, one: str | float, other: str) -> NumberError:
    return NumberError(msg("{typed} could mean {one} or {other}", typed=typed, one=one, other=other))


def _in_plain_signs(text: str) -> str:
    text = re.sub("(?<=[0-9)π])[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda m: "^" + m[0].translate(_SUPERSCRIPTS), text)
    text = _FRACTION_SIGN.sub(lambda m: " " + unicodedata.normalize("NFKC", m[0]), text)
    text = _LEAD_IN.sub("", tidy(text).translate(_SIGNS), count=1)
    return _ZERO_FOR_DEGREES.sub(r"\1°", text)


def _degrees(angle: re.Match[str]) -> float:
    degrees, minutes, seconds = (float((part or "0").replace(",", ".")) for part in angle.groups()[1:])
    return (degrees + minutes / 60 + seconds / 3600) * (-1 if angle["sign"] == "-" else 1)


def _as_arithmetic(text: str) -> str:
    """Rewrites 5 1/2 and 4k7."""
    if (mixed := _MIXED_FRACTION.match(text)) and int(mixed[3]) < int(mixed[4]):
        sign, whole, above, below = mixed.groups()
        if len(above) == 3:
            raise _either(mixed[0], f"{whole}+{above}/{below}", f"{whole}{above}/{below}")
        return f"{sign}({whole}+{above}/{below}){text[mixed.end() :]}"
    if coded := _PREFIX_FOR_POINT.match(text):
        return f"{coded[1]}.{coded[3]} {coded[2]}{text[coded.end() :]}"
    return text


def typed_before_date(moment: datetime) -> list[str]:
    day_first, month_first = f"{moment.day}.{moment.month:02}", f"{moment.month}.{moment.day:02}"
    # 5.37 cannot be a day and a month, so it becomes 1 May 1937.
    other = f"{moment.month}.{moment.year % 100:02}" if moment.day == 1 else month_first
    return list(dict.fromkeys((day_first, other)))


def _bounded(value: float) -> float:
    if not math.isfinite(value) or (value and abs(math.log10(abs(value))) > limits.EXPONENT + 1):
        raise NumberError(msg("its exponent is beyond {limit}", limit=limits.EXPONENT))
    return value


def _tokens(text: str, habit: DecimalHabit) -> tuple[list[Token], str]:
    tokens: list[Token] = []
    position = 0
    while not _RECIPROCAL_UNIT.match(text, position) and (match := _TOKEN.match(text, position)):
        position = match.end()
        if match["pi"] or match["root"]:
            tokens.append("π" if match["pi"] else "√")
            continue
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
        raise NumberError(NOT_A_NUMBER)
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
        raise NumberError(NOT_A_NUMBER)
    return f"{whole.replace(marks[0], '')}.{fraction}"
