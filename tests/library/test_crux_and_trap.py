"""Each library problem says what it is about, and its classic error costs points."""

from collections import Counter
from fnmatch import filter as matching

import pytest

from epura.authoring.catalog import find_problem, library_names
from epura.grader.following import Follower
from epura.handout.tasks import Issued, PersonalTask, Task
from epura.handout.traps import trap_preference
from epura.problem.calculator import Detour
from epura.problem.rules import RulesInForce
from epura.variants.deal import deal
from epura.variants.roster import Student
from epura.variants.space import VariantSpace

every_problem = pytest.mark.parametrize("name", library_names())
CLASS = [Student(f"s{n}", "Simulated") for n in range(100)]


def by_work(name):
    return Task(find_problem(name, None), rules=RulesInForce(weights="work"))


def trapped_answers(solution, mistake=None):
    steps = solution.retrace(Detour(lambda step: step.value, mistake=mistake or solution.problem.trap))
    return {name: step.shown for name, step in steps.items() if name in solution.questions}


@every_problem
def test_the_crux_is_some_of_the_answers_of_every_variant(name):
    problem = by_work(name).problem
    for variant in VariantSpace(problem).sample(40):
        asked = problem.solution(variant.givens).questions
        crux = [matching(asked, pattern) for pattern in problem.crux if not pattern.startswith("diagram_")]
        assert all(crux), variant.name
        assert 1 <= sum(map(len, crux)) <= min(5, len(asked) - 3)


@every_problem
def test_the_trap_loses_an_answer_for_each_of_a_class_of_100(name):
    task = by_work(name)
    space = VariantSpace(task.problem)
    dealt = deal(space, CLASS, [], "seed", by_id=False, prefer=trap_preference(task))
    assert len({variant.name for variant in dealt.variants.values()}) == len(CLASS)
    if space.has_rows:
        rows = Counter(variant.name.partition("-")[0] for variant in dealt.variants.values()).values()
        assert max(rows) - min(rows) <= 1
    for variant in dealt.variants.values():
        worked = PersonalTask(task, Issued("", 1, variant.name, variant.givens, {})).worked()
        follower = Follower(worked.solution, worked.questions, trapped_answers(worked.solution))
        assert follower.unexplained(), variant.name


def test_a_wrong_length_factor_leads_to_another_profile():
    # By hand, with [σ] = 160 MPa and 5% of overstress. At μ = 0.7, No. 22 has λ = 108 and carries 276 kN, and No. 24
    # has λ = 103 and carries 335 kN. At μ = 0.5, No. 18 (λ = 93) carries 261 kN, and No. 20 (λ = 85) 326 kN.
    given = {"ends": "fixed-pinned", "F": 300, "l": 3.5, "l_other": 2.5, "sigma_adm": 160}
    solution = find_problem("buckling", None).solution(given)
    assert (solution.questions["number"].value, trapped_answers(solution, "other_ends")["number"]) == ("24", "20")


def test_a_triangle_taken_whole_lowers_the_centroid():
    given = {"shape": "trapezium", "a": 12, "b": 24, "h": 60, "xF": 8, "yF": 50, "sigma_t": 1, "sigma_c": 10}
    solution = find_problem("eccentric-column", None).solution(given)
    assert trapped_answers(solution, "half_left_out")["yc"] == pytest.approx((1440 * 30 + 2 * 720 * 20) / 2880)
