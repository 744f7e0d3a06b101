"""Whether this computer has the TeX that Epura needs, and the commands that would install it."""

import os
import platform
import shlex
import shutil
import sys
from pathlib import Path

from epura.messages import msg

_TEX_LIVE_PACKAGES = ["xetex", "fontspec", "cm-unicode", "geometry", "amsmath", "graphics", "pgf"]
_LINUX = {
    "apt-get": [
        ["apt-get", "update"],
        ["apt-get", "install", "-y", "--no-install-recommends", "texlive-xetex", "fonts-cmu"],
    ],
    "dnf": [["dnf", "install", "-y", *(f"texlive-{package}" for package in _TEX_LIVE_PACKAGES)]],
    "zypper": [["zypper", "install", "-y", *(f"texlive-{package}" for package in _TEX_LIVE_PACKAGES)]],
    "pacman": [["pacman", "-S", "--needed", "texlive-xetex", "texlive-latexrecommended", "texlive-fontsextra"]],
}
_MAC_TEX = "/Library/TeX/texbin"


def find_xelatex() -> str | None:
    """Also looks where installers put it, since a terminal that is already open keeps its old PATH."""
    miktex = Path(os.environ.get("LOCALAPPDATA", ""), "Programs", "MiKTeX", "miktex", "bin", "x64")
    usual = {"darwin": _MAC_TEX, "win32": str(miktex)}.get(sys.platform)
    return shutil.which("xelatex") or (shutil.which("xelatex", path=usual) if usual else None)


def find_driver(xelatex: str) -> str | None:
    """The program that turns XeLaTeX's pages into a PDF, from the same installation if it can be."""
    folders = os.pathsep.join(str(path.parent) for path in (Path(xelatex), Path(xelatex).resolve()))
    return shutil.which("xdvipdfmx", path=folders) or shutil.which("xdvipdfmx")


def install_commands() -> list[list[str]]:
    system = platform.system()
    if system == "Windows":
        miktex = [["miktex", "packages", "install", package] for package in _TEX_LIVE_PACKAGES[1:]]
        return miktex if find_xelatex() else [["winget", "install", "--exact", "--id", "MiKTeX.MiKTeX"]]
    if system == "Darwin":
        tlmgr = ["sudo", f"{_MAC_TEX}/tlmgr"]
        packages = [[*tlmgr, "update", "--self"], [*tlmgr, "install", *_TEX_LIVE_PACKAGES]]
        return packages if find_xelatex() else [["brew", "install", "--cask", "basictex"], *packages]
    manager = next((name for name in _LINUX if shutil.which(name, path="/usr/bin:/bin")), None)
    if manager is None:
        return [["tlmgr", "install", *_TEX_LIVE_PACKAGES]]
    return [([] if os.geteuid() == 0 else ["sudo"]) + command for command in _LINUX[manager]]


def install_advice() -> str:
    commands = "\n".join(f"  {shlex.join(command)}" for command in install_commands())
    return msg("Run 'epura doctor --install', or install it yourself:\n{commands}", commands=commands).on_page(
        "To install it, run 'epura doctor --install' in a terminal, or these commands:\n{commands}"
    )
