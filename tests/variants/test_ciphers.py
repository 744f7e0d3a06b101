from collections import Counter
from dataclasses import replace

import pytest

from epura.authoring.catalog import find_problem, library_names
from epura.course.folder.starting import create_assignment
from epura.problem import Choices, Cipher, Given, Problem
from epura.variants.deal import deal
from epura.variants.roster import Student
from epura.variants.shared_answers import shared_answer_warnings
from epura.variants.space import VariantSpace
from tests.classroom import Classroom

TASK = '[[task]]\nproblem = "stepped-cantilever"\n'


def students(count, first=25101):
    return [Student(str(n), f"Simulated Student {n}") for n in range(first, first + count)]


def class_of(tmp_path, count):
    return Classroom.create(tmp_path, TASK, "id,name\n" + "".join(f"{s.id},{s.name}\n" for s in students(count)))


def cipher_space(tmp_path, length, *more, allows=None):
    names = "abcd"[:length]
    rows = "".join(",".join([str(digit)] * (length + 1)) + "\n" for digit in range(10))
    (tmp_path / "c.csv").write_text(f"digit,{','.join(names)}\n{rows}")
    givens = [Given(name) for name in [*names, *(choices.name for choices in more)]]
    sources = [Cipher(tmp_path / "c.csv", [[name] for name in names]), *more]
    return VariantSpace(
        Problem(name="p", title="", statement="", givens=givens, solve=print, variants=sources, allows=allows)
    )


def dealt(space, people, taken=(), seed="seed"):
    return [variant.name for variant in deal(space, people, taken, seed, by_id=False).variants.values()]


def unevenness(names, length):
    counts = [[sum(name[place] == digit for name in names) for digit in "0123456789"] for place in range(length)]
    return max(max(column) - min(column) for column in counts)


@pytest.mark.parametrize("seed", "abc")
@pytest.mark.parametrize(("length", "count"), [(1, 7), (1, 54), (2, 54), (2, 95), (2, 254), (3, 700), (4, 54)])
def test_every_digit_is_spread_and_nobody_shares_while_ciphers_remain(tmp_path, length, count, seed):
    names = dealt(cipher_space(tmp_path, length), students(count), seed=seed)
    assert (len(names), len(set(names))) == (count, min(count, 10**length))
    assert unevenness(names, length) <= 1


def test_late_joiners_and_pinned_ciphers_keep_it_even(tmp_path):
    space = cipher_space(tmp_path, 4)
    names = dealt(space, [Student("p", "", variant="3719"), *students(12)])
    assert "3719" in names
    for joiner in students(17, 1):
        names += dealt(space, [joiner], names, f"seed/{len(names)}")
    assert (len(set(names)), unevenness(names, 4)) == (30, 0)


def test_constraints_and_further_choices_hold(tmp_path):
    names = dealt(cipher_space(tmp_path, 2, allows=lambda g: g["a"] < g["b"]), students(50))
    assert all(name[0] < name[1] for name in names)
    assert Counter(Counter(names).values()) == {1: 40, 2: 5}
    names = dealt(cipher_space(tmp_path, 1, Choices("z", [1, 2, 3, 4])), students(35))
    assert (len(set(names)), unevenness(names, 1)) == (35, 1)


def test_by_id_the_deal_is_that_of_the_first_release():
    people = [Student(each, "") for each in ("25101", "35101", "ab", "7")]
    variants = deal(VariantSpace(find_problem("stepped-cantilever", None)), people, [], "seed").variants
    assert [variants[student.id].name for student in people] == ["9957", "5101", "0709", "5689"]


def torques(room):
    return Counter(row["value"] for row in room.table("key.csv") if row["question"] == "1.T3")


def test_consecutive_ids_are_warned_of_and_the_advice_works(tmp_path):
    room = class_of(tmp_path, 54)
    (warning,) = room.issue().warnings
    assert "T3" in warning
    assert 'ciphers = "dealt"' in warning
    assert torques(room) == {"-1750": 54}
    room.set_assignment('ciphers = "dealt"', TASK)
    room.issue()
    assert torques(room) == {"-1750": 54}
    assert room.issue(reissue=True).warnings == []
    assert sorted(torques(room).values()) == [5] * 6 + [6] * 4


def test_the_course_may_set_it_and_an_assignment_overrule_it(tmp_path):
    room = class_of(tmp_path, 10)
    room.edit("course.toml", "seed", 'ciphers = "dealt"\nseed')
    room.issue()
    assert len(torques(room)) == 10
    room.set_assignment('ciphers = "id"', TASK, "hw2")
    room.issue("hw2")
    assert all(row["variant"] == row["student"][1:] for row in room.table("key.csv", "hw2"))


def test_a_new_assignment_deals_its_ciphers(tmp_path):
    room = class_of(tmp_path, 10)
    create_assignment(room.folder, "hw2", "Second", ["stepped-cantilever"])
    room.issue("hw2")
    assert {row["variant"][0] for row in room.table("key.csv", "hw2")} == set("0123456789")


def test_a_class_of_three_is_not_warned(tmp_path):
    assert class_of(tmp_path, 3).issue().warnings == []


@pytest.mark.parametrize("name", library_names())
def test_a_well_dealt_library_problem_is_not_warned_of(name):
    space = VariantSpace(find_problem(name, None))
    for count in (6, 30):
        variants = deal(space, students(count), [], "seed", by_id=False).variants.values()
        assert shared_answer_warnings(space, [variant.givens for variant in variants], False) == []


def test_a_large_class_is_judged_by_a_sample():
    problem, solved = find_problem("stepped-cantilever", None), []
    space = VariantSpace(replace(problem, solve=lambda work: (solved.append(1), problem.solve(work))))
    givens = [variant.givens for variant in deal(space, students(1000, 25000), [], "seed").variants.values()]
    assert "T3" in shared_answer_warnings(space, givens, True)[0]
    assert len(solved) < 200
