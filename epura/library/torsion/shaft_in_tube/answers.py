"""The diagrams of the shaft and of the tube as answers."""

from dataclasses import replace
from itertools import accumulate

from epura.library.kit import shafts
from epura.library.kit.diagrams import TORQUE
from epura.library.kit.shafts.diagrams import ROTATION, STRESS, Spans
from epura.library.kit.shafts.scheme import Scheme
from epura.library.torsion.shaft_in_tube.schemes import STATIONS
from epura.library.torsion.shaft_in_tube.stretches import PRIMES, stretches
from epura.problem import Diagram, Phrases, Work

say = Phrases.beside(__file__)


def _of(member: str, diagram: Diagram, symbol: str) -> Diagram:
    title = say(f"of_{member}", title=diagram.title)
    return replace(diagram, name=f"{diagram.name}_{member}", title=title, symbol=symbol.replace("'", PRIMES[member]))


_MULTIPLES = replace(TORQUE, unit="", note=say("diagrams_convention", signs=shafts.say("sign_convention")))
_DIAGRAMS = {
    member: (_of(member, _MULTIPLES, "T'/M"), _of(member, STRESS, r"\tau'"), _of(member, ROTATION, r"\varphi'"))
    for member in PRIMES
}


def ask_diagrams(w: Work, scheme: Scheme) -> None:
    """On all three spans, so that the questions do not tell where a member is loaded."""
    if not w.has_diagrams:
        return
    spans = Spans(STATIONS, scheme.lengths)
    for member, (torque, stress, rotation) in _DIAGRAMS.items():
        parts = [each for each in stretches(scheme, member) for _ in range(each.start, each.end)]
        torques, rates = [each.step("t") for each in parts], [f"M_adm / (G * I_{each.section})" for each in parts]
        spans.ask_levels(w, torque, torques)
        spans.ask_levels(w, stress, [f"{each.step('t')} * M_adm / W_{each.section}" for each in parts])
        twists = [" * ".join(factors) for factors in zip(torques, scheme.lengths, rates, strict=True)]
        inner = accumulate(twists[:-1], lambda before, twist: f"{before} + {twist}")
        spans.ask_rotations(w, rotation, ["0", *inner, "phi"], torque, rates)
