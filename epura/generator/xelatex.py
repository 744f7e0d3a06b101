"""One run of XeLaTeX over many documents, and what its output says about each."""

import itertools
import os
import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO

from epura.generator.confinement import BOOKMARK, Confinement
from epura.generator.illustrations import attachment_name
from epura.generator.installation import find_driver, unattended
from epura.generator.xdv import requests
from epura.messages import msg
from epura.parallel.tether import tethered

SECONDS_PER_DOCUMENT = 60.0
_SECONDS_TO_START = 240.0
"""Extra for the preamble: a first run may have to build font caches or fetch packages."""

# TeX's commands cannot write to a name that starts with a dot. So no document can alter the record of what it read, or
# the pages after they are shipped, or leave the driver a configuration file.
_SOURCE, _JOB, _DRIVER = "source.tex", ".job", ".driver"
_RECORD, _XDV, _OUTPUT = f"{_JOB}.fls", f"{_JOB}.xdv", f"{_JOB}.out"
_SETTINGS = {"openin_any": "p", "openout_any": "p", "max_print_line": "10000"}
_SETTINGS |= {"MIKTEX_CORE_ALLOWUNSAFEINPUTFILES": "false", "MIKTEX_CORE_ALLOWUNSAFEOUTPUTFILES": "false"}

# Between documents the counters are put back, so that each is set as if it were alone. \message flushes the output.
_FRAME = r"""
\makeatletter
\nofiles \tracinglostchars=2
\newread\Epura@bookmark
\def\EpuraBegin#1{\typeout{EPURA begin #1}\message{}%
  \openin\Epura@bookmark=BOOKMARK \closein\Epura@bookmark \begingroup
  \begingroup\def\@elt##1{\global\csname c@##1\endcsname\z@}\cl@@ckpt\endgroup
  \global\c@page\@ne \edef\Epura@level{\the\currentgrouplevel}}
\def\EpuraEnd#1{\par\ifnum\currentgrouplevel=\Epura@level\else\errmessage{A brace or an environment is left open}\fi
  \clearpage\endgroup\typeout{EPURA end #1 \the\ReadonlyShipoutCounter}}
\def\EpuraGeometry#1{\special{pdf:fstream @g#1 (geometry/#1) <</Type/XObject/Subtype/Form/BBox[-99 -99 999 999]>>}%
  \special{pdf:put @resources <</XObject<</G#1 @g#1>>>>}\special{pdf:content /G#1 Do}}
\makeatother
""".replace("BOOKMARK", BOOKMARK)
_GEOMETRY = re.compile(r"\\Geometry\{([^{}]*)\}")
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
    is_last_straw: bool = False
    """TeX ran out of time, and not for the first time in this job."""


class _StalledError(Exception):
    """A program made no progress in its time. The argument is the message."""


@dataclass(frozen=True)
class XeLaTeX:
    program: str
    folder: Path
    """Where the PDFs go. All the runs of one job share it, in whichever process."""
    search: Sequence[Path]
    """Where an instructor's templates find their pictures and packages."""
    pictures: Sequence[Path] = ()

    def run(self, name: str, preamble: str, bodies: Sequence[str], advance: Callable[[int], None]) -> Run:
        """Typesets the bodies in one go. `advance` hears how many are done so far."""
        pdf = self.folder / f"{name}.pdf"
        # Each run has a folder of its own, so that nothing which a document writes can get into another run.
        with tempfile.TemporaryDirectory(prefix="epura-", ignore_cleanup_errors=True) as scratch:
            work = Path(scratch)
            _write_source(work, preamble, bodies)
            for picture, folder in itertools.product(self.pictures, (work, work / _DRIVER)):
                shutil.copyfile(picture, folder / attachment_name(picture))
            try:
                has_failed = self._typeset(work, advance)
                run = _read_output(_output(work), pdf)
                if not run.error and (has_failed or len(run.pages) != len(bodies) or not (work / _XDV).exists()):
                    run.error = _no_pdf(work)
                if not run.error:
                    self._examine(work, run)
                if not run.error:
                    self._drive(work, run, lambda _: advance(len(bodies)))
            except _StalledError as stall:
                run = _read_output(_output(work), pdf)
                run.error, run.is_last_straw = stall.args[0], not self._note_first_stall()
        return run

    def _typeset(self, work: Path, advance: Callable[[int], None]) -> int:
        options = ["-no-pdf", "-recorder", "-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error"]
        command = [self.program, *options, f"-jobname={_JOB}", _SOURCE]
        return self._watch(command, work, None, advance)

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
        with (work / _XDV).open("rb") as pages:
            has_failed = self._watch(command, work, pages, advance)
        if has_failed or not made.exists():
            run.error = _no_pdf(work)
        else:
            shutil.move(made, run.pdf)

    def _watch(self, command: list[str], work: Path, pages: IO[bytes] | None, advance: Callable[[int], None]) -> int:
        """The exit status of TeX, or given `pages`, of the driver. Raises _StalledError if it runs out of time."""
        folder, source, output = work / _DRIVER if pages else work, pages or subprocess.DEVNULL, work / _OUTPUT
        # The driver keeps no record of where it found a file, so it is not given the user's own search path.
        search = os.pathsep.join([".", *map(str, self.search), "" if pages else os.environ.get("TEXINPUTS", "")])
        environment = os.environ | _SETTINGS | {"TEXINPUTS": search}
        command = [command[0], *unattended(command[0]), *command[1:]]
        with output.open("ab") as sink, output.open("rb") as heard:
            heard.seek(0, os.SEEK_END)
            with tethered(command, cwd=folder, env=environment, stdin=source, stdout=sink, stderr=sink) as process:
                since, begun = time.monotonic(), 0
                while process.poll() is None:
                    with suppress(subprocess.TimeoutExpired):
                        process.wait(0.1)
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


def _write_source(work: Path, preamble: str, bodies: Sequence[str]) -> None:
    """The figures' geometry goes past TeX, in files that the PDF driver takes in as they are."""
    folder, numbers = work / _DRIVER / "geometry", itertools.count()
    folder.mkdir(parents=True)
    (work / BOOKMARK).write_bytes(b"\n")

    def set_apart(geometry: re.Match[str]) -> str:
        number = next(numbers)
        (folder / str(number)).write_bytes(geometry[1].encode())
        return f"\\EpuraGeometry{{{number}}}"

    with (work / _SOURCE).open("w", encoding="utf-8", newline="\n") as file:
        # Packages name their files after the job, and could not write hidden ones.
        file.write(f"\\def\\jobname{{job}}{preamble}\n{_FRAME}\\begin{{document}}\n")
        for index, body in enumerate(bodies):
            file.write(f"\\EpuraBegin{{{index}}}\n{_GEOMETRY.sub(set_apart, body)}\n\\EpuraEnd{{{index}}}\n")
        file.write("\\end{document}\n")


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
