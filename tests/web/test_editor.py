import io
import tomllib

import openpyxl
import pytest
from jinja2 import FileSystemBytecodeCache
from PIL import Image
from playwright.sync_api import expect

import epura
from epura.course.drafting.pictures import values_in_names
from tests.classroom import ROD, ROD_TASK
from tests.web.author import Author, scheme_picture, variant_table
from tests.web.visitor import Visitor


@pytest.fixture
def visitor(room, monkeypatch, tmp_path_factory):
    """On a computer without TeX. The tests share the compiled templates."""
    monkeypatch.setenv("PATH", "")
    visitor = Visitor(room)
    visitor.client.application.jinja_env.bytecode_cache = FileSystemBytecodeCache(tmp_path_factory.getbasetemp())
    return visitor


@pytest.fixture
def author(visitor):
    return Author(visitor, "rod")


def saved(room, name="rod"):
    return (room.folder / "problems" / f"{name}.toml").read_text("utf-8")


def test_a_lecturer_brings_ten_schemes_and_a_table(room, serve, page):
    def control(does, *place):
        at = ", ".join(f'"{part}"' if isinstance(part, str) else str(part) for part in place)
        return page.locator(f"[data-does={does}][data-at='[{at}]']")

    def upload(name, content):
        return {"name": name, "mimeType": "application/octet-stream", "buffer": content}

    page.goto(serve(room.folder))
    page.get_by_role("link", name="Your problems").click()
    page.get_by_label("File name").fill("girder")
    page.get_by_role("button", name="Begin").click()
    control("type", "title").fill("A girder")
    control("pictures", "picture").set_input_files(
        [upload(f"Fig 2.{n:02}.png", scheme_picture(n)) for n in range(1, 11)]
    )
    expect(page.locator(".shots img")).to_have_count(10)
    control("table", "variants", "table").set_input_files(upload("Варіанти.xlsx", variant_table()))
    page.get_by_role("button", name="Make givens of the remaining columns").click()
    control("type", "statement").fill("Find the reaction under ")
    page.locator(".inserts").get_by_role("button", name="F", exact=True).click()

    # Typing goes on while the new name is on its way.
    control("rename", "step", 0).fill("R")
    page.keyboard.press("Tab")
    page.keyboard.type("F * (L - a) / l")
    control("type", "step", 0, "unit").fill("kN")
    control("type", "step", 0, "ask").fill("Left reaction")
    page.keyboard.press("Tab")
    expect(page.locator("#body:not([aria-busy]) .step .said.fault")).to_contain_text("Did you mean 'l'?")
    page.reload()
    expect(page.locator(".is-formula[data-tone=fault] input")).to_have_value("F * (L - a) / l")

    control("type", "step", 0, "formula").fill("F * (l - a) / l")
    page.locator("#variant").select_option("8")
    expect(page.locator(".step output")).to_have_text("R = 72 kN")
    expect(page.locator("#paper:not(.stale) img")).to_have_count(1)
    control("remove", "step", 0).click()
    expect(page.locator(".step")).to_have_count(0)
    page.get_by_role("button", name="Undo").click()
    expect(page.locator(".step")).to_have_count(1)
    assert not (room.folder / "problems" / "girder.toml").exists()
    page.get_by_role("button", name="Save", exact=True).click()
    page.get_by_role("link", name="Set it in a new assignment").click()
    expect(page.get_by_label("A girder")).to_be_checked()

    assert epura.solve("girder", 4, folder=room.folder).answers["R"].value == pytest.approx(40 * 5 / 6)
    file = tomllib.loads(saved(room, "girder"))
    assert file["statement"] == r"Find the reaction under \VAR{F}"
    assert file["given"]["q"] == {"unit": "кН/м", "when": "scheme in [9, 10]"}
    assert Image.open(room.folder / "problems" / file["picture"].replace(r"\VAR{scheme}", "7")).width == 107
    assert list((room.folder / "drafts").iterdir()) == []


def test_a_faulty_draft_is_kept_and_the_assignment_goes_on(room, author):
    assert "its file is left as it was" in author.type("step", 1, "formula", "F / B", then="save")
    assert saved(room) == ROD
    room.issue()
    assert list(Author(Visitor(room), "rod").findings) == [("step", 1, "formula")]
    author.visitor.post("/own/rod/discard")
    assert Author(author.visitor, "rod").facts["text"] == ROD


FAULTS = [
    (("step", 2, "formula"), "sigma *", None, "cannot be read"),
    (("step", 2, "formula"), "sigma * l", None, "dimension"),
    (("step", 2, "formula"), "", None, "Fill this in"),
    (("step", 2, "unit"), "furlongz", None, "not a unit"),
    (("step", 2, "ask"), r"Under \VAR{P}", None, "names nothing"),
    (("statement",), r"It is \VAR{sigma}", None, "names nothing"),
    (("statement",), r"$\input{../course.toml}$", None, "not a file in templates/"),
    (("given", "F", "range", 1), "many", None, "a number"),
    (("given", "F", "range", 1), "5", ("given", "F"), "upwards"),
    (("given", "l", "above"), "1.2", ("variants", "table"), "cell B2"),
    (("variants", "require"), "l > 2", ("variants", "require", 0), "dimension"),
    (("variants", "require"), "l < 0[m]", None, "allow no variant"),
    (("step", 2, "formula"), "sigma * l", None, "tick “Empirical"),
    (("step", 2, "also"), "2 * sigma * l / E", None, "its other right formulas"),
    (("step", 2, "within"), "F", None, "The tolerance must be a given"),
]


def test_a_fault_is_shown_at_its_box(author):
    for place, typed, found_at, words in FAULTS:
        author.send(("text", [], ROD), ("type", place, typed))
        assert list(author.findings) == [found_at or place], typed
        assert words in author.findings[found_at or place]


def test_a_file_that_is_not_toml_can_be_mended_as_text(room, visitor):
    room.write("problems/rod.toml", ROD.replace('"Rod in tension"', '"Rod'))
    author = Author(visitor, "rod")
    assert "line 2" in author.findings[()]
    author.send(("text", [], ROD.replace("\n", "\r\n")), then="save")
    assert saved(room) == ROD


@pytest.mark.parametrize("is_begun", [True, False])
def test_a_file_that_was_changed_meanwhile_is_only_replaced_on_request(room, author, is_begun):
    if is_begun:
        author.type("title", "Ti")
    room.write("problems/rod.toml", theirs := f"{ROD}# A colleague's note\n")
    assert "in the file</span> # A colleague's note" in author.type("title", "Tie", then="save")
    assert saved(room) == theirs
    author.send(then="overwrite")
    assert saved(room) == ROD.replace("Rod in tension", "Tie")
    assert (room.folder / "drafts" / "replaced" / "rod.toml").read_text() == theirs


def test_a_second_window_does_not_overwrite_the_draft(visitor, author):
    other = Author(visitor, "rod")
    author.type("title", "Tie")
    assert "another window" in other.type("statement", "Other")
    assert other.facts["text"] == ROD.replace("Rod in tension", "Tie")


EFFECTS = [
    (("type", ["title"], "Tie"), ["No right answer, tolerance or weight changes"]),
    (("type", ["given", "E", "value"], "210"), ["No right answer"]),
    (("type", ["step", 1, "formula"], "2 * F / A"), ["key of sigma changes (students: 3)", "key of dl changes"]),
    (("type", ["step", 2, "unit"], "cm"), ["key of dl changes (students: 3)"]),
    (("type", ["step", 2, "tolerance"], "1%"), ["marking changes for dl"]),
    (("rename", ["step", 0], "S"), ["No longer asked: A", "Newly asked: S"]),
    (("rename", ["given", "F"], "P"), ["never got: P"]),
]


def test_saving_what_is_handed_out_first_says_what_becomes_of_the_marks(room, visitor):
    room.issue()
    author = Author(visitor, "rod")
    assert "which is handed out (students: 3)" in author.page
    for edit, effects in EFFECTS:
        told = author.send(("text", [], ROD), edit, then="save")
        assert [effect for effect in effects if effect not in told] == []
        assert told.count("<li>") == len(effects) + 1, edit
        assert saved(room) == ROD
    assert "again.</a>" in author.send(("text", [], ROD), ("type", ["step", 1, "formula"], "2 * F / A"), then="consent")
    assert saved(room) == ROD.replace('"F / A"', '"2 * F / A"')


def test_a_draft_that_an_assignment_cannot_use_is_not_saved(room, author):
    room.set_assignment(tasks=f'{ROD_TASK}ask = ["A", "sigma"]\n')
    assert "has no step 'A'" in author.send(("rename", ["step", 0], "S"), then="save")
    assert saved(room) == ROD


def test_a_new_table_is_matched_by_hand_and_leaves_the_old_one(room, author):
    table = {"rod.csv": b"Variant;Span, cm;Author;F\n1;150;Someone;12\n2;250;Someone;14\n"}
    author.send(("table", ["variants", "table"], ""), files=table)
    assert list(author.findings) == [("variants", "table")]
    author.send(("column", ["variants", "table", "Span, cm"], "l"), ("column", ["variants", "table", "Author"], "-"))
    assert epura.solve("rod", 2, folder=room.folder).given["l"].value == 1.5
    author.send(then="save")
    given = epura.solve("rod", 2, folder=room.folder).given
    assert (given["l"].value, given["F"].value) == (2.5, 14)


def test_pictures_of_mixed_kinds_can_be_swapped_and_leave_no_litter(room, author):
    files = {"d12.png": scheme_picture(12), "d16.JPG": scheme_picture(20, "JPEG")}
    author.send(("pictures", ["picture"], ""), ("pick", ["picture"], "d"), files=files)
    assert "no picture 20.png" in author.findings["picture",]
    author.send(("pictures", ["picture"], ""), files={"no 20.bmp": scheme_picture(16, "BMP")})
    author.send(("relabel", ["picture", "16"], "20"), then="save")
    widths = {path.name: Image.open(path).width for path in (room.folder / "problems" / "rod").glob("*/*")}
    assert widths == {"12.png": 112, "16.png": 116, "20.png": 120}
    assert len(list((room.folder / "problems" / "rod").iterdir())) == 1


@pytest.mark.parametrize(
    ("names", "values"),
    [
        (["Схема 1.png", "Схема 10.png"], ["1", "10"]),
        (["01_task3.png", "02_task3.png"], ["1", "2"]),
        (["рис 4а.png", "рис 4б.png"], ["а", "б"]),
    ],
)
def test_a_files_name_says_which_scheme_it_shows(names, values):
    assert values_in_names(names) == values


@pytest.mark.parametrize(("action", "place"), [("pictures", ("picture",)), ("table", ("variants", "table"))])
def test_a_file_of_the_wrong_kind_changes_nothing(room, author, action, place):
    author.send((action, place, ""), files={"broken.png": scheme_picture(1)[:50]})
    assert "broken.png" in author.findings[place]
    assert author.facts["text"] == ROD
    assert not (room.folder / "problems" / "rod").exists()


def test_the_guards_hold(room, visitor):
    (room.folder / "secret.png").write_bytes(scheme_picture(1))
    assert visitor.client.get("/own/picture?file=../secret.png").status_code == 400
    assert visitor.client.get("/own/..%5Ccourse/").status_code == 400
    assert visitor.client.post("/own/rod/", data={"text": "", "then": "save"}).status_code == 403
    assert "cannot be a file's name" in visitor.post("/own/", {"name": "../x", "blank": ""})["error"]
    assert "already a problem" in visitor.post("/own/", {"name": "Rod", "blank": ""})["error"]
    author = Author(visitor, "rod")
    assert "<b>x" in author.type("title", "'\"><b>x")
    assert "<b>x" not in author.page


def test_an_example_keeps_its_pictures_once_it_is_saved(room, visitor):
    visitor.post("/own/", {"name": "mine", "example": "beam-schemes"})
    Author(visitor, "mine").type("title", "Mine", then="save")
    assert tomllib.loads(saved(room, "mine"))["title"] == {
        "en": "Mine",
        "uk": "Добір двотавра",
        "ru": "Подбор двутавра",
    }
    assert len(list((room.folder / "problems" / "mine").iterdir())) == 4


def test_without_a_table_the_pictures_are_dealt_and_a_later_table_takes_over(author):
    author.send(("pictures", ["picture"], ""), files={f"{n}.png": scheme_picture(n) for n in (2, 10)})
    author.send(("pictures", ["picture"], ""), files={"3.png": scheme_picture(3)})
    assert tomllib.loads(author.facts["text"])["given"]["scheme"] == {"listed": False, "choices": [2, 3, 10]}
    author.send(("table", ["variants", "table"], ""), files={"t.csv": "Вариант;№ рисунка;l\n1;10;2\n".encode()})
    assert tomllib.loads(author.facts["text"])["given"]["scheme"] == {"listed": False, "column": "№ рисунка"}
    assert author.findings == {}


def test_options_and_a_mistake_are_added(room, author):
    author.send(("add", ["step"], ""), ("kind", ["step", 3], "option"), ("add", ["step", 0, "mistake"], ""))
    mistake, options = ("step", 0, "mistake", 0), [("step", 3, "option", n) for n in (0, 1)]
    assert set(author.findings) == {(*mistake, "formula"), *((*each, "say") for each in (mistake, *options))}
    typed = {(*mistake, "formula"): "d^2", (*mistake, "say"): "A square.", ("step", 3, "ask"): "Half the force"}
    typed |= {(*options[0], "formula"): "F / 2", (*options[1], "formula"): "F / 4", ("step", 3, "unit"): "kN"}
    author.send(*(("type", place, text) for place, text in typed.items()), then="save")
    solved = epura.solve("rod", given={"F": 20}, folder=room.folder).answers["y"]
    assert f"{solved.value}) 10 kN" in " ".join(solved.description.split())


def test_a_library_problem_is_reworded(room, visitor):
    visitor.post("/own/", {"reword": "", "based_on": "hollow-shaft"})
    author, stock = Author(visitor, "my-hollow-shaft"), epura.solve("hollow-shaft")
    question = next(iter(stock.answers))
    author.send(("type", ["statement"], "Our shaft."), ("type", ["step", question, "ask"], "Our question"), then="save")
    ours = epura.solve("my-hollow-shaft", folder=room.folder).answers[question]
    assert (ours.value, ours.description) == (stock.answers[question].value, "Our question")


def test_a_workbook_opens_in_the_form(room, visitor):
    sheet = (workbook := openpyxl.Workbook()).active
    for row in (["Force", "F", 12, "kN"], ["Arm", "a", 3, "m"], ["Moment", "M", "=C1*C2", "kN*m"]):
        sheet.append(row)
    workbook.save(content := io.BytesIO())
    visitor.post("/own/", {"files": (io.BytesIO(content.getvalue()), "My lever.xlsx")})
    assert "M = 36 kN·m" in Author(visitor, "my-lever").page
    assert "junk.xlsx" in visitor.post("/own/", {"files": (io.BytesIO(b"junk"), "junk.xlsx")})["error"]


def test_an_assignment_is_checked(room, visitor):
    room.write("problems/rod.toml", ROD.replace('"F / A"', '"F * A"'))
    visitor.post("/assignments/hw1/check")
    report = visitor.get("/assignments/hw1/check")
    assert "Step 'sigma': F * A has the dimension" in report
    assert "/own/rod/" in report


def test_a_column_of_answers_becomes_a_question_and_stays_off_the_sheet(room, visitor):
    visitor.post("/own/", {"name": "ready", "blank": ""})
    author, table = Author(visitor, "ready"), ["variants", "table"]
    rows = "Variant;F, kN;Reaction RA, kN;Mmax, kN*m\n1;10;4;6\n2;20;8;12\n"
    author.send(
        ("type", ["title"], "T"), ("type", ["statement"], "S"), ("table", table, ""), files={"t.csv": rows.encode()}
    )
    author.send(("column", [*table, "Reaction RA, kN"], "="), ("column", table, "+"))
    author.send(("column", [*table, "Mmax, kN*m"], "="), then="save")
    solved = epura.solve("ready", 2, folder=room.folder)
    assert {name: (each.value, each.unit) for name, each in solved.answers.items()} == {
        "RA": (8, "kN"),
        "Mmax": (12, "kN*m"),
    }
    assert set(solved.given) - {"variant"} == {"F"}
    author.type("step", 0, "unit", "m")
    assert "Reaction RA, kN cannot be read" in author.findings[("variants", "table")]


def test_only_a_problem_that_no_assignment_has_is_deleted(room, visitor):
    (room.folder / "problems" / "spare.toml").write_text(ROD, "utf-8")
    for name in ("rod", "spare"):
        visitor.client.post(f"/own/{name}/delete", data={"form_token": visitor.desk.form_token})
    assert [path.name for path in (room.folder / "problems").glob("*.toml")] == ["rod.toml"]
    assert (room.folder / "drafts" / "deleted" / "spare.toml").read_text("utf-8") == ROD


def test_a_tolerance_follows_its_givens_new_name(room, author):
    author.send(("type", ["step", 2, "within"], "d"), ("rename", ["given", "d"], "D"), then="save")
    assert tomllib.loads(saved(room))["step"][2]["within"] == "D"
