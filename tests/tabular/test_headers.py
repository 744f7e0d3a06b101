import pytest

from epura.tabular.headers import COLUMN_NAMES, named_columns
from epura.tabular.sheet import Sheet


def columns_of(*rows):
    return {column: found[0] for column, found in named_columns(Sheet("", rows), 0, list(COLUMN_NAMES)).items()}


@pytest.mark.parametrize(
    ("titles", "label"),
    [
        ("Ідентифікатор|Повна назва|Індивідуальний номер|Електронна пошта|Востаннє змінювалося (здача)", "Учасник501"),
        (
            "Идентификатор|Полное имя|Индивидуальный номер|Адрес электронной почты|Последнее изменение (ответ)",
            "Участник501",
        ),
        ("Identifier|Full name|ID number|Email address|Last modified (submission)", "Participant 501"),
    ],
)
def test_moodles_worksheet(titles, label):
    assert columns_of(titles.split("|"), [label]) == {"name": 1, "id": 2, "email": 3, "time": 4}
    assert columns_of(titles.split("|")[:2], [label]) == {"name": 1}
    assert columns_of(titles.split("|")[:2], ["240101"]) == {"id": 0, "name": 1}


@pytest.mark.parametrize(
    ("title", "column"),
    [
        ("Your name", "name"),
        ("What is your full name?", "name"),
        ("Ваше ім’я", "name"),
        ("Ваше прізвище та ім'я", "name"),
        ("Укажите ваши Ф.И.О. (полностью)", "name"),
        ("П.I.Б.", "name"),
        ("Прізвище, ім'я, по батькові здобувача вищої освіти", "name"),
        ("Ваш e-mail *", "email"),
        ("Ваша група", "group"),
        ("Номер групи", "group"),
        ("Номер студентського квитка", "id"),
        ("Your student ID", "id"),
        ("№", None),
        ("Номер", None),
        ("№ з/п", None),
        ("Код (спеціальності)", None),
        ("ПІБ викладача", None),
        ("Підпис студента", None),
    ],
)
def test_wordy_titles(title, column):
    assert columns_of([title]) == ({column: 0} if column else {})


def test_your_name_beside_a_surname_is_the_first_name():
    assert columns_of(["Ваше прізвище", "Ваше ім'я"]) == {"last_name": 0, "first_name": 1}
