"""Draw the torque and the stress along a stepped cantilever, find its critical span, and pass or fail it."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import accumulate

from epura.library.kit import shafts
from epura.library.kit.bounds import POSITIVE
from epura.library.kit.shafts.diagrams import STRESS_MAGNITUDE, TORQUE_IN_KNM, Spans
from epura.library.kit.topics import topic
from epura.library.torsion import signed_torques
from epura.library.torsion.signed_torques import from_the_left, mistakes_from_the_left
from epura.library.torsion.signed_torques.variants import (
    has_a_clear_peak,
    has_usual_shoulders,
    load_choices,
    none_is_slight,
)
from epura.library.torsion.stepped_check import figures
from epura.library.torsion.stepped_check.spans import LOADED_STATIONS, SPANS
from epura.mechanics.torsion_sections import circle
from epura.problem import Choices, Given, Mistake, Phrases, Problem, Work

say = Phrases.beside(__file__)

LOADS = list(LOADED_STATIONS)
STRESSES = [f"tau{i}" for i in SPANS]
# The spans have no lengths.
TORQUES, MAGNITUDES = (replace(each, length_unit="") for each in (TORQUE_IN_KNM, STRESS_MAGNITUDE))


def solve(w: Work) -> None:
    w.heading(signed_torques.say("torques_heading"))
    w.note(signed_torques.say("from_the_left_note"))
    for count, span in enumerate((1, 3, 5), 1):
        ask = say("torque_in_two", first=span, second=span + 1) if span < 5 else signed_torques.say("torque", span=span)
        also, mistakes = [f"T{span - 2} - M{count}"] if span > 1 else [], mistakes_from_the_left(LOADS[:count])
        w.step(f"T{span}", from_the_left(LOADS[:count]), "kN*m", ask=ask, also=also, mistakes=mistakes)
    w.note(say("shoulder_note"))

    w.heading(say("stress_heading"))
    w.note(say("moduli_note"))
    for i in (1, 2, 3):
        shafts.polar_modulus(w, f"Wp{i}", f"d{i}", symbol=f"W_{{p{i}}}", ask=say("Wp", step=i))
    w.note(say("stress_note"))
    for i, (torque, diameter) in SPANS.items():
        w.step(f"tau{i}", f"abs({torque}) / Wp{diameter}", "MPa", ask=say("tau", span=i), signed=False)
    Spans("ACEF", "221", ["1–2", "3–4", "5"]).ask_levels(w, TORQUES, ["T1", "T3", "T5"])
    Spans("ABCDEF", "11111", "12345").ask_levels(w, MAGNITUDES, STRESSES)
    w.figure(lambda: figures.diagrams_figure(w))

    w.heading(say("check_heading"))
    w.note(say("critical_note"))
    options = {str(i): str(i) for i in SPANS}
    critical = w.choice("critical", w.decide(most_stressed, *STRESSES), options, ask=signed_torques.say("critical"))
    w.step("tau_max", f"max({', '.join(STRESSES)})", "MPa", symbol=r"\tau_{\max}", also=[f"tau{critical}"])
    inverted = Mistake("ratio_inverted", "tau_adm / tau_max", say("ratio_inverted"))
    w.step("utilisation", "tau_max / tau_adm", symbol="k", ask=say("utilisation"), mistakes=[inverted], bounds=POSITIVE)
    w.compare("tau_max", "tau_adm")
    w.note(say("is_strong"))
    verdict = w.decide(verdicts, "tau_max", "tau_adm", "utilisation")
    w.choice("is_strong", verdict, {"yes": say("yes"), "no": say("no")}, ask=say("is_strong"))


def most_stressed(*stresses: float) -> list[str]:
    top = max(stresses) * (1 - 1e-9)
    return [str(i) for i, stress in enumerate(stresses, 1) if not stress < top]


def verdicts(stress: float, allowable: float, utilisation: float) -> list[str]:
    """A student may judge by either of their own numbers, and after a slip the two can disagree."""
    return list(dict.fromkeys("yes" if share <= 1 else "no" for share in (stress / allowable, utilisation)))


def has_a_clear_verdict(given: Mapping[str, float | str]) -> bool:
    """And one clearly critical span, and proportions that a designer might choose."""
    diameters = [float(given[f"d{i}"]) / 1e3 for i in (1, 2, 3)]
    if not has_usual_shoulders(diameters):
        return False
    torques = dict(zip(("T1", "T3", "T5"), accumulate(-1e3 * float(given[name]) for name in LOADS), strict=True))
    stresses = [abs(torques[torque]) / circle(diameters[i - 1]).modulus / 1e6 for torque, i in SPANS.values()]
    utilisation = max(stresses) / float(given["tau_adm"])
    return (
        none_is_slight(list(torques.values()), 0.2)
        and has_a_clear_peak(stresses)
        and (0.65 < utilisation < 0.93 or 1.08 < utilisation < 1.5)
    )


PROBLEM = Problem(
    name="stepped-check",
    title=say("title"),
    topic=topic("torsion"),
    statement=say("statement"),
    givens=[
        *(Given(name, "kN*m", signed_torques.say("torques")) for name in LOADS),
        *(Given(f"d{i}", "mm", signed_torques.say("diameters"), above=0) for i in (1, 2, 3)),
        shafts.ALLOWABLE_STRESS,
    ],
    variants=[
        *load_choices(LOADS, 0.6, 5, 0.1),
        *(Choices(f"d{i}", range(100, 39, -2)) for i in (3, 2, 1)),
        Choices.between("tau_adm", 40, 100, 10),
    ],
    allows=has_a_clear_verdict,
    solve=solve,
    crux=["T?"],
    trap="nearest_load_only",
    sketch=figures.sketch,
    conventions=[*signed_torques.CONVENTIONS, say("check_convention")],
)
