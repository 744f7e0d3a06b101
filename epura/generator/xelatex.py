"""One run of XeLaTeX over many documents, and what its output says about each."""

import itertools
import os
import re
import secrets
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import IO

from epura.generator.confinement import BOOKMARK, Confinement
from epura.generator.illustrations import attachment_name
from epura.generator.installation import find_driver, unattended
from epura.generator.tex_source import Source
from epura.generator.xdv import requests
from epura.messages import msg
from epura.parallel.tether import tethered

_Process = subprocess.Popen[bytes]
SECONDS_PER_DOCUMENT = 60.0
_SECONDS_TO_START = 240.0
"""Extra for the preamble: a first run may have to build font caches or fetch packages."""

# TeX's commands cannot write to a name that starts with a dot. So no document can alter the record of what it read, or
# the pages after they are shipped, or leave the driver a configuration file.
_SOURCE, _JOB, _DRIVER = "source.tex", ".job", ".driver"
_RECORD, _XDV, _OUTPUT = f"{_JOB}.fls", f"{_JOB}.xdv", f"{_JOB}.out"
_SETTINGS = {"openin_any": "p", "openout_any": "p", "max_print_line": "10000"}
_SETTINGS |= {"MIKTEX_CORE_ALLOWUNSAFEINPUTFILES": "false", "MIKTEX_CORE_ALLOWUNSAFEOUTPUTFILES": "false"}
# With glibc, the driver would spend a tenth of its time on taking memory and giving it back.
_SETTINGS |= {"MALLOC_TOP_PAD_": str(16 << 20)}

_BEGUN = re.compile(rb"EPURA begin (\d{1,9})\s")
_EVENT = re.compile(
    r"^EPURA begin (?P<begun>\d+)|^EPURA end \d+ (?P<pages>\d+)|^Missing character: There is no (?P<missing>.)"
    r"|^(?P<overfull>Overfull \\hbox \(\d{2,})|^! (?P<error>.*(?:\n.*){0,12})",
    re.MULTILINE,
)


@dataclass
class Run:
    pdf: Path
    pages: list[range] = field(default_factory=list)
    missing: dict[int, set[str]] = field(default_factory=dict)
    """Characters that the fonts lack, by document."""
    overfull: set[int] = field(default_factory=set)
    error: str | None = None
    begun: int = 0
    """How many documents TeX had started. After an error, the last of them is the one to blame."""
    is_refused: bool = False
    """A document reached for a file that must not get into a PDF."""
    has_stalled: bool = False
    is_last_straw: bool = False
    """TeX ran out of time, and not for the first time in this job."""


class _StalledError(Exception):
    """A program made no progress in its time. The argument is the message."""


@dataclass
class OpenRun:
    """TeX is running, and takes documents one by one."""

    _source: Source
    _terminal: IO[bytes]
    _conclude: Callable[[int, Callable[[int], None]], Run]
    _is_broken: bool = False

    def add(self, body: str) -> None:
        self._feed(partial(self._source.add, body))

    def end(self) -> None:
        self._feed(self._source.end)
        self._terminal.close()

    def outcome(self, advance: Callable[[int], None]) -> Run | None:
        """After `end`. None if the source could not be written while TeX had it open."""
        return None if self._is_broken else self._conclude(self._source.documents, advance)

    def _feed(self, write: Callable[[], None]) -> None:
        if self._is_broken:
            return
        try:
            write()
        except OSError:
            self._is_broken = True
            self._source.abandon()
            return
        # TeX may have stopped at an error, which its output will tell.
        with suppress(OSError):
            self._terminal.write(b"\n")


@dataclass(frozen=True)
class XeLaTeX:
    program: str
    folder: Path
    """Where the PDFs go. All the runs of one job share it, in whichever process."""
    search: Sequence[Path]
    """Where an instructor's templates find their pictures and packages."""
    pictures: Sequence[Path] = ()

    def run(self, preamble: str, bodies: Sequence[str], advance: Callable[[int], None]) -> Run:
        """Typesets the bodies in one go. `advance` hears how many are done so far."""
        with self._prepared(preamble, has_pauses=False) as (work, source):
            for body in bodies:
                source.add(body)
            source.end()
            with self._tex(work, subprocess.DEVNULL) as process:
                return self._concluded(work, process, len(bodies), advance)

    @contextmanager
    def started(self, preamble: str) -> Iterator[OpenRun]:
        """A run that reads the preamble at once, and sets each document while the next is being written."""
        with self._prepared(preamble, has_pauses=True) as (work, source), self._tex(work, subprocess.PIPE) as process:
            assert process.stdin
            with process.stdin:
                yield OpenRun(source, process.stdin, partial(self._concluded, work, process))

    @contextmanager
    def _prepared(self, preamble: str, *, has_pauses: bool) -> Iterator[tuple[Path, Source]]:
        # Each run has a folder of its own, so that nothing which a document writes can get into another run.
        with tempfile.TemporaryDirectory(prefix="epura-", ignore_cleanup_errors=True) as scratch:
            work = Path(scratch)
            (work / BOOKMARK).write_bytes(b"\n")
            with (work / _SOURCE).open("w", encoding="utf-8", newline="\n") as file:
                source = Source(file, work / _DRIVER, preamble, has_pauses=has_pauses)
                for picture, folder in itertools.product(self.pictures, (work, work / _DRIVER)):
                    shutil.copyfile(picture, folder / attachment_name(picture))
                yield work, source

    def _tex(self, work: Path, stdin: int) -> AbstractContextManager[_Process]:
        options = ["-no-pdf", "-recorder", "-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error"]
        command = [self.program, *options, f"-jobname={_JOB}", _SOURCE]
        return self._launched(command, work, work, stdin, os.environ.get("TEXINPUTS", ""))

    def _concluded(self, work: Path, tex: _Process, documents: int, advance: Callable[[int], None]) -> Run:
        pdf = self.folder / f"run{secrets.token_hex(6)}.pdf"
        try:
            has_failed = self._watch(tex, work, 0, advance)
            run = _read_output(_output(work), pdf)
            if not run.error and (has_failed or len(run.pages) != documents or not (work / _XDV).exists()):
                run.error = _no_pdf(work)
            if not run.error:
                self._examine(work, run)
            if not run.error:
                self._drive(work, run, lambda _: advance(documents))
        except _StalledError as stall:
            run = _read_output(_output(work), pdf)
            run.error, run.has_stalled, run.is_last_straw = stall.args[0], True, not self._note_first_stall()
        return run

    def _examine(self, work: Path, run: Run) -> None:
        """Refuses the run if a file from outside would reach its PDF."""
        pictures = [work / attachment_name(picture) for picture in self.pictures]
        try:
            confinement = Confinement((work / _RECORD).read_bytes(), work / _SOURCE, self.search, pictures)
            faults = list(confinement.forbidden_reads())
            for request in requests((work / _XDV).read_bytes()):
                if fault := confinement.fault(request):
                    faults.append((sum(pages.stop <= request.page for pages in run.pages[:-1]), fault))
                    break
            if not confinement.documents:
                raise ValueError("its record of files is empty")
        except (OSError, ValueError) as error:
            run.begun, run.error = 0, msg("TeX's output cannot be checked: {cause}", cause=error)
            return
        if faults:
            index, run.error = min(faults)
            run.begun, run.is_refused = min(index + 1, len(run.pages)), True

    def _drive(self, work: Path, run: Run, advance: Callable[[int], None]) -> None:
        """From its input the driver reads the pages in the order in which they were examined."""
        program = find_driver(self.program)
        if program is None:
            run.begun, run.error = 0, msg("XeLaTeX's PDF driver, xdvipdfmx, is not installed")
            return
        # The driver's own level of compression, 9, would double its time.
        command, made = [program, "-q", "-E", "-z", "3", "-o", "run.pdf"], work / _DRIVER / "run.pdf"
        heard = (work / _OUTPUT).stat().st_size
        # The driver keeps no record of where it found a file, so it is not given the user's own search path.
        with (work / _XDV).open("rb") as pages, self._launched(command, work, work / _DRIVER, pages, "") as driver:
            has_failed = self._watch(driver, work, heard, advance)
        if has_failed or not made.exists():
            run.error = _no_pdf(work)
        else:
            shutil.move(made, run.pdf)

    @contextmanager
    def _launched(
        self, command: list[str], work: Path, folder: Path, stdin: IO[bytes] | int, more_search: str
    ) -> Iterator[_Process]:
        command = [command[0], *unattended(command[0]), *command[1:]]
        search = os.pathsep.join([".", *map(str, self.search), more_search])
        # A driver that is stopped leaves a temporary file, which so goes with the run's folder.
        environment = os.environ | _SETTINGS | {"TEXINPUTS": search, "TMPDIR": str(folder)}
        with (
            (work / _OUTPUT).open("ab") as sink,
            tethered(command, cwd=folder, env=environment, stdin=stdin, stdout=sink, stderr=sink, bufsize=0) as process,
        ):
            yield process

    def _watch(self, process: _Process, work: Path, start: int, advance: Callable[[int], None]) -> int:
        """The exit status of a program whose output begins at `start`. Raises _StalledError if it runs out of time."""
        with (work / _OUTPUT).open("rb") as heard:
            heard.seek(start)
            launched = since = time.monotonic()
            begun = 0
            while process.poll() is None:
                # A short run must not be left waiting, nor a long one looked at too often.
                time.sleep(min(0.01 + (time.monotonic() - launched) / 50, 0.1))
                if (latest := max(map(int, _BEGUN.findall(heard.read())), default=-1)) >= begun:
                    since, begun = time.monotonic(), latest + 1
                advance(max(begun - 1, 0))
                limit = self._patience() if begun else _SECONDS_TO_START
                if time.monotonic() > since + limit and process.poll() is None:
                    raise _StalledError(msg("TeX took more than {limit:g} seconds and was stopped", limit=limit))
            return process.returncode

    def _patience(self) -> float:
        """Seconds for a document. The long wait is spent only once in a job."""
        return max(SECONDS_PER_DOCUMENT / 12, 1) if (self.folder / "stalled").exists() else SECONDS_PER_DOCUMENT

    def _note_first_stall(self) -> bool:
        try:
            (self.folder / "stalled").touch(exist_ok=False)
        except FileExistsError:
            return False
        return True


def _output(work: Path) -> str:
    return (work / _OUTPUT).read_text("utf-8", "replace")


def _no_pdf(work: Path) -> str:
    return msg("TeX stopped without a PDF: {last_lines}", last_lines=" ".join(_output(work).split()[-30:]))


def _read_output(output: str, pdf: Path) -> Run:
    run = Run(pdf)
    for event in _EVENT.finditer(output):
        if event["begun"]:
            run.begun = int(event["begun"]) + 1
        elif event["pages"]:
            run.pages.append(range(run.pages[-1].stop if run.pages else 0, int(event["pages"])))
        elif event["missing"]:
            run.missing.setdefault(run.begun - 1, set()).add(event["missing"])
        elif event["overfull"]:
            run.overfull.add(run.begun - 1)
        elif not run.error:
            message, *context = event["error"].splitlines()
            near = next(
                (re.sub(r"^(l\.\d+|<[\w ]+>) ?", "", c) for c in context if re.match(r"l\.\d|<[a-z ]+> ", c)), ""
            )
            said = message.strip().rstrip(".")
            run.error = (
                msg("TeX says: {error}, at '{near}'", error=said, near=near.strip())
                if near.strip()
                else msg("TeX says: {error}", error=said)
            )
    return run
