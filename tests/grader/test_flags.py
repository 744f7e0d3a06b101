import random
import re
from dataclasses import replace
from itertools import cycle

import pytest

from benchmarks import copies, students
from epura.authoring.catalog import find_problem
from epura.course.marking.dismissals import flag_subject
from epura.errors import EpuraError
from epura.grader.copies.flags import copy_flags
from epura.grader.copies.neighbours import Neighbours
from epura.grader.marks import Flag
from epura.handout.tasks import Handout, Issued, PersonalTask, Task
from epura.variants.roster import Student
from epura.variants.space import VariantSpace
from epura.web.app import create_app
from tests.classroom import PULLEY_TASK, ROD, Classroom, flags, scores, simulated_roster

ODD = {"1.tau1": "77.31", "1.phi": "4.217"}


def test_a_copy_names_its_source_even_if_that_was_never_handed_in(pulleys):
    path = pulleys.write("inbox/s1.xlsx", pulleys.workbook("s1", answers=pulleys.key("s2")))
    (result,) = pulleys.course.grade("hw1", path).students
    (flag,) = result.flags
    assert flag.kind == "other_variant"
    assert "Simulated Two (s2)" in flag.detail
    assert any(f"{question} = {value} (own key" in flag.detail for question, value in pulleys.key("s2").items())
    dismissed = pulleys.course.dismiss("hw1", "s1", "other_variant")
    assert (dismissed.flags, dismissed.score) == ([], result.score)
    assert flags(pulleys.course.grade("hw1")) == {}


def test_shared_unusual_errors_are_flagged_on_both(pulleys):
    pulleys.submit("s1", ODD)
    pulleys.submit("s3", {"1.tau1": "71.9"})
    report = pulleys.submit("s2", ODD)
    assert flags(report) == {"s1": ["shared_errors"], "s2": ["shared_errors"]}
    assert "(s2): 1.tau1 = 77.31; 1.phi = 4.217" in report.students[0].flags[0].detail
    assert scores(report) == {"s1": 21, "s2": 21, "s3": 22}


def test_a_common_mistake_on_one_variant_and_round_guesses_are_not(tmp_path):
    room = Classroom.create(tmp_path, PULLEY_TASK, "id,name,variant\ns1,A,7-L1\ns2,B,7-L1\n")
    room.issue()
    doubled = {name: f"{2 * float(value):.5g}" for name, value in room.key("s1").items() if "tau" in name}
    room.submit("s1", doubled | {"1.phi": "100"})
    assert flags(room.submit("s2", doubled | {"1.phi": "100"})) == {}


def test_in_a_large_class_a_wrong_number_near_somebodys_key_is_no_evidence(tmp_path):
    room = Classroom.create(tmp_path, roster=simulated_roster(250))
    room.issue()
    rng, lines = random.Random(1), ["student,question,value"]
    for row in room.table("key.csv"):
        slip = rng.uniform(1.1, 2) if row["question"] == "1.sigma" else 1
        lines.append(f"{row['student']},{row['question']},{float(row['value']) * slip:.3g}")
    assert flags(room.course.grade("hw1", room.write("all.csv", "\n".join(lines)))) == {}


def test_a_look_up_among_ten_thousand_keys_finds_a_scaled_one():
    rng, index = random.Random(2), Neighbours()
    keys = [{name: 10 ** rng.uniform(0, 1) for name in "abcdef"} for _ in range(10_000)]
    for key in keys:
        index.add(key)
    for wanted in range(0, 10_000, 500):
        factor = rng.uniform(0.9, 1.1)
        assert index.nearest({name: value * factor for name, value in keys[wanted].items()}, 1) == [wanted]


def handouts_of(problem, **variants):
    task = Task(find_problem(problem, None))
    space = VariantSpace(task.problem)
    return {
        name: Handout(
            Student(name, f"Simulated {name}"),
            [PersonalTask(task, Issued(problem, 1, variant, space.named(variant).givens, {}))],
        )
        for name, variant in variants.items()
    }


def worked_by_hand(handout, slip=None):
    return students.by_hand(handout.tasks[0].worked().solution, random.Random(1), slip)


def details(handouts, **sheets):
    results = [copies.marked(handouts[name], [sheet]) for name, sheet in sheets.items()]
    return {name: flag.detail for name, flag in copy_flags(handouts, results) if flag.kind == "other_variant"}


def test_a_copy_is_flagged_when_its_source_slipped_in_the_first_answer():
    handouts = handouts_of("shaft-in-tube", a="1-S1", b="9-S2")
    sheet = worked_by_hand(handouts["a"], lambda name, value: 2.37 if name == "m_shaft" else value)
    assert details(handouts, a=sheet, b=sheet) == {
        "b": "The answers are those of Simulated a (a), digit for digit, and follow better from that variant."
    }
    assert details(handouts, b=sheet)["b"].endswith(
        "They handed in nothing; their variant gives these values after one slip."
    )


def test_two_copiers_are_both_traced_to_the_source_and_not_to_one_another():
    handouts = handouts_of("fixed-shaft", a="1", b="9", c="14")
    sheet = worked_by_hand(handouts["a"])
    found = details(handouts, b=sheet, c=sheet)
    assert {name: re.findall(r"\((\w)\)", detail) for name, detail in found.items()} == {"b": ["a"], "c": ["a"]}


def rod_class(folder, **forces):
    """Simulated students whose rods differ only in the force."""
    rod = ROD.replace("range = [10, 50], step = 2", "above = 0").replace("choices = [12, 16, 20]", "above = 0")
    room = Classroom.create(
        folder, roster="id,name,variant\n" + "".join(f"{s},Simulated {s},{n}\n" for n, s in enumerate(forces, 1))
    )
    room.write("problems/rod.toml", rod)
    rows = "".join(f"{n},1.5,16,{force}\n" for n, force in enumerate(forces.values(), 1))
    room.write("problems/rod.csv", "variant,l [m],d [mm],F [kN]\n" + rows)
    room.issue()
    return room


def hand_in(room, **sheets):
    rows = [f"{student},{question},{value}" for student, sheet in sheets.items() for question, value in sheet.items()]
    return room.course.grade("hw1", room.write("all.csv", "\n".join(["student,question,value", *rows])))


def test_values_that_follow_from_one_misread_given_name_nobody(tmp_path):
    room = rod_class(tmp_path, s1=13, s2=31)
    # 31 kN for 13, on 201 mm², 1.5 m and 200 GPa.
    assert flags(hand_in(room, s1={"1.A": 201, "1.sigma": 154, "1.dl": 1.16})) == {}


@pytest.fixture
def three_tasks(tmp_path):
    tasks = "".join(f'[[task]]\nproblem = "{name}"\n' for name in ("beam", "fixed-shaft", "plane-stress"))
    room = Classroom.create(tmp_path, tasks, simulated_roster(30))
    room.issue()
    return room


@pytest.mark.parametrize(
    ("factors", "words"),
    [
        ([1], "fit the variant of Simulated Student 7 (s7): 2."),
        ([1.05], "are those of Simulated Student 7 (s7) times 1.05: 2."),
        ([1.04, 0.93, 1.08, 0.96, 0.92], "are within about 10% of those of Simulated Student 7 (s7): 2."),
    ],
)
def test_one_task_of_three_is_traced_through_its_disguise(three_tasks, factors, words):
    own = {question: value for question, value in three_tasks.key("s1").items() if not question.startswith("2.")}
    theirs = {q: v for q, v in three_tasks.key("s7").items() if q.startswith("2.") and re.fullmatch(r"[-.\d]+", v)}
    copied = {q: f"{float(value) * factor:.4g}" for (q, value), factor in zip(theirs.items(), cycle(factors))}
    report = hand_in(three_tasks, s1=own | copied, s7=three_tasks.key("s7"))
    assert flags(report) == {"s1": ["other_variant"]}
    assert words in report.students[0].flags[0].detail


def test_nobody_is_named_where_two_classmates_fit_alike():
    handouts = handouts_of("fixed-shaft", a="1", b="9")
    (task,) = handouts["a"].tasks
    nearly = replace(task.issued, givens={**task.issued.givens, "G": task.issued.givens["G"] * 1.005})
    handouts["c"] = Handout(Student("c", "Simulated c"), [replace(task, issued=nearly)])
    factors = cycle([1.04, 0.93, 1.08, 0.96, 0.92])
    sheet = {name: v if isinstance(v, str) else v * next(factors) for name, v in worked_by_hand(handouts["a"]).items()}
    (detail,) = details(handouts, b=sheet).values()
    assert "of more than one classmate: " in detail
    assert "Simulated" not in detail


@pytest.fixture
def three_who_share(tmp_path):
    room = Classroom.create(tmp_path, PULLEY_TASK, simulated_roster(4))
    room.issue()
    hand_in(room, **{student: room.key(student) | ODD for student in ("s1", "s2", "s3")})
    return room


def test_students_who_share_wrong_values_are_one_item(three_who_share):
    room = three_who_share
    evidence = (
        "Simulated Student 1 (s1), Simulated Student 2 (s2), Simulated Student 3 (s3) share unusual wrong values: "
        "1.tau1 = 77.31; 1.phi = 4.217."
    )
    graded = room.course.grade("hw1").as_json()["students"]
    assert [{flag["kind"] for flag in student["flags"]} for student in graded] == [{"shared_errors"}] * 3
    lines = [line for line in room.run("status", "hw1").stdout.splitlines() if line.startswith("Flag:")]
    assert lines == [f"Flag: s1, s2, s3 shared_errors: {evidence}"]
    report = (room.out / "instructor" / "report.html").read_text("utf-8")
    assert (report.count("Shared errors"), report.count(evidence)) == (1, 1)


def test_a_group_is_dismissed_at_once_until_somebody_joins_it(three_who_share):
    room = three_who_share
    (item,) = room.course.status("hw1").flag_items
    room.course.dismiss("hw1", "s1", flag_subject(item.flag))
    assert room.course.status("hw1").flags == []
    assert "Shared errors" not in (room.out / "instructor" / "report.html").read_text("utf-8")
    assert room.course.dismiss("hw1", "s2", "shared_errors").flags == []
    with pytest.raises(EpuraError, match="s2 has no flag 'other_variant'"):
        room.course.dismiss("hw1", "s2", "other_variant")
    assert flags(room.course.grade("hw1")) == {}
    room.submit("s4", ODD)
    (item,) = room.course.status("hw1").flag_items
    assert [result.id for result in item.results] == ["s1", "s2", "s3", "s4"]


def test_a_disguised_copy_that_the_first_release_dismissed_stays_dismissed(three_tasks):
    own, theirs = three_tasks.key("s1"), three_tasks.key("s7")
    factors = cycle([1.06, 0.93, 1.08, 0.95])
    copied = {
        q: f"{float(v) * next(factors):.4g}" for q, v in theirs.items() if re.fullmatch(r"2\S+ [-.\d]+", f"{q} {v}")
    }
    hand_in(three_tasks, s1=own | copied | {"2.M_A": theirs["2.M_A"]})
    ((_, flag),) = three_tasks.course.status("hw1").flags
    assert "within about 10%" in flag.detail
    released = (
        f"1 wrong answer(s) fit the variant of Simulated Student 7 (s7): 2.M_A = {theirs['2.M_A']} "
        f"(own key {float(own['2.M_A']):.4g}, theirs {float(theirs['2.M_A']):.4g})."
    )
    assert flag_subject(flag) == flag_subject(Flag("other_variant", released))


def test_the_review_tab_dismisses_a_group_with_one_button(three_who_share):
    client = create_app(three_who_share.folder).test_client()
    address = re.search(r'href="([^"]*hw1)[^"]*"', client.get("/", follow_redirects=True).text)[1]
    page = client.get(f"{address}/review").text
    (form,) = re.findall(r'<section class="item">.*?</section>', page, re.S)
    assert all(f"Simulated Student {number}</a>" in form for number in (1, 2, 3))
    client.post(f"{address}/decide", data=dict(re.findall(r'name="(\w+)" value="([^"]*)"', form)))
    assert three_who_share.course.status("hw1").flags == []


def test_a_pair_that_the_first_release_dismissed_stays_dismissed(pulleys):
    pulleys.submit("s1", ODD)
    (flag,) = pulleys.submit("s2", ODD).students[0].flags
    released = "2 unusual wrong value(s) are the same as those of Simulated Two (s2): 1.tau1 = 77.31; 1.phi = 4.217."
    assert flag_subject(flag) == flag_subject(Flag("shared_errors", released))
