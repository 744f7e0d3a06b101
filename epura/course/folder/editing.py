"""Changing a course's own files. They stay the truth: comments survive, and a change that would not load is refused."""

import itertools
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from datetime import datetime
from pathlib import Path
from typing import Any

import tomlkit

from epura.atomic import write_atomically
from epura.authoring.catalog import find_problem
from epura.course.folder.assignment import Assignment, build_assignment
from epura.course.folder.class_list import put_roster
from epura.course.folder.starting import create_assignment
from epura.course.folder.workspace import Workspace, assignment_names, course_lock, open_workspace
from epura.errors import EpuraError
from epura.gradebook.records.results import Results
from epura.messages import msg
from epura.settings.course import AssignmentSettings, CourseSettings
from epura.settings.toml_file import parse_toml, read_text
from epura.variants.roster import Roster, read_roster

Settings = Mapping[str, str | float | datetime | None]
"""None removes a setting."""


def replace_roster(folder: Path, source: Path) -> Roster:
    """Only a roster that reads well replaces the present one, which is kept in old-rosters/."""
    roster = read_roster(source, source.name)
    with course_lock(folder):
        put_roster(folder, source.suffix, source.read_bytes())
    return roster


def edit_course(folder: Path, settings: Settings) -> None:
    path = folder / "course.toml"
    with course_lock(folder), edited(path, lambda text: parse_toml(text, path, CourseSettings)) as document:
        apply_settings(document, settings)


def edit_mail(folder: Path, settings: Settings) -> None:
    path = folder / "course.toml"
    with course_lock(folder), edited(path, lambda text: parse_toml(text, path, CourseSettings)) as document:
        apply_settings(document.setdefault("mail", tomlkit.table()), settings)


def add_assignment(folder: Path, title: str, problems: Sequence[str]) -> str:
    """Returns its name: the first of hw1, hw2, ... that has never been used."""
    if not problems:
        raise EpuraError(msg("Choose at least one problem."))
    for problem in problems:
        find_problem(problem, folder)
    with open_workspace(folder) as workspace:
        taken = assignment_names(folder)
        names = (f"hw{number}" for number in itertools.count(1))
        name = next(name for name in names if name not in taken and workspace.records.fact(f"marked/{name}") is None)
        create_assignment(folder, name, title or name, problems)
    return name


def edit_assignment(
    folder: Path,
    name: str,
    settings: Settings | None = None,
    *,
    points: Mapping[str, float] | None = None,
    add: Sequence[str] = (),
    remove: str | None = None,
    parts: Mapping[str, Settings | None] | None = None,
) -> None:
    """`points` and `remove` name tasks by their slots. `parts` are by name: None removes one, and "" is a new one."""
    with open_workspace(folder) as workspace:
        before = workspace.assignment(name)
        with edited_assignment(workspace, before) as document:
            apply_settings(document, settings or {})
            tasks: Any = document["task"]
            slots = list(before.tasks)
            for slot, task in zip(slots, tasks, strict=True):
                if points and slot in points:
                    apply_settings(task, {"points": points[slot]})
                # A second task of one problem would otherwise take over the numbers issued for the first.
                if remove and slot != remove and "#" in slot:
                    task["id"] = slot
            if remove in slots:
                if len(slots) == 1:
                    raise EpuraError(
                        msg("An assignment needs at least one task. Add another before you remove this one.")
                    )
                del tasks[slots.index(remove)]
            for problem in add:
                tasks.append({"problem": problem, "points": 10})
            given = {name for own in Results(workspace.records, before.name).overrides().values() for name in own}
            _edit_parts(document, parts or {}, given)


def _edit_parts(document: Any, changes: Mapping[str, Settings | None], given: Collection[str]) -> None:
    """A new part never takes the name of one that has been `given` points."""
    parts = document.get("part", tomlkit.aot())
    taken = {*given, *(part["name"] for part in parts)}
    for place, part in reversed(list(enumerate(parts))):
        if (settings := changes.get(part["name"], {})) is None:
            del parts[place]
        else:
            apply_settings(part, settings)
    if new := changes.get(""):
        part = tomlkit.table().add("name", next(f"part{n}" for n in itertools.count(1) if f"part{n}" not in taken))
        apply_settings(part, new)
        parts.append(part)
    if not parts:
        document.pop("part", None)
    elif "part" not in document:
        document["part"] = parts


def edited_assignment(workspace: Workspace, assignment: Assignment) -> AbstractContextManager[tomlkit.TOMLDocument]:
    def check(text: str) -> None:
        parsed = parse_toml(text, assignment.path, AssignmentSettings)
        build_assignment(assignment.path, parsed, workspace.settings, workspace.student, workspace.group)

    return edited(assignment.path, check)


@contextmanager
def edited(path: Path, check: Callable[[str], object]) -> Iterator[tomlkit.TOMLDocument]:
    document = tomlkit.parse(read_text(path))
    yield document
    text = tomlkit.dumps(document)
    check(text)
    write_atomically(path, text.encode())


def apply_settings(table: Any, settings: Settings) -> None:
    for key, value in settings.items():
        if value is None:
            table.pop(key, None)
        elif table.get(key) != value:
            table[key] = int(value) if isinstance(value, float) and value.is_integer() else value
