"""An assignment, as its file and the course's defaults define it."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from fractions import Fraction
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

from epura.authoring.catalog import find_problem
from epura.course.folder.own_tables import table_file, with_own_tables
from epura.errors import EpuraError
from epura.handout.policy import Part, Policy
from epura.handout.tasks import Task
from epura.messages import msg, sentences
from epura.problem.definition import Problem
from epura.problem.givens import Cipher, Table
from epura.problem.rules import RulesInForce
from epura.problem.text import DECIMAL_MARKS
from epura.settings.course import AssignmentSettings, CourseSettings, TaskSettings
from epura.tabular.numbers import DecimalHabit
from epura.variants.groups import group_key
from epura.variants.roster import Student
from epura.variants.table import given_value, is_numbered


@dataclass(frozen=True)
class Assignment:
    name: str
    path: Path
    settings: AssignmentSettings
    tasks: Mapping[str, Task]
    """By slot: the task's `id`, or else its problem's name, with #2 added for a second task of the same problem."""
    rules: RulesInForce
    policy: Policy
    extensions: Mapping[str, datetime]
    excused: frozenset[str]
    own_deadlines: Mapping[str, datetime]
    """Of each student who does not go by the assignment's: their extension, or else their group's."""

    def due(self, student: str) -> datetime | None:
        return self.own_deadlines.get(student, self.settings.due)

    def check_may_be_typeset(self) -> None:
        for task in self.tasks.values():
            if task.refusal:
                raise EpuraError(task.refusal)

    @property
    def points(self) -> Fraction:
        by_hand = sum((part.most for part in self.policy.parts), Fraction())
        return sum((task.points for task in self.tasks.values()), by_hand)


def build_tasks(
    path: Path, settings: AssignmentSettings, course: CourseSettings, drafts: Mapping[str, Problem] | None = None
) -> dict[str, Task]:
    """`drafts` stand in for the problems of their names."""
    rules = _rules(settings, course)
    tasks: dict[str, Task] = {}
    seen: Counter[str] = Counter()
    for number, task in enumerate(settings.task, 1):
        seen[task.problem] += task.id is None
        slot = task.id or task.problem + f"#{seen[task.problem]}" * (seen[task.problem] > 1)
        try:
            if slot in tasks:
                raise EpuraError(msg("another task already has the id '{slot}'. Give this one another.", slot=slot))
            draft = (drafts or {}).get(task.problem)
            problem, refusal = (draft, "") if draft else _problem(task.problem, path.parent.parent)
            problem = _customised(problem, task, path.parent, course.language)
        except EpuraError as error:
            raise EpuraError(msg("{path}: in task {number}: {cause}", path=path, number=number, cause=error)) from error
        try:
            problem = with_own_tables(problem, course.tables | settings.tables, path.parent)
        except EpuraError as error:
            # Work that is out is marked by the tables in the records.
            refusal = refusal or msg("{path}: in task {number}: {cause}", path=path, number=number, cause=error)
        step_rules = {name: step.rules(step.weight) for name, step in task.step.items()}
        tasks[slot] = Task(problem, Fraction(str(task.points)), rules.under(task.rules()), step_rules, refusal)
    return tasks


def _problem(name: str, course: Path) -> tuple[Problem, str]:
    """With the reason why it may not be typeset. Work that is out is still marked."""
    try:
        return find_problem(name, course), ""
    except EpuraError as error:
        return find_problem(name, course, for_marking=True), str(error)


def build_assignment(
    path: Path,
    settings: AssignmentSettings,
    course: CourseSettings,
    find_student: Callable[[str], Student],
    find_group: Callable[[str], list[Student]],
) -> Assignment:
    tasks, rules = build_tasks(path, settings, course), _rules(settings, course)

    def student(identifier: str, setting: str) -> str:
        try:
            return find_student(identifier).id
        except EpuraError as error:
            raise EpuraError(msg("{path}: in {place}: {cause}", path=path, place=setting, cause=error)) from error

    extensions = {student(identifier, "extensions"): due for identifier, due in settings.extensions.items()}
    excused = frozenset(student(identifier, "excused") for identifier in settings.excused)
    own = _group_deadlines(path, settings, find_group) | extensions
    return Assignment(path.stem, path, settings, tasks, rules, _policy(settings, course), extensions, excused, own)


def _group_deadlines(
    path: Path, settings: AssignmentSettings, find_group: Callable[[str], list[Student]]
) -> dict[str, datetime]:
    deadlines: dict[str, datetime] = {}
    names: dict[str, str] = {}
    for name, group in settings.groups.items():
        try:
            if (first := names.setdefault(group_key(name), name)) != name:
                raise EpuraError(msg("'{first}' and '{name}' are one group. Keep one of them.", first=first, name=name))
            deadlines |= {student.id: group.due for student in find_group(name) if group.due != settings.due}
        except EpuraError as error:
            raise EpuraError(msg("{path}: in {place}: {cause}", path=path, place="groups", cause=error)) from error
    return dict(sorted(deadlines.items()))


def generate_first(assignment: str) -> str:
    advice = msg("Run 'epura generate {assignment}' first.", assignment=assignment)
    return advice.on_page("First generate or update the files on the “Hand out” tab.")


def never_given(student: Student, assignment: str) -> str:
    fault = msg("{student} was never given {assignment}.", student=student, assignment=assignment)
    return sentences(fault, generate_first(assignment))


def lost_assignment_advice(name: str) -> str:
    return msg(
        "The records hold work of {name}, but there is no assignments/{name}.toml. If you renamed that "
        "file, run 'epura rename assignment {name} NEW-NAME'.",
        name=name,
    ).on_page(
        "The records hold work of {name}, but there is no assignments/{name}.toml. If you renamed that "
        "file, rename it on the “Records” page too."
    )


def renaming_advice(slot: str) -> str:
    return msg('If you renamed its problem, give the task id = "{slot}".', slot=slot)


def _rules(assignment: AssignmentSettings, course: CourseSettings) -> RulesInForce:
    diagrams = course.diagrams if assignment.diagrams is None else assignment.diagrams
    usual = RulesInForce(weights=assignment.weights or course.weights or "equal", diagrams=bool(diagrams))
    return usual.under(course.rules()).under(assignment.rules())


def _policy(assignment: AssignmentSettings, course: CourseSettings) -> Policy:
    def nearest(name: str, default: Any) -> Any:
        return next((value for level in (assignment, course) if (value := getattr(level, name)) is not None), default)

    return Policy(
        nearest("attempts", "latest"),
        nearest("max_attempts", None),
        Fraction(str(nearest("late_penalty", 0))),
        Fraction(str(nearest("late_penalty_per_day", 0))),
        timedelta(minutes=nearest("grace_minutes", 0)),
        ZoneInfo(course.timezone) if course.timezone else None,
        None if (pass_mark := nearest("pass_mark", None)) is None else Fraction(str(pass_mark)),
        tuple(Part(part.name, part.title or part.name, Fraction(str(part.points))) for part in assignment.part),
    )


def _customised(problem: Problem, task: TaskSettings, folder: Path, language: str) -> Problem:
    if task.table:
        table = table_file(folder, task.table)
        first = problem.variants[0] if problem.variants else None
        numbered = Table(table, first.ignored if isinstance(first, Table | Cipher) else ())
        own = replace(first, path=table) if isinstance(first, Cipher) and not is_numbered(table) else numbered
        problem = replace(problem, variants=[own, *problem.variants[isinstance(first, Table | Cipher) :]])
    if task.set:
        habit = DecimalHabit(DECIMAL_MARKS[language])
        fixed = {name: given_value(problem.given(name), value, habit) for name, value in task.set.items()}
        problem = replace(problem, fixed=fixed)
    return replace(problem, asked=frozenset(task.ask)) if task.ask else problem
