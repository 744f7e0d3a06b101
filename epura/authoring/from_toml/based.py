"""A library problem with an instructor's own wording, picture, numbers or tables."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from epura.authoring.from_toml.constraints import constrained
from epura.authoring.from_toml.givens import choices_of, lookups_of, table_of
from epura.authoring.from_toml.scope import Scope
from epura.authoring.from_toml.tables import tables_of
from epura.authoring.problem_file import BasedFile, GivenSection
from epura.errors import EpuraError
from epura.messages import msg
from epura.problem.definition import Problem
from epura.problem.givens import Choices, Cipher, Given, Source, Table
from epura.problem.rules import Rules
from epura.problem.steps import Step
from epura.problem.text import Text
from epura.problem.typed_units import converted
from epura.problem.units import unit
from epura.problem.work import Work

REPLACEABLE = {"label", "symbol", "listed", "column", "unit", "value", "range", "step", "choices"}


def based_problem(file: BasedFile, base: Problem, scope: Scope) -> Problem:
    for given in base.givens:
        scope.add(given.name, given.unit)
    givens, numbers = {given.name: given for given in base.givens}, dict[str, Choices]()
    for name, section in file.given.items():
        with scope.located(f"given, {name}"):
            givens[name] = _given(base.given(name), section, scope)
            numbers |= {name: choices} if (choices := _numbers(givens[name], section)) else {}
    with scope.located("variants"):
        sources = list(_sources(file, base, numbers, scope))
        conditions = [scope.condition(text) for text in file.variants.require]
    with scope.located("picture"):
        picture = scope.picture(file.picture) if file.picture else None
    with scope.located("step"):
        steps = [(each, scope.optional_words(each.ask)) for each in file.step]

    def solve(work: Work) -> None:
        base.solve(work)
        for section, ask in steps:
            if section.name in work and isinstance(step := work.quantity(section.name), Step):
                step.ask = step.ask and work.settled(ask or step.ask)
                step.symbol = Text(section.symbol) if section.symbol else step.symbol
                step.rules = (step.rules or Rules()).under(section.rules(section.weight))

    with scope.located("statement"):
        problem = replace(
            base,
            name=scope.path.stem,
            title=scope.optional_words(file.title) or base.title,
            topic=scope.optional_words(file.topic) or base.topic,
            statement=scope.optional_words(file.statement) or base.statement,
            conventions=base.conventions if file.conventions is None else [*map(scope.words, file.conventions)],
            givens=list(givens.values()),
            variants=sources,
            solve=solve,
            allows=None if file.variants.any_numbers else base.allows,
            tables=tables_of(file.table, scope, base.tables),
            reworded=[each.name for each in file.step],
        )
    if picture or file.tikz:
        problem = replace(problem, sketch=None, sketch_in_working=False, picture=picture, tikz=file.tikz)
    return constrained(replace(problem, pictures=[*base.pictures, *scope.pictures]), conditions)


def _given(given: Given, section: GivenSection, scope: Scope) -> Given:
    if others := sorted(section.model_fields_set - REPLACEABLE):
        raise EpuraError(msg("'{key}' cannot be changed in a library problem. Take it out.", key=others[0]))
    return replace(
        given,
        label=scope.optional_words(section.label) or given.label,
        symbol=Text(section.symbol) if section.symbol else given.symbol,
        listed=section.listed if "listed" in section.model_fields_set else given.listed,
        column=section.column,
    )


def _numbers(given: Given, section: GivenSection) -> Choices | None:
    """In the library's unit, which the sheet keeps."""
    single = [section.value] if isinstance(section.value, float | str) else []
    values = choices.values if (choices := choices_of(given.name, section)) else single
    numbers = [each if isinstance(each, str) else converted(each, section.unit, unit(given.unit)) for each in values]
    return Choices(given.name, [*map(given.checked, numbers)], is_firm=True) if numbers else None


def _sources(file: BasedFile, base: Problem, numbers: Mapping[str, Choices], scope: Scope) -> Iterator[Source]:
    own_table = table_of(file.variants, [given.name for given in base.givens], scope)
    yield from own_table
    for source in base.variants:
        if not (
            (isinstance(source, Table | Cipher) and own_table)
            or (isinstance(source, Choices) and source.name in numbers)
        ):
            yield source
    yield from numbers.values()
    yield from lookups_of(file.variants, scope)
