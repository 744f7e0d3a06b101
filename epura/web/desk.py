"""What the page remembers between requests: its messages, and the one long job that may be running."""

import logging
import re
import secrets
import tempfile
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from flask import current_app, g, redirect, request, url_for
from werkzeug import Response

from epura.course.course import Course
from epura.errors import EpuraError
from epura.messages import translated
from epura.problem.text import LANGUAGES, Words, plain
from epura.settings.course import read_settings
from epura.web.switch import Switch
from epura.web.words import say

Tone = Literal["done", "warning", "error"]
_MOST_MESSAGES = 8
_UPLOADED = re.escape(tempfile.gettempdir()) + r".epura-\w+.upload\.\d+."


@dataclass
class Job:
    return_to: str
    stage: str = ""
    done: int = 0
    total: int = 0

    def advance(self, stage: str, done: int, total: int) -> None:
        self.stage, self.done, self.total = stage, done, total


@dataclass
class Desk:
    folder: Path
    form_token: str = field(default_factory=secrets.token_urlsafe)
    job: Job | None = None
    switch: Switch = field(default_factory=Switch)
    download: Path | None = None
    """A file that the next page should hand to the browser."""
    _messages: list[tuple[Tone, Words]] = field(default_factory=list)
    _starting: threading.Lock = field(default_factory=threading.Lock)

    def tell(self, tone: Tone, messages: Iterable[Words]) -> None:
        listed = list(messages)
        more = [say("and_more", count=len(listed) - _MOST_MESSAGES)] * (len(listed) > _MOST_MESSAGES)
        self._messages += [(tone, message) for message in (*listed[:_MOST_MESSAGES], *more)]

    def take_messages(self) -> list[tuple[Tone, str]]:
        messages, self._messages = self._messages, []
        return list(dict.fromkeys((tone, sentence(message)) for tone, message in messages))

    def take_download(self) -> Path | None:
        download, self.download = self.download, None
        return download

    def start(self, work: Callable[[Course], None], return_to: str) -> Response:
        """Runs `work` in the background, and sends the browser to watch it."""
        with self._starting:
            if self.job:
                raise EpuraError(plain(say("busy"), language()))
            job = self.job = Job(return_to)

        def run() -> None:
            try:
                course = Course(self.folder, job.advance)
                work(course)
                self.tell("warning", course.warnings)
            except Exception as error:
                self.tell("error", [explained(error)])
            finally:
                self.job = None

        threading.Thread(target=run, daemon=True).start()
        return redirect(url_for("jobs.watch", then=return_to.removeprefix(request.script_root)), 303)


def desk() -> Desk:
    found: Desk = current_app.extensions["desk"]
    return found


def course() -> Course:
    return Course(desk().folder)


@contextmanager
def told_warnings() -> Iterator[list[str]]:
    warnings: list[str] = []
    yield warnings
    desk().tell("warning", warnings)


def language() -> str:
    """The course's; before there is a course, the browser's."""
    if "language" not in g:
        try:
            g.language = read_settings(desk().folder).language
        except EpuraError:
            chosen = request.values.get("language") if request.method == "GET" else None
            g.language = chosen if chosen in LANGUAGES else request.accept_languages.best_match(LANGUAGES, "en")
    return str(g.language)


def sentence(message: Words) -> str:
    if not isinstance(message, str):
        return plain(message, language())
    folder = desk().folder
    text = re.sub(_UPLOADED, "", translated(message, language(), on_page=True))
    return text.replace(f"{folder}/", "").replace(f"{folder}\\", "")


def explained(error: Exception) -> Words:
    if isinstance(error, EpuraError):
        return str(error)
    if isinstance(error, OSError):
        return say("disk_error", cause=error.strerror or str(error))
    logging.getLogger(__name__).error("The page met a fault of Epura's own", exc_info=error)
    return say("unexpected")
