"""Marks each test with what it needs beyond Python. Those that need nothing are `portable`, and pass on Windows too.

A mark is set wherever the test, or a fixture or helper of it, names one of the signs below. A need that has no sign,
as when Epura itself must typeset, is marked by hand. `pytest --bare` finds a wrong mark: it hides every outside
program, and then a test must fail if it is marked as needing one, and pass if it is not.
"""

import inspect
import os
from functools import cache
from pathlib import Path

import pytest

PROGRAMS = {
    "tex": {"kpsewhich", "Press"},
    "poppler": {"pdftotext", "pdftoppm"},
    "libreoffice": {"soffice"},
    "chromium": {"chromium"},
}
NEEDS = PROGRAMS | {"posix": {"setrlimit", "symlink_to", "/proc"}}


def pytest_addoption(parser):
    parser.addoption("--bare", action="store_true", help="Hide TeX and the other programs, to check the tests' marks.")


def pytest_configure(config):
    for need in NEEDS:
        config.addinivalue_line("markers", f"{need}: cannot pass without it")
    config.addinivalue_line("markers", "portable: needs only Python")
    if config.getoption("bare"):
        os.environ["PATH"] = ""


def pytest_itemcollected(item):
    fixtures = [each.func for definitions in item._fixtureinfo.name2fixturedefs.values() for each in definitions]
    words = set().union(*map(words_reached_from, [item.function, *fixtures]))
    for need, signs in NEEDS.items():
        if signs & words:
            item.add_marker(need)
    needs = {mark.name for mark in item.iter_markers()} & NEEDS.keys()
    if not needs:
        item.add_marker("portable")
    if item.config.getoption("bare") and needs & PROGRAMS.keys():
        item.add_marker(pytest.mark.xfail(reason=f"marked as needing {', '.join(sorted(needs))}", strict=True))


@cache
def words_reached_from(start):
    """The names and strings in a function, and in those functions of the tests that it names."""
    words, seen, waiting = set(), set(), [start]
    while waiting:
        function = inspect.unwrap(waiting.pop())
        if _is_of_the_tests(function) and function not in seen:
            seen.add(function)
            words |= (own := set(_words(function.__code__)))
            waiting += filter(callable, map(function.__globals__.get, own))
    return words


def _is_of_the_tests(function):
    return inspect.isfunction(function) and Path(function.__code__.co_filename).is_relative_to(Path(__file__).parent)


def _words(code):
    yield from code.co_names
    for constant in code.co_consts:
        if inspect.iscode(constant):
            yield from _words(constant)
        else:
            yield from (each for each in (constant if type(constant) is tuple else [constant]) if type(each) is str)
