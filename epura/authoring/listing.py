"""The problems that can be set, and checking them by name."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from epura.authoring.catalog import find_problem, library_names, own_files
from epura.authoring.checking import CheckReport, check_task
from epura.authoring.searching import has_words
from epura.errors import EpuraError
from epura.handout.tasks import Task
from epura.library.kit.topics import topic
from epura.problem.rules import RulesInForce
from epura.problem.text import check_language, plain
from epura.progress import Progress, silent
from epura.settings.course import read_settings


class ProblemInfo(NamedTuple):
    name: str
    title: str
    topic: str
    is_own: bool
    fault: str = ""
    """Why its file cannot be loaded."""


def problems(language: str = "en", folder: Path | str | None = None, words: str = "") -> list[ProblemInfo]:
    """The library's by topic, in teaching order, and then the own problems of the course in `folder`.

    With `words`, only those that have them all in their name, title, topic or statement.
    """
    check_language(language)
    course = None if folder is None else Path(folder)
    own, found = own_files(course), []
    for name in dict.fromkeys([*library_names(), *own]):
        try:
            problem = find_problem(name, course)
            if has_words([name, problem.title, problem.topic, problem.statement], words):
                title, subject = plain(problem.title, language), plain(problem.topic, language)
                found.append(ProblemInfo(name, title, subject, name in own))
        except EpuraError as error:
            if has_words([name], words):
                found.append(ProblemInfo(name, "", "", name in own, str(error)))
    order = {plain(topic(key), language): place for place, key in enumerate(topic.wordings)}
    return sorted(found, key=lambda info: (info.is_own, order.get(info.topic, len(order)), info.topic, info.name))


def check(
    names: Sequence[str] | str = (), folder: Path | str | None = None, progress: Progress = silent
) -> list[CheckReport]:
    """Tries each problem on all its variants, or on 10,000. With no names: the course's own, or else the library."""
    course = None if folder is None else Path(folder)
    language = "en"
    if course and (course / "course.toml").exists():
        language = read_settings(course).language
    reports = []
    for name in ([names] if isinstance(names, str) else names) or own_files(course) or library_names():
        try:
            task = Task(find_problem(name, course), rules=RulesInForce(diagrams=True))
            reports.append(check_task(task, language, progress=progress))
        except EpuraError as error:
            reports.append(CheckReport(name, faults=[str(error)]))
    return reports
