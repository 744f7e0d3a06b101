"""Problems to start from. Each is a TOML file here, with a folder of the same name for its pictures and tables."""

import tomllib
from pathlib import Path
from typing import NamedTuple

from epura.errors import EpuraError, suggestion
from epura.messages import msg
from epura.problem.text import Text, plain

FOLDER = Path(__file__).parent


class Example(NamedTuple):
    name: str
    title: str
    topic: str


def examples(language: str = "en") -> list[Example]:
    files = {path.stem: tomllib.loads(path.read_text("utf-8")) for path in sorted(FOLDER.glob("*.toml"))}
    return [
        Example(name, *(plain(Text(file[key]), language) for key in ("title", "topic"))) for name, file in files.items()
    ]


def example_files(example: str, name: str) -> dict[str, bytes]:
    """For a problem called `name`, by their places in problems/. The problem's own file comes last."""
    if example not in (known := [path.stem for path in sorted(FOLDER.glob("*.toml"))]):
        raise EpuraError(
            msg("There is no example '{name}'. {suggestion}", name=example, suggestion=suggestion(example, known))
        )
    files = {f"{name}/{path.name}": path.read_bytes() for path in sorted((FOLDER / example).glob("*"))}
    text = (FOLDER / f"{example}.toml").read_text("utf-8").replace(f"{example}/", f"{name}/")
    return files | {f"{name}.toml": text.encode()}
