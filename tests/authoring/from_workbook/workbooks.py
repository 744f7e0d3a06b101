"""Workbooks as lecturers lay them out. `Input(a, b)` is a cell that holds a in one copy and b in another."""

import io
import random
import re
from dataclasses import dataclass, field

import openpyxl
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula


@dataclass
class Input:
    first: object
    other: object


@dataclass
class Workbook:
    sheets: dict
    names: dict = field(default_factory=dict)
    """`Sheet!name` is a sheet's own."""
    formats: dict = field(default_factory=dict)
    merged: tuple = ()

    def content(self, which="first"):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for title, rows in self.sheets.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append([getattr(cell, which) if isinstance(cell, Input) else cell for cell in row])
        for name, target in self.names.items():
            scope, _, own = name.rpartition("!")
            (book[scope] if scope else book).defined_names[own] = DefinedName(own, attr_text=target)
        for cell, code in self.formats.items():
            book.worksheets[0][cell].number_format = code
        for cells in self.merged:
            book.worksheets[0].merge_cells(cells)
        book.save(stream := io.BytesIO())
        return stream.getvalue()


ROD = Workbook(
    {
        "Стержень": [
            ["Розрахунок стержня на розтяг"],
            [],
            ["Вихідні дані"],
            ["Сила F, кН", Input(40, 95)],
            ["Діаметр d, мм", Input(20, 16)],
            ["Довжина l, м", Input(1.5, 2.2)],
            ["Модуль пружності E, МПа", "=2*10^5"],
            ["Марка сталі", Input("ст3", "40Х")],
            ["Розрахунок"],
            ["Площа перерізу A, мм²", "=PI()*B5^2/4"],
            ["Напруження σ, МПа", "=B4*1000/B10"],
            ["Видовження Δl, мм", "=B11*B6*10^3/B7"],
            ["Допустиме напруження [σ], МПа", "=VLOOKUP(B8,Сталі!A:C,3,FALSE)"],
            ["Перевірка", '=IF(B11<=B13,"міцність забезпечена","міцність не забезпечена")'],
            ["Потрібний діаметр dmin, мм", "=CEILING(SQRT(4*B4*1000/(PI()*B13)),2)"],
            ["Недовантаження", "=(B13-B11)/B13"],
        ],
        "Сталі": [["Марка", "σт, МПа", "[σ], МПа"], ["Ст3", 240, 160], ["Сталь 45", 360, 240], ["40Х", 650, 400]],
    },
    formats={"B16": "0.0%"},
    merged=("A1:D1",),
)

SHAFT = Workbook(
    {
        "Вал": [
            ["Кручение вала"],
            ["P =", Input(30, 55), "кВт", None, "ω =", "=PI()*B3/30", "рад/с"],
            ["n =", Input(500, 320), "об/мин", None, "Мкр =", "=B2*1000/F2", "Н·м"],
            ["[τ] =", Input(40, 25), "МПа", None, "d =", "=(F3*1000/(0.2*B4))^(1/3)", "мм"],
            ["G =", 80, "ГПа", None, "Jp =", "=PI()*(F4/10)^4/32", "см4"],
            ["L =", Input(1.2, 0.8), "м", None, "φ =", "=DEGREES(F3*B6/(B5*10^9*F5*10^-8))", "град"],
            ["α =", Input(30, 55), "град", None, "Ft =", "=2*F3/F4*COS(RADIANS(B7))", "кН"],
            [None, None, None, None, "T =", "=9550*B2/B3", "Н·м"],
            [None, None, None, None, "D =", "=ROUNDUP(F4+5,0)", "мм"],
        ]
    }
)

BEAM = Workbook(
    {
        "Beam": [
            ["Choosing an I-beam"],
            ["No", "Quantity", "Symbol", "Unit", "Value"],
            [1, "Load", "q", "kN/m", Input(12, 20)],
            [2, "Span", "L", "m", Input(4, 5)],
            [3, "Allowable stress", None, "MPa", 160],
            [4, "Greatest moment", "Mmax", "kNm", "=load*span^2/8"],
            [5, "Section modulus needed", "W", "cm3", "=E6*1000/allowable"],
            [6, "Profile", None, None, "=INDEX(Profiles!A2:A7,MATCH(E7,Profiles!B2:B7,1)+1)"],
            [7, "Moment of inertia", "Ix", "cm4", "=INDEX(Profiles!C2:C7,MATCH(E8,Profiles!A2:A7,0))"],
            [8, "Deflection", "f", "mm", "=5*load*span^4/(384*2E8*E9/10^8)*1000"],
            [9, "Stiff enough", None, None, "=AND(E10<=span*1000/250,E10<30)"],
        ],
        "Profiles": [
            ["Profile", "Wx, cm3", "Ix, cm4"],
            *([14, 81.7, 572], [18, 143, 1290], ["18a", 159, 1430], [22, 232, 2550], [27, 371, 5010], [30, 472, 7080]),
        ],
    },
    names={"load": "Beam!$E$3", "Beam!span": "Beam!$E$4", "Profiles!span": "Profiles!$B$2", "allowable": "Beam!$E$5"},
)

STEPPED = Workbook(
    {
        "Sheet1": [
            ["E, GPa", "Safety factor"],
            [Input(200, 70), Input(1.5, 2)],
            [],
            ["Segment", "N, kN", "l, m", "A, cm²", "σ, MPa", "Δl, mm"],
            *(
                [n - 4, Input(force, -2 * force), 0.2 * n, area, f"=B{n}/D{n}*10", f"=E{n}*C{n}/$A$2"]
                for n, force, area in ((5, 30, 4), (6, -20, 5), (7, 45, 8))
            ),
            [],
            ["Total elongation, mm", "=SUM(F5:F7)"],
            ["Greatest stress, MPa", ArrayFormula("B10", "=MAX(ABS(E5:E7))*B2")],
            ["Volume", "=SUMPRODUCT(C5:C7,D5:D7)/10000"],
        ]
    }
)

PICKED = Workbook(
    {
        "Задача": [
            ["Номер варіанта", Input(2, 3)],
            ["F, кН", "=VLOOKUP($B$1,Дані!$A$2:$D$5,2,0)"],
            ["a, см", "=INDEX(Дані!C2:C5,B1)"],
            ["Матеріал", "=VLOOKUP($B$1,Дані!$A$2:$D$5,4,0)"],
            ["k", '=IF(B4="сталь",1,1.4)'],
            ["σ, МПа", "=B5*B2*10/B3^2"],
        ],
        "Дані": [
            ["Варіант", "F", "a", "Матеріал"],
            *([1, 10, 2, "сталь"], [2, 25, 3, "мідь"], [3, 40, 4, "сталь"], [4, 64, 2.5, "Сталь"]),
        ],
    }
)

_ROWS = [
    [n - 3 if n == 4 else f"=A{n - 1}+1", 10 + 3 * n, 12 + n, f"=PI()*C{n}^2/4", f"=B{n}*1000/D{n}", f"=$B$1/E{n}"]
    for n in range(4, 10)
]
_ROWS[3][4] = 99
ROW_EACH = Workbook(
    {
        "Відповіді": [
            ["Границя текучості, МПа", 240],
            ["Варіант", "F", "d", "A", "σ", "n"],
            [None, "кН", "мм", "мм2", "МПа", "-"],
            *_ROWS,
            ["Середнє", None, None, None, "=AVERAGE(E4:E9)"],
        ]
    }
)
COLUMN_EACH = Workbook(
    {
        "Key": [
            ["Variant", 1, 2, 3, 4],
            ["Mass m, kg", 2, 3, 5, 8],
            ["Speed v, km/h", 36, 54, 18, 72],
            ["Energy, J", *(f"={c}2*({c}3/3.6)^2/2" for c in "BCDE")],
        ]
    }
)

CIPHER = Workbook(
    {
        "Расчет": [
            ["последняя цифра", "предпоследняя цифра"],
            [Input(3, 8), Input(7, 0)],
            [],
            ["q", "a", "M"],
            ["кН/м", "м", "кН*м"],
            ["=HLOOKUP(A2,Табл!B1:K3,2,0)", "=HLOOKUP(B2,Табл!B1:K3,3,0)", "=A6*B6^2/8"],
        ],
        "Табл": [["Цифра", *range(10)], ["q", *range(10, 30, 2)], ["a", *range(1, 11)]],
    }
)
WALL = Workbook(
    {
        "Key": [
            ["University of Nowhere"],
            ["Heat loss"],
            [Input(0.8, 0.5), "W/m-K", "thermal conductivity, k"],
            [Input(22, 18), "°C", "inside"],
            [Input(-5, 3), "°C", "outside"],
            [35, None, "wall area"],
            [250, "mm", "thickness"],
            ["=A4-A5", "°C", "across the wall"],
            ["=A3*A6*A8/(A7/1000)", "W", "heat flow"],
            ["=A9*24/1000", "kWh", "daily energy"],
            ['=IF(A4>20,"warm","cold")', None, "The room is"],
        ]
    },
    formats={"A6": '0.0" m²"'},
)

_FORMULAS = """
-a^2
2^a^2 | -2^2+a | a^-b | a*-b% | 50%*a | a-b-c | a/b/c | -(a+b)^2 | (a>b)*3+(a<=b) | ATAN2(a,b) | LOG(a) | LOG(a,b)
ROUND(a*b,1) | ROUND(-a*100,-1) | ROUNDUP(c,1) | ROUNDDOWN(c,1) | TRUNC(c) | INT(c) | MOD(c,a) | MROUND(a*7,0.5)
CEILING(a*7,5) | FLOOR(a*7,2) | _xlfn.CEILING.MATH(c,2) | SIGN(c)*POWER(a,1/3) | SIN(RADIANS(a)) | DEGREES(ATAN(a))
SUM(B1:B5) | AVERAGE(B1:B5) | MAX(B1:B5,0) | MIN(B1:B5) | COUNT(B1:B5)*a | STDEV(B1:B3) | MEDIAN(B1:B3)
PRODUCT(B1:B5) | LARGE(B1:B3,2) | SUMIF(B1:B3,">2") | COUNTIF(B1:B3,"<0") | SUMPRODUCT((B1:B3>2)*B1:B3) | a+B5
IF(a>b,IF(c>0,1,2),3) | IF(OR(a>3,NOT(b>2)),a,b) | IF(AND(a>0,c<0),a) | _xlfn.IFS(a>3,1,a>2,b,TRUE,c) | CHOOSE(k,a,b,c)
IFERROR(SQRT(c),0) | IFERROR(a/(k-2),-1) | _xlfn.SWITCH(k,1,a,2,b,c) | IF(a>b,"more","less") | IF(a>0,LN(a),"none")
VLOOKUP(a,T!A2:C5,2) | VLOOKUP(k,T!A1:C5,3,FALSE) | VLOOKUP(a,T!A2:C5,k,TRUE) | HLOOKUP(b,T!A7:D8,2) | MATCH(a,T!A2:A5)
INDEX(T!B2:C5,MATCH(a,T!A2:A5,1),k-1) | INDEX(T!A2:A5,MATCH(a,T!C2:C5,-1)) | LOOKUP(a,T!A2:A5,T!B2:B5) | INDEX(B1:B3,k)
LOOKUP(a,{0,3},{5,7}) | VLOOKUP(a,T!A2:D5,4) | INDEX(T!B2:B5,MATCH(MAX(B1:B3),B1:B3,0)) | FORECAST(a,B1:B3,T!E2:E4)
VLOOKUP(k,T!A2:C5,MATCH("z",T!A1:C1,0),0) | PMT(a%,12,1000) | NORMSDIST(c) | TINV(0.05,k) | FACT(k) | 'T'!F1*a
SQRTPI(a) | QUOTIENT(c*9,a) | COMBIN(5,k) | PERMUT(5,k) | _xlfn.COT(a) | TANH(c) | VAR(B1:B3)
SMALL(B1:B3,k) | EXP(c)
SLOPE(B1:B3,T!E2:E4) | INTERCEPT(B1:B3,T!E2:E4) | CORREL(B1:B3,T!E2:E4) | NORMDIST(a,b,2,TRUE) | NORMSINV(a/10)
MDETERM(T!A2:B3)*a
SUMPRODUCT(MMULT(MINVERSE(T!A2:B3*{1,2;3,5}),B1:B2)) | SUMPRODUCT(MMULT(TRANSPOSE(B1:B2),B2:B3))
EVEN(c) | SUMSQ(a,b) | FORECAST(a/2,OFFSET(T!B2,MATCH(a/2,T!A2:A5)-1,0,2),OFFSET(T!A2,MATCH(a/2,T!A2:A5)-1,0,2))
"""
FORMULAS = [each.strip() for line in _FORMULAS.strip().splitlines() for each in line.split(" | ")]


def random_formula(rng, depth=3):
    """Operators stand without brackets, so that their precedence decides. All values stay finite."""

    def operand():
        if not depth or rng.random() < 0.45:
            return rng.choice(["", "", "-"]) + rng.choice(["a", "b", "c", "k", "2", "0.5", "1000", "10", "30%"])
        one, other = random_formula(rng, depth - 1), random_formula(rng, 0)
        shapes = ["({})", "-({})", "ABS({})", "SQRT(ABS({}))", "ATAN({})", "ROUND({},2)", "ROUNDUP({},1)"]
        return rng.choice([*shapes, "MAX({},{})", "MIN({},{})", "IF(a>b,{},{})", "IF({}<{},a,c)"]).format(one, other)

    text = operand()
    for _ in range(rng.randint(1, 2)):
        text += rng.choice([f"+{operand()}", f"-{operand()}", f"*{operand()}", "/b", "/-a", "^2", "/1000"])
    return text


def of_formulas(formulas, units=(None,) * 4, rng=None):
    givens = zip("abc", (Input(2.37, 4.61), Input(3.19, 1.83), Input(-1.53, 2.71)), units, strict=False)
    results = ([f"y{n}", f"={text}", rng and rng.choice(units)] for n, text in enumerate(formulas))
    table = [["x", "y", "z", "word", None, 7], [1, 10, 9, "low", 1], [2, 20, 5, "low", 2], [3, 35, 4, "mid", 4]]
    return Workbook(
        {
            "S": [*map(list, givens), [None, "text"], [], ["k", Input(2, 3)], *results],
            "T": [*table, [4, 55, 1, "high"], [], [0, 1.5, 3, 6], [11, 12, 13, 14]],
        },
        names={"a": "S!$B$1", "b": "S!$B$2", "c_": "S!$B$3", "k": "S!$B$6"},
    )


def _with_legal_names(formula):
    """Excel keeps the name c for columns."""
    return re.sub(r"\bc\b", "c_", formula)


_rng = random.Random(15)
WORKBOOKS = {
    "rod": ROD,
    "shaft": SHAFT,
    "girder": BEAM,
    "stepped": STEPPED,
    "picked": PICKED,
    "rows": ROW_EACH,
    "columns": COLUMN_EACH,
    "cipher": CIPHER,
    "wall": WALL,
    "functions": of_formulas(map(_with_legal_names, FORMULAS)),
    "random": of_formulas(
        [_with_legal_names(random_formula(_rng)) for _ in range(80)], ("mm", "m", "mm", "mm^2"), _rng
    ),
    "faulty": Workbook(
        {
            "S": [
                ["F, kN", 12],
                ["A, mm2", 100],
                ["σ, MPa", "=B1/B2"],
                ["x", "=B1/(B2-100)"],
                ["y", "=B4+1"],
                ["z", "=BESSELJ(B1,1)"],
                ["u", "=B8+B1"],
                ["v", "=B7*2"],
                ["Report", '="F = "&B1'],
                ["w", "=B1+D9"],
                ["α, deg", 30],
                ["s", "=SIN(B11)"],
            ]
        }
    ),
}
