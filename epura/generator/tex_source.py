"""The file that TeX is given: a preamble, and many documents that know nothing of each other."""

import itertools
import re
from contextlib import suppress
from pathlib import Path
from typing import IO

from epura.generator.confinement import BOOKMARK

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
# TeX stands here until it is sent a line, and so never comes to the end of a file that is still being written.
_PAUSE = r"{\scrollmode\read-1 to\EpuraPause\nonstopmode}%" + "\n"


class Source:
    def __init__(self, file: IO[str], driver_folder: Path, preamble: str, *, has_pauses: bool) -> None:
        self._file, self._pause = file, _PAUSE * has_pauses
        self._geometry, self._figures = driver_folder / "geometry", itertools.count()
        self._geometry.mkdir(parents=True)
        self.documents = 0
        # Packages name their files after the job, and could not write hidden ones.
        self._write(f"\\def\\jobname{{job}}{preamble}\n{_FRAME}\\begin{{document}}\n{self._pause}")

    def add(self, body: str) -> None:
        index, body = self.documents, _GEOMETRY.sub(self._set_apart, body)
        self._write(f"\\EpuraBegin{{{index}}}\n{body}\n\\EpuraEnd{{{index}}}\n{self._pause}")
        self.documents += 1

    def end(self) -> None:
        self._write("\\end{document}\n")
        self._file.close()

    def abandon(self) -> None:
        with suppress(OSError):
            self._file.close()

    def _write(self, text: str) -> None:
        self._file.write(text)
        self._file.flush()

    def _set_apart(self, geometry: re.Match[str]) -> str:
        """The figures' geometry goes past TeX, in files that the PDF driver takes in as they are."""
        number = next(self._figures)
        (self._geometry / str(number)).write_bytes(geometry[1].encode())
        return f"\\EpuraGeometry{{{number}}}"
