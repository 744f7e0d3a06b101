"""Choose an I-beam for a strut by the φ method, and find its critical force at two lengths."""

import operator
from collections.abc import Mapping

from epura.errors import EpuraError
from epura.library.kit.bounds import FRACTION, POSITIVE
from epura.library.kit.profiles import IBeam, i_beams
from epura.library.kit.symbols import indexed
from epura.library.kit.topics import topic
from epura.library.stability.buckling import figures
from epura.library.stability.buckling.steel import LENGTH_FACTORS, OVERSTRESS, TABLES, steel_of
from epura.messages import msg
from epura.problem import Choices, Given, Mistake, Phrases, Problem, Words, Work

say = Phrases.beside(__file__)

FIRST_GUESS, MOST_TRIALS = 0.6, 3
# For each pair of ends, the pair that looks the same if one support is misread.
LOOKALIKES = {
    "fixed-free": "fixed-pinned",
    "pinned-pinned": "fixed-pinned",
    "fixed-pinned": "fixed-fixed",
    "fixed-fixed": "fixed-pinned",
}


def solve(w: Work) -> None:
    steel = steel_of(w)
    w.heading(say("trials_heading"))
    w.note(say("length_note"))
    w.constant("mu", LENGTH_FACTORS[w.text("ends")], symbol=r"\mu")
    w.step("l_e", "mu * l", "cm", symbol=indexed("l_#", "effective"), mistakes=wrong_lengths(w, "l"))
    w.step("sigma_top", f"{OVERSTRESS} * sigma_adm", "MPa", symbol=indexed(r"\sigma_#", "limiting"))
    if steel.lightest(w["F"], LENGTH_FACTORS[w.text("ends")] * w["l"], w["sigma_adm"]) is None:
        raise EpuraError(
            msg("No I-beam up to No. {number} carries this force. Reduce F or l.", number=steel.profiles[-1].number)
        )
    # A student's own effective length may call for another profile, or for more than the table has.
    right = w.decide(steel.lightest, "F", "l_e", "sigma_adm") or steel.profiles[-1]
    lighter = steel.profiles[: steel.profiles.index(right)][-1:]
    approach(w, [*lighter, right])
    for row in lighter:
        w.note(say("lighter_note", number=row.number))
        check(w, row, "_lighter", "'")

    w.heading(say("chosen_heading"))
    w.note(say("chosen_note"))
    numbers = {row.number: row.number for row in steel.profiles}
    row = i_beams.in_force(w)[w.choice("number", [right.number], numbers, ask=say("number"))]
    check(w, row, "", "", is_asked=True)
    no_reduction = Mistake("reduction_left_out", "sigma_adm * A", say("reduction_left_out"))
    w.step("F_adm", "phi * sigma_adm * A", "kN", symbol="[F]", ask=say("F_adm"), mistakes=[no_reduction])

    w.heading(say("critical_heading"))
    critical_force(w, "", "")
    w.step("n", "F_cr / F", symbol="n", ask=say("n"), bounds=POSITIVE)

    w.heading(say("other_heading"))
    w.step(
        "lam_other",
        "mu * l_other / i",
        symbol=r"\lambda^{*}",
        ask=say("lam_other"),
        also=["lam * l_other / l"],
        mistakes=wrong_lengths(w, "l_other / i"),
        bounds=POSITIVE,
    )
    critical_force(w, "_other", "^{*}")
    w.figure(lambda: figures.critical_figure(w))


def wrong_lengths(w: Work, formula: str) -> list[Mistake]:
    """The mistakes of a step that is μ times `formula`."""
    other = LENGTH_FACTORS[LOOKALIKES[w.text("ends")]]
    return [
        Mistake("ends_ignored", formula, say("ends_ignored")),
        Mistake("other_ends", f"{other} * {formula}", say("other_ends")),
    ]


def approach(w: Work, goal: list[IBeam]) -> None:
    """Successive approximations, until they come to one of the profiles that are then checked in full."""
    w.note(say("first_guess_note"))
    w.constant("guess1", FIRST_GUESS, symbol=r"\varphi_1")
    for k in range(1, MOST_TRIALS + 1):
        w.step(f"needed{k}", f"F / (guess{k} * sigma_adm)", "cm^2", symbol=f"A_{k}")
        row = w.decide(steel_of(w).nearest, f"needed{k}")
        if row in goal or k == MOST_TRIALS:
            w.note(say("last_trial_note", number=row.number))
            return
        w.note(say("trial_note", number=row.number))
        row.record(w, "iy", f"i{k}")
        w.step(f"lam{k}", f"l_e / i{k}")
        reduction(w, f"phi{k}", f"lam{k}", rf"\varphi'_{k}")
        w.step(f"guess{k + 1}", f"(guess{k} + phi{k}) / 2", symbol=rf"\varphi_{k + 1}")


def check(w: Work, row: IBeam, suffix: str, mark: str, *, is_asked: bool = False) -> None:
    area, radius, lam, phi, stress = (name + suffix for name in ("A", "i", "lam", "phi", "sigma"))
    row.record(w, "A", area, symbol=f"A{mark}")
    row.record(w, "iy", radius, symbol=f"i{mark}_y")
    strong_axis = Mistake("strong_axis", f"l_e / {radius} * {row.iy / row.ix:.4f}", say("strong_axis"))
    w.step(
        lam,
        f"l_e / {radius}",
        symbol=rf"\lambda{mark}",
        ask=say("lam") if is_asked else None,
        mistakes=[strong_axis],
        bounds=POSITIVE,
    )
    reduction(w, phi, lam, rf"\varphi{mark}", say("phi") if is_asked else None)
    w.step(stress, f"F / ({phi} * {area})", "MPa", symbol=rf"\sigma{mark}")
    w.compare(stress, "sigma_top")


def reduction(w: Work, name: str, slenderness: str, symbol: str, ask: Words | None = None) -> None:
    start, value, step, fall = w.decide(steel_of(w).table_line, slenderness)
    formula = f"{value} - {fall} * (({slenderness} - {start:g}) / {step:g})"
    # A trial profile may be so slender that the table's last line runs below zero.
    w.step(name, formula, symbol=symbol, ask=ask, bounds=FRACTION if ask else None)


def critical_force(w: Work, suffix: str, mark: str) -> None:
    lam = f"lam{suffix}"
    euler, yasinsky = f"pi**2 * E / {lam}**2", f"a - b * {lam}"
    if w.decide(operator.ge, lam, "lam_lim"):
        kind, formula, wrong = "euler", euler, Mistake("yasinsky_when_slender", yasinsky, say("yasinsky_when_slender"))
    else:
        kind, formula = ("yasinsky", yasinsky) if w.decide(operator.ge, lam, "lam_0") else ("stocky", "sigma_y")
        wrong = Mistake("euler_when_stocky", euler, say("euler_when_stocky"))
    w.note(say(f"{kind}_note"))
    w.step(f"sigma_cr{suffix}", formula, "MPa", symbol=indexed(rf"\sigma_#{mark}", "critical"), mistakes=[wrong])
    w.step(
        f"F_cr{suffix}",
        f"sigma_cr{suffix} * A",
        "kN",
        symbol=indexed(f"F_#{mark}", "critical"),
        ask=say(f"F_cr{suffix}"),
    )


def needs_both_formulas(given: Mapping[str, float | str]) -> bool:
    """One length is Euler's and the other Yasinsky's, and neither that nor the choice of I-beam is a near thing."""
    mu, steel = LENGTH_FACTORS[str(given["ends"])], steel_of(PROBLEM.work(given))
    force, length, stress = 1e3 * float(given["F"]), mu * float(given["l"]), 1e6 * float(given["sigma_adm"])
    row = steel.lightest(force / 1.02, length, stress)
    if row is None or row is steel.profiles[0] or row is not steel.lightest(force * 1.02, length, stress):
        return False
    if 100 * length / steel.nearest(force / (FIRST_GUESS * stress)).iy > steel.slendernesses[-1]:
        return False  # The first approximation would be off the table of φ.
    lower, upper = sorted(100 * mu * float(given[name]) / row.iy for name in ("l", "l_other"))
    return 1.07 * float(given["lam_0"]) < lower < 0.95 * float(given["lam_lim"]) < upper / 1.11 and upper < 170


LENGTHS = [1, 1.2, 1.4, 1.6, 1.8, 2, 2.25, 2.5, 2.75, 3, 3.25, 3.5, 4, 4.5, 5, 5.5, 6, 7]
PROBLEM = Problem(
    name="buckling",
    title=say("title"),
    topic=topic("stability"),
    statement=say("statement"),
    givens=[
        Given("ends", options=list(LENGTH_FACTORS), listed=False),
        Given("F", "kN", say("force"), above=0),
        Given("l", "m", say("lengths"), above=0),
        Given("l_other", "m", say("lengths"), symbol="l^{*}", above=0),
        Given("sigma_adm", "MPa", say("allowable"), symbol=r"[\sigma]", above=0),
        Given("E", "GPa", say("steel"), value=200, above=0),
        Given("sigma_y", "MPa", say("steel"), symbol=indexed(r"\sigma_#", "yield"), value=240, above=0),
        Given("a", "MPa", say("yasinsky"), value=310, above=0),
        Given("b", "MPa", say("yasinsky"), value=1.14, above=0),
        Given("lam_0", "", say("range"), symbol=r"\lambda_0", value=61, above=0),
        Given("lam_lim", "", say("range"), symbol=indexed(r"\lambda_#", "limiting"), value=100, above=0),
    ],
    tables=TABLES,
    variants=[
        Choices("ends", list(LENGTH_FACTORS)),
        Choices.between("F", 120, 900, 20),
        Choices("l", LENGTHS),
        Choices("l_other", LENGTHS),
        Choices.between("sigma_adm", 120, 160, 10),
    ],
    allows=needs_both_formulas,
    solve=solve,
    crux=["number", "lam", "F_cr", "F_cr_other"],
    trap="euler_when_stocky",
    sketch=figures.sketch,
    conventions=[say("choice_convention"), say("ends_convention")],
)
