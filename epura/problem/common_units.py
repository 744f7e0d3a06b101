"""What Pint says of the commonest units, since loading Pint takes most of a second. A test holds the two equal."""

import math

_FORCE = (("kilogram", 1), ("meter", 1), ("second", -2))
_FAMILIES: dict[tuple[tuple[str, float], ...], dict[str, float]] = {
    (("meter", 1),): {"m": 1, "mm": 1e-3, "cm": 1e-2, "dm": 0.1, "km": 1e3, "um": 1e-6},
    (("kilogram", 1),): {"kg": 1, "g": 1e-3, "t": 1e3},
    (("second", 1),): {"s": 1, "min": 60, "h": 3600},
    (("second", -1),): {"Hz": 1},
    (("radian", 1),): {"rad": 1, "mrad": 1e-3, "deg": math.pi / 180},
    (("radian", 1), ("second", -1)): {"rpm": math.pi / 30},
    _FORCE: {"N": 1, "kN": 1e3, "MN": 1e6},
    (("kilogram", 1), ("meter", -1), ("second", -2)): {"Pa": 1, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9},
    (("kilogram", 1), ("meter", 2), ("second", -2)): {"J": 1, "kJ": 1e3},
    (("kilogram", 1), ("meter", 2), ("second", -3)): {"W": 1, "kW": 1e3, "MW": 1e6},
    (): {"percent": 0.01, "%": 0.01},
    (("kelvin", 1),): {"K": 1},
    # A Cyrillic newton looks like a henry, so both readings are tried in every Ukrainian or Russian workbook.
    (("kilogram", 1), ("meter", 2), ("second", -2), ("ampere", -2)): {"H": 1, "kH": 1e3, "MH": 1e6},
}
COMMON_UNITS = {
    symbol: (float(f"{factor:.15g}"), roots) for roots, units in _FAMILIES.items() for symbol, factor in units.items()
}
"""Each symbol's size in SI, and the SI base units that it is made of."""

CURRENCIES = ("UAH", "USD", "EUR", "GBP", "PLN", "RUB", "CAD", "CHF")
_POWER = COMMON_UNITS["W"][1]
OWN_UNITS: dict[str, tuple[float, tuple[tuple[str, float], ...]]] = {
    **{code: (1.0, ((code, 1),)) for code in CURRENCIES},
    **dict.fromkeys(("degC", "delta_degC"), COMMON_UNITS["K"]),
    **{prefix + "var": (factor, _POWER) for prefix, factor in (("", 1.0), ("k", 1e3), ("M", 1e6))},
    "dB": (1.0, ()),
}
"""Those that Pint lacks, or will not multiply. No currency converts to another, and decibels are a plain number."""
