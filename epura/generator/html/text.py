"""The LaTeX of a document's text and working as HTML. Each of the preamble's commands has its counterpart here."""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache

from markupsafe import Markup, escape

from epura.generator.html.mathml import mathml
from epura.generator.html.scanning import Scanner
from epura.generator.prose import prose
from epura.problem.steps import Quantity
from epura.problem.text import Words

Insets = Callable[[str, str], Markup]
"""The HTML for a picture, a drawing or a table, given its command and argument."""
_INSETS = ("Inset", "Picture", "Inline")
_FORMS = {
    "emph": "<em>{0}</em>",
    "textit": "<i>{0}</i>",
    "textbf": "<strong>{0}</strong>",
    "textsuperscript": "<sup>{0}</sup>",
    "endgraf": '<br><span class="paragraph"></span>',
    "allowbreak": "<wbr>",
    "Stage": '<h3 class="stage">{0}. {1}</h3>',
    "Note": '<p class="note">{0}</p>',
    "Chosen": '<div class="step"><u>{0}</u>) {1}<small class="tag">{2}</small></div>',
    "Figure": '<figure class="figure"><div class="zoom" tabindex="0">{0}</div><figcaption>{1}</figcaption></figure>',
}
_STEP = Markup('<div class="step equation">{}<small class="tag">{}</small></div>')
_EMPTY = re.compile(r'<figcaption></figcaption>|<small class="tag"></small>')
_PUNCTUATED = re.compile(r"([(«“]?)\0([^\0]*)\0([.,;:!?)»”]*)")


def words_html(words: Words, language: str, quantities: Mapping[str, Quantity] | None = None) -> Markup:
    """A phrase that has no picture in it."""
    return html_of(prose(words, language, quantities))


def html_of(tex: str, insets: Insets | None = None) -> Markup:
    has_insets = insets and any(f"\\{command}{{" in tex for command in _INSETS)
    return _converted(tex, insets) if has_insets else _remembered(tex)


@lru_cache(maxsize=4096)
def _remembered(tex: str) -> Markup:
    return _converted(tex, None)


def _converted(tex: str, insets: Insets | None) -> Markup:
    return Markup(_PUNCTUATED.sub(_held_together, _EMPTY.sub("", "".join(_pieces(tex.replace("\0", ""), insets)))))


def _held_together(found: re.Match[str]) -> str:
    """A browser would start a line with the comma that follows a formula."""
    before, formula, after = found.groups()
    is_held = (before or after) and formula.count("<math") == 1
    return f'<span class="unbroken">{before}{formula}{after}</span>' if is_held else before + formula + after


def _pieces(tex: str, insets: Insets | None) -> Iterator[str]:
    scanner = Scanner(tex)
    for kind, content in scanner:
        if kind == "text":
            yield escape(content)
        elif kind == "inline":
            power = re.fullmatch(r"\^\{([-\d/]+)\}", content)
            yield f"<sup>{power[1].replace('-', '−')}</sup>" if power else f"\0{mathml(content)}\0"
        elif kind == "displayed":
            yield f'<span class="equation displayed">{mathml(content, True)}</span>'
        elif content == "Step":
            yield _STEP.format(mathml(scanner.argument(), True), html_of(scanner.argument()))
        elif content in _INSETS:
            name = scanner.argument()
            yield insets(content, name) if insets else ""
        elif form := _FORMS.get(content):
            yield form.format(*[html_of(scanner.argument(), insets) for _ in range(form.count("{"))])
