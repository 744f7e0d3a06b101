"""The functions that give the effect of one force, at whole numbers of half-spacings from it."""

from epura.problem import Mistake, Phrases, Work

say = Phrases.beside(__file__)

_WAVES = {"eta": "(cos({z}) + sin({z}))", "mu": "(cos({z}) - sin({z}))", "zeta": "cos({z})"}
_DISTANCES = {1: ("_half", "z / 2", r"\beta c/2"), 2: ("", "z", r"\beta c"), 3: ("_far", "3 * z / 2", r"3\beta c/2")}


def influence(w: Work, function: str, halves: int) -> str:
    """Returns the name of its step, which is recorded once."""
    (ending, z, argument), wave = _DISTANCES[halves], _WAVES[function]
    if (name := function + ending) not in w:
        in_degrees = Mistake("degrees", f"exp(-{z}) * {wave.format(z=f'{z} * pi / 180')}", say("degrees"))
        w.step(name, f"exp(-{z}) * {wave.format(z=z)}", symbol=rf"\{function}({argument})", mistakes=[in_degrees])
    return name


def alone(formula: str) -> Mistake:
    return Mistake("other_column_left_out", formula, say("other_column_left_out"))
