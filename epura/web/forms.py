"""What the browser sends: numbers, times and files."""

import re
import shutil
import tempfile
from datetime import datetime
from pathlib import Path

from flask import request

from epura.errors import EpuraError
from epura.problem.text import plain
from epura.tabular.sheet import tidy
from epura.web.desk import language
from epura.web.words import say


def text(name: str) -> str:
    return tidy(request.form.get(name, ""))


def with_prefix(prefix: str) -> dict[str, str]:
    return {name.removeprefix(prefix): text(name) for name in request.form if name.startswith(prefix)}


def number(name: str) -> float | None:
    typed = text(name).removesuffix("%").strip()
    if typed and not re.fullmatch(r"[0-9]{0,9}[.,]?[0-9]{1,12}", typed):
        raise EpuraError(plain(say("not_a_number", text=typed), language()))
    return float(typed.replace(",", ".")) if typed else None


def moment(name: str) -> datetime | None:
    return as_moment(text(name))


def as_moment(typed: str) -> datetime | None:
    try:
        return datetime.fromisoformat(typed) if typed else None
    except ValueError as error:
        raise EpuraError(plain(say("not_a_time", text=typed), language())) from error


class Uploads:
    """The request's files, under their own names, in a scratch folder outside the course."""

    def __init__(self, *, required: bool = True) -> None:
        files = [file for file in request.files.getlist("files") if file.filename]
        if required and not files:
            raise EpuraError(plain(say("no_file"), language()))
        self._folder = Path(tempfile.mkdtemp(prefix="epura-"))
        self.paths = []
        for index, file in enumerate(files):
            name = re.sub(r'[\x00-\x1f<>:"|?*]', "_", re.split(r"[/\\]", file.filename or "")[-1]).rstrip(". ")
            while len(name.encode("utf-8", "replace")) > 240:
                name = name[: len(name) // 2] + name[len(name) // 2 + 1 :]
            path = self._folder / f"upload.{index}" / (name or "file")
            path.parent.mkdir()
            file.save(path)
            self.paths.append(path)

    def __enter__(self) -> list[Path]:
        return self.paths

    def __exit__(self, *exception: object) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)
