"""What a professor would notice in a worked solution of any library problem."""

import re
from functools import cache

import pytest

from benchmarks.fairness import handout_for
from epura.authoring.catalog import find_problem, library_names
from epura.generator import notation
from epura.generator.documents import Documents
from epura.generator.equations import equation
from epura.handout.tasks import Cover, Task
from epura.problem import Figure
from epura.problem.steps import Drawing
from epura.templates import Templates
from epura.variants.space import VariantSpace
from tests.figure_labels import collisions

every_problem = pytest.mark.parametrize("name", library_names())
_ENGLISH_SUBSCRIPT = re.compile(r"(?<!\\)_\{*(?:\\mathrm\{)?(?:adm|eq|cr|\\lim|mean|u[tc]?)\b|\b[IW]'*_t\b|tau ?_\{?y")


@cache
def solved(name):
    problem = find_problem(name, None)
    return [(variant, problem.solution(variant.givens)) for variant in VariantSpace(problem).sample(12)]


@cache
def in_ukrainian(name):
    documents = Documents(Cover("", "", "", "", "uk"), Templates())
    handouts = [handout_for(Task(solution.problem), variant) for variant, solution in solved(name)[:2]]
    return "".join([documents.sheet(handouts[0]), *map(documents.solution, handouts)])


@every_problem
def test_no_line_runs_through_a_label(name):
    for variant, solution in solved(name):
        drawn = (entry.draw() for entry in solution.entries if isinstance(entry, Drawing))
        for figure in (solution.problem.sketch(solution.blank()), *drawn):
            assert list(collisions(figure, solution.quantities, "uk")) == [], variant.name


def test_lines_hatching_and_other_labels_are_all_found():
    figure = Figure()
    figure.line((3, -5), (3, 5))
    figure.hatch([(20, -5), (30, -5), (30, 5), (20, 5)])
    for x, content in ((0, -123.4), (10, "$A$"), (25, "$B$"), (40, "$C$"), (41, "$D$")):
        figure.label((x, 0), content)
    expected = ["a line runs through -123.4", "hatching runs through $B$", "$C$ overlaps $D$"]
    assert list(collisions(figure, {}, "en")) == expected


@every_problem
def test_the_drawing_comes_first(name):
    solution = solved(name)[0][1]
    assert not solution.problem.sketch_in_working or isinstance(solution.entries[0], Drawing)


@every_problem
def test_ukrainian_has_its_own_subscripts_and_terms_and_no_minus_zero(name):
    text = in_ukrainian(name)
    assert _ENGLISH_SUBSCRIPT.findall(text) == []
    assert "стерж" not in text.lower()
    assert re.findall(r"(?:Eq |[=(${|])-\(?0(?!\d|\{,\}|\.)|10\^\{-(?:1[5-9]|2\d)\}", text) == []


@pytest.mark.parametrize(
    ("name", "quantity", "expected"),
    [
        ("buckling", "sigma_y", "σ_т"),
        ("buckling", "F_cr", "F_кр"),
        ("buckling", "lam_lim", "λ_гр"),
        ("bending-torsion", "M_eq", "M_екв"),
        ("eccentric-column", "sigma_t", "[σ_р]"),
    ],
)
def test_symbols_are_the_textbook_s(name, quantity, expected):
    symbol = notation.symbol(solved(name)[0][1].quantities[quantity], "uk")
    assert re.sub(r"\\text|[{}]", "", symbol).replace(r"\sigma", "σ").replace(r"\lambda", "λ") == expected


def test_a_negated_zero_is_put_in_as_zero():
    work = find_problem("frame", None).work({"q": 0.0})
    work.step("opposite", "-q", "kN/m")
    step = work.quantity("opposite")
    assert equation(step, step.formula, {"q": work.quantity("q")}, "en").startswith(r"\mathit{opposite}=-q\Eq 0\mbox")
