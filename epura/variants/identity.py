"""Who on today's class list is who in the records."""

import hashlib
from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from epura.errors import EpuraError
from epura.messages import msg
from epura.variants.class_list.people import MADE_UP as MADE_UP
from epura.variants.directory import Directory
from epura.variants.names import is_respelt, name_words
from epura.variants.roster import Student


class Mismatch(NamedTuple):
    """An id that has come to mean someone else, or a made-up id whose student now has a real one."""

    recorded: Student
    listed: Student

    def described(self) -> list[str]:
        """With their groups, where nothing else differs."""
        return [f"{each}, {each.group}" if str(self.recorded) == str(self.listed) else str(each) for each in self]


def with_lasting_ids(
    listed: Sequence[Student], recorded: Sequence[Student], aliases: Sequence[Sequence[str]] = ()
) -> list[Student]:
    """The list, with the recorded id of each student who has none there or whose zeros a spreadsheet dropped.

    `aliases` are each student's other cells that the records may have as their id, such as an email.
    """
    ids, known = {student.id for student in listed}, {student.id for student in recorded}
    absent = [student for student in recorded if student.id not in ids]
    gone, newcomers = Directory(absent), Directory(s for s in listed if s.id and s.id not in known)
    found = {
        place: earlier
        for place, student in enumerate(listed)
        if student.id in newcomers.students
        and (earlier := gone.by_id(student.id))
        and newcomers.by_id(earlier.id) == student
    }
    for place, (student, others) in enumerate(zip(listed, aliases, strict=False)):
        for earlier in filter(None, map(gone.students.get, () if student.id in known else others)):
            if is_respelt(earlier.name, student.name) and earlier not in found.values():
                found.setdefault(place, earlier)
    idless = {place: student for place, student in enumerate(listed) if not student.id and place not in found}
    _refuse_twins(list(idless.values()))
    found |= _pairs(idless, [student for student in absent if student not in found.values()] if found else absent)
    students = [replace(s, id=found[place].id) if place in found else s for place, s in enumerate(listed)]
    taken = {each.casefold() for each in ids | known}
    for place in sorted(idless, key=lambda place: _particulars(listed[place])):
        student = students[place]
        if place not in found or MADE_UP in found[place].accounts:
            identifier = student.id or _made_up_id(student, taken)
            students[place] = replace(student, id=identifier, accounts={**student.accounts, MADE_UP: identifier})
            taken.add(identifier)
    return students


def mismatches(listed: Sequence[Student], recorded: Sequence[Student]) -> list[Mismatch]:
    by_id, listed_ids = {student.id: student for student in recorded}, {student.id for student in listed}
    changed = [Mismatch(was, s) for s in listed if (was := by_id.get(s.id)) and _particulars(was) != _particulars(s)]
    namesakes, present = _by_name(recorded), _by_name(listed)
    found, renamed = list[Mismatch](), list[Mismatch]()
    for was, now in changed:
        fit = _likeness(was, now)
        rivals = [_likeness(other, now) for other in namesakes.get(name_words(now.name), ())]
        rivals += [_likeness(was, other) for other in present.get(name_words(was.name), ())]
        if max(rivals, default=fit) > fit:
            found.append(Mismatch(was, now))
        elif not is_respelt(was.name, now.name):
            has_same_email = fit[1]
            (renamed if has_same_email else found).append(Mismatch(was, now))
    # One student with the same address may have married. Many are a new class whose addresses go by the ids.
    found += renamed if len(renamed) > max(len(listed) // 10, 1) else []
    unlisted = [student for student in recorded if student.id not in listed_ids and MADE_UP in student.accounts]
    newcomers = {place: s for place, s in enumerate(listed) if s.id not in by_id and MADE_UP not in s.accounts}
    # In what is mostly a new class, a known name in another group is more likely a namesake.
    if 2 * sum(s.id not in by_id for s in listed) > len(listed) and 2 * len(unlisted) > len(recorded):
        found += [each for each in changed if MADE_UP in each.listed.accounts and each not in found]
    return found + [Mismatch(was, listed[place]) for place, was in _pairs(newcomers, unlisted).items()]


def respellings(listed: Sequence[Student], recorded: Sequence[Student]) -> list[Mismatch]:
    """Names that pass for corrected, though they could be another person's."""
    by_id = {student.id: student for student in recorded}
    changed = (Mismatch(was, now) for now in listed if (was := by_id.get(now.id)) and was.name != now.name)
    return [each for each in changed if _differ_in_a_word(each.recorded.name, each.listed.name)]


def _differ_in_a_word(first: str, second: str) -> bool:
    before, after = ({word for word in name_words(name) if len(word) > 1} for name in (first, second))
    return bool(before - after and after - before)


def ids_by_name(listed: Sequence[Student], recorded: Sequence[Student]) -> dict[str, str]:
    """The new id of each recorded student who needs one, if the names are to be believed and not the ids."""
    moved = {mismatch.recorded.id for mismatch in mismatches(listed, recorded)}
    listed_ids = {student.id for student in listed}
    settled = {student.id for student in recorded if student.id in listed_ids and student.id not in moved}
    open_places = {place: student for place, student in enumerate(listed) if student.id not in settled}
    unsettled = [student for student in recorded if student.id not in settled]
    pairs = _pairs(open_places, unsettled)
    new_ids = {was.id: listed[place].id for place, was in pairs.items()}
    unpaired = _by_name([student for place, student in open_places.items() if place not in pairs])
    taken = listed_ids | {student.id for student in recorded}
    for was in unsettled:
        if was.id not in new_ids and name_words(was.name) in unpaired:
            _refuse_twins([was, was])
        if was.id not in new_ids and was.id in listed_ids:
            spares = (f"{was.id}-former" + f"-{n}" * (n > 1) for n in count(1))
            new_ids[was.id] = next(spare for spare in spares if spare not in taken)
    return {old: new for old, new in new_ids.items() if old != new}


def _particulars(student: Student) -> tuple[tuple[str, ...], str, str]:
    return name_words(student.name), student.email.casefold(), student.group.casefold()


def _likeness(first: Student, second: Student) -> tuple[bool, ...]:
    return tuple(bool(a) and a == b for a, b in zip(_particulars(first), _particulars(second), strict=True))


def _by_name(students: Sequence[Student]) -> dict[tuple[str, ...], list[Student]]:
    named: dict[tuple[str, ...], list[Student]] = {}
    for student in students:
        named.setdefault(name_words(student.name), []).append(student)
    return named


def _pairs(listed: Mapping[int, Student], recorded: Sequence[Student]) -> dict[int, Student]:
    """For places in the list, the recorded student who is certainly the same person. The surest signs go first."""
    waiting, free = dict(listed), {student.id: student for student in recorded}
    pairs: dict[int, Student] = {}

    def pair(fits: Sequence[tuple[int, Student]]) -> None:
        places, ids = Counter(place for place, _ in fits), Counter(was.id for _, was in fits)
        for place, was in fits:
            if places[place] == ids[was.id] == 1:
                pairs[place] = free.pop(was.id)
                del waiting[place]

    signs: list[Callable[[Student], Hashable]] = [
        _particulars,
        lambda student: student.email and _particulars(student)[:2],
        lambda student: _particulars(student)[::2],
        lambda student: name_words(student.name),
    ]
    for sign in signs if free else ():
        index: dict[Hashable, list[Student]] = {}
        for was in free.values():
            index.setdefault(sign(was), []).append(was)
        pair([(place, was) for place, now in waiting.items() if sign(now) for was in index.get(sign(now), ())])
    # Groups get new names each year, and classmates show which became which.
    became = {was.group: listed[place].group for place, was in pairs.items()}
    namesakes = _by_name(list(free.values()))
    pair(
        [
            (place, was)
            for place, now in waiting.items()
            for was in namesakes.get(name_words(now.name), ())
            if was.group and became.get(was.group) == now.group
        ]
    )
    for same_group in (True, False):
        pair(
            [
                (place, was)
                for place, now in waiting.items()
                for was in free.values()
                if (was.group == now.group or not same_group) and is_respelt(was.name, now.name)
            ]
        )
    return pairs


def _refuse_twins(students: Sequence[Student]) -> None:
    counts = Counter(map(_particulars, students))
    for student in students:
        if counts[_particulars(student)] > 1:
            raise EpuraError(
                msg(
                    "The name {name} stands twice in the roster, and nothing tells the two apart. If they are two "
                    "people, give each an email, or add something to one name.",
                    name=student.name,
                )
            )


def _made_up_id(student: Student, taken: set[str]) -> str:
    """From the name, so that it is the same before and after it is recorded. Its digits serve for a cipher."""
    digests = (hashlib.sha256(f"{name_words(student.name)}/{n}".encode()).digest() for n in count())
    ids = (f"s{int.from_bytes(digest) % 100_000:05}" for digest in digests)
    return next(identifier for identifier in ids if identifier not in taken)
