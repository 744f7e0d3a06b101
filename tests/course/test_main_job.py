"""From the dean's own list to the gradebook, with a Ukrainian Moodle in between. All the students are simulated."""

import openpyxl

from tests.classroom import PULLEY_TASK, Classroom, pdf_text, read_csv, saved, zipped

GROUPS = {
    "МТ-21": ["Бойко Дмитро Олегович", "Лук’янчук Мар’яна Іванівна", "Шевчук Олена Петрівна"],
    "МТ-22": ["Ґудзь Ігор Васильович", "Шевчук Олег Петрович"],
}
WORKSHEET = (
    "Ідентифікатор,Повна назва,Індивідуальний номер,Електронна пошта,Статус,Оцінка,Максимальна оцінка,"
    "Востаннє змінювалося (здача),Востаннє змінювалося (оцінка)\n"
    'Учасник501,Дмитро Бойко,,,Здано,,"100,00",понеділок 1 березня 2027 23:59 PM,-\n'
    "Учасник502,Мар'яна Лук'янчук,,,Здано,,\"100,00\",середа 3 березня 2027 14:05 PM,-\n"
    'Учасник503,Олена Шевчук,,,Немає спроб,,"100,00",-,-\n'
    'Учасник504,Ігор Ґудзь,,,Здано,,"100,00",вівторок 2 березня 2027 00:05 AM,-\n'
    'Учасник505,Олег Шевчук,,,Здано,,"100,00",неділя 28 лютого 2027 12:30 PM,-\n'
)


def deans_list(groups):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for group, names in groups.items():
        sheet = book.create_sheet(group)
        sheet.append([f"Список студентів групи {group}"])
        sheet.append([])
        sheet.append(["№ з/п", "Прізвище, ім’я, по батькові", "Форма навчання", "Примітка"])
        sheet.append([1, 2, 3, 4])
        for number, name in enumerate(names, 1):
            sheet.append([number, name, "денна" if number == 1 else None])
        sheet.merge_cells("A1:D1")
        sheet.merge_cells(f"C5:C{4 + len(names)}")
    return saved(book)


def gradebook(room):
    assert room.run("export", "hw1", "--output", room.folder / "grades.csv").returncode == 0
    return {row["name"]: (row["id"], row["group"], row["score"]) for row in read_csv(room.folder / "grades.csv")}


def test_the_main_job(tmp_path):
    room = Classroom.create(tmp_path / "course", language="uk")
    room.set_assignment("due = 2027-03-01\nlate_penalty_per_day = '10%'", PULLEY_TASK.replace("23", "46"))
    (room.folder / "roster.csv").unlink()
    room.write("roster.xlsx", deans_list(GROUPS))
    assert room.run("generate", "hw1").returncode == 0
    ids = {student.name: student.id for student in room.course.students()}
    for group, names in GROUPS.items():
        for name in names:
            sheet = pdf_text(room.out / "students" / ids[name] / "problems.pdf")
            assert name in sheet and group in sheet

    (boiko, lukianchuk, olena), (gudz, oleh) = GROUPS.values()
    download = {
        "Дмитро Бойко_501_assignsubmission_file/answers.xlsx": room.workbook(ids[boiko]),
        "Дмитро Бойко_501_assignsubmission_onlinetext/onlinetext.html": "<p>Надсилаю роботу</p>",
        "Мар'яна Лук'янчук_502_assignsubmission_file/РГР.xlsx": room.workbook(ids[lukianchuk]),
        "Ігор Ґудзь_504_assignsubmission_file/answers (1).xlsx": room.workbook(ids[gudz], {"1.phi": "7,77"}),
        "Олег Шевчук_505_assignsubmission_file/answers.xlsx": room.workbook(ids[oleh], {"1.phi": "", "1.tau1": ""}),
    }
    done = room.run(
        "grade",
        "hw1",
        room.write("ОМ-РГР 1-8841.zip", zipped(download)),
        "--times",
        room.write("Оцінки.csv", WORKSHEET),
    )
    assert (done.stderr, "4 marked, 1 missing, 0 files set aside" in done.stdout) == ("", True)
    # An answer is worth 2 of 46. Two days late leave 80% of 46, and one day 90% of 44.
    scores = {boiko: "46", lukianchuk: "36.8", olena: "", gudz: "39.6", oleh: "42"}
    expected = {name: (ids[name], group, scores[name]) for group, names in GROUPS.items() for name in names}
    assert gradebook(room) == expected

    newcomer = "Антонюк Софія Юріївна"
    room.write("roster.xlsx", deans_list({"МТ-22": [oleh, gudz], "МТ-21": [newcomer, olena, lukianchuk, boiko]}))
    assert "1 with new numbers" in room.run("generate", "hw1").stdout
    after = gradebook(room)
    assert (after.pop(newcomer)[1:], after) == (("МТ-21", ""), expected)
