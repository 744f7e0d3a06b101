"""Size a stepped cantilever shaft for strength, and find the rotation of its free end."""

from pathlib import Path

from epura.library.kit import shafts
from epura.library.kit.bounds import POSITIVE
from epura.library.kit.diagrams import TORQUE
from epura.library.kit.shafts.diagrams import ROTATION, STRESS, Spans
from epura.library.kit.shafts.formulas import largest_ratio
from epura.library.kit.standard_sizes import RA40
from epura.library.kit.symbols import indexed
from epura.library.kit.topics import topic
from epura.library.torsion.stepped_cantilever import figures
from epura.library.torsion.stepped_cantilever.schemes import SCHEMES, STEPS, Section
from epura.problem import Cipher, Given, Lookup, Mistake, Phrases, Problem, Work

say = Phrases.beside(__file__)

_DIGITS = [("m3", "k_l1", "k_d2"), ("m1", "k_l2", "k_d1"), ("m2", "k_l3", "steel"), ("k_d3", "scheme")]
_CRITICAL_STEP = largest_ratio((f"T{i}", f"W{i}") for i in STEPS)


def solve(w: Work) -> None:
    sections = dict(zip(STEPS, SCHEMES[w.text("scheme")], strict=True))
    w.heading(say("torques_heading"))
    w.note(say("torques_note"))
    w.step("T3", "m3 * M", "N*m", ask=say("T", step=3))
    for i, total in ((2, "(m2 + m3) * M"), (1, "(m1 + m2 + m3) * M")):
        applied = Mistake("applied_torque_for_internal", f"m{i} * M", say("applied_torque_for_internal"))
        w.step(f"T{i}", f"T{i + 1} + m{i} * M", "N*m", ask=say("T", step=i), also=[total], mistakes=[applied])

    w.heading(say("size_heading"))
    tensile = Mistake("tensile_yield_for_shear", "sigma_y / n", say("tensile_yield_for_shear"))
    w.step("tau_adm", "tau_y / n", "MPa", symbol=r"[\tau]", ask=say("tau_adm"), mistakes=[tensile])
    w.note(say("sections_note", first=int(sections[1].ratio[-1]), last=int(sections[3].ratio[-1])))
    w.note(say("moduli_note"))
    for i, section in sections.items():
        mistakes = [shafts.mistake("bending_modulus", f"pi * {shape(section, 3)} / 32")]
        if section.is_tube:
            mistakes.append(shafts.mistake("bore_cubed", f"pi * (1 - {section.ratio}**3) / 16"))
        w.step(f"W{i}", f"pi * {shape(section, 3)} / 16", symbol=rf"\bar W_{i}", mistakes=mistakes)
    w.note(say("strength_note"))
    w.step("d_min", f"root({_CRITICAL_STEP} / tau_adm, 3)", "mm", symbol=r"d_{\min}", ask=say("d_min"), bounds=POSITIVE)
    w.size("d", "d_min", "mm", RA40, ask=say("d"))

    w.heading(say("stress_heading"))
    for i in STEPS:
        w.step(f"tau{i}", f"T{i} / (W{i} * d**3)", "MPa")
    w.step(
        "tau_max",
        "max(abs(tau1), abs(tau2), abs(tau3))",
        "MPa",
        symbol=r"\tau_{\max}",
        ask=say("tau_max"),
        signed=False,
        also=["tau_adm * (d_min / d)**3"],
    )

    w.heading(say("twist_heading"))
    for i, section in sections.items():
        moment = f"pi * {shape(section, 4)} * d**4"
        axial = shafts.mistake("axial_moment", f"{moment} / 64")
        w.step(f"Ip{i}", f"{moment} / 32", "cm^4", symbol=f"I_{{p{i}}}", mistakes=[axial])
    for i in STEPS:
        w.step(f"phi{i}", f"T{i} * k_l{i} * l / (G * Ip{i})", "mrad")
    w.note(say("twist_note"))
    unsigned = shafts.mistake("signs_of_twists_ignored", "abs(phi1) + abs(phi2) + abs(phi3)")
    w.step("phi", "phi1 + phi2 + phi3", "deg", ask=say("phi"), mistakes=[unsigned])
    spans, rates = Spans("ABCD", [f"k_l{i} * l" for i in STEPS], "123"), [f"1 / (G * Ip{i})" for i in STEPS]
    spans.ask_levels(w, TORQUE, ["T1", "T2", "T3"])
    spans.ask_levels(w, STRESS, ["tau1", "tau2", "tau3"])
    spans.ask_rotations(w, ROTATION, ["0", "phi1", "phi1 + phi2", "phi"], TORQUE, rates)
    w.figure(lambda: figures.diagrams(w))


def shape(section: Section, power: int) -> str:
    """The section's modulus (`power` 3) or polar moment (4) over that of a solid one of diameter d."""
    return f"(1 - {section.ratio}**4)" if section.is_tube else f"{section.ratio}**{power}"


PROBLEM = Problem(
    name="stepped-cantilever",
    title=say("title"),
    topic=topic("torsion"),
    statement=say("statement"),
    givens=[
        Given("M", "N*m", say("parameters"), value=500, above=0),
        Given("l", "m", say("parameters"), value=0.3, above=0),
        *(Given(f"m{i}", "", say("torque_factors")) for i in STEPS),
        *(Given(f"k_l{i}", "", say("length_factors"), symbol=f"k_{{l{i}}}", above=0) for i in STEPS),
        *(Given(f"k_d{i}", "", say("diameter_factors"), symbol=f"k_{{d{i}}}", above=0) for i in (1, 2)),
        Given("k_d3", "", say("diameter_factors"), symbol="k_{d3}", above=0, below=1),
        Given("steel", label=say("steel"), text=True),
        Given("sigma_y", "MPa", say("yield_stresses"), above=0, symbol=indexed(r"\sigma_#", "yield")),
        Given("tau_y", "MPa", say("yield_stresses"), above=0, symbol=indexed(r"\tau_#", "yield")),
        Given("n", "", say("safety_factor"), value=2, above=0),
        shafts.SHEAR_MODULUS,
        Given("scheme", label=say("scheme"), options=list(SCHEMES), listed=False),
    ],
    variants=[
        Cipher(Path(__file__).with_name("cipher.csv"), _DIGITS),
        Lookup(Path(__file__).with_name("steels.csv"), "steel"),
    ],
    solve=solve,
    crux=["d_min", "phi"],
    trap="applied_torque_for_internal",
    sketch=figures.sketch,
    conventions=[shafts.say("sign_convention"), say("directions"), say("sizes_ra40")],
)
