"""The steps that find the area, the centroid and the second moments of a section made of parts.

Part i has the steps `Ai`, `xi`, `yi`, and `Ixi`, `Iyi` about its own central axes. Parts are given as a mapping from
each number to how many such parts there are: two for a pair that mirror each other.
"""

from collections.abc import Mapping, Sequence

from epura.library.kit.bounds import POSITIVE
from epura.problem import Mistake, Phrases, Words, Work

say = Phrases.beside(__file__)

Parts = Mapping[int, int]


def total(parts: Parts, term: str) -> str:
    """The sum of a formula over the parts. `#` in it stands for a part's number."""
    terms = {i: term.replace("#", str(i)) for i in parts}
    return " + ".join(terms[i] if count == 1 else f"{count} * ({terms[i]})" for i, count in parts.items())


def area(w: Work, parts: Parts, *, ask: Words | None = None) -> None:
    w.step("A", total(parts, "A#"), "cm^2", ask=ask, bounds=POSITIVE)


def centroid(w: Work, parts: Parts, axis: str, *, ask: Words) -> None:
    mean = f"({total(parts, f'{axis}#')}) / {sum(parts.values())}"
    unweighted = Mistake("centroids_averaged", mean, say("centroids_averaged"))
    formula = f"({total(parts, f'A# * {axis}#')}) / A"
    w.step(f"{axis}c", formula, "cm", symbol=f"{axis}_C", ask=ask, mistakes=[unweighted])


def second_moment(
    w: Work, parts: Parts, axis: str, arm: str, *, symbol: str, ask: Words, also: Sequence[str] = ()
) -> None:
    """About the section's central `axis`, from which part i lies at the distance named `arm` and i."""
    mistakes = [
        Mistake("transfer_left_out", total(parts, f"I{axis}#"), say("transfer_left_out")),
        Mistake("own_moments_left_out", total(parts, f"{arm}#**2 * A#"), say("own_moments_left_out")),
    ]
    formula = total(parts, f"I{axis}# + {arm}#**2 * A#")
    w.step(f"I{axis}", formula, "cm^4", symbol=symbol, ask=ask, also=also, mistakes=mistakes, bounds=POSITIVE)
