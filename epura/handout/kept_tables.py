"""An instructor's own reference tables, as they were when work was handed out."""

import json
import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from epura.problem.definition import Problem
from epura.problem.handbook import Handbook
from epura.problem.text import Text, as_text


@lru_cache(maxsize=256)
def own_tables(problem: Problem) -> tuple[str, ...]:
    """Those that take the place of the problem's own, each as JSON."""
    return tuple(_as_json(table) for table in problem.tables if table.replaces)


def with_tables(problem: Problem, kept: Sequence[str]) -> Problem:
    """With what `own_tables` gave then, in place of what it gives now."""
    by_name = {table["name"]: table for table in map(json.loads, kept)}
    tables = []
    for table in (each.replaces or each for each in problem.tables):
        if then := by_name.get(table.name):
            rows = [[row.get(column.name, math.nan) for column in table.columns] for row in then["rows"]]
            title = Text(then["title"], then["fields"])
            tables.append(replace(table.replaced(title, rows), listed=then["listed"]))
        else:
            tables.append(table)
    return replace(problem, tables=tables)


def _as_json(table: Handbook) -> str:
    title, names = as_text(table.title), [column.name for column in table.columns]
    rows = [dict(zip(names, row, strict=True)) for row in table.rows]
    facts = {"name": table.name, "title": title.wordings, "fields": title.fields, "listed": table.listed, "rows": rows}
    return json.dumps(facts, default=str)
