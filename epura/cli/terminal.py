"""Results go to standard output; progress and warnings to standard error."""

import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

from epura.cli.language import local
from epura.messages import at, msg, plural

if TYPE_CHECKING:
    from epura.course.course import Course
    from epura.progress import Progress

_MOST_MESSAGES = 20
_MOST_TABLE_ROWS = 300

jobs_option = click.option(
    "--jobs", "-j", type=click.IntRange(min=1), metavar="N", help="Cores to use; by default, all."
)
language_option = click.option(
    "--language", type=click.Choice(["en", "uk", "ru"]), help="The language of the documents."
)


@contextmanager
def progress_bars() -> Iterator["Progress"]:
    """Bars in a terminal. Elsewhere, a line as each long stage begins."""
    if not sys.stderr.isatty():
        seen = set()

        def announce(stage: str, done: int, total: int) -> None:
            if stage not in seen and (total > 20 or stage.startswith("Waiting")):
                seen.add(stage)
                click.echo(f"{local(stage)}...", err=True)

        yield announce
        return
    from rich import progress
    from rich.console import Console

    columns = (
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
    )
    with progress.Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bars:
        bar = bars.add_task(local(msg("Starting")), total=None)
        yield lambda stage, done, total: bars.update(bar, description=local(stage), completed=done, total=total)


@contextmanager
def opened(folder: Path) -> Iterator["Course"]:
    """The course, with its progress shown and its warnings printed afterwards."""
    from epura.course.course import Course

    course = None
    try:
        with progress_bars() as progress:
            yield (course := Course(folder, progress))
    finally:
        warn(course.warnings if course else [])


def course_language(folder: Path, chosen: str | None) -> str:
    if chosen or not (folder / "course.toml").exists():
        return chosen or "en"
    from epura.settings.course import read_settings

    return read_settings(folder).language


def show(message: str, *, bold: bool = False, err: bool = False) -> None:
    click.echo(click.style(local(message), bold=True) if bold else local(message), err=err)


def files_written(count: int) -> str:
    return plural("{count} file written", "{count} files written", count)


def warn(warnings: Sequence[str]) -> None:
    _tell(msg("Warning"), warnings)


def _tell(kind: str, messages: Sequence[str]) -> None:
    for message in messages[:_MOST_MESSAGES]:
        show(at(kind, message), err=True)
    if (more := len(messages) - _MOST_MESSAGES) > 0:
        show(at(kind, plural("... and {count} more.", "... and {count} more.", more)), err=True)


def fail_on(failures: Sequence[str]) -> None:
    if failures:
        _tell(msg("Error"), failures)
        sys.exit(1)


def print_json(content: object, *, indent: int | None = None) -> None:
    click.echo(json.dumps(content, ensure_ascii=False, indent=indent))


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]], *, right: Sequence[int] = ()) -> None:
    """Columns in `right` hold numbers. Nothing in a cell is taken as markup."""
    cells = [[local(cell) if isinstance(cell, str) else str(cell) for cell in row] for row in rows]
    header = [local(title) for title in header]
    if not sys.stdout.isatty() or len(cells) > _MOST_TABLE_ROWS:
        widths = [max(map(len, column)) for column in zip(header, *cells, strict=True)]
        for row in (header, *cells):
            padded = (cell.rjust(widths[i]) if i in right else cell.ljust(widths[i]) for i, cell in enumerate(row))
            click.echo("  ".join(padded).rstrip())
        return
    from rich import box
    from rich.console import Console
    from rich.table import Table

    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for index, title in enumerate(header):
        table.add_column(title, justify="right" if index in right else "left", overflow="fold")
    for row in cells:
        table.add_row(*row)
    Console(markup=False, emoji=False, highlight=False).print(table)
