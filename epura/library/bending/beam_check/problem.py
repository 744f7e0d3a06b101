"""Choose an I-beam, and check it in full: its normal, shear and principal stresses, and its stiffness."""

import math
from pathlib import Path

from epura.library.bending.beam_check import figures
from epura.library.bending.beam_check.schemes import LENGTHS, SECTIONS, beam_of
from epura.library.bending.beam_check.soundness import is_sound
from epura.library.bending.beam_check.stiffness import check_stiffness
from epura.library.bending.beam_check.strength import check_strength
from epura.library.kit import beams, structures
from epura.library.kit.beams import i_beam
from epura.library.kit.beams.scheme import COUPLE_LOAD, SPREAD_LOAD
from epura.library.kit.beams.segments import work_segments
from epura.library.kit.structures.beam_diagrams import beam_forces_figure
from epura.library.kit.structures.figures import BEAM_SIZE, reactions_figure
from epura.library.kit.structures.notation import LOADS, SUPPORTS
from epura.library.kit.structures.reactions import check_reactions, find_reaction
from epura.library.kit.topics import topic
from epura.problem import Choices, Given, Phrases, Problem, Table, Work

say = Phrases.beside(__file__)

COLUMNS = ("h", "b", "d", "t", "Ix", "Sx")
VERDICTS = {(True, True): "both", (True, False): "strength", (False, True): "stiffness", (False, False): "neither"}
OPTIONS = {name: say(f"verdict_{name}") for name in VERDICTS.values()}


def solve(w: Work) -> None:
    statics = beam_of(w)
    beam = statics.structure
    w.heading(structures.say("reactions_heading"))
    w.note(structures.say("reactions_note"))
    w.figure(lambda: reactions_figure(w, beam, BEAM_SIZE))
    for name in statics.steps:
        find_reaction(w, statics, name)
    check_reactions(w, statics)

    w.heading(beams.say("forces_heading"))
    w.note(say("segments_note"))
    forces = work_segments(w, beam)
    w.figure(lambda: beam_forces_figure(w, beam, forces.names))

    w.heading(beams.say("section_heading"))
    i_beam.largest_moment(w, forces.of("M"), [peak.moment for peak in forces.peaks.values()])
    i_beam.choose(w, COLUMNS)

    outcome = check_strength(w, forces), check_stiffness(w, beam, forces.names)
    # A student whose modulus is beyond the table has no I-beam to judge.
    if w.decide(math.isfinite, "Wx"):
        w.note(say("verdict_note"))
        w.choice("verdict", [VERDICTS[outcome]], OPTIONS, ask=say("verdict"))


PROBLEM: Problem = Problem(
    name="beam-check",
    title=say("title"),
    topic=topic("bending"),
    statement=say("statement"),
    givens=[
        SUPPORTS,
        LOADS,
        Given("section", options=list(SECTIONS), listed=False),
        *(Given(name, "m", beams.say("lengths"), above=0) for name in LENGTHS),
        SPREAD_LOAD,
        Given("F", "kN", beams.say("force"), above=0),
        COUPLE_LOAD,
        Given("tau_adm", "MPa", say("allowable_shear"), symbol=r"[\tau]", value=100, above=0),
        *i_beam.STEEL,
        Given("n", "", say("deflection_limit"), value=400, above=0),
    ],
    tables=[i_beam.table(COLUMNS)],
    variants=[
        Table(Path(__file__).with_name("variants.csv")),
        Choices.between("q", 20, 60, 5),
        Choices.between("F", 70, 160, 10),
        Choices.between("M", 15, 60, 5),
    ],
    allows=lambda given: is_sound(PROBLEM.work(given)),
    solve=solve,
    crux=["R1", "M_max", "sigma_P", "tau_P", "y"],
    trap="half_section",
    sketch=figures.sketch,
    conventions=[
        beams.say("sign_convention"),
        beams.say("table_convention"),
        say("stress_convention"),
        say("stiffness_convention"),
    ],
)
