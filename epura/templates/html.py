"""HTML templates. Every value is escaped."""

import re
from functools import cache
from typing import TYPE_CHECKING, SupportsFloat

from epura.messages import translated
from epura.problem.rounding import significant
from epura.problem.steps import Value
from epura.problem.text import DECIMAL_MARKS, plain
from epura.templates import FOLDER, say

if TYPE_CHECKING:
    from jinja2 import Environment

HTML_FOLDER = FOLDER / "html_pages"
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def render_html(template: str, language: str, /, **context: object) -> str:
    return (
        _environment()
        .get_template(template)
        .render(
            context,
            language=language,
            say=lambda key, **fields: plain(say(key, **fields), language),
            number=lambda value, places=2: decimal(value, language, places),
            notice=lambda text: translated(text, language, on_page=True),
        )
    )


def decimal(value: SupportsFloat, language: str, places: int = 2) -> str:
    # Halves go up, as they do in a score.
    text = f"{float(value) * (1 + 1e-12):.{places}f}"
    text = text.rstrip("0").rstrip(".") if places else text
    return text.replace(".", DECIMAL_MARKS[language]).replace("-", "−")


def figures(value: Value, language: str, count: int = 4) -> str:
    """To so many significant figures."""
    if isinstance(value, str):
        return value
    digits, _, power = f"{significant(value, count):.{max(count, 7)}g}".partition("e")
    return as_local(digits, language) + (f"·10{str(int(power)).translate(_RAISED)}" if power else "")


def as_local(typed: str, language: str) -> str:
    """A plain number with the language's own decimal mark. Any other text stays as it was typed."""
    is_plain = re.fullmatch(r"[-−]?\d+([.,]\d+)?([eE][-+]?\d+)?", typed)
    return typed.replace(".", DECIMAL_MARKS[language]).replace("-", "−") if is_plain else typed


@cache
def _environment() -> "Environment":
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    loader = FileSystemLoader(HTML_FOLDER)
    return Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
