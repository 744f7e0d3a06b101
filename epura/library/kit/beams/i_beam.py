"""Choosing an I-beam from the table on the sheet."""

from collections.abc import Mapping, Sequence

from epura.errors import EpuraError
from epura.library.kit.beams import say
from epura.library.kit.beams.sums import largest
from epura.library.kit.bounds import POSITIVE
from epura.library.kit.drawing.value_table import draw_value_table
from epura.library.kit.profiles import I_BEAMS, IBeam
from epura.library.kit.profiles.tables import UNITS
from epura.problem import Figure, Given, Mistake, Problem, SizeSeries, Words, Work

STEEL = [
    Given("sigma_adm", "MPa", say("allowable_stress"), symbol=r"[\sigma]", value=160, above=0),
    Given("E", "GPa", say("modulus"), value=200, above=0),
]
_PROFILES = [profile for number, profile in I_BEAMS.items() if number.isdigit() and 16 <= int(number) <= 55]
_MODULI = SizeSeries([profile.Wx for profile in _PROFILES])
_SYMBOLS = {"Wx": "W_x", "Ix": "I_x", "Sx": "S_x", "d": "s", "A": "A"}
_BORDER = 0.02
_COLUMN, _STUB = 10.6, 17.0


def largest_moment(w: Work, at_breaks: Sequence[str], peaks: Sequence[str]) -> None:
    missed = [Mistake("peak_missed", largest(at_breaks), say("peak_missed"))] if peaks else []
    formula = largest([*at_breaks, *peaks])
    w.step("M_max", formula, "kN*m", symbol=r"M_{\max}", ask=say("M_max"), signed=False, mistakes=missed)


def choose(w: Work, columns: Sequence[str]) -> None:
    """Takes the lightest I-beam that carries `M_max`, and records these columns of its row."""
    w.note(say("strength_note"))
    w.step("W_min", "M_max / sigma_adm", "cm^3", symbol=r"W_{\min}", ask=say("W_min"), bounds=POSITIVE)
    w.size("Wx", "W_min", "cm^3", _MODULI, symbol="W_x", ask=say("Wx"))
    profile = w.decide(_nearest, "Wx")
    w.note(say("profile_note", number=profile.number))
    for column in columns:
        profile.record(w, column, "s" if column == "d" else column, symbol=_SYMBOLS[column])


def stiffness(w: Work) -> None:
    # The number of cm³ is taken for one of cm⁴.
    modulus_for_inertia = Mistake("modulus_for_inertia", "E * Wx * 0.01", say("modulus_for_inertia"))
    w.step("EI", "E * Ix", "kN*m^2", symbol="EI", mistakes=[modulus_for_inertia])


def _nearest(modulus: float) -> IBeam:
    """A student's modulus need not be in the table."""
    return min(_PROFILES, key=lambda profile: abs(profile.Wx - modulus * 1e6))


def clear_answers(problem: Problem, given: Mapping[str, float | str], cancelling: float) -> dict[str, float] | None:
    """The values of all steps, in their units, if the variant is fit to be worked by hand.

    It is not if the I-beam is off the table or a near thing, or if the terms of an answer come to more than
    `cancelling` times the answer.
    """
    try:
        solution = problem.solution(given)
    except EpuraError:
        return None
    values = {step.name: float(step.shown) for step in solution.steps}
    least = values["W_min"]
    if least < 0.8 * _MODULI.sizes[0] or any(abs(least / size - 1) < _BORDER for size in _MODULI.sizes):
        return None
    is_clear = all(step.scale < cancelling * abs(float(step.value)) for step in solution.questions.values())
    return values if is_clear else None


def draw_table(figure: Figure, columns: Sequence[str]) -> None:
    """Adds the table below all that the figure holds."""
    (left, bottom), (right, _) = figure.bounds()
    width = _STUB + _COLUMN * len(_PROFILES)
    x, top = (left + right - width) / 2, bottom - 5
    rows: list[list[Words | float]] = [[say("number"), *(float(profile.number) for profile in _PROFILES)]]
    for column in columns:
        title = rf"${_SYMBOLS[column]}$, \UNIT{{{UNITS[column]}}}"
        rows.append([title, *(getattr(profile, column) for profile in _PROFILES)])
    draw_value_table(figure, (x, top), rows, stub=_STUB, column=_COLUMN)
