"""The class by its groups. Spellings that differ only in case are one group."""

from collections.abc import Sequence

from epura.errors import EpuraError, suggestion
from epura.messages import msg
from epura.tabular.sheet import tidy
from epura.variants.roster import Student


def by_group(roster: Sequence[Student]) -> dict[str, list[Student]]:
    """In the roster's order, each under its first spelling. Those with no group are under the empty name."""
    groups: dict[str, list[Student]] = {}
    for student in roster:
        groups.setdefault(student.group.casefold(), []).append(student)
    return {students[0].group: students for students in groups.values()}


def members(roster: Sequence[Student], group: str | None) -> Sequence[Student]:
    """None stands for the whole class."""
    if group is None:
        return roster
    if found := [student for student in roster if student.group.casefold() == tidy(group).casefold()]:
        return found
    if not (known := list(filter(None, by_group(roster)))):
        raise EpuraError(msg("The roster has no groups. Add a column 'group' to it, or take the whole class."))
    raise EpuraError(
        msg("The roster has no group '{group}'. {suggestion}", group=group, suggestion=suggestion(group, known))
    )
