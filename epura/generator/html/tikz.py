"""An author's TikZ as a picture. Only TeX can draw it, which takes seconds, so each is drawn once and kept."""

import hashlib
import io
import tempfile
import threading
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path

from epura.atomic import write_atomically
from epura.errors import EpuraError
from epura.generator.html.pictures import Bitmap, bitmap, first_page
from epura.generator.installation import find_xelatex
from epura.generator.press import Document, Press
from epura.messages import msg
from epura.problem.definition import Problem
from epura.templates import Templates

_PAGE = (
    r"\setbox0\hbox{%s\unskip}\pdfpagewidth\dimexpr\wd0+2mm\relax\pdfpageheight\dimexpr\ht0+\dp0+2mm\relax"
    r"\hoffset\dimexpr1mm-1in\relax\voffset\hoffset\shipout\box0"
)
_TEX = threading.Lock()
"""A class that opens a task at once starts one TeX, not one each."""
_FAILURES: dict[Path, str] = {}


class NoTexError(EpuraError):
    pass


@dataclass(frozen=True)
class Tikz:
    templates: Path | None = None
    """The course's own, which may load packages."""
    folder: Path | None = None
    """Where the pictures are kept. Without one they last as long as the program runs."""

    def picture(self, source: str, problem: Problem) -> Bitmap:
        if not (path := self._path(source)).exists() and path not in _FAILURES:
            self.draw([source], problem)
        if path in _FAILURES:
            raise EpuraError(_FAILURES[path])
        return bitmap(path)

    def draw(self, sources: Iterable[str], problem: Problem) -> None:
        """Those that are not yet there, in one run."""
        with _TEX:
            paths = {self._path(source): source for source in sources}
            if not (wanted := [path for path in paths if not path.exists() and path not in _FAILURES]):
                return
            if find_xelatex() is None:
                raise NoTexError(msg("{problem}: its TikZ cannot be drawn without XeLaTeX.", problem=problem.name))
            templates, label = Templates(self.templates), msg("{problem}: a TikZ picture", problem=problem.name)
            preamble = templates.render("preamble.tex", uses_tikz=True, is_stock=False, language="en")
            search = [self.templates] if self.templates else []
            with tempfile.TemporaryDirectory(prefix="epura-") as scratch, Press(preamble, search, [problem]) as press:
                pdfs = {path: Path(scratch, f"{path.stem}.pdf") for path in wanted}
                documents = [Document(label, pdfs[path], partial(str, _PAGE % paths[path])) for path in wanted]
                outcome = press.typeset([documents], lambda done, total: None)
                for path, pdf in pdfs.items():
                    if pdf not in outcome.made:
                        _FAILURES[path] = outcome.failures[0]
                        continue
                    page, dots = first_page(pdf.read_bytes())
                    page.save(content := io.BytesIO(), "PNG", dpi=(dots, dots))
                    write_atomically(path, content.getvalue())

    def _path(self, source: str) -> Path:
        own = sorted(self.templates.glob("*.tex")) if self.templates else []
        digest = hashlib.sha256(b"\0".join([source.encode(), *(path.read_bytes() for path in own)])).hexdigest()
        return (self.folder or Path(_scratch().name)) / f"{digest[:24]}.png"


@dataclass(frozen=True)
class WantedTikz(Tikz):
    """Draws nothing, and notes what was asked for."""

    sources: list[str] = field(default_factory=list)

    def picture(self, source: str, problem: Problem) -> Bitmap:
        self.sources.append(source)
        return Bitmap("", (1, 1))


@cache
def _scratch() -> "tempfile.TemporaryDirectory[str]":
    return tempfile.TemporaryDirectory(prefix="epura-", ignore_cleanup_errors=True)
