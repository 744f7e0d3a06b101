import io
import zipfile

import openpyxl
import pytest

from epura.tabular.reader import read_sheets
from epura.tabular.sheet import Fault, UnreadableFileError
from tests.classroom import libreoffice, limited, saved, zipped

ROWS = [["id", "name"], ["00246", "Ґудзь Мар’яна"], ["7", "Іваненко, Олег"]]


def text_of(separator):
    return "".join(separator.join(f'"{cell}"' if separator in cell else cell for cell in row) + "\r\n" for row in ROWS)


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251"])
def test_encodings_and_separators(encoding, separator):
    assert read_sheets(text_of(separator).encode(encoding))[0].rows == ROWS


def test_a_western_code_page_and_a_declared_separator():
    rows = read_sheets("sep=;\nid;name\n1;José Müller, André\n".encode("cp1252"))[0].rows
    assert [row for row in rows if row] == [["id", "name"], ["1", "José Müller, André"]]


def workbook(cells):
    book = openpyxl.Workbook()
    for address, value in cells.items():
        book.active[address] = value
    return saved(book)


def test_formulas_errors_and_zeros_in_each_format(tmp_path):
    source = tmp_path / "cells.xlsx"
    source.write_bytes(workbook({"B2": "=1400/2", "B3": "=1/0", "B4": "00246", "B5": 246}))
    assert read_sheets(source.read_bytes())[0].cell(1, 1) == Fault(
        "=1400/2", "the cell holds a formula with no saved value"
    )
    for kind in ("xlsx", "xls", "ods"):
        (path,) = libreoffice(kind, [source], tmp_path / kind)
        sheet = read_sheets(path.read_bytes())[0]
        assert [sheet.cell(1, 1), sheet.text(3, 1), sheet.text(4, 1)] == [700, "00246", "246"], kind
        assert sheet.cell(2, 1).cause == "the cell holds a spreadsheet error", kind


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (b"", "empty"),
        (b"%PDF-1.7 ...", "a PDF"),
        (b"\xff\xd8\xff\xe0 ...", "photo"),
        (b"\0\0\0\x18ftypheic", "photo"),
        (zipped({"Index/Document.iwa": "x"}), "Numbers"),
        (zipped({"[Content_Types].xml": "x", "word/document.xml": "x"}), "another kind of document"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "encrypted"),
        (b"\xd0\xcf\x11\xe0" + bytes(2000), "damaged"),
        (workbook({"A1": 1})[:1500], "cut short"),
        (zipped({"[Content_Types].xml": "x", "xl/workbook.xml": "<"}), "damaged"),
        (bytes(range(256)) * 4, "not a table"),
        (b'id,name\n1,"Open\n2,B\n3,C\n', "quotation mark"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_table_gets_its_reason(content, reason):
    with pytest.raises(UnreadableFileError, match=reason):
        read_sheets(content)


def far_ods():
    spaces = 'xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0"'
    cell = '<table:table-cell table:number-columns-repeated="16000"><p>x</p></table:table-cell>'
    row = f'<table:table-row table:number-rows-repeated="1000000">{cell}</table:table-row>'
    mimetype = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": mimetype, "content.xml": f"<table:table {spaces}>{row}</table:table>"})


def swollen_workbook():
    content = io.BytesIO(workbook({"A1": 1}))
    with zipfile.ZipFile(content, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/media/padding.xml", bytes(101_000_000))
    return content.getvalue()


def test_oversized_files_are_set_aside_under_a_cap_on_memory_and_time(issued):
    oversized = {
        "stray.xlsx": (workbook({"A1": 1, "XFD1048576": 1}), "Ctrl+End"),
        "far.ods": (far_ods(), "Ctrl+End"),
        "swollen.xlsx": (swollen_workbook(), "unpacks to more"),
        "large.csv": (b"a" * 30_000_001, "larger than 30 MB"),
        "cells.csv": (b"," * 3_100_000 + b"\na,b\n", "more than 3,000,000 cells"),
        "nested.zip": (zipped({"a.zip": zipped({"b.zip": zipped({"c.csv": "x"})})}), "zip inside a zip inside"),
        "crowd.zip": (zipped({"a.zip": zipped({f"{n}.csv": "" for n in range(2501)})}), "too many files"),
    }
    for name, (content, _) in oversized.items():
        issued.write(f"inbox/{name}", content)
    issued.write("inbox/s1.xlsx", issued.workbook("s1"))
    done = issued.run("grade", "hw1", issued.folder / "inbox", preexec_fn=limited(DATA=700_000_000, CPU=30))
    assert done.returncode == 0, done.stderr
    for name, (_, reason) in oversized.items():
        assert any(name in line and reason in line for line in done.stdout.splitlines()), name
    assert "9.00 / 9" in done.stdout
