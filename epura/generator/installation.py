"""Whether this computer has the TeX that Epura needs, and the commands that would install it."""

import os
import platform
import shlex
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import Literal

from epura.messages import msg

_TEX_LIVE_PACKAGES = ["xetex", "fontspec", "cm-unicode", "geometry", "amsmath", "graphics", "pgf"]
_LINUX = {
    "apt-get": [
        ["apt-get", "update"],
        ["apt-get", "install", "-y", "--no-install-recommends", "texlive-xetex", "fonts-cmu"],
    ],
    "dnf": [["dnf", "install", "-y", *(f"texlive-{package}" for package in _TEX_LIVE_PACKAGES)]],
    "zypper": [["zypper", "install", "-y", *(f"texlive-{package}" for package in _TEX_LIVE_PACKAGES)]],
    "pacman": [
        ["pacman", "-S", "--needed", "--noconfirm", "texlive-xetex", "texlive-latexrecommended", "texlive-fontsextra"]
    ],
}
_WINGET = ["winget", "install", "--exact", "--id", "MiKTeX.MiKTeX", "--source", "winget", "--scope", "user"]
_WINGET += ["--accept-source-agreements", "--accept-package-agreements"]
_MAC_TEX = "/Library/TeX/texbin"


def find_xelatex() -> str | None:
    """Also looks where installers put it, since a terminal that is already open keeps its old PATH."""
    usual = _miktex_folders() if platform.system() == "Windows" else [_MAC_TEX] * (platform.system() == "Darwin")
    return shutil.which("xelatex") or (shutil.which("xelatex", path=os.pathsep.join(usual)) if usual else None)


def _miktex_folders() -> list[str]:
    """For one user, which is how Epura installs it, and for all."""
    own = Path(os.environ.get("LOCALAPPDATA") or Path("~/AppData/Local").expanduser(), "Programs")
    roots = (own, os.environ.get("PROGRAMFILES") or "C:/Program Files")
    return [str(Path(root, "MiKTeX", "miktex", "bin", "x64")) for root in roots]


def find_driver(xelatex: str) -> str | None:
    """The program that turns XeLaTeX's pages into a PDF, from the same installation if it can be."""
    return _beside(xelatex, "xdvipdfmx") or shutil.which("xdvipdfmx")


def _beside(program: str, name: str) -> str | None:
    folders = os.pathsep.join(str(path.parent) for path in (Path(program), Path(program).resolve()))
    return shutil.which(name, path=folders)


def unattended(program: str) -> list[str]:
    """The options that keep a program of TeX's from asking. MiKTeX would open a dialog for each missing package.

    A variable would not do: MIKTEX_MPM_AUTOINSTALL yields to the setting that MiKTeX's setup writes.
    """
    return ["--miktex-enable-installer"] if _beside(program, "initexmf") else []


def install_commands() -> list[list[str]]:
    system, xelatex = platform.system(), find_xelatex()
    if system == "Windows":
        if xelatex and not _beside(xelatex, "initexmf"):
            return [["tlmgr", "install", *_TEX_LIVE_PACKAGES]]
        # By its full path, since our PATH is older than the installation. `install` fails on what is there already.
        miktex = Path(xelatex).with_name("miktex") if xelatex else Path(_miktex_folders()[0], "miktex")
        return [_WINGET] * (not xelatex) + [[str(miktex), "packages", "require", *_TEX_LIVE_PACKAGES[1:]]]
    if system == "Darwin":
        tlmgr = ["sudo", f"{_MAC_TEX}/tlmgr"]
        packages = [[*tlmgr, "update", "--self"], [*tlmgr, "install", *_TEX_LIVE_PACKAGES]]
        return packages if xelatex else [["brew", "install", "--cask", "basictex"], *packages]
    manager = next((name for name in _LINUX if shutil.which(name, path="/usr/bin:/bin")), None)
    if manager is None:
        return [["tlmgr", "install", *_TEX_LIVE_PACKAGES]]
    return [([] if os.geteuid() == 0 else ["sudo"]) + command for command in _LINUX[manager]]


def find_program(command: Sequence[str]) -> str | None:
    program = Path(command[0])
    return shutil.which(program.name, path=program.parent if program.is_absolute() else None)


def obstacle() -> Literal["password", "no_installer"] | None:
    """What keeps the commands from being run for somebody who has no terminal."""
    commands = install_commands()
    if any(command[0] == "sudo" for command in commands):
        return "password"
    return None if find_program(commands[0]) else "no_installer"


def as_typed(command: Sequence[str]) -> str:
    return subprocess.list2cmdline(command) if platform.system() == "Windows" else shlex.join(command)


def install_advice() -> str:
    commands = "\n".join(f"  {as_typed(command)}" for command in install_commands())
    return msg("Run 'epura doctor --install', or install it yourself:\n{commands}", commands=commands).on_page(
        "To install it, run 'epura doctor --install' in a terminal, or these commands:\n{commands}"
    )
