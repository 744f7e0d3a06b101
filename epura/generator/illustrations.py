"""An instructor's own illustration: a picture file, or TikZ with givens filled in."""

import hashlib
import re
from collections.abc import Mapping
from pathlib import Path

from epura.errors import EpuraError, suggestion
from epura.generator import notation
from epura.messages import msg
from epura.problem.steps import Quantity

_SLOT = re.compile(r"\\(VAR|NUM)\{\s*(\w+)\s*\}")


def attachment_name(picture: Path) -> str:
    """What the picture is called in TeX's working folder. Its own name may hold characters that TeX would obey."""
    return f"picture-{hashlib.sha256(str(picture).encode()).hexdigest()[:12]}{picture.suffix.lower()}"


def tikz_picture(source: str, givens: Mapping[str, Quantity], language: str) -> str:
    r"""`\VAR{l}` becomes the value with its unit, for labels, and `\NUM{l}` the bare number, for coordinates."""

    def fill(match: re.Match[str]) -> str:
        if match[2] not in givens:
            raise EpuraError(
                msg(
                    "{field} in the TikZ picture names no given. {suggestion}",
                    field=match[0],
                    suggestion=suggestion(match[2], givens),
                )
            )
        given = givens[match[2]]
        if match[1] == "NUM" and not isinstance(given.shown, str):
            return f"{given.shown:f}".rstrip("0").rstrip(".")
        return rf"\ensuremath{{{notation.value(given, language)}}}"

    body = _SLOT.sub(fill, source)
    return f"{body}\n" if r"\begin{tikzpicture}" in body else f"\\begin{{tikzpicture}}\n{body}\n\\end{{tikzpicture}}"
