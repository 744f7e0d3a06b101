"""Noticing that a sheet shows one of its own answers."""

import math
import re
from collections import Counter
from collections.abc import Iterator

from epura.messages import msg
from epura.problem.definition import Solution
from epura.problem.givens import Choices
from epura.problem.steps import Quantity, Step
from epura.problem.text import Words, as_text

_FIELD = re.compile(r"\\(?:VAR|NUM)\{\s*(\w+)\s*\}")
_TELLING_NUMBER = re.compile(r"(?<![\w.,])(?=[\d.,]{3})\d+(?:[.,]\d+)?")
_NEARLY_ALL, _MOST_VARIANTS = 0.9, 200


class Giveaways:
    def __init__(self) -> None:
        self._asked, self._shown = Counter[str](), Counter[tuple[str, str]]()
        self._seen = 0
        self.has_one_datum = False
        """A problem with one number may well ask for it back, in another unit."""

    def add(self, solution: Solution) -> None:
        if (seen := self._seen + 1) > _MOST_VARIANTS:
            return
        self._seen, problem = seen, solution.problem
        texts = [problem.statement, *problem.conventions, problem.tikz or ""]
        texts += [step.ask or "" for step in solution.ordinary.values()]
        wordings = " ".join(_wordings(solution, texts))
        named = {*_FIELD.findall(wordings), *(given.name for given in problem.givens if given.listed)}
        self.has_one_datum = sum(isinstance(g.value, float) for name, g in solution.givens.items() if name in named) < 2
        if self.has_one_datum:
            named -= {source.name for source in problem.variants if isinstance(source, Choices)}
        written = {text: float(text.replace(",", ".")) for text in _TELLING_NUMBER.findall(wordings)}
        for step in solution.ordinary.values():
            self._asked[step.name] += 1
            places = [name for name, given in solution.givens.items() if name in named and _is_same(given, step)]
            if step.kind == "number" and not problem.tikz:
                places += [text for text, number in written.items() if _is_near(number, float(step.shown))]
            self._shown.update((step.name, place) for place in places)

    def merge(self, later: "Giveaways") -> None:
        self._asked.update(later._asked)
        self._shown.update(later._shown)
        self._seen += later._seen
        self.has_one_datum = later.has_one_datum if later._seen else self.has_one_datum

    def notes(self) -> Iterator[str]:
        for (name, place), count in self._shown.items():
            if count >= _NEARLY_ALL * self._asked[name]:
                yield msg(
                    "The sheet shows the answer '{name}', as {place}. If that is not meant, give such a given "
                    "listed = false, and take it out of the text.",
                    name=name,
                    place=place,
                ).on_page(
                    "The sheet shows the answer '{name}', as {place}. If that is not meant, untick “Print it on the "
                    "sheet” under that given's “More”, and take it out of the text."
                )


def _wordings(solution: Solution, texts: list[Words]) -> Iterator[str]:
    blank = solution.blank()
    return (wording for text in texts for wording in as_text(blank.settled(text)).wordings.values())


def _is_same(given: Quantity, step: Step) -> bool:
    if isinstance(given.value, str) or isinstance(step.value, str):
        return given.value == step.value and step.detail.naming != "letters"
    is_alike = given.unit.dimension == step.unit.dimension or not given.unit.text
    # Going from rpm to rad/s is work, and moving the decimal point is none.
    places = math.log10(given.unit.factor / step.unit.factor)
    is_shifted = math.isclose(places, round(places), abs_tol=1e-6) and _is_near(given.value, step.value)
    return is_alike and (is_shifted or _is_near(float(given.shown), float(step.shown)))


def _is_near(shown: float, answer: float) -> bool:
    return bool(answer) and math.isclose(shown, answer, rel_tol=0.005)
