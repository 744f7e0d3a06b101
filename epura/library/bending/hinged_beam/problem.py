"""Take a hinged beam apart, find its reactions, and draw its diagrams."""

from pathlib import Path

from epura.library.bending.hinged_beam import figures
from epura.library.bending.hinged_beam.parts import LENGTHS, beam_of
from epura.library.kit import beams, structures
from epura.library.kit.beams import i_beam
from epura.library.kit.beams.scheme import COUPLE_LOAD, SPREAD_LOAD
from epura.library.kit.beams.segments import work_segments
from epura.library.kit.beams.sums import largest
from epura.library.kit.structures.beam_diagrams import beam_forces_figure
from epura.library.kit.structures.notation import LOADS, SUPPORTS
from epura.library.kit.structures.reactions import check_reactions, find_reaction
from epura.library.kit.structures.soundness import is_clear
from epura.library.kit.topics import topic
from epura.problem import Choices, Given, Phrases, Problem, Table, Work

say = Phrases.beside(__file__)

# Every beam has these. A second hinge brings two more unknowns.
ASKED_UNKNOWNS = ("V1", "R1", "R2", "R3")


def solve(w: Work) -> None:
    statics, parts = beam_of(w)
    w.heading(structures.say("reactions_heading"))
    w.note(say("parts_note"))
    w.figure(lambda: figures.parts_figure(w))
    for part in parts:
        w.note(say("resting_part" if part.body.holding else "main_part", part=part.name))
        for name in (unknown.force.name for unknown in part.unknowns):
            find_reaction(w, statics, name, is_asked=name in ASKED_UNKNOWNS)
    check_reactions(w, statics)

    w.heading(beams.say("forces_heading"))
    w.note(say("segments_note"))
    forces = work_segments(w, statics.structure, (("Q", 2), ("M", 2)))
    w.figure(lambda: beam_forces_figure(w, statics.structure, forces.names))
    w.note(say("largest_note"))
    w.step("Q_max", largest(forces.of("Q")), "kN", symbol=r"Q_{\max}", ask=structures.say("Q_max"), signed=False)
    i_beam.largest_moment(w, forces.of("M"), [peak.moment for peak in forces.peaks.values()])


PROBLEM: Problem = Problem(
    name="hinged-beam",
    title=say("title"),
    topic=topic("bending"),
    statement=say("statement"),
    givens=[
        SUPPORTS,
        LOADS,
        *(Given(name, "m", beams.say("lengths"), above=0) for name in LENGTHS),
        SPREAD_LOAD,
        Given("F", "kN", beams.say("force"), above=0),
        COUPLE_LOAD,
    ],
    variants=[
        Table(Path(__file__).with_name("variants.csv")),
        Choices.between("q", 8, 24, 2),
        Choices.between("F", 15, 60, 5),
        Choices.between("M", 15, 60, 5),
    ],
    allows=lambda given: is_clear(PROBLEM, given),
    solve=solve,
    crux=ASKED_UNKNOWNS,
    trap="hinge_not_reversed",
    sketch=figures.sketch,
    conventions=[structures.say("beam_signs"), say("reaction_signs")],
)
