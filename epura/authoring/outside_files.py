"""Refusing a TOML problem that reaches for a file outside problems/ and templates/.

TeX can spell a command in endless ways, so this is the early and clear word, and not the guarantee. That is
`generator.confinement`, which sees what is really opened.
"""

import os
import re
from collections.abc import Iterator
from pathlib import Path

from epura.errors import EpuraError
from epura.generator.prose import mathematics_in
from epura.messages import joined, msg
from epura.problem.cases import MARK
from epura.problem.text import LANGUAGES

_RAW_KEYS = ("symbol", "tikz")
_TAKE_A_FILE = frozenset(
    {"input", "include", "InputIfFileExists", "includegraphics", "includepdf", "verbatiminput", "lstinputlisting"}
    | {"pgfimage", "pgfdeclareimage", "pgfplotxyfile", "pgfplotxyzfile", "XeTeXpicfile", "XeTeXpdffile"}
)
_OPEN_FILES = frozenset(
    {"special", "openin", "openout", "filedump", "filesize", "filemoddate", "mdfivesum", "IfFileExists", "graphicspath"}
    | {"filecontents", "DeclareFontShape", "DeclareGraphicsRule", "XeTeXpdfpagecount", "pgfdeclaremask"}
    | {"Picture", "Geometry", "EpuraGeometry", "EpuraNewGeometry"}
)
_DISGUISE = frozenset({"catcode", "scantokens", "makeatletter", "ExplSyntaxOn", "UseName", "ExpandArgs", "csuse"})
_SUSPECT = _TAKE_A_FILE | _OPEN_FILES | _DISGUISE | {"begin", "csname", "font"}

_COMMENT = re.compile(r"(\\.)|%[^\n]*\n?[ \t]*", re.DOTALL)
_COMMAND = re.compile(r"\\?\^\^|\\(?:begin\s*\{(?P<environment>[A-Za-z\d -]+)\*?\}|(?P<name>@*[A-Za-z]+)|.)", re.DOTALL)
_OPTIONS = r"\*?\s*(?:\[[^\]]*\]\s*)*"
_FILE = re.compile(rf'{_OPTIONS}(?:\{{([^{{}}]*)\}}|"([^"]*)"|([^\s{{}}]+))')
_IMAGE_NAME = re.compile(rf"{_OPTIONS}\{{[^{{}}]*\}}")
_PLOT = re.compile(r"(?:\bplot|\\addplot3?\+?)\s*(?:\[[^\]]*\]\s*)?file\b")
_BUILT_NAME = re.compile(r"\s*([A-Za-z]*)([^@:]*?)\\endcsname")
_FONT_FILE = re.compile(
    r"""\\(?:font\s*\\\w+\s*=?\s*["{]?|newfont\s*\{?\\\w+\}?\s*\{"?)(?:\[|[^\s\\}]*/)[^\s}]*"""
    r"|\\(?:fontspec|set\w+font\w*|newfont\w+\s*\{?\\\w+\}?)\s*(?:\[[^\]]*\]\s*)?\{[^{}]*/[^{}]*\}"
    r"|[\[,]\s*(?:Path|ExternalLocation)\s*="
)
_PLAIN_NAME = re.compile(r"\w[\w .,()+/-]*")


def own_file(folder: Path, name: str) -> Path:
    """The file that a problem in `folder` names. It is not even looked for if it lies elsewhere."""
    homes, path = (folder, folder.parent / "templates"), folder / name
    for settle in (os.path.abspath, os.path.realpath):
        if "\0" in name or not any(Path(settle(path)).is_relative_to(settle(home)) for home in homes):
            raise EpuraError(
                msg(
                    "'{name}' leads outside problems/ and templates/, and no file from elsewhere may reach a PDF. Put "
                    "the file itself in problems/, and name it from there.",
                    name=name,
                )
            )
    return path


def typed_tex(content: object, place: tuple[str, ...] = ()) -> Iterator[tuple[str, str]]:
    """Each piece of a problem file's content that TeX would obey, after its place."""
    if isinstance(content, str):
        # A symbol may stand under its column, and under its language.
        is_raw = place[-1] in _RAW_KEYS or not {"symbol", "symbols"}.isdisjoint(place[-3:])
        pieces = [content] if is_raw else _mathematics_of_every_case(content)
        yield from ((joined(", ", place), piece) for piece in pieces)
    elif isinstance(content, dict):
        is_one_wording = len(content) == 1 and content.keys() <= set(LANGUAGES)
        for key, value in content.items():
            yield from typed_tex(value, place if is_one_wording else (*place, key))
    elif isinstance(content, list):
        for number, item in enumerate(content, 1):
            numbered = msg("step {number}", number=number) if place == ("step",) else f"{place[-1]} {number}"
            yield from typed_tex(item, (*place[:-1], numbered))


def _mathematics_of_every_case(wording: str) -> list[str]:
    """A dollar sign inside a case changes which of the rest is mathematics, so then all of it is suspect."""
    return [wording] if MARK in wording and "$" in wording else mathematics_in(wording)


def screen_tex(tex: str, folder: Path) -> None:
    """`folder` is the problem's."""
    tex = _COMMENT.sub(lambda found: found[1] or " ", tex)
    if font := _FONT_FILE.search(tex):
        raise EpuraError(_opens_files(font[0].lstrip("[, ")))
    for plot in _PLOT.finditer(tex):
        _check_file(plot[0], tex[plot.end() :], folder)
    for command in _COMMAND.finditer(tex):
        name, rest = command["environment"] or command["name"] or "", tex[command.end() :]
        if name in _OPEN_FILES:
            raise EpuraError(_opens_files(command[0]))
        if name in _TAKE_A_FILE:
            _check_file(command[0], _IMAGE_NAME.sub("", rest, 1) if name == "pgfdeclareimage" else rest, folder)
        elif "^^" in command[0] or name in _DISGUISE or name == "begin" or _hides_a_name(name, rest):
            raise EpuraError(
                msg(
                    "{command} can disguise a command that opens files, so a problem may not use it here. Write each "
                    "command by its plain name.",
                    command=command[0],
                )
            )


def _opens_files(command: str) -> str:
    return msg(
        "{command} can bring any file on this computer into a PDF, so a problem may not use it. Take it out. For a "
        'picture, write picture = "file.png".',
        command=command,
    ).on_page(
        "{command} can bring any file on this computer into a PDF, so a problem may not use it. "
        "Take it out, and drop the picture onto the form instead."
    )


def _hides_a_name(name: str, rest: str) -> bool:
    r"""TikZ code keeps lists in names like `\csname x\i\endcsname`, whose beginning shows that they are harmless."""
    if name != "csname":
        return name.startswith("@")
    built = _BUILT_NAME.match(rest)
    return built is None or any(suspect.startswith(built[1]) for suspect in _SUSPECT)


def _check_file(command: str, arguments: str, folder: Path) -> None:
    """TeX finds the files of templates/ by their plain names, and may add the extension."""
    argument = _FILE.match(arguments)
    name = (argument[argument.lastindex or 0] if argument else "").strip()
    path = folder.parent / "templates" / name
    is_plain = _PLAIN_NAME.fullmatch(name) and ".." not in name
    files = [each for each in path.parent.glob("*") if path.name in (each.name, each.stem)] if is_plain else []
    if not files:
        raise EpuraError(
            msg(
                "{command} asks for '{name}', which is not a file in templates/, and no file from elsewhere may reach "
                "a PDF this way. Put the file there, and give its plain name.",
                command=command,
                name=name,
            )
        )
    for file in files:
        own_file(folder, os.path.relpath(file, folder))
