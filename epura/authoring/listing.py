"""The problems that can be set."""

from pathlib import Path
from typing import NamedTuple

from epura.authoring.catalog import find_problem, library_names, own_files
from epura.authoring.searching import has_words
from epura.errors import EpuraError
from epura.library.kit.topics import topic
from epura.problem.text import check_language, plain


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
