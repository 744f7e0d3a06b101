"""Reference tables as books print them. The figures are those of GOST 8239-89."""

import openpyxl
import pytest

from epura.errors import EpuraError
from epura.library.kit.profiles.i_beams import printed_table
from epura.variants.handbooks import read_handbook

LIKE = printed_table(["h", "b", "Wx"], 10, 60)
PROFILES = {"20": [200, 100, 184], "30": [300, 135, 472]}


def profiles(path):
    table = read_handbook(path, "i_beams", "I-beams", LIKE)
    return {label: row[1:] for label, row in zip(table.labels, table.rows, strict=True)}


@pytest.mark.parametrize(
    "text",
    [
        "Wx,b,h,number\n184,100,200,20\n472,135,300,30\n",
        "mass,№,h,b,Wx\n21,20,200,100,184\n36.5,30,300,135,472\n",
        "Profile,h,b,Wx\n,-,-,-\n20,200,100,184\n30,300,135,472\n",
        "Profile,Sizes,,Axis x\nNo,h,b,Wx\n20,200,100,184\n30,300,135,472\n",
        "No,h,b,Wx\n20,200,100,184\n30,300,135,472\n\nNote. Sizes are nominal.,,,\n",
    ],
    ids=["reversed", "number second", "row of dashes", "titles of groups", "footnote"],
)
def test_the_layout_does_not_change_the_profiles(tmp_path, text):
    (tmp_path / "book.csv").write_text(text, "utf-8")
    assert profiles(tmp_path / "book.csv") == PROFILES


def test_a_header_of_merged_cells(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Номер", "Розміри", None, "Wx, см3"], [None, "h", "b"], [20, 200, 100, 184], [30, 300, 135, 472]):
        book.active.append(row)
    for cells in ("A1:A2", "B1:C1", "D1:D2"):
        book.active.merge_cells(cells)
    book.save(tmp_path / "book.xlsx")
    assert profiles(tmp_path / "book.xlsx") == PROFILES


def test_profiles_are_never_named_by_a_size(tmp_path):
    (tmp_path / "book.csv").write_text("h,b,Wx\n200,100,184\n300,135,472\n")
    with pytest.raises(EpuraError, match="needs one column 'number'"):
        profiles(tmp_path / "book.csv")


def test_a_last_row_that_shares_a_merged_value_is_no_footnote(tmp_path):
    book = openpyxl.Workbook()
    for row in (["material", "E [GPa]"], ["steel", 200], ["cast steel"], ["Values are nominal."]):
        book.active.append(row)
    for cells in ("B2:B3", "A4:B4"):
        book.active.merge_cells(cells)
    book.save(tmp_path / "book.xlsx")
    assert read_handbook(tmp_path / "book.xlsx", "moduli", "Moduli").rows == [["steel", 200], ["cast steel", 200]]
