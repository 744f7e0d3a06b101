"""Size a rectangular beam in oblique bending, and find its neutral line and its deflection."""

from collections.abc import Mapping

from epura.library.combined.oblique_bending import figures
from epura.library.combined.oblique_bending.schemes import SCHEMES
from epura.library.kit.bounds import POSITIVE
from epura.library.kit.topics import topic
from epura.problem import Choices, Given, Mistake, Phrases, Problem, SizeSeries, Work

say = Phrases.beside(__file__)

WHOLE_CENTIMETRES = SizeSeries([1], period=1)


def solve(w: Work) -> None:
    scheme = SCHEMES[w.text("scheme")]
    w.heading(say("moments_heading"))
    w.note(say("clamp_note" if scheme.is_cantilever else "midspan_note"))
    w.step("M", scheme.moment, "kN*m")
    w.note(say("components_note"))
    for axis, right, wrong in (("x", "cos", "sin"), ("y", "sin", "cos")):
        exchanged = Mistake("components_exchanged", f"M * {wrong}(alpha)", say("components_exchanged"))
        formula, ask = f"M * {right}(alpha)", say("moment", axis=axis)
        also = ["Mx * tan(alpha)"] if axis == "y" else []
        w.step(f"M{axis}", formula, "kN*m", symbol=f"M_{axis}", ask=ask, signed=False, also=also, mistakes=[exchanged])
    w.figure(lambda: figures.moments_figure(w))

    w.heading(say("size_heading"))
    w.note(say("size_note"))
    as_plane = Mistake("as_plane_bending", "M / sigma_adm", say("as_plane_bending"))
    w.step("W_min", "(Mx + k * My) / sigma_adm", "cm^3", symbol=r"W_{\min}", mistakes=[as_plane])
    w.step("b_min", "root(6 * W_min / k**2, 3)", "cm", symbol=r"b_{\min}", ask=say("b_min"), bounds=POSITIVE)
    w.size("b", "b_min", "cm", WHOLE_CENTIMETRES, ask=say("b"))
    w.step("h", "k * b", "cm")

    w.heading(say("stress_heading"))
    w.step("Wx", "b * h**2 / 6", "cm^3", symbol="W_x")
    w.step("Wy", "h * b**2 / 6", "cm^3", symbol="W_y")
    as_vectors = Mistake("stresses_as_vectors", "sqrt((Mx / Wx)**2 + (My / Wy)**2)", say("stresses_as_vectors"))
    w.step(
        "sigma",
        "Mx / Wx + My / Wy",
        "MPa",
        symbol=r"\sigma_{\max}",
        ask=say("sigma"),
        signed=False,
        also=["sigma_adm * (b_min / b)**3"],
        mistakes=[as_vectors],
    )
    w.note(say("plane_note"))
    also = ["Mx / (Wx * cos(alpha))"]
    w.step("sigma_plane", "M / Wx", "MPa", symbol=r"\sigma_0", ask=say("sigma_plane"), signed=False, also=also)
    w.step("increase", "sigma / sigma_plane", symbol=r"\eta")
    w.note(say("neutral_note"))
    w.step("Ix", "b * h**3 / 12", "cm^4", symbol="I_x")
    w.step("Iy", "h * b**3 / 12", "cm^4", symbol="I_y")
    square = Mistake("line_square_to_load", "alpha", say("line_square_to_load"))
    also = ["atan(Ix * My / (Iy * Mx))"]
    w.step("beta", "atan(Ix / Iy * tan(alpha))", "deg", ask=say("beta"), signed=False, also=also, mistakes=[square])
    w.figure(lambda: figures.stress_figure(w))

    w.heading(say("deflection_heading"))
    w.note(say("deflection_note"))
    for axis, part, about in (("y", "cos", "x"), ("x", "sin", "y")):
        formula = scheme.deflection.format(load=f"F * {part}(alpha)", inertia=f"I{about}")
        also = [f"{scheme.deflection_factor} * M{about} * l**2 / (E * I{about})"]
        also += ["fy * tan(beta)"] if axis == "x" else []
        w.step(f"f{axis}", formula, "mm", symbol=f"f_{axis}", ask=say("deflection", axis=axis), signed=False, also=also)
    added = Mistake("deflections_added", "fx + fy", say("deflections_added"))
    w.note(say("total_note"))
    w.step("f", "sqrt(fx**2 + fy**2)", "mm", ask=say("f"), signed=False, also=["fy / cos(beta)"], mistakes=[added])


def is_practical(given: Mapping[str, float | str]) -> bool:
    """A size that is sawn and is no near thing, on a beam that is slender but does not sag too far."""
    value = {step.name: float(step.shown) for step in PROBLEM.solution(given).steps}
    span = 100 * float(given["l"]) * (2 if SCHEMES[str(given["scheme"])].is_cantilever else 1)
    is_sawn = value["b"] >= 6 and value["h"] <= 30 and 0.15 < value["b"] - value["b_min"] < 0.85
    return is_sawn and span > 12 * value["h"] and value["f"] / 10 < span / 150


PROBLEM = Problem(
    name="oblique-bending",
    title=say("title"),
    topic=topic("combined"),
    statement=say("statement"),
    givens=[
        Given("scheme", options=list(SCHEMES), listed=False),
        Given("F", "kN", say("load"), above=0),
        Given("alpha", "deg", say("tilt"), above=0, below=90),
        Given("l", "m", say("length"), above=0),
        Given("k", "", say("ratio"), above=0),
        Given("sigma_adm", "MPa", say("allowable"), symbol=r"[\sigma]", above=0),
        Given("E", "GPa", say("modulus"), value=10, above=0),
    ],
    variants=[
        Choices("scheme", list(SCHEMES)),
        Choices("F", [1.5, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16]),
        Choices("alpha", [10, 12, 15, 18, 20, 22, 25, 28, 30, 35]),
        Choices("l", [1.2, 1.4, 1.6, 1.8, 2, 2.4, 2.8, 3, 3.2, 3.6, 4, 4.5]),
        Choices("k", [1.25, 1.5, 1.75, 2, 2.5]),
        Choices.between("sigma_adm", 9, 13, 1),
    ],
    allows=is_practical,
    solve=solve,
    crux=["b_min", "beta", "fy"],
    trap="as_plane_bending",
    sketch=figures.sketch,
    conventions=[say("convention")],
)
