"""Reading the answers out of many files, on all cores and in bounded memory."""

from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing, suppress
from itertools import chain
from pathlib import Path

from epura.course.taking_in.inbox import Inbox, Incoming
from epura.grader.answer_files import AnswerSet, read_answers
from epura.messages import msg
from epura.parallel import Advance, Crew
from epura.progress import Progress
from epura.tabular.reader import read_limited
from epura.tabular.sheet import UnreadableFileError

_BYTES_AT_ONCE = 50_000_000
Found = list[AnswerSet] | str
"""A file's answers, or why it has none."""


def read_inbox(
    inbox: Inbox, crew: Crew, progress: Progress, recall: Callable[[Incoming], Found | None]
) -> Generator[tuple[Incoming, Found], None, None]:
    """Only the files of which `recall` knows nothing are read."""
    files, done = iter(inbox), 0

    def advance(count: int, total: int) -> None:
        progress(msg("Reading submissions"), done + count, max(done + total, len(inbox.files)))

    while load := _next_load(files):
        known = list(map(recall, load))
        unknown = [incoming for incoming, recalled in zip(load, known, strict=True) if recalled is None]
        with closing(crew.map(_read_all, crew.batches(unknown, 100), advance)) as outcomes:
            found = chain.from_iterable(outcomes)
            for incoming, recalled in zip(load, known, strict=True):
                yield incoming, next(found) if recalled is None else recalled
            # Closing the map before its end would stop the crew.
            next(found, None)
        done += len(load)


def is_own_output(out: Path, path: Path) -> bool:
    """Whether a file met in a folder is only what Epura wrote there: a key, a sheet, an untouched workbook."""
    path = path.resolve()
    match path.relative_to(out).parts if path.is_relative_to(out) else ():
        case (_, "instructor", "kept" | "submissions", _):
            return False
        case ("previews" | "exports", *_) | (_, "instructor" | "feedback", *_):
            return True
        case (_, "students", _, "problems.pdf" | "problems.html"):
            return True
        case (_, "students", _, "answers.xlsx"):
            with suppress(UnreadableFileError):
                return not any(answers.entries for answers in read_answers(read_limited(path)))
    return False


def _next_load(files: Iterator[Incoming]) -> list[Incoming]:
    """As many files as may be in memory together."""
    load, size = [], 0
    for incoming in files:
        load.append(incoming)
        if (size := size + len(incoming.content)) > _BYTES_AT_ONCE:
            break
    return load


def read_one(incoming: Incoming) -> Found:
    try:
        return incoming.fault or read_answers(incoming.content)
    except UnreadableFileError as error:
        return str(error)


def _read_all(files: Sequence[Incoming], advance: Advance) -> list[Found]:
    found = []
    for done, incoming in enumerate(files):
        advance(done)
        found.append(read_one(incoming))
    return found
