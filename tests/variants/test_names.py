import pytest

from epura.variants.names import is_respelt


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("Бойко Дмитро Олегович", "Дмитро БОЙКО"),
        ("Бойко Дмитро Олегович", "Бойко Д. О."),
        ("Бойко Дмитро", "Бойко Дмирто"),
        ("Лук'янчук Мар’яна", "Лукянчук Марʼяна"),
        ("Ковальчук Ірина", "Ковальчук Ирина"),
        ("Семёнов Пётр", "Cеменов Петр"),
        ("Muller, Jose", "José Müller"),
        ("Ann Lee", "Anne Lee"),
        ("Петренко Олена", "Петренко-Шевчук Олена"),
    ],
)
def test_one_simulated_person(first, second):
    assert is_respelt(first, second) and is_respelt(second, first)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("Коваль Олена", "Коваль Олег"),
        ("Коваль Олена", "Коваль Олеся"),
        ("Петренко Олена", "Петрова Олена"),
        ("Іванов Олександр", "Іванова Олександра"),
        ("Бойко Дмитро Олегович", "Бойко Дмитро Іванович"),
        ("Бойко Дмитро", "Бойко"),
        ("Бойко Дмитро", "Б. Д."),
        ("Bob Ray", "Rob Roy"),
        ("Student 11", "Student 12"),
        ("A", "B"),
    ],
)
def test_two_simulated_people(first, second):
    assert not is_respelt(first, second) and not is_respelt(second, first)
