"""Personal homework for every student: problem sheets, worked solutions, marking and the gradebook.

The names here, and those of `epura.problem`, are the public API. They load on first use, to keep `--help` quick.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from epura.errors import EpuraError

if TYPE_CHECKING:
    from epura.authoring.listing import problems
    from epura.authoring.solving import solve
    from epura.course.checking import check
    from epura.course.course import Course
    from epura.course.demo import demo
    from epura.generator.doctor import check_tex

__all__ = ["Course", "EpuraError", "check", "check_tex", "demo", "problems", "solve"]
_MODULES = {
    "Course": "course.course",
    "check": "course.checking",
    "check_tex": "generator.doctor",
    "demo": "course.demo",
    "problems": "authoring.listing",
    "solve": "authoring.solving",
}


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module 'epura' has no attribute {name!r}")
    return getattr(import_module(f"epura.{_MODULES[name]}"), name)
