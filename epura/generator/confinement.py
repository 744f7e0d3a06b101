"""Which files may reach a PDF: the problems' pictures, the templates' folder, and TeX's own packages and fonts.

Two programs open files. TeX keeps a record of all that it read, however the command was spelt. The PDF driver opens
what the XDV asks for. Both are examined after TeX has ended, and before the driver starts.
"""

import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from epura.generator.xdv import Request
from epura.messages import msg

BOOKMARK = "epura-document.txt"
"""TeX opens this file before each document, which divides its record."""

_OPENS_NOTHING = re.compile(
    rb"""\s*(?:
        pdf:\s*(?:
            code|literal|direct|page|[be]?content|stream|obj(?:ect)?|put|close|names|[be]op|pageresources|pagesize
            |(?:[bes]|bg|begin|end|set)(?:c|color|g|gray)|bb[cg]|(?:[be]|begin|end)(?:t|trans|transform)
            |(?:[beu]|begin|end|use)xobj|[be]form|[be]xgstate|(?:[bex]|begin|end|extend)?ann(?:ot|otate|otation)?
            |(?:no)?link|dest(?:ination)?|out(?:line)?|art(?:icle)?|bead|thread|docinfo|docview|m(?:in|aj)orversion
            |trailerid
        )\b
        |pdf:fstream\ @g\d+\ \(geometry/\d+\)
        |x:(?:gsave|grestore|[be]?scale|rotate|papersize|backgroundcolor)\b
        |dvipdfmx:config\ [CVz]\ *\w+\s*\Z
        |(?:color|background|papersize|landscape|pdfcolorstack|pdfcolorstackinit)\b
        |\Z
    )""",
    re.VERBOSE,
)
_OPENS_A_FILE = re.compile(
    rb"""\s*pdf:\s*(?:image|img|epdf|fstream)\b[\w\s@.+-]*\((?P<name>(?:[^()]|\([^()]*\))+)\)
    |\s*PSfile="(?P<postscript>[^"]+)"[\w\s=.+-]*\Z""",
    re.VERBOSE,
)
_EXPANDED = re.compile(r"""^[~!|\s]|[$`"\\\x00-\x1f]""")
"""What makes a file's name mean something else to the driver than to us."""
_PACKAGE = re.compile(r"(.*)/tex/(?:latex|generic|xelatex|xetex)/")
_TREE = re.compile(r"/(?:texmf|miktex)[^/]*/(?:tex|fonts)/", re.IGNORECASE)
_INSTALLED_FONT = re.compile(r"/(?:\.?fonts|com_apple_MobileAsset_Font\d*)/", re.IGNORECASE)


class Confinement:
    def __init__(self, record: bytes, source: Path, search: Sequence[Path], pictures: Sequence[Path]) -> None:
        """`record` is what TeX's recorder wrote. The source and the pictures are in the folder where TeX ran."""
        self._source, self._search = _real(source), search
        self._reads: list[list[Path]] = [[]]
        """What the preamble read, and then each document."""
        written = set()
        for line in record.splitlines():
            action, _, name = _text(line).partition(" ")
            if action == "OUTPUT":
                written.add(_real(source.parent / name))
            elif action == "INPUT" and Path(name).name == BOOKMARK:
                self._reads.append([])
            elif action == "INPUT":
                self._reads[-1].append(source.parent / name)
        self._pictures = set(map(_real, pictures)) - written
        # The preamble holds nothing of any problem, so the instructor's own templates chose what it reads.
        self._known = set(self._reads[0])
        trees = (_PACKAGE.match(spelling) for path in self._known for spelling in _spellings(path))
        self._trees = tuple({f"{tree[1]}/{part}/" for tree in trees if tree for part in ("tex", "fonts")})
        self.documents = len(self._reads) - 1

    def forbidden_reads(self) -> Iterator[tuple[int, str]]:
        """The document's index, and what it did."""
        for index, paths in enumerate(self._reads[1:]):
            for path in dict.fromkeys(paths):
                is_scratch = _real(path).parent == self._source.parent
                # The source has the classmates' documents too.
                is_own = _real(path) != self._source and (is_scratch or path in self._known)
                if not (is_own or self._is_permitted(path)):
                    yield index, _outside(path)

    def fault(self, request: Request) -> str | None:
        """Why the driver must not be given this."""
        if request.kind == "special":
            if _OPENS_NOTHING.match(request.text):
                return None
            if not (opening := _OPENS_A_FILE.match(request.text)):
                return msg(
                    "It gives the PDF driver a command that could open any file: {command}",
                    command=request.text[:60].decode("utf-8", "replace"),
                )
            name = _text(opening["name"] or opening["postscript"])
        else:
            name = _text(request.text)
        if request.kind == "font":
            name = name.replace(os.sep, "/")
        path = Path(name)
        if _EXPANDED.search(name):
            is_permitted = False
        elif path.anchor:
            is_font = request.kind == "font" and any(map(_INSTALLED_FONT.search, _spellings(path)))
            is_permitted = is_font or self._is_permitted(path) or _real(path) in self._pictures
        else:
            is_permitted = ".." not in path.parts and all(self._is_permitted(each / path) for each in self._search)
        return None if is_permitted else _outside(name.encode("utf-8", "replace").decode())

    def _is_permitted(self, path: Path) -> bool:
        homes = [*self._search, *(folder.parent / "problems" for folder in self._search)]
        return any(map(_real(path).is_relative_to, map(_real, homes))) or any(
            spelling.startswith(self._trees) or _TREE.search(spelling) for spelling in _spellings(path)
        )


def _outside(file: object) -> str:
    return msg("It uses {file}, which is outside problems/ and templates/", file=file)


def _text(name: bytes) -> str:
    return name.decode("utf-8", "surrogateescape")


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))


def _spellings(path: Path) -> list[str]:
    """An installation may be made of links, so the path counts as it is written too, unless it climbs."""
    return [each.as_posix() for each in (_real(path), path) if ".." not in each.parts]
