"""The examples, against their own formulas written out again, and through a whole course."""

import cmath
import math
import random
import statistics
from fractions import Fraction
from functools import partial

import openpyxl
import pytest

import epura
from epura.authoring.catalog import find_problem
from epura.authoring.examples import examples
from epura.course.folder.starting import create_problem
from epura.course.handing_out import issuing
from epura.variants.space import VariantSpace
from tests.authoring.written import answers, verdicts
from tests.classroom import Classroom, pdf_text, scores

NAMES = [example.name for example in examples()]


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    tasks = "".join(f'[[task]]\nproblem = "my-{name}"\n' for name in NAMES)
    room = Classroom.create(tmp_path_factory.mktemp("examples"), tasks, language="uk")
    for name in NAMES:
        create_problem(room.folder, f"my-{name}", False, name)
    return room


def cases(course, name):
    problem = find_problem(f"my-{name}", course.folder)
    return [(variant.givens, answers(problem, variant.givens)) for variant in VariantSpace(problem).sample(12)]


def numbers(text):
    return [[float(each) for each in row.split(";")] for row in text.split("|")]


def test_beam_schemes(course):
    for g, found in cases(course, "beam-schemes"):
        if g["scheme"] == 1:
            moment = g["F"] * g["a"] * (g["l"] - g["a"]) / g["l"]
        else:
            moment = g["q"] * g["l"] ** 2 / 8 if g["scheme"] == 2 else (g["F"] + g["q"] * g["l"] / 2) * g["l"]
        modulus = next(
            w for w in (81.7, 109, 143, 184, 232, 289, 371, 472, 597, 743) if 1000 * moment / w <= g["sigma_adm"]
        )
        assert found["sigma"] == pytest.approx(1000 * moment / modulus)


def test_regression(course):
    for g, found in cases(course, "regression"):
        (x,), (y,) = numbers(g["x"]), numbers(g["y"])
        line, r = statistics.linear_regression(x, y), statistics.correlation(x, y)
        assert (found["b"], found["a"]) == pytest.approx(line)
        assert found["t"] == pytest.approx(r * math.sqrt((len(x) - 2) / (1 - r**2)))


def test_a_clear_slope_has_the_usual_tolerance(course):
    problem = find_problem("my-regression", course.folder)
    clear = [(givens, key) for givens, key in cases(course, "regression") if key["t"] > 3]
    assert {verdicts(problem, {"b": 1.04 * key["b"]}, givens)[0] for givens, key in clear} == {"wrong"}


def test_ac_circuit(course):
    for g, found in cases(course, "ac-circuit"):
        s = 2j * math.pi * g["f"]
        current = g["U"] / (g["R"] + s * g["L"] / 1e3 + 1e6 / (s * g["C"]))
        assert cmath.rect(found["I_abs"], math.radians(found["I_arg"])) == pytest.approx(current)
        assert complex(found["P"], found["Q"]) == pytest.approx(g["U"] * current.conjugate())


def test_linear_system(course):
    def determinant(rows):
        minors = ([row[:n] + row[n + 1 :] for row in rows[1:]] for n in range(len(rows)))
        return (
            sum((-1) ** n * Fraction(rows[0][n]) * determinant(minor) for n, minor in enumerate(minors)) if rows else 1
        )

    for g, found in cases(course, "linear-system"):
        rows, (right,) = numbers(g["A"]), numbers(g["b"])
        x = [found[f"x_{n + 1}"] for n in range(len(rows))]
        assert [sum(map(math.prod, zip(row, x, strict=True))) for row in rows] == pytest.approx(right, abs=1e-9)
        assert found["D"] == pytest.approx(determinant(rows))


def test_sliding_crate(course):
    for g, found in cases(course, "sliding-crate"):
        angle = math.radians(g["alpha"])
        lost_per_metre = 9.81 * (g["mu"] * math.cos(angle) - math.sin(angle))
        assert found["d"] == pytest.approx(
            min(g["v0"] ** 2 / 2 / lost_per_metre, g["s"]) if lost_per_metre > 0 else g["s"]
        )


def test_heating_air(course):
    for g, found in cases(course, "heating-air"):
        mean = (g["t1"] + g["t2"]) / 2
        capacity = 1005 + 0.04 * min(mean, 100) + 0.17 * min(max(mean - 100, 0), 100) + 0.21 * max(mean - 200, 0)
        power = g["p"] / 287 / (g["t1"] + 273.15) * g["v"] * g["S"] / 1e4 * capacity * (g["t2"] - g["t1"])
        assert found["cost"] == pytest.approx(8 * power * g["tariff"])


@pytest.mark.parametrize("name", NAMES)
def test_any_sheet_is_marked_and_its_right_answers_stay_right(course, name):
    problem, rng = find_problem(f"my-{name}", course.folder), random.Random(0)
    for givens, key in cases(course, name):
        spoilt = {each: rng.choice([-1, 0, 0.1, 1.3, 2, 1e9]) for each in rng.sample(sorted(key), 2)}
        typed = {
            each: value * spoilt.get(each, 1) if isinstance(value, float) else value for each, value in key.items()
        }
        found = dict(zip(typed, verdicts(problem, typed, givens), strict=True))
        assert {found[each] for each in key.keys() - spoilt.keys()} == {"correct"}


def test_the_examples_from_check_to_feedback(course, monkeypatch):
    monkeypatch.setattr(issuing, "check_task", partial(issuing.check_task, most=40))
    report = course.issue(pdf=True)
    assert report.warnings == []
    assert "Теплоємність повітря" in pdf_text(course.out / "students/s1/problems.pdf")
    workbook = openpyxl.load_workbook(course.out / "students/s1/answers.xlsx")
    sample = {
        row["name"]: row["value"] for row in course.table("givens.csv") if (row["student"], row["task"]) == ("s1", "5")
    }
    assert [row[1] for row in workbook["Дані (Epura)"].iter_rows(min_row=3, values_only=True)] == numbers(sample["y"])[
        0
    ]
    assert '"A,B,C,D"' in [each.formula1 for each in workbook.worksheets[0].data_validations.dataValidation]
    assert scores(course.submit("s1")) == {"s1": 60}
    assert course.course.feedback("hw1", key=True).failures == []


@pytest.mark.tex
def test_check_takes_an_assignment_and_typesets_it(room):
    room.edit("problems/rod.toml", "carries", r"$\oops$ carries")
    room.set_assignment(tasks='[[task]]\nproblem = "rod"\nset = { F = 10, d = 12 }')
    (report,) = epura.check("hw1", room.folder)
    assert (report.problem, report.tried) == ("hw1/rod", 4)
    assert "oops" in report.faults[0]
