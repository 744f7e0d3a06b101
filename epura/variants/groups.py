"""The class by its groups, however their names are spelt."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache

from epura.errors import EpuraError, suggestion
from epura.messages import msg
from epura.variants.roster import Student

# The Latin letters that look Cyrillic, as capitals or as small ones.
_AS_CYRILLIC = str.maketrans("abcehikmoptxy", "авсенікмортху")
_PART = re.compile(r"[^\W\d_]+|\d+|[^\w\s\-‐-―−]")


@lru_cache(maxsize=1024)
def group_key(name: str) -> str:
    """The same for `МТ-21`, `мт 21` and the Latin `MT–21`, but not for `1-11` and `11-1`."""
    return " ".join(_PART.findall(unicodedata.normalize("NFKC", name).casefold().translate(_AS_CYRILLIC)))


def by_group(students: Iterable[Student]) -> dict[str, list[Student]]:
    """By each group's key, in the order of the list. Those who have no group are left out."""
    return {key: same for key, same in _by_key(students).items() if key}


def _by_key(students: Iterable[Student]) -> dict[str, list[Student]]:
    groups: dict[str, list[Student]] = {}
    for student in students:
        groups.setdefault(group_key(student.group), []).append(student)
    return groups


def by_group_name(roster: Sequence[Student]) -> dict[str, list[Student]]:
    """Each under its first spelling. Those who have no group are under the empty name."""
    return {same[0].group: same for same in _by_key(roster).values()}


def members(roster: Sequence[Student], group: str | None) -> Sequence[Student]:
    """None stands for the whole class."""
    if group is None:
        return roster
    if found := [student for student in roster if group_key(student.group) == group_key(group)]:
        return found
    if not (known := list(filter(None, by_group_name(roster)))):
        raise EpuraError(msg("The roster has no groups. Add a column 'group' to it, or take the whole class."))
    raise EpuraError(
        msg("The roster has no group '{group}'. {suggestion}", group=group, suggestion=suggestion(group, known))
    )
