"""Each source of variants as a numbered list of options. No list is built in memory: a grid may have billions."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from epura.errors import EpuraError
from epura.messages import msg
from epura.problem.definition import Problem
from epura.problem.givens import Choices, Cipher, Table
from epura.problem.steps import Value
from epura.variants.directory import loose_id
from epura.variants.table import read_table

_DRAWS = 9999


@dataclass(frozen=True)
class Axis:
    size: int
    label: Callable[[int], str]
    values: Callable[[int], Mapping[str, Value]]
    index: Callable[[str], int | None]
    """The option that a label names."""


def digits(number: int, sizes: Sequence[int]) -> list[int]:
    """`number` written in the mixed radix `sizes`, most significant first."""
    places = []
    for size in reversed(sizes):
        number, place = divmod(number, size)
        places.append(place)
    return places[::-1]


def table_axis(table: Table, problem: Problem, language: str) -> Axis:
    rows = read_table(table.path, "variant", problem.givens, language, ignored=table.ignored)
    labels = list(rows)
    listed = {source.name for source in problem.variants if isinstance(source, Choices)}
    for given in problem.givens:
        if given.name == "variant" and given.value is None and given.name not in listed:
            rows = {label: {**row, given.name: label} for label, row in rows.items()}
    indexes = {loose_id(label): i for i, label in enumerate(labels)}
    return Axis(len(labels), labels.__getitem__, lambda i: rows[labels[i]], lambda label: indexes.get(loose_id(label)))


def cipher_axis(cipher: Cipher, problem: Problem, language: str) -> Axis:
    rows = read_table(cipher.path, "digit", problem.givens, language, ignored=cipher.ignored)
    if sorted(rows) != list("0123456789"):
        raise EpuraError(msg("{path}: a cipher table needs one row for each digit from 0 to 9.", path=cipher.path))
    picked = [name for names in cipher.digits for name in names]
    columns = list(dict.fromkeys(name for row in rows.values() for name in row))
    if sorted(picked) != sorted(columns):
        raise EpuraError(
            msg(
                "{path}: each column must belong to one digit. The table has {columns}; the digits pick {picked}.",
                path=cipher.path,
                columns=", ".join(columns),
                picked=", ".join(picked),
            )
        )
    length = len(cipher.digits)

    def label(index: int) -> str:
        return f"{index:0{length}}"

    def values(index: int) -> dict[str, Value]:
        picks = zip(label(index), cipher.digits, strict=True)
        return {name: rows[digit][name] for digit, names in picks for name in names if name in rows[digit]}

    return Axis(10**length, label, values, lambda text: int(text) if _is_count(text) and len(text) <= length else None)


def grid_axis(grid: Sequence[Choices], prefix: str) -> Axis:
    """Every combination of these choices, numbered from 1."""
    sizes = [len(choices.values) for choices in grid]
    size = math.prod(sizes)

    def values(index: int) -> dict[str, Value]:
        return {choices.name: choices.values[place] for choices, place in zip(grid, digits(index, sizes), strict=True)}

    def index(label: str) -> int | None:
        number = label.upper().removeprefix(prefix.upper())
        return int(number) - 1 if _is_count(number) and 1 <= int(number) <= size else None

    return Axis(size, lambda i: f"{prefix}{i + 1}", values, index)


def draws_axis(prefix: str) -> Axis:
    """It sets nothing. Givens are drawn by the variant's name, so it only gives them more names."""
    return replace(grid_axis([Choices("", range(_DRAWS))], prefix), values=lambda index: {})


def _is_count(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) < 100
