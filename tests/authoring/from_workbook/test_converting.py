"""Problems from workbooks. LibreOffice calculates each workbook twice: as it is imported, and with other inputs."""

import io
import re
import tomllib
import zipfile

import openpyxl
import pytest
import xlsxwriter
from click.testing import CliRunner

from epura.authoring.checking import check_task
from epura.authoring.toml_problem import load_toml_problem
from epura.cli import _epura
from epura.course.folder.starting import problem_from_workbook
from epura.errors import EpuraError
from epura.handout.tasks import Task
from epura.variants.space import VariantSpace
from tests.authoring.from_workbook.workbooks import FORMULAS, WORKBOOKS, Workbook
from tests.authoring.written import verdicts
from tests.classroom import libreoffice


class Case:
    def __init__(self, folder, name, content, other=None):
        imported = problem_from_workbook(folder, name, content, f"{name}.xlsx", "en")
        self.notes, self.text = "\n".join(imported.notes), imported.path.read_text(encoding="utf-8")
        self.problem, self.file, self.other = load_toml_problem(imported.path), tomllib.loads(self.text), other
        self.steps = {step["name"]: step for step in self.file["step"]}

    def cell(self, address):
        sheet, _, cell = address.rpartition("!")
        found = (self.other[sheet] if sheet else self.other.worksheets[0])[cell]
        return found.value * 100 if "%" in found.number_format else found.value

    def variants(self):
        return {each.name: each.givens for each in VariantSpace(self.problem, "en").sample(100)}


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    folder, paths = tmp_path_factory.mktemp("workbooks"), []
    for name, workbook in WORKBOOKS.items():
        for which in ("first", "other"):
            paths.append(folder / f"{name}-{which}.xlsx")
            paths[-1].write_bytes(workbook.content(which))
    saved = libreoffice("xlsx", paths, folder / "saved")
    return {
        name: Case(folder, name, first.read_bytes(), openpyxl.load_workbook(other, data_only=True))
        for name, first, other in zip(WORKBOOKS, saved[::2], saved[1::2], strict=True)
    }


@pytest.mark.parametrize("name", [name for name in WORKBOOKS if name != "faulty"])
def test_other_inputs_give_what_libreoffice_gives(cases, name):
    case = cases[name]
    cells = re.findall(r'^"?(\w+)"? = \{.*\}  # ([^:\n]+)', case.text, re.MULTILINE)
    solution = case.problem.solution({given: case.cell(address) for given, address in cells})
    # The step of a cell comes after those of its parts.
    steps = dict(re.findall(r'\[\[step\]\]  # (.+)\n(?:heading.*\n)?name = "(\w+)"', case.text))
    assert steps
    for address, step in steps.items():
        found, wanted = solution.quantities[step].shown, case.cell(address)
        if isinstance(found, str):
            assert found == ({True: "yes", False: "no"}[wanted] if isinstance(wanted, bool) else str(wanted)), address
        else:
            assert found == pytest.approx(float(wanted), rel=1e-9, abs=1e-12), address


@pytest.mark.parametrize("name", WORKBOOKS)
def test_check_finds_no_fault(cases, name):
    assert check_task(Task(cases[name].problem)).faults == []


def test_every_listed_function_is_carried_over(cases):
    assert "Not carried" not in cases["functions"].notes
    assert f"for {len(FORMULAS)} formulas" in cases["functions"].notes
    assert len(cases["random"].steps) > 70


@pytest.mark.parametrize(
    ("name", "step", "formula", "unit"),
    [
        ("rod", "sigma", "F / A", "MPa"),
        ("rod", "Delta_l", "sigma * l / E", "mm"),
        ("rod", "d_min", "ceil(sqrt(4 * F / (pi * sigma_adm)) / 2[mm]) * 2[mm]", "mm"),
        ("rod", "недовантаження", "(sigma_adm - sigma) / sigma_adm", "percent"),
        ("shaft", "d", "(M_кр / (0.2 * tau_adm))^(1 / 3)", "mm"),
        ("shaft", "phi", "M_кр * L / (G * Jp)", "deg"),
        ("shaft", "Ft", "2 * M_кр / d * cos(alpha)", "kN"),
        ("girder", "W", "M_max / allowable", "cm^3"),
        ("stepped", "sigma_2", "N_2 / A_2", "MPa"),
        ("stepped", "V", "l_1 * A_1 + l_2 * A_2 + l_3 * A_3", "m^3"),
        ("columns", "U", "m * v^2 / 2", "J"),
    ],
)
def test_factors_of_conversion_leave_a_formula_in_si(cases, name, step, formula, unit):
    found = cases[name].steps[step]
    assert (found["formula"], found["unit"], found.get("empirical")) == (formula, unit, None)


def test_a_formula_with_units_hidden_in_its_numbers_is_empirical(cases):
    steps = cases["shaft"].steps
    assert (steps["T"]["formula"], steps["T"]["empirical"]) == ("9550 * P / n", True)
    assert steps["D"]["formula"] == "ceil(d + 5)"
    assert cases["shaft"].file["given"]["P"]["above"] == 0


def test_words_come_from_the_cells(cases):
    rod, girder = cases["rod"], cases["girder"]
    assert rod.file["title"] == "Розрахунок стержня на розтяг"
    assert rod.file["given"]["d"] == {"unit": "mm", "value": 20, "label": "Діаметр"}
    assert rod.steps["A"]["ask"] == "Площа перерізу"
    assert [each["name"] for each in rod.steps["перевірка"]["option"]] == [
        "міцність забезпечена",
        "міцність не забезпечена",
    ]
    assert girder.file["given"]["span"] == {"unit": "m", "value": 4, "label": "Span", "symbol": "L"}
    assert "Every student would now get the same numbers" in rod.notes


@pytest.mark.parametrize("name", ["rod", "shaft", "stepped"])
def test_the_suggestions_make_a_problem_that_varies(cases, name, tmp_path):
    text = re.sub(r"value = [^,}\n]+(.*\})  # [^:\n]+: (.*)", r"\2\1", cases[name].text)
    report = check_task(Task(load_toml_problem(tmp_path / "varied.toml", text=text)), most=40)
    assert report.faults == []
    assert report.distinguishable > 20


def test_a_cell_that_picks_a_row_makes_a_table_of_variants(cases):
    variants = cases["picked"].variants()
    assert list(variants) == ["1", "2", "3", "4"]
    assert variants["4"] == {"F": 64, "a": 2.5, "матеріал": "сталь"}


def test_a_row_or_a_column_for_each_variant_makes_one_problem(cases):
    rows, columns = cases["rows"], cases["columns"]
    assert list(rows.steps) == ["A", "sigma", "n"]
    assert {name: (each["F"], each["d"]) for name, each in rows.variants().items()} == {
        "1": (22, 16),
        "2": (25, 17),
        "3": (28, 18),
        "5": (34, 20),
        "6": (37, 21),
    }
    assert "E7: it is empty or unlike the other variants' cells" in rows.notes
    assert columns.variants()["3"] == {"m": 5, "v": 18}


def test_cells_for_a_ciphers_digits_make_a_cipher_table(cases):
    assert cases["cipher"].file["variants"]["cipher"] == [["a"], ["q"]]
    assert cases["cipher"].variants()["73"] == {"a": 8, "q": 16}


def test_values_may_stand_before_their_units_and_labels(cases):
    wall = cases["wall"]
    assert wall.file["title"] == "Heat loss"
    assert [each["unit"] for each in wall.file["given"].values()] == ["W/(m*K)", "degC", "degC", "m^2", "mm"]
    assert [each.get("unit") for each in wall.steps.values()] == ["delta_degC", "W", "kW*h", None]


def test_an_answer_in_another_unit_is_right(cases):
    """9550 * 30 / 500 is 573 N·m, and 40 kN on a rod of 20 mm give 127.3 MPa."""
    assert verdicts(cases["shaft"].problem, {"T": "0.573 kN*m"}) == ["correct"]
    assert verdicts(cases["rod"].problem, {"sigma": "12.73 kN/cm^2"}) == ["correct"]
    assert verdicts(cases["rod"].problem, {"sigma": "127.3 kPa"}) != ["correct"]


@pytest.mark.parametrize(
    "note",
    [
        "B4: it shows the error #DIV/0!",
        "B5: it depends on B4",
        "B6: Epura has nothing like the function BESSELJ",
        "B7, B8: it is part of a circular reference",
        "B9: it only puts a text together",
        "B3: by the units of its cells, its value would be 1000 times",
        "B10: it uses the empty cell D9",
        "B12: it takes an angle in degrees as if it were in radians",
    ],
)
def test_each_doubtful_cell_is_named(cases, note):
    assert note in cases["faulty"].notes


def test_a_doubtful_formula_keeps_the_workbooks_value(cases):
    solution = cases["faulty"].problem.solution({})
    assert solution.quantities["sigma"].shown == pytest.approx(0.12)
    assert solution.quantities["s"].shown == pytest.approx(cases["faulty"].cell("B12"))


def saved_by_hand(*rows, table=None):
    """A formula is a pair of its text and the value that the file is to have."""
    with xlsxwriter.Workbook(stream := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        if table:
            sheet.add_table(*table)
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                sheet.write(row, column, *((cell[0], None, cell[1]) if isinstance(cell, tuple) else [cell]))
    return stream.getvalue()


def edited(content, part, old, new):
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(stream := io.BytesIO(), "w") as target:
        assert old.encode() in source.read(part)
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old.encode(), new.encode()))
    return stream.getvalue()


def test_a_stale_value_is_not_carried_over(tmp_path):
    content = saved_by_hand(["a", 3], ["b", ("=B1*2", 6)], ["c", ("=B1*3", 10)], ["d", ("=B3+1", 11)])
    case = Case(tmp_path, "stale", content)
    assert list(case.steps) == ["b"]
    assert "B3: its formula gives 9, but the file has 10" in case.notes
    assert "B4: it depends on B3" in case.notes


@pytest.mark.parametrize(
    "content", [Workbook({"S": [["a", 3], ["b", "=B1*2"]]}).content(), None], ids=["none", "zeros"]
)
def test_a_file_without_saved_values_says_so(tmp_path, content):
    case = Case(tmp_path, "unsaved", content or saved_by_hand(["a", 3], ["b", "=B1*2"]))
    assert "nothing could be proved" in case.notes
    assert case.problem.solution({}).quantities["b"].shown == 6


def test_shared_formulas_named_tables_and_newer_lookups(tmp_path):
    content = saved_by_hand(
        ["a", 3, None, "Size", "Mass"],
        ["b", ("=B1*2", 6), None, 5, 50],
        ["c", ("=B2*2", 12), None, 10, 70],
        ["m", ("=_xlfn.XLOOKUP(B2,Sizes[Size],Sizes[Mass],,1)", 70), None, 20, 90],
        ["n", ("=VLOOKUP(B3,Sizes,2)", 70)],
        ["s", ('=_xlfn.MINIFS(D2:D4,D2:D4,">="&B3)', 20)],
        ["t", ("=INDEX(E2:E4,MATCH(TRUE,INDEX(D2:D4>=B1,0),0))", 50)],
        table=("D1:E4", {"name": "Sizes", "columns": [{"header": "Size"}, {"header": "Mass"}]}),
    )
    part = "xl/worksheets/sheet1.xml"
    content = edited(content, part, "<f>B1*2</f>", '<f t="shared" ref="B2:B3" si="0">B1*2</f>')
    content = edited(content, part, "<f>B2*2</f>", '<f t="shared" si="0"/>')
    found = Case(tmp_path, "newer", content).problem.solution({"a": 2}).quantities
    assert [found[name].shown for name in "bcmnst"] == [4, 8, 50, 50, 10, 50]


@pytest.mark.parametrize("language", ["en", "uk"])
def test_a_table_of_variants_is_read_back_in_any_language(tmp_path, language):
    rows = ([f"{n}а", 1.125 * n, 0.035, f"=B{n + 1}/C{n + 1}"] for n in (1, 2, 3))
    content = saved_by_hand(["Варіант", "D", "d", "k"], *rows)
    problem = load_toml_problem(problem_from_workbook(tmp_path, "ratio", content, "r.xlsx", language).path)
    assert VariantSpace(problem, language).named("3а").givens == {"D": 3.375, "d": 0.035}


def test_random_inputs_become_ranges(tmp_path):
    case = Case(tmp_path, "drawn", saved_by_hand(["F, kN", ("=RANDBETWEEN(2,9)*10", 40)], ["R, kN", ("=B1/2", 20)]))
    assert case.file["given"]["F"] == {"unit": "kN", "range": [20, 90], "step": 10}


def test_a_case_that_gives_words_in_place_of_a_number_is_never_dealt(tmp_path):
    rows = ["x", ("=RANDBETWEEN(-2,2)", 1)], ["y", ('=IF(B1>0,SQRT(B1),"no root")', 1)]
    assert sorted(each["x"] for each in Case(tmp_path, "roots", saved_by_hand(*rows)).variants().values()) == [1, 2]


def test_a_cells_text_stays_text(tmp_path):
    label = 'Cost in $ "net" \\input{course.toml} $x'
    case = Case(tmp_path, "texts", saved_by_hand([label, 3], [label, ('=IF(B1>1,"a|""b\\","it\'s")', 'a|"b\\')]))
    assert check_task(Task(case.problem)).faults == []
    assert next(iter(case.file["given"].values()))["label"] == 'Cost in \\$ "net" /input{course.toml} \\$x'


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "The file is empty"),
        (b"a;b\n1;=A2", "only from an xlsx or xlsm"),
        (saved_by_hand(["a", 3])[:900], "damaged"),
        (saved_by_hand(["a", 3]), "It has no formulas"),
        (saved_by_hand(["a", 3], ["b", "=INDIRECT(A1)"]), "None of its formulas can become a step"),
        (saved_by_hand([1], ["=" + "(" * 500 + "A1" + ")" * 500]), "its formula cannot be read"),
        (saved_by_hand([1], ["=" + "ROUNDUP(" * 30 + "A1" + ",1)" * 30]), "too long"),
        (saved_by_hand([1], ["=SUMPRODUCT(B1:XFD1048576)"]), "a range of more than 2,500"),
        (saved_by_hand([1], ["=[1]Sheet1!A1*2"]), "is not a fixed cell or range of this workbook"),
        (saved_by_hand([1], *([f"=A{n}*A$1"] for n in range(1, 1000))), "more than 900 givens and steps"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_used_is_refused_and_nothing_is_written(tmp_path, content, cause):
    with pytest.raises(EpuraError, match=f"^book.xlsx: .*{cause}"):
        problem_from_workbook(tmp_path, "refused", content, "book.xlsx", "en")
    assert not list(tmp_path.iterdir())


def test_the_command_writes_a_problem_that_typesets(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "rod.xlsm").write_bytes(WORKBOOKS["rod"].content())
    made = CliRunner().invoke(_epura, ["new", "my-rod", "--from", "rod.xlsm", "--language", "uk"])
    assert made.exit_code == 0, made.output
    assert "За наведеними даними" in (tmp_path / "problems/my-rod.toml").read_text(encoding="utf-8")
    checked = CliRunner().invoke(_epura, ["check", "my-rod"])
    assert checked.exit_code == 0, checked.output
    assert "already a problem" in CliRunner().invoke(_epura, ["new", "my-rod", "--from", "rod.xlsm"]).output
