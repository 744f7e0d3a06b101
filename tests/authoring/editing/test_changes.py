import tomllib

import pytest

from epura.authoring.editing.changes import Changes
from epura.authoring.editing.notation import Notation
from epura.authoring.editing.outline import Outline
from epura.authoring.editing.toml_text import literal
from epura.authoring.examples import FOLDER
from epura.authoring.problem_file import GivenSection, StepSection
from epura.errors import EpuraError

UKRAINIAN = Notation("uk", "uk")
FILE = r"""# From the 2019 exam.
title = { en = "Rod", uk = "Стрижень" }
statement.en = 'It carries \VAR{m}\IF{m > 5[m]}{, a lot}.'
statement.uk = 'Він несе \VAR{m}.'

# The data
[given]
m = { unit = "kg", range = [10, 50], step = 2 }  # as in the book
# Measured
d   = {unit="mm", choices=[12, 16]}

# The area
[[step]]
name = "A"
formula = "pi * d^2 / 4"  # round
unit = "mm^2"

# The stress
[[step]]
name = "sigma"
formula = "m * 9.81[m/s^2] / A"
unit = "MPa"
"""


def changed(text, change, *arguments, notation=UKRAINIAN):
    getattr(changes := Changes(text, notation), change)(*arguments)
    return changes.text()


@pytest.mark.parametrize(
    ("change", "arguments", "old", "new"),
    [
        ("type_in", (("title",), "Брус"), '"Стрижень"', '"Брус"'),
        ("type_in", (("statement",), r"М'яч \VAR{m}"), r"'Він несе \VAR{m}.'", r"'''М'яч \VAR{m}'''"),
        ("type_in", (("given", "m", "range", 0), "7,5"), "[10, 50]", "[7.5, 50]"),
        ("type_in", (("step", 0, "formula"), "d^2"), '"pi * d^2 / 4"', '"d^2"'),
        ("type_in", (("step", 0, "formula"), ""), '"pi * d^2 / 4"', '""'),
        ("type_in", (("step", 0, "ask"), "Площа"), '"mm^2"\n', '"mm^2"\nask = "Площа"\n'),
        ("type_in", (("step", 1, "unit"), ""), 'unit = "MPa"\n', ""),
        ("put", (("picture",), "a.png"), "\n\n# The data", '\npicture = "a.png"\n\n# The data'),
        ("add", (("given",),), "16]}\n", '16]}\nx = { range = ["", ""], step = "" }\n'),
        ("add", (("step",),), '"MPa"\n', '"MPa"\n\n[[step]]\nname = "y"\nformula = ""\n'),
        ("put", (("variants", "table"), "t.csv"), "16]}\n", '16]}\n\n[variants]\ntable = "t.csv"\n'),
        ("choose_kind", (("given", "m"), "value"), "range = [10, 50], step = 2", 'value = ""'),
        ("remove", (("given", "d"),), 'd   = {unit="mm", choices=[12, 16]}\n\n', ""),
    ],
)
def test_a_change_touches_nothing_else(change, arguments, old, new):
    assert changed(FILE, change, *arguments) == FILE.replace(old, new)


def test_a_step_moves_with_its_comments():
    head, area, stress = FILE.rstrip().rsplit("\n\n", 2)
    assert changed(FILE, "move", ("step", 1), -1) == f"{head}\n\n{stress}\n\n{area}\n"


@pytest.mark.parametrize(
    "text", [FILE, "given = { m = { value = 1 }, d = { value = 2 } }\n", "[given.m]\nvalue = 1\n[given.d]\nvalue = 2"]
)
def test_givens_move_and_are_renamed_however_they_are_written(text):
    assert list(tomllib.loads(changed(text, "move", ("given", "m"), 1))["given"]) == ["d", "m"]
    assert list(tomllib.loads(changed(text, "rename", ("given", "m"), "маса"))["given"]) == ["маса", "d"]


def test_a_new_name_reaches_formulas_and_texts_but_not_units():
    expected = FILE.replace("{m", "{M").replace("\nm = ", "\nM = ").replace('"m * ', '"M * ')
    assert changed(FILE, "rename", ("given", "m"), "M") == expected


@pytest.mark.parametrize("name", ["d", "sigma", "2a", "pi", ""])
def test_a_taken_or_unusable_name_is_refused(name):
    with pytest.raises(EpuraError):
        changed(FILE, "rename", ("given", "m"), name)


def test_a_translation_keeps_the_plain_wording_as_the_courses():
    text = changed('title = "Балка"\n', "type_in", ("title",), "Beam", notation=Notation("uk", "en"))
    assert text == 'title = { uk = "Балка", en = "Beam" }\n'


@pytest.mark.parametrize(
    ("language", "way", "typed", "value"),
    [
        ("uk", "list", "1,5; 2", [1.5, 2]),
        ("uk", "list", "1,5 2,5", [1.5, 2.5]),
        ("uk", "list", "1 200; 1 400", ["1 200", "1 400"]),
        ("en", "list", "10,12,16", [10, 12, 16]),
        ("en", "list", "80, 100, 120", [80, 100, 120]),
        ("en", "list", "S235, S355", ["S235", "S355"]),
        ("uk", "value", "−2,5e3", -2500),
        ("uk", "value", "1,250", 1.25),
        ("en", "value", "1,250", "1,250"),
        ("en", "value", "2%", "2%"),
        ("en", "value", "{ absolute = 0.5 }", {"absolute": 0.5}),
        ("uk", "grid", "14\t81,7\n\n18а; 159", [[14, 81.7], ["18а", 159]]),
        ("en", "pairs", "A = x == 1\nB = y", {"A": "x == 1", "B": "y"}),
    ],
)
def test_what_is_typed_is_read_or_kept_as_text(language, way, typed, value):
    assert Notation(language, language).read(way, typed, None) == value


@pytest.mark.parametrize(
    "text", ["a\\b", "it's \\x", "''' \\", 'say "a"', "two\n\\lines\n", "\nfirst", "\x01\\", "\\'"]
)
def test_any_text_can_be_written(text):
    assert tomllib.loads(f"x = {literal(text)}") == {"x": text}


def boxes_of(outline):
    entries = [outline.wording(), outline.variants(), *outline.givens(), *outline.steps(), *outline.tables()]
    entries += [part for entry in entries for parts in entry.lists.values() for part in parts]
    boxes = [*outline.conventions(), *(box for entry in entries for box in (*entry.main, *entry.more))]
    return [half for box in boxes for half in box.halves or [box]]


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.toml")), ids=lambda path: path.stem)
def test_typing_again_what_each_box_shows_changes_nothing(path):
    changes = Changes(text := path.read_text("utf-8"), UKRAINIAN)
    boxes = [box for box in boxes_of(Outline(tomllib.loads(text), UKRAINIAN)) if box.way != "flag"]
    for box in boxes:
        changes.type_in(box.place, box.shown)
    assert sum(bool(box.shown) for box in boxes) > 10
    assert changes.text() == text


@pytest.mark.parametrize(
    ("section", "model", "with_own_controls"),
    [("given", GivenSection, set()), ("step", StepSection, {"name", "count", "option", "mistake", "picture"})],
)
def test_every_key_of_the_format_has_a_box(section, model, with_own_controls):
    changes, keys = Changes(FILE, UKRAINIAN), set()
    entries = getattr(Outline(changes.content, UKRAINIAN), f"{section}s")
    for kind in entries()[0].kinds:
        changes.choose_kind(entries()[0].place, kind)
        assert entries()[0].kind == kind
        keys |= {box.key for box in (*entries()[0].main, *entries()[0].more)}
    assert keys | with_own_controls == model.model_fields.keys()
