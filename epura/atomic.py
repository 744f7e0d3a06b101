"""Writing a file so that it is either whole or as it was."""

import secrets
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from epura.errors import EpuraError
from epura.messages import msg

DRAFTS = ".epura-*.part"
_PAUSES = (0.01, 0.04, 0.15, 0.3) if sys.platform == "win32" else ()


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yields a draft to write, which takes the place of `path` once it is complete."""
    draft = path.parent / DRAFTS.replace("*", secrets.token_hex(6))
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield draft
        _put_in_place(draft, path)
    except BaseException as error:
        with suppress(OSError):
            draft.unlink()
        if not isinstance(error, OSError):
            raise
        raise EpuraError(
            msg(
                "{path}: cannot be written ({cause}). Close it if it is open in another program, check that the "
                "folder is writable and the disk has room, and run the command again.",
                path=path,
                cause=error,
            ).on_page(
                "{path}: cannot be written ({cause}). Close it if it is open in another program, check that the "
                "folder is writable and the disk has room, and try again."
            )
        ) from error


def _put_in_place(draft: Path, path: Path) -> None:
    """Windows refuses while either file is open, as it is for a moment to a virus scanner or the student's page."""
    for pause in _PAUSES:
        with suppress(PermissionError):
            draft.replace(path)
            return
        time.sleep(pause)
    draft.replace(path)


def write_atomically(path: Path, content: bytes) -> None:
    with replacing(path) as draft:
        draft.write_bytes(content)
