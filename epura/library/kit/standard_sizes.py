"""The series that diameters are taken from, in millimetres."""

from epura.problem import SizeSeries

ENDING_IN_0_2_5_8 = SizeSeries([2, 5, 8, 10], period=10)

# GOST 6636-69. From 100 mm the series has 120 and 125 where ten times the first decade would give 115 and 120.
_RA40_FROM_10 = [10, 10.5, 11, 11.5, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 24, 25, 26, 28, 30]
_RA40_FROM_10 += [32, 34, 36, 38, 40, 42, 45, 48, 50, 53, 56, 60, 63, 67, 71, 75, 80, 85, 90, 95]
_RA40_FROM_1 = [size / 10 for size in _RA40_FROM_10]
RA40 = SizeSeries(
    [*_RA40_FROM_1, *_RA40_FROM_10, 100, 105, 110, 120, 125, *(10 * size for size in _RA40_FROM_10[5:]), 1000]
)


def is_clear_cut(least: float, series: SizeSeries) -> bool:
    """Whether rounding on the way to this least size, in millimetres, cannot change the size that is taken."""
    return series.at_least(0.997 * least) == series.at_least(1.003 * least)
