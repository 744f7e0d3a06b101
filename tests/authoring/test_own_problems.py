import math
import re

import pytest

import epura
from epura.course.folder.starting import create_problem
from epura.errors import EpuraError
from tests.classroom import ROD, but_for_tex, pdf_text, scores


def check(room):
    (report,) = epura.check("rod", room.folder)
    return report


def test_the_designs_rod(room):
    answers = epura.solve("rod", 3, {"F": 20, "d": "1.6 cm"}, folder=room.folder).answers
    sigma = 20e3 / (math.pi * 64)
    assert [amount.value for amount in answers.values()] == pytest.approx([math.pi * 64, sigma, sigma * 2000 / 200e3])
    report = check(room)
    assert (report.tried, report.faults, but_for_tex(report.warnings)) == (4 * 21 * 3, [], [])


@pytest.mark.parametrize("python", [False, True])
def test_what_new_writes_works(room, python):
    create_problem(room.folder, "mine", python)
    assert epura.check("mine", room.folder)[0].faults == []
    room.set_assignment(tasks='[[task]]\nproblem = "mine"\n')
    assert but_for_tex(room.issue(pdf=True).warnings) == []
    assert scores(room.submit("s1")) == {"s1": 10}


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            'formula = "F / A"',
            'formula = "F / d"',
            r"Step 'sigma': F / d has the dimension kg\*s\^-2.* In variant 1-R1",
        ),
        ('"F / A"', '"F / A + l"', "Step 'sigma': the terms of F / A \\+ l differ"),
        (
            '"F / A"',
            '"F / A * sqrt(d / l - 0.005)"',
            r"Step 'sigma' has no finite value.* In variant 4-R1 \(F = 10, d = 12.*20 more",
        ),
        ('"F / A"', '"F / a"', "rod.toml: in step 'sigma': No given .* 'a'. Did you mean 'A'"),
        ('"F / A"', "\"__import__('os').getcwd()\"", "rod.toml: in step 2: formula"),
        ('unit = "MPa"', 'unti = "MPa"', "in step 2: there is no setting 'unti'. Did you mean 'unit'"),
        ('unit = "MPa"', 'unit = "Mpa"', "in step 2: unit = 'Mpa' cannot be used"),
        ('unit = "MPa"', 'unit = "MPa"\nbounds = [0, 400]', "Step 'sigma' falls outside its bounds"),
        ('unit = "MPa"', 'unit = "uPa"', "Step 'sigma' is absurdly large"),
        ('unit = "MPa"', 'unit = "MPa"\nalso = ["2 * F / A"]', "gives another value"),
        (r"\VAR{F}", r"\VAR{f}", r"VAR\{f\} names nothing .* Did you mean 'F'"),
        (r"\VAR{F}", r"\VAR{F.__class__}", "names nothing"),
        ("step = 2", "step = 2, value = 3", "in given: F cannot be used: give it only one of"),
        ('table = "rod.csv"', "", "needs a value for l"),
        ('table = "rod.csv"', 'table = "rod.csv"\nrequire = ["d > l"]', "allow no variant"),
        ('table = "rod.csv"', 'table = "rod.csv"\nrequire = ["d > 10"]', "A limit that has a unit must be a given"),
        ('name = "dl"', 'name = "A"', "already taken"),
    ],
)
def test_faults_are_found_and_nothing_is_issued(room, old, new, message):
    room.edit("problems/rod.toml", old, new)
    assert re.search(message, check(room).faults[0])
    with pytest.raises(EpuraError, match=f"(?s){message}"):
        room.issue()
    assert not list(room.out.rglob("*.xlsx"))


def test_check_exits_with_1_on_a_fault(room):
    room.edit("problems/rod.toml", '"F / A"', '"F / d"')
    done = room.run("check")
    assert (done.returncode, "Step 'sigma'" in done.stdout) == (1, True)


def test_constant_answers_and_look_alike_variants_are_counted(room):
    steps = '[[step]]\nname = "y"\nformula = "x"\nask = "y"\n[[step]]\nname = "z"\nformula = "2"\nask = "z"\n'
    room.write(
        "problems/rod.toml",
        f'title = "t"\nstatement = "s"\n[given]\nx = {{ choices = [100, 102, 110, 200, 203] }}\n{steps}',
    )
    report = check(room)
    assert (report.alike, report.distinguishable) == (4, 3)
    assert but_for_tex(report.warnings) == ["The answer 'z' never varies: it is always 2.0."]


def test_constraints_sizes_counts_choices_and_orders(room):
    more = """
[[step]]
name = "D"
formula = "d * 1.3"
unit = "mm"
sizes = [16, 20, 25, 32]
ask = { en = "Sleeve", uk = "Втулка" }
[[step]]
name = "n"
formula = "l / D"
count = true
ask = "Sleeves"
[[step]]
name = "safe"
option = [{ name = "yes", when = "sigma <= E / 1500" }, { name = "no", when = "sigma > E / 1500" }]
ask = "Safe?"
[[step]]
name = "lengths"
order = { a = "l", b = "d", c = "D", e = "d" }
ask = "From the shortest"
"""
    room.write(
        "problems/rod.toml",
        ROD.replace('table = "rod.csv"', 'table = "rod.csv"\nrequire = ["sigma < E / 1000", "l / d > 60"]') + more,
    )
    report = check(room)
    assert report.faults == []
    assert report.ranges["sigma"][1] < 200
    solved = epura.solve("rod", 2, {"F": 30, "d": 16}, folder=room.folder, language="uk").answers
    assert [solved[name].value for name in ("D", "n", "safe", "lengths")] == [25, 60, "no", "b-e-c-a"]
    assert solved["D"].description == "Втулка"
    room.issue(pdf=True)
    assert scores(room.submit("s1", {"1.lengths": "e b c a"})) == {"s1": 9}


def test_an_error_in_a_python_problem_names_its_line(room):
    path = create_problem(room.folder, "mine", True)
    room.edit("problems/mine.py", '    w.heading("Strength")', "    w.headng()")
    line = path.read_text().splitlines().index("    w.headng()") + 1
    assert f"mine.py, line {line}: AttributeError" in epura.check("mine", room.folder)[0].faults[0]


def one_step(room, givens, formula, unit, head=""):
    step = f'[[step]]\nname = "x"\nformula = "{formula}"\nunit = "{unit}"\nask = "X"\n'
    room.write("problems/rod.toml", f"title = 'T'\nstatement = 'S {head}'\n[given]\n{givens}\n{step}")


def test_turns_are_not_taken_for_radians(room):
    givens = 'n = { unit = "rpm", choices = [600, 900] }\nr = { unit = "m", value = 1 }'
    one_step(room, givens, "n", "Hz")
    assert "2 * pi times" in check(room).faults[0]
    one_step(room, givens, "2 * pi * n * r", "m/s")
    assert "already converted" in room.issue().warnings[0]
    one_step(room, givens, "n / (2 * pi)", "Hz")
    assert (but_for_tex(check(room).warnings), check(room).ranges["x"][:2]) == ([], (10, 15))


def test_the_cosine_of_a_right_angle_is_zero(room):
    one_step(room, 'a = { unit = "deg", choices = [60, 90] }', "cos(a)", "")
    assert (check(room).faults, check(room).ranges["x"][:2]) == ([], (0, 0.5))


def test_cyrillic_names_and_typed_signs(room):
    givens = '"газ" = { text = true }\ny = {}\n[variants]\ntable = "rod.csv"'
    one_step(room, givens, "y", "", "$σ ≤ F_{макс}$ d⁴")
    room.write("problems/rod.csv", "variant,газ,y\n1,азот,1\n2,азот,2\n3,азот,3\n")
    assert but_for_tex(room.issue(pdf=True).warnings) == []
    text = "".join(pdf_text(room.out / "students" / "s1" / "problems.pdf").split())
    assert ("σ≤Fмаксd4" in text, "азот" in text) == (True, True)


def test_a_row_that_nobody_can_get_is_named(room):
    room.edit("problems/rod.toml", 'table = "rod.csv"', 'table = "rod.csv"\nrequire = ["l / d < 110"]')
    assert room.issue().warnings[0].endswith("refuse them: 4.")


def test_a_numbered_table_in_place_of_a_cipher(room):
    columns = "m1,m2,m3,k_l1,k_l2,k_l3,k_d1,k_d2,k_d3,scheme,steel"
    givens = epura.solve("stepped-cantilever", "3719").given
    room.write(
        "assignments/t.csv", f"Вариант,{columns}\n1," + ",".join(str(givens[n].value) for n in columns.split(","))
    )
    room.set_assignment(tasks='[[task]]\nproblem = "stepped-cantilever"\ntable = "t.csv"')
    room.issue()
    assert room.key("s1")["1.d"] == "67"
