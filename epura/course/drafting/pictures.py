"""A problem's pictures: one, or a set in which a given's value picks one."""

import io
import re
import threading
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from epura.authoring.editing.changes import Changes
from epura.authoring.editing.columns import SCHEME, is_about_a_scheme
from epura.authoring.editing.toml_text import Place, texts_in, value_at
from epura.authoring.outside_files import own_file
from epura.course.drafting.drafts import Draft
from epura.errors import EpuraError
from epura.messages import msg
from epura.problem.fields import PICTURE_TYPES

if TYPE_CHECKING:
    from PIL.Image import Image

_FIELD = re.compile(r"\\VAR\{\s*(\w+)\s*\}")
_FORMATS = ["PNG", "JPEG", "GIF", "BMP", "TIFF", "WEBP"]
_TURN = 0x0112
_PDFIUM = threading.Lock()
"""It serves one thread at a time."""


class PictureSet(NamedTuple):
    given: str
    """Empty if there is one picture for all."""
    files: dict[str, Path]
    """By the given's value."""


def pictures_named(folder: Path, name: object) -> PictureSet:
    """`folder` is the problem's."""
    if not isinstance(name, str) or not name:
        return PictureSet("", {})
    first, *rest = _FIELD.split(name)
    with suppress(EpuraError, OSError):
        if not rest:
            return PictureSet("", {"": path} if (path := own_file(folder, name)).is_file() else {})
        parent, _, start = first.rpartition("/")
        pattern = re.compile(f"{re.escape(start)}(.+){re.escape(rest[-1])}", re.IGNORECASE)
        files = {
            found[1]: path for path in own_file(folder, parent).iterdir() if (found := pattern.fullmatch(path.name))
        }
        return PictureSet(rest[0], dict(sorted(files.items(), key=lambda each: (len(each[0]), each[0]))))
    return PictureSet("".join(rest[:1]), {})


def drawn(content: bytes, width: int, most: int = 1) -> list["Image"]:
    """A PDF's pages at this width, or a picture the right way up."""
    from PIL import Image, ImageOps

    if not content.startswith(b"%PDF"):
        return [ImageOps.exif_transpose(Image.open(io.BytesIO(content), formats=_FORMATS))]
    from pypdfium2 import PdfDocument

    with _PDFIUM, PdfDocument(content) as document:
        pages = (document[number] for number in range(min(len(document), most)))
        return [page.render(scale=min(width / page.get_width(), 8)).to_pil().copy() for page in pages]


def as_png(picture: "Image") -> bytes:
    picture = picture if picture.mode in ("1", "L", "RGB") else picture.convert("RGBA")
    picture.save(content := io.BytesIO(), "PNG", compress_level=3)
    return content.getvalue()


def thumbnail(folder: Path, name: str) -> bytes:
    path = own_file(folder / "problems", name)
    (picture,) = _read(path.name, path.read_bytes() if path.suffix.lower() in PICTURE_TYPES else b"", 360)
    picture.thumbnail((360, 360))
    return as_png(picture)


def _read(name: str, content: bytes, width: int) -> list["Image"]:
    try:
        return [drawn(content, width)[0]]
    except Exception as error:  # Each decoder has faults of its own.
        raise EpuraError(msg("{name} cannot be read as a picture. Save it as PNG, JPEG or PDF.", name=name)) from error


def for_tex(files: Mapping[str, bytes]) -> tuple[str, dict[str, bytes]]:
    """With the one ending that they all get. They are redrawn only if they differ, or TeX would not show them so."""
    from PIL import Image

    endings = set()
    for name, content in files.items():
        _read(name, content, 50)
        if content.startswith(b"%PDF"):
            endings.add(".pdf")
        else:
            picture = Image.open(io.BytesIO(content), formats=_FORMATS)
            is_upright = picture.getexif().get(_TURN, 1) == 1
            endings.add({"PNG": ".png", "JPEG": ".jpg"}.get(picture.format or "", "") * is_upright)
    if len(endings) == 1 and "" not in endings:
        return endings.pop(), dict(files)
    redrawn = {name: _read(name, content, 1600)[0] for name, content in files.items()}
    for each in redrawn.values():
        each.thumbnail((2000, 2000))
    return ".png", {name: as_png(each) for name, each in redrawn.items()}


def values_in_names(names: list[str]) -> list[str]:
    """What tells them apart: `Fig 2.01.png` and `Fig 2.10.png` are for 1 and 10."""
    words = [re.findall(r"\d+|[^\W\d_]+", Path(name).stem) for name in names]
    numbers = [[word for word in each if word.isdecimal()] for each in words]
    for parts in (numbers, words):
        for place in range(1, min(map(len, parts)) + 1):
            values = [str(int(each[-place])) if each[-place].isdecimal() else each[-place] for each in parts]
            if len({value.casefold() for value in values}) == len(values):
                return values
    raise EpuraError(msg("The files' names do not say which picture is which. Number them, as in 1.png and 2.png."))


def add_pictures(draft: Draft, changes: Changes, place: Place, files: Mapping[str, bytes], givens: list[str]) -> None:
    """Several make a set. Further ones join it, or replace those for the same values."""
    present = pictures_named(draft.path.parent, value_at(changes.content, place))
    ending, checked = for_tex(files)
    changes.put((*place[:-1], "tikz"), None)
    if len(files) == 1 and not present.given:
        changes.put(place, draft.add_file(f"picture{ending}", *checked.values()))
        return
    earlier = {value: path.read_bytes() for value, path in present.files.items() if present.given}
    titles = {name: f"{name} {value_at(changes.content, ('given', name, 'column'))}" for name in givens}
    given = present.given or next((name for name, title in titles.items() if is_about_a_scheme(title)), SCHEME)
    if given not in givens and changes.is_based:
        given = givens[0]
    elif given not in givens:
        changes.put(("given", given), {"listed": False, "choices": []})
    new = dict(zip(values_in_names(list(files)), checked.values(), strict=True))
    _put_set(draft, changes, place, given, earlier | new)


def pick_by(changes: Changes, place: Place, given: str) -> None:
    """`variant` is the row's own number, which becomes a given for this."""
    if given == "variant" and value_at(changes.content, ("given", given)) is None:
        changes.put(("given", given), {"listed": False})
    changes.put(place, _FIELD.sub(lambda _: rf"\VAR{{{given}}}", value_at(changes.content, place), 1))
    is_used = any(re.search(rf"(?<![-/]){SCHEME}\b(?![-/])", text) for _, text in texts_in(changes.content))
    if value_at(changes.content, ("given", SCHEME, "choices")) and not (is_used or changes.is_based):
        changes.remove(("given", SCHEME))


def relabel(draft: Draft, changes: Changes, place: Place, old: str, new: str) -> None:
    """The picture that had the new value gets the old one."""
    if not re.fullmatch(r"\w[\w.-]{0,30}", new):
        raise EpuraError(msg("Write the value as it stands in the table, in letters and digits."))
    present = pictures_named(draft.path.parent, value_at(changes.content, place))
    files = {{old: new, new: old}.get(value, value): path.read_bytes() for value, path in present.files.items()}
    _put_set(draft, changes, place, present.given, files)


def _as_choices(values: Iterable[str]) -> list[int] | list[str]:
    ordered = sorted(values, key=lambda value: (len(value), value))
    return [*map(int, ordered)] if all(value.isdecimal() for value in ordered) else ordered


def _put_set(draft: Draft, changes: Changes, place: Place, given: str, files: Mapping[str, bytes]) -> None:
    earlier = pictures_named(draft.path.parent, value_at(changes.content, place)).files
    # A list of just the pictures' values keeps up with them.
    if value_at(changes.content, choices := ("given", given, "choices")) in ([], _as_choices(earlier)):
        changes.put(choices, _as_choices(files))
    ending, alike = for_tex(files)
    first, *_ = draft.add_files("pictures", {value + ending: content for value, content in alike.items()})
    changes.put(place, rf"{first.rpartition('/')[0]}/\VAR{{{given}}}{ending}")
