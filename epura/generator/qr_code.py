"""A student's link as a QR code, for the sheet and for the instructor's page."""

import re

from epura.templates import Tex

SIDE_MM = 24
_POINTS_PER_MM = 72 / 25.4


def qr_runs(text: str) -> tuple[int, list[tuple[int, int, int]]]:
    """The number of modules along a side, and each run of dark ones: its column, its row from the top, its length."""
    import segno

    # Trying all eight masks takes most of the time, and a link's random letters leave no pattern to avoid.
    matrix = segno.make_qr(text, error="m", mask=2).matrix
    runs = ((row, run) for row, modules in enumerate(matrix) for run in re.finditer(b"\x01+", bytes(modules)))
    return len(matrix), [(run.start(), row, len(run[0])) for row, run in runs]


def qr_drawing(text: str) -> Tex:
    size, runs = qr_runs(text)
    module = SIDE_MM * _POINTS_PER_MM / size
    boxes = " ".join(f"{column} {size - 1 - row} {length} 1 re" for column, row, length in runs)
    geometry = f"{module:.5f} 0 0 {module:.5f} 0 0 cm 0 g {boxes} f"
    return Tex(rf"\Drawing{{{SIDE_MM}}}{{{SIDE_MM}}}{{\Geometry{{{geometry}}}}}{{}}")
