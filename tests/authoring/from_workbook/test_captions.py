import pytest

from epura.authoring.from_workbook.captions import Caption, caption_in


@pytest.mark.parametrize(
    ("text", "label", "symbol", "unit"),
    [
        ("Діаметр d, мм", "Діаметр", "d", "mm"),
        ("σ =", "", "σ", None),
        ("[σ], МПа", "", "[σ]", "MPa"),
        ("Mmax (кН·м)", "", "Mmax", "kN*m"),
        ("Момент инерции Jx, см4", "Момент инерции", "Jx", "cm^4"),
        ("Изгибающий момент, кНм", "Изгибающий момент", "", "kN*m"),
        ("q – інтенсивність навантаження, кН/м", "інтенсивність навантаження", "q", "kN/m"),
        ("Length, m", "Length", "", "m"),
        ("Mass, m", "Mass", "m", None),
        ("Height (h)", "Height", "h", None),
        ("Current, A", "Current", "", "A"),
        ("Force in kN", "Force", "", "kN"),
        ("Сила F кН", "Сила", "F", "kN"),
        ("Сила F, H", "Сила", "F", "N"),
        ("Reaction at A [kN]", "Reaction at A", "", "kN"),
        ("Stress (psi)", "Stress", "", "psi"),
        ("Теплоємність c, Дж/(кг·К)", "Теплоємність", "c", "J/(kg*K)"),
        ("Температура t, °С", "Температура", "t", "degC"),
        ("Кількість болтів, шт.", "Кількість болтів", "", ""),
        ("Маса вала", "Маса вала", "", None),
        ("A (cm2)", "", "A", "cm^2"),
        ("Price per kWh", "Price per kWh", "", None),
        ("i min =", "", "i_min", None),
        ("Load", "Load", "", None),
        ("σ = F/A", "", "σ", None),
        ("Значення", "", "", None),
    ],
)
def test_a_text_is_split_into_label_symbol_and_unit(text, label, symbol, unit):
    assert caption_in(text) == Caption(label, symbol, unit)
