"""Personal homework for every student: problem sheets, worked solutions, marking and the gradebook.

The names here, and those of `epura.problem`, are the public API. They load on first use, to keep `--help` quick.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from epura.errors import EpuraError

if TYPE_CHECKING:
    from epura.course.course import Course
    from epura.course.demo import demo
    from epura.course.doctor import check_tex
    from epura.course.listing import check, problems
    from epura.course.solving import solve

__all__ = ["Course", "EpuraError", "check", "check_tex", "demo", "problems", "solve"]
_MODULES = {
    "Course": "course",
    "check": "listing",
    "check_tex": "doctor",
    "demo": "demo",
    "problems": "listing",
    "solve": "solving",
}


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module 'epura' has no attribute {name!r}")
    return getattr(import_module(f"epura.course.{_MODULES[name]}"), name)
