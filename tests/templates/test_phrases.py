import re
from pathlib import Path

import pytest

import epura
from epura.problem.text import LANGUAGES, Phrases

PACKAGE = Path(epura.__file__).parent
FILES = [*sorted(PACKAGE.rglob("phrases.toml")), PACKAGE / "problem" / "unit_names.toml"]


def faults_in(wordings):
    faults = []
    for key, texts in wordings.items():
        if sorted(texts) != sorted(LANGUAGES) or not all(texts.values()):
            faults.append(f"{key} lacks a language")
        elif len({frozenset(re.findall(r"\\VAR\{(\w+)\}", text)) for text in texts.values()}) > 1:
            faults.append(f"{key} has other fields in another language")
        elif re.search("[ыэъё]", texts["uk"]) or re.search("[іїєґ]", texts["ru"]) or re.search("[а-я]", texts["en"]):
            faults.append(f"{key} has letters of another language")
        elif texts["uk"] == texts["en"] and re.search(r"[a-z]{4}", re.sub(r"\$.*?\$|\\\w+\{.*?\}", "", texts["en"])):
            faults.append(f"{key} is not translated")
    return faults


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.parent.name)
def test_every_phrase_is_in_every_language(path):
    assert faults_in(Phrases(path).wordings) == []


@pytest.mark.parametrize(
    "texts",
    [
        {"en": "Shaft", "uk": "Вал"},
        {"en": r"Pulley \VAR{i}", "uk": "Шків", "ru": r"Шкив \VAR{i}"},
        {"en": "Pulleys", "uk": "Шкивы", "ru": "Шкивы"},
        {"en": "Shaft", "uk": "Shaft", "ru": "Вал"},
    ],
)
def test_a_faulty_phrase_is_found(texts):
    assert len(faults_in({"key": texts})) == 1


def test_every_key_that_the_code_names_exists():
    known = {key for path in FILES for key in Phrases(path).wordings}
    sources = [path for path in PACKAGE.rglob("*") if path.suffix in (".py", ".tex", ".html")]
    used = {key for path in sources for key in re.findall(r"""\bsay\(["'](\w+)["'][,)]""", path.read_text("utf-8"))}
    assert len(used) > 100
    assert used - known == set()
