import random

from benchmarks import copies, fairness, students
from epura.authoring.catalog import find_problem
from epura.grader import neighbours
from epura.grader.other_variant import other_variant_flags
from epura.handout.tasks import Task
from epura.variants.space import VariantSpace
from tests.classroom import PULLEY_TASK, Classroom, flags, scores, simulated_roster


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
    odd = {"1.tau1": "77.31", "1.phi": "4.217"}
    pulleys.submit("s1", odd)
    pulleys.submit("s3", {"1.tau1": "71.9"})
    report = pulleys.submit("s2", odd)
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


def test_a_look_up_among_ten_thousand_keys_touches_few():
    rng = random.Random(2)
    keys = [{name: 10 ** rng.uniform(0, 1) for name in "abcd"} for _ in range(10_000)]
    index = neighbours.Neighbours(keys)
    for wanted in range(0, 10_000, 500):
        answers = {name: value * rng.uniform(0.98, 1.02) for name, value in keys[wanted].items()}
        assert wanted in index.nearest(answers, "abcd", 3)
        assert sum(map(len, index._probe(answers, "abcd"))) < 300


def test_copies_are_flagged_and_honest_sheets_are_not():
    measures = copies.measure("pulley-shaft", classes=8)
    assert measures.share("plain") >= 0.95
    assert measures.share("honest") <= 0.03


def test_a_copy_is_flagged_when_its_source_slipped_in_the_first_answer():
    task = Task(find_problem("shaft-in-tube", None))
    space = VariantSpace(task.problem)
    handouts = {name: fairness.handout_for(task, space.named(v), name) for name, v in (("a", "1-S1"), ("b", "9-S2"))}
    solution = handouts["a"].tasks[0].worked().solution
    sheet = students.by_hand(solution, random.Random(1), lambda name, value: 2.37 if name == "m_shaft" else value)
    found = dict(other_variant_flags(handouts, [fairness.marked(handout, sheet) for handout in handouts.values()]))
    assert list(found) == ["b"]
    assert "The answers are those of Simulated a (a), digit for digit" in found["b"].detail
