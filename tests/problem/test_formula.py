import math
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from epura.errors import EpuraError
from epura.problem.conditions import parse_condition
from epura.problem.formula import parse_formula


def value_of(text, **values):
    formula = parse_formula(text)
    inputs = [float(values[name]) for name in formula.names]
    return formula.evaluate(inputs, [abs(each) for each in inputs])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("pi * d**2 / 4", math.pi),
        ("-d**2", -4),
        ("root(27, 3) + sqrt(16)", 7),
        ("max(1, d, -7) - min(1, d)", 1),
        ("sin(pi / 6) * abs(-d)", 1),
        ("ln(exp(d)) * log10(1000)", 6),
    ],
)
def test_values(text, expected):
    assert value_of(text, d=2)[0] == pytest.approx(expected)


def test_a_difference_keeps_the_size_of_its_terms():
    assert value_of("(a - b) * 2 / c", a=100, b=99, c=4) == (0.5, 99.5)
    assert value_of("a + b - c", a=0.1, b=0.2, c=0.3)[0] == 0


def test_sums_can_be_rounded_as_on_paper():
    assert parse_formula("a + b - c").rounded([63.4, 53.4, 100.0], 3) == 17


@pytest.mark.parametrize("text", ["1 / d", "sqrt(d - 1)", "(d - 8)**(1/3)", "9**9**9", "max(1, ln(d))", "1e308 * 10"])
def test_what_has_no_value_is_nan(text):
    assert math.isnan(value_of(text, d=0)[0])


@pytest.mark.parametrize(
    "text",
    [
        "__import__('os')",
        "d.__class__",
        "d.real.imag",
        "d.conjugate()",
        "d[1:2]",
        "[x for x in d]",
        "(lambda: 1)()",
        "'a' * 9",
        "eval(d)",
        "max(d, key=abs)",
        "d if d else d",
        "(x := 1)",
        "d < 1",
        "True",
        "d +",
        "-" * 900 + "1",
        "1 + " * 400 + "1",
    ],
)
def test_only_arithmetic_is_allowed(text):
    with pytest.raises(EpuraError, match="The formula"):
        parse_formula(text)


def test_slips_get_advice():
    with pytest.raises(EpuraError, match="decimal point"):
        parse_formula("0,5 * d")
    with pytest.raises(EpuraError, match="Did you mean 'sqrt'"):
        parse_formula("sqr(d)")


TOKENS = ["a", "b", "pi", "0", "2", "9e99", "+", "-", "*", "/", "**", "(", ")", ",", "sqrt(", "max(", "<", ".", " "]


@given(st.text(max_size=40) | st.lists(st.sampled_from(TOKENS), max_size=12).map("".join))
def test_any_text_gives_a_value_or_a_reason(text):
    with suppress(EpuraError):
        assert parse_condition(text).holds(lambda name: 2.0) in (True, False)
    try:
        formula = parse_formula(text)
    except EpuraError as error:
        assert "formula" in str(error)
    else:
        value, scale = formula.evaluate([2.0] * len(formula.names), [2.0] * len(formula.names))
        assert math.isnan(value) or abs(value) <= scale


@pytest.mark.parametrize(
    ("text", "holds"),
    [("a < b", True), ("1 <= b / a <= 1.5", False), ("a > b or a == 0.1 + 0.9", True), ("a < b and b != 2", False)],
)
def test_conditions(text, holds):
    assert parse_condition(text).holds({"a": 1.0, "b": 2.0}.__getitem__) == holds
