"""The press: documents are typeset in batches, one TeX run per core, and split into their files afterwards."""

import io
import itertools
import math
import os
import shutil
import tempfile
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass, field
from pathlib import Path
from threading import Event, Lock
from types import TracebackType
from typing import Self

from epura.atomic import write_atomically
from epura.errors import EpuraError
from epura.generator.illustrations import attachment_name
from epura.generator.installation import find_xelatex, install_advice
from epura.generator.xelatex import Run, StoppedError, XeLaTeX
from epura.problem.definition import Problem

_LARGEST_BATCH = 250


@dataclass(frozen=True)
class Document:
    label: str
    """Whose and what it is, for messages."""
    path: Path
    body: Callable[[], str]
    is_for_printing: bool = False


@dataclass(frozen=True)
class Pages:
    pdf: Path
    numbers: range


@dataclass
class Outcome:
    made: dict[Path, Pages] = field(default_factory=dict)
    """Where each document lies in its batch. Batches for printing last as long as the press is open."""
    failures: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Press:
    """Threads are enough to use every core, as the work is in TeX's own processes."""

    def __init__(
        self, preamble: str, search: Sequence[Path] = (), problems: Sequence[Problem] = (), jobs: int | None = None
    ) -> None:
        self._preamble, self._search = preamble, search
        self._pictures = [problem.picture for problem in problems if problem.picture]
        self._jobs = jobs or available_cores()
        self._stop, self._lock, self._names = Event(), Lock(), itertools.count()
        self._preamble_error: str | None = None
        self.outcome = Outcome()

    def __enter__(self) -> Self:
        self._folder = tempfile.TemporaryDirectory(prefix="epura-", ignore_cleanup_errors=True)
        for picture in self._pictures:
            shutil.copyfile(picture, Path(self._folder.name, attachment_name(picture)))
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        self._folder.cleanup()

    def typeset(self, groups: Sequence[Sequence[Document]], progress: Callable[[int, int], None]) -> Outcome:
        """Makes every document that can be made. Documents of different groups never share a run."""
        total = sum(map(len, groups))
        program = find_xelatex()
        if total and program is None:
            self.outcome.failures.append(f"No PDF was made, because XeLaTeX is not installed. {install_advice()}")
        if not total or program is None:
            return self.outcome
        tex = XeLaTeX(program, Path(self._folder.name), [folder.resolve() for folder in self._search], self._stop)
        batches = [batch for group in groups for batch in self._batches(group)]
        done = [0] * len(batches)

        def work(index: int) -> None:
            def advance(count: int) -> None:
                with self._lock:
                    done[index] = max(done[index], count)
                    progress(sum(done), total)

            self._compile(tex, self._render(batches[index]), advance)
            advance(len(batches[index]))

        progress(0, total)
        with ThreadPoolExecutor(self._jobs) as pool:
            try:
                for future in as_completed([pool.submit(work, index) for index in range(len(batches))]):
                    future.result()
            except BaseException:
                self._stop.set()
                pool.shutdown(cancel_futures=True)
                raise
        if self._preamble_error:
            self.outcome.failures.append(
                f"No PDF was made. {self._preamble_error}. If you changed a template, check it. "
                f"Otherwise a TeX package or font is missing. {install_advice()}"
            )
        return self.outcome

    def _batches(self, group: Sequence[Document]) -> list[Sequence[Document]]:
        """Equal batches, a whole number of them for each core."""
        count = self._jobs * math.ceil(len(group) / (self._jobs * _LARGEST_BATCH))
        count = min(count, math.ceil(len(group) / 8))
        return [group[i * len(group) // count : (i + 1) * len(group) // count] for i in range(count)]

    def _render(self, documents: Sequence[Document]) -> list[tuple[Document, str]]:
        rendered = []
        for document in documents:
            if self._stop.is_set():
                raise StoppedError
            try:
                rendered.append((document, document.body()))
            except Exception as error:  # An instructor's drawing code may raise anything.
                cause = error if isinstance(error, EpuraError) else f"{type(error).__name__}: {error}"
                self.outcome.failures.append(f"{document.label} was not made. {cause}")
        return rendered

    def _compile(self, tex: XeLaTeX, batch: list[tuple[Document, str]], advance: Callable[[int], None]) -> None:
        waiting = [batch]
        while waiting and not self._preamble_error:
            if not (batch := waiting.pop()):
                continue
            run = tex.run(f"run{next(self._names)}", self._preamble, [body for _, body in batch], advance)
            culprit = run.begun - 1
            if run.error is None:
                self._split(run, [document for document, _ in batch])
            elif run.begun == 0:
                self._preamble_error = run.error
            elif len(run.pages) == culprit or len(batch) == 1:
                self.outcome.failures.append(f"{batch[culprit][0].label} was not made. {run.error}.")
                waiting += [batch[:culprit], batch[culprit + 1 :]]
            else:
                # The fault came after the last page, so only halving can find its document.
                waiting += [batch[: len(batch) // 2], batch[len(batch) // 2 :]]

    def _split(self, run: Run, documents: Sequence[Document]) -> None:
        import pikepdf

        with pikepdf.open(run.pdf) as whole:
            pages = list(whole.pages)
            for index, (document, numbers) in enumerate(zip(documents, run.pages, strict=True)):
                if self._stop.is_set():
                    raise StoppedError
                content = io.BytesIO()
                with pikepdf.new() as part:
                    for page in pages[numbers.start : numbers.stop]:
                        part.pages.append(page)
                    part.save(content, fix_metadata_version=False)
                try:
                    write_atomically(document.path, content.getvalue())
                except EpuraError as error:
                    self.outcome.failures.append(f"{document.label} was not made. {error}")
                    continue
                self.outcome.made[document.path] = Pages(run.pdf, numbers)
                self._warn(document, run, index)
        if not documents[0].is_for_printing:
            run.pdf.unlink()

    def _warn(self, document: Document, run: Run, index: int) -> None:
        if missing := sorted(run.missing.get(index, ())):
            listed = ", ".join(f"{character} (U+{ord(character):04X})" for character in missing)
            self.outcome.warnings.append(
                f"{document.label}: the font has no {listed}. Spell it otherwise, or set a font in templates/fonts.tex."
            )
        if index in run.overfull:
            self.outcome.warnings.append(
                f"{document.label}: something is wider than its place. Look at {document.path}."
            )
