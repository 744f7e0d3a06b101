import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from epura.authoring.catalog import find_problem, library_names
from epura.errors import EpuraError
from epura.problem.common_units import COMMON_UNITS
from epura.problem.text import LANGUAGES
from epura.problem.typed_units import UnknownUnitError, WrongDimensionError, conversion
from epura.problem.units import ask_pint, unit
from epura.variants.space import VariantSpace


@pytest.mark.parametrize(
    ("text", "factor", "ukrainian"),
    [
        ("kN*m", 1e3, "кН·м"),
        ("mm^2", 1e-6, "мм²"),
        ("deg/m", math.pi / 180, "град/м"),
        ("rpm", math.pi / 30, "об/хв"),
        ("W/(m*K)", 1, "Вт/(м·К)"),
        ("1/s", 1, "1/с"),
        ("MPa*m^0.5", 1e6, "МПа·√м"),
        ("kohm", 1e3, "кОм"),
        ("", 1, ""),
    ],
)
def test_declared_units(text, factor, ukrainian):
    assert unit(text).factor == pytest.approx(factor)
    assert unit(text).name("uk") == ukrainian


@pytest.mark.parametrize("text", ["kNN", "degF", "m^^2", "2*m"])
def test_unusable_units_are_refused(text):
    with pytest.raises(EpuraError, match="is not a unit"):
        unit(text)


@pytest.mark.parametrize(
    ("typed", "wanted", "factor"),
    [
        *[(typed, "mm", 10) for typed in ("cm", "см", "CM", "cм")],
        *[(typed, "N*m", 1000) for typed in ("kN·m", "кНм", "кH*м", "kN m", "kN-m", "KNM", "кн.м")],
        *[(typed, "N*m", 1) for typed in ("Nm", "H*m", "нм", "nm", "J")],
        *[(typed, "MPa", 1) for typed in ("N/mm2", "Mpa", "мпа", "МPa", "Н/мм²", "N/mm**2")],
        ("кН/см²", "MPa", 10),
        ("rad", "deg", 57.29578),
        *[(typed, "deg", 1) for typed in ("°", "град", "град.", "degrees", "градусів")],
        ("об/хв", "rad/s", 0.1047198),
        ("1/с", "rad/s", 1),
        ("in", "mm", 25.4),
        ("%", "", 0.01),
        *[
            (typed, "J/(kg*K)", 1)
            for typed in ("J/kg·K", "Дж/кг·К", "J/kg-K", "J/kg K", "J/kgK", "J/kg/K", "J kg-1 K-1")
        ],
        *[(typed, "J/(kg*K)", 1000) for typed in ("kJ/kg°C", "кДж/(кг·град)", "кДж/(кг·°С)", "J/g.K")],
        *[(typed, "W/(m*K)", 1) for typed in ("W/mK", "Вт/мК", "W/m·K", "Wm⁻¹K⁻¹", "watts per metre kelvin")],
        *[(typed, "W/(m^2*K)", 1) for typed in ("W/m2K", "Вт/м²·К")],
        ("kN/m·m", "kN", 1),
        ("1/kNm", "1/(N*m)", 0.001),
        ("ms-1", "m/s", 1),
        ("rad/s", "Hz", 0.1591549),
        ("рад/с", "kHz", 0.0001591549),
        *[(typed, "Hz", 1 / 60) for typed in ("rpm", "об/хв", "об./мин.", "r/min", "обертів за хвилину")],
        *[(typed, "Hz", 1) for typed in ("1/s", "с⁻¹", "об/с", "rev/s", "герц")],
        ("Hz", "rpm", 60),
        ("кГц", "Hz", 1000),
        *[(typed, "N", 1) for typed in ("Newtons", "NEWTON", "ньютонів", "Ньютона", "ньютонов", "[N]")],
        *[(typed, "N", 1000) for typed in ("kilonewtons", "кілоньютони", "килоньютон", "k")],
        *[(typed, "N*m", 1) for typed in ("newton-metres", "Newton meters", "ньютон-метрів", "N x m", "Нхм")],
        *[(typed, "MPa", 1) for typed in ("мегапаскалів", "мегапаскалей", "мПа", "newtons per square millimetre")],
        *[(typed, "mm^2", 100) for typed in ("кв. см", "см кв.", "sq cm", "квадратних сантиметрів", "cm^(2)")],
        *[(typed, "mm", 1) for typed in ("міліметрів", "миллиметра", "Millimetres")],
        *[(typed, "kg", 1000) for typed in ("tonnes", "тонни", "metric tons")],
        *[(typed, "ohm", 1000) for typed in ("K", "k", "кОм", "kΩ", "kiloohms", "кілоом")],
        *[(typed, "", 1) for typed in ("times", "рази", "шт.")],
        ("k", "kohm", 1),
        ("тс·м", "kN*m", 9.80665),
        ("л.с.", "W", 735.49875),
        ("мВт", "mW", 1),
        ("мвт", "MW", 1),
        ("Мвт", "kW", 1000),
        ("mPa·с", "mPa*s", 1),
        ("мПа·с", "Pa*s", 0.001),
        ("ton/м", "ton/m", 1),
    ],
)
def test_typed_units(typed, wanted, factor):
    assert conversion(typed, unit(wanted)) == pytest.approx(factor)


@pytest.mark.parametrize(
    ("typed", "wanted"),
    [("kg", "mm"), ("кН", "N*m"), ("mm", "mm^2"), ("MPa", ""), ("N", "N*m"), ("Дж/кг", "J/(kg*K)"), ("Newtons", "mm")],
)
def test_a_unit_of_another_kind(typed, wanted):
    with pytest.raises(WrongDimensionError):
        conversion(typed, unit(wanted))


@pytest.mark.parametrize(
    ("typed", "wanted"),
    [
        *[("or so", "mm"), ("Hz", "rad/s"), ("1/min", "rpm"), ("mPa", "MPa"), ("mN", "kN"), ("мВт", "W")],
        *[("grad", "deg"), ("tons", "t"), ("Ton", "kg"), ("gallons", "L"), ("K", "N"), ("k", "kN"), ("m", "A")],
        *[("кг/см2", "MPa"), ("т", "kN"), ("°C", "K"), ("град", "K"), ("min", "mm"), ("L", "m"), ("%", "mm")],
    ],
)
def test_what_is_not_certain_is_not_converted(typed, wanted):
    with pytest.raises(UnknownUnitError):
        conversion(typed, unit(wanted))


@given(st.text(max_size=30) | st.text("kNmМПасPa/*^2-9().,°√ ", max_size=14))
def test_any_text_gives_a_factor_or_a_reason(text):
    try:
        assert 0 < conversion(text, unit("MPa")) < math.inf
    except (UnknownUnitError, WrongDimensionError) as error:
        assert text in str(error)


def test_turns_a_minute_are_exactly_rpm():
    assert conversion("об/хв", unit("rpm")) == 1


def test_every_unit_that_a_workbook_prints_reads_back_as_itself():
    problems = [find_problem(name, None) for name in library_names()]
    solutions = [p.solution(variant.givens) for p in problems for variant in VariantSpace(p).sample(5)]
    for declared in {step.unit for solution in solutions for step in solution.questions.values()}:
        for language in LANGUAGES:
            assert conversion(declared.name(language), declared) == pytest.approx(1), declared


def test_the_common_units_are_what_pint_says():
    for symbol, (factor, roots) in COMMON_UNITS.items():
        pint_factor, pint_roots = ask_pint(symbol)
        assert (factor, dict(roots)) == (pint_factor, dict(pint_roots)), symbol
