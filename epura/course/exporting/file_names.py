"""Names for people to read: `МТ-21/Бойко Дмитро - РГР 1`.

Files come back under these names, so each is tried on the intake, which must take it for nobody else's. They are
chosen for the whole class, and so are the same in one group's download.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from functools import cached_property
from itertools import chain, count
from pathlib import Path

from epura.course.folder.workspace import Workspace, open_workspace
from epura.course.taking_in.senders import Sender, Senders
from epura.problem.text import plain
from epura.templates import say
from epura.variants.groups import by_group_name, members
from epura.variants.roster import Student

# In characters. Together they leave 90 of Windows' 260 for the folder that the zip is unpacked into.
_GROUP, _NAME, _ID, _TITLE = 30, 50, 20, 40
# Underscores go too, since learning platforms set a sender's name and number apart with them.
_REPLACED = str.maketrans('/\\|"<>:?*_', "---'()    ")
_DEVICE = re.compile(r"(con(in\$|out\$)?|prn|aux|nul|(com|lpt)[\d¹²³]) *(\.|$)", re.IGNORECASE)


class FileNames:
    def __init__(self, workspace: Workspace) -> None:
        self._roster, self._language = workspace.roster, workspace.language
        self._directory, self._senders = workspace.directory, Senders(workspace.directory)

    def folder(self, student: Student) -> str:
        """Empty if the class has no groups."""
        return self._folders.get(student.id, "")

    def paths(self, title: str) -> dict[str, str]:
        """By student id, without an ending."""
        title = _portable(title, _TITLE)
        names = {student.id: _portable(student.name, _NAME) for student in self._roster}
        bearers = Counter(map(_folded, names.values()))
        taken: set[str] = set()
        paths = {}
        for student in self._roster:
            name, identifier = names[student.id], _portable(student.id, _ID)
            with_id = f"{name} ({identifier})".lstrip()
            heads = [name, with_id] if name and bearers[_folded(name)] == 1 else [with_id]
            wishes = [*(f"{head} - {title}" for head in heads if title), *heads]
            stem = self._first_fit(wishes, _one_word(name + identifier), student, taken)
            paths[student.id] = f"{self.folder(student)}/{stem}".lstrip("/")
        return paths

    @cached_property
    def _folders(self) -> dict[str, str]:
        groups, word = by_group_name(self._roster), plain(say("group"), self._language)
        taken: set[str] = set()
        folders: dict[str, str] = {}
        for group, students in groups.items() if any(groups) else ():
            name = _portable(group or plain(say("no_group"), self._language), _GROUP)
            folder = self._first_fit([name, f"{word} {name}".strip()], _one_word(word + name), None, taken)
            folders |= {student.id: folder for student in students}
        return folders

    def _first_fit(self, wishes: Iterable[str], last_resort: str, owner: Student | None, taken: set[str]) -> str:
        numbered = (f"{last_resort}x{number}" for number in count(2))
        names = chain(wishes, [last_resort], numbered)
        name = next(name for name in names if _folded(name) not in taken and self._is_safe(name, owner))
        taken.add(_folded(name))
        return name

    def _is_safe(self, name: str, owner: Student | None) -> bool:
        """A name that points at nobody will do: then the workbook's stamp says whose it is."""
        return (
            bool(name)
            and not _DEVICE.match(name)
            and self._senders.of(f"{name}.xlsx") in (Sender(), Sender(owner))
            and self._directory.find(name) in (None, owner)
        )


def group_folder(course: Path, group: str) -> str:
    """Fit for a download's name too, which the intake reads like a folder's."""
    with open_workspace(course) as workspace:
        return FileNames(workspace).folder(members(workspace.roster, group)[0])


def _portable(text: str, length: int) -> str:
    """What Windows, macOS and Linux all take as a part of a name, and none hides."""
    text = " ".join(unicodedata.normalize("NFC", text).translate(_REPLACED).split())
    text = "".join(filter(str.isprintable, text)).lstrip(". ~")
    # Linux counts bytes.
    return text[:length].encode()[: 2 * length].decode(errors="ignore").rstrip(". ")


def _one_word(text: str) -> str:
    return re.sub(r"\W", "", text)


def _folded(name: str) -> str:
    return name.upper().casefold()
