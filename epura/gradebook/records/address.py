"""Naming a database to SQLite, so that a missing one is not created."""

import os
from pathlib import PurePath
from typing import Literal
from urllib.parse import quote


def address_of(path: PurePath, mode: Literal["ro", "rw"]) -> str:
    """SQLite refuses the host that `as_uri` makes of a network drive's server, so that stays in the path."""
    name = quote(os.fsencode(path.as_posix()), safe="/:")
    return f"file://{'' if name.startswith('/') else '/'}{name}?mode={mode}"
