import pytest

from epura.errors import EpuraError
from tests.classroom import PULLEY_TASK, ROD_TASK, ROSTER, filled, flags, pdf_text, scores


def givens(room, student=None, task="1"):
    rows = room.table("givens.csv")
    return sorted(tuple(row.values()) for row in rows if row["task"] == task and student in (None, row["student"]))


def test_nothing_but_the_explicit_option_changes_a_students_numbers(issued):
    before = givens(issued)
    header, *lines = ROSTER.splitlines()
    issued.write("roster.csv", "\n".join([header, "s0,Simulated Zero,,", *reversed(lines)]))
    issued.write("problems/rod.csv", "variant,l [m]\n1,7\n2,8\n")
    issued.edit("problems/rod.toml", "[10, 50]", "[60, 90]")
    issued.edit("course.toml", 'seed = "test"', 'seed = "other"')
    issued.set_assignment(tasks=ROD_TASK + PULLEY_TASK)
    issued.issue()
    assert [row for row in givens(issued) if row[0] != "s0"] == before
    assert {row[3] for row in givens(issued, "s0") if row[2] == "l"} <= {"7", "8"}
    assert len(issued.key("s1")) == 26
    assert issued.issue(reissue=["s2"]).newly_issued == 1
    assert [student for student in ("s1", "s2", "s3") if not set(givens(issued, student)) <= set(before)] == ["s2"]


def test_a_task_put_first_does_not_renumber_workbooks_already_out(issued):
    early = issued.write("inbox/s1.xlsx", issued.workbook("s1"))
    issued.set_assignment(tasks=PULLEY_TASK + ROD_TASK)
    assert "rod is task 1 on the sheets" in issued.issue().warnings[1]
    (result,) = issued.course.grade("hw1", early).students
    assert (result.score, result.max_score, result.flags) == (9, 32, [])


def test_a_workbook_is_marked_against_the_numbers_that_it_was_made_for(issued):
    early = issued.write("inbox/s1.xlsx", issued.workbook("s1"))
    issued.issue(reissue=True)
    report = issued.course.grade("hw1", early)
    assert (scores(report), flags(report)) == ({"s1": 9}, {"s1": ["earlier_numbers"]})
    report = issued.submit("s1", name="new.xlsx")
    assert (scores(report), flags(report)) == ({"s1": 9}, {})


def test_a_workbook_from_lost_records_is_not_marked_against_other_numbers(issued):
    early = issued.write("inbox/s1.xlsx", issued.workbook("s1"))
    (issued.folder / "records.sqlite").unlink()
    issued.course.restore("present")
    issued.edit("problems/rod.toml", "[10, 50]", "[60, 90]")
    issued.issue()
    report = issued.course.grade("hw1", early)
    assert report.students == []
    assert "records.sqlite does not have" in report.set_aside[0].reason


def test_a_roster_that_lost_its_zeros_is_the_same_class(room):
    room.write("roster.csv", "id,name\n00246,Simulated One\n")
    room.issue()
    room.write("roster.csv", "id,name\n246,Simulated One\n")
    assert room.issue().newly_issued == 0
    assert [path.name for path in (room.out / "students").iterdir()] == ["00246"]


def test_changing_a_givens_unit_does_not_change_its_issued_value(issued):
    before = issued.key("s1")
    issued.edit("problems/rod.toml", 'F = { unit = "kN"', 'F = { unit = "N"')
    issued.issue()
    assert issued.key("s1") == before


def test_answers_typed_into_the_handed_out_file_are_never_lost(issued):
    path = issued.out / "students" / "s1" / "answers.xlsx"
    typed = filled(path.read_bytes(), {"1.A": "113"})
    path.write_bytes(typed)
    assert "has answers in it" in issued.issue().warnings[0]
    assert path.read_bytes() == typed
    issued.issue(reissue=True)
    assert [kept.read_bytes() for kept in (issued.out / "instructor" / "kept").iterdir()] == [typed]


def test_only_what_changed_is_made_again_and_every_change_is_noticed(room):
    def written():
        before = {path: path.stat().st_mtime_ns for path in room.out.rglob("[!.]*.*")}
        room.issue(pdf=True, jobs=2)
        changed = (path for path in room.out.rglob("[!.]*.*") if before.get(path) != path.stat().st_mtime_ns)
        return {path.relative_to(room.out).as_posix() for path in changed}

    def files_of(student):
        own = {
            f"students/{student}/problems.pdf",
            f"students/{student}/answers.xlsx",
            f"instructor/solutions/{student}.pdf",
        }
        return own | {f"instructor/{name}" for name in ("print.pdf", "key.csv", "givens.csv")}

    everything = written()
    assert everything == files_of("s1") | files_of("s2") | files_of("s3")
    assert written() == set()
    room.edit("roster.csv", "s2,", "s4,Simulated Four,,\ns2,")
    assert written() == files_of("s4")
    printed = pdf_text(room.out / "instructor" / "print.pdf").split("\f")[:-1]
    assert printed == [pdf_text(room.out / "students" / s / "problems.pdf")[:-1] for s in ("s1", "s4", "s2", "s3")]
    assert [row["student"] for row in room.table("key.csv")[::3]] == ["s1", "s4", "s2", "s3"]
    room.edit("roster.csv", "Simulated Two", "Simulated Second")
    assert written() == files_of("s2")
    everything |= files_of("s4")
    room.write("templates/letterhead.tex", "Faculty")
    assert written() == everything
    room.edit("problems/rod.toml", "Elongation", "Stretch")
    assert written() == everything
    room.edit("course.toml", '"en"', '"ru"')
    assert written() == everything
    room.issue(reissue=["s1"])
    assert not any((room.out / path).exists() for path in files_of("s1") if path.endswith(".pdf"))


def test_an_assignment_can_bring_its_own_table_fix_givens_and_choose_questions(room):
    header = "Варіант;N1, Вт;N2;N3;N4;l1 [cm];l2;l3;l4;n;tau_adm;theta_adm"
    room.write("assignments/mine.csv", f"{header}\nA;20000;25;40;50;50;0,4;0,2;0,3;478;99;2\n".encode("cp1251"))
    custom = (
        'table = "mine.csv"\nset = { tau_adm = "5 kN/cm^2", layout = "0-1-2-3-4" }\nask = ["omega", "order", "d"]\n'
    )
    room.set_assignment(tasks=PULLEY_TASK + custom + "[task.step.d]\nweight = 21\n")
    room.issue()
    key = room.key("s1")
    assert (float(key.pop("1.omega")), key) == (pytest.approx(50.056, abs=1e-3), {"1.order": "2-3-0-4-1", "1.d": "55"})
    assert scores(room.submit("s1", {"1.d": "58"})) == {"s1": 2}


@pytest.mark.parametrize(
    ("settings", "task", "message"),
    [
        ("tolerence = 0.05", "", "no setting 'tolerence'. Did you mean 'tolerance'"),
        ("tolerance = 3", "", 'write 0.03 or "3%"'),
        ("tolerance = 0,03", "", "line 2.*decimal point"),
        ("due = 5", "", "write it as 2027-03-01"),
        ("excused = ['s9']", "", "in excused: There is no student 's9'"),
        ("", "pionts = 3", "in task 1: there is no setting 'pionts'. Did you mean 'points'"),
        ("", "ask = ['sigm']", "no step 'sigm'. Did you mean 'sigma'"),
        ("", "[task.step.a]\nweight = 2", "no step 'a'. Did you mean 'A'"),
        ("", "set = { f = 3 }", "no given 'f'. Did you mean 'F'"),
        ("", "set = { d = 0 }", "Step 'sigma' has no finite value"),
        ("", "table = 'none.csv'", "there is no table"),
        ("", "[[task]]\nproblem = 'pulley-shat'", "in task 2: .*Did you mean 'pulley-shaft'"),
    ],
)
def test_a_faulty_assignment_names_its_place_and_issues_nothing(room, settings, task, message):
    room.set_assignment(settings, ROD_TASK + task)
    with pytest.raises(EpuraError, match=f"(?s)hw1.toml: .*{message}"):
        room.issue()
    room.set_assignment()
    assert room.issue().newly_issued == 3
