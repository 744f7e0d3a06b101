"""What the spring problems share: the steps of one close-coiled spring, and the common mistakes in them.

The steps expect the givens `G`, `D`, `d` and `n`. In a system, the last three end in the spring's `number`.
"""

from collections.abc import Sequence

from epura.library.kit.bounds import POSITIVE
from epura.problem import Mistake, Phrases, Words, Work

say = Phrases.beside(__file__)
mistake = Mistake.explained_by(say)


def stiffness(w: Work, number: str = "", *, ask: Words) -> None:
    def formula(factor: int) -> str:
        return f"G * d{number}**4 / ({factor} * D{number}**3 * n{number})"

    w.step(
        f"C{number}",
        formula(8),
        "N/mm",
        ask=ask,
        mistakes=[mistake("diameter_for_radius", formula(64))],
        bounds=POSITIVE,
    )


def wahl_factor(w: Work, number: str = "") -> None:
    index = f"m{number}"
    w.step(index, f"D{number} / d{number}")
    w.step(f"k{number}", f"(4 * {index} - 1) / (4 * {index} - 4) + 0.615 / {index}")


def stress(
    w: Work,
    name: str,
    force: str,
    number: str = "",
    *,
    symbol: Words | None = None,
    ask: Words,
    also: Sequence[str] = (),
) -> None:
    """Follows `wahl_factor`."""
    nominal = f"8 * {force} * D{number} / (pi * d{number}**3)"
    mistakes = [mistake("wahl_factor_left_out", nominal), mistake("diameter_as_arm", f"2 * k{number} * {nominal}")]
    w.step(name, f"k{number} * ({nominal})", "MPa", symbol=symbol, ask=ask, signed=False, also=also, mistakes=mistakes)
