"""What the problems share whose applied torques are given with signs, and are positive with the vector to the right."""

from collections.abc import Sequence

from epura.library.kit import shafts
from epura.library.kit.drawing.stepped_shaft import Torque
from epura.problem import Mistake, Phrases, Work

say = Phrases.beside(__file__)

CONVENTIONS = [say("load_convention"), shafts.say("sign_convention")]
mistake = Mistake.explained_by(say)


def from_the_left(loads: Sequence[str]) -> str:
    """The formula of the torque in a cut that has these loads to its left."""
    return f"-({' + '.join(loads)})" if len(loads) > 1 else f"-{loads[0]}"


def mistakes_from_the_left(loads: Sequence[str]) -> list[Mistake]:
    reversed_sign = mistake("torque_sign_reversed", " + ".join(loads))
    return [reversed_sign, mistake("nearest_load_only", f"-{loads[-1]}")] if len(loads) > 1 else [reversed_sign]


def largest_magnitude(*names: str) -> str:
    return f"max({', '.join(f'abs({name})' for name in names)})"


def as_it_acts(work: Work, name: str, symbol: str, times: str = "") -> Torque:
    """A torque to draw in its true sense, labelled with its magnitude."""
    is_positive = work[name] >= 0
    return Torque(f"${symbol}{times}$" if is_positive else f"$|{symbol}|{times}$", is_positive)
