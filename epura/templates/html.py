"""HTML templates. Every value is escaped."""

from functools import cache
from typing import TYPE_CHECKING, SupportsFloat

from epura.messages import translated
from epura.problem.text import DECIMAL_MARKS, plain
from epura.templates import FOLDER, say

if TYPE_CHECKING:
    from jinja2 import Environment

HTML_FOLDER = FOLDER / "html_pages"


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
    text = f"{float(value):.{places}f}"
    text = text.rstrip("0").rstrip(".") if places else text
    return text.replace(".", DECIMAL_MARKS[language]).replace("-", "−")


@cache
def _environment() -> "Environment":
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    loader = FileSystemLoader(HTML_FOLDER)
    return Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
