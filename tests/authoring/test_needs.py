"""What instructors' own problems need, a small problem for each. Expected values are worked out by hand."""

import pytest

from epura.authoring.checking import check_task
from epura.errors import EpuraError
from epura.generator.documents import Documents
from epura.handout.tasks import Cover, Task
from epura.problem import Given, Problem
from epura.templates import Templates
from epura.variants.space import VariantSpace
from tests.authoring.written import answers, givens_of, handout_of, marks, step, verdicts, written
from tests.classroom import photo

DOCUMENTS = Documents(Cover("", "", "", "", "en"), Templates())


def sheet(problem, givens=None):
    return DOCUMENTS.sheet(handout_of(problem, givens))


def solution(problem, givens=None):
    return DOCUMENTS.solution(handout_of(problem, givens))


def test_a_computed_given_is_used_as_it_is_printed(tmp_path):
    givens = "[given]\na = { unit = 'm', value = 1.37, listed = false }\n"
    givens += "d = { unit = 'cm', formula = 'a * sqrt(2)', decimals = 0 }"
    problem = written(tmp_path, givens + step("S", "d^2 / 2", "cm^2"))
    assert answers(problem)["S"] == pytest.approx(194**2 / 2)
    assert "d=194" in sheet(problem) and "1.37" not in sheet(problem)


def test_only_the_branch_taken_is_printed_and_a_student_may_take_the_other(tmp_path):
    law = step("s", "if(lam >= 100, pi^2 * 200[GPa] / lam^2, 310[MPa] - 1.14[MPa] * lam)", "MPa")
    problem = written(tmp_path, "[given]\nl = { value = 240 }\ni = { value = 2 }" + step("lam", "l / i") + law)
    assert answers(problem)["s"] == pytest.approx(137.08, abs=0.01)
    assert r"\lambda =120\;\ge \;100" in solution(problem) and "310" not in solution(problem)
    assert verdicts(problem, {"lam": 70.0, "s": 230.2}) == ["wrong", "carried"]


SCHEMES = r"""statement = 'A rod\IF{scheme == 2}{ under \VAR{q} too}{ alone}.'
picture = 'scheme-\VAR{scheme}.png'
[given]
scheme = { column = "Схема", listed = false }
F = { unit = "кН", column = "Сила" }
q = { unit = "кН/м", when = "scheme == 2" }
[variants]
table = "rows.csv"
ignore = ["Автор"]
"""
ROWS = "Варіант;Схема;Сила, Н;q;Автор\n1;1;5000;—;x\n2;2;7000;3;y\n"


@pytest.fixture
def schemes(tmp_path):
    for number in (1, 2):
        (tmp_path / f"scheme-{number}.png").write_bytes(photo("PNG"))
    steps = step("N", "F", "kN", "when = 'scheme == 1'") + step("N", "F + q * 2[m]", "kN", "when = 'scheme == 2'")
    return written(tmp_path, SCHEMES + steps, rows_csv=ROWS)


def test_steps_words_data_and_picture_by_scheme(schemes):
    first, second = (givens_of(schemes, name) for name in "12")
    assert (answers(schemes, first), answers(schemes, second)) == ({"N": 5}, {"N": 13})
    assert "A rod alone." in sheet(schemes, first) and "q=" not in sheet(schemes, first)
    assert "too." in sheet(schemes, second) and "q=3" in sheet(schemes, second)
    assert schemes.picture_for(schemes.picture, schemes.solution(second).givens).name == "scheme-2.png"


def test_a_missing_picture_and_a_missing_datum_are_faults(tmp_path, schemes):
    (tmp_path / "scheme-2.png").unlink()
    problem = written(tmp_path, SCHEMES + step("N", "2 * F", "kN"))
    assert "no picture scheme-2.png" in check_task(Task(problem)).faults[0]
    problem = written(tmp_path, SCHEMES + step("N", "F + q * 2[m]", "kN"))
    assert "No given or earlier step is named 'q'" in check_task(Task(problem)).faults[0]


def test_a_picture_that_a_table_names_cannot_lie_elsewhere(tmp_path):
    folder = tmp_path / "problems"
    folder.mkdir()
    (tmp_path / "secret.png").write_bytes(photo("PNG"))
    text = "picture = '\\VAR{file}.png'\n[given]\nfile = { value = '../secret' }" + step("x", "1")
    assert "no picture ../secret.png" in check_task(Task(written(folder, text))).faults[0]
    (folder / "link.png").symlink_to(tmp_path / "secret.png")
    with pytest.raises(EpuraError, match="leads outside"):
        written(folder, text)


def test_a_row_of_a_handbook_and_its_other_columns(tmp_path):
    beams = "Двотаври\n№;Wx;Ix\n;см³;см⁴\n16;109;873\n18;143;1290\n18а;159;1430\n"
    pick = "[[step]]\nname = 'beam'\ntable = 'beams'\nrow = 'Wx >= W'\nask = 'Number'"
    text = (
        "[table.beams]\nfile = 'beams.csv'"
        + step("W", "20[kN*m] / 160[MPa]", "cm^3")
        + pick
        + step("I", "2 * beam.Ix", "cm^4")
    )
    problem = written(tmp_path, text, beams_csv=beams)
    assert answers(problem) == {"W": pytest.approx(125), "beam": "18", "I": pytest.approx(2580)}
    assert verdicts(problem, {"W": 125.0, "beam": "№18", "I": 2580.0}) == ["correct"] * 3
    assert verdicts(problem, {"W": 150.0, "beam": "18a", "I": 2860.0}) == ["wrong", "carried", "carried"]
    assert "1430" in sheet(problem)


def test_a_misprint_in_a_handbook_is_named(tmp_path):
    with pytest.raises(EpuraError, match=r"t.csv: .*'1O' is not a number"):
        written(tmp_path, "[table.t]\nfile = 't.csv'" + step("x", "1"), t_csv="a,b\n1,5\n2,1O\n3,15\n")


def test_interpolation_in_a_table_with_two_entries(tmp_path):
    table = "[table.t]\ncolumns = ['r', 'k1', 'k2']\nrows = [[0, 1, 3], [10, 2, 7]]"
    problem = written(
        tmp_path, table + step("k", "interpolate(1.25, [1, 2], [interpolate(5, t.r, t.k1), interpolate(5, t.r, t.k2)])")
    )
    assert answers(problem)["k"] == pytest.approx(1.5 + (5 - 1.5) / 4)


READY = """[given]
F = { unit = "kN" }
[variants]
table = "rows.csv"
[[step]]
name = "R"
unit = "kN"
column = "Реакція"
ask = "Reaction"
[[step]]
name = "kind"
column = "kind"
ask = "Kind of loading"
"""


def test_ready_answers_stay_off_the_sheet_and_can_be_corrected(tmp_path):
    rows = 'variant,F,"Реакція, Н",kind\n1,10,-7310,tension\n2,20,8200,bending\n'
    problem = written(tmp_path, READY, rows_csv=rows)
    issued = givens_of(problem)
    assert not any(word in sheet(problem) for word in ("7.31", "7310", "tension"))
    assert verdicts(problem, {"R": -7.3, "kind": "Tension"}) == ["correct"] * 2
    assert verdicts(problem, {"R": 8.2, "kind": "bending"}) == ["wrong"] * 2
    assert answers(written(tmp_path, READY, rows_csv=rows.replace("7310", "3710")), issued)["R"] == pytest.approx(-3.71)
    with pytest.raises(EpuraError, match="no row 1 with these data"):
        answers(written(tmp_path, READY, rows_csv=rows.replace("1,10", "1,15")), issued)


def test_check_sees_an_answer_on_the_sheet(tmp_path):
    text = "[given]\nF = { unit = 'kN' }\nkey = { unit = 'kN'%s }\n[variants]\ntable = 'rows.csv'" + step(
        "R", "key", "N"
    )
    rows = "variant,F,key\n1,10,7\n2,20,9\n"
    assert "shows the answer 'R', as key" in check_task(Task(written(tmp_path, text % "", rows_csv=rows))).doubts[0]
    assert check_task(Task(written(tmp_path, text % ", listed = false"))).warnings == []
    speeds = "[given]\nn = { unit = 'rpm', choices = [300, 450] }\nr = { value = 2 }" + step("omega", "n", "rad/s")
    assert not any("shows" in doubt for doubt in check_task(Task(written(tmp_path, speeds))).doubts)


def test_an_empirical_formula_takes_its_numbers_as_they_stand(tmp_path):
    givens = (
        "[given]\nP = { unit = 'kW', value = 8 }\nn = { unit = 'rpm', value = 1000 }\na = { unit = 'deg', value = 60 }"
    )
    problem = written(
        tmp_path, givens + step("d", "if(P > 5, 130, 110) * root(P / n, 3) * cos(a)", "mm", "empirical = true")
    )
    assert answers(problem)["d"] == pytest.approx(13)
    assert check_task(Task(problem)).faults == []
    assert r"\frac{8}{1000}" in solution(problem)
    assert verdicts(problem, {"d": "1.3 cm"}) == ["correct"]


TEMPERATURES = "[given]\nt1 = { unit = '°C', value = 27 }\nt2 = { unit = 'degC', value = 87 }\n"
TEMPERATURES += "dt = { unit = 'delta_degC', value = 40 }"


@pytest.mark.parametrize(
    ("formula", "unit", "expected"),
    [
        *[("t1", "K", 300.15), ("t2 / t1", "", 360.15 / 300.15), ("t2 - t1", "K", 60), ("t2 - t1", "degC", 60)],
        *[
            ("2 * t1", "degC", 327.15),
            ("(t1 + 3 * t2) / 4", "degC", 72),
            ("t1 + dt", "degC", 67),
            ("300[K]", "degC", 26.85),
        ],
        *[("2[J/K] * (t2 - t1)", "J", 120), ("2[J/K] * t2 - 2[J/K] * t1", "J", 120), ("12e-6[1/°C] * dt", "", 48e-5)],
        *[("max(t1, -5[degC])", "degC", 27), ("if(t1 > 20[degC], 1, 2)", "", 1), ("if(t1 > 290[K], 1, 2)", "", 1)],
        *[
            ("if(t2 - t1 > 50[degC], 1, 2)", "", 1),
            ("mean([t1, t2])", "K", 330.15),
            ("t1 - dt", "K", 260.15),
            ("t1 + 10[degC]", "degC", 37),
        ],
    ],
)
def test_degrees_celsius(tmp_path, formula, unit, expected):
    assert answers(written(tmp_path, TEMPERATURES + step("x", formula, unit)))["x"] == pytest.approx(expected)


def test_a_temperature_may_be_typed_in_kelvins_and_a_change_is_no_temperature(tmp_path):
    problem = written(
        tmp_path,
        TEMPERATURES + step("t", "t1 + dt", "degC") + step("rise", "t - t1", "degC") + step("Q", "rise * 2[J/K]", "J"),
    )
    assert verdicts(problem, {"t": "340,15 К", "rise": "40 K", "Q": 80.0}) == ["correct"] * 3
    assert [verdicts(problem, {"t": typed})[0] for typed in ("67°C", "67 °С", "67°", "67 K", 72.0)] == [
        "correct"
    ] * 3 + ["wrong"] * 2
    problem = written(tmp_path, TEMPERATURES.replace("delta_degC", "degC") + step("e", "12e-6[1/K] * dt"))
    assert "its unit is delta_degC" in check_task(Task(problem)).faults[0]


def test_money_keeps_its_cents_and_a_rate_is_the_root_of_an_equation(tmp_path):
    givens = "[given]\nP = { unit = 'грн', value = 1234567.89 }\nfee = { unit = 'UAH', value = 500000 }"
    steps = step("S", "P * 1.21", "UAH", "tolerance = { absolute = 0.01 }") + step(
        "r", "solve(P * (1 + x)^2 == S, x, 0, 1)", "%"
    )
    problem = written(tmp_path, givens + steps)
    assert answers(problem) == {"S": pytest.approx(1493827.1469), "r": pytest.approx(10)}
    assert all(text in solution(problem) for text in (r"1\,234\,567.89", r"500\,000", r"1\,493\,827.15"))
    assert verdicts(problem, {"S": "1 493 827,15 грн", "r": "10 %"}) == ["correct"] * 2
    assert verdicts(problem, {"S": "₴1,493,827.15"}) == ["correct"] != verdicts(problem, {"S": "$1,493,827.15"})


@pytest.mark.parametrize(
    ("unit", "typed"),
    [("dB", "20 дБ"), ("kvar", "20000 вар"), ("мГн", "0,02 Гн"), ("uF", "20 мкФ"), ("кН*м", "20 kN·m")],
)
def test_more_units(tmp_path, unit, typed):
    problem = written(tmp_path, step("x", f"20[{unit}]", unit))
    assert verdicts(problem, {"x": typed}) == ["correct"]


def test_angles_agree_modulo_a_turn(tmp_path):
    problem = written(tmp_path, step("a", "atan2(-1, -1)", "deg") + step("b", "a + 90[deg]", "deg", "modulo = 180"))
    assert verdicts(problem, {"a": 225.0, "b": 135.0}) == ["correct"] * 2
    assert verdicts(problem, {"a": "3.927 rad", "b": 45.0}) == ["correct", "wrong"]
    assert verdicts(problem, {"a": 30.0, "b": 300.0}) == ["wrong", "carried"]


def test_a_matrix_is_asked_by_elements_and_followed_through(tmp_path):
    givens = "[given]\nA = { value = [[1, 2], [3, 4]] }\nv = { unit = 'kN', value = [1, -1] }"
    problem = written(
        tmp_path, givens + step("w", "A @ v", "N", "also = ['v @ transpose(A)']") + step("n", "sum(w)", "kN")
    )
    assert answers(problem) == {"w_1": -1000, "w_2": -1000, "n": -2}
    assert verdicts(problem, {"w_1": "-1 kN", "w_2": 700.0, "n": -0.3}) == ["correct", "wrong", "carried"]
    assert check_task(Task(problem)).faults == []


def test_a_slip_is_found_through_a_complex_number(tmp_path):
    mistake = "mistake = [{ name = 'sign', formula = '3[ohm] + 1j * X', say = 'The sign' }]"
    hidden = f"\n[[step]]\nname = 'Z'\nunit = 'ohm'\nformula = '3[ohm] - 1j * X'\n{mistake}"
    problem = written(
        tmp_path, "[given]\nX = { unit = 'ohm', value = 4 }" + hidden + step("I", "10[V] / Z", "A", "polar = true")
    )
    assert answers(problem) == {"I_abs": pytest.approx(2), "I_arg": pytest.approx(53.13, abs=0.01)}
    assert marks(problem, {"I_abs": 2.0, "I_arg": -53.1})["I_arg"].diagnosis == "sign"
    assert verdicts(problem, {"I_abs": 2.0, "I_arg": -306.9}) == ["correct"] * 2


def test_a_drawn_series_is_the_same_for_a_variant_and_follows_its_law(tmp_path):
    problem = written(
        tmp_path,
        "[given]\nx = { unit = 'mm', size = 400, normal = [50, 4], decimals = 1 }" + step("m", "mean(x)", "mm"),
    )
    first, again, second = (givens_of(problem, name)["x"] for name in "112")
    sample = [float(each) for each in first.split(";")]
    assert first == again != second and len(sample) == 400
    assert answers(problem)["m"] == pytest.approx(sum(sample) / 400) == pytest.approx(50, abs=0.6)
    assert sum(abs(each - 50) < 4 for each in sample) / 400 == pytest.approx(0.683, abs=0.07)


def test_a_word_is_right_or_goes_to_review_without_telling_the_key(tmp_path):
    problem = written(tmp_path, "[[step]]\nname = 'w'\nask = 'Which average?'\ntext = ['median', 'the median']")
    assert verdicts(problem, {"w": "The Median."}) == ["correct"]
    mark = marks(problem, {"w": "mean"})["w"]
    assert mark.verdict == "review" and "median" not in mark.remark + sheet(problem)


def test_a_library_problem_in_other_words_and_with_other_numbers(tmp_path):
    text = """based_on = "pulley-shaft"
statement = 'Our mill runs at \\VAR{n}.'
[given]
n = { choices = [400, 500] }
[[step]]
name = "M0"
ask = "Torque of the motor"
"""
    problem = written(tmp_path, text)
    assert {variant.givens["n"] for variant in VariantSpace(problem).sample(40)} == {400, 500}
    assert "Our mill runs at" in sheet(problem) and "Torque of the motor" in sheet(problem)
    assert "no step 'M00'" in check_task(Task(written(tmp_path, text.replace("M0", "M00"))), most=5).faults[0]


@pytest.mark.parametrize(
    ("template", "values", "printed"),
    [
        (r"\VAR{a}^2", (-3, 0), "{(-3)}^2"),
        (r"\VAR{a}x + \VAR{b}y", (1, -3), "x - {3}y"),
        (r"y = \VAR{a}x - \VAR{b}", (-1, -3), "y = {-}x - {(-3)}"),
        (r"2 \cdot \VAR{a} + \VAR{b}", (-2, 1), r"2 \cdot {(-2)} + {1}"),
    ],
)
def test_values_in_mathematics_get_their_signs_and_brackets(template, values, printed):
    givens = [Given(name, value=value, listed=False) for name, value in zip("ab", values, strict=True)]
    problem = Problem(
        name="p", title="", statement=f"${template}$", givens=givens, solve=lambda w: w.step("z", "a", ask="z")
    )
    assert f"${printed}$" in sheet(problem)


def test_look_alikes_are_counted_under_any_tolerance(tmp_path):
    text = "[given]\nn = { range = [1, 3000], step = 1 }" + step("x", "n / 2", "", "tolerance = %s")
    report = check_task(Task(written(tmp_path, text % "{ absolute = 0.6 }")))
    assert (report.alike, report.distinguishable) == (3000, 1500)
    report = check_task(Task(written(tmp_path, text % "{ figures = 5 }")))
    assert (report.alike, report.distinguishable) == (0, 3000)


def test_work_past_the_stated_size_is_tried_once(tmp_path):
    problem = written(tmp_path, "[given]\nn = { range = [3000, 9000], step = 1 }" + step("s", "sum(sequence(1, n))"))
    report = check_task(Task(problem))
    assert report.tried == 1 and "up to 2,500 numbers" in report.faults[0]


def test_a_verdict_is_printed_with_its_reason_and_a_column_with_its_symbol(tmp_path):
    table = "[table.t]\ncolumns = ['n', 'limit']\nrows = [[1, 160]]\nsymbols = { limit = '%s' }"
    options = "option = [{ name = 'holds', when = 's <= top' }, { name = 'fails', when = 's > top' }]"
    steps = step("top", "lookup(1, t.n, t.limit)") + step("s", "150") + f"[[step]]\nname = 'v'\nask = 'So'\n{options}"
    problem = written(tmp_path, table % r"[\sigma]" + steps)
    assert r"s=150\;\le \;\mathit{top}=160" in solution(problem) and r"$[\sigma]$" in sheet(problem)
    with pytest.raises(EpuraError, match="not a file in templates"):
        written(tmp_path, table % r"\input{../course.toml}" + steps)
