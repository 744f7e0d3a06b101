"""One run of XeLaTeX over many documents, and what its output says about each."""

import itertools
import os
import re
import shutil
import subprocess
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from epura.messages import msg

SECONDS_PER_DOCUMENT = 60.0
_SECONDS_TO_START = 240.0
"""Extra for the preamble: a first run may have to build font caches or fetch packages."""

# Between documents the counters are put back, so that each is set as if it were alone. \message flushes the output.
# The driver's own level of compression, 9, would double its time.
_FRAME = r"""
\makeatletter
\nofiles \tracinglostchars=2
\special{dvipdfmx:config z 3}
\def\EpuraBegin#1{\typeout{EPURA begin #1}\message{}\begingroup
  \begingroup\def\@elt##1{\global\csname c@##1\endcsname\z@}\cl@@ckpt\endgroup
  \global\c@page\@ne \edef\Epura@level{\the\currentgrouplevel}}
\def\EpuraEnd#1{\par\ifnum\currentgrouplevel=\Epura@level\else\errmessage{A brace or an environment is left open}\fi
  \clearpage\endgroup\typeout{EPURA end #1 \the\ReadonlyShipoutCounter}}
\def\EpuraGeometry#1{\special{pdf:fstream @g#1 (\jobname/#1) <</Type/XObject/Subtype/Form/BBox[-99 -99 999 999]>>}%
  \special{pdf:put @resources <</XObject<</G#1 @g#1>>>>}\special{pdf:content /G#1 Do}}
\makeatother
"""
_GEOMETRY = re.compile(r"\\Geometry\{([^{}]*)\}")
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
    """How many documents TeX had started."""


@dataclass(frozen=True)
class XeLaTeX:
    program: str
    folder: Path
    search: Sequence[Path]
    """Where an instructor's templates find their pictures and packages."""

    def run(self, name: str, preamble: str, bodies: Sequence[str], advance: Callable[[int], None]) -> Run:
        """Typesets the bodies in one go. `advance` hears how many are done so far."""
        source, output = self.folder / f"{name}.tex", self.folder / f"{name}.out"
        _write_source(source, preamble, bodies)
        status = self._watch(source, output, advance)
        run = _read_output(output.read_text("utf-8", "replace"), source.with_suffix(".pdf"))
        source.unlink()
        shutil.rmtree(source.with_suffix(""), ignore_errors=True)
        if status is None:
            run.error = msg("TeX took more than {limit:g} seconds and was stopped", limit=SECONDS_PER_DOCUMENT)
        elif not run.error and (status != 0 or len(run.pages) != len(bodies) or not run.pdf.exists()):
            last_lines = " ".join(output.read_text("utf-8", "replace").split()[-30:])
            run.error = msg("TeX stopped without a PDF: {last_lines}", last_lines=last_lines)
        return run

    def _watch(self, source: Path, output: Path, advance: Callable[[int], None]) -> int | None:
        """TeX's exit status, or None if it ran out of time."""
        search = os.pathsep.join([".", *map(str, self.search), os.environ.get("TEXINPUTS", "")])
        settings = {"TEXINPUTS": search, "openin_any": "p", "openout_any": "p", "max_print_line": "10000"}
        command = [self.program, "-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", source.name]
        with (
            output.open("wb") as sink,
            output.open("rb") as heard,
            subprocess.Popen(
                command, cwd=self.folder, env=os.environ | settings, stdin=subprocess.DEVNULL, stdout=sink, stderr=sink
            ) as process,
        ):
            deadline, done = time.monotonic() + _SECONDS_TO_START, 0
            try:
                while process.poll() is None and time.monotonic() < deadline:
                    with suppress(subprocess.TimeoutExpired):
                        process.wait(0.1)
                    if begun := re.findall(rb"EPURA begin (\d+)\s", heard.read()):
                        deadline, done = time.monotonic() + SECONDS_PER_DOCUMENT, int(begun[-1])
                    advance(done)
                return process.poll()
            finally:
                process.kill()


def _write_source(source: Path, preamble: str, bodies: Sequence[str]) -> None:
    """The figures' geometry goes past TeX, in files that the PDF driver takes in as they are."""
    folder, numbers = source.with_suffix(""), itertools.count()
    folder.mkdir()

    def set_apart(geometry: re.Match[str]) -> str:
        number = next(numbers)
        (folder / str(number)).write_bytes(geometry[1].encode())
        return f"\\EpuraGeometry{{{number}}}"

    with source.open("w", encoding="utf-8", newline="\n") as file:
        file.write(f"{preamble}\n{_FRAME}\\begin{{document}}\n")
        for index, body in enumerate(bodies):
            file.write(f"\\EpuraBegin{{{index}}}\n{_GEOMETRY.sub(set_apart, body)}\n\\EpuraEnd{{{index}}}\n")
        file.write("\\end{document}\n")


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
