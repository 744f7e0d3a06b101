"""Drafts. They lie in the course's drafts/, where no assignment looks."""

import hashlib
import json
import re
from contextlib import suppress
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path
from typing import NamedTuple

from epura.atomic import write_atomically
from epura.authoring.catalog import own_files
from epura.authoring.editing.changes import free_name
from epura.authoring.editing.toml_text import content_of, texts_in, value_at
from epura.errors import EpuraError
from epura.messages import msg
from epura.problem.text import plain
from epura.settings.toml_file import read_text

_FIELD = re.compile(r"\\VAR\{[^{}]*\}")


def draft_names(folder: Path) -> list[str]:
    return sorted(path.stem for path in (folder / "drafts").glob("*.toml") if not path.name.startswith((".", "~")))


class OwnProblem(NamedTuple):
    name: str
    title: str
    is_editable: bool
    is_saved: bool
    has_draft: bool


def own_problems(folder: Path, language: str) -> list[OwnProblem]:
    """With those that are only drafts so far. Nothing is loaded, so a faulty one is listed like any other."""
    files, drafts, found = own_files(folder), draft_names(folder), []
    for name in sorted({*files, *drafts}):
        is_editable, title = name not in files or files[name].suffix == ".toml", None
        with suppress(EpuraError):
            title = value_at(content_of(Draft.open(folder, name).text), ("title",))
        title = title.get(language) or next(iter(title.values()), "") if isinstance(title, dict) else title
        found.append(OwnProblem(name, plain(str(title or name), language), is_editable, name in files, name in drafts))
    return found


def _digest(text: str | None) -> str:
    return "" if text is None else hashlib.sha256(text.encode()).hexdigest()


@dataclass
class Draft:
    folder: Path
    name: str
    text: str = ""
    base: str = ""
    """The digest of the file that it grew from."""
    uploads: list[str] = field(default_factory=list)
    """The files that came with it, by their places in problems/."""

    @classmethod
    def open(cls, folder: Path, name: str) -> "Draft":
        """If there is none, the problem's file as it is."""
        if name not in draft_names(folder) and own_files(folder).get(name, Path()).suffix != ".toml":
            raise EpuraError(msg("There is no file {path}.", path=folder / "problems" / f"{name}.toml"))
        draft = cls(folder, name)
        if not draft.is_kept:
            return cls(folder, name, saved := read_text(draft.path), _digest(saved))
        draft.text = read_text(draft._place)
        # Without its notes, a draft counts as grown from some other file.
        with suppress(OSError, ValueError, KeyError):
            notes = json.loads(draft._notes.read_bytes())
            draft.base, draft.uploads = notes["base"], notes["uploads"]
        return draft

    @property
    def path(self) -> Path:
        return self.folder / "problems" / f"{self.name}.toml"

    @property
    def _place(self) -> Path:
        return self.folder / "drafts" / self.path.name

    @property
    def _notes(self) -> Path:
        return self._place.with_name(f".{self.name}.json")

    @property
    def is_kept(self) -> bool:
        return self._place.is_file()

    def saved_text(self) -> str | None:
        return read_text(self.path) if self.path.is_file() else None

    def is_overtaken(self) -> bool:
        """Whether someone has changed the file since the draft began."""
        saved = self.saved_text()
        return saved not in (None, self.text) and _digest(saved) != self.base

    def goes_on_from(self, text: str, base: str) -> bool:
        """Takes up the text that a form shows, unless the draft has moved on in another window."""
        if self.is_kept:
            return text == self.text
        self.text, self.base = text, base
        return True

    def keep(self) -> None:
        if self.text == self.saved_text() and not self.uploads:
            self.base = _digest(self.text)
            self._forget()
        else:
            write_atomically(self._notes, json.dumps({"base": self.base, "uploads": self.uploads}).encode())
            write_atomically(self._place, self.text.encode())

    def add_file(self, name: str, content: bytes) -> str:
        """Returns its place. It never replaces a file, which work that is out may depend on."""
        wanted = Path(name)
        return self.add_files("", {self._free(wanted.stem) + wanted.suffix: content})[0]

    def add_files(self, subfolder: str, files: dict[str, bytes]) -> list[str]:
        places = [Path(self.name, subfolder and self._free(subfolder), name).as_posix() for name in files]
        for place, content in zip(places, files.values(), strict=True):
            write_atomically(self.path.parent / place, content)
        self.uploads += places
        return places

    def _free(self, stem: str) -> str:
        taken = {path.stem.casefold() for path in (self.path.parent / self.name).glob("*")}
        return free_name(stem.casefold(), taken, "-")

    def publish(self) -> Path | None:
        """Makes it the file. Returns where someone else's version of that was put."""
        aside = None
        if self.is_overtaken():
            aside = self._put_aside("replaced", self.path.read_bytes())
        write_atomically(self.path, self.text.encode())
        self.discard()
        return aside

    def withdraw(self) -> Path:
        """Takes the problem out of the course, and returns where its file was put. Pictures and tables stay."""
        aside = self._put_aside("deleted", self.path.read_bytes())
        if self.is_kept:
            self._put_aside("deleted", self.text.encode())
        self._forget()
        self.path.unlink()
        return aside

    def _put_aside(self, subfolder: str, content: bytes) -> Path:
        folder = self._place.parent / subfolder
        aside = folder / f"{free_name(self.name, [path.stem for path in folder.glob('*')], '-')}.toml"
        write_atomically(aside, content)
        return aside

    def discard(self) -> None:
        """With those of its uploads that no file of the course names."""
        names = self._names_in_use() if self.uploads else []
        for place in self.uploads:
            path, is_named = self.path.parent / place, any(place in name or fnmatchcase(place, name) for name in names)
            if not is_named and path.resolve().is_relative_to((self.path.parent / self.name).resolve()):
                with suppress(OSError):
                    path.unlink()
                    path.parent.rmdir()
                    path.parent.parent.rmdir()
        self.uploads = []
        self._forget()
        if (saved := self.saved_text()) is not None:
            self.text, self.base = saved, _digest(saved)

    def _names_in_use(self) -> list[str]:
        """Every text of the course's problems and assignments, as a pattern. A faulty file may name anything."""
        names = []
        for path in (*self.path.parent.glob("*.toml"), *(self.folder / "assignments").glob("*.toml")):
            content = content_of(path.read_bytes().decode("utf-8-sig", "replace"))
            names += (
                ["*"] if content is None else [_FIELD.sub("*", text) for _, text in texts_in(content) if "/" in text]
            )
        return names

    def _forget(self) -> None:
        self._place.unlink(missing_ok=True)
        self._notes.unlink(missing_ok=True)
