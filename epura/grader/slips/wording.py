"""A slip in the student's terms. It shows the values that they seem to have used, and never the right ones."""

import math
import re
from typing import NamedTuple

from epura.grader.slips.search import Finding
from epura.problem.definition import Solution
from epura.problem.rounding import significant
from epura.problem.steps import Heading, Quantity, Step
from epura.problem.text import DECIMAL_MARKS, Words, as_text, plain
from epura.templates import say

_SPELLINGS = {"lam": "lambda", "eps": "epsilon"}


class Diagnosis(NamedTuple):
    name: str
    explanation: Words
    cause: Words = ""
    """The explanation without the student's own numbers, where it has any."""


def general(name: str) -> Diagnosis:
    return Diagnosis(name, say(f"diagnosis_{name}"))


def diagnosis_of(finding: Finding, solution: Solution, language: str) -> Diagnosis:
    slip = finding.slip
    if slip.mistake:
        return Diagnosis(slip.mistake.name, slip.mistake.explanation)
    if not finding.is_sure:
        return general("one_slip")
    quantity = finding.quantities[slip.subjects[0]]
    is_of_the_answer = quantity.name == finding.answers[0] and slip.kind in ("sign", "power_of_ten")
    if is_of_the_answer or slip.kind in ("degrees_for_radians", "radius_for_diameter"):
        return general(slip.kind)
    name = _described(quantity, solution, language)
    others = [_symbol(finding.quantities[each], language) for each in slip.others if each in finding.quantities]
    match slip.kind:
        case "swap":
            other = _described(finding.quantities.get(slip.subjects[1], quantity), solution, language)
            return Diagnosis("swap", say("slip_swap", name=name, other=other))
        case "neighbour" if len(others) > 1:
            return Diagnosis("neighbour", say("slip_neighbour_in", name=name, other=others[0], right=others[1]))
        case "neighbour" if others:
            return Diagnosis("neighbour", say("slip_neighbour", name=name, other=others[0]))
        case "sign":
            return Diagnosis("input_sign", say("slip_sign", name=name))
        case "left_out" | "root_left_out":
            return Diagnosis(slip.kind, say(f"slip_{slip.kind}", name=name))
        case "term_left_out" | "term_sign" | "term_factor" | "upside_down" | "sine_for_cosine" if others:
            return Diagnosis(slip.kind, say(f"slip_{slip.kind}", name=name, others=", ".join(others[:3])))
    if slip.uses:
        return Diagnosis("misused_answer", say("slip_misused_answer", name=name))
    if (isinstance(quantity, Step) and quantity.ask is not None) or slip.kind.startswith("term"):
        return Diagnosis("constant_factor", say("slip_constant_factor", name=name))
    kind = "intermediate_value" if isinstance(quantity, Step) else "misread_given"
    number = _number(float(finding.values[quantity.name]) / quantity.unit.factor, language)
    used = f"{number} {quantity.unit.name(language)}".strip()
    return Diagnosis(kind, say(f"slip_{kind}", name=name, value=used), say(f"cause_{kind}", name=name))


def rounding_fault(step: Step, answer: float) -> Diagnosis | None:
    if step.kind not in ("size", "count") or math.isnan(size := float(step.shown)):
        return None
    below = step.series.below(size) if step.series else size - 1
    least = step.least / step.unit.factor
    if math.isclose(answer, below) or (answer < size and answer == math.floor(least) < least):
        return general("rounded_down")
    return general("not_standard") if step.series and below < answer < size * 1.02 else None


def _number(value: float, language: str) -> str:
    text = re.sub(r"e\+?(-?)0*", r"·10^\1", f"{significant(value, 3):.9g}")
    return text.replace("-", "−").replace(".", DECIMAL_MARKS[language])


def _described(quantity: Quantity, solution: Solution, language: str) -> str:
    """A step that is not asked may have another letter in the student's own working, so its stage is named too."""
    symbol, heading = _symbol(quantity, language), None
    for entry in solution.entries if isinstance(quantity, Step) and quantity.ask is None else ():
        if isinstance(entry, Heading):
            heading = entry.words
        elif heading and isinstance(entry, Step) and entry.name == quantity.name:
            return plain(say("quantity_in_stage", name=symbol, stage=plain(heading, language)), language)
    return symbol


def _symbol(quantity: Quantity, language: str) -> str:
    if quantity.symbol and not (isinstance(quantity, Step) and quantity.detail.part_of):
        written = as_text(quantity.symbol).written(language).replace(r"\circ", "°")
        return plain(f"${written}$", language).replace("^2", "²").replace("^", "") or quantity.name
    name = quantity.name.rpartition(".")[2]
    base = re.split("[^A-Za-z]", name)[0]
    letter = plain(f"$\\{_SPELLINGS.get(base, base)}$", language) if len(base) > 1 else ""
    return (letter or base) + name.removeprefix(base)
