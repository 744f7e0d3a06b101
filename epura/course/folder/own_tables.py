"""Reference tables that a course or an assignment puts in place of its problems' own."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from epura.authoring.catalog import find_problem, library_names, own_files
from epura.errors import EpuraError, suggestion
from epura.messages import msg
from epura.problem.definition import Problem
from epura.problem.text import Text
from epura.settings.course import TableSettings
from epura.variants.handbooks import read_handbook


def table_file(assignments: Path, name: str) -> Path:
    places = [assignments / name, assignments.parent / name, assignments.parent / "problems" / name]
    for place in filter(Path.is_file, places):
        return place
    raise EpuraError(msg("there is no table {path}. Put it beside the assignment's file.", path=places[0]))


def with_own_tables(problem: Problem, settings: Mapping[str, TableSettings], assignments: Path) -> Problem:
    """A table that the problem's own file has replaced stays."""
    tables = list(problem.tables)
    for place, table in enumerate(tables):
        if (own := settings.get(table.name)) and own.file and not table.replaces:
            title = Text({"en": r"\VAR{title}"}, {"title": own.title or Path(own.file).stem})
            tables[place] = read_handbook(table_file(assignments, own.file), table.name, title, table)
    return problem if tables == list(problem.tables) else replace(problem, tables=tables)


def unknown_tables(names: set[str], course: Path) -> Iterator[str]:
    """A warning for each of these names that no problem has."""
    known: set[str] = set()
    for problem in (*library_names(), *own_files(course)):
        if names <= known:
            return
        with suppress(EpuraError):
            known |= {table.name for table in find_problem(problem, course).tables}
    for name in sorted(names - known):
        yield msg(
            "No problem has a table '{name}', so that setting does nothing. {suggestion}",
            name=name,
            suggestion=suggestion(name, known),
        )
