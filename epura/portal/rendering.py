"""A task or its solution in pieces for a template, without TeX ever holding up the rest of the class."""

import logging
import threading
from collections.abc import Iterable

from werkzeug.exceptions import ServiceUnavailable

from epura.generator.html import TaskPage, Tikz, solution_page, task_page
from epura.handout.tasks import PersonalTask
from epura.portal.words import site
from epura.problem.definition import Problem

_log = logging.getLogger(__name__)
_WAITING_FOR_TEX = threading.Semaphore(3)
_SECONDS_TO_RETRY = 4
_told: set[str] = set()


class _Tikz(Tikz):
    """A picture takes seconds the first time. Beyond a few, students are asked to wait, so that threads stay free."""

    def draw(self, sources: Iterable[str], problem: Problem) -> None:
        if not _WAITING_FOR_TEX.acquire(blocking=False):
            raise ServiceUnavailable(retry_after=_SECONDS_TO_RETRY)
        try:
            super().draw(sources, problem)
        finally:
            _WAITING_FOR_TEX.release()


def rendered(task: PersonalTask, *, is_solved: bool = False) -> TaskPage:
    folder = site().folder
    tikz = _Tikz(folder / "templates", folder / "out" / "previews" / "tikz")
    page = (solution_page if is_solved else task_page)(task, site().language, tikz)
    for fault in set(page.faults) - _told:
        _told.add(fault)
        _log.warning(fault)
    return page
