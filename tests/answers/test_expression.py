import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.authoring.written import answers, step, verdicts, written


def asking(folder, expression, variables, more=""):
    return written(
        folder, f"{more}\n[[step]]\nname = 'e'\nask = 'Find it'\nexpression = '{expression}'\nvariables = {variables}"
    )


@pytest.fixture(scope="module")
def tension(tmp_path_factory):
    return asking(tmp_path_factory.mktemp("p"), "m1 * g * cos(theta) / 2 + v^2", "['m1', 'g', 'theta', 'v', 'M']")


@pytest.mark.parametrize(
    "typed",
    [
        *["m1*g*cos(theta)/2 + v^2", "v² + 0,5·m₁g cos θ", "T = 1/2 m1 g cos(θ) + v*v", "(m_1 g COS(theta) + 2v**2)/2"],
        "m1 g (1 - 2 sin^2(θ/2))/2 + sqrt(v^4) + M - M",
    ],
)
def test_any_form_with_the_value_is_right(tension, typed):
    assert verdicts(tension, {"e": typed}) == ["correct"]


@pytest.mark.parametrize(
    "typed", ["m1*g*cos(theta) + v^2", "m1*g*sin(theta)/2 + v^2", "M*g*cos(theta)/2 + v^2", "v^2", 4.0, "1/(v - v)"]
)
def test_another_value_is_wrong(tension, typed):
    assert verdicts(tension, {"e": typed}) == ["wrong"]


@pytest.mark.parametrize(
    "typed", ["m1 g/2v", "cos 2θ", "m*g", "log(v)", "v2", "v +", "(v", "e^2v", "__import__('os')", "v=g=1"]
)
def test_what_is_unclear_goes_to_review(tension, typed):
    assert verdicts(tension, {"e": typed}) == ["review"]


@given(st.text("vgm1θe()^*/+-.,0123456789 √|sincoxp", max_size=24))
def test_any_text_gets_a_verdict(tension, typed):
    assert verdicts(tension, {"e": typed})[0] in ("wrong", "review", "blank")


def test_numbers_are_in_the_units_of_the_sheet_and_follow_through(tmp_path):
    data = "[given]\nq = { unit = 'kN/m', value = 6 }\nl = { unit = 'cm', value = 400 }" + step("R", "q * l / 2", "kN")
    problem = asking(tmp_path, "R * x - q * x^2 / 2", "{ x = { unit = 'm', range = [0, 4] } }\nunit = 'kN*m'", data)
    assert answers(problem)["e"] == "12*x - 3*x^2"
    for typed in ("12x - 3x^2", "M(x) = 3x(4 - х) кН·м", "q*l*x/2 - q*x^2/2", "12x - qx^2/2"):
        assert verdicts(problem, {"R": 12.0, "e": typed}) == ["correct", "correct"], typed
    assert verdicts(problem, {"R": 17.0, "e": "17x - 3x^2"}) == ["wrong", "carried"]
    assert verdicts(problem, {"R": 12.0, "e": "12000x - 3000x^2"}) == ["correct", "wrong"]


def test_an_expression_follows_from_the_one_before(tmp_path):
    first = "[[step]]\nname = 'a'\nask = 'Find it'\nexpression = 'g * m / (m + M)'\nvariables = ['g', 'm', 'M']"
    problem = asking(tmp_path, "M * a", "['g', 'm', 'M']", first)
    assert verdicts(problem, {"a": "mg/(m+M)", "e": "mMg/(M+m)"}) == ["correct", "correct"]
    assert verdicts(problem, {"a": "mg/M", "e": "mg"}) == ["wrong", "carried"]
