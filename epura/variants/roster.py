"""The class list."""

import hashlib
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from epura.errors import EpuraError
from epura.messages import at
from epura.tabular.reader import read_limited, read_sheets
from epura.tabular.sheet import UnreadableFileError
from epura.variants.class_list.sheets import read_class

_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


@dataclass(frozen=True)
class Student:
    id: str
    name: str
    group: str = ""
    email: str = ""
    variant: str = ""
    """The variant that the roster pins."""
    accounts: Mapping[str, str] = field(default_factory=dict, compare=False)
    """What a learning platform calls them: `username`, `canvas`."""

    @property
    def folder(self) -> str:
        """A file name that is safe everywhere and is theirs alone: the id itself, if it can be."""
        safe = re.sub(r"[^\w@.-]+|\.{2,}", "_", self.id)[:50].strip(".")
        if safe == self.id and not _WINDOWS_DEVICE.fullmatch(safe):
            return safe
        return f"{safe.replace('.', '_')}~{hashlib.sha256(self.id.encode()).hexdigest()[:8]}"

    def __str__(self) -> str:
        return f"{self.name} ({self.id})"


@dataclass(frozen=True)
class Roster:
    students: list[Student]
    warnings: list[str]
    aliases: Sequence[Sequence[str]] = ()
    """For each student in turn, the other cells that the records may have as their id, such as an email."""


def read_roster(path: Path, called: str = "") -> Roster:
    """`called` names the file in messages, in place of its path. A student whom it gives no id has an empty one."""
    try:
        people, notes = read_class(read_sheets(read_limited(path)))
    except UnreadableFileError as error:
        raise EpuraError(at(called or path, error)) from error
    return Roster(
        [Student(each.id, each.name, each.group, each.email, each.variant, each.accounts) for each in people],
        [at(called or path, note) for note in notes],
        [each.aliases for each in people],
    )
