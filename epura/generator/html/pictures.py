"""An author's picture as a PNG or a JPEG inside the page."""

import base64
import io
import threading
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from markupsafe import Markup

from epura.errors import EpuraError
from epura.generator.html.svg import PIXELS_PER_MM
from epura.messages import msg

if TYPE_CHECKING:
    from PIL.Image import Image

_LONGEST_SIDE, _DOTS_PER_INCH, _LARGEST_PNG = 1600, 240, 150_000
_ROOM, _ROOM_IN_A_LINE = (165, 120), (60, 25)
"""In millimetres."""
_PDFIUM = threading.Lock()
"""PDFium serves one thread at a time."""


class Bitmap(NamedTuple):
    url: str
    millimetres: tuple[float, float]

    def html(self, description: str, is_inline: bool = False) -> Markup:
        room = _ROOM_IN_A_LINE if is_inline else _ROOM
        scale = PIXELS_PER_MM * min(1.0, *(most / size for most, size in zip(room, self.millimetres, strict=True)))
        width, height = (max(round(size * scale), 1) for size in self.millimetres)
        return Markup('<img class="drawing" src="{}" width="{}" height="{}" alt="{}">').format(
            self.url, width, height, description
        )


def bitmap(path: Path) -> Bitmap:
    try:
        facts = path.stat()
        return _bitmap(path, facts.st_mtime_ns, facts.st_size)
    except Exception as error:  # Each decoder has errors of its own.
        raise EpuraError(
            msg("The picture {path} cannot be read: {cause}. Save it again as PNG.", path=path, cause=error)
        ) from error


@lru_cache(maxsize=128)
def _bitmap(path: Path, modified: int, size: int) -> Bitmap:
    from PIL import Image

    content = path.read_bytes()
    if path.suffix.lower() == ".pdf":
        picture, dots = first_page(content)
    else:
        picture = Image.open(io.BytesIO(content), formats=["PNG", "JPEG"])
        dots = float(picture.info.get("dpi", (0,))[0]) or 72
    millimetres = (picture.width * 25.4 / dots, picture.height * 25.4 / dots)
    if picture.mode.startswith("I"):
        picture = picture.point(lambda level: level / 256)
    clear = picture.convert("RGBA")
    clear.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    paper = Image.new("RGB", clear.size, "white")
    paper.paste(clear, mask=clear)
    paper.quantize(dither=Image.Dither.NONE).save(drawn := io.BytesIO(), "PNG")
    kind = "png" if drawn.tell() <= _LARGEST_PNG else "jpeg"
    if kind == "jpeg":
        paper.save(drawn := io.BytesIO(), "JPEG", quality=85)
    return Bitmap(f"data:image/{kind};base64,{base64.b64encode(drawn.getvalue()).decode()}", millimetres)


def first_page(pdf: bytes) -> tuple["Image", float]:
    """With its dots to the inch."""
    from pypdfium2 import PdfDocument

    with _PDFIUM:
        document = PdfDocument(pdf)
        try:
            dots = min(_DOTS_PER_INCH, 72 * 2 * _LONGEST_SIDE / max(document[0].get_size()))
            return document[0].render(scale=dots / 72).to_pil().copy(), dots
        finally:
            document.close()
