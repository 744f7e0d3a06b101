"""What one run leaves for the next, only to save it time. Lost, damaged or outdated, it is simply empty."""

import hashlib
from contextlib import suppress
from pathlib import Path
from typing import Any

from pydantic_core import from_json, to_json

from epura.atomic import write_atomically
from epura.errors import EpuraError


class Memo:
    def __init__(self, path: Path, basis: str) -> None:
        """`basis` stands for all that every entry depends on."""
        self._path, self._basis = path, basis.encode("utf-8", "replace")
        self.entries: dict[str, Any] = {}
        with suppress(OSError):
            seal, _, content = path.read_bytes().partition(b"\n")
            if seal == self._seal(content):
                self.entries = from_json(content)

    def save(self) -> None:
        # The standard library takes five times as long over floats. A ValueError is for text that is no Unicode.
        with suppress(EpuraError, ValueError):
            content = to_json(self.entries)
            write_atomically(self._path, self._seal(content) + b"\n" + content)

    def _seal(self, content: bytes) -> bytes:
        return hashlib.sha256(self._basis + content).hexdigest().encode()
