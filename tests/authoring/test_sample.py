"""Public exercises written as TOML problems. Each one's key is set against its source's formula, or a library."""

import cmath
import re
from math import atan2, comb, cos, degrees, exp, hypot, log, radians, sin, sqrt
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import optimize, stats

from epura.authoring.toml_problem import load_toml_problem
from epura.problem.formula import Composite
from epura.problem.text import plain
from epura.variants.space import VariantSpace
from tests.authoring.written import verdicts

FILES = {path.stem: path for path in Path(__file__).with_name("sample").glob("*/*.toml")}


def triangular_factor(g):
    factor = np.tril(g.B, -1) + np.diag(np.diag(g.D))
    assert (factor @ factor.T == g.A).all()
    tests = zip(
        g.i,
        g.j,
        g.y,
        (">", "<", "≥", "≤", "="),
        (np.greater, np.less, np.greater_equal, np.less_equal, np.equal),
        strict=True,
    )
    return [{f"l{i:g}{j:g} {sign} {y:g}" for i, j, y, sign, holds in tests if holds(factor[int(i) - 1, int(j) - 1], y)}]


def cheapest_inputs(g):
    best = optimize.minimize_scalar(
        lambda x: g.p_K * g.Q / x**g.a + g.p_L * x, bounds=(0.5, 999), options={"xatol": 1e-9}
    )
    return [{"L": best.x, "K": g.Q / best.x**g.a, "C": best.fun}[g.wanted]]


def shape_of_data(g):
    x, half = np.sort(g.x), (len(g.x) + 1) // 2
    low, high = np.median(x[:half]), np.median(x[-half:])
    has_outliers = x[0] < 2.5 * low - 1.5 * high or x[-1] > 2.5 * high - 1.5 * low
    tail = "neither" if not g.skew else "right" if stats.skew(x) > 0 else "left"
    return ["two" if g.lot <= 20 else "one", tail, low, high, np.median(x), "yes" if has_outliers else "no"]


def fitted_line(g):
    fit = stats.linregress(g.x, g.y)
    finding = "No trend is shown" if fit.pvalue >= 0.05 else f"y {'rises' if fit.slope > 0 else 'falls'} with x"
    return ["OLS", {"A mean of zero", "One and the same variance"}, fit.intercept, fit.slope, {finding}]


def hoisting_oneself(g):
    runs = 1 + 2 * cos(radians(g.theta))
    tension, floor = np.linalg.solve([[runs, -1], [1, 1]], [g.M * 9.8, g.m * 9.8])
    return ["yes", "T + 2T cos θ - Mg - n_down", "n_up + T - mg", {"nup", "ndown"}, "no", tension, floor]


def soft_landing(g):
    energy = g.m * g.v**2 / 2
    force = 100 * energy / g.d + 9.81 * g.m
    return [energy, -force * g.d / 100, force, 2 * force, 2 * force / g.m, 2 * force / g.m / 9.81]


def norton_source(g):
    voltage, resistance = np.array([80 * g.R1 - 40 * g.a, 3 * g.R1**2]) / (2 * g.a + 11 * g.R1)
    return [voltage / resistance, resistance, voltage / resistance, voltage]


def matched_load(g):
    loop = g.R + 1j * (g.X_L - g.X_C)
    inner = 1 / (1 / g.R + 1 / (loop - g.R))
    voltage = g.V * cmath.exp(1j * radians(g.alpha)) - g.R * g.I * cmath.exp(1j * radians(g.beta)) * -1j * g.X_C / loop
    powers = [(voltage * z / (inner + z)) * np.conj(voltage / (inner + z)) / 2 for z in (inner, np.conj(inner))]
    polar = [[abs(each), np.angle(each, deg=True)] for each in (voltage, voltage / inner)]
    return [*polar[0], inner.real, inner.imag, *polar[1], *(part for s in powers for part in (s.real, s.imag))]


def neck_and_visor(g):
    def forces(visor):
        upright = 9.81 * (5 * 0.03 + visor * 0.23) / 0.03
        muscle = upright / sin(radians(80))
        return muscle, hypot(muscle * cos(radians(80)), upright + 9.81 * (5 + visor))

    level = {"The muscle is attached level with the joint"}
    return [level, 0.03, 0.055, 0.03, 5, *forces(0), *forces(g.m_v), "smaller", "smaller"]


def transfer_functions(g):
    r, c = g.R1, g.C1
    one = f"({15 * c * c * r * r:g}s^3 + {25 * c * r:g}s^2 + {9 * c * r * r + 10:g}s + {8 * r:g})"
    other = f"({15 * c * c * r:g}s^3 + {10 * c:g}s^2 + {9 * c * r:g}s + 2)"
    return [f"2/{one}", f"2/{other}", f"{6 * r:g}/{one}", f"{6 * r:g}/{other}"]


def fermenting(g):
    hours, (syrup, acid, gas) = 0, (g.s0, 0, 0)
    while syrup > g.s:
        hours, flows = hours + 1, np.array([g.a * syrup, g.b * syrup, g.c * acid, g.d * acid, g.e * gas]) / 100
        syrup, acid, gas = syrup - sum(flows[:2]), acid + flows @ [1, 0, -1, -1, 1], gas + flows[2] - flows[4]
    return [hours, *np.array([syrup, acid, gas, 100 - syrup - acid - gas]) / 100]


def three_resistors(g):
    total = g.R1 + g.R2 + g.R3 if g.series else stats.hmean([g.R1, g.R2, g.R3]) / 3
    return [total if g.wanted == "R" else g.U / total]


def polynomial_slope(g):
    slope = np.polynomial.polynomial.polyder([g.a0, *g.c[: int(g.n)]])
    return [" + ".join(f"({each:g})x^{power}" for power, each in enumerate(slope))]


def two_queues(g):
    test = stats.ttest_ind(g.x1, g.x2, alternative={"smaller": "less", "larger": "greater"}.get(g.side, "two-sided"))
    assert (g.t, g.p) == pytest.approx((test.statistic, test.pvalue), rel=0.01, abs=1e-4)
    claims = {
        "|t| > 1.96": abs(test.statistic) > 1.96,
        "The test has one tail": g.side != "different",
        "The null hypothesis stands": test.pvalue > 0.05,
        "The first line is shown to be later": test.pvalue < 0.05 and test.statistic > 0,
        "The second line is shown to be later": test.pvalue < 0.05 and test.statistic < 0,
    }
    return [{claim for claim, holds in claims.items() if holds}]


def discrete_law(g):
    law = stats.rv_discrete(values=(g.x, g.p))
    return [law.mean(), law.var(), law.std()]


EXPECTED = {
    "mean-interval": lambda g: [g.m - 1.96 * sqrt(g.v / g.n), g.m + 1.96 * sqrt(g.v / g.n)],
    "sum-and-difference": lambda g: [2 * g.b],
    "three-distances": lambda g: [np.linalg.norm([g.p1 - g.q1, g.p2 - g.q2], order) for order in (1, 2, np.inf)],
    "product-rule": lambda g: [exp(g.b * g.c) * (g.a * g.c ** (g.a - 1) + g.b * g.c**g.a)],
    "triangular-factor": triangular_factor,
    "cheapest-inputs": cheapest_inputs,
    "picture-prices": lambda g: [{f"{g.x1 + g.x2 + g.x3:g}"}],
    "shape-of-data": shape_of_data,
    "fitted-line": fitted_line,
    "line-and-residuals": fitted_line,
    "crate-on-a-rope": lambda g: [g.T / g.m + 9.81 * g.mu * cos(radians(g.theta)) - 9.81 * sin(radians(g.theta))],
    "true-or-false": lambda g: ["FALSE"],
    "thrown-from-a-bend": lambda g: [g.v * sqrt(g.h / 16.1), g.R + g.u * sqrt(g.h / 16.1), 0],
    "size-and-direction": lambda g: [
        {f"{hypot(g.p_x, g.p_y):.4g} kg·m/s at {degrees(atan2(g.p_y, g.p_x)) + 360:.4g} deg"}
    ],
    "fly-and-lorry": lambda g: [{f"The fly in momentum, the {g.thing} in inertia"}],
    "hoisting-oneself": hoisting_oneself,
    "soft-landing": soft_landing,
    "norton-source": norton_source,
    "matched-load": matched_load,
    "neck-and-visor": neck_and_visor,
    "transfer-functions": transfer_functions,
    "five-of-many": lambda g: [comb(int(g.n), 5)],
    "normal-chances": lambda g: [
        stats.norm.sf(g.x1, g.m, sqrt(g.v)),
        *np.diff(stats.norm.cdf([g.x2, g.x3], g.m, sqrt(g.v))),
    ],
    "steady-speed": lambda g: [g.u],
    "drifting-boat": lambda g: [g.u_x, g.u_y, *(g.r0 + np.array([g.u_x, g.u_y]) * (g.t1 + g.t2))],
    "outer-product": lambda g: [g.a * g.b * u * v for u in g.u for v in g.v],
    "matrix-product": lambda g: [sum(row * column) for row in g.A for column in g.B.T],
    "fermenting": fermenting,
    "molar-mass": lambda g: [g.m * 0.08206 * (g.t + 273.15) / (g.p / 760 * g.V)],
    "three-resistors": three_resistors,
    "polynomial-slope": polynomial_slope,
    "in-binary": lambda g: [int(f"{int(g.a):b}")],
    "times-its-transpose": lambda g: [sum(one * other) for one in g.A for other in g.A],
    "acidity": lambda g: [{f"{exp(-g.pH * log(10)):.4g} mol/L"}],
    "two-queues": two_queues,
    "second-derivatives": lambda g: [{f"{g.b if g.i != g.j else 2 * g.a if g.i == 1 else 2 * g.c:g}"}],
    "joint-chances": lambda g: (
        np.array([g.p * g.hit, (100 - g.p) * (100 - g.clear), g.p * (100 - g.hit), (100 - g.p) * g.clear]) / 100
    ),
    "price-abroad": lambda g: [g.n * 84.8492 * {"EUR": 1, "USD": 1.3109, "GBP": 0.8431}[g.money]],
    "discrete-law": discrete_law,
    "antiderivative": lambda g: [f"(ln x)^{g.a + 1:g}/{g.a + 1:g} - 7 + C"],
    "gyrator": lambda g: [f"{g.C * g.R**2:g}s", g.C * g.R**2],
}


@pytest.mark.parametrize("name", sorted(FILES))
def test_the_key_is_that_of_the_source(name):
    """A set holds the words of the right options, and a text is what a student might type."""
    problem = load_toml_problem(FILES[name])
    for variant in VariantSpace(problem).sample(4):
        solution = problem.solution(variant.givens)
        shown = {key: each.shown for key, each in solution.givens.items()}
        arrays = {key: np.array(each.data) for key, each in shown.items() if isinstance(each, Composite)}
        expected = EXPECTED[name](SimpleNamespace(**shown | arrays))
        for step, value in zip(solution.questions.values(), expected, strict=True):
            if isinstance(value, set):
                words = (plain(dict(step.options)[letter], "en") for letter in step.value.split(", "))
                assert {re.sub(r"\s+", " ", each) for each in words} == value
            elif isinstance(value, str):
                assert verdicts(problem, {step.name: value}, variant.givens) == ["correct"]
            else:
                assert step.shown == pytest.approx(value, rel=1e-6, abs=1e-9), step.name
