"""The reactions of a plane truss, the forces in five of its bars by a section and a joint, and their area."""

import math
import re
from collections.abc import Mapping, Sequence

from epura.errors import EpuraError
from epura.library.axial.truss import figures
from epura.library.axial.truss.figures import truss_of
from epura.library.axial.truss.layouts import LAYOUTS
from epura.library.axial.truss.statics import Equation, Truss, projected
from epura.library.kit.beams.sums import total
from epura.library.kit.bounds import POSITIVE
from epura.library.kit.topics import topic
from epura.problem import Choices, Given, Mistake, Phrases, Problem, Work

say = Phrases.beside(__file__)
mistake = Mistake.explained_by(say)

BARS = (1, 2, 3, 4, 5)
_MOST_CANCELLING = 8


def solve(w: Work) -> None:
    truss = truss_of(w)
    find_geometry(w, truss)
    find_reactions(w, truss)
    cut_panel(w, truss)

    w.heading(say("joint_heading"))
    w.note(say("joint_note", at=truss.names[truss.joint]))
    for equation in truss.at_joint():
        find(w, equation, mistakes=_sine_for_cosine(equation))

    w.heading(say("area_heading"))
    forces = ", ".join(f"N{i}" for i in BARS)
    w.note(say("area_note"))
    w.step("N_t", f"max({forces}, 0)", "kN", symbol=say("N_t"))
    w.step("N_c", f"min({forces}, 0)", "kN", symbol=say("N_c"))
    alike = mistake("one_allowable_stress", "max(N_t, abs(N_c)) / sigma_t")
    least = "max(N_t / sigma_t, abs(N_c) / sigma_c)"
    w.step("A", least, "cm^2", symbol=r"A_{\min}", ask=say("A"), mistakes=[alike], bounds=POSITIVE)
    w.note(say("length_note"))
    w.step("l3", f"sqrt(a**2 + {truss.height_name(truss.head.post)}**2)", "m", bounds=POSITIVE)
    w.step("dl3", "N3 * l3 / (E * A)", "mm", symbol=r"\Delta l_3", ask=say("dl3"))


def find_geometry(w: Work, truss: Truss) -> None:
    w.heading(say("geometry_heading"))
    bars, heights = truss.bars, truss.layout.heights
    needed = [joint.post for joint in (*bars[1], *bars[4], truss.loads[2].at) if joint.is_upper]
    w.figure(lambda: figures.reactions_figure(w))
    joints = len(heights) + len(truss.layout.posts)
    w.note(say("geometry_note", joints=joints, bars=2 * joints - 3))
    if any(heights[post] != 1 for post in needed):
        w.note(say("heights_note"))
    for post in needed:
        if (name := truss.height_name(post)) not in w:
            w.step(name, f"{heights[post]:g} * h", "m")
    for angle, bar in (("alpha", 3), ("beta", 1), ("gamma", 4)):
        one, other = (heights[joint.post] * joint.is_upper for joint in bars[bar])
        if one != other:
            w.note(say("angle_note", bar=bar))
            w.step(angle, f"atan({truss.between(*bars[bar])} / a)", "deg", bounds=(0, 90))


def find_reactions(w: Work, truss: Truss) -> None:
    w.heading(say("reactions_heading"))
    w.note(say("reactions_note"))
    w.step("H_A", "F3", "kN")
    vertical = projected("Y", [], [truss.reactions[1], truss.reactions[0], *truss.loads])
    for equation, also in zip(truss.supports(), ([], [vertical.solved()]), strict=True):
        forgotten = mistake("horizontal_force_left_out", equation.without("F3").solved())
        find(w, equation, also, [forgotten])
    w.note(say("reactions_check"))
    check(w, "balance_y", vertical)


def cut_panel(w: Work, truss: Truss) -> None:
    w.heading(say("section_heading"))
    w.figure(lambda: figures.section_figure(w))
    w.note(say("left_note" if truss.side > 0 else "right_note"))
    own, other = truss.section(truss.side), truss.section(-truss.side)
    upper, lower, across, along = own
    level = upper._replace(terms=[upper.terms[0]._replace(factors=upper.terms[0].factors[:1]), *upper.terms[1:]])
    find(w, upper, [other[0].solved(), upper.solved(), other[0].solved()], _unless_same("slope_left_out", level, upper))
    find(w, lower, [other[1].solved(), lower.solved(), other[1].solved()])
    # Ritter's point, where the chords meet, gives the diagonal without N1.
    by_point = [part[2].solved().replace("N1", f"({part[0].solved()})") for part in (own, other)]
    mistakes = [*_sine_for_cosine(across), *_unless_same("slope_left_out", across.without("N1"), across)]
    find(w, across, [other[2].solved(), *by_point, along.solved()], mistakes)
    w.note(say("section_check"))
    check(w, "balance_x", along)


def find(w: Work, equation: Equation, also: Sequence[str] = (), mistakes: Sequence[Mistake] = ()) -> None:
    name = equation.terms[0].force
    w.note(rf"$\quad\sum {equation.title} = 0:\quad {_latex(_sum(equation))} = 0$.")
    ask = say("reaction", at=name[-1]) if name[0] == "R" else say("N", bar=name[-1])
    w.step(name, equation.solved(), "kN", ask=ask, also=also, mistakes=mistakes)


def check(w: Work, name: str, equation: Equation) -> None:
    w.step(name, _sum(equation), "kN", symbol=rf"\textstyle\sum {equation.title}")


def _sum(equation: Equation) -> str:
    return total((term.sign, term.text) for term in equation.terms)


def _latex(formula: str) -> str:
    text = re.sub(r"(sin|cos)\((\w+)\)", r"\\\1\\\2", re.sub(r"([NF])(\d)", r"\1_\2", formula))
    return re.sub(r" \* (?=\d)", r" \\cdot ", text).replace(" * ", r"\,")


def _unless_same(name: str, wrong: Equation, right: Equation) -> list[Mistake]:
    return [mistake(name, wrong.solved())] * (wrong != right)


def _sine_for_cosine(equation: Equation) -> list[Mistake]:
    right = equation.solved()
    wrong = re.sub(r"(sin|cos)\(alpha", lambda found: ("cos" if found[1] == "sin" else "sin") + "(alpha", right)
    return [mistake("sine_for_cosine", wrong)] * (wrong != right)


def is_instructive(given: Mapping[str, float | str]) -> bool:
    """The loads fit the truss, an overhang has one, the horizontal force matters, and no answer is near zero."""
    try:
        truss = Truss(given)
    except EpuraError:
        return False
    a, h = float(given["a"]), float(given["h"])
    supports, ends = {truss.layout.pin, truss.layout.roller}, {0, len(truss.layout.web)}
    if truss.loads[0].at.post in supports or not ends <= supports | {load.at.post for load in truss.loads}:
        return False
    values = {name: float(given[name]) for name in ("F1", "F2", "F3")} | {"H_A": float(given["F3"])}
    sizes, measures = dict(values), truss.measures(a, h)
    for equations in (truss.supports, lambda: truss.section(truss.side)[:3], truss.at_joint):
        for equation in equations():
            factors = [math.prod(map(measures.__getitem__, term.factors), start=term.sign) for term in equation.terms]
            (divisor, unknown), *rest = zip(factors, (term.force for term in equation.terms), strict=True)
            values[unknown] = -sum(factor * values[name] for factor, name in rest) / divisor
            sizes[unknown] = sum(abs(factor) * sizes[name] for factor, name in rest) / abs(divisor)
            if sizes[unknown] >= _MOST_CANCELLING * abs(values[unknown]):
                return False
    shift = values["F3"] * h * truss.layout.heights[truss.loads[2].at.post] / a
    shift /= truss.layout.roller - truss.layout.pin
    return any(shift > 0.1 * max(abs(values[name]), sizes[name] / 3) for name in ("R_A", "R_B"))


def _numbers(name: str, first: int, last: int) -> tuple[Given, Choices]:
    options = [str(number) for number in range(first, last + 1)]
    return Given(name, options=options, listed=False), Choices(name, options)


_PLACES = [_numbers("upper", 1, 4), _numbers("lower", 1, 4), _numbers("panel", 2, 4)]
"""The post under F1; which of the free lower joints has F2; and the panel that is cut. All are from the left."""

PROBLEM = Problem(
    name="truss",
    title=say("title"),
    topic=topic("axial"),
    statement=say("statement"),
    givens=[
        Given("layout", options=LAYOUTS, listed=False),
        *(given for given, _ in _PLACES),
        Given("wind", options=["right", "left"], listed=False),
        *(Given(name, "m", say("sizes"), above=0) for name in "ah"),
        *(Given(f"F{i}", "kN", say("forces"), above=0) for i in (1, 2, 3)),
        Given("sigma_t", "MPa", say("allowable"), symbol=say("sigma_t"), value=160, above=0),
        Given("sigma_c", "MPa", say("allowable"), symbol=say("sigma_c"), value=100, above=0),
        Given("E", "GPa", say("modulus"), value=200, above=0),
    ],
    variants=[
        Choices("layout", LAYOUTS, as_rows=True),
        *(choices for _, choices in _PLACES),
        Choices("wind", ["right", "left"]),
        Choices("a", [2.5, 3, 3.2]),
        Choices("h", [2, 2.2, 2.8]),
        Choices("F1", [60, 45, 80, 110]),
        Choices("F2", [50, 35, 70, 95]),
        Choices("F3", [25, 30, 40]),
    ],
    allows=is_instructive,
    solve=solve,
    crux=["N1", "N2", "N3"],
    trap="horizontal_force_left_out",
    sketch=figures.sketch,
    conventions=[say("signs"), say("assumptions")],
)
