"""The side welds that join a tie of two angles to its gusset."""

from collections.abc import Mapping
from pathlib import Path

from epura.library.kit import profiles
from epura.library.kit.bounds import POSITIVE
from epura.library.kit.topics import topic
from epura.library.shear.fillet_weld import figures
from epura.problem import Choices, Given, Lookup, Mistake, Phrases, Problem, SizeSeries, Work

say = Phrases.beside(__file__)

LENGTHS = SizeSeries([10], period=10)
ARMS = {1: "(b - z0)", 2: "z0"}
ANGLES = ["63x6", "70x6", "70x7", "75x6", "75x8", "80x7", "80x8", "90x7", "90x8", "90x9", "100x8", "100x10"]
ANGLES += ["100x12", "110x8", "125x9", "125x10", "125x12", "140x10", "140x12"]


def solve(w: Work) -> None:
    w.heading(say("tie_heading"))
    w.note(say("tie_note"))
    w.step("sigma", "F / (2 * A)", "MPa", ask=say("sigma"), mistakes=[Mistake("one_angle", "F / A", say("one_angle"))])
    w.compare("sigma", "sigma_adm")

    w.heading(say("forces_heading"))
    w.note(say("forces_note"))
    for i, arm in ARMS.items():
        mistakes = [
            Mistake("one_angle", f"F * {arm} / b", say("one_angle")),
            Mistake("equal_shares", "F / 4", say("equal_shares")),
        ]
        also = ["F / 2 - F1"] if i == 2 else []
        w.step(f"F{i}", f"F * {arm} / (2 * b)", "kN", ask=say(f"F{i}"), signed=False, also=also, mistakes=mistakes)

    w.heading(say("lengths_heading"))
    w.note(say("lengths_note"))
    for i in ARMS:
        whole_leg = Mistake("leg_for_throat", f"F{i} / (h{i} * tau_adm)", say("leg_for_throat"))
        w.step(f"l{i}", f"F{i} / (0.7 * h{i} * tau_adm)", "mm", ask=say(f"l{i}"), mistakes=[whole_leg], bounds=POSITIVE)
    w.note(say("allowance_note"))
    for i in ARMS:
        no_ends = Mistake("ends_left_out", f"l{i}", say("ends_left_out"))
        w.size(f"L{i}", f"l{i} + ends", "mm", LENGTHS, ask=say(f"L{i}"), mistakes=[no_ends])
    w.note(say("check_note"))
    for i in ARMS:
        w.step(f"tau{i}", f"F{i} / (0.7 * h{i} * (L{i} - ends))", "MPa")
        w.compare(f"tau{i}", "tau_adm")
    w.figure(lambda: figures.welds_figure(w))


def is_buildable(given: Mapping[str, float | str]) -> bool:
    """The angles are well used, the legs suit their thickness, and each weld is neither very short nor very long."""
    force, b, d, h1, h2 = (float(given[name]) for name in ("F", "b", "d", "h1", "h2"))
    usage = 10 * force / (2 * float(given["A"])) / float(given["sigma_adm"])
    if not (0.6 < usage < 0.96 and h2 < d and h2 <= h1 <= 1.2 * d):
        return False
    toe_share = 10 * float(given["z0"]) / b
    welds = ((1 - toe_share, h1), (toe_share, h2))
    lengths = [(500 * force * share / (0.7 * leg * float(given["tau_adm"])), leg) for share, leg in welds]
    return all(60 < length < 50 * leg and 1 < length % 10 < 9 for length, leg in lengths)


PROBLEM = Problem(
    name="fillet-weld",
    title=say("title"),
    topic=topic("shear"),
    statement=say("statement"),
    givens=[
        Given("number", options=list(profiles.ANGLES), listed=False),
        Given("F", "kN", say("force"), above=0),
        Given("b", "mm", say("angle_sizes"), above=0),
        Given("d", "mm", say("angle_sizes"), above=0),
        Given("A", "cm^2", say("area"), above=0),
        Given("z0", "cm", say("centroid"), above=0),
        Given("h1", "mm", say("legs"), above=0),
        Given("h2", "mm", say("legs"), above=0),
        Given("tau_adm", "MPa", say("allowable"), symbol=r"[\tau]", above=0),
        Given("sigma_adm", "MPa", say("allowable"), symbol=r"[\sigma]", value=160, above=0),
        Given("ends", "mm", say("allowance"), symbol=r"\Delta", value=10),
    ],
    variants=[
        Choices("number", ANGLES),
        Choices.between("F", 150, 950, 10),
        Choices("h1", [6, 7, 8, 9, 10, 12]),
        Choices("h2", [4, 5, 6, 7, 8]),
        Choices.between("tau_adm", 80, 120, 10),
        Lookup(Path(profiles.__file__).with_name("angles.csv"), "number"),
    ],
    allows=is_buildable,
    solve=solve,
    crux=["F1"],
    trap="equal_shares",
    sketch=figures.sketch,
    conventions=[say("throat"), say("lengths")],
)
