"""Whether TeX works here, found out by typesetting with it, and installing it if not."""

import subprocess
import tempfile
from pathlib import Path

from epura.errors import EpuraError
from epura.generator.documents import Documents
from epura.generator.installation import as_typed, find_program, find_xelatex, install_advice, install_commands
from epura.generator.press import Document, Press
from epura.handout.tasks import Cover
from epura.messages import msg, sentences
from epura.progress import Progress
from epura.templates import Templates

_HOUR = 3600


def check_tex() -> list[str]:
    """What keeps Epura from making PDFs, with the cure. Empty if nothing does."""
    if find_xelatex() is None:
        return [msg("XeLaTeX is not installed. {advice}", advice=install_advice())]
    preamble = Documents(Cover("", "", "", "", "en"), Templates()).preamble([])
    sample = r"Epura \textbf{Епюра ґ ї є} \textit{Эпюра ё ы} $\tau = \frac{16T}{\pi d^3}$"
    with tempfile.TemporaryDirectory() as folder, Press(preamble) as press:
        outcome = press.typeset(
            [[Document(msg("A test page"), Path(folder, "test.pdf"), lambda: sample)]], lambda *_: None
        )
    return outcome.failures + outcome.warnings


def install_tex(progress: Progress, *, in_terminal: bool = False) -> list[str]:
    """Runs this system's commands, and returns what is wrong afterwards. Only in a terminal can they ask or print."""
    commands = install_commands()
    for done, command in enumerate(commands):
        progress(msg("Running: {command}", command=as_typed(command)), done, len(commands) + 1)
        if cause := _failure(command, in_terminal):
            fault = msg(
                "'{command}' failed. Run it yourself, as an administrator if need be.", command=as_typed(command)
            )
            raise EpuraError(sentences(fault, cause))
    progress(msg("Typesetting a test page"), len(commands), len(commands) + 1)
    return check_tex()


def _failure(command: list[str], in_terminal: bool) -> str | None:
    if (program := find_program(command)) is None:
        return msg("This computer has no {program}.", program=command[0])
    # It is not tethered, and writes to no pipe: an installer that is cut short may leave the system in disorder.
    with tempfile.TemporaryFile() as output:
        source, sink = (None, 2) if in_terminal else (subprocess.DEVNULL, output.fileno())
        try:
            process = subprocess.Popen([program, *command[1:]], stdin=source, stdout=sink, stderr=sink)
            status = process.wait(None if in_terminal else _HOUR)
        except subprocess.TimeoutExpired:
            return msg("It has not ended in an hour, and may be waiting for an answer in a window of its own.")
        except OSError as error:
            return msg("It did not start ({cause}).", cause=error)
        output.seek(0)
        words = " ".join(output.read().decode(errors="replace").split()[-40:])
    if not status:
        return None
    ending = msg("It ended with code {status}.", status=status)
    return sentences(ending, msg("Its last words: {words}", words=words)) if words else ending
