"""The files that a new course, assignment or problem starts from."""

import json
import re
import secrets
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from zoneinfo import ZoneInfo

from epura.atomic import write_atomically
from epura.authoring.catalog import library_names, own_files
from epura.authoring.examples import example_files
from epura.course.folder.class_list import roster_files
from epura.errors import EpuraError, suggestion
from epura.library.plans import PLANS
from epura.messages import at, msg
from epura.problem.text import check_language, plain
from epura.tabular.sheet import tidy
from epura.tabular.writer import csv_bytes
from epura.templates import FOLDER, say


def _sample(name: str, /, **fields: str) -> bytes:
    text = (FOLDER / "samples" / name).read_text(encoding="utf-8")
    return re.sub(r"<(\w+)>", lambda match: fields.get(match[1], match[0]), text).encode()


def _quoted(text: str) -> str:
    return json.dumps(tidy(text), ensure_ascii=False)


def _zone_setting() -> str:
    """This computer's. One that says UTC has probably never been told where it is."""
    from tzlocal import get_localzone_name

    with suppress(KeyError, ValueError, OSError):
        if (name := get_localzone_name()) and "/" in name and not name.startswith("Etc/"):
            return f"timezone = {_quoted(ZoneInfo(name).key)}"
    return '# timezone = "Europe/Kyiv"'


def check_file_name(name: str) -> None:
    if not re.fullmatch(r"[^\W_][\w-]{0,59}", name) or re.fullmatch(r"con|prn|aux|nul|com\d|lpt\d", name.lower()):
        raise EpuraError(
            msg("'{name}' cannot be a file's name. Use letters, digits and hyphens, as in hw2.", name=name)
        )


def create_course(folder: Path, title: str | None, language: str, plans: Sequence[str], students: int) -> None:
    """Files that are already there, such as the instructor's roster, are kept."""
    check_language(language)
    for plan in plans:
        if plan not in PLANS:
            raise EpuraError(
                msg(
                    "There is no ready assignment '{plan}'. {suggestion}", plan=plan, suggestion=suggestion(plan, PLANS)
                )
            )
    if (folder / "course.toml").exists():
        raise EpuraError(
            msg("{folder} is already a course. Choose another folder, or edit the files that are in it.", folder=folder)
        )
    if students and not roster_files(folder):
        rows = [
            (f"s{n:02}", plain(say("simulated_student", number=f"{n:02}"), language), "SIM-1", f"s{n:02}@example.edu")
            for n in range(1, students + 1)
        ]
        write_atomically(folder / "roster.csv", csv_bytes([("id", "name", "group", "email"), *rows]))
    for name, (heading, problems) in (item for plan in plans for item in PLANS[plan].items()):
        if not (folder / "assignments" / f"{name}.toml").exists():
            create_assignment(folder, name, plain(heading, language), problems)
    course_title = _quoted(title or plain(say("course_title"), language))
    write_atomically(
        folder / "course.toml",
        _sample(
            "course.toml", title=course_title, language=language, timezone=_zone_setting(), seed=secrets.token_hex(16)
        ),
    )


def create_assignment(folder: Path, name: str, title: str, problems: Sequence[str]) -> Path:
    check_file_name(name)
    path = folder / "assignments" / f"{name}.toml"
    if path.exists():
        raise EpuraError(msg("There is already an assignment '{name}'. Choose another name.", name=name))
    tasks = "\n".join(f"[[task]]\nproblem = {_quoted(problem)}\npoints = 10\n" for problem in problems)
    write_atomically(path, _sample("assignment.toml", title=_quoted(title), tasks=tasks.rstrip()))
    return path


def create_problem(folder: Path, name: str, as_python: bool, example: str | None = None) -> Path:
    _check_problem_name(folder, name)
    path = folder / "problems" / f"{name}.{'py' if as_python else 'toml'}"
    if example is None:
        write_atomically(path, _sample("problem.py.txt" if as_python else "problem.toml", name=name))
        return path
    _write_new({path.parent / place: content for place, content in example_files(example, name).items()})
    return path


@dataclass(frozen=True)
class Imported:
    path: Path
    notes: list[str]
    """What the proof showed, each cell that was not carried over and why, and what is left to do."""


def problem_from_workbook(folder: Path, name: str, content: bytes, file_name: str, language: str) -> Imported:
    """A TOML problem that calculates what the workbook does. `language` is that of the words which Epura adds."""
    from epura.authoring.from_workbook import convert

    _check_problem_name(folder, name)
    check_language(language)
    try:
        conversion = convert(content, name, file_name, language)
    except EpuraError as error:
        raise EpuraError(at(file_name, error)) from error
    _write_new({folder / "problems" / place: text for place, text in conversion.files.items()})
    return Imported(folder / "problems" / f"{name}.toml", conversion.notes)


def _check_problem_name(folder: Path, name: str) -> None:
    check_file_name(name)
    if name in own_files(folder) or name in library_names():
        raise EpuraError(msg("There is already a problem '{name}'. Choose another name.", name=name))


def _write_new(files: Mapping[Path, bytes]) -> None:
    if taken := next(filter(Path.exists, files), None):
        raise EpuraError(msg("{path} is in the way. Choose another name.", path=taken))
    for place, content in files.items():
        write_atomically(place, content)
