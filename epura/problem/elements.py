"""A series, a matrix or a complex number as questions: one for each of its real numbers."""

from dataclasses import replace
from itertools import product
from pathlib import Path

from epura.messages import msg
from epura.problem.formula import Composite, effort, parse_formula
from epura.problem.formula.composite import TooLargeError
from epura.problem.formula.syntax import Rewritten
from epura.problem.steps import Detail, Step
from epura.problem.text import Phrases, Text, as_text
from epura.problem.units import unit

WHOLE = "__whole"
"""Ends the name of the step that works it out. Its own name is for what the answers add up to."""
MOST_ELEMENTS = 100
_OF_A_QUESTION = 100
"""Operations."""
say = Phrases(Path(__file__).with_name("phrases.toml"))


def by_elements(step: Step, *, polar: bool) -> tuple[Step, list[Step], Step]:
    """The step that works it out, its elements, and the step that puts them together, for later ones to go on with."""
    value, name, ask = step.value, step.name, as_text(step.ask or step.name)
    assert isinstance(value, Composite)
    is_complex = isinstance(value.elements[0], complex)
    if len(value.elements) * (1 + is_complex) > MOST_ELEMENTS:
        raise TooLargeError(
            msg("Step '{step}' would be more than {limit} questions. Ask less of it.", step=name, limit=MOST_ELEMENTS)
        )
    effort.spend(_OF_A_QUESTION * len(value.elements))
    elements, cells = [], []
    for index in product(*(range(1, size + 1) for size in value.shape)):
        key, formula = "_".join([name, *map(str, index)]), f"{name}{WHOLE}{list(index) if index else ''}"
        words = say(f"element_{len(index)}", ask=ask, row=index[0], column=index[-1]) if index else ask
        parts = () if not is_complex else ("abs", "arg") if polar else ("re", "im")
        elements += [_element(step, f"{key}_{p}", f"{p}({formula})", say(p, ask=words), p) for p in parts]
        elements += [] if parts else [_element(step, key, formula, words)]
        cells.append(f"{'polar' if polar else 'complex'}({key}_{parts[0]}, {key}_{parts[1]})" if parts else key)
    for size in reversed(value.shape):
        cells = [f"[{', '.join(cells[start : start + size])}]" for start in range(0, len(cells), size)]
    together = Step(name, step.symbol, step.unit, 0.0, 0.0, "number", None, None, parse_formula(Rewritten(cells[0])))
    together.detail = Detail(is_printed=False)
    return replace(step, name=name + WHOLE, ask=None, bounds=None), elements, together


def _element(whole: Step, name: str, formula: str, ask: Text, part: str = "") -> Step:
    is_angle = part == "arg"
    detail = Detail(modulo=360.0 if is_angle else whole.detail.modulo, part_of=whole.name, is_printed=False)
    own = unit("deg") if is_angle else whole.unit
    step = Step(name, whole.symbol, own, 0.0, 0.0, "number", ask, whole.rules, parse_formula(formula), detail=detail)
    step.signed, step.bounds = whole.signed or is_angle, None if is_angle else whole.bounds
    return step
