"""Draw the diagrams of a determinate beam, choose its I-beam, and find how far it deflects."""

from collections.abc import Mapping

from epura.library.bending.beam import figures, statics
from epura.library.bending.beam.deflection import find_deflection
from epura.library.bending.beam.schemes import LAYOUTS, LENGTHS, scheme_of
from epura.library.kit import beams
from epura.library.kit.beams import i_beam
from epura.library.kit.beams.scheme import COUPLE_LOAD, SENSE, SPREAD_LOAD
from epura.library.kit.beams.sums import largest
from epura.library.kit.topics import topic
from epura.problem import Choices, Given, Phrases, Problem, Work

say = Phrases.beside(__file__)


def solve(w: Work) -> None:
    scheme = scheme_of(w)
    w.figure(lambda: figures.reactions_figure(w))
    statics.find_reactions(w, scheme)

    w.heading(beams.say("forces_heading"))
    statics.write_segments(w, scheme)
    shears = statics.find_shears(w, scheme)
    moments, peaks = statics.find_moments(w, scheme)
    statics.ask_diagrams(w, scheme)
    w.figure(lambda: figures.forces_figure(w))

    w.heading(beams.say("section_heading"))
    i_beam.largest_moment(w, moments, peaks)
    i_beam.choose(w, ["Ix", "Sx", "d"])
    w.note(say("stresses_note"))
    w.step("sigma", "M_max / Wx", "MPa", symbol=r"\sigma_{\max}", ask=say("sigma"), signed=False)
    w.step("Q_max", largest(shears), "kN", symbol=r"Q_{\max}")
    w.step("tau", "Q_max * Sx / (Ix * s)", "MPa", symbol=r"\tau_{\max}", ask=say("tau"), signed=False)

    find_deflection(w, scheme)
    w.figure(lambda: figures.deflection_figure(w))


def is_sound(given: Mapping[str, float | str]) -> bool:
    values = i_beam.clear_answers(PROBLEM, given, cancelling=9)
    if values is None:
        return False
    deflection = abs(values["y"]) / 1000
    return values["tau"] < 90 and deflection < sum(float(given[name]) for name in LENGTHS) / 120


PROBLEM = Problem(
    name="beam",
    title=say("title"),
    topic=topic("bending"),
    statement=say("statement"),
    givens=[
        Given("scheme", options=list(LAYOUTS), listed=False),
        SENSE,
        *(Given(name, "m", beams.say("lengths"), above=0) for name in LENGTHS),
        SPREAD_LOAD,
        Given("F", "kN", beams.say("force"), above=0),
        COUPLE_LOAD,
        *i_beam.STEEL,
    ],
    tables=[i_beam.table(["Ix", "Sx", "d"])],
    variants=[
        Choices("scheme", list(LAYOUTS)),
        Choices("sense", SENSE.options),
        *(Choices(name, [2, 1.8, 1.5, 1.2, 1]) for name in "ab"),
        *(Choices(name, [1, 1.2, 1.5, 1.8, 2]) for name in "cd"),
        Choices.between("q", 10, 30, 2),
        Choices.between("F", 15, 60, 5),
        Choices.between("M", 15, 60, 5),
    ],
    allows=is_sound,
    solve=solve,
    crux=["R1", "M_C", "M_D", "theta"],
    trap="couple_reversed",
    sketch=figures.sketch,
    sketch_in_working=True,
    conventions=[beams.say("sign_convention"), beams.say("table_convention"), say("table_convention")],
)
