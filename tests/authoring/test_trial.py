"""What went wrong, or could not be said, when other people's exercises were written as problems."""

import pytest

from epura.authoring.checking import check_task
from epura.authoring.toml_problem import load_toml_problem
from epura.errors import EpuraError
from epura.generator.prose import prose
from epura.handout.tasks import Task
from epura.problem.text import plain
from epura.variants.space import VariantSpace
from tests.authoring.test_sample import FILES
from tests.authoring.written import answers, givens_of, marks, step, verdicts, written

WARM = """[given]
t1 = { unit = "degC", value = 20 }
t2 = { unit = "degC", value = 80 }
ts = { unit = "degC", value = [20, 30, 40] }
T = { unit = "K", value = 300 }
R = { unit = "J/(mol*K)", value = 8 }
r = { unit = "kohm", value = 2 }
"""
ASKED = "\n[[step]]\nname = 'y'\nask = 'Find it'\n"


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("stdev(ts)", 10),
        ("max(ts) - min(ts)", 20),
        ("sum(ts) / count(ts) - t1", 10),
        ("sum(ts) / 3", 30),
        ("-t1 + t2", 60),
        ("t2 - (t1 + t2) / 2", 30),
        ("T - t1", 6.85),
        ("max(t1, T)", 26.85),
    ],
)
def test_degrees_celsius_are_not_off_by_their_zero(tmp_path, formula, value):
    assert answers(written(tmp_path, WARM + step("y", formula, "degC"))) == {"y": pytest.approx(value)}


@pytest.mark.parametrize(
    ("formula", "keys", "right", "wrong"),
    [
        ("c * R * t1", "unit = 'Pa'\nvariables = { c = 'mol/m^3' }", ["2345c", "c R t1"], ["160c"]),
        ("r * x + 3", "empirical = true\nunit = 'V'\nvariables = ['x']", ["2x + 3"], ["2000x + 3"]),
        ("P / A", "unit = 'MPa'\nvariables = { P = 'kN', A = 'cm^2' }", ["P/A", "10P/A"], ["100P/A"]),
        ("2[kN/m] * x", "unit = 'kN'\nvariables = { x = 'm' }", ["2x"], ["2000x"]),
        ("5 * cos(a)", "variables.a = { unit = 'deg', range = [10, 80] }", ["5 cos a", "5cos(a*pi/180)"], ["5 sin a"]),
        ("x / 2", "variables = ['x']", ["x sin(30°)"], ["x/2 + 1"]),
        (
            "x^2",
            "plus_constant = true\nvariables = ['x']",
            ["x² + C", "(x - 9)(x + 9)"],
            ["x^2 + x", "x^2/2 + 999", "1"],
        ),
    ],
)
def test_an_expression_is_marked_by_what_it_means(tmp_path, formula, keys, right, wrong):
    problem = written(tmp_path, f"{WARM}{ASKED}expression = '{formula}'\n{keys}")
    found = [verdicts(problem, {"y": typed})[0] for typed in (answers(problem)["y"], *right, *wrong)]
    assert found == ["correct"] * (1 + len(right)) + ["wrong"] * len(wrong)


@pytest.mark.parametrize(
    ("formula", "unit", "value"),
    [
        ("sin(2 * a)", "", 3**0.5 / 2),
        ("tan(60 - a / 2)", "", 1),
        ("sin(a * 3.1415927 / 180)", "", 0.5),
        ("atan(1)", "deg", 45),
    ],
)
def test_an_empirical_formula_keeps_its_angles(tmp_path, formula, unit, value):
    text = "[given]\na = { unit = 'deg', value = 30 }" + step("y", formula, unit, "empirical = true")
    assert answers(written(tmp_path, text)) == {"y": pytest.approx(value)}


def test_a_sine_of_what_may_be_degrees_goes_to_review(tmp_path):
    problem = written(tmp_path, f"{ASKED}expression = 'x / 2'\nvariables = ['x']")
    assert verdicts(problem, {"y": "x sin(30)"}) == ["review"]


def test_a_polynomial_and_its_key_read_as_one_would_write_them():
    problem = load_toml_problem(FILES["polynomial-slope"])
    givens = givens_of(problem) | {"a5": 0.0, "a4": 0.0, "a3": -2.0, "a2": 0.0, "a1": 1.0, "a0": -4.0}
    solution = problem.solution(givens)
    statement = prose(problem.statement, "en", solution.givens)
    assert statement.translate(str.maketrans("", "", "{} ")) == "Differentiate$y=-2x^3+x-4$."
    assert solution.questions["dy"].value == "-6*x^2 + 1"


def test_options_in_the_authors_order_keep_their_letters_after_an_edit(tmp_path):
    options = "{ say = 'Oak' }, { say = 'Ash', right = true, why = 'Unsaid' }, { say = 'Elm', why = 'Too soft' }]"
    issued = givens_of(written(tmp_path, f"{ASKED}shuffle = false\noption = [{options}"))
    edited = written(tmp_path, f"{ASKED}shuffle = false\noption = [{{ say = 'Yew' }}, {options}")
    found = [marks(edited, {"y": letter}, issued)["y"] for letter in "BC"]
    assert [(mark.verdict, mark.remark) for mark in found] == [("correct", ""), ("wrong", "Too soft")]


def test_a_column_does_not_hide_a_given_of_its_name(tmp_path):
    text = "[given]\nd = { unit = 'mm', value = 11 }\n[table.bolts]\ncolumns = ['size', 'd [mm]']\n"
    text += f"rows = [['M10', 10], ['M12', 12]]{ASKED}table = 'bolts'\n"
    assert answers(written(tmp_path, text + "row = 'bolts.d >= d'")) == {"y": "M12"}
    with pytest.raises(EpuraError, match=r"Write bolts\.d for the column"):
        written(tmp_path, text + "row = 'd >= 11[mm]'")


def test_an_expression_whose_variables_have_units_must_have_its_own(tmp_path):
    with pytest.raises(EpuraError, match="dimension"):
        written(tmp_path, f"{ASKED}expression = '2 * x'\nunit = 'kN'\nvariables = {{ x = 'm' }}")


def test_a_given_may_be_the_tolerance(tmp_path):
    given = "[given]\nroom = { unit = 'cm', choices = [10, 50] }"
    problem = written(tmp_path, given + step("y", "2[m]", "m", "within = 'room'"))
    assert [verdicts(problem, {"y": 2.3}, {"room": room}) for room in (10, 50)] == [["wrong"], ["correct"]]


def test_a_question_shows_givens_in_a_workbook_too_but_never_an_answer(tmp_path):
    text = "[given]\nx = { value = [1, 84.8492] }" + step("a", "3") + ASKED.replace("Find it", r"\VAR{x[2]}, \VAR{a}")
    problem = written(tmp_path, text + "formula = '1'")
    assert plain(problem.solution(givens_of(problem)).questions["y"].ask, "en") == "84.8492, a"


def test_mathematics_keeps_its_meaning_in_a_workbook():
    assert plain(r"$P(A \cap \overline{B}) \le \frac{a+1}{\sqrt{2}} e^{2x}$", "en") == "P(A ∩ B̅) ≤ ((a+1)/(√2)) e^(2x)"


def test_a_students_own_estimates_are_followed():
    typed = {"a": 0.04, "b": 0.02, "m": 4.0, "F1": 79.69}
    assert set(verdicts(load_toml_problem(FILES["neck-and-visor"]), typed)) == {"correct"}


def test_check_doubts_a_power_of_a_matrix(tmp_path):
    problem = written(tmp_path, "[given]\nA = { value = [[1, 2], [3, 4]] }" + step("y", "A^2"))
    assert "matrix_power" in check_task(Task(problem)).doubts[0]


def test_a_given_with_no_value_is_named_where_no_variant_is_left(tmp_path):
    text = "[given]\na = { choices = [1, 2] }\nb = { formula = 'ln(-a)' }\n[variants]\nrequire = ['a > 0']"
    with pytest.raises(EpuraError, match="'b' has no finite value"):
        VariantSpace(written(tmp_path, text + step("y", "b"))).named(None)


def nested(place):
    return f"\n[[step]]\nname = 'e{place + 1}'\nexpression = '{'+'.join([f'sin(e{place})'] * 9)}'\nvariables = ['x']"


TOO_LARGE = {
    "all ranges": "[given]\n" + "".join(f"a{n} = {{ range = [1, 1e5], step = 1 }}\n" for n in range(900)),
    "One variant": "[given]\n" + "".join(f"a{n} = {{ choices = [1, 2], size = 2500 }}\n" for n in range(900)),
    "200,000": "".join(step(f"y{n}", "sum(sin(sin(sequence(1, 2500))))") for n in range(200)),
    "characters": "[[step]]\nname = 'e0'\nexpression = 'x'\nvariables = ['x']" + "".join(map(nested, range(12))),
    "200 cases": "statement = '" + r"\IF{1 < 2}{" * 9999 + "}" * 9999 + "'",
    "too deep": step("z", "if(" * 18 + "1" + " in [1, 2, 3, 4], 1, 2)" * 18),
}


@pytest.mark.parametrize("cause", TOO_LARGE)
def test_too_much_work_is_refused(tmp_path, cause):
    with pytest.raises(EpuraError, match=cause):
        answers(written(tmp_path, TOO_LARGE[cause] + step("y", "1")))
