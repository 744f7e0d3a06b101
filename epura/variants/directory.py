"""Finding a student by what a file says about them. Only a single fit counts."""

import re
from collections.abc import Iterable

from epura.variants.roster import Student


def loose_id(identifier: str) -> str:
    """An id without what a spreadsheet or a typist may change: case and leading zeros."""
    identifier = re.sub(r"^(\d+)[.,]0$", r"\1", identifier.removeprefix("#")).casefold()
    return identifier.lstrip("0") or "0" if identifier.isdigit() else identifier


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", re.sub("['’ʼ`]", "", text.casefold()))


def _name_key(words: Iterable[str]) -> str:
    return " ".join(sorted(words))


class Directory:
    def __init__(self, students: Iterable[Student]) -> None:
        self.students = {student.id: student for student in students}
        self._index: dict[tuple[str, str], set[str]] = {}
        for student in self.students.values():
            name = _words(student.name)
            keys = [
                ("id", loose_id(student.id)),
                ("email", student.email.casefold()),
                ("mailbox", student.email.casefold().partition("@")[0]),
                ("username", student.accounts.get("username", "").casefold()),
                ("canvas", student.accounts.get("canvas", "")),
                ("name", _name_key(name)),
                # Platforms usually leave out the patronymic that a dean's list has.
                ("short_name", _name_key(name[:2]) if len(name) == 3 else ""),
                # Canvas runs the last and the first name together.
                ("joined_name", "".join(name)),
                ("joined_name", "".join(name[-1:] + name[:-1])),
                ("joined_name", "".join(name[:2]) if len(name) == 3 else ""),
                ("id_words", " ".join(_words(student.id))),
                ("id_words", " ".join(_words(student.folder))),
            ]
            for key in keys:
                if key[1]:
                    self._index.setdefault(key, set()).add(student.id)

    def by_id(self, identifier: str) -> Student | None:
        return self.students.get(identifier) or self._only(("id", loose_id(identifier)))

    def by_name(self, name: str) -> Student | None:
        words = _words(name)
        return self._only(("name", _name_key(words)), ("short_name", _name_key(words)), ("joined_name", "".join(words)))

    def by_canvas_id(self, identifier: str) -> Student | None:
        return self._only(("canvas", identifier))

    def by_mailbox(self, name: str) -> Student | None:
        """By their email without its host, which is the user name at most universities."""
        return self._only(("mailbox", name.casefold()))

    def by_account(self, text: str) -> Student | None:
        """By id, email or user name."""
        folded = text.casefold().removeprefix("#")
        return self.by_id(text) or self._only(("email", folded), ("username", folded))

    def find(self, text: str) -> Student | None:
        return self.by_account(text) or self.by_name(text)

    def named_in(self, file_name: str) -> Student | None:
        """The one student whose id, email or name stands in a file's or folder's name."""
        found: set[str] = set()
        for address in re.findall(r"[\w.+-]{1,64}@[\w.-]+", file_name.casefold()):
            pieces = address.split("_")
            for first, last in ((i, j) for i in range(len(pieces)) for j in range(i, len(pieces))):
                found |= self._index.get(("email", "_".join(pieces[first : last + 1])), set())
        words = _words(file_name)
        runs = [words[start : start + length] for length in range(1, 6) for start in range(len(words) - length + 1)]
        for run in runs:
            # "answers (2)" and "2027" are not students 2 and 2027, unless that is all the name says.
            if not re.fullmatch(r"\d{1,3}|20\d\d", "".join(run)) or run == words:
                found |= self._index.get(("id_words", " ".join(run)), set())
            if len(run) > 1:
                found |= self._index.get(("name", _name_key(run))) or self._index.get(
                    ("short_name", _name_key(run)), set()
                )
        return self.students[found.pop()] if len(found) == 1 else None

    def _only(self, *keys: tuple[str, str]) -> Student | None:
        fits = next((self._index[key] for key in keys if key in self._index), set())
        return self.students[next(iter(fits))] if len(fits) == 1 else None
