"""Choosing an I-beam from the table on the sheet."""

from collections.abc import Mapping, Sequence
from functools import lru_cache, partial

from epura.errors import EpuraError
from epura.library.kit.beams import say
from epura.library.kit.beams.sums import largest
from epura.library.kit.bounds import POSITIVE
from epura.library.kit.profiles import i_beams
from epura.problem import Given, Handbook, Mistake, Problem, SizeSeries, Work

STEEL = [
    Given("sigma_adm", "MPa", say("allowable_stress"), symbol=r"[\sigma]", value=160, above=0),
    Given("E", "GPa", say("modulus"), value=200, above=0),
]
_BORDER = 0.02


def table(columns: Sequence[str]) -> Handbook:
    """For a problem's `tables`: the I-beams to choose from, with their moduli and these columns."""
    return i_beams.printed_table(["Wx", *columns], 16, 55)


def largest_moment(w: Work, at_breaks: Sequence[str], peaks: Sequence[str]) -> None:
    missed = [Mistake("peak_missed", largest(at_breaks), say("peak_missed"))] if peaks else []
    formula = largest([*at_breaks, *peaks])
    w.step("M_max", formula, "kN*m", symbol=r"M_{\max}", ask=say("M_max"), signed=False, mistakes=missed)


def choose(w: Work, columns: Sequence[str]) -> None:
    """Takes the lightest I-beam that carries `M_max`, and records these columns of its row."""
    w.note(say("strength_note"))
    w.step("W_min", "M_max / sigma_adm", "cm^3", symbol=r"W_{\min}", ask=say("W_min"), bounds=POSITIVE)
    moduli = _moduli(w.table(i_beams.NAME))
    w.size("Wx", "W_min", "cm^3", moduli, symbol="W_x", ask=say("Wx"))
    profile = i_beams.in_force(w)[w.decide(partial(_nearest, w.table(i_beams.NAME)), "Wx")]
    w.note(say("profile_note", number=profile.number))
    for column in columns:
        profile.record(w, column, "s" if column == "d" else column, symbol=i_beams.SYMBOLS[column])


def stiffness(w: Work) -> None:
    # The number of cm³ is taken for one of cm⁴.
    modulus_for_inertia = Mistake("modulus_for_inertia", "E * Wx * 0.01", say("modulus_for_inertia"))
    w.step("EI", "E * Ix", "kN*m^2", symbol="EI", mistakes=[modulus_for_inertia])


def is_clear_choice(handbook: Handbook, least: float) -> bool:
    """Whether this modulus, in cm³, is neither far below the table nor a near thing."""
    sizes = _moduli(handbook).sizes
    return least >= 0.8 * sizes[0] and all(abs(least / size - 1) >= _BORDER for size in sizes)


@lru_cache(maxsize=64)
def _moduli(handbook: Handbook) -> SizeSeries:
    profiles = sorted(i_beams.profiles_of(handbook).values(), key=lambda profile: profile.Wx)
    return SizeSeries([profile.Wx for profile in profiles], names=[profile.number for profile in profiles])


@lru_cache(maxsize=1024)
def _nearest(handbook: Handbook, modulus: float) -> str:
    """The profile's number. A student's modulus need not be in the table."""
    moduli = _moduli(handbook)
    return min(zip(moduli.sizes, moduli.names, strict=True), key=lambda each: abs(each[0] - modulus * 1e6))[1]


def clear_answers(problem: Problem, given: Mapping[str, float | str], cancelling: float) -> dict[str, float] | None:
    """The values of all steps, in their units, if the variant is fit to be worked by hand.

    It is not if the I-beam is off the table or a near thing, or if the terms of an answer come to more than
    `cancelling` times the answer.
    """
    try:
        numbers = problem.numbers(given)
    except EpuraError:
        return None
    if not all(numbers.cancels_less(step.name, cancelling) for step in numbers.steps if step.ask is not None):
        return None
    values = numbers.shown()
    return values if is_clear_choice(problem.table(i_beams.NAME, given), values["W_min"]) else None
