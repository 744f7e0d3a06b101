"""The stresses and the twist of a rectangle, an ellipse and an open profile under one torque."""

from collections.abc import Mapping

from epura.library.kit import shafts
from epura.library.kit.bounds import POSITIVE
from epura.library.kit.symbols import indexed
from epura.library.kit.topics import topic
from epura.library.torsion.noncircular_bar import figures
from epura.library.torsion.noncircular_bar.profiles import PROFILES, RATIOS
from epura.mechanics.torsion_sections import ellipse, rectangle_coefficients, thin_open
from epura.problem import Choices, Given, Mistake, Phrases, Problem, Work

say = Phrases.beside(__file__)


def solve(w: Work) -> None:
    solve_rectangle(w)
    solve_ellipse(w)
    solve_profile(w)
    w.figure(lambda: figures.stresses(w))


def solve_rectangle(w: Work) -> None:
    w.heading(say("rectangle_heading"))
    w.note(say("rectangle_note"))
    for name, value in rectangle_coefficients(w["m"])._asdict().items():
        w.constant(name, value)
    w.step("h", "m * b", "mm")
    w.step(
        "W_rectangle",
        "alpha * h * b**2",
        "cm^3",
        symbol=indexed("W_#", "torsion"),
        mistakes=[mistake("sides_swapped", "alpha * b * h**2")],
    )
    mistakes = [
        mistake("sides_swapped", "beta * b * h**3"),
        shafts.mistake("polar_moment_of_rectangle", "b * h * (b**2 + h**2) / 12"),
    ]
    w.step("I_rectangle", "beta * h * b**3", "cm^4", symbol=indexed("I_#", "torsion"), mistakes=mistakes)
    stress(w, 1, "T / W_rectangle")
    stress(w, 2, "gamma * tau1")
    twist(w, "rectangle", "")


def solve_ellipse(w: Work) -> None:
    w.heading(say("ellipse_heading"))
    w.note(say("ellipse_note"))
    swapped = mistake("sides_swapped", "pi * b * h**2 / 16")
    w.step("W_ellipse", "pi * h * b**2 / 16", "cm^3", symbol=indexed("W'_#", "torsion"), mistakes=[swapped])
    polar = mistake("polar_moment_of_ellipse", "pi * b * h * (b**2 + h**2) / 64")
    w.step(
        "I_ellipse",
        "pi * h**3 * b**3 / (16 * (h**2 + b**2))",
        "cm^4",
        symbol=indexed("I'_#", "torsion"),
        mistakes=[polar],
    )
    stress(w, 3, "T / W_ellipse")
    stress(w, 4, "tau3 / m")
    twist(w, "ellipse", "'")


def solve_profile(w: Work) -> None:
    profile = PROFILES[w.text("profile")]
    w.heading(say("profile_heading"))
    w.note(say("profile_note"))
    w.constant("eta", profile.joint_factor)
    strips = f"{profile.flanges} * b_f * t_f**3 + h_w * t_w**3".removeprefix("1 * ")
    apart = mistake("joints_ignored", f"({strips}) / 3")
    w.step(
        "I_profile",
        f"eta * ({strips}) / 3",
        "cm^4",
        symbol=indexed("I''_#", "torsion"),
        ask=say("I_profile"),
        mistakes=[apart],
        bounds=POSITIVE,
    )
    stress(w, 5, "T * t_f / I_profile")
    stress(w, 6, "T * t_w / I_profile", "tau5 * t_w / t_f")
    twist(w, "profile", "''")


mistake = Mistake.explained_by(say)


def stress(w: Work, point: int, formula: str, *also: str) -> None:
    w.step(f"tau{point}", formula, "MPa", ask=say("tau", point=point), signed=False, also=also)


def twist(w: Work, section: str, primes: str) -> None:
    name = f"phi_{section}"
    w.step(name, f"T * l / (G * I_{section})", "deg", symbol=rf"\varphi{primes}", ask=say(name), signed=False)


def has_working_stresses(given: Mapping[str, float | str]) -> bool:
    """The ellipse is more stressed than the rectangle around it, so it stands for both."""
    torque, side, ratio = (float(given[name]) for name in ("T", "b", "m"))
    flange, web = ((float(given[size]), float(given[wall])) for size, wall in (("b_f", "t_f"), ("h_w", "t_w")))
    profile = PROFILES[str(given["profile"])]
    moduli = (
        ellipse(side / 2, ratio * side / 2).modulus,
        profile.joint_factor * thin_open([*[flange] * profile.flanges, web]).modulus,
    )
    return flange[1] > web[1] and all(30 <= 1e3 * torque / modulus <= 100 for modulus in moduli)


PROBLEM = Problem(
    name="noncircular-bar",
    title=say("title"),
    topic=topic("torsion"),
    statement=say("statement"),
    givens=[
        Given("T", "N*m", say("torque"), above=0),
        Given("l", "m", say("length"), above=0),
        Given("b", "mm", say("solid"), above=0),
        Given("m", "", say("solid"), above=1),
        *(
            Given(name, "mm", say("flange"), symbol=indexed(f"{name[0]}_#", "flange"), above=0)
            for name in ("b_f", "t_f")
        ),
        *(Given(name, "mm", say("web"), symbol=indexed(f"{name[0]}_#", "web"), above=0) for name in ("h_w", "t_w")),
        shafts.SHEAR_MODULUS,
        Given("profile", label=say("profile"), options=list(PROFILES), listed=False),
    ],
    variants=[
        Choices.between("T", 400, 1200, 50),
        Choices.between("l", 0.8, 2, 0.2),
        Choices.between("b", 24, 44, 2),
        Choices("m", RATIOS),
        Choices.between("b_f", 120, 160, 20),
        Choices("t_f", [10, 11, 12]),
        Choices.between("h_w", 160, 240, 20),
        Choices("t_w", [6, 7, 8, 9]),
        Choices("profile", list(PROFILES), prefix="S"),
    ],
    allows=has_working_stresses,
    solve=solve,
    crux=["tau1", "phi_rectangle", "tau3", "phi_ellipse", "I_profile"],
    trap="polar_moment_of_rectangle",
    sketch=figures.sketch,
    conventions=[
        say("rectangle_method"),
        say("profile_method", **{name: profile.joint_factor for name, profile in PROFILES.items()}),
    ],
)
