"""Find the centroid, the principal axes and the principal moments of a section with no axis of symmetry."""

from collections.abc import Mapping

from epura.library.kit import built_up
from epura.library.kit.bounds import POSITIVE
from epura.library.kit.profiles import ANGLES, Channel, i_beams
from epura.library.kit.symbols import indexed
from epura.library.kit.topics import topic
from epura.library.sections.section_properties import figures
from epura.library.sections.section_properties.schemes import SCHEMES
from epura.problem import Choices, Given, Mistake, Phrases, Problem, Work

say = Phrases.beside(__file__)

PARTS = {1: 1, 2: 1, 3: 1}
NUMBERS = ["14", "16", "18", "18a", "20", "20a", "22", "22a", "24", "24a", "27", "30"]
ANGLE_SIZES = ["70x6", "75x8", "80x6", "80x8", "90x7", "90x9", "100x8", "100x12", "110x8", "125x10", "125x12", "140x10"]


def solve(w: Work) -> None:
    w.heading(say("parts_heading"))
    plate(w)
    profile(w)
    angle(w)

    w.heading(say("centroid_heading"))
    w.note(say("centroid_note"))
    layout, view = SCHEMES[w.text("scheme")]
    for i, place in enumerate(layout.centroids, 1):
        for axis, formula in zip("xy", view.formulas(*place), strict=True):
            w.step(f"{axis}{i}", formula, "cm")
    built_up.area(w, PARTS, ask=say("A"))
    for axis in "xy":
        built_up.centroid(w, PARTS, axis, ask=say("centroid", axis=axis))

    w.heading(say("central_heading"))
    w.note(say("arms_note"))
    for i in PARTS:
        w.step(f"a{i}", f"y{i} - yc", "cm")
        w.step(f"b{i}", f"x{i} - xc", "cm")
    w.note(say("transfer_note"))
    for axis, arm, other in (("x", "a", "y"), ("y", "b", "x")):
        from_origin = f"{built_up.total(PARTS, f'I{axis}# + {other}#**2 * A#')} - A * {other}c**2"
        symbol, ask = f"I_{{{axis}_C}}", say("central", axis=axis)
        built_up.second_moment(w, PARTS, axis, arm, symbol=symbol, ask=ask, also=[from_origin])
    transferred = built_up.total(PARTS, "a# * b# * A#")
    also = [f"{built_up.total(PARTS, 'x# * y# * A#')} + Ixy3 - A * xc * yc"]
    w.step("Ixy", f"{transferred} + Ixy3", "cm^4", symbol="I_{x_Cy_C}", ask=say("Ixy"), also=also)
    principal_axes(w)


def own_axes(w: Work) -> tuple[str, str]:
    """The section's axes that run along the plate and across it."""
    return ("y", "x") if SCHEMES[w.text("scheme")][1].is_exchanged else ("x", "y")


def plate(w: Work) -> None:
    along, across = own_axes(w)
    w.note(say("plate_note"))
    w.step("A1", "B * t", "cm^2")
    w.step(f"I{along}1", "B * t**3 / 12", "cm^4", symbol=f"I_{{{along}_1}}")
    w.step(f"I{across}1", "t * B**3 / 12", "cm^4", symbol=f"I_{{{across}_1}}")


def profile(w: Work) -> None:
    layout, view = SCHEMES[w.text("scheme")]
    row = layout.profile(w)
    w.note(say("lying_note" if view.is_exchanged else "upright_note", profile=figures.profile_name(row)))
    w.constant("h2", row.h / 10, "cm")
    w.constant("w2", row.b / 10, "cm")
    if isinstance(row, Channel):
        row.record(w, "z0", "z2")
    row.record(w, "A", "A2")
    for column, axis in zip(("Ix", "Iy"), own_axes(w), strict=True):
        row.record(w, column, f"I{axis}2", symbol=f"I_{{{axis}_2}}")


def angle(w: Work) -> None:
    layout, view = SCHEMES[w.text("scheme")]
    row = ANGLES[w.text("angle")]
    w.note(say("angle_note", profile=figures.profile_name(row)))
    w.constant("w3", row.b / 10, "cm")
    row.record(w, "z0", "z3")
    row.record(w, "A", "A3")
    for axis in "xy":
        row.record(w, "Ix", f"I{axis}3", symbol=f"I_{{{axis}_3}}")
    row.record(w, "I_min", "I_min3", symbol=r"I_{\min 3}")
    legs = view.point(*layout.angle_legs)
    is_positive = legs[0] * legs[1] < 0
    w.note(say("positive_product_note" if is_positive else "negative_product_note"))
    product = "Ix3 - I_min3" if is_positive else "-(Ix3 - I_min3)"
    mistakes = [
        Mistake("angle_product_reversed", f"-({product})", say("angle_product_reversed")),
        Mistake("angle_product_left_out", "0", say("angle_product_left_out")),
    ]
    w.step("Ixy3", product, "cm^4", symbol="I_{x_3y_3}", ask=say("Ixy3"), mistakes=mistakes)


def principal_axes(w: Work) -> None:
    w.heading(say("principal_heading"))
    w.note(say("alpha_note"))
    mistakes = [
        Mistake("angle_not_halved", "atan(2 * Ixy / (Iy - Ix))", say("angle_not_halved")),
        Mistake("angle_reversed", "atan(2 * Ixy / (Ix - Iy)) / 2", say("angle_reversed")),
    ]
    w.step("alpha", "1 / 2 * atan(2 * Ixy / (Iy - Ix))", "deg", ask=say("alpha"), mistakes=mistakes)
    w.note(say("principal_note"))
    w.step("I_mean", "(Ix + Iy) / 2", "cm^4", symbol=indexed("I_#", "mean"))
    w.step("R", "sqrt(((Ix - Iy) / 2)**2 + Ixy**2)", "cm^4")
    by_rotation = "abs((Ix - Iy) / 2 * cos(2 * alpha) - Ixy * sin(2 * alpha))"
    w.step(
        "I_max",
        "I_mean + R",
        "cm^4",
        symbol=r"I_{\max}",
        ask=say("I_max"),
        also=[f"I_mean + {by_rotation}"],
        bounds=POSITIVE,
    )
    w.step(
        "I_min", "I_mean - R", "cm^4", symbol=r"I_{\min}", ask=say("I_min"), also=["Ix + Iy - I_max"], bounds=POSITIVE
    )
    w.note(say("u_is_strong" if w.largest("Ix", "Iy") == "Ix" else "v_is_strong"))
    w.step("i_max", "sqrt(I_max / A)", "cm", symbol=r"i_{\max}")
    w.step("i_min", "sqrt(I_min / A)", "cm", symbol=r"i_{\min}", ask=say("i_min"), bounds=POSITIVE)
    w.figure(lambda: figures.principal_figure(w))


def is_well_proportioned(given: Mapping[str, float | str]) -> bool:
    """The parts fit, and no answer is lost in the rounding of its terms."""
    row = SCHEMES[str(given["scheme"])][0].profiles(PROBLEM.table(i_beams.NAME, given)).get(str(given["number"]))
    corner = ANGLES[str(given["angle"])]
    if row is None or row.b + corner.b + 20 > 10 * float(given["B"]) or corner.b > 0.65 * row.h:
        return False
    numbers = PROBLEM.numbers(given)
    value = {step.name: abs(numbers.values[step.name]) for step in numbers.steps if step.ask is not None}
    return (
        abs(value["Ix"] - value["Iy"]) > 0.15 * (value["Ix"] + value["Iy"])
        and value["I_min"] > 0.2 * value["I_max"]
        and all(numbers.cancels_less(name, 8) for name in value)
    )


PROBLEM = Problem(
    name="section-properties",
    title=say("title"),
    topic=topic("sections"),
    statement=say("statement"),
    givens=[
        Given("scheme", options=list(SCHEMES), listed=False),
        Given("B", "cm", say("plate"), above=0),
        Given("t", "cm", say("plate"), above=0),
        Given("number", options=NUMBERS, listed=False),
        Given("angle", options=list(ANGLES), listed=False),
    ],
    tables=[i_beams.unprinted_table(["h", "b", "d", "t", "A", "Ix", "Iy"])],
    variants=[
        Choices("scheme", list(SCHEMES)),
        Choices("number", NUMBERS),
        Choices("angle", ANGLE_SIZES),
        Choices.between("B", 18, 40, 2),
        Choices.between("t", 1, 2, 0.2),
    ],
    allows=is_well_proportioned,
    solve=solve,
    crux=["Ixy3", "Ix", "Iy", "Ixy"],
    trap="angle_product_left_out",
    # It is under 2% of the whole section's, so leaving it out shows nowhere else.
    asked_for_work=["Ixy3"],
    sketch=figures.sketch,
    conventions=[say("axes_convention"), say("table_convention")],
)
