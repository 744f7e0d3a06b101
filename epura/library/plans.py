"""The ready assignments that a new course can start with: for each plan, its files, titles and problems."""

from epura.library.topics import topic
from epura.problem import Words

PLANS: dict[str, dict[str, tuple[Words, list[str]]]] = {
    "hw1": {"hw1": (topic("torsion"), ["pulley-shaft"])},
}
DEFAULT_PLANS = ("hw1",)
