"""Finding a student by what a file says about them. Only a single fit counts."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property

from epura.errors import EpuraError, suggestion
from epura.messages import msg
from epura.variants.names import sound
from epura.variants.roster import Student

_SHORTEST_HINT, _MOST_NAMESAKES = 4, 30
_WORD, _APOSTROPHE, _AS_FLOAT = re.compile(r"[^\W_]+"), re.compile("['’ʼ`]"), re.compile(r"^(\d+)[.,]0$")


def loose_id(identifier: str) -> str:
    """An id without what a spreadsheet or a typist may change: case and leading zeros."""
    identifier = _AS_FLOAT.sub(r"\1", identifier.removeprefix("#")).casefold()
    return identifier.lstrip("0") or "0" if identifier.isdigit() else identifier


def _words(text: str) -> list[str]:
    return _WORD.findall(_APOSTROPHE.sub("", text.casefold()))


def _name_key(words: Iterable[str]) -> str:
    return " ".join(sorted(words))


class Directory:
    def __init__(self, students: Iterable[Student]) -> None:
        self.students = {student.id: student for student in students}

    @cached_property
    def _index(self) -> dict[tuple[str, str], set[str]]:
        index: dict[tuple[str, str], set[str]] = {}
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
                    index.setdefault(key, set()).add(student.id)
        return index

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
        named: set[str] = set()
        for run in runs:
            # "answers (2)" and "2027" are not students 2 and 2027, unless that is all the name says.
            if not re.fullmatch(r"\d{1,3}|20\d\d", "".join(run)) or run == words:
                found |= self._index.get(("id_words", " ".join(run)), set())
            if len(run) > 1:
                key = _name_key(run)
                named |= self._index.get(("name", key)) or self._index.get(("short_name", key), set())
        # An id chooses among namesakes.
        is_chosen = found and found < named and len({_name_key(_words(self.students[s].name)[:2]) for s in named}) == 1
        found |= set() if is_chosen else named
        return self.students[found.pop()] if len(found) == 1 else None

    def called(self, text: str) -> Student | None:
        """As `find`, or else the one student of whom every word is true: `Коваль`, `Коваль А. І.`, `Коваль МТ-21`."""
        return self.find(text) or (fits[0] if len(fits := self._all_called(text)) == 1 else None)

    def fits_several(self, text: str) -> bool:
        return len(self._all_called(text)) > 1

    def _all_called(self, text: str) -> list[Student]:
        words = [sound(word) for word in _words(text)]
        return [student for student in self._suspects(words) if self._true_of(student, words) == len(words)]

    def hinted_in(self, file_name: str) -> Student | None:
        """The student whom a file's name fits best, by a part of their name in either alphabet, or their user name."""
        words = [sound(word) for word in _words(file_name)]
        ranked = sorted(((self._true_of(s, words), s.id) for s in self._suspects(words)), reverse=True)
        is_clear = ranked and (len(ranked) == 1 or ranked[0][0] > ranked[1][0])
        return self.students[ranked[0][1]] if is_clear else None

    @cached_property
    def _by_sound(self) -> dict[str, set[str]]:
        index: dict[str, set[str]] = {}
        for student in self.students.values():
            # A patronymic alone names nobody.
            name = _words(student.name)[:2]
            users = (student.email.partition("@")[0], student.accounts.get("username", ""))
            for word in (*name, "".join(name), "".join(reversed(name)), *users):
                if len(word) >= _SHORTEST_HINT and not any(map(str.isdigit, word)):
                    index.setdefault(sound(word), set()).add(student.id)
        return index

    def _suspects(self, words: Sequence[str]) -> list[Student]:
        fits = (self._by_sound.get(word, set()) for word in words)
        return [self.students[each] for each in set().union(*(ids for ids in fits if len(ids) <= _MOST_NAMESAKES))]

    def _true_of(self, student: Student, words: Sequence[str]) -> int:
        name = _words(student.name)
        own = {sound(each) for each in (*name, *(word[0] for word in name), *_words(student.group))}
        return sum(word in own or student.id in self._by_sound.get(word, ()) for word in words)

    def no_such(self, who: str) -> EpuraError:
        advice = suggestion(who, self.students)
        return EpuraError(msg("There is no student '{who}'. {suggestion}", who=who, suggestion=advice))

    def _only(self, *keys: tuple[str, str]) -> Student | None:
        fits = next((self._index[key] for key in keys if key in self._index), set())
        return self.students[next(iter(fits))] if len(fits) == 1 else None
