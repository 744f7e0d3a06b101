"""Find the reactions of a determinate frame, draw its three diagrams, and check its joints."""

from pathlib import Path

from epura.library.bending.determinate_frame import figures
from epura.library.bending.determinate_frame.supports import LENGTHS, frame_of
from epura.library.kit import beams, structures
from epura.library.kit.beams import i_beam
from epura.library.kit.beams.scheme import COUPLE_LOAD, SPREAD_LOAD
from epura.library.kit.beams.segments import work_segments
from epura.library.kit.structures.figures import reactions_figure
from epura.library.kit.structures.joints import check_joints
from epura.library.kit.structures.notation import LOADS, SHAPE, SUPPORTS
from epura.library.kit.structures.reactions import check_reactions, find_reaction
from epura.library.kit.structures.soundness import is_clear
from epura.library.kit.topics import topic
from epura.problem import Choices, Given, Phrases, Problem, Table, Work

say = Phrases.beside(__file__)

# Every frame has these. One with a hinge has a fourth.
ASKED_REACTIONS = ("R1", "R2", "R3")


def solve(w: Work) -> None:
    statics = frame_of(w)
    structure = statics.structure
    w.heading(structures.say("reactions_heading"))
    w.note(structures.say("reactions_note"))
    w.figure(lambda: reactions_figure(w, structure, (56, 34)))
    for name in statics.steps:
        if structure.hinges and name == "R3":
            w.note(say("hinge_note", at=next(iter(structure.hinges))))
        find_reaction(w, statics, name, is_asked=name in ASKED_REACTIONS)
    check_reactions(w, statics)

    w.heading(say("forces_heading"))
    w.note(say("segments_note"))
    forces = work_segments(w, structure, (("N", 2), ("Q", 2), ("M", 3)))
    w.figure(lambda: figures.forces_figure(w, forces.names))
    w.note(say("largest_note"))
    i_beam.largest_moment(w, forces.of("M"), [peak.moment for peak in forces.peaks.values()])

    w.heading(structures.say("joints_heading"))
    check_joints(w, structure, forces.names, forces.symbols)


PROBLEM: Problem = Problem(
    name="determinate-frame",
    title=say("title"),
    topic=topic("bending"),
    statement=say("statement"),
    givens=[
        SHAPE,
        SUPPORTS,
        LOADS,
        *(Given(name, "m", beams.say("lengths"), above=0) for names in LENGTHS for name in names),
        SPREAD_LOAD,
        Given("F", "kN", beams.say("force"), above=0),
        COUPLE_LOAD,
    ],
    variants=[
        Table(Path(__file__).with_name("variants.csv")),
        Choices.between("q", 4, 20, 2),
        Choices.between("F", 10, 55, 5),
        Choices.between("M", 15, 60, 5),
    ],
    allows=lambda given: is_clear(PROBLEM, given),
    solve=solve,
    crux=["R1", "R3", "M?"],
    trap="horizontal_arm_missed",
    sketch=figures.sketch,
    conventions=[say("reaction_signs"), say("force_signs")],
)
