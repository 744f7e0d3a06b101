"""What stands under an answer: how it was read, and what the check found."""

from functools import cache, lru_cache
from typing import NamedTuple

from epura.course.hosting.answering import Answer, is_bare, is_word
from epura.messages import translated
from epura.portal.words import say_in
from epura.problem.steps import Step, Value
from epura.problem.text import plain
from epura.templates.html import as_local, figures


class Note(NamedTuple):
    read: str = ""
    is_unread: bool = False
    verdict: str = ""
    verdict_words: str = ""
    slip: str = ""
    number: float | None = None
    """As it was read, for drawing a diagram."""


def note_of(answer: Answer, step: Step, language: str) -> Note:
    reading, verdict = answer.reading, answer.verdict or ""
    if reading.has_wrong_dimension:
        return Note(say_in(language, "diagnosis_wrong_dimension"), True)
    if reading.doubt:
        return Note(say_in(language, "not_read", cause=translated(reading.doubt, language)), True)
    if verdict == "review":
        return Note("", False, verdict, say_in(language, "verdict_review"), say_in(language, "unknown_word"))
    read = "" if reading.value is None or is_word(step) else _read_as(in_words(reading.value, step, language), language)
    number = reading.value if isinstance(reading.value, float) else None
    return Note(read, False, verdict, _verdict_words(verdict, language), answer.slip, number)


# Each save and each check tells again how all the answers were read.
@lru_cache(maxsize=8192)
def _read_as(value: str, language: str) -> str:
    return say_in(language, "read_as", value=value)


@cache
def _verdict_words(verdict: str, language: str) -> str:
    return verdict and say_in(language, f"verdict_{verdict}")


def in_words(value: Value, step: Step, language: str, digits: int = 10) -> str:
    unit = step.unit.name(language)
    if isinstance(value, str) and step.detail.naming in ("words", "none") and value in dict(step.options):
        return plain(dict(step.options)[value], language)
    if isinstance(value, str):
        return f"{value}\xa0{unit}".strip()
    return f"{figures(value, language, digits)}\xa0{unit}".strip()


def as_entered(text: str, step: Step, language: str) -> str:
    """With the question's unit, unless the student gave their own."""
    has_no_unit = isinstance(step.value, float) and is_bare(text)
    return f"{as_local(text, language)}\xa0{step.unit.name(language)}".strip() if has_no_unit else text
