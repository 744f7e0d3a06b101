r"""Words that differ by variant: `\IF{scheme == 3}{then}{else}`, of which the last part may be left out."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

from epura.errors import EpuraError
from epura.messages import msg

MARK = r"\IF{"
_MOST_FORKS = 200


class _Fork(NamedTuple):
    before: str
    condition: str
    if_so: str
    if_not: str
    after: str


def settled(wording: str, holds: Callable[[str], bool]) -> str:
    settled_so_far = ""
    while fork := _first_fork(wording):
        settled_so_far += fork.before
        wording = (fork.if_so if holds(fork.condition) else fork.if_not) + fork.after
    return settled_so_far + wording


def conditions_in(wording: str) -> Iterator[str]:
    if wording.count(MARK) > _MOST_FORKS:
        raise EpuraError(msg("A text may have up to {limit} cases.", limit=_MOST_FORKS))
    while fork := _first_fork(wording):
        yield fork.condition
        wording = fork.if_so + fork.if_not + fork.after


def every_case(wording: str) -> str:
    """With the words of both outcomes, for a search or a list."""
    while fork := _first_fork(wording):
        wording = f"{fork.before}{' / '.join(filter(None, (fork.if_so, fork.if_not)))}{fork.after}"
    return wording


@lru_cache(maxsize=4096)
def _first_fork(wording: str) -> _Fork | None:
    if (start := wording.find(MARK)) < 0:
        return None
    groups: list[str] = []
    place = start + len(MARK) - 1
    while len(groups) < 3 and wording[place : place + 1] == "{" and (end := _closing(wording, place)):
        groups.append(wording[place + 1 : end])
        place = end + 1
    if len(groups) < 2:
        raise EpuraError(
            msg(
                "'{text}' is not whole. Write it as in \\IF{{scheme == 3}}{{words}}{{other words}}.",
                text=wording[start : start + 40],
            )
        )
    condition, if_so, if_not, *_ = *groups, ""
    return _Fork(wording[:start], condition, if_so, if_not, wording[place:])


def _closing(wording: str, opening: int) -> int | None:
    depth = 0
    for place in range(opening, len(wording)):
        if wording[place - 1] != "\\":
            depth += (wording[place] == "{") - (wording[place] == "}")
        if not depth:
            return place
    return None
