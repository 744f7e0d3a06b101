"""What the torsion problems share: givens, the steps of a round section, and the common mistakes in them.

The steps expect the givens `tau_adm` and `G`, and a step `theta`: the allowable twist in rad/m.
"""

from collections.abc import Sequence

from epura.library.kit.bounds import POSITIVE
from epura.problem import Given, Mistake, Phrases, Words, Work

say = Phrases.beside(__file__)

ALLOWABLE_STRESS = Given("tau_adm", "MPa", say("allowable_stress"), symbol=r"[\tau]", above=0)
ALLOWABLE_TWIST = Given("theta_adm", "deg/m", say("allowable_twist"), symbol=r"[\theta]", above=0)
SHEAR_MODULUS = Given("G", "GPa", say("shear_modulus"), value=80, above=0)
mistake = Mistake.explained_by(say)


def rpm_for_radians(speed: str) -> Mistake:
    return mistake("rpm_for_rad_per_s", f"{speed} * 30 / pi")


def _hollow(bore: str | None, power: int = 4) -> str:
    return f" * (1 - {bore}**{power})" if bore else ""


def diameter_for_strength(
    w: Work,
    name: str,
    torque: str,
    *,
    bore: str | None = None,
    symbol: Words | None = None,
    ask: Words | None = None,
    also: Sequence[str] = (),
) -> None:
    """`bore` names the ratio of a tube's inner diameter to its outer one."""

    def formula(factor: int, hollow: str) -> str:
        return f"root({factor} * {torque} / (pi * tau_adm{hollow}), 3)"

    mistakes = [mistake("bending_modulus", formula(32, _hollow(bore)))]
    if bore:
        mistakes += [mistake("bore_left_out", formula(16, "")), mistake("bore_cubed", formula(16, _hollow(bore, 3)))]
    w.step(
        name, formula(16, _hollow(bore)), "mm", symbol=symbol, ask=ask, also=also, mistakes=mistakes, bounds=POSITIVE
    )


def diameter_for_stiffness(
    w: Work, name: str, torque: str, *, bore: str | None = None, symbol: Words | None = None, ask: Words | None = None
) -> None:
    def formula(factor: int, hollow: str) -> str:
        return f"root({factor} * {torque} / (pi * G * theta{hollow}), 4)"

    mistakes = [mistake("axial_moment", formula(64, _hollow(bore)))]
    if bore:
        mistakes.append(mistake("bore_left_out", formula(32, "")))
    w.step(name, formula(32, _hollow(bore)), "mm", symbol=symbol, ask=ask, mistakes=mistakes, bounds=POSITIVE)


def polar_modulus(
    w: Work, name: str, diameter: str, *, bore: str | None = None, symbol: Words | None = None, ask: Words | None = None
) -> None:
    section = f"pi * {diameter}**3{_hollow(bore)}"
    mistakes = [mistake("bending_modulus", f"{section} / 32")]
    w.step(name, f"{section} / 16", "cm^3", symbol=symbol, ask=ask, mistakes=mistakes, bounds=POSITIVE)


def polar_moment(
    w: Work, name: str, diameter: str, *, bore: str | None = None, symbol: Words | None = None, ask: Words | None = None
) -> None:
    section = f"pi * {diameter}**4{_hollow(bore)}"
    mistakes = [mistake("axial_moment", f"{section} / 64")]
    w.step(name, f"{section} / 32", "cm^4", symbol=symbol, ask=ask, mistakes=mistakes, bounds=POSITIVE)
