"""Expected values are closed forms, or from printed statistical tables."""

import math

import pytest

from epura.errors import EpuraError
from epura.problem.formula import parse_formula


def value_of(text):
    value, _ = parse_formula(text).evaluate([], [])
    return value.elements if isinstance(value, str) else value


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *[("2^3^2", 512), ("-2^2", -4), ("2 * 3^2", 18), ("3² × 2 − 1", 17), ("max(1; 4)", 4), ("40[mm] / 2[см]", 2)],
        *[
            ("atan2(1, -1)", 0.75 * math.pi),
            ("log(8, 2)", 3),
            ("mod(-1, 3)", 2),
            ("mod(0.3, 0.1)", 0),
            ("sign(-4)", -1),
        ],
        *[("factorial(5)", 120), ("combinations(52, 5)", 2598960), ("permutations(5, 2)", 20)],
        *[("round(2.675, 2)", 2.68), ("round(-2.5)", -3), ("round(1250, -2)", 1300), ("floor(0.3 / 0.1)", 3)],
        *[("ceil(1.1 * 10)", 11), ("trunc(-2.7)", -2), ("if(1 < 2 and not 3 in [1, 2], 5, 1 / 0)", 5)],
        *[("solve(x^2 == 2, x, 0, 5)", math.sqrt(2)), ("solve(1 / x - 4000, x, 0, 1)", 0.00025)],
        *[("solve(tan(x) = 1, x, 1, 4)", 1.25 * math.pi), ("integral(x * sin(x), x, 0, pi)", math.pi)],
        *[("integral(sin(x), x, -1, 1)", 0), ("integral(if(x < 1, x, 1), x, 0, 2)", 1.5)],
        *[("mean([2, 4, 9])", 5), ("median(1, 7, 3, 5)", 4), ("stdev_p([2, 4, 4, 4, 5, 5, 7, 9])", 2)],
        *[("variance([1, 2, 3, 4])", 5 / 3), ("quantile([1, 2, 3, 4], 0.25)", 1.75), ("sum(sequence(1, 10)^2)", 385)],
        *[("sum(if([1, 6, 9] > 5, 1, 0))", 2), ("max([3, 8, 1])", 8), ("sort([3, 1, 2])", [1, 2, 3]), ("[5, 6][2]", 6)],
        *[("slope([0, 1, 2], [1, 3, 8])", 3.5), ("intercept([0, 1, 2], [1, 3, 8])", 0.5)],
        *[("correlation([1, 2, 3], [1, 3, 2])", 0.5), ("cross([1, 0, 0], [0, 1, 0])", [0, 0, 1]), ("norm([3, 4])", 5)],
        *[("[[1, 2], [3, 4]] @ [[0, 1], [1, 0]]", [2, 1, 4, 3]), ("outer([1, 2], [3, 4])", [3, 4, 6, 8])],
        *[("inverse([[2, 1], [1, 1]])", [1, -1, -1, 2]), ("det([[1, 2, 3], [4, 5, 6], [7, 8, 9]])", 0)],
        *[("cholesky([[4, 2], [2, 10]])", [2, 0, 1, 3]), ("eigenvalues([[2, 1], [1, 2]])", [1, 3])],
        *[("linsolve([[1, 1], [1, -1]], [5, 1])", [3, 2]), ("(1 + 2j) / (3 - 4j)", [-0.2 + 0.4j])],
        *[("abs(polar(2, pi / 3) + 2)", 2 * math.sqrt(3)), ("arg(-1j)", -math.pi / 2), ("im(conj(3 + 4j))", -4)],
        *[("interpolate(15, [20, 10], [3, 1])", 2), ("lookup_below(25, [10, 20, 30], [1, 2, 3])", 2)],
        *[("lookup_above(20, [10, 20, 30], [1, 2, 3])", 2), ('lookup("b", ["a", "b"], [1, 2])', 2)],
    ],
)
def test_closed_forms(text, expected):
    assert value_of(text) == pytest.approx(expected, abs=1e-12, rel=1e-8)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *[("normal_cdf(1.96)", 0.975), ("normal_quantile(0.95)", 1.645), ("t_quantile(0.975, 10)", 2.228)],
        *[("t_cdf(2.015, 5)", 0.95), ("chi2_quantile(0.95, 3)", 7.815), ("chi2_cdf(9.21, 2)", 0.99)],
        *[("f_quantile(0.95, 3, 10)", 3.708), ("f_cdf(4.103, 2, 10)", 0.95), ("binomial_cdf(2, 10, 0.3)", 0.3828)],
        ("poisson_cdf(2, 3)", 0.4232),
    ],
)
def test_distributions(text, expected):
    assert value_of(text) == pytest.approx(expected, rel=2e-4)


@pytest.mark.parametrize(
    "text",
    [
        *["factorial(2.5)", "factorial(1e9)", "combinations(1e18, 1e9)", "solve(x^2 + 1, x, -3, 3)", "[1, 2][3]"],
        *["solve(1 / x, x, -1, 2)", "interpolate(9, [10, 20], [1, 2])", "inverse([[1, 2], [2, 4]])", "stdev([1])"],
        *[
            "lookup(15, [10, 20], [1, 2])",
            "cholesky([[1, 5], [0, 1]])",
            "integral(1 / x, x, 0, 1)",
            "normal_quantile(1)",
        ],
    ],
)
def test_what_has_no_value(text):
    assert math.isnan(value_of(text))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[1, 2] + [1, 2, 3]", "differ in size"),
        ("[[1, 2]] @ [[1, 2]]", "as many columns"),
        ("det([1, 2])", "square matrix"),
        ("sin(1j)", "complex number"),
        ("sum(sequence(1, 1e12))", "up to 2,500 numbers"),
        ("sum(outer(sequence(1, 2000), sequence(1, 2000)))", "up to 2,500 numbers"),
        ("solve(sum(sin(x * sequence(1, 2500))) + 9999, x, 0, 1)", "100,000 operations"),
        ("solve(integral(x * y, y, 0, 1), x, 0, 1)", "inside one another"),
    ],
)
def test_what_is_refused(text, cause):
    with pytest.raises(EpuraError, match=cause):
        value_of(text)
