"""Files by group and surname, and their way back."""

import re
import zipfile

import pytest

from epura import EpuraError
from epura.course.exporting.file_names import FileNames
from epura.course.folder.workspace import open_workspace
from epura.tabular.writer import csv_bytes
from tests.classroom import ROD_TASK, Classroom, document, filled, flags, pdf_text, zipped

SIMULATED = [
    ("1", "Бойко Дмитро", "МТ-21"),
    ("2", "Коваль Олена", "МТ-21"),
    ("25103", "Коваль Олена", "МТ-21"),
    ("4", "КОВАЛЬ ОЛЕНА", "мт-21"),
    ("5", "Ткач Іван", ""),
    ("6", "Ткач Іван Петрович", "МТ/21"),
    ("7", 'O\'Neil "Jo" <a|b>: ?*\\.', "CON"),
    ("8", "Довжелезне " * 15, "Група " * 15),
    ("9", "Довжелезне " * 15 + "Інше", "1"),
    ("10", ".Сам", "ПМ-25103"),
    ("11", "nul.x", "../.."),
]


@pytest.fixture(scope="module")
def awkward(tmp_path_factory):
    roster = csv_bytes([("id", "name", "group"), *SIMULATED])
    room = Classroom.create(tmp_path_factory.mktemp("by-name") / "course", roster=roster, language="uk")
    room.edit("assignments/hw1.toml", "Homework", "РГР 1")
    room.issue(pdf=True)
    return room


def unpacked(room, kind="sheets-by-name", **options):
    output = room.course.export("hw1", format=kind, output=room.folder.parent / "out.zip", **options).output
    with zipfile.ZipFile(output) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_files_are_named_by_group_and_student(awkward):
    files = unpacked(awkward)
    assert [name.removesuffix(document(" - РГР 1")) for name in files if name.endswith(document(""))][:7] == [
        "МТ-21/Бойко Дмитро",
        "МТ-21/Коваль Олена (2)",
        "МТ-21/Коваль Олена (25103)",
        "МТ-21/КОВАЛЬ ОЛЕНА (4)",
        "Без групи/Ткач Іван",
        "Група МТ-21/Ткач Іван Петрович",
        "Група CON/O'Neil 'Jo' (a-b) -",
    ]
    sheet = awkward.out / document("students/2/problems")
    assert files[document("МТ-21/Коваль Олена (2) - РГР 1")] == sheet.read_bytes()
    assert files["МТ-21/Коваль Олена (2) - РГР 1.xlsx"] == (awkward.out / "students/2/answers.xlsx").read_bytes()
    assert len({name.partition("/")[2].casefold() for name in files}) == 2 * len(SIMULATED)
    for name in files:
        assert len(name) <= 170
        folder, file = name.split("/")
        for part in folder, file:
            assert len(part.encode()) <= 255
            assert not re.search(r'[<>:"\\|?*]|^[. ]|[. ]$|^(con|nul)(\.|$)', part, re.IGNORECASE)


def test_one_group_has_the_names_that_it_has_in_the_whole(awkward):
    whole = list(unpacked(awkward))
    assert list(unpacked(awkward, group="мт-21")) == whole[:8]
    assert list(unpacked(awkward, group="")) == whole[8:10]
    assert list(unpacked(awkward, "sheets-zip", group="CON")) == [document("7/problems"), "7/answers.xlsx"]
    with pytest.raises(EpuraError, match="no group 'МТ-22'"):
        unpacked(awkward, group="МТ-22")
    with pytest.raises(EpuraError, match="csv is for the whole class"):
        unpacked(awkward, "csv", group="МТ-21")


@pytest.mark.parametrize(
    "title", ["РГР 1", "25103", "Задача Бойко Дмитро", "hw_1_2_x", "a_2_attempt_2027-03-01-14-05-33", "Я" * 300, "???"]
)
@pytest.mark.parametrize("is_zipped", [True, False])
def test_each_workbook_comes_back_to_its_student(title, is_zipped, tmp_path):

    room = Classroom.create(tmp_path / "course", roster=csv_bytes([("id", "name", "group"), *SIMULATED]), language="uk")
    room.issue()
    with open_workspace(room.folder) as workspace:
        files = {f"{path}.xlsx": room.workbook(who) for who, path in FileNames(workspace).paths(title).items()}
    loose = {name.partition("/")[2]: content for name, content in files.items()}
    sent = {"back.zip": zipped(files)} if is_zipped else loose
    report = room.course.grade("hw1", [room.write(f"../in/{name}", content) for name, content in sent.items()])
    assert {result.id: result.score for result in report.students} == {who: 9 for who, _, _ in SIMULATED}
    assert "identity_mismatch" not in str(flags(report))


def test_feedback_by_command(awkward, tmp_path):
    name = "МТ-21/Коваль Олена (25103) - РГР 1.xlsx"
    back = awkward.write(f"../in/{name}", filled(unpacked(awkward)[name], awkward.key("25103")))
    awkward.course.grade("hw1", back)
    awkward.course.feedback("hw1")
    done = awkward.run("export", "hw1", "--format", "feedback-by-name", "--group", "МТ-21", "-o", tmp_path / "f.zip")
    assert done.returncode == 0
    with zipfile.ZipFile(tmp_path / "f.zip") as archive:
        assert archive.namelist() == ["МТ-21/Коваль Олена (25103) - РГР 1 (відгук).pdf"]
        assert "25103" in pdf_text(archive.extract(archive.namelist()[0], tmp_path))


def test_a_class_without_groups_has_no_folders(tmp_path):
    room = Classroom.create(tmp_path / "course", ROD_TASK, "id,name\ns1,Simulated One\n")
    room.issue(pdf=True)
    assert list(unpacked(room)) == [document("Simulated One - Homework"), "Simulated One - Homework.xlsx"]
    with pytest.raises(EpuraError, match="has no groups"):
        unpacked(room, group="G1")
