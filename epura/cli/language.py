"""The command line in the user's own language, which need not be the course's."""

import gettext
import inspect
import locale
import os
import sys
from functools import cache

import click

from epura.messages import LOCALE_FOLDER, outside, translated

_VARIABLES = ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")


@cache
def user_language() -> str:
    """The first of the user's languages that there is a catalogue for."""
    wanted = next(filter(None, map(os.environ.get, _VARIABLES)), "")
    if not wanted and sys.platform == "win32":
        import ctypes

        wanted = locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    spoken = (
        each for each in wanted.split(":") if each.startswith("en") or gettext.find("epura", LOCALE_FOLDER, [each])
    )
    return next(spoken, "en")


def local(message: str) -> str:
    return translated(message, user_language())


def translate_help(group: click.Group) -> None:
    """Click's own words, such as "Usage:", come from the same catalogue through gettext's default domain."""
    os.environ["LANGUAGE"] = user_language()
    gettext.bindtextdomain("epura", LOCALE_FOLDER)
    gettext.textdomain("epura")
    for owner, attribute, text in help_texts(group):
        setattr(owner, attribute, local(outside(text)))


def help_texts(group: click.Group) -> list[tuple[object, str, str]]:
    """Each text of --help, with the object and the attribute that hold it."""
    commands: list[click.Command] = [group]
    for command in commands:
        commands += command.commands.values() if isinstance(command, click.Group) else ()
    owners = [*commands, *(parameter for command in commands for parameter in command.params)]
    found = ((owner, name, getattr(owner, name, None)) for owner in owners for name in ("help", "epilog"))
    return [(owner, name, inspect.cleandoc(text)) for owner, name, text in found if text]
