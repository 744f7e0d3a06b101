"""Drafts, checks, practice and what is released."""

import re
from concurrent.futures import ThreadPoolExecutor
from datetime import date, timedelta

from tests.classroom import ROSTER, filled, scores
from tests.portal.phone import Host, rod_answers, rod_key, verdicts, words

PRACTICE = "hw1/practice/1"


def test_a_draft_is_kept_and_each_answer_says_how_it_was_read(host):
    phone = host.phone("s1")
    notes = phone.save({"1.A": "2,5 cm^2", "1.sigma": "5 kg", "1.dl": '<b>"1', "9.x": "1"}).json["notes"]
    assert [notes[key][0] for key in ("1.A", "1.sigma")] == [
        "Read as 250\xa0mm²",
        "This unit belongs to another kind of quantity.",
    ]
    assert notes["1.dl"][1] and not any(note[2] for note in notes.values())
    page = phone.get("hw1/task/1").text
    assert 'value="2,5 cm^2"' in page and 'value="&lt;b&gt;&#34;1"' in page


def test_a_stale_tab_changes_only_what_was_typed_into_it(host):
    phone = host.phone("s1")
    phone.save({"1.A": "1", "1.sigma": "2", "1.dl": "3"})
    drawn = '{"1.A": "", "1.sigma": "20", "1.dl": "30"}'
    assert phone.check({"1.A": "", "1.sigma": "20", "1.dl": ""}, drawn=drawn).json["texts"] == {
        "1.A": "1",
        "1.sigma": "2",
    }


def test_a_draft_keeps_its_unit_when_the_question_changes_its_own(room, host):
    phone, right = host.phone("s1"), rod_answers(room, "s1")
    before = phone.numbers()
    phone.save(right)
    room.edit("problems/rod.toml", 'unit = "mm^2"', 'unit = "cm^2"')
    refused = phone.post("hw1/task/1", {"numbers": before, "1.A": "12,5"})
    assert refused.status_code == 409 and re.search(r"changed this task.* 1\.A 12,5", words(refused))
    assert f'value="{right["1.A"]} mm²"' in phone.get("hw1/task/1").text
    assert verdicts(phone.check({}))["1.A"] == "correct"
    phone.hand_in()
    assert scores(room.course.grade("hw1")) == {"s1": 9}


def test_a_check_gives_verdicts_and_the_slip(room, host):
    right = {key: float(text) for key, text in rod_answers(room, "s1").items()}
    response = host.phone("s1").check(
        {"1.A": right["1.A"], "1.sigma": right["1.sigma"] * 10, "1.dl": right["1.dl"] * 10}
    )
    assert verdicts(response) == {"1.A": "correct", "1.sigma": "wrong", "1.dl": "carried"}
    assert "power of ten" in response.json["notes"]["1.sigma"][4]
    assert room.course.status("hw1").results == {}


def test_no_number_is_told_that_the_student_did_not_type(room, host):
    """The feedback's remark has the force that they seem to have used, and the key follows from that."""
    room.course.put_online("hw1", release="marks")
    room.edit("problems/rod.toml", 'formula = "sigma * l / E"', 'formula = "F * l / (E * A)"')
    phone, right = host.phone("s1"), rod_answers(room, "s1")
    slip = phone.check(right | {key: f"{float(right[key]) * 1.37:.5g}" for key in ("1.sigma", "1.dl")}).json["notes"]
    phone.hand_in()
    remark = room.course.status("hw1").results["s1"].answers[1].remark
    assert re.match(r"You seem to have used F = \d", remark)
    assert slip["1.sigma"][4] == "F was misread, or taken in another unit."
    for page in map(phone.read, ["hw1/task/1", "hw1/marks"]):
        assert "F was misread" in page and "You seem" not in page
        assert f"{float(right['1.sigma']):.4g}" not in page


KINDS = """
title = "Kinds"
statement = 'A point is at \\VAR{x}, \\VAR{x}.'
[given]
x = { unit = "m", range = [-9, -1], step = 1 }
k = { value = 7.654, listed = false }
[[step]]
name = "phi"
formula = "atan2(x, x)"
unit = "deg"
ask = "Its angle"
[[step]]
name = "r"
formula = "k * x"
unit = "m"
ask = "Its image"
[[step]]
name = "law"
text = ["Hooke", "Hookes"]
ask = "Whose law"
[[step]]
name = "signs"
several = true
shuffle = false
option = [{ say = "left", right = true }, { say = "above" }, { say = "below", right = true }]
ask = "Where it is"
[[step]]
name = "area"
expression = "a * b / 2"
variables = ["a", "b"]
ask = "A triangle's area"
"""


def test_every_kind_of_answer_is_checked_and_reading_it_tells_nothing_of_the_key(room):
    room.write("problems/kinds.toml", KINDS)
    room.set_assignment('online = "open"\npractice = true', '[[task]]\nproblem = "kinds"\n', "hw2")
    room.issue("hw2")
    phone, task, practice = Host(room).phone("s1"), "hw2/task/1", "hw2/practice/1"
    assert not re.search("Hooke|7.654|135|225", phone.get(task).text.replace(phone.numbers(task), ""))
    for word, angle in [("hookes", "200"), ("Newton", "10")]:
        notes = phone.save({"1.law": word, "1.phi": angle}, task).json["notes"]
        assert {key: note[0] for key, note in notes.items()} == {"1.phi": f"Read as {angle}\xa0deg"}
    right = {"1.phi": "225", "1.law": "hookes", "1.signs": ["A", "C", ""], "1.area": "0.5 b a"}
    assert verdicts(phone.check(right, task)) == dict.fromkeys(right, "correct")
    assert re.findall(r'data-option="(\w)"\s+checked', phone.get(task).text) == ["A", "C"]
    assert verdicts(phone.check({"1.law": "Newton", "1.signs": ""}, task))["1.law"] == "review"
    phone.post(practice, {"action": "fresh"})
    assert verdicts(phone.check(right | {"1.r": "1"}, practice)) == {"1.r": "wrong"}


def test_nothing_that_is_typed_breaks_the_page(room, host):
    room.course.put_online("hw1", checks=100)
    phone = host.phone("s1")
    for text in ["1e99 km^2", "1e-99", "9^9^9", "1/0", "nan", "0", "-", "\0\u202e5", "5 m^99/mm^97", "٣", "1" * 200]:
        response = phone.check({"1.A": text, "1.sigma": text, "1.dl": "1"})
        assert response.status_code == 200 and not re.search("Infinity|NaN", response.text), text
    assert phone.save({"1.A": "1" * 201}).status_code == 409
    phone.read(phone.hand_in())
    assert room.course.status("hw1").results["s1"].score == 0


def test_only_new_readable_answers_use_up_a_check(room, host):
    phone = host.phone("s1")
    left = [phone.check({"1.A": text}).json["checks"][-1] for text in ("", "what?", "1", "1", "2", "3")]
    assert left == list("332210")
    refused = phone.check(rod_answers(room, "s1"))
    assert verdicts(refused) == {} and "no checks left" in refused.json["message"]
    assert "Correct" not in phone.read("hw1/task/1")
    room.course.put_online("hw1", checks=4)
    assert set(verdicts(phone.check({})).values()) == {"correct"}


def test_the_limit_holds_under_parallel_requests_to_two_hosts(room, host):
    phones = [host.phone("s1"), Host(room).phone("s1")]
    numbers = phones[0].numbers()
    with ThreadPoolExecutor(8) as pool:
        responses = list(pool.map(lambda n: phones[n % 2].check({"1.A": n + 1}, numbers=numbers), range(24)))
    assert {each.status_code for each in responses} == {200}
    assert sum(bool(verdicts(each)) for each in responses) == 3


def test_marks_and_then_solutions_appear_when_they_are_released(room, host):
    phone, right = host.phone("s1"), rod_answers(room, "s1")
    phone.hand_in(right | {"1.dl": "777"})
    assert "Score" not in phone.read("hw1/")
    room.set_assignment('online = "open"\nrelease = "marks"')
    assert "Score: 6 of 9" in phone.read("hw1/")
    room.course.override("hw1", "s1", "1.dl", 1, why="The method is sound")
    key = f"{float(right['1.dl']):.4g}"
    page = phone.read("hw1/marks")
    assert "Score: 7 of 9" in page and "The method is sound" in page and key not in page
    assert phone.get("hw1/solution/1").status_code == 404
    room.course.put_online("hw1", release="solutions")
    assert key in phone.read("hw1/marks") and key in phone.read("hw1/solution/1")
    assert (phone.post("hw1/hand-in").status_code, phone.save(right).status_code) == (409, 409)


def test_nothing_is_released_to_a_student_who_still_has_time(room, host):
    soon = date.today() + timedelta(days=3)
    room.set_assignment(f'online = "open"\nrelease = "solutions"\ndue = 2020-01-13\n[extensions]\ns1 = {soon}')
    phone = host.phone("s1")
    phone.hand_in(rod_answers(room, "s1"))
    assert [phone.get(path).status_code for path in ("hw1/marks", "hw1/solution/1")] == [404, 404]
    assert host.phone("s2").get("hw1/solution/1").status_code == 200


def test_a_broken_problem_is_not_explained_to_students_and_keeps_nobody_from_handing_in(room, host):
    phone = host.phone("s1")
    phone.save(rod_answers(room, "s1"))
    room.edit("problems/rod.toml", "sigma * l / E", "sigma * l / (E - E)")
    response = phone.get("hw1/task/1")
    assert response.status_code == 503 and not re.search("rod|E - E|variant", words(response))
    assert "Hand in" in phone.read("hw1/hand-in")
    phone.hand_in()
    room.edit("problems/rod.toml", "(E - E)", "E")
    assert scores(room.course.grade("hw1")) == {"s1": 9}


def test_the_workbook_is_blank_whatever_was_typed_into_the_one_in_out(room, host):
    room.write("out/hw1/students/s1/answers.xlsx", room.workbook("s1"))
    phone = host.phone("s1")
    blank = phone.get("hw1/files/answers.xlsx").data
    assert phone.send_files({"a.xlsx": blank}).status_code == 409
    phone.upload({"a.xlsx": filled(blank, rod_answers(room, "s1"))})
    assert scores(room.course.grade("hw1")) == {"s1": 9}


def practice_key(phone):
    diameter, length, force = re.search(
        r"diameter (\d+)\D+length ([\d.]+)\D+carries (\d+)", phone.read(PRACTICE)
    ).groups()
    return rod_key(float(force), float(diameter), float(length))


def test_practice_has_nobodys_numbers_and_touches_no_mark(room, host):
    room.course.put_online("hw1", checks=0, practice=True)
    phone, seen = host.phone("s1"), []
    for _ in range(6):
        phone.post(PRACTICE, {"action": "fresh"})
        seen.append(practice_key(phone))
        assert list(verdicts(phone.check(seen[-1], PRACTICE)).values()) == ["correct"] * 3
    own = rod_answers(room, "s1")
    assert len({tuple(key.values()) for key in seen}) == 6
    assert not any(key[name] == own[name] for key in seen for name in own)
    assert verdicts(phone.check(own)) == {}
    assert phone.get("hw1/practice-solution/1").status_code == 404
    room.write("roster.csv", ROSTER + "".join(f"n{n},Simulated Newcomer {n},G2,\n" for n in range(20)))
    room.issue()
    assert not any(rod_answers(room, student.id) in seen for student in room.course.students())
    assert room.course.status("hw1").results == {}


def test_practice_ends_when_the_class_has_every_variant(room):
    room.edit("problems/rod.toml", "range = [10, 50], step = 2", "value = 10")
    room.edit("problems/rod.toml", "choices = [12, 16, 20]", "value = 12")
    room.set_assignment('online = "open"\npractice = true', name="hw2")
    room.issue("hw2")
    phone = Host(room).phone("s1")
    phone.post("hw2/practice/1", {"action": "fresh"})
    assert 'name="numbers"' in phone.get("hw2/practice/1").text
    room.course.add_student("Simulated Four")
    room.issue("hw2")
    assert 'name="numbers"' not in phone.get("hw2/practice/1").text
    assert "no spare numbers" in words(phone.post("hw2/practice/1", {"action": "fresh"}))
