"""Making a draft the problem's file, and what that does to the assignments that have the problem."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from epura.authoring.checking import check_task
from epura.course.drafting.drafts import Draft
from epura.course.drafting.trial import Trial, loaded
from epura.course.folder.assignment import build_tasks
from epura.course.folder.terms import personal_task
from epura.course.folder.workspace import Workspace, assignment_names, open_workspace
from epura.errors import EpuraError
from epura.gradebook.records.issued import issued_numbers, issued_students
from epura.handout.tasks import Issued, Question, Task
from epura.messages import at, msg
from epura.problem.definition import Problem
from epura.problem.steps import Step
from epura.settings.course import AssignmentSettings
from epura.settings.toml_file import read_toml


@dataclass
class Use:
    """An assignment that has the problem, and what a draft would change for the students who have it."""

    name: str
    settings: AssignmentSettings
    students: int
    new_keys: dict[str, set[str]] = field(default_factory=dict)
    """The students whose right answer changes, by step."""
    added: set[str] = field(default_factory=set)
    removed: set[str] = field(default_factory=set)
    marked_otherwise: set[str] = field(default_factory=set)
    gained_givens: set[str] = field(default_factory=set)
    is_unknown: bool = False
    """The file as it is cannot be solved, so there is nothing to compare with."""

    @property
    def changes_marks(self) -> bool:
        return bool(self.new_keys or self.removed or self.marked_otherwise or self.gained_givens or self.is_unknown)


@dataclass
class Saving:
    trial: Trial
    uses: list[Use]
    is_done: bool = False
    needs_consent: bool = False
    replaced: Path | None = None
    """Where the file went that had been changed meanwhile."""


def uses_of(folder: Path, problem: str) -> list[Use]:
    with open_workspace(folder) as workspace:
        return _uses(workspace, problem)


def _uses(workspace: Workspace, problem: str) -> list[Use]:
    uses = []
    for name in assignment_names(workspace.folder):
        with suppress(EpuraError):
            settings = read_toml(workspace.folder / "assignments" / f"{name}.toml", AssignmentSettings)
            if any(task.problem == problem for task in settings.task):
                uses.append(Use(name, settings, len(issued_students(workspace.records, name))))
    return uses


def delete(draft: Draft) -> Path:
    """Only a problem that no assignment has, not even an archived one. Returns where its file went."""
    with open_workspace(draft.folder):
        for name in assignment_names(draft.folder):
            settings = read_toml(draft.folder / "assignments" / f"{name}.toml", AssignmentSettings)
            if any(task.problem == draft.name for task in settings.task):
                raise EpuraError(
                    msg(
                        "{problem} was not deleted, because the assignment {name} has it. Take it out of there first.",
                        problem=draft.name,
                        name=name,
                    )
                )
        return draft.withdraw()


def save(draft: Draft, *, has_consent: bool = False, overwrites: bool = False) -> Saving:
    """Only a sound draft is saved. Work that is out needs consent, and someone else's changes an explicit word."""
    with open_workspace(draft.folder) as workspace:
        saving = Saving(trial := loaded(draft, workspace.language), _uses(workspace, draft.name))
        trial.check()
        for use in saving.uses:
            if trial.problem and trial.is_sound:
                try:
                    _try_in(workspace, use, trial.problem)
                except EpuraError as error:
                    trial.add("fault", [at(use.settings.title, error)])
        if not trial.is_sound or (draft.is_overtaken() and not overwrites):
            return saving
        saving.needs_consent = any(use.students for use in saving.uses) and not has_consent
        if saving.needs_consent:
            return saving
        if saving.uses:
            saving.trial = trial = loaded(draft, workspace.language)
            trial.check_fully()
        else:
            trial.typeset_specimens()
        # The check takes a while, and an editor heeds no lock.
        if trial.is_sound and (overwrites or not draft.is_overtaken()):
            saving.replaced, saving.is_done = draft.publish(), True
        return saving


def _try_in(workspace: Workspace, use: Use, problem: Problem) -> None:
    issued = issued_numbers(workspace.records, use.name)
    for slot, old, new in _tasks(workspace, use, problem):
        if faults := check_task(new, workspace.language, 60).faults:
            raise EpuraError(faults[0])
        for student, editions in issued.items():
            for numbers in (edition[slot] for edition in editions.values() if slot in edition):
                _compare(use, student, numbers, old, new, workspace.language)


def _tasks(workspace: Workspace, use: Use, problem: Problem) -> Iterator[tuple[str, Task | None, Task]]:
    """Each slot that has the problem, with its task as it is and as it would be."""
    path = workspace.folder / "assignments" / f"{use.name}.toml"
    own = use.settings.model_copy(update={"task": [each for each in use.settings.task if each.problem == problem.name]})
    tasks = build_tasks(path, own, workspace.settings, {problem.name: problem})
    old: dict[str, Task] = {}
    with suppress(EpuraError):
        old = build_tasks(path, own, workspace.settings)
    yield from ((slot, old.get(slot), task) for slot, task in tasks.items())


def _compare(use: Use, student: str, numbers: Issued, old: Task | None, new: Task, language: str) -> None:
    personal = personal_task(new, numbers, language)
    worked = personal.worked()
    after = {question.step.name: question for question in worked.questions}
    use.gained_givens |= personal.stand_ins.keys()
    try:
        was = personal_task(old, numbers, language).worked() if old else None
    except EpuraError:
        was = None
    if was is None:
        use.is_unknown = True
        return
    use.added |= {key.partition(".")[2] for key in {*worked.added} - {*was.added}}
    unanswerable, has_same_questions = personal.unanswerable(), len(after) == len(was.questions)
    for before in (each for each in was.questions if each.key not in unanswerable):
        if (question := after.get(name := before.step.name)) is None:
            use.removed.add(name)
        elif _key(question.step) != _key(before.step):
            use.new_keys.setdefault(name, set()).add(student)
        elif _marking(question) != _marking(before) or (question.points != before.points and has_same_questions):
            use.marked_otherwise.add(name)


def _marking(question: Question) -> object:
    step = question.step
    return question.rules, step.signed, step.detail.modulo, tuple(step.also), step.bounds


def _key(step: Step) -> object:
    """As the student would type it. Another unit is another key, since their sheet asks for the old one."""
    return (step.shown, step.accepted) if isinstance(step.shown, str) else f"{step.shown:.9g}"
