"""Steps. Each records itself through the same API as a Python problem's."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from itertools import permutations

from epura.authoring.from_toml.options import chooser
from epura.authoring.from_toml.scope import Scope
from epura.authoring.from_toml.tables import ReadyAnswers
from epura.authoring.problem_file import StepSection
from epura.errors import EpuraError, suggestion
from epura.messages import msg
from epura.problem.conditions import parse_condition
from epura.problem.dimensions import check_dimensions
from epura.problem.formula import formula_of, parse_formula
from epura.problem.formula.syntax import called, with_unit
from epura.problem.givens import Given
from epura.problem.rounding import SizeSeries
from epura.problem.rules import Rules, Tolerance
from epura.problem.steps import Mistake, Quantity, Variable
from epura.problem.text import Text, Words
from epura.problem.units import unit
from epura.problem.work import Work

_Core = Callable[[Work, Words | None], object]
"""Records the step itself, with this question."""


def recorder(
    section: StepSection, scope: Scope, shuffle: Given | None, ready: ReadyAnswers | None
) -> Callable[[Work], None]:
    if section.when:
        scope.condition(section.when)
    ask, heading = scope.optional_words(section.ask), scope.optional_words(section.heading)
    illustration = scope.picture(section.picture) if section.picture else section.tikz
    note = scope.optional_words(section.note) or ask
    core = chooser(section, scope, shuffle) if section.option else _core(section, scope, ready)
    scope.add(section.name, section.unit)
    scope.lettered |= {section.name} if section.is_lettered else set()

    def record(work: Work) -> None:
        if section.when and not work.holds(section.when):
            return
        if heading:
            work.heading(work.settled(heading))
        if note:
            work.note(work.settled(note))
        core(work, ask and work.settled(ask))
        if illustration:
            work.figure(illustration)

    return record


def _core(section: StepSection, scope: Scope, ready: ReadyAnswers | None) -> _Core:
    name, rules, symbol = section.name, section.rules(section.weight), Text(section.symbol) if section.symbol else None
    if section.text:
        spellings = {word: word for word in section.text}
        return lambda work, ask: work.choice(name, section.text, spellings, ask=ask, rules=rules, naming="none")
    if section.order:
        for text in section.order.values():
            scope.formula(text)
        inputs = list(dict.fromkeys(name for text in section.order.values() for name in parse_formula(text).names))
        arrange = partial(_ascending, section.order, inputs)
        return lambda work, ask: work.order(name, work.decide(arrange, *inputs), ask=ask, rules=rules)
    if (table := section.table) and (condition := section.row):
        _check_row(name, table, condition, scope)
        return lambda work, ask: work.row(name, table, condition, symbol=symbol, ask=ask, rules=rules)
    if text := section.expression or "":
        scope.formula(text, section.variables, is_empirical=section.empirical)
        variables = [Variable(key, each.unit, *each.range) for key, each in section.variables.items()]
        if not section.empirical and all(each.unit for each in variables):
            own = {each.name: Quantity(each.name, None, unit(each.unit), 0.0, 0.0) for each in variables}
            check_dimensions(parse_formula(text), unit(section.unit), scope.known | own)
        manner = {"empirical": section.empirical, "plus_constant": section.plus_constant}
        return lambda work, ask: work.expression(
            name, text, variables, section.unit, symbol=symbol, ask=ask, rules=rules, **manner
        )
    calculate = _calculation(section, scope)
    if not (column := section.column):
        return partial(calculate, section.formula or "")
    if ready is None:
        raise EpuraError(
            msg('A ready answer needs a numbered table of variants. Add table = "file.csv" under [variants].').on_page(
                "A ready answer needs a numbered table of variants. Drop it in under “Table of variants”."
            )
        )

    def look_up(work: Work, ask: Words | None) -> None:
        if isinstance(answer := ready.answer(column, work), str):
            work.choice(
                name, [answer], {word: word for word in ready.words(column)}, ask=ask, rules=rules, naming="none"
            )
        else:
            calculate(formula_of(with_unit(answer, unit(section.unit).text)).text, work, ask)

    return look_up


def _check_row(name: str, table: str, condition: str, scope: Scope) -> None:
    if table not in scope.tables:
        raise EpuraError(
            msg("There is no table '{name}'. {suggestion}", name=table, suggestion=suggestion(table, scope.tables))
        )
    handbook = scope.tables[table]
    if name in scope.tables or len(set(handbook.labels)) < len(handbook.labels):
        raise EpuraError(
            msg("To pick a row, the step needs another name than any table, and each row a name of its own.")
        )
    names = parse_condition(condition).names
    columns = handbook.columns_for(names)
    for both in (each for each in names if "." not in each and each in columns and each in scope.known):
        raise EpuraError(
            msg(
                "'{name}' is a column, and a given or a step too. Write {table}.{name} for the column.",
                name=both,
                table=table,
            )
        )
    scope.condition(condition, columns)
    scope.add_columns(name, handbook)


def _calculation(section: StepSection, scope: Scope) -> Callable[[str, Work, Words | None], None]:
    for text in filter(None, (section.formula, *section.also, *(mistake.formula for mistake in section.mistake))):
        scope.formula(text, is_empirical=section.empirical)
    name, empirical = section.name, section.empirical
    symbol = Text(section.symbol) if section.symbol else None
    mistakes = [Mistake(key, mistake.formula, Text(mistake.say)) for key, mistake in section.named_mistakes()]
    is_direction = section.formula and called(parse_formula(section.formula).tree) in ("atan2", "arg")
    modulo = section.modulo if section.modulo is not None else math.tau / unit(section.unit).factor * bool(is_direction)

    rules_in = _rules(section, scope)

    def calculate(formula: str, work: Work, ask: Words | None) -> None:
        rules = rules_in(work)
        if section.sizes:
            series = SizeSeries(section.sizes)
            work.size(
                name,
                formula,
                section.unit,
                series,
                symbol=symbol,
                ask=ask,
                mistakes=mistakes,
                rules=rules,
                empirical=empirical,
            )
        elif section.count:
            work.count(name, formula, symbol=symbol, ask=ask, mistakes=mistakes, rules=rules, empirical=empirical)
        else:
            work.step(
                name,
                formula,
                section.unit,
                symbol=symbol,
                ask=ask,
                signed=section.signed,
                also=section.also,
                mistakes=mistakes,
                bounds=section.bounds,
                rules=rules,
                empirical=empirical,
                modulo=modulo,
                polar=section.polar,
            )

    return calculate


def _rules(section: StepSection, scope: Scope) -> Callable[[Work], Rules]:
    """With `within`, a given is the absolute tolerance, so that differs by variant."""
    rules, own = section.rules(section.weight), unit(section.unit)
    if not (within := section.within):
        return lambda work: rules
    if within not in scope.givens or scope.known[within].unit.dimension != own.dimension:
        raise EpuraError(
            msg(
                "within names a given in a unit like the step's, and '{name}' is none.", name=within, setting="within"
            ).on_page("The tolerance must be a given in a unit like the step's, and '{name}' is none.")
        )
    tolerance = rules.tolerance or Tolerance()
    return lambda work: replace(rules, tolerance=replace(tolerance, absolute=abs(work[within]) / own.factor))


def _ascending(items: Mapping[str, str], names: list[str], *numbers: float) -> list[str]:
    """Every order of the items by their formulas' values, smallest first. Equal ones may swap."""
    values = {}
    for item, text in items.items():
        formula = parse_formula(text)
        inputs = formula.pick(dict(zip(names, numbers, strict=True)))
        values[item] = f"{formula.evaluate(inputs, [abs(each) for each in inputs])[0]:.9g}"
    best = sorted(values, key=lambda item: float(values[item]))
    pattern = [values[item] for item in best]
    return ["-".join(order) for order in permutations(best) if [values[item] for item in order] == pattern]
