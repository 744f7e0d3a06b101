"""All the right ones of some lettered options."""

import re
from dataclasses import replace
from fractions import Fraction

from epura.answers.typed import Typed, latin_key, text_in
from epura.messages import msg
from epura.problem.rules import Tolerance
from epura.problem.steps import Step, Value
from epura.problem.text import Words, as_text
from epura.tabular.numbers import DecimalHabit, NumberError
from epura.templates import say

_JOINING = re.compile(r"\b(and|та|і|й|и)\b|[\s,;.()+&/]+")


def wording(step: Step) -> Words:
    return replace(step, ask=say("ask_several", ask=as_text(step.ask or step.name))).wording()


def suggestions(step: Step, language: str) -> list[str]:
    return []


def read(typed: Typed, step: Step, habit: DecimalHabit) -> tuple[Value, str]:
    letters = [letter for letter, _ in step.options]
    picked = latin_key(_JOINING.sub("", text_in(typed.cell).casefold()).upper())
    if not picked or not set(picked) <= set(letters) or len(set(picked)) < len(picked):
        raise NumberError(msg("it is not some of the letters {letters}, each once", letters=", ".join(letters)))
    return ", ".join(sorted(picked)), ""


def fits(answer: Value, step: Step, tolerance: Tolerance) -> bool:
    return answer in step.accepted


def share(answer: Value, step: Step) -> Fraction:
    """The share of the right ones that are picked, less that of the wrong ones. So picking all earns nothing."""
    picked, right = set(str(answer).split(", ")), set(str(step.value).split(", "))
    wrong = max(len(step.options) - len(right), 1)
    return max(Fraction(len(picked & right), len(right)) - Fraction(len(picked - right), wrong), Fraction(0))
