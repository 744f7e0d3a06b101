"""The press: documents are typeset in batches, one TeX run per core, and split into their files afterwards."""

import tempfile
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from itertools import zip_longest
from pathlib import Path
from typing import Self

from epura.atomic import replacing
from epura.errors import EpuraError
from epura.generator.installation import find_xelatex, install_advice
from epura.generator.page_tree import set_pages
from epura.generator.xelatex import OpenRun, Run, XeLaTeX
from epura.messages import at, msg
from epura.parallel import Advance, Crew
from epura.problem.definition import Problem

_LARGEST_BATCH = 500
FEW_DOCUMENTS = 120
"""Fewer are written by this process, while TeX sets them: more runs and processes would not repay their start."""


@dataclass(frozen=True)
class Document:
    label: str
    """Whose and what it is, for messages."""
    path: Path
    body: Callable[[], str]
    is_for_printing: bool = False
    seen_in: Path | None = None
    """The file that messages point to, if `path` is only scratch."""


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
    halt: str | None = None
    """Why no further document is tried."""


class Press:
    def __init__(
        self, preamble: str, search: Sequence[Path] = (), problems: Sequence[Problem] = (), crew: Crew | None = None
    ) -> None:
        self._preamble, self._search = preamble, [folder.parent.resolve() / folder.name for folder in search]
        self._pictures = [path for problem in problems for path in problem.picture_files]
        self._crew = crew or Crew()
        self._waiting: list[tuple[OpenRun, ExitStack]] = []
        self._writing = threading.Lock()
        self.outcome = Outcome()

    def __enter__(self) -> Self:
        self._folder = tempfile.TemporaryDirectory(prefix="epura-", ignore_cleanup_errors=True)
        return self

    def __exit__(self, *exception: object) -> None:
        for _, closer in self._waiting:
            closer.close()
        self._folder.cleanup()

    def warm_up(self, groups: int) -> None:
        """Has TeX read the preamble meanwhile, for so many groups of a few documents."""
        if self._crew.jobs > 1 and (program := find_xelatex()):
            while len(self._waiting) < min(groups, self._crew.jobs):
                closer = ExitStack()
                self._waiting.append((closer.enter_context(self._tex(program).started(self._preamble)), closer))

    def _tex(self, program: str) -> XeLaTeX:
        return XeLaTeX(program, Path(self._folder.name), self._search, self._pictures)

    def typeset(
        self,
        groups: Sequence[Sequence[Document]],
        progress: Callable[[int, int], None],
        meanwhile: Callable[[], object] = lambda: None,
    ) -> Outcome:
        """Makes every document that can be made. Documents of different groups never share a run.

        `meanwhile` may be called, in another thread, once there is nothing to do but wait for TeX.
        """
        program = find_xelatex()
        if any(groups) and program is None:
            self.outcome.failures.append(
                msg(
                    "No PDF was made, because XeLaTeX is not installed. {advice}",
                    advice=install_advice(),
                    setting="tex",
                )
            )
        if program is None:
            return self.outcome
        typesetter = _Typesetter(self._tex(program), self._preamble)
        if sum(map(len, groups)) < FEW_DOCUMENTS:
            batches = [group for group in groups if group]
            self.warm_up(len(batches))

            def make(batch: Sequence[Document], advance: Advance) -> Outcome:
                return self._make_here(typesetter, batch, advance, meanwhile if batch is batches[-1] else None)

            made = self._crew.map(make, batches, progress, in_process=True)
        else:
            # A student's documents are written one after the other, so that their tasks are solved and drawn once.
            rows = list(zip_longest(*([(place, each) for each in group] for place, group in enumerate(groups))))
            mixed = [
                [each for row in some for each in row if each] for some in self._crew.batches(rows, _LARGEST_BATCH)
            ]
            made = self._crew.map(typesetter.make, mixed, progress)
        with closing(made) as outcomes:
            for outcome in outcomes:
                self.outcome.made |= outcome.made
                self.outcome.failures += outcome.failures
                self.outcome.warnings += outcome.warnings
                if outcome.halt:
                    self.outcome.failures.append(outcome.halt)
                    break
        return self.outcome

    def _make_here(
        self,
        typesetter: "_Typesetter",
        documents: Sequence[Document],
        advance: Advance,
        meanwhile: Callable[[], object] | None,
    ) -> Outcome:
        outcome = Outcome()
        with ExitStack() as stack:
            # Threads that wrote side by side would both end late. So one group is set while the next is written.
            with self._writing:
                opened, closer = self._waiting.pop(0) if self._waiting else (None, ExitStack())
                stack.enter_context(closer)
                written = _written(documents, outcome, advance, opened)
            if opened:
                opened.end()
            if meanwhile:
                meanwhile()
            run = opened.outcome(lambda n: advance(2 * (len(documents) + n) // 5)) if opened and written else None
        # An error is told as an ordinary run meets it, so that none can come of the way TeX was kept waiting.
        is_telling = run and (run.error is None or run.has_stalled)
        return typesetter.set(written, 2 * len(documents), outcome, advance, run if is_telling else None)


def _written(
    documents: Sequence[Document], outcome: Outcome, advance: Advance, opened: OpenRun | None = None
) -> list[tuple[Document, str]]:
    written = []
    # Writing, typesetting and splitting take about two, two and one fifths of the time.
    for count, document in enumerate(documents):
        advance(2 * count // 5)
        try:
            body = document.body()
        except Exception as error:  # An instructor's drawing code may raise anything.
            cause = error if isinstance(error, EpuraError) else at(type(error).__name__, error)
            outcome.failures.append(msg("{label} was not made. {cause}", label=document.label, cause=cause))
            continue
        written.append((document, body))
        if opened:
            opened.add(body)
    return written


@dataclass(frozen=True)
class _Typesetter:
    tex: XeLaTeX
    preamble: str

    def make(self, documents: Sequence[tuple[int, Document]], advance: Advance) -> Outcome:
        """Each comes with the number of its group."""
        outcome, groups = Outcome(), {id(document): group for group, document in documents}
        written, done = _written([document for _, document in documents], outcome, advance), 2 * len(documents)
        for group in sorted(set(groups.values())):
            own = [each for each in written if groups[id(each[0])] == group]
            self.set(own, done, outcome, advance)
            done += 3 * len(own)
        return outcome

    def set(
        self,
        written: list[tuple[Document, str]],
        done: int,
        outcome: Outcome,
        advance: Advance,
        first: Run | None = None,
    ) -> Outcome:
        """`done` is the progress so far, in fifths. `first` is a run over them all, if one has been made."""
        waiting = [written]
        while waiting and not outcome.halt:
            if not (batch := waiting.pop()):
                continue
            bodies = [body for _, body in batch]
            run, first = first or self.tex.run(self.preamble, bodies, lambda n: advance((done + 2 * n) // 5)), None
            culprit = run.begun - 1
            if run.error is None:
                _split(
                    run,
                    [document for document, _ in batch],
                    outcome,
                    lambda n: advance((done + 2 * len(written) + n) // 5),
                )
            elif run.begun == 0 or run.is_refused or run.is_last_straw:
                outcome.halt = _why_halted(run, batch[culprit][0])
            elif len(run.pages) == culprit or len(batch) == 1:
                outcome.failures.append(
                    msg("{label} was not made. {cause}.", label=batch[culprit][0].label, cause=run.error)
                )
                waiting += [batch[culprit + 1 :], batch[:culprit]]
            else:
                # The fault came after the last page, so only halving can find its document.
                waiting += [batch[: len(batch) // 2], batch[len(batch) // 2 :]]
        return outcome


def _why_halted(run: Run, culprit: Document) -> str:
    if run.begun == 0:
        return msg(
            "No PDF was made. {cause}. If you changed a template, check it. Otherwise a TeX package "
            "or font is missing. {advice}",
            cause=run.error,
            advice=install_advice(),
            setting="tex",
        )
    if run.is_refused:
        return msg(
            "{label} was refused, and typesetting was stopped. {cause}. Take that out of the problem's mathematics or "
            "TikZ, or out of your template. A file that is needed belongs in templates/.",
            label=culprit.label,
            cause=run.error,
        )
    return msg(
        "{label} held TeX up too, so typesetting was stopped. Look for an endless loop in the problem's mathematics or "
        "TikZ, or in your templates.",
        label=culprit.label,
    )


def _split(run: Run, documents: Sequence[Document], outcome: Outcome, advance: Advance) -> None:
    import pikepdf

    with pikepdf.open(run.pdf) as whole:
        pages = [page.obj for page in whole.pages]
        for index, (document, numbers) in enumerate(zip(documents, run.pages, strict=True)):
            advance(index)
            try:
                with replacing(document.path) as draft, draft.open("wb") as file, pikepdf.new() as part:
                    set_pages(part, [part.copy_foreign(page) for page in pages[numbers.start : numbers.stop]])
                    part.save(file, fix_metadata_version=False)
            except EpuraError as error:
                outcome.failures.append(msg("{label} was not made. {cause}", label=document.label, cause=error))
                continue
            outcome.made[document.path] = Pages(run.pdf, numbers)
            outcome.warnings += _warnings(document, run, index)
    if not documents[0].is_for_printing:
        run.pdf.unlink()


def _warnings(document: Document, run: Run, index: int) -> Iterator[str]:
    if missing := sorted(run.missing.get(index, ())):
        listed = ", ".join(f"{character} (U+{ord(character):04X})" for character in missing)
        yield msg(
            "{label}: the font has no {listed}. Spell it otherwise, or set a font in templates/fonts.tex.",
            label=document.label,
            listed=listed,
        )
    if index in run.overfull:
        yield msg(
            "{label}: something is wider than its place. Look at {path}.",
            label=document.label,
            path=document.seen_in or document.path,
        )
