"""A task or its solution in pieces for a template, without TeX ever holding up the rest of the class."""

import logging
import threading
from collections.abc import Iterable
from contextlib import suppress
from weakref import WeakSet

from werkzeug.exceptions import ServiceUnavailable

from epura.course.hosting.homework import Homework
from epura.errors import EpuraError
from epura.generator.html import TaskPage, Tikz, solution_page, task_page
from epura.generator.html.pages import draw_ahead
from epura.handout.tasks import PersonalTask, Task
from epura.portal.words import site
from epura.problem.definition import Problem

_log = logging.getLogger(__name__)
_WAITING_FOR_TEX = threading.Semaphore(3)
_SECONDS_TO_RETRY = 4
_BATCH = 30
_told: set[str] = set()
_drawn_ahead: WeakSet[Task] = WeakSet()


class _Tikz(Tikz):
    """A picture takes seconds the first time. Beyond a few, students are asked to wait, so that threads stay free."""

    def draw(self, sources: Iterable[str], problem: Problem) -> None:
        if not _WAITING_FOR_TEX.acquire(blocking=False):
            raise ServiceUnavailable(retry_after=_SECONDS_TO_RETRY)
        try:
            super().draw(sources, problem)
        finally:
            _WAITING_FOR_TEX.release()


def rendered(work: Homework, task: PersonalTask, *, is_solved: bool = False) -> TaskPage:
    folder, problem = site().folder, task.task.problem
    places = folder / "templates", folder / "out" / "previews" / "tikz"
    page = (solution_page if is_solved else task_page)(task, site().language, _Tikz(*places))
    for fault in set(page.faults) - _told:
        _told.add(fault)
        _log.warning(fault)
    if (problem.tikz or problem.has_tikz) and not page.faults and task.task not in _drawn_ahead:
        _drawn_ahead.add(task.task)
        threading.Thread(target=_draw_for_class, args=[work, task.task, Tikz(*places)], daemon=True).start()
    return page


def _draw_for_class(work: Homework, task: Task, tikz: Tikz) -> None:
    """One run of TeX draws dozens in little more than the time for one."""
    handouts = filter(None, (work.snapshot.handout(work.name, student) for student in work.snapshot.students))
    tasks = [each for handout in handouts for each in handout.tasks if each.task is task]
    for start in range(0, len(tasks), _BATCH):
        # Whoever opens a task that cannot be drawn brings the cause to the log.
        with suppress(EpuraError):
            draw_ahead(tasks[start : start + _BATCH], work.cover.language, tikz)
