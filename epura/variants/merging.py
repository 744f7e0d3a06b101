"""Which people on a further list are in the class already."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from epura.variants.directory import loose_id
from epura.variants.groups import group_key
from epura.variants.identity import MADE_UP
from epura.variants.names import is_respelt, name_words
from epura.variants.roster import Student


def own_id(student: Student) -> str:
    """Their id, unless it is made up, or is an account that stands in for one."""
    return "" if student.id in (student.email, *student.accounts.values()) else student.id


def may_be_one(first: Student, second: Student) -> bool:
    """Namesakes are two people if their ids or their groups differ."""
    signs = ((loose_id(own_id(each)), group_key(each.group)) for each in (first, second))
    return all(a == b or not (a and b) for a, b in zip(*signs, strict=True))


def already_listed(present: Sequence[Student], further: Sequence[Student]) -> dict[int, Student]:
    """For places in the further list, the same person in the class. The surest signs go first."""
    found: dict[int, Student] = {}
    free = {student.id: student for student in present}
    signs: list[tuple[Callable[[Student], object], bool]] = [
        (lambda student: loose_id(student.id), True),
        (lambda student: student.email.casefold(), True),
        (lambda student: (name_words(student.name), group_key(student.group)), False),
        (lambda student: name_words(student.name), False),
        (lambda student: "anyone", False),
    ]
    for sign, is_personal in signs:
        index: dict[object, list[Student]] = {}
        for student in free.values():
            index.setdefault(sign(student), []).append(student)
        for place, other in enumerate(further):
            for student in index.get(sign(other), ()) if sign(other) and place not in found else ():
                is_possible = student.id in free and (is_personal or may_be_one(student, other))
                if is_possible and is_respelt(student.name, other.name):
                    found[place] = free.pop(student.id)
                    break
    return found


def completed(student: Student, other: Student) -> Student:
    """With what only the other list says of them. A real id takes the place of a made-up one."""
    gains_id = MADE_UP in student.accounts and own_id(other)
    accounts = {name: account for name, account in other.accounts.items() if name != MADE_UP} | dict(student.accounts)
    return replace(
        student,
        id=other.id if gains_id else student.id,
        group=student.group or other.group,
        email=student.email or other.email,
        variant=student.variant or other.variant,
        accounts={name: account for name, account in accounts.items() if not (gains_id and name == MADE_UP)},
    )


def differences(student: Student, other: Student) -> list[str]:
    """What the other list says of them that is not taken over."""
    fields: list[tuple[str, str, Callable[[str], object]]] = [
        (student.id, own_id(other), loose_id),
        (student.name, other.name, name_words),
        (student.group, other.group, group_key),
        (student.email, other.email, str.casefold),
        (student.variant, other.variant, str),
    ]
    return [theirs for ours, theirs, meaning in fields if theirs and meaning(ours) != meaning(theirs)]
