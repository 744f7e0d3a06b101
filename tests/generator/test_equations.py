import pytest

from epura.generator.equations import equation
from epura.generator.notation import number
from epura.generator.prose import prose
from epura.problem import Given, Problem


def printed(formula, unit, language="en", **givens):
    problem = Problem(
        name="p",
        title="",
        statement="",
        givens=[Given(name, given_unit, value=value) for name, (value, given_unit) in givens.items()],
        solve=lambda w: w.step("x", formula, unit),
    )
    solution = problem.solution({})
    step = solution.steps[0]
    text = equation(step, step.formula, solution.quantities, language)
    return text.replace(r"\Eq", "=").replace(r"\mskip1.5mu", "").replace(" ", "")


@pytest.mark.parametrize(
    ("arguments", "givens", "expected"),
    [
        (("a - b", ""), {"a": (2, ""), "b": (-3, "")}, "x=a-b=2-(-3)=5"),
        (("a - (b - a)", ""), {"a": (2, ""), "b": (3, "")}, "x=a-(b-a)=2-(3-2)=1"),
        (("a / 2 / (a + 1)", ""), {"a": (3, "")}, r"x=\frac{a}{2(a+1)}=\frac{3}{2\cdot(3+1)}=0.375"),
        (("a**2", ""), {"a": (-3, "")}, "x={a}^{2}={(-3)}^{2}=9"),
        (("-(a + 1) * a", ""), {"a": (2, "")}, r"x=-(a+1)a=-(2+1)\cdot2=-6"),
        (("2 * 3 * a", ""), {"a": (2, "")}, r"x=2\cdot3a=2\cdot3\cdot2=12"),
        (("a / b", "", "uk"), {"a": (6.5, "mm"), "b": (2, "mm")}, r"x=\frac{a}{b}=\frac{6{,}5}{2}=3{,}25"),
        (
            ("F / d**2", "MPa"),
            {"F": (8, "kN"), "d": (20, "mm")},
            r"x=\frac{F}{{d}^{2}}=\frac{8\cdot10^{3}}{{(20\cdot10^{-3})}^{2}}=20\cdot10^{6}\mbox{Pa}=20\mbox{MPa}",
        ),
        (("n", "rad/s"), {"n": (300, "rpm")}, r"x=\frac{\pin}{30}=\frac{\pi\cdot300}{30}=31.42\mbox{rad/s}"),
    ],
)
def test_formula_numbers_and_result(arguments, givens, expected):
    assert printed(*arguments, **givens) == expected


def test_angles_stay_in_degrees_inside_a_sine():
    assert printed("F * sin(a)", "kN", F=(8, "kN"), a=(30, "deg")).endswith(r"(30\mbox{°})=4\mbox{kN}")


@pytest.mark.parametrize(
    ("value", "expected"),
    [(2696.977, "2697"), (0.29464, "0.2946"), (-0.0, "0"), (99999.6, r"100\,000"), (3.2e-5, r"32\cdot10^{-6}")],
)
def test_numbers(value, expected):
    assert number(value, "en") == expected


def test_words_are_text_and_mathematics_is_not():
    assert prose(r"50% of $\tau_1$ & \emph{more}", "en") == r"50\% of $\tau_1$ \& \emph{more}"
    assert r"\input" not in prose(r"\input{x} costs 5$", "en")
