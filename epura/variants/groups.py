"""Whether two spellings are one group's name."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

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
    groups: dict[str, list[Student]] = {}
    for student in students:
        if key := group_key(student.group):
            groups.setdefault(key, []).append(student)
    return groups
