"""Putting an instructor's reference table in force, and giving them one to start from."""

import math
from itertools import count
from pathlib import Path
from typing import Any

import tomlkit

from epura.atomic import write_atomically
from epura.course.folder.assignment import Assignment
from epura.course.folder.editing import edited, edited_assignment
from epura.course.folder.workspace import open_workspace
from epura.errors import EpuraError
from epura.messages import msg
from epura.problem.handbook import Handbook
from epura.settings.course import CourseSettings
from epura.settings.toml_file import parse_toml
from epura.tabular.writer import csv_bytes
from epura.variants.handbooks import read_handbook


def tables_by_name(assignment: Assignment) -> dict[str, list[Handbook]]:
    """As each task has them, the printed ones first."""
    found: dict[str, list[Handbook]] = {}
    tables = (table for task in assignment.tasks.values() for table in task.problem.tables)
    for table in sorted(tables, key=lambda each: not each.listed):
        found.setdefault(table.name, []).append(table)
    return found


def specimen_table(folder: Path, assignment: str, name: str) -> bytes:
    """The problems' own, with every column that any of them needs."""
    with open_workspace(folder) as workspace:
        table = _used(workspace.assignment(assignment), name)[0]
    table = table.replaces or table
    table = table.whole or table
    head = [f"{column.name} [{column.unit}]".removesuffix(" []") for column in table.columns]
    rows = ([None if isinstance(cell, float) and math.isnan(cell) else cell for cell in row] for row in table.rows)
    return csv_bytes([head, *rows])


def set_table(folder: Path, assignment: str, name: str, source: Path | None, title: str, *, for_course: bool) -> None:
    """Without a `source`, the problems have their own table again."""
    with open_workspace(folder) as workspace:
        before = workspace.assignment(assignment)
        used = _used(before, name)
        setting: dict[str, str] | str | None = None
        if source:
            for table in used:
                read_handbook(source, name, title, table, called=source.name)
            setting = {"file": _stored(source, folder), "title": title or source.stem}
        if for_course:
            path = folder / "course.toml"
            with edited(path, lambda text: parse_toml(text, path, CourseSettings)) as document:
                _put(document, name, setting)
            setting = None
        elif not source and name in workspace.settings.tables:
            setting = ""
        with edited_assignment(workspace, before) as document:
            _put(document, name, setting)


def _used(assignment: Assignment, name: str) -> list[Handbook]:
    if tables := tables_by_name(assignment).get(name):
        return tables
    raise EpuraError(msg("There is no table '{name}'. {suggestion}", name=name, suggestion=""))


def _stored(source: Path, folder: Path) -> str:
    """Another assignment may use a file of the same name, so none is overwritten."""
    content = source.read_bytes()

    paths = (folder / "tables" / f"{source.stem}{f'-{n}' * (n > 1)}{source.suffix}" for n in count(1))
    path = next(path for path in paths if not path.exists() or path.read_bytes() == content)
    write_atomically(path, content)
    return path.relative_to(folder).as_posix()


def _put(document: Any, name: str, setting: dict[str, str] | str | None) -> None:
    tables = tomlkit.inline_table()
    old = document.pop("tables").unwrap() if "tables" in document else {}
    for key, value in (old | {name: setting}).items():
        if value is not None:
            tables[key] = value
    if tables:
        document["tables"] = tables
