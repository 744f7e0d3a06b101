"""Setting an assignment's deadlines and excusals in its file."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any

import tomlkit

from epura.course.folder.editing import apply_settings, edited_assignment
from epura.course.folder.workspace import open_workspace
from epura.variants.groups import group_key


@dataclass
class DeadlineChanges:
    """What is not named stays as it is, and None takes a deadline away."""

    general: dict[str, datetime | None] = field(default_factory=dict)
    """`due`, if the assignment's own deadline changes."""
    groups: dict[str, datetime | None] = field(default_factory=dict)
    extensions: dict[str, datetime | None] = field(default_factory=dict)
    excused: dict[str, bool] = field(default_factory=dict)


def set_deadlines(folder: Path, name: str, changes: DeadlineChanges) -> None:
    with open_workspace(folder) as workspace, edited_assignment(workspace, workspace.assignment(name)) as document:

        def student(who: object) -> str:
            return workspace.student(str(who)).id

        apply_settings(document, changes.general)
        sections = {group: due and {"due": due} for group, due in changes.groups.items()}
        _put(document, "groups", sections, group_key)
        _put(document, "extensions", changes.extensions, student)
        _excuse(document, {student(who): is_excused for who, is_excused in changes.excused.items()}, student)
        if any(changes.extensions.values()) or any(changes.excused.values()):
            # The records then notice if an id comes to mean someone else, and still know a student who leaves.
            workspace.records.remember(workspace.roster)


def _put(document: Any, section: str, changes: Mapping[str, object], meaning: Callable[[str], str]) -> None:
    """An entry that is there already keeps its spelling and its comment."""
    # The section is looked up for each step: tomlkit's view of one that is scattered over the file goes stale.
    for name, value in changes.items():
        keys = [key for key in document.get(section, ()) if meaning(key) == meaning(name)]
        for key in keys[1:] if value else keys:
            del document[section][key]
        if value and section not in document:
            document[section] = tomlkit.table(is_super_table=isinstance(value, dict))
        if keys and isinstance(value, dict):
            document[section][keys[0]].update(value)
        elif isinstance(value, dict) and any(
            key and key.is_dotted() and key.key == section for key, _ in document.body
        ):
            # A header among dotted keys would take the settings after it for its own.
            document[section][name] = inline = tomlkit.inline_table()
            inline.update(value)
        elif value:
            document[section][keys[0] if keys else name] = value
    if changes and section in document and not document[section]:
        del document[section]


def _excuse(document: Any, changes: Mapping[str, bool], student: Callable[[object], str]) -> None:
    if not changes:
        return
    excused = document.setdefault("excused", [])
    for place in reversed(range(len(excused))):
        if changes.get(student(excused[place])) is False:
            del excused[place]
    present = set(map(student, excused))
    excused.extend(who for who, is_excused in changes.items() if is_excused and who not in present)
    if not excused:
        del document["excused"]
