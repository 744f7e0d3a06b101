"""An answer's box in Moodle's Cloze syntax, such as {2:NUMERICAL:=12.5:0.375}."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import islice, product

from epura.answers import number
from epura.handout.tasks import Question
from epura.problem.calculator import Detour
from epura.problem.definition import Solution
from epura.problem.rules import Tolerance
from epura.problem.steps import SMALL_DIFFERENCE, Step
from epura.problem.text import LANGUAGES, plain

_MOST_WAYS, _HEAVIEST = 24, 1000
_TURNS = (0, 1, -1, 2, -2)
_BETWEEN_ITEMS = ("-", " - ", "–", " ", ",", ", ", ";", "; ")
_WIDEST_NUMBER, _WIDEST_WORD = "%0%0.000000000000", "%0%" + "-" * 24
"""Moodle makes a box as wide as its longest alternative, which would give away a zero or a word's length."""


def whole_weights(points: Sequence[Fraction]) -> list[int]:
    """In the same proportions, since Cloze has no others."""
    scale = math.lcm(*(each.denominator for each in points))
    exact = [int(each * scale) for each in points]
    divisor = max(Fraction(math.gcd(*exact)), Fraction(max(exact), _HEAVIEST))
    return [max(round(each / divisor), 1) if each else 0 for each in exact]


def right_ways(solution: Solution) -> list[dict[str, Step]]:
    """The key, and the key that follows from each other choice that is equally right."""
    open_choices = {name: step.accepted for name, step in solution.questions.items() if len(step.accepted) > 1}
    ways = [solution.questions]
    for picks in islice(product(*open_choices.values()), _MOST_WAYS) if open_choices else ():
        chosen = dict(zip(open_choices, picks, strict=True))

        def adopt(step: Step, chosen: dict[str, str] = chosen) -> float | str:
            return chosen[step.name] if chosen.get(step.name) in step.accepted else step.value

        ways.append(solution.retrace(Detour(adopt)))
    return ways


def box(question: Question, keys: Sequence[Step], weight: int, labels: Sequence[str], whys: Mapping[str, str]) -> str:
    """`keys` are its step in each right way. `labels` are what a list shows for the step's options, and
    `whys` what is said of one that is picked wrongly, both as HTML.
    """
    step = question.step
    right = list(dict.fromkeys(name for key in keys for name in (key.value, *key.accepted) if isinstance(name, str)))
    if not isinstance(step.value, str):
        kind, alternatives = "NUMERICAL", [*_numbers(question, keys), _WIDEST_NUMBER]
    elif step.kind == "order":
        kind, alternatives = "SHORTANSWER", _typed(spelling for order in right for spelling in _orders(order))
    elif len(step.options) < 2 or (step.detail.naming == "none" and not step.detail.table):
        kind, alternatives = "SHORTANSWER", _typed(_spellings(step, right))
    else:
        kind, right = ("MULTIRESPONSE_H", step.value.split(", ")) if step.kind == "several" else ("MULTICHOICE", right)
        wrong = -(100 // max(len(step.options) - len(right), 1)) if step.kind == "several" else 0
        credits = ("=" if name in right else f"%{wrong}%" for name, _ in step.options)
        said = (f"#{_encoded(whys[name])}" if name in whys and name not in right else "" for name, _ in step.options)
        alternatives = [
            credit + _encoded(label) + why for credit, label, why in zip(credits, labels, said, strict=True)
        ]
    return f"{{{weight}:{kind}:{'~'.join(dict.fromkeys(alternatives))}}}"


def _numbers(question: Question, keys: Sequence[Step]) -> Iterator[str]:
    """The best first, since Moodle takes the first that fits."""
    bands = sorted(question.rules.partial, key=lambda band: -band.credit)
    credits = [("=", question.rules.tolerance), *((f"%{round(100 * band.credit)}%", band.within) for band in bands)]
    for (credit, tolerance), key in product(credits, keys):
        if isinstance(value := key.shown, float) and math.isfinite(value):
            room = tolerance.room(max(abs(value), key.scale * SMALL_DIFFERENCE / key.unit.factor))
            yield from (credit + _interval(centre, room) for centre in _centres(key, value, tolerance))


def _centres(key: Step, value: float, tolerance: Tolerance) -> Iterator[float]:
    for own, turns in product([value] if key.signed else [abs(value), -abs(value)], _TURNS):
        centre = own + turns * key.detail.modulo
        if number.fits(centre if key.signed else abs(key.nearest_turn(centre)), key, tolerance):
            yield centre


def _interval(centre: float, room: float) -> str:
    """Students are shown the centre, so it is rounded, and the room grows by as much."""
    places = 3 - math.floor(math.log10(room)) if room else 0
    shown = float(f"{round(centre, places):.12g}") + 0.0
    return f"{shown:.12g}:{(room + abs(shown - centre)) * (1 + 1e-5):.6g}"


def _orders(order: str) -> list[str]:
    items = order.split("-")
    return [between.join(items) for between in (*_BETWEEN_ITEMS, *[""] * all(len(item) == 1 for item in items))]


def _spellings(step: Step, right: Sequence[str]) -> Iterator[str]:
    for name, words in step.options:
        for spelling in (*(plain(words, language) for language in LANGUAGES), name) if name in right else ():
            yield from (spelling, spelling.replace("ё", "е"), *(re.sub("['’ʼ]", mark, spelling) for mark in "'’ʼ"))


def _typed(spellings: Iterable[str]) -> list[str]:
    """An asterisk would match anything. The importer drops a backslash before the other two."""
    literal = (re.sub(r"[*#}]", r"\\\g<0>", spelling.strip()) for spelling in spellings)
    return [*(f"={_encoded(spelling)}" for spelling in literal if spelling), _WIDEST_WORD]


def _encoded(text: str) -> str:
    """The importer decodes entities once it has found the alternatives."""
    return re.sub(r"[&<>~#{}\\]", lambda sign: f"&#{ord(sign[0])};", text)
