import ast
import re
import time
from functools import cache
from pathlib import Path

import pytest

import epura
from epura.errors import EpuraError
from epura.problem.text import LANGUAGES, Phrases
from epura.templates.notices import FIELD, PHRASES_FILE, translated
from tests.classroom import ROD_TASK, ROSTER, Classroom, zipped

PACKAGE = Path(epura.__file__).parent
PHRASES = Phrases(PHRASES_FILE).wordings
MODULES_LEFT_OUT = (
    # These have phrases of their own, or no messages.
    "library/",
    "mechanics/",
    "web/",
    "gradebook/records/schema.py",
    "generator/notation.py",
    "generator/thumbnail.py",
    "tabular/times.py",
    # Only the command line reaches these.
    "cli/",
    "course/demo.py",
    "generator/doctor.py",
    "course/handing_out/mail.py",
    "course/simulation.py",
)
TEXTS_LEFT_OUT = (
    # Only the command line shows these.
    "The mail server needs a password.",
    "could be several. Give the code instead",
    "§ for §",
    "is for one assignment. Name it",
    "lies among, the course's own files",
    "no times were found",
    "the time is unclear (write it as",
    "the student is unknown",
    "§ was not used: §",
    "There is already a problem",
    "never varies: it is always",
    # Only authors of Python problems see these.
    "it must define PROBLEM",
    "Correct the problem's code.",
    "there is no phrase",
)
NOT_MESSAGES = {
    *("ID number", "Email address", "Full name", "SIS User ID", "SIS Login ID", "sis user id", "Maximum grade"),
    *("Integration ID", "Root Account"),
    *("Points Possible", "§ Points Grade", "End-of-Line Indicator", "Student, Test", "Test Student"),
    *("Value error, ", "Input should", "it should", "epura § §", "Run '§' first"),
    *("module 'epura' has no attribute §", "Setting", "Standing", "file, reason, digest, part, received, submitted"),
}
CODE = re.compile(
    r"^(SELECT|INSERT|REPLACE|UPDATE|DELETE|PRAGMA|BEGIN|§ AND|import|lambda)\b|\\[A-Za-z]*[a-z]|\|| = \?|^\[\["
)
NUMBERS = ("count", "number", "row", "points")
AWKWARD = "Іваненко І. І.: it is not a single number and O'Neil or \\VAR{x} Marking"


def skeleton(text):
    """With § for each run of variable parts."""
    return re.sub("§+", "§", FIELD.sub("§", text))


def texts_in(node):
    if isinstance(node, ast.JoinedStr):
        yield skeleton("".join(part.value if isinstance(part, ast.Constant) else "§" for part in node.values))
        yield from (text for part in node.values if not isinstance(part, ast.Constant) for text in texts_in(part))
    elif isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    elif not (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)):
        yield from (text for child in ast.iter_child_nodes(node) for text in texts_in(child))


@cache
def source_texts():
    paths = {path.relative_to(PACKAGE).as_posix(): path for path in PACKAGE.rglob("*.py")}
    return {
        text: name
        for name, path in paths.items()
        if not name.startswith(MODULES_LEFT_OUT)
        for text in texts_in(ast.parse(path.read_text("utf-8")))
    }


def is_message(text):
    is_stage = re.fullmatch("[A-Z][a-z]+ing", text)
    has_words = " " in text and re.search(r"(?<![\w(])[A-Za-z][a-z]{2,}(?![\w(])", text)
    is_left_out = text in NOT_MESSAGES or any(part in text for part in TEXTS_LEFT_OUT)
    return bool(is_stage or has_words) and not (is_left_out or CODE.search(text))


def runs_of_words(text):
    return [run.strip() for run in re.split(r"[§.,:;'()]", text) if re.search("[a-z]{2}", run)]


def untranslated(texts):
    whole = sorted((skeleton(entry["en"]).strip("§") for entry in PHRASES.values()), key=len, reverse=True)
    joined = "\n".join(skeleton(entry["en"]) for key, entry in PHRASES.items() if key.startswith("joined_"))
    missing = []
    for text in texts:
        rest = text
        for wording in whole:
            rest = rest.replace(wording, "§")
        if any(run not in joined and run not in NOT_MESSAGES for run in runs_of_words(rest)):
            missing.append(text)
    return missing


def test_every_message_has_its_phrases():
    """If this fails, add or reword a phrase, or else list the text above as one that the page never shows."""
    messages = [text for text in source_texts() if is_message(text)]
    assert len(messages) > 250
    assert [f"{source_texts()[text]}: {text}" for text in untranslated(messages)] == []


@pytest.mark.parametrize("text", ["The file is blank. Get it again.", "The file is empty. Ask for §.", "Sorting"])
def test_a_new_or_reworded_message_is_found(text):
    assert is_message(text)
    assert untranslated([text]) == [text]


def test_every_phrase_is_still_said():
    source = "\n".join(source_texts())

    def is_made_of_pieces(run):
        cuts = [space.start() for space in re.finditer(" ", run)]
        return run in source or any(run[:cut] in source and run[cut + 1 :] in source for cut in cuts)

    def is_said(key, wording):
        if key.startswith("joined_"):
            return all(is_made_of_pieces(run) for run in runs_of_words(wording))
        return key.startswith("outside_") or wording.strip("§") in source

    assert [key for key, entry in PHRASES.items() if not is_said(key, skeleton(entry["en"]))] == []


def test_every_fragment_has_a_field_to_fill():
    fields = {name.rstrip("0123456789") for entry in PHRASES.values() for name in FIELD.findall(entry["en"])}
    assert {entry["fills"] for entry in PHRASES.values() if "fills" in entry} <= fields


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_phrase_is_recognised_and_keeps_the_users_text(language):
    not_the_users = {*NUMBERS, "folder", "dimension", *(entry.get("fills") for entry in PHRASES.values())}

    def filled(wording):
        return FIELD.sub(lambda field: "7" if field[1].rstrip("2") in not_the_users else field[1] + AWKWARD, wording)

    for key, entry in PHRASES.items():
        # Two paths with only "and" between them cannot be told apart if the first has that word in it.
        if "fills" not in entry and key != "same_problem_name":
            expected = entry.get("page", entry["en"]) if language == "en" else entry[language]
            assert translated(filled(entry["en"]), language) == filled(expected), key


def test_the_page_names_no_command_that_it_has_a_button_for():
    shown = {key: entry.get("page", entry["en"]) for key, entry in PHRASES.items()}
    commands = {key for key, text in shown.items() if re.search(r"epura \w|--\w|run the command", text)}
    assert commands == {"install", "keeps_variant", "keep_numbers"}


def test_the_tabs_and_buttons_that_are_named_exist():
    labels = [
        *Phrases(PACKAGE / "web" / "phrases.toml").wordings.values(),
        *Phrases(PACKAGE / "templates" / "phrases.toml").wordings.values(),
    ]
    for key, entry in PHRASES.items():
        for name in re.findall("“(.+?)”", entry.get("page", "")):
            fitting = [label for label in labels if label["en"] == name]
            assert any(all(f"«{label[to]}»" in entry[to] for to in ("uk", "ru")) for label in fitting), key


@pytest.mark.parametrize(
    "text",
    [
        "a: " * 1000,
        "a" * 1_000_000,
        "cell A1 and " * 300 + ":",
        "Answers to questions that are not on their sheet were not marked: " + ("'a' (cell A1), " * 4 + ". ") * 55,
        " ".join(FIELD.sub("7", entry["en"]) for entry in PHRASES.values() if entry["en"].startswith("\\"))[:2000],
    ],
    ids=range(5),
)
def test_any_text_is_quick(text):
    start = time.process_time()
    translated(text, "uk")
    assert time.process_time() - start < 0.5


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        ("Salt and pepper.csv: Unheard of. The file is empty.", "Salt and pepper.csv: Unheard of. Файл порожній."),
        (
            "cell D5 of sheet 'Q and A: 1' and cell D6: the question is answered more than once, differently",
            "клітинка D5 аркуша «Q and A: 1» і клітинка D6: на це питання дано кілька різних відповідей",
        ),
        (
            "2 wrong answer(s) fit the variant of Кіт І. І. (s1) or Tom or Tim (s2) or 4 more with that key: "
            "1.A = 1.5 (own key 2.5, theirs 1.5); 1.F = 3 (own key 1e+04, theirs 3).",
            "Неправильних відповідей, що підходять до чужого варіанта: 2. Той варіант має Кіт І. І. (s1) або "
            "Tom or Tim (s2) або ще 4 з таким самим еталоном: 1.A = 1.5 (свій еталон 2,5, чужий 1,5); "
            "1.F = 3 (свій еталон 1e+04, чужий 3).",
        ),
        (
            "The sheet of Кіт І. І. (s1) was not made. TeX says: Missing $ inserted, at 'a_b'.",
            "Аркуш із завданням — Кіт І. І. (s1): файл не створено. TeX повідомляє: Missing $ inserted, біля «a_b».",
        ),
    ],
)
def test_lists_and_nested_messages(message, expected):
    assert translated(message, "uk") == expected


@pytest.fixture
def room(tmp_path):
    return Classroom.create(tmp_path / "course")


def refusal(room, action, *arguments, **options):
    with pytest.raises(EpuraError) as caught:
        action(*arguments, **options)
    return str(caught.value).replace("\\", "/").replace(f"{room.folder.as_posix()}/", "")


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        (
            "roster.csv",
            ROSTER + "s1,Again,G1,\n",
            "roster.csv: Ідентифікатор «s1» трапляється двічі: клітинка A2 і клітинка A5. У кожного студента має бути "
            "власний.",
        ),
        (
            "roster.csv",
            ROSTER + ",Nameless,G1,\n",
            "roster.csv: У рядку 5 немає ідентифікатора (клітинка A5). Заповніть клітинку або видаліть рядок.",
        ),
        (
            "assignments/hw1.toml",
            'title = "Homework"\n' + ROD_TASK.replace("9", "0"),
            "assignments/hw1.toml: у задачі 1: points = 0 не підходить: значення має бути більшим за 0.",
        ),
        (
            "assignments/hw1.toml",
            'titel = "Homework"\n' + ROD_TASK,
            "assignments/hw1.toml: параметра «titel» не існує. Можливо, ви мали на увазі «title»?",
        ),
        (
            "assignments/hw1.toml",
            "tolerance = 0,03\n",
            "assignments/hw1.toml: Зайві символи після значення (рядок 1, позиція 14). Пишіть число з десятковою "
            "крапкою, наприклад 0.03.",
        ),
        (
            "problems/rod.csv",
            "variant,l [m]\n1,2 kg\n",
            "assignments/hw1.toml: у задачі 1: rod містить помилки:\nproblems/rod.csv: клітинка B2: l не вдається "
            "прочитати із запису «2 kg»: «kg» неможливо перевести в m. Введіть значення ще раз.\nНічого не видано.",
        ),
    ],
    ids=range(6),
)
def test_faults_in_the_courses_files(room, name, content, expected):
    room.write(name, content)
    assert translated(refusal(room, room.issue), "uk") == expected


def test_messages_of_marking(room):
    message = refusal(room, room.course.grade, "hw1", [])
    assert translated(message, "en") == (
        "Nothing has been issued for hw1. First generate or update the files on the “Hand out” tab."
    )
    room.issue()
    room.write("inbox/s1.xlsx", room.workbook("s1", {"1.A": "5 or 6"}))
    room.write("inbox/scan.pdf", b"%PDF-1.4")
    room.write("inbox/work.zip", zipped({"s2.xlsx": room.workbook("s3")}))
    report = room.course.grade("hw1", [room.folder / "inbox"])
    first, second = report.students
    assert translated(first.answers[0].remark, "ru").endswith(" листа «Answers»: это не одно число")
    assert translated(report.set_aside[0].reason, "ru") == "Это файл PDF. Нужна таблица: xlsx, xls, ods или csv."
    assert translated(second.flags[0].detail, "ru") == (
        "Файл «work.zip/s2.xlsx» пришёл от имени этого студента, но его владелец — Simulated Three (s3). Он "
        "засчитывается, только если других файлов нет, и проверяется по данным отправителя. Укажите, чей это файл, "
        "на вкладке «Разбор»."
    )
    message = refusal(room, room.course.override, "hw1", "s1", "1.A", 3.5, why="Oral")
    assert translated(message, "ru") == "1.A: баллы должны быть от 0 до 3, а не 3,5."
    message = refusal(room, room.course.interpret, "hw1", "s1", "1.A", "5-6")
    assert translated(message, "ru") == "«5-6» тоже не удаётся прочитать: это может быть и диапазон, и разность."
    message = refusal(room, room.course.export, "hw1", format="feedback-zip", output=room.out / "feedback.zip")
    assert translated(message, "ru") == (
        "Отзывы некоторых студентов отсутствуют, устарели или изменены вручную. Таких студентов: 2, например "
        "Simulated One (s1). Сначала нажмите «Создать отзывы» на вкладке «Итоги»."
    )
    message = refusal(room, room.course.export, "hw1", format="blackboard", output=room.out / "grades.csv")
    assert translated(message, "en") == (
        "This format needs the platform’s own ids. Download the Grade Center (Work Offline > Download) and choose it "
        "under “The platform’s own file”."
    )
