import math
from datetime import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from epura.tabular.numbers import DecimalHabit, NumberError, read_number
from epura.tabular.times import read_times

TYPED = {
    52.2: ["52,2", "52.2", " 52.2\xa0", "\u200b52,2", "+52.2", "'52.2", "５２．２"],
    -42.5: ["−42.5", "–42,5", "- 42.5"],
    1398.4: ["1 398,4", "1.398,4", "1,398.4", "1\u202f398.4", "1'398.4"],
    1400: ["1.4e3", "1,4E+03", "1.4*10^3", "1,4·10³", "1.4 x 10^3", "1.4 e3", "1,4х10^3", "1,400e3", "1.4×10**3"],
    0.0014: ["1.4·10⁻³", "1.4*10^-3", "1.4*10^(-3)", ".0014"],
    55: ["d = 55", "≈55", "Ø55", "d_min≈55", "55.", "D = Ø55", "=60-5"],
    7 / 17: ["7/17"],
    700: ["=1400/2"],
    1234567: ["1,234,567", "1 234 567"],
    37.699112: ["12π", "12 π", "12*pi", "12pi", "=12*PI()", "π·12", "24π/2", "12 пі"],
    9.539392: ["sqrt(91)", "√91", "√ 91", "√(100-9)", "SQRT(91)", "корінь з 91", "=КОРЕНЬ(91)", "91^(1/2)"],
    2.598076: ["3√3/2", "1,5√3", "1.5*sqrt(3)", "√3·1.5"],
    5.5: ["5 1/2", "5½", "5 ½", "11÷2", "2.75·2", "2 · 2,75", "∛166,3750", "5.5·10⁰"],
    -2.75: ["-2 3/4", "−2¾"],
    0.5: ["½"],
}


@pytest.mark.parametrize(("text", "value"), [(text, value) for value, texts in TYPED.items() for text in texts])
@pytest.mark.parametrize("mark", ".,")
def test_typed_numbers(text, value, mark):
    assert read_number(text, DecimalHabit(mark)) == (pytest.approx(value), "")


@pytest.mark.parametrize(
    ("text", "read"),
    [
        ("5,22 см", (5.22, "см")),
        ("0.0522m", (0.0522, "m")),
        ("42.8 N/mm2", (42.8, "N/mm2")),
        ("0,29°", (0.29, "°")),
        ("118 1/s", (118, "1/s")),
        ("55 (mm)", (55, "mm")),
        ("1.4e3 Nm", (1400, "Nm")),
        ("30°30'", (30.5, "°")),
        ("-0° 45′", (-0.75, "°")),
        ("30°30'00''", (30.5, "°")),
        ('10°07′30"', (10.125, "°")),
        ("30 град 30 хв", (30.5, "°")),
        ("30,5⁰", (30.5, "°")),
        ("30⁰30'", (30.5, "°")),
        ("2 1/2 in", (2.5, "in")),
        ("12e-6 1/°C", (12e-6, "1/°C")),
        ("4k7", (4.7, "k")),
        ("4к7 Ом", (4.7, "кОм")),
        ("2M2", (2, "M2")),
        ("2 pints", (2, "pints")),
        ("в 1,5 раза", (1.5, "раза")),
    ],
)
def test_a_unit_after_the_number(text, read):
    assert read_number(text, DecimalHabit()) == read


@pytest.mark.parametrize(
    "text",
    [
        "nan",
        "inf",
        "55 or 58",
        "55 58",
        "52-55",
        "#DIV/0!",
        "1/0",
        "9^9^9",
        "1e999",
        "5" * 101,
        "1.2.3",
        "52,2,1",
        "=A1*2",
        "52.2 = 55",
        "55?",
        "1.4*10-3",
        *["5·5", "1·4×10³", "1,4·103", "1.4*10e3", "1.4*10+3", "52+-1", "52 ± 1", "1/2π", "√2π", "√9+16", "√-4"],
        *["5 3/2", "5 125/128", "30°30", "30°75'", "55 (58)", "sqrt"],
    ],
)
def test_what_is_not_one_number(text):
    with pytest.raises(NumberError):
        read_number(text, DecimalHabit())


@pytest.mark.parametrize(
    ("text", "language_mark", "others", "value"),
    [
        ("3,145", ",", [], 3.145),
        ("3,145", ",", ["52,2"], 3.145),
        ("3,145", ",", ["52.2"], None),
        ("3,145", ".", ["52.2"], 3145),
        ("3,145", ".", ["52,2"], 3.145),
        ("3,145", ".", ["55", "1,398"], None),
        ("3.145", ",", [], 3.145),
        ("3.145", ",", ["52,2"], None),
        ("0,145", ".", ["52.2"], 0.145),
    ],
)
def test_decimal_or_thousands(text, language_mark, others, value):
    habit = DecimalHabit.of([text, *others], language_mark)
    if value is None:
        with pytest.raises(NumberError, match="could mean 3145"):
            read_number(text, habit)
    else:
        assert read_number(text, habit)[0] == value


def test_a_date_shows_the_likely_number():
    with pytest.raises(NumberError, match=r"typed as 5\.12"):
        read_number(datetime(2027, 12, 5), DecimalHabit())


@given(st.text(max_size=120) | st.text("0123456789.,+-*/^()e =x²π√°'k½·", max_size=110))
def test_any_text_gives_a_value_or_a_reason(text):
    try:
        assert math.isfinite(read_number(text, DecimalHabit.of([text], ","))[0])
    except NumberError as error:
        assert str(error)
    assert len(read_times([text])) == 1


@given(st.floats(-1e20, 1e20).filter(lambda value: abs(value) > 1e-20), st.sampled_from(".,"))
def test_any_number_reads_back(value, mark):
    assert read_number(repr(value).replace(".", mark), DecimalHabit(mark)) == (value, "")
