"""Whether TeX works here, found out by typesetting with it."""

import tempfile
from pathlib import Path

from epura.generator.documents import Documents
from epura.generator.installation import find_xelatex, install_advice
from epura.generator.press import Document, Press
from epura.handout.tasks import Cover
from epura.messages import msg
from epura.templates import Templates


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
