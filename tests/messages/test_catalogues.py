"""If these fail after a message was added or reworded, run scripts/translations.py and fill in what it lists."""

import ast
import re
from copy import deepcopy
from pathlib import Path

import pytest

import epura
from epura.problem.text import LANGUAGES, Phrases
from scripts import translations

PACKAGE = Path(epura.__file__).parent
FILES = {path.parents[1].name: path for path in translations.catalogue_files()}
SHOWN_BY = re.compile(
    r"(Epura|UnreadableFile|Number|\w+Unit|WrongDimension)Error|Flag|Fault|show|.*(warnings|failures)\.append"
)


@pytest.fixture(scope="module")
def source():
    return translations.source_messages()


@pytest.mark.parametrize("language", sorted({*FILES, *LANGUAGES} - {"en"}))
def test_a_catalogue_is_complete_current_and_compiled(source, language):
    catalogue = translations.read(FILES[language])
    assert list(translations.faults(catalogue, source)) == []
    assert FILES[language].with_suffix(".mo").read_bytes() == translations.compiled(catalogue)


@pytest.mark.parametrize(
    ("english", "wording", "fault"),
    [
        ("The file is empty. Get it again.", "", "missing"),
        ("cell {cell}", "клітинка {клітинка}", "other fields"),
        ("cell {cell}", "клітинка {cell", "other fields"),
        (("{count} student", "{count} students"), ("{count} студент", "{count} студенти"), "other fields or forms"),
        ("Nobody says this.", "Цього ніхто не каже.", "stale"),
    ],
)
def test_a_faulty_translation_is_found(source, english, wording, fault):
    catalogue = deepcopy(translations.read(FILES["uk"]))
    catalogue.delete(english)
    catalogue.add(english, wording)
    (found,) = translations.faults(catalogue, source)
    assert found.startswith(fault)


@pytest.mark.parametrize(("language", "foreign"), [("uk", "[ыэъё]"), ("ru", "[іїєґ]")])
def test_no_letters_of_the_other_language(language, foreign):
    assert [each.id for each in translations.read(FILES[language]) if re.search(foreign, str(each.string))] == []


def test_plurals_are_real(source):
    assert [each.id for each in source if "(s)" in str(each.id)] == []


def bare_sentences(code):
    """English that is raised or reported without being a message, and so would never be translated."""
    calls = (node for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Call))
    arguments = (argument for call in calls if SHOWN_BY.fullmatch(ast.unparse(call.func)) for argument in call.args)
    return [
        ast.unparse(each)
        for each in arguments
        if isinstance(each, ast.JoinedStr | ast.BinOp | ast.Constant) and " " in ast.unparse(each)
    ]


def test_nothing_is_said_past_the_catalogues():
    assert len(bare_sentences('raise EpuraError(f"{path}: {error}")\nself.warnings.append("Too few.")')) == 2
    assert [text for path in PACKAGE.rglob("*.py") for text in bare_sentences(path.read_text("utf-8"))] == []


def test_the_tabs_and_buttons_that_are_named_exist(source):
    labels = [
        label
        for name in ("web", "web/editor", "templates")
        for label in Phrases(PACKAGE / name / "phrases.toml").wordings.values()
    ]
    catalogues = {language: translations.read(FILES[language]) for language in ("uk", "ru")}
    named = [(each.id, name) for each in source for name in re.findall("“(.+?)”", str(each.id))]
    assert len(named) > 10
    for text, name in named:
        fitting = [label for label in labels if label["en"] == name]
        assert any(
            all(f"«{label[to]}»" in str(catalogue.get(text).string) for to, catalogue in catalogues.items())
            for label in fitting
        ), text
