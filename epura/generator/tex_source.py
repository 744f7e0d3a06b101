"""The file that TeX is given: a preamble, and many documents that know nothing of each other."""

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
\def\EpuraNewGeometry#1{\special{pdf:fstream @g#1 (geometry/#1) <</Type/XObject/Subtype/Form/BBox[-99 -99 999 999]>>}}
\def\EpuraGeometry#1{\special{pdf:put @resources <</XObject<</G#1 @g#1>>>>}\special{pdf:content /G#1 Do}}
\makeatother
""".replace("BOOKMARK", BOOKMARK)
_GEOMETRY = r"\Geometry{"
# TeX stands here until it is sent a line, and so never comes to the end of a file that is still being written.
_PAUSE = r"{\scrollmode\read-1 to\EpuraPause\nonstopmode}%" + "\n"


class Source:
    def __init__(self, file: IO[str], driver_folder: Path, preamble: str, *, has_pauses: bool) -> None:
        self._file, self._pause = file, _PAUSE * has_pauses
        self._geometry, self._figures = driver_folder / "geometry", dict[str, int]()
        self._geometry.mkdir(parents=True)
        self.documents = 0
        # Packages name their files after the job, and could not write hidden ones.
        self._write(f"\\def\\jobname{{job}}{preamble}\n{_FRAME}\\begin{{document}}\n{self._pause}")

    def add(self, body: str) -> None:
        index, known = self.documents, len(self._figures)
        start, *figures = body.split(_GEOMETRY)
        body = start + "".join(map(self._set_apart, figures))
        new = "".join(f"\\EpuraNewGeometry{{{number}}}" for number in range(known, len(self._figures)))
        self._write(f"\\EpuraBegin{{{index}}}{new}\n{body}\n\\EpuraEnd{{{index}}}\n{self._pause}")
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

    def _set_apart(self, text: str) -> str:
        """The geometry that `text` starts with goes past TeX, in a file that the PDF driver takes in as it is.

        Classmates often have the same figure, which is then given once.
        """
        geometry, brace, rest = text.partition("}")
        if "{" in geometry or not brace:
            return _GEOMETRY + text
        if (number := self._figures.get(geometry)) is None:
            number = self._figures[geometry] = len(self._figures)
            (self._geometry / str(number)).write_bytes(geometry.encode())
        return f"\\EpuraGeometry{{{number}}}{rest}"
