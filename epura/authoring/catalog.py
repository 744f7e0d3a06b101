"""Finding problems by name: the instructor's own first, then the library's."""

import importlib
import sys
from functools import cache
from pathlib import Path
from types import ModuleType

import epura.library
from epura.errors import EpuraError, code_fault, suggestion
from epura.messages import at, msg
from epura.problem.definition import Problem

_KINDS = (".toml", ".py")


@cache
def _library_modules() -> dict[str, str]:
    """A library problem is a folder with a module `problem`, named after it, in the folder of its topic."""
    folders = (path.parent for path in Path(epura.library.__file__).parent.glob("*/*/problem.py"))
    return {each.name.replace("_", "-"): f"epura.library.{each.parent.name}.{each.name}.problem" for each in folders}


def library_names() -> list[str]:
    return sorted(_library_modules())


def own_files(course: Path | None) -> dict[str, Path]:
    files: dict[str, Path] = {}
    for path in sorted((course / "problems").glob("*")) if course else ():
        is_problem = path.suffix in _KINDS and not path.name.startswith((".", "_", "~"))
        if is_problem and files.setdefault(path.stem, path) != path:
            raise EpuraError(
                msg(
                    "{path} and {other} are both named '{name}'. Rename one.",
                    path=path,
                    other=files[path.stem],
                    name=path.stem,
                )
            )
    return files


def find_problem(name: str, course: Path | None, *, for_marking: bool = False) -> Problem:
    own = own_files(course)
    if name in own:
        return _load_file(own[name], for_marking)
    if module := _library_modules().get(name):
        return _problem_in(importlib.import_module(module), name)
    raise EpuraError(
        msg(
            "There is no problem '{name}'. {suggestion}",
            name=name,
            suggestion=suggestion(name, [*own, *library_names()]),
        )
    )


def _load_file(path: Path, for_marking: bool) -> Problem:
    if path.suffix == ".toml":
        from epura.authoring.toml_problem import load_toml_problem

        return load_toml_problem(path, for_marking=for_marking)
    # Compiled from the source each time: a cached .pyc can miss an edit made within the same second.
    module = sys.modules[f"epura_problem_{path.stem}"] = ModuleType(f"epura_problem_{path.stem}")
    module.__file__ = str(path.resolve())
    try:
        exec(compile(path.read_bytes(), module.__file__, "exec"), module.__dict__)
    except EpuraError as error:
        raise EpuraError(at(path, error)) from error
    except Exception as error:
        raise code_fault(error) from error
    return _problem_in(module, path.stem)


def _problem_in(module: ModuleType, name: str) -> Problem:
    problem = getattr(module, "PROBLEM", None)
    if not isinstance(problem, Problem) or problem.name != name:
        raise EpuraError(
            msg(
                "{file}: it must define PROBLEM = Problem(name='{name}', ...). If it is not a problem, start its file "
                "name with _.",
                file=module.__file__,
                name=name,
            )
        )
    return problem
