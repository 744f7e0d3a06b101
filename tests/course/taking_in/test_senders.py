"""A file speaks for its sender only, and never for its own time."""

import shutil
from datetime import datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.classroom import Classroom, flags, scores, zipped

WRONG = {"1.dl": "999"}
LATE = "due = 2027-03-01\nlate_penalty = 0.5"
ROUTES = {
    "moodle": "Simulated One_501_assignsubmission_file/{}",
    "flat moodle": "Simulated One_501_assignsubmission_file_{}",
    "canvas": "onesimulated_901_77_{}",
    "blackboard": "Home_work 1_s1_attempt_2027-03-05-14-05-33_{}",
    "brightspace": "31001-77001 - Simulated One - Mar 5, 2027 205 PM/{}",
    "own folder": "s1/{}",
    "own name": "Simulated One/hw/{}",
}
STRANGERS = {
    "moodle": "Odyn Symulovanyi_501_assignsubmission_file/{}",
    "canvas": "symulovanyiodyn_901_77_{}",
    "blackboard": "HW1_osymul_attempt_2027-03-05-14-05-33_{}",
    "brightspace": "31001-77001 - Odyn Symulovanyi - Mar 5, 2027 205 PM/{}",
}
FORGED_NAMES = [
    "answers.xlsx",
    "s2.xlsx",
    "Simulated Two.csv",
    "s3@example.edu.csv",
    "Simulated Two_502_assignsubmission_file_answers.xlsx",
    "twosimulated_902_78_answers.xlsx",
    "HW1_s2_attempt_2020-01-01-00-00-00_answers.xlsx",
    "31002-77001 - Simulated Two - Jan 1, 2020 100 AM - answers.xlsx",
]


def rows(room, *students, time="2020-01-01 10:00", value=None):
    lines = (
        f"{who},{question},{value or answer},{time}" for who in students for question, answer in room.key(who).items()
    )
    return "\n".join(["student,question,value,submitted", *lines])


def download(room, files, name="download.zip", **options):
    return room.course.grade("hw1", room.write(name, zipped(files)), **options)


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    """s2 has handed in through Moodle, and s3 has not."""
    room = Classroom.create(tmp_path_factory.mktemp("marked") / "course")
    room.set_assignment(LATE)
    room.issue()
    download(room, {"Simulated Two_502_assignsubmission_file/answers.xlsx": room.workbook("s2", WRONG)})
    form = "Timestamp,Email,1.A\n2020-01-01 10:00,s2@example.edu,1\n2020-01-01 10:00,s3@example.edu,1"
    contents = [room.workbook(who, changes) for who in ("s1", "s2", "s3") for changes in ({}, {"1.A": "1"})]
    contents += [rows(room, "s2"), rows(room, "s3", value="0"), rows(room, "s1", "s2", "s3", value="0"), form, b"%PDF"]
    return room, contents


files_of_one_student = st.lists(
    st.tuples(
        st.sampled_from(sorted(ROUTES.values())),
        st.sampled_from(FORGED_NAMES),
        st.integers(0, 10),
        st.sampled_from(["", *FORGED_NAMES]),
        st.sampled_from(["zip", "folder", "alone"]),
    ),
    min_size=1,
    max_size=4,
)


@settings(max_examples=60)
@given(files_of_one_student)
def test_nothing_that_one_student_sends_changes_a_classmates_result(marked, tmp_path_factory, sent):
    original, contents = marked
    room = Classroom(shutil.copytree(original.folder, tmp_path_factory.mktemp("copy") / "course"))
    before = room.course.status("hw1").results
    for number, (route, name, content, inner_name, given_as) in enumerate(sent):
        content = contents[content]
        if inner_name:
            name, content = f"{name}.zip", zipped({f"{inner_name}/{inner_name}": content})
        path = room.write(f"in/{number}/{route.format(name)}", content)
        if given_as == "zip":
            path = room.write(f"in/{number}.zip", zipped({route.format(name): content})).replace(
                room.folder / "in/all.zip"
            )
        elif given_as == "folder" or "/hw/" in route:
            path = (room.folder / "in" / str(number)).rename(room.folder / "in" / f"batch-{number}")
        room.course.grade("hw1", path)
    room.course.grade("hw1")
    after = room.course.status("hw1").results
    assert {who: result for who, result in after.items() if who != "s1"} == before
    assert "s1" not in after or after["s1"].submitted is None or after["s1"].submitted.year == 2027


@pytest.mark.parametrize("route", ROUTES.values(), ids=ROUTES)
def test_only_the_senders_rows_count_and_the_rest_are_flagged(issued, route):
    issued.submit("s2")
    table = rows(issued, "s1") + "\ns2,1.A,0,"
    report = download(issued, {route.format("mine.csv"): table})
    assert (scores(report), flags(report)) == ({"s1": 9, "s2": 9}, {"s1": ["identity_mismatch"]})


def test_a_students_own_time_is_ignored_also_once_the_file_is_assigned(issued):
    issued.set_assignment(LATE)
    report = issued.course.grade("hw1", issued.write("s1.csv", rows(issued, "s1")), submitted_at=datetime(2027, 3, 5))
    assert scores(report) == {"s1": 4.5}
    assert scores(download(issued, {"twosimulated_LATE_902_78_t.csv": rows(issued, "s2")}))["s2"] == 4.5
    times = issued.write("times.csv", "student,submitted\ns3,2027-03-05 10:00\n")
    assert scores(issued.course.grade("hw1", issued.write("s3/t.csv", rows(issued, "s3")), times=times))["s3"] == 4.5
    assert issued.course.assign("hw1", "s1.csv", "s1").score == 4.5


def test_the_instructors_own_table_speaks_for_anyone_and_gives_times(issued):
    issued.set_assignment(LATE)
    table = issued.write("typed in.csv", rows(issued, "s1", "s2", time="2027-03-05 10:00"))
    assert scores(issued.course.grade("hw1", table)) == {"s1": 4.5, "s2": 4.5}


@pytest.mark.parametrize("changes", [{}, {"1.A": "1", "1.dl": "1"}])
@pytest.mark.parametrize("route", STRANGERS.values(), ids=STRANGERS)
def test_an_account_that_fits_nobody_never_touches_the_owners_work(issued, route, changes):
    download(issued, {"Simulated Two_502_assignsubmission_file/answers.xlsx": issued.workbook("s2", WRONG)})
    report = download(issued, {route.format("s2.xlsx"): issued.workbook("s2", changes)}, "second.zip")
    assert (scores(report), flags(report)) == ({"s2": 6}, {"s2": ["identity_mismatch"]})
    assert issued.course.assign("hw1", report.students[0].flags[0].file, None) is None
    assert flags(issued.course.grade("hw1")) == {}


def test_once_assigned_an_account_is_its_students(issued):
    issued.submit("s1", WRONG)
    route = STRANGERS["moodle"]
    (flag,) = download(issued, {route.format("a.xlsx"): issued.workbook("s1", {"1.A": "1"})}).students[0].flags
    issued.course.assign("hw1", flag.file, "s1")
    report = download(issued, {route.format("b.xlsx"): issued.workbook("s1")}, "second.zip")
    assert (scores(report), flags(report)) == ({"s1": 9}, {})


def test_an_account_that_fits_nobody_speaks_for_one_student_at_most(issued):
    route = STRANGERS["moodle"]
    files = {"1.xlsx": issued.workbook("s1"), "2.xlsx": issued.workbook("s2"), "3.csv": rows(issued, "s2", "s3")}
    report = download(issued, {route.format(name): content for name, content in files.items()})
    assert (scores(report), len(report.set_aside)) == ({"s1": 9}, 3)


def test_blackboard_and_brightspace_give_the_sender_and_the_time(issued):
    issued.set_assignment("due = 2027-03-01T14:05:00\nlate_penalty = 0.5")
    typed = "question,answer\n" + "".join(f"{question},{value}\n" for question, value in issued.key("s2").items())
    blackboard = {
        "HW1_s1_attempt_2027-03-01-14-05-33.txt": "Name: Simulated One (s1)\nAssignment: HW1\n",
        "HW1_s1_attempt_2027-03-01-14-05-33_answers.xlsx": issued.workbook("s1"),
        "HW1_st_42_attempt_2027-03-01-14-06-00.txt": "Name: Simulated Two (st_42)\nAssignment: HW1\n",
        "HW1_st_42_attempt_2027-03-01-14-06-00_list.csv": typed,
    }
    brightspace = {
        "index.html": "<html>",
        "31003-77001 - Simulated Three - Mar 1, 2027 206 PM/answers.xlsx": issued.workbook("s3"),
        "31003-77001 - Simulated Three - Mar 1, 2027 1115 AM/answers.xlsx": issued.workbook("s3", WRONG),
    }
    moodle = {"Simulated One_501_assignsubmission_onlinetext/onlinetext.html": "<p>Here it is</p>"}
    report = issued.course.grade(
        "hw1", [issued.write(f"d{n}.zip", zipped(f)) for n, f in enumerate([blackboard, brightspace, moodle])]
    )
    assert (scores(report), report.set_aside) == ({"s1": 9, "s2": 4.5, "s3": 4.5}, [])
    assert [result.submitted for result in report.students] == [
        datetime(2027, 3, 1, 14, 5, 33),
        datetime(2027, 3, 1, 14, 6),
        datetime(2027, 3, 1, 14, 6),
    ]


def test_the_instructors_time_comes_before_one_in_a_files_name(issued):
    issued.set_assignment(LATE)
    paths = [issued.write(f"HW_{who}_attempt_2020-01-01-00-00-00_a.xlsx", issued.workbook(who)) for who in ("s1", "s2")]
    issued.course.grade("hw1", paths[0], submitted_at=datetime(2027, 3, 5))
    times = issued.write("times.csv", "student,submitted\ns2,2027-03-05 10:00\n")
    issued.course.grade("hw1", paths[1], times=times)
    assert scores(issued.course.grade("hw1", paths)) == {"s1": 4.5, "s2": 4.5}


def test_numbers_in_the_names_of_downloads_and_folders_are_not_students(room):
    room.write("roster.csv", "id,name\n1,Simulated One\n2,Simulated Two\n4711,Simulated Three\n")
    room.issue()
    report = download(room, {"Simulated Two_502_assignsubmission_file/a.xlsx": room.workbook("2")}, "SM-HW 1-4711.zip")
    assert (scores(report), flags(report)) == ({"2": 9}, {})
    report = room.course.grade("hw1", room.write("groups/1/a.xlsx", room.workbook("4711")).parent)
    assert (scores(report), flags(report)) == ({"2": 9, "4711": 9}, {})


@pytest.mark.parametrize(
    ("name", "encoding"), [("José Müller", "cp850"), ("Симульована Ірина", "cp1251"), ("Ли Ян", "cp866")]
)
def test_a_zip_whose_names_are_in_a_code_page(room, name, encoding):
    room.edit("roster.csv", "Simulated Three", name)
    room.issue()
    raw = name.encode(encoding)
    content = zipped({f"{'x' * len(raw)}.csv": f"question,answer\n1.A,{room.key('s3')['1.A']}"}).replace(
        b"x" * len(raw), raw
    )
    report = room.course.grade("hw1", room.write("work.zip", content))
    assert (scores(report), report.warnings) == ({"s3": 3}, [])
