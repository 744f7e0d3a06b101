"""Redrawing a student's photo or PDF as plain JPEG pages, so that the file itself never reaches the browser.

The decoders run in a process of their own, which a damaged or endless file can only stop.
"""

import io
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from epura.atomic import write_atomically
from epura.parallel.tether import tethered

if TYPE_CHECKING:
    from PIL.Image import Image

MOST_PAGES = 30
_LONGEST_SIDE, _SECONDS = 1800, 30
_FORMATS = ["JPEG", "PNG", "GIF", "TIFF", "WEBP", "HEIF", "AVIF"]
_START = "import sys; sys.path[:] = sys.argv[2:]; from epura.course.taking_in.pictures import draw; draw(sys.argv[1])"


def drawn_pages(folder: Path) -> list[Path]:
    return sorted(folder.glob("*.jpg"))


def draw_pages(content: bytes, folder: Path) -> list[Path]:
    """None if the file cannot be drawn."""
    with tempfile.TemporaryDirectory(prefix="epura-", ignore_cleanup_errors=True) as scratch:
        (source := Path(scratch, "source")).write_bytes(content)
        quiet = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
        command = [sys.executable, "-c", _START, str(source), *sys.path]
        with tethered(command, **quiet) as process, suppress(subprocess.TimeoutExpired):
            process.wait(_SECONDS)
        for page in drawn_pages(Path(scratch)):
            write_atomically(folder / page.name, page.read_bytes())
    return drawn_pages(folder)


def draw(source: str) -> None:
    from PIL import Image

    for number, page in enumerate(_pages(Path(source).read_bytes()), 1):
        page.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
        paper = Image.new("RGB", page.size, "white")
        paper.paste(clear := page.convert("RGBA"), mask=clear)
        paper.save(content := io.BytesIO(), "JPEG", quality=85)
        write_atomically(Path(source).with_name(f"{number:02}.jpg"), content.getvalue())


def _pages(content: bytes) -> Iterator["Image"]:
    if content.startswith(b"%PDF"):
        from pypdfium2 import PdfDocument

        document = PdfDocument(content)
        for page in (document[place] for place in range(min(len(document), MOST_PAGES))):
            yield page.render(scale=_LONGEST_SIDE / max(page.get_size())).to_pil()
        return
    from pi_heif import register_heif_opener
    from PIL import Image, ImageOps, ImageSequence

    register_heif_opener()
    Image.init()
    photo = Image.open(io.BytesIO(content), formats=[kind for kind in _FORMATS if kind in Image.OPEN])
    photo.draft("RGB", (_LONGEST_SIDE, _LONGEST_SIDE))
    # Only a scanner's TIFF has pages. Other formats' frames are previews or animation.
    frames = ImageSequence.Iterator(photo) if photo.format == "TIFF" else [photo]
    for _, frame in zip(range(MOST_PAGES), frames, strict=False):
        yield ImageOps.exif_transpose(frame)
