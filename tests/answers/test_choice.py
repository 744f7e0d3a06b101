import pytest

from epura.answers.choice import read_choice
from epura.authoring.catalog import find_problem
from epura.tabular.numbers import NumberError
from epura.variants.space import VariantSpace


def question(problem_name, name):
    problem = find_problem(problem_name, None)
    (variant,) = VariantSpace(problem).sample(1)
    return problem.solution(variant.givens).questions[name]


@pytest.mark.parametrize(
    "typed", [27.0, "27.0", "№27", "двотавр №27", "Двутавр № 27", "I-beam No. 27", "I27", "I-27", "N27"]
)
def test_ways_to_name_a_profile(typed):
    assert read_choice(typed, question("buckling", "number")) == "27"


@pytest.mark.parametrize(
    "typed", [2.7, "2,7", "-27", "2 7", "27a", "27 or 30", "not 27", ">27", "швелер 27", "двотавр"]
)
def test_what_is_not_that_profile(typed):
    with pytest.raises(NumberError):
        read_choice(typed, question("buckling", "number"))


@pytest.mark.parametrize(("typed", "option"), [("Так.", "yes"), ("No", "no"), ("НІ", "no"), ("нет!", "no")])
def test_yes_and_no(typed, option):
    assert read_choice(typed, question("stepped-check", "is_strong")) == option
