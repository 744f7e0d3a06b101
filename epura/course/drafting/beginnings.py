"""The ways to begin a problem. Each takes the name that was asked for, or none."""

import re
from pathlib import Path

from epura.authoring.catalog import find_problem, library_names, own_files
from epura.authoring.editing.changes import free_name
from epura.authoring.editing.outline import library_wording
from epura.authoring.editing.toml_text import literal
from epura.authoring.examples import example_files
from epura.course.drafting.drafts import Draft, draft_names
from epura.course.folder.starting import Imported, check_file_name, problem_from_workbook
from epura.errors import EpuraError
from epura.messages import msg

_BLANK = 'title = ""\nstatement = ""\n\n[given]\n\n[[step]]\nname = "y"\nformula = ""\n'


def new_name(folder: Path, asked: str, otherwise: str) -> str:
    """It is no folder's name in problems/ either, as the problem's pictures and tables get a folder of that name."""
    present = (path.stem for path in (folder / "problems").glob("*") if path.is_dir())
    taken = {name.casefold() for name in (*own_files(folder), *library_names(), *draft_names(folder), *present)}
    if not asked:
        return free_name("-".join(re.findall(r"[^\W_]+", otherwise.casefold()))[:40] or "problem", taken, "-")
    check_file_name(name := "-".join(asked.split()))
    if name.casefold() in taken:
        raise EpuraError(msg("There is already a problem '{name}'. Choose another name.", name=name))
    return name


def from_nothing(folder: Path, name: str) -> str:
    Draft(folder, name := new_name(folder, name, "problem"), _BLANK).keep()
    return name


def from_example(folder: Path, name: str, example: str) -> str:
    *files, (_, text) = example_files(example, name := new_name(folder, name, example)).items()
    draft = Draft(folder, name, text.decode())
    draft.add_files("", {Path(place).name: content for place, content in files})
    draft.keep()
    return name


def from_workbook(folder: Path, name: str, workbook: Path, language: str) -> Imported:
    name = new_name(folder, name, workbook.stem)
    return problem_from_workbook(folder, name, workbook.read_bytes(), workbook.name, language)


def from_library(folder: Path, name: str, problem: str, language: str) -> str:
    base = find_problem(problem, None)
    wordings = {key: library_wording(getattr(base, key), language) for key in ("title", "statement")}
    text = "".join(f"{key} = {literal(value)}\n" for key, value in {"based_on": problem, **wordings}.items())
    Draft(folder, name := new_name(folder, name, f"my-{problem}"), text).keep()
    return name
