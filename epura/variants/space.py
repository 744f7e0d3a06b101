"""All the variants of one problem."""

import math
import random
import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path

from epura.errors import EpuraError, suggestion
from epura.messages import msg, sentences
from epura.problem.definition import Problem
from epura.problem.formula import effort
from epura.problem.givens import Choices, Cipher, Lookup, Table
from epura.problem.handbook import Candidate
from epura.problem.recorder import NoValueError
from epura.problem.steps import Value
from epura.variants.axes import Axis, cipher_axis, digits, draws_axis, grid_axis, table_axis
from epura.variants.table import Rows, read_table

_MOST_REFUSALS = 100_000
"""How many combinations in a row a problem's constraints may refuse before we stop looking."""
_MOST_EFFORT = 1_000_000
"""The same in operations."""
_NEAR, _FEW = 2000, 100
_SHORT = 6


@dataclass(frozen=True)
class Variant:
    name: str
    """Its label on each axis, joined by hyphens: `7-L42` is row 7 with the 42nd layout."""
    givens: dict[str, Value]
    number: int = field(default=0, compare=False)
    """Among the combinations."""


def short_name(name: str) -> str:
    """For a student's sheet: the table's row or the cipher, or else the end of a long number."""
    head = re.sub(r"(-[A-Z]\d+)+$", "", name.removesuffix("*")) if len(name) > _SHORT else name
    return f"…{head[-4:]}" if head.isdigit() and len(head) > _SHORT else head


class VariantSpace:
    """Combinations are numbered from 0. Those that share an option of the first axis form a row."""

    def __init__(self, problem: Problem, language: str = "en") -> None:
        self.problem = problem
        self._axes = _axes(problem, language)
        self._lookups = [
            (each, _rows_of(each, problem, language)) for each in problem.variants if isinstance(each, Lookup)
        ]
        is_slow = any(given.draw or given.formula for given in problem.givens)
        self._most_refusals = _MOST_REFUSALS // 20 if is_slow else _MOST_REFUSALS
        self._near = _NEAR // 100 if is_slow else _NEAR
        self._no_value: NoValueError | None = None
        self._sizes = [axis.size for axis in self._axes]
        self.size = math.prod(self._sizes)
        """How many combinations there are, before the problem's constraints."""
        self.row_size = self.size // self._sizes[0]
        first = problem.variants[0] if problem.variants else None
        is_rows = isinstance(first, Choices) and first.as_rows and first.name not in problem.fixed
        self.has_rows = is_rows or isinstance(first, Table)
        self.cipher_length = len(first.digits) if isinstance(first, Cipher) else 0

    def variant(self, number: int) -> Variant | None:
        """This combination, or None if the problem does not allow it."""
        labels, values = [], dict[str, Value]()
        for axis, place in zip(self._axes, digits(number, self._sizes), strict=True):
            labels.append(axis.label(place))
            values.update(axis.values(place))
        name = "-".join(labels)
        try:
            values |= self.problem.fixed
            givens = self.problem.complete(self.looked_up(values) | values if self._lookups else values, name)
            allows = self.problem.allows
            is_allowed = allows is None or allows(Candidate(givens, self.problem.tables))
            return Variant(name, givens, number) if is_allowed else None
        except EpuraError as error:
            # A given cannot be computed from numbers that the constraints may be there to refuse.
            if isinstance(error, NoValueError) and self.problem.allows:
                self._no_value = error
                return None
            raise EpuraError(
                msg("{problem}, variant {variant}: {cause}", problem=self.problem.name, variant=name, cause=error)
            ) from error

    def looked_up(self, values: Mapping[str, Value], keys: Collection[str] | None = None) -> dict[str, Value]:
        """What the look-up tables, or only those with these keys, add to a variant."""
        found: dict[str, Value] = {}
        for lookup, rows in self._lookups:
            if keys is None or lookup.key in keys:
                entry = {**found, **values}.get(lookup.key, self.problem.given(lookup.key).value)
                label = f"{entry:g}" if isinstance(entry, float) else str(entry)
                if label not in rows:
                    raise EpuraError(
                        msg(
                            "{path} has no {key} '{label}'. {suggestion}",
                            path=lookup.path,
                            key=lookup.key,
                            label=label,
                            suggestion=suggestion(label, rows),
                        )
                    )
                found |= rows[label]
        return found

    def numbers_named(self, name: str) -> range | None:
        """The combinations that a variant's whole name, or its beginning, stands for."""
        parts = re.sub(r"^(\d+)[.,]0$", r"\1", name.strip()).split("-")
        # A table's own labels may hold hyphens.
        for first_parts in range(len(parts), 0, -1):
            labels = ["-".join(parts[:first_parts]), *parts[first_parts:]]
            indexes = [axis.index(label) for axis, label in zip(self._axes, labels, strict=False)]
            if len(labels) <= len(self._axes) and None not in indexes:
                start, span = 0, self.size
                for size, index in zip(self._sizes, indexes, strict=False):
                    span //= size
                    start += span * (index or 0)
                return range(start, start + span)
        return None

    def named(self, name: str | None) -> Variant:
        """The first variant whose name is or begins with `name`, or any such if the first is too far off."""
        numbers = (range(self.size) if name is None else self.numbers_named(name)) or range(0)
        for variant in chain(self.walk(numbers[: self._near]), self.walk(numbers, random.Random(0))):
            return variant
        raise EpuraError(self.no_such(name))

    def no_such(self, name: str | None) -> str:
        if name is None or self.numbers_named(name):
            if name:
                return msg(
                    "The constraints of {problem} allow no variant {name}.",
                    problem=self.problem.name,
                    name=name,
                    setting="require",
                )
            none = msg("The constraints of {problem} allow no variant.", problem=self.problem.name, setting="require")
            return sentences(none, self._no_value) if self._no_value else none
        first = self._axes[0]
        return msg(
            "{problem} has no variant '{name}'. Its variants run from {first} to {last}.",
            problem=self.problem.name,
            name=name,
            first=first.label(0),
            last=first.label(first.size - 1),
        )

    def walk(self, numbers: range, rng: random.Random | None = None) -> Iterator[Variant]:
        """Each allowed variant among `numbers` once: in order, or shuffled by `rng`."""
        return self.allowed(map(self.variant, _shuffled(numbers, rng) if rng else numbers))

    def allowed(self, tried: Iterable[Variant | None]) -> Iterator[Variant]:
        """Those that were not refused, until too many in a row are."""
        refusals, start = 0, effort.spent()
        for variant in tried:
            if variant:
                yield variant
                refusals, start = 0, effort.spent()
            elif (refusals := refusals + 1) > self._most_refusals or effort.spent() - start > _MOST_EFFORT:
                return

    def sample(self, most: int) -> list[Variant]:
        """All variants, or a seeded sample if there are more combinations than `most`."""
        return list(islice(self.allowed(map(self.variant, self.sample_order(most))), most))

    def sample_order(self, most: int) -> Iterator[int]:
        return _shuffled(range(self.size), random.Random(0)) if self.size > most else iter(range(self.size))

    def rows_without_variants(self, found: Iterable[Variant]) -> list[str]:
        """The table's rows in which no variant was `found`, and a further search finds none."""
        if not self.has_rows:
            return []
        seen = {numbers.start // self.row_size for variant in found if (numbers := self.numbers_named(variant.name))}
        empty = []
        for row in sorted(set(range(self._sizes[0])) - seen):
            shuffled = _shuffled(range(row * self.row_size, (row + 1) * self.row_size), random.Random(0))
            if not any(map(self.variant, islice(shuffled, _NEAR))):
                empty.append(self._axes[0].label(row))
        return empty


def _rows_of(lookup: Lookup, problem: Problem, language: str) -> Rows:
    """A handbook's columns set the givens that have their names, and must have their units."""
    table = next((each for each in problem.tables if each.name == lookup.path), None)
    if table is None:
        return read_table(Path(lookup.path), lookup.key, problem.givens, language, spare_columns=True)
    names = [column.name for column in table.columns[1:]]
    return {label: dict(zip(names, row[1:], strict=True)) for label, row in zip(table.labels, table.rows, strict=True)}


def _axes(problem: Problem, language: str) -> list[Axis]:
    axes, grid = [], []
    for source in problem.variants:
        if isinstance(source, Table):
            axes.append(table_axis(source, problem, language))
        elif isinstance(source, Cipher):
            axes.append(cipher_axis(source, problem, language))
        elif isinstance(source, Choices) and source.name not in problem.fixed:
            # An instructor's table may take over a given that the problem would have drawn.
            if not source.is_firm and any(source.name in axis.values(0) for axis in axes):
                continue
            if source.prefix or source.as_rows:
                axes.append(grid_axis([source], source.prefix))
            else:
                grid.append(source)
    axes += [grid_axis(grid, "R" if axes else "")] if grid else []
    drawn = [given for given in problem.givens if given.draw]
    # A mere order of options must not pass for other numbers, while there are enough of those.
    if drawn and (any(given.listed or given.series for given in drawn) or math.prod(a.size for a in axes) < _FEW):
        axes.append(draws_axis("D" if axes else ""))
    return axes or [grid_axis([], "")]


def _shuffled(numbers: range, rng: random.Random) -> Iterator[int]:
    """A Fisher-Yates shuffle that stores only the places it has touched."""
    moved: dict[int, int] = {}
    count = numbers.stop - numbers.start
    for place in range(count):
        other = rng.randrange(place, count)
        yield numbers.start + moved.get(other, other)
        moved[other] = moved.pop(place, place)
