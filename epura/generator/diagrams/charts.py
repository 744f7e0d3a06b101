"""Live charts in the workbook. Their points are formulas on a hidden sheet, which draw as `Span.outline` does."""

from collections.abc import Iterator, Sequence
from typing import Any

from epura.generator.diagrams.rows import Chart, Piece
from epura.problem.diagrams import say
from epura.problem.diagrams.plot import BULGE_OF_RISE, LEAST_BULGE, MINUS, PLUS
from epura.problem.text import plain
from epura.tabular.layout import CHART_SHEET
from epura.tabular.writer import put

LENGTH_SCALE = 10**6
"""A length is filled in as a whole number of such parts, since no decimal mark is read in every locale."""
_PIECES = 4
"""Of a curve, on each side of its middle or of its extremum."""
_GAP = 0.25
"""Between members, as a share of the mean segment."""
_HEIGHT = 140
"""Points."""
_INK = "1F4E79"


def length_blank(number: int) -> str:
    return f"\u2063length{number}\u2063"


def add_charts(workbook: Any, charts: Sequence[Chart], first_row: int, language: str) -> None:
    """The answers are in column D of the first sheet, from `first_row` down."""
    answers, data = workbook.worksheets[0], workbook.create_sheet(CHART_SHEET)
    data.sheet_state = "hidden"
    data.append({"B": "=MID(1/2,2,1)"})
    data.protection.sheet = True
    workbook.calculation.fullCalcOnLoad = True
    segments = 0
    for chart in charts:
        _style_rows(answers, chart, first_row)
        points = _Points(data, answers.title, first_row, language)
        curve, sections = points.write(chart.pieces, segments)
        answers.add_chart(_scatter(data, chart, curve, sections, first_row + chart.room))
        segments += len(chart.pieces)


def _style_rows(sheet: Any, chart: Chart, first_row: int) -> None:
    from openpyxl.styles import Alignment, Border, Font, PatternFill, Protection

    for place, height in ((chart.heading, 30), (chart.room, _HEIGHT)):
        row = first_row + place
        for cell in sheet[row]:
            cell.protection, cell.fill, cell.border = Protection(), PatternFill(), Border()
        sheet.merge_cells(f"A{row}:D{row}")
        sheet.row_dimensions[row].height = height
    title = put(sheet, first_row + chart.heading, 1, chart.title)
    title.font, title.fill = Font(name="Calibri", size=10, bold=True), PatternFill("solid", fgColor="DDE4EC")
    title.alignment = Alignment(vertical="center", wrap_text=True)
    for shape in (piece.shape for piece in chart.pieces if piece.shape is not None):
        sheet[f"D{first_row + shape}"].font = Font(name="Calibri", size=9)


class _Points:
    """Writes a row for each segment, then one for each point of the outline, then one for each section."""

    def __init__(self, data: Any, answers: str, first_row: int, language: str) -> None:
        self._data, self._answers, self._first_row, self._language = data, answers, first_row, language

    def write(self, pieces: Sequence[Piece], first_segment: int) -> tuple[range, list[int]]:
        """Returns the rows of the outline and of the sections."""
        rows = range(self._data.max_row + 1, self._data.max_row + 1 + len(pieces))
        lengths, values = f"C{rows[0]}:C{rows[-1]}", f"F{rows[0]}:H{rows[-1]}"
        gaps = sum(not piece.is_joined for piece in pieces[1:]) * _GAP / len(pieces)
        for number, (row, piece) in enumerate(zip(rows, pieces, strict=True), first_segment):
            gap = 0 if piece.is_joined else _GAP / len(pieces) / (1 + gaps)
            self._data.append(
                {
                    "B": length_blank(number),
                    "C": f"=VALUE(B{row})/{LENGTH_SCALE}",
                    "D": 0 if row == rows[0] else f"=D{row - 1}+E{row - 1}+{gap:.4f}",
                    "E": f"=C{row}/SUM({lengths})/{1 + gaps:.4f}",
                    "F": self._number(piece.first),
                    "G": self._number(piece.last),
                    **(self._curve(piece, row, values) if piece.shape is not None else {}),
                }
            )
        start = rows[-1] + 1
        for row, piece in zip(rows, pieces, strict=True):
            for x, y in _outline(piece, row):
                self._data.append([x, y])
        self._data.append([0, 0])
        curve, sections = range(start, self._data.max_row + 1), []
        for row, piece in zip(rows, pieces, strict=True):
            ends = [(piece.start, f"=D{row}")] * (not piece.is_joined) + [(piece.end, f"=D{row}+E{row}")]
            for name, x in ends:
                self._data.append([x, 0])
                put(self._data, self._data.max_row, 3, name)
                sections.append(self._data.max_row)
        return curve, sections

    def _curve(self, piece: Piece, row: int, values: str) -> dict[str, str | int]:
        """The curve is two arcs that meet at the share K of the length and the value L, and bulge by M and N."""
        first, last, peak, side = (f"{column}{row}" for column in "FGHJ")
        has_peak = f"AND(I{row}>0,I{row}<C{row})"
        bulge = f"{side}*MAX({BULGE_OF_RISE}*ABS({last}-{first}),{LEAST_BULGE}*MAX(MAX({values}),-MIN({values})))"
        shape = f"TRIM({self._cell(piece.shape or 0)})"
        plus, minus = (
            f'OR({shape}="{name}",{shape}="{plain(say(f"shape_{name}"), self._language)}")' for name in (PLUS, MINUS)
        )
        return {
            "H": self._number(piece.peak),
            "I": self._number(piece.place),
            "J": f"=IF({plus},1,IF({minus},-1,0))",
            "K": f"=IF({has_peak},I{row}/C{row},0.5)",
            "L": f"=IF({has_peak},{peak},({first}+{last})/2+{bulge})",
            "M": f"=IF({has_peak},{side}*ABS({peak}-{first}),{bulge})/4",
            "N": f"=IF({has_peak},{side}*ABS({peak}-{last}),{bulge})/4",
        }

    def _cell(self, place: int) -> str:
        return f"'{self._answers}'!D{self._first_row + place}"

    def _number(self, place: int | None) -> str | int:
        """An answer is text, with either decimal mark. B1 has the one that this spreadsheet reads."""
        if place is None:
            return 0
        text = f'SUBSTITUTE(SUBSTITUTE({self._cell(place)},"−","-")," ","")'
        return f'=IFERROR(VALUE(SUBSTITUTE(SUBSTITUTE({text},",",$B$1),".",$B$1)),0)'


def _outline(piece: Piece, row: int) -> Iterator[tuple[str, str | int]]:
    left, right = f"=D{row}", f"=D{row}+E{row}"
    yield from ((left, 0), (left, f"=F{row}"))
    if piece.shape is not None:
        arcs = ((f"K{row}*{{t}}", "F", "L", "M"), (f"(K{row}+(1-K{row})*{{t}})", "L", "G", "N"))
        steps = [i / _PIECES for i in range(1, _PIECES + 1)]
        points = [
            (
                f"=D{row}+E{row}*{share.format(t=t)}",
                f"={start}{row}*{1 - t}+{end}{row}*{t}+{bulge}{row}*{4 * t * (1 - t)}",
            )
            for share, start, end, bulge in arcs
            for t in steps
        ]
        yield from points[:-1]
    yield from ((right, f"=G{row}"), (right, 0))


def _scatter(data: Any, chart: Chart, curve: range, sections: Sequence[int], row: int) -> Any:
    from openpyxl.chart import Reference, ScatterChart, Series
    from openpyxl.chart.label import DataLabelList
    from openpyxl.chart.layout import Layout, ManualLayout
    from openpyxl.chart.marker import Marker
    from openpyxl.chart.series import SeriesLabel
    from openpyxl.chart.shapes import GraphicalProperties
    from openpyxl.drawing.line import LineProperties
    from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor

    def series(first: int, last: int) -> Any:
        made = Series(Reference(data, 2, first, 2, last), Reference(data, 1, first, 1, last))
        made.smooth, made.marker = False, Marker("none")
        made.graphicalProperties = GraphicalProperties(ln=LineProperties(solidFill=_INK, w=19000))
        return made

    scatter: Any = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    scatter.legend, scatter.roundedCorners = None, False
    scatter.anchor = TwoCellAnchor(_from=AnchorMarker(col=0, row=row - 1), to=AnchorMarker(col=4, row=row))
    # This leaves room for the sections' names above and below.
    scatter.layout = Layout(ManualLayout("inner", "edge", "edge", x=0.16, y=0.13, w=0.81, h=0.74))
    scatter.series.append(series(curve[0], curve[-1]))
    # A scatter chart's axis takes no names, so each section is a series of one point, labelled with its own name.
    for section in sections:
        point = series(section, section)
        point.tx = SeriesLabel(v=data.cell(section, 3).value)
        point.marker = Marker("circle", 4, GraphicalProperties(solidFill=_INK))
        shown = dict.fromkeys(("showVal", "showCatName", "showLegendKey", "showPercent", "showBubbleSize"), False)
        point.dLbls = DataLabelList(showSerName=True, dLblPos="t" if chart.downwards else "b", **shown)
        scatter.series.append(point)
    x, y = scatter.x_axis, scatter.y_axis
    # The outline returns along its own axis.
    x.delete, y.delete, x.axPos = True, False, "b"
    x.scaling.min, x.scaling.max, x.majorGridlines = -0.05, 1.03, None
    y.scaling.orientation, y.crosses, y.majorGridlines = "maxMin" if chart.downwards else "minMax", "min", None
    return scatter
