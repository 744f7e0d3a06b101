"""Proof in two links: the cells' formulas give the saved values, and the problem as written gives what they give."""

import math
import random
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from epura.authoring.from_workbook.book import Book
from epura.authoring.from_workbook.model import Item, Model, is_missing
from epura.authoring.from_workbook.translating import NOTHING, plain_text
from epura.authoring.from_workbook.variants import Lines
from epura.authoring.from_workbook.writing import Writer, shown
from epura.authoring.toml_problem import load_toml_problem
from epura.errors import EpuraError
from epura.messages import msg
from epura.problem.conditions import parse_condition
from epura.problem.definition import Problem
from epura.problem.dimensions import check_dimensions
from epura.problem.formula import parse_formula
from epura.problem.steps import Step, Value
from epura.problem.work import Work
from epura.tabular.sheet import Cell, Fault, cell_text
from epura.variants.table import read_table

_TRIALS = 6


def against_saved(model: Model, book: Book, truths: Mapping[str, str]) -> None:
    """Leaves out each step with no value, or another than its cell had. `truths` are the words for TRUE and FALSE."""
    values = model.values()
    for step in model.steps:
        saved = None if step.is_helper else book.values.get(step.place)
        if step.key in model.items and (cause := _difference(values[step.key], saved, truths)):
            model.leave_out(step, cause, book.address(step.place))
    model.prune()


def rows_that_agree(
    model: Model, book: Book, lines: Lines, rows: Mapping[str, dict[str, Value]], truths: Mapping[str, str]
) -> dict[str, dict[str, Value]]:
    kept = {}
    for name, row in rows.items():
        book.check_time()
        values = model.values(row)
        for step in model.steps:
            place = lines.place_in(name, step.place)
            if cause := _difference(values[step.key], None if step.is_helper else book.values.get(place), truths):
                model.left_out[place] = msg("{cause}, so variant {variant} is left out", cause=cause, variant=name)
                break
        else:
            kept[name] = row
    return kept


def _difference(value: Value, saved: Cell | None, truths: Mapping[str, str]) -> str | None:
    if isinstance(saved, Fault) and saved.shown.startswith("#"):
        return msg("it shows the error {error}", error=saved.shown)
    if is_missing(value):
        return msg("its formula gives no number for these data")
    if not isinstance(saved, str | float):
        return None
    text = cell_text(float(saved) if isinstance(saved, float) else saved)
    if isinstance(value, str):
        is_same = value.casefold() in (plain_text(text).casefold(), truths.get(text)) or (value, text) in (
            (NOTHING, "0"),
            (NOTHING, "FALSE"),
        )
    else:
        number = saved if isinstance(saved, float) else {"TRUE": 1.0, "FALSE": 0.0}.get(saved, math.nan)
        is_same = _is_close(value, number) or (value == 0 and abs(number) < 1e-9)
    if is_same:
        return None
    return msg(
        "its formula gives {value}, but the file has {saved}. Recalculate the workbook, and save it again",
        value=cell_text(value),
        saved=text,
    )


def _is_close(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=1e-8)


def as_written(writer: Writer, folder: Path) -> None:
    """A step that differs in SI is written with the workbook's own factors. If it still differs, it is left out."""
    model = writer.model
    while model.steps:
        writer.book.check_time()
        fault = _unreadable(writer)
        if not fault:
            (folder / writer.table_name).write_bytes(writer.variant_table() or b"")
            problem = load_toml_problem(folder / f"{writer.name}.toml", text=writer.text())
            fault = next(filter(None, (_fault(problem, model, givens) for givens in _trials(model))), None)
        if not fault:
            return _check_table(writer, folder / writer.table_name, problem)
        step, cause = fault
        if step.si:
            step.si = None
        else:
            model.leave_out(step, cause, writer.book.address(step.place))
            model.prune()
    return None


def _check_table(writer: Writer, path: Path, problem: Problem) -> None:
    """That the table of variants is read back as it was meant."""
    model = writer.model
    rows = (
        read_table(path, "digit" if model.cipher else "variant", problem.givens, writer.language)
        if model.variants
        else {}
    )
    in_order = iter(rows.values())
    for name, meant in model.variants.items():
        givens = (item for item in model.givens if item.key in meant)
        if next(in_order, None) != {
            item.name: problem.given(item.name).checked(shown(item, meant[item.key])) for item in givens
        }:
            raise EpuraError(
                msg(
                    "Variant {variant} has a text that a table cannot hold as it is. Type it more plainly.",
                    variant=name,
                )
            )


def _unreadable(writer: Writer) -> tuple[Item, str] | None:
    for step in writer.model.steps:
        try:
            for test in filter(None, (*step.options.values(), step.needs)):
                parse_condition(writer.condition(test))
            if step.term:
                parse_formula(writer.formula(step))
        except EpuraError:
            return step, msg("its formula is too long. Split it among several cells")
    return None


def _trials(model: Model) -> list[dict[str, Value]]:
    """The workbook's data, its first variants, and other data around them."""
    rng, own = random.Random(0), {item.key: item.value for item in model.givens if item.value is not None}
    trials = [own, *(own | row for row in list(model.variants.values())[:_TRIALS])]
    others = {item.key: model.alternatives(item) for item in model.givens}
    for _ in range(_TRIALS):
        trials.append(
            {
                key: rng.choice(others[key] or [value if isinstance(value, str) else value * rng.uniform(0.6, 1.5)])
                for key, value in own.items()
            }
        )
    return trials


def _fault(problem: Problem, model: Model, givens: Mapping[str, Value]) -> tuple[Item, str] | None:
    items = {item.name: item for item in model.givens}
    printed = problem.complete({name: shown(item, givens[item.key]) for name, item in items.items()})
    expected: dict[str, Any] = model.values(
        {items[name].key: v if isinstance(v, str) else v / items[name].scale for name, v in printed.items()}
    )
    work, cause = problem.work(printed), msg("Epura would not calculate it as the workbook does")
    with suppress(EpuraError):
        problem.solve(work)
    for step in model.steps:
        if is_missing(wanted := expected[step.key]):
            return None
        if step.name not in work:
            return step, cause
        found = work.quantity(step.name)
        if isinstance(wanted, str) or isinstance(found.shown, str):
            is_same = wanted == found.shown
        else:
            gap = abs(found.shown - wanted * step.scale) * found.unit.factor
            is_same = _is_close(found.shown, wanted * step.scale) or gap < 1e-11 * found.scale
        if not is_same or (step.si and isinstance(found, Step) and not _has_its_dimension(found, work)):
            return step, cause
    return None


def _has_its_dimension(step: Step, work: Work) -> bool:
    assert step.formula
    try:
        check_dimensions(step.formula, step.unit, {name: work.quantity(name) for name in step.formula.names})
    except EpuraError:
        return False
    return True
