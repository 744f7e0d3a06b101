from dataclasses import replace

import pytest

import epura
from epura.authoring.catalog import find_problem
from epura.authoring.checking import check_task
from epura.errors import EpuraError
from epura.handout.tasks import Task
from epura.handout.traps import trap_shows
from epura.problem import Rules, Tolerance
from tests.classroom import but_for_tex

STRESS, ELONGATION = 'ask = "Normal stress"', 'ask = "Elongation"'


def set_trap(room, line, formula, name=""):
    mistake = f'mistake = [{{ {name}formula = "{formula}", say = "No.", trap = true }}]'
    room.edit("problems/rod.toml", line, f"{line}\n{mistake}")


def check(room):
    return epura.check("rod", room.folder)[0]


def test_a_file_names_its_crux_and_a_trap_that_recurs(room):
    room.edit("problems/rod.toml", STRESS, f"{STRESS}\ncrux = true")
    set_trap(room, STRESS, "2 * F / A", 'name = "twice", ')
    set_trap(room, ELONGATION, "2 * sigma * l / E", 'name = "twice", ')
    problem, report = find_problem("rod", room.folder), check(room)
    assert (problem.crux, problem.trap, report.faults, but_for_tex(report.warnings)) == (["sigma"], "twice", [], [])


def test_two_traps_are_refused(room):
    set_trap(room, STRESS, "2 * F / A")
    set_trap(room, ELONGATION, "2 * sigma * l / E")
    with pytest.raises(EpuraError, match="step 'dl': A problem has one trap"):
        find_problem("rod", room.folder)


def test_a_crux_that_is_not_asked_is_a_fault(room):
    room.edit("problems/rod.toml", STRESS, "crux = true")
    assert check(room).faults == ["The crux 'sigma' is not a step that is asked. Ask it, or take it out of the crux."]


def test_a_trap_that_seldom_shows_is_noted(room):
    # It is off by l/d/4000, which is over 4.5% only for l = 2.5 m and d = 12 mm: one variant in twelve.
    set_trap(room, STRESS, "F / A * (1 + l / d / 4000)")
    (note,) = but_for_tex(check(room).warnings)
    assert "costs points in only 8% of the variants" in note


@pytest.mark.parametrize(
    ("factor", "rules", "shows"),
    [
        (1.04, None, False),
        (1.06, None, True),
        (1.06, Rules(tolerance=Tolerance(relative=0.1)), False),
        (2, Rules(weight=0), False),
    ],
)
def test_a_trap_shows_by_the_tasks_own_rules_and_not_in_answers_that_follow(room, factor, rules, shows):
    set_trap(room, STRESS, f"{factor} * F / A")
    task = Task(find_problem("rod", room.folder), step_rules={"sigma": rules} if rules else {})
    assert trap_shows(task, task.problem.solution({"F": 20, "d": 16, "l": 2})) == shows


def test_misspelt_names_in_python_are_reported():
    report = check_task(Task(replace(find_problem("crack", None), crux=["Y", "R?"], trap="edge_left_out")), most=20)
    assert [fault.split()[2] for fault in report.faults] == ["'R?'"]
    assert "Did you mean 'edges_left_out'?" in but_for_tex(report.warnings)[0]


def test_an_assignment_may_leave_out_the_crux_and_the_trap(room):
    fixed = 'set = { shape = "tee", a = 18, b = 24, h = 60 }'
    room.set_assignment(tasks=f'[[task]]\nproblem = "eccentric-column"\nask = ["yc"]\n{fixed}\n')
    room.issue()
    assert len({row["student"] for row in room.table("givens.csv")}) == 3
