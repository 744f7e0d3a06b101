"""What stands under an answer: how it was read, and what the check found."""

from typing import NamedTuple

from epura.course.hosting.answering import Answer
from epura.messages import translated
from epura.portal.words import say, site
from epura.problem.steps import Step, Value
from epura.problem.text import plain
from epura.templates.html import figures


class Note(NamedTuple):
    read: str = ""
    is_unread: bool = False
    verdict: str = ""
    verdict_words: str = ""
    slip: str = ""
    number: float | None = None
    """As it was read, for drawing a diagram."""


def note_of(answer: Answer, step: Step) -> Note:
    reading = answer.reading
    if reading.value is None:
        if reading.has_wrong_dimension:
            return Note(say("diagnosis_wrong_dimension"), True)
        return (
            Note(say("not_read", cause=translated(reading.doubt, site().language)), True) if reading.doubt else Note()
        )
    read = say("read_as", value=in_words(reading.value, step))
    number = reading.value if isinstance(reading.value, float) else None
    if answer.verdict is None:
        return Note(read, number=number)
    return Note(read, False, answer.verdict, say(f"verdict_{answer.verdict}"), answer.slip, number)


def in_words(value: Value, step: Step, digits: int = 10) -> str:
    language = site().language
    if isinstance(value, str):
        return plain(dict(step.options).get(value, value), language)
    return f"{figures(value, language, digits)}\xa0{step.unit.name(language)}".strip()
