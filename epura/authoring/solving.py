"""One solution, with no course around it."""

from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from epura.answers import kind_of
from epura.atomic import write_atomically
from epura.authoring.catalog import find_problem
from epura.errors import EpuraError
from epura.generator.documents import Documents
from epura.generator.press import Document, Press
from epura.handout.tasks import Cover, Handout, Issued, PersonalTask, Task
from epura.messages import msg
from epura.problem.definition import Problem
from epura.problem.steps import Quantity, Value
from epura.problem.text import DECIMAL_MARKS, check_language, plain
from epura.tabular.numbers import DecimalHabit
from epura.templates import Templates
from epura.variants.roster import Student
from epura.variants.space import Variant, VariantSpace
from epura.variants.table import given_value


class Amount(NamedTuple):
    value: Value
    """In `unit`."""
    unit: str
    description: str


@dataclass(frozen=True)
class Solved:
    problem: str
    variant: str
    """It ends in * if a given was set to another value than the variant's."""
    given: dict[str, Amount]
    answers: dict[str, Amount]
    figures: dict[str, int] = field(default_factory=dict)
    """How many each number among the answers needs, to pass its own tolerance."""


def solve(
    problem: str,
    variant: str | int | None = None,
    given: Mapping[str, Value] | None = None,
    *,
    pdf: Path | str | None = None,
    sheet: Path | str | None = None,
    language: str = "en",
    folder: Path | str | None = None,
) -> Solved:
    """Solves the first variant, or the one named, with `given` in place of its values.

    `pdf` is where to write the worked solution, and `sheet` the problem sheet.
    `folder` is a course whose own problems and templates count too.
    """
    check_language(language)
    course = None if folder is None else Path(folder)
    found = find_problem(problem, course)
    chosen = choose_variant(found, None if variant is None else str(variant), given or {}, language)
    try:
        solution = found.solution(chosen.givens)
    except EpuraError as error:
        raise EpuraError(
            msg("{problem}, variant {variant}: {cause}", problem=problem, variant=chosen.name, cause=error)
        ) from error
    task = Task(found)
    if paths := {kind: Path(path) for kind, path in (("sheet", sheet), ("solution", pdf)) if path}:
        write_specimen([(task, chosen)], language, course, paths)

    def amount(quantity: Quantity, description: str) -> Amount:
        shown = quantity.shown
        return Amount(str(shown) if isinstance(shown, str) else float(f"{shown:.12g}"), quantity.unit.text, description)

    return Solved(
        problem,
        chosen.name,
        {name: amount(given, plain(found.given(name).label, language)) for name, given in solution.givens.items()},
        {name: amount(step, plain(kind_of(step).wording(step), language)) for name, step in solution.questions.items()},
        {
            name: task.rules_for(step).tolerance.figures_for(float(step.shown))
            for name, step in solution.questions.items()
            if not isinstance(step.value, str)
        },
    )


def choose_variant(problem: Problem, name: str | None, given: Mapping[str, Value], language: str) -> Variant:
    habit = DecimalHabit(DECIMAL_MARKS[language])
    cells = {key: value if isinstance(value, str) else float(value) for key, value in given.items()}
    changes = {key: given_value(problem.given(key), cell, habit) for key, cell in cells.items()}
    space = VariantSpace(problem, language)
    variant = space.named(name)
    if all(variant.givens.get(key) == value for key, value in changes.items()):
        return variant
    # Another steel brings its own properties with it.
    looked_up = space.looked_up(variant.givens | changes, changes.keys())
    kept = {
        key: value
        for key, value in variant.givens.items()
        if not (problem.given(key).formula or problem.given(key).draw)
    }
    return replace(variant, name=f"{variant.name}*", givens=problem.complete(kept | looked_up | changes, variant.name))


def specimen_press(
    problems: Sequence[Problem], language: str, course: Path | None, documents: Documents | None = None
) -> Press:
    templates = course / "templates" if course else None
    documents = documents or Documents(_cover(problems, language), Templates(templates))
    return Press(documents.preamble(problems), [templates] if templates else [], problems)


def _cover(problems: Sequence[Problem], language: str) -> Cover:
    return Cover("", "", "", problems[0].topic or problems[0].title, language)


def write_specimen(
    specimens: Sequence[tuple[Task, Variant]],
    language: str,
    course: Path | None,
    paths: Mapping[str, Path],
    cover: Cover | None = None,
    press: Press | None = None,
) -> list[str]:
    """Writes a `sheet` or a `solution`, or both, made out to nobody. Returns the warnings.

    `press` is a `specimen_press` that is open already. A name that ends in .html gets a web page, without TeX.
    """
    problems = [task.problem for task, _ in specimens]
    templates = course / "templates" if course else None
    documents = Documents(cover or _cover(problems, language), Templates(templates))
    tasks = [PersonalTask(task, Issued("", n, v.name, v.givens, {})) for n, (task, v) in enumerate(specimens, 1)]
    handout = Handout(Student("", ""), tasks)
    writers = {"sheet": documents.sheet, "solution": documents.solution}
    labels = {"sheet": msg("The sheet"), "solution": msg("The solution")}
    groups = []
    for kind, path in paths.items():
        if path.suffix == ".html":
            from epura.generator.html.standalone import WebDocuments

            write_atomically(path, getattr(WebDocuments(documents.cover), kind)(handout).encode())
        else:
            groups.append([Document(labels[kind], path, partial(writers[kind], handout))])
    with nullcontext(press) if press else specimen_press(problems, language, course, documents) as opened:
        outcome = opened.typeset(groups, lambda done, total: None)
    if outcome.failures:
        raise EpuraError(outcome.failures[0])
    return outcome.warnings
