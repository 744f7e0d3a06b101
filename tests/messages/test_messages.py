import json
import os
import pickle

import openpyxl
import pytest

from epura.course.marking.dismissals import flag_subject
from epura.errors import EpuraError
from epura.grader.marks import Flag
from epura.messages import at, decoded, encoded, msg, plural, translated
from tests.classroom import ROD_TASK, ROSTER, run_epura, zipped


@pytest.mark.parametrize(
    ("count", "english", "ukrainian"),
    [
        (1, "1 student", "1 студент"),
        (3, "3 students", "3 студенти"),
        (11, "11 students", "11 студентів"),
        (21, "21 students", "21 студент"),
    ],
)
def test_plurals(count, english, ukrainian):
    message = plural("{count} student", "{count} students", count)
    assert (message, translated(message, "uk")) == (english, ukrainian)


def test_a_users_text_stays_as_it_is_through_the_records_and_other_processes():
    name = "The file is empty. Get it again. {x} %s"
    message = at(name, EpuraError(msg("cell {cell} of sheet '{sheet}'", cell="B2", sheet=name)))
    for copy in (message, decoded(encoded(message)), str(pickle.loads(pickle.dumps(EpuraError(message))))):
        assert copy == f"{name}: cell B2 of sheet '{name}'"
        assert translated(copy, "uk") == f"{name}: клітинка B2 аркуша «{name}»"
    assert translated(decoded("The file is empty. Get it again."), "uk") == "The file is empty. Get it again."


def test_a_flag_dismissed_before_it_was_reworded_stays_dismissed(issued):
    issued.set_assignment("max_attempts = 1")
    issued.submit("s1")
    (flag,) = issued.submit("s1", {"1.A": "1"}, "b.xlsx").students[0].flags
    assert flag.detail == "Only the first 1 attempt counts. Not counted: 'b.xlsx'."
    assert flag_subject(flag) == flag_subject(
        Flag(flag.kind, "Only the first 1 attempt(s) count. Not counted: 'b.xlsx'.")
    )


def in_locale(name):
    return {key: value for key, value in os.environ.items() if not key.startswith(("LANG", "LC_"))} | {"LANG": name}


def test_the_command_line_follows_the_locale_and_its_json_does_not(issued):
    empty, ukrainian = issued.write("empty.csv", ""), in_locale("uk_UA.UTF-8")
    assert "Відкладено: empty.csv: Файл порожній." in issued.run("grade", "hw1", empty, env=ukrainian).stdout
    (item,) = json.loads(issued.run("grade", "hw1", "--json", env=ukrainian).stdout)["set_aside"]
    assert item["reason"] == "The file is empty. Get it again."
    assert issued.run("status", "hw2", env=in_locale("ru_RU")).stderr.startswith("Ошибка: В папке")
    assert run_epura("grade", "--help", env=ukrainian).stdout.startswith("Використання: epura grade")
    assert "Прийняти роботи й перевірити їх." in run_epura("--help", env=ukrainian).stdout
    assert run_epura("--help", env=in_locale("de_DE.UTF-8")).stdout.startswith("Usage: epura")


def test_the_gradebooks_remarks_are_in_the_courses_language(issued):
    issued.submit("s1", {"1.A": "5 or 6"})
    issued.edit("course.toml", '"en"', '"uk"')
    book = openpyxl.load_workbook(issued.course.export("hw1", format="xlsx", output=issued.out / "g.xlsx").output)
    assert book.worksheets[1]["K2"].value == "клітинка D6 аркуша «Answers»: це не одне число"


def refusal(room, action, *arguments, **options):
    with pytest.raises(EpuraError) as caught:
        action(*arguments, **options)
    return str(caught.value)


def on_page(room, message, language):
    return translated(message, language, on_page=True).replace("\\", "/").replace(f"{room.folder.as_posix()}/", "")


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
            "assignments/hw1.toml: задача 1: points = 0 не підходить: значення має бути більшим за 0.",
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
    assert on_page(room, refusal(room, room.issue), "uk") == expected


def test_messages_of_marking(room):
    message = refusal(room, room.course.grade, "hw1", [])
    assert on_page(room, message, "en") == (
        "Nothing has been issued for hw1. First generate or update the files on the “Hand out” tab."
    )
    room.issue()
    room.write("inbox/s1.xlsx", room.workbook("s1", {"1.A": "5 or 6"}))
    room.write("inbox/scan.pdf", b"%PDF-1.4")
    room.write("inbox/work.zip", zipped({"s2.xlsx": room.workbook("s3")}))
    report = room.course.grade("hw1", [room.folder / "inbox"])
    first, second = report.students
    assert on_page(room, first.answers[0].remark, "ru").endswith(" листа «Answers»: это не одно число")
    assert on_page(room, report.set_aside[0].reason, "ru") == "Это файл PDF. Нужна таблица: xlsx, xls, ods или csv."
    assert on_page(room, second.flags[0].detail, "ru") == (
        "Файл «work.zip/s2.xlsx» пришёл от имени этого студента, но его владелец — Simulated Three (s3). Он "
        "засчитывается, только если других файлов нет, и проверяется по данным отправителя. Укажите, чей это файл, "
        "на вкладке «Разбор»."
    )
    message = refusal(room, room.course.override, "hw1", "s1", "1.A", 3.5, why="Oral")
    assert on_page(room, message, "ru") == "1.A: баллы должны быть от 0 до 3, а не 3,5."
    message = refusal(room, room.course.interpret, "hw1", "s1", "1.A", "5-6")
    assert on_page(room, message, "ru") == "«5-6» тоже не удаётся прочитать: это может быть и диапазон, и разность."
    message = refusal(room, room.course.export, "hw1", format="feedback-zip", output=room.out / "feedback.zip")
    assert on_page(room, message, "ru") == (
        "Файлы 2 студентов отсутствуют, устарели или изменены вручную. Среди них: Simulated One (s1). "
        "Сначала нажмите «Создать отзывы» на вкладке «Итоги»."
    )
    message = refusal(room, room.course.export, "hw1", format="blackboard", output=room.out / "grades.csv")
    assert on_page(room, message, "en") == (
        "This format needs the platform’s own ids. Download the Grade Center (Work Offline > Download) and choose it "
        "under “The platform’s own file”."
    )
