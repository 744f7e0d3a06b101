"""A problem from its TOML file."""

import os
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from epura.authoring.from_toml.based import based_problem
from epura.authoring.from_toml.constraints import constrained
from epura.authoring.from_toml.givens import choices_of, givens_of, lookups_of, table_of
from epura.authoring.from_toml.options import shuffle_of
from epura.authoring.from_toml.scope import Scope
from epura.authoring.from_toml.steps import recorder
from epura.authoring.from_toml.tables import ROW, ReadyAnswers, tables_of
from epura.authoring.outside_files import own_file, screen_tex, typed_tex
from epura.authoring.problem_file import BasedFile, ProblemFile, StepSection, parse_problem_file
from epura.errors import EpuraError
from epura.messages import msg
from epura.problem.definition import Problem
from epura.problem.formula import effort
from epura.problem.givens import Given, Table
from epura.problem.work import Work
from epura.settings.toml_file import read_text


def load_toml_problem(path: Path, *, for_marking: bool = False, text: str | None = None) -> Problem:
    """`for_marking` lets it name files elsewhere. Such a problem must never be typeset.

    `text` is a draft that stands in for the file's content.
    """
    file = parse_problem_file(read_text(path) if text is None else text, path)
    scope = Scope(path, path.parent.joinpath if for_marking else partial(own_file, path.parent))
    for place, tex in () if for_marking else typed_tex(file.model_dump(exclude_defaults=True)):
        with scope.located(place):
            screen_tex(tex, path.parent)
    if isinstance(file, BasedFile):
        from epura.authoring.catalog import find_problem

        with scope.located("based_on"):
            base = find_problem(file.based_on, None)
        problem = based_problem(file, base, scope)
    else:
        problem = _own_problem(file, scope)
    with scope.located("picture"):
        # Any of the files that a name with a field in it stands for may be a link.
        for picture in problem.picture_files if scope.pictures and not for_marking else ():
            own_file(path.parent, os.path.relpath(picture, path.parent))
    return problem


def _own_problem(file: ProblemFile, scope: Scope) -> Problem:
    tables, givens = tables_of(file.table, scope), givens_of(file.given, scope)
    with scope.located("statement"):
        statement, conventions = scope.words(file.statement), [*map(scope.words, file.conventions)]
    with scope.located("picture"):
        picture = scope.picture(file.picture) if file.picture else None
    answers = [step.column for step in file.step if step.column]
    with scope.located("variants"):
        first = table_of(file.variants, file.given, scope, answers)
        ranges = (choices_of(name, section) for name, section in file.given.items() if not section.size)
        sources = [*first, *filter(None, ranges), *lookups_of(file.variants, scope)]
    ready = None
    if answers and first and isinstance(first[0], Table):
        givens += [] if ROW in file.given else [Given(ROW, text=True, listed=False)]
        ready = ReadyAnswers(first[0].path, list(givens), file.step, file.variants.ignore)
    steps, trap = _steps(file.step, givens, scope, ready)

    def solve(work: Work) -> None:
        with effort.limited():
            for record in steps:
                record(work)

    with scope.located("variants"):
        conditions = [scope.condition(text) for text in file.variants.require]
    problem = Problem(
        name=scope.path.stem,
        title=scope.words(file.title),
        statement=statement,
        topic=scope.optional_words(file.topic) or "",
        givens=givens,
        solve=solve,
        variants=sources,
        picture=picture,
        tikz=file.tikz,
        conventions=conventions,
        crux=list(dict.fromkeys(section.name for section in file.step if section.crux)),
        trap=trap,
        tables=tables,
        pictures=scope.pictures,
        has_tikz=any(section.tikz for section in file.step),
    )
    return constrained(problem, conditions, sorted(scope.lettered))


def _steps(
    sections: Sequence[StepSection], givens: list[Given], scope: Scope, ready: ReadyAnswers | None
) -> tuple[list[Callable[[Work], None]], str | None]:
    """With the name of the trap. The order of each step's options is added to the givens."""
    steps, trap = [], None
    for place, section in enumerate(sections):
        with scope.located(msg("step '{step}'", step=section.name)):
            namesakes = [other for other in sections[:place] if other.name == section.name]
            is_one_of_cases = section.when and all(other.when for other in namesakes)
            if any(given.name == section.name for given in givens) or (namesakes and not is_one_of_cases):
                raise EpuraError(
                    msg("This name is already taken. Give each given and step a name of its own.", setting="name")
                )
            shuffle = shuffle_of(section, len(namesakes))
            givens += filter(None, [shuffle])
            steps.append(recorder(section, scope, shuffle, ready))
            trap = _trap(section, trap)
    return steps, trap


def _trap(section: StepSection, trap: str | None) -> str | None:
    """The name of the trap, given that of the earlier steps."""
    for name, mistake in section.named_mistakes():
        if mistake.trap:
            if not section.formula:
                raise EpuraError(msg("Only a step with a formula can have the trap."))
            if trap not in (None, name):
                raise EpuraError(
                    msg("A problem has one trap. If these are one mistake that recurs, give them the same name.")
                )
            trap = name
    return trap
