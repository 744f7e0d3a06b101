"""Givens, and the sources of their values."""

import math
import random
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from statistics import NormalDist

from epura.authoring.from_toml.scope import Scope
from epura.authoring.problem_file import GivenSection, VariantsSection
from epura.errors import EpuraError, suggestion
from epura.messages import msg
from epura.problem.formula import Composite
from epura.problem.formula.composite import check_size
from epura.problem.givens import Choices, Cipher, Given, Lookup, Table
from epura.problem.steps import Value
from epura.problem.text import Text

_DRAWN_FIGURES = 3


def givens_of(sections: Mapping[str, GivenSection], scope: Scope) -> list[Given]:
    """One that is computed or drawn may use all that are not, and those like it that stand before it."""
    for name, section in sections.items():
        if not _is_made(section):
            scope.add(name, section.unit)
    for name, section in sections.items():
        with scope.located(f"given, {name}"):
            if section.formula:
                scope.formula(section.formula, is_empirical=section.empirical)
            if section.when:
                scope.condition(section.when)
            scope.check_names([size for size in _sizes(section) if isinstance(size, str)])
        scope.add(name, section.unit)
    scope.givens.update(sections)
    givens = []
    for name, section in sections.items():
        with scope.located(f"given, {name}"):
            givens.append(_given(name, section, scope))
    return givens


def _is_made(section: GivenSection) -> bool:
    return bool(section.formula or section.size or section.normal or section.when)


def _sizes(section: GivenSection) -> Sequence[int | str]:
    return section.size if isinstance(section.size, tuple) else [section.size] if section.size else []


def _given(name: str, section: GivenSection, scope: Scope) -> Given:
    value = section.value
    is_series = section.series or isinstance(value, list) or bool(section.size)
    given = Given(
        name,
        section.unit,
        scope.optional_words(section.label) or "",
        Text(section.symbol) if section.symbol else None,
        str(Composite.parse(_as_text(value))) if isinstance(value, list) else value,
        section.above,
        section.below,
        text=section.text or any(isinstance(each, str) for each in (value, *(section.choices or ()))),
        listed=section.listed,
        formula=section.formula,
        empirical=section.empirical,
        figures=section.figures or (_DRAWN_FIGURES if section.normal else None),
        decimals=section.decimals,
        series=is_series,
        when=section.when,
        column=section.column,
    )
    if not (section.size or section.normal):
        return given
    check_size(math.prod(size for size in _sizes(section) if isinstance(size, int)))
    pool = choices_of(name, section)
    return replace(given, draw=partial(_drawn, given, section, pool.values if pool else ()))


def _as_text(rows: Sequence[float | Sequence[float]]) -> str:
    is_matrix = bool(rows) and isinstance(rows[0], list)
    return "|".join(";".join(map(str, row)) for row in (rows if is_matrix else [rows]))  # type: ignore[arg-type]


def _drawn(
    given: Given, section: GivenSection, pool: Sequence[Value], others: Mapping[str, Value], rng: random.Random
) -> Value:
    """Only `random()` is used, as Python promises to keep its sequence."""

    def one() -> Value:
        if not section.normal:
            return pool[int(rng.random() * len(pool))]
        draws = (given.rounded(NormalDist(*section.normal).inv_cdf(rng.random() or 0.5)) for _ in range(100))
        return next((each for each in draws if given.above < each < given.below), section.normal[0])

    shape = [others.get(size, 0) if isinstance(size, str) else size for size in _sizes(section)]
    if not all(isinstance(size, float | int) and size >= 1 and size % 1 == 0 for size in shape):
        raise EpuraError(msg("The size of {name} must be a whole number from 1 up.", name=given.name))
    *rows, length = [int(size) for size in shape] or [0]
    check_size(math.prod(rows) * length)
    if not length:
        return one()
    return str(Composite.of([[one() for _ in range(length)] for _ in range(math.prod(rows))]))


def choices_of(name: str, section: GivenSection) -> Choices | None:
    if section.range and section.step:
        return Choices.between(name, *section.range, section.step)
    return Choices(name, section.choices) if section.choices else None


def table_of(
    variants: VariantsSection, givens: Collection[str], scope: Scope, answers: Sequence[str] = ()
) -> list[Table | Cipher]:
    """`answers` are the titles of its columns that hold ready answers."""
    for name in [*variants.lookup, *(name for names in variants.cipher or () for name in names)]:
        if name not in givens:
            raise EpuraError(
                msg("There is no given '{name}'. {suggestion}", name=name, suggestion=suggestion(name, givens))
            )
    if variants.cipher and not variants.table:
        raise EpuraError(
            msg('A cipher needs its table. Add table = "file.csv".').on_page(
                "A cipher needs its table. Drop it in under “Table of variants”."
            )
        )
    if not variants.table:
        return []
    path, ignored = scope.named_file(variants.table), (*variants.ignore, *answers)
    return [Cipher(path, variants.cipher, ignored) if variants.cipher else Table(path, ignored)]


def lookups_of(variants: VariantsSection, scope: Scope) -> Iterator[Lookup]:
    return (Lookup(scope.named_file(table), key) for key, table in variants.lookup.items())
