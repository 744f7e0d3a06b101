"""ROUNDUP goes away from zero, which takes two cases. Where the givens keep a value positive, one is enough."""

import ast

from epura.authoring.from_workbook.model import Item, Model
from epura.authoring.from_workbook.terms import Term, is_never_negative, rewritten
from epura.problem.formula.syntax import called, names_in


def drop_negative_cases(model: Model) -> None:
    """The givens that this relies on are marked, so that the problem refuses a negative one."""
    relies_on = {item.key: {item.key} for item in model.givens if _is_positive(item, model)}

    def givens_of(term: Term) -> set[str]:
        return {key for name in names_in(term) for key in relies_on.get(name, ())}

    def simpler(node: Term) -> Term:
        match node:
            case ast.Call(ast.Name("if"), [ast.Compare(value, [ast.GtE()], [ast.Constant(0)]), if_so, if_not]):
                if is_never_negative(value, relies_on) and _is_rounding(value, if_not):
                    for key in givens_of(value):
                        model.items[key].is_positive = True
                    return if_so
        return node

    for step in model.steps:
        if step.term:
            step.term = rewritten(step.term, simpler)
        if step.term and is_never_negative(step.term, relies_on):
            relies_on[step.key] = givens_of(step.term)


def _is_rounding(value: Term, other_case: Term) -> bool:
    """An author's own test of a sign stays."""
    floors = (node for node in ast.walk(other_case) if isinstance(node, ast.Call) and called(node) == "floor")
    return any(ast.dump(value) in ast.dump(node) for node in floors)


def _is_positive(given: Item, model: Model) -> bool:
    values = [given.value, *given.choices, *(row.get(given.key, given.value) for row in model.variants.values())]
    return all(isinstance(value, float) and value > 0 for value in values)
