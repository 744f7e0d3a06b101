"""Find the neutral line of an eccentrically pressed column, the force that it can carry, and its kern."""

from collections.abc import Mapping
from functools import partial

from epura.library.combined.eccentric_column import figures
from epura.library.combined.eccentric_column.shapes import SHAPES, Shape
from epura.library.kit import built_up
from epura.library.kit.symbols import indexed
from epura.library.kit.topics import topic
from epura.mechanics.sections import centroid_height, contains
from epura.problem import Choices, Given, Mistake, Phrases, Point, Problem, Work

say = Phrases.beside(__file__)

PARTS = {1: 1, 2: 2}
FIELD = ("xF", "ey", "ix2", "iy2", "yc")


def solve(w: Work) -> None:
    shape = SHAPES[w.text("shape")]
    w.heading(say("section_heading"))
    section(w, shape)

    w.heading(say("neutral_heading"))
    w.note(say("pole_note"))
    w.step("ey", "yF - yc", "cm", symbol="e_y", mistakes=[Mistake("measured_from_base", "yF", say("from_base"))])
    w.note(say("neutral_note"))
    for axis, ratio in (("x", "iy2 / xF"), ("y", "ix2 / ey")):
        same_side = Mistake("line_on_force_side", ratio, say("line_on_force_side"))
        w.step(f"a{axis}", f"-({ratio})", "cm", symbol=f"a_{axis}", ask=say(f"a{axis}"), mistakes=[same_side])

    w.heading(say("force_heading"))
    outline = shape.outline(w["a"], w["b"], w["h"])
    stretched, pressed = w.decide(partial(extreme_corners, outline), *FIELD)
    w.note(say("corners_note"))
    stress_ratio(w, shape, "T", stretched)
    stress_ratio(w, shape, "K", pressed)
    w.note(say("strength_note"))
    w.step("F_t", "sigma_t * A / abs(kT)", "kN", symbol=indexed("F_#", "tension"), ask=say("F_t"))
    w.step("F_c", "sigma_c * A / abs(kK)", "kN", symbol=indexed("F_#", "compression"), ask=say("F_c"))
    larger = Mistake("larger_force_taken", "max(F_t, F_c)", say("larger_force_taken"))
    w.step("F", "min(F_t, F_c)", "kN", symbol="[F]", ask=say("F"), mistakes=[larger])
    w.note(say("stresses_note"))
    w.step("sigma_T", "-(F / A) * kT", "MPa", symbol=r"\sigma_T")
    # The first way repeats the formula, to go with the stress ratio that is found from the intercepts.
    also = ["-(F / A) * kK", "-sigma_c * F / F_c"]
    w.step("sigma_K", also[0], "MPa", symbol=r"\sigma_K", ask=say("sigma_K"), signed=False, also=also)
    w.figure(lambda: figures.stress_figure(w, stretched, pressed))

    w.heading(say("kern_heading"))
    w.note(say("kern_note"))
    w.step("kern_y", "ix2 / yc", "cm", symbol=r"\rho_y", ask=say("kern_y"), signed=False)
    w.step("kern_x", "iy2 / (b / 2 + a)", "cm", symbol=r"\rho_x", ask=say("kern_x"), signed=False)
    w.figure(lambda: figures.kern_figure(w))


def section(w: Work, shape: Shape) -> None:
    w.note(say("triangles_note" if shape.is_triangular else "rectangles_note"))
    for i, height in enumerate((shape.middle, shape.side), 1):
        w.step(f"h{i}", height, "cm")
    for i, width, is_triangle in ((1, "b", False), (2, "a", shape.is_triangular)):
        half, lever, inertia = (" / 2", 3, 36) if is_triangle else ("", 2, 12)
        no_half = Mistake("half_left_out", f"{width} * h{i}", say("half_left_out"))
        w.step(f"A{i}", f"{width} * h{i}{half}", "cm^2", mistakes=[no_half] * is_triangle)
        from_apex = Mistake("third_from_apex", f"2 * h{i} / 3", say("third_from_apex"))
        w.step(f"y{i}", f"h{i} / {lever}", "cm", mistakes=[from_apex] * is_triangle)
        w.step(f"Ix{i}", f"{width} * h{i}**3 / {inertia}", "cm^4", symbol=f"I_{{x_{i}}}")
        w.step(f"Iy{i}", f"h{i} * {width}**3 / {inertia}", "cm^4", symbol=f"I_{{y_{i}}}")
    w.note(say("centroid_note"))
    built_up.area(w, PARTS)
    built_up.centroid(w, PARTS, "y", ask=say("yc"))
    w.note(say("arms_note"))
    w.constant("c1", 0, "cm")
    w.step("c2", f"b / 2 + a / {3 if shape.is_triangular else 2}", "cm")
    for i in PARTS:
        w.step(f"d{i}", f"y{i} - yc", "cm")
    through_base = built_up.total(PARTS, "Ix# + y#**2 * A#") + " - yc**2 * A"
    for axis, arm, also in (("x", "d", [through_base]), ("y", "c", [])):
        built_up.second_moment(w, PARTS, axis, arm, symbol=f"I_{axis}", ask=say("I", axis=axis), also=also)
    for axis in "xy":
        w.step(f"i{axis}2", f"I{axis} / A", "cm^2", symbol=f"i_{axis}^2")


def stress_ratio(w: Work, shape: Shape, point: str, corner: int) -> None:
    """The stress at a corner of the outline over the mean stress."""
    is_outer, height = [*shape.corners, *reversed(shape.corners)][corner]
    x, y = f"x{point}", f"y{point}"
    reach = "b / 2 + a" if is_outer else "b / 2"
    w.step(x, reach if corner < len(shape.corners) else f"-({reach})", "cm", symbol=f"x_{point}")
    w.step(y, "-yc" if height == "0" else f"{height} - yc", "cm", symbol=f"y_{point}")
    bending = f"xF * {x} / iy2 + ey * {y} / ix2"
    mistakes = [
        Mistake("axial_force_left_out", bending, say("axial_force_left_out")),
        Mistake("radii_exchanged", f"1 + xF * {x} / ix2 + ey * {y} / iy2", say("radii_exchanged")),
    ]
    w.step(f"k{point}", f"1 + {bending}", symbol=f"k_{point}", also=[f"1 - {x} / ax - {y} / ay"], mistakes=mistakes)


def extreme_corners(outline: list[Point], ex: float, ey: float, ix2: float, iy2: float, yc: float) -> tuple[int, int]:
    """The most stretched corner and the most pressed one."""
    ratios = [ex * x / iy2 + ey * (y - yc) / ix2 for x, y in outline]
    return ratios.index(min(ratios)), ratios.index(max(ratios))


def is_clear_case(given: Mapping[str, float | str]) -> bool:
    """The force is on the section, well off both axes and well outside the kern."""
    a, b, h, x, y = (float(given[name]) for name in ("a", "b", "h", "xF", "yF"))
    width = b + 2 * a
    if not (0.7 < h / width < 1.4 and abs(x) > 0.1 * width):
        return False
    outline = SHAPES[str(given["shape"])].outline(a, b, h)
    return (
        abs(y - centroid_height(outline)) > 0.17 * h
        and all(contains(outline, (x + i, y + j)) for i in (-2, 2) for j in (-2, 2))
        and float(PROBLEM.solution(given).quantities["kT"].value) < -0.8
    )


PROBLEM = Problem(
    name="eccentric-column",
    title=say("title"),
    topic=topic("combined"),
    statement=say("statement"),
    givens=[
        Given("shape", options=list(SHAPES), listed=False),
        *(Given(name, "cm", say("sizes"), above=0) for name in "abh"),
        Given("xF", "cm", say("pole"), symbol="x_F"),
        Given("yF", "cm", say("pole"), symbol="y_F", above=0),
        Given("sigma_t", "MPa", say("tension"), symbol=indexed(r"[\sigma_#]", "tension"), above=0),
        Given("sigma_c", "MPa", say("compression"), symbol=indexed(r"[\sigma_#]", "compression"), above=0),
    ],
    variants=[
        Choices("shape", list(SHAPES)),
        Choices("a", [12, 15, 18, 21, 24, 30]),
        Choices("b", [20, 24, 30, 36, 40]),
        Choices.between("h", 48, 96, 6),
        Choices("xF", [-25, -20, -15, -12, -8, 8, 12, 15, 20, 25]),
        Choices("yF", [4, 6, 8, 10, 15, 20, 40, 45, 50, 55, 60]),
        Choices("sigma_t", [1, 1.2, 1.5, 2, 2.5]),
        Choices("sigma_c", [10, 12, 15, 18, 20]),
    ],
    allows=is_clear_case,
    solve=solve,
    crux=["Ix", "Iy", "F_t", "F_c"],
    trap="transfer_left_out",
    sketch=figures.sketch,
    conventions=[say("axes_convention")],
)
