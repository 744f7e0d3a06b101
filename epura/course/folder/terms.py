"""The terms that a student was given, when the problem has changed since."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from epura.course.folder.assignment import Assignment
from epura.errors import EpuraError
from epura.gradebook.records.database import Records
from epura.gradebook.records.issued import Editions, record_questions
from epura.handout.tasks import Handout, Issued, PersonalTask, Task
from epura.messages import msg, plural, sentences
from epura.problem.steps import Value
from epura.tabular.reader import read_file
from epura.variants.space import VariantSpace

REISSUE = msg("See --reissue.").on_page("See “New numbers” on the “Hand out” tab.")


def personal_task(task: Task, issued: Issued, language: str) -> PersonalTask:
    gained = [name for name in _varying_givens(task) if name not in issued.givens]
    return PersonalTask(task, issued, {name: _specimen(task, language)[name] for name in gained})


@lru_cache(maxsize=256)
def _varying_givens(task: Task) -> list[str]:
    varying = (given for given in task.problem.givens if given.value is None and not (given.formula or given.when))
    return [given.name for given in varying if given.name not in task.problem.fixed]


@lru_cache(maxsize=256)
def _specimen(task: Task, language: str) -> Mapping[str, Value]:
    return VariantSpace(task.problem, language).named(None).givens


def gained_givens_advice(assignment: Assignment, handouts: Iterable[Handout]) -> Iterator[str]:
    gained = Counter(
        (task.issued.slot, name) for handout in handouts for task in handout.tasks for name in task.stand_ins
    )
    for (slot, name), count in gained.items():
        yield sentences(
            plural(
                "{slot} has gained the given {name}, which {count} student was not issued.",
                "{slot} has gained the given {name}, which {count} students were not issued.",
                count,
                slot=slot,
                name=name,
            ),
            msg(
                "Give them all one value, with set = {{ {name} = ... }} in the task, or new numbers, with 'epura "
                "generate {assignment} --reissue'. Marks that were given stay.",
                name=name,
                assignment=assignment.name,
            ),
        )


def complete_questions(records: Records, assignment: Assignment, issued: Mapping[str, Editions], key: Path) -> bool:
    """Format version 1 did not record the questions, but key.csv lists those of the last workbooks that were written.

    Returns whether any were recorded.
    """
    unknown = [
        (student, edition, each)
        for student, editions in issued.items()
        for edition, numbers in editions.items()
        for each in numbers.values()
        if each.questions is None and each.slot in assignment.tasks
    ]
    written: dict[tuple[str, ...], list[str]] = {}
    with suppress(EpuraError):
        for sheet in read_file(key) if unknown else ():
            for row in range(1, len(sheet.rows)):
                number, _, name = sheet.text(row, 2).partition(".")
                written.setdefault((sheet.text(row, 0), sheet.text(row, 1), number), []).append(name)
    rows = []
    for student, edition, each in unknown:
        with suppress(EpuraError):
            names = written.get((student, each.variant, str(each.number)))
            names = names or list(PersonalTask(assignment.tasks[each.slot], each).worked().solution.questions)
            rows.append((student, edition, each.slot, names))
    record_questions(records, assignment.name, rows)
    return bool(rows)
