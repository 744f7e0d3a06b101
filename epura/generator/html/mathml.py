"""LaTeX mathematics as MathML. It may be an author's, so only the elements and attributes listed here come out."""

import html
import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from markupsafe import Markup, escape

from epura.generator.html.scanning import Scanner, closing

if TYPE_CHECKING:
    from math_core import LatexToMathML

_ELEMENTS = {"mi", "mn", "mo", "mtext", "mspace", "mrow", "mfrac", "msqrt", "mroot", "msub", "msup", "msubsup"}
_ELEMENTS |= {"munder", "mover", "munderover", "mmultiscripts", "mprescripts", "mtable", "mtr", "mtd"}
_ELEMENTS |= {"mpadded", "mphantom", "mstyle"}
_ATTRIBUTES = {"mathvariant", "displaystyle", "scriptlevel", "form", "stretchy", "symmetric", "largeop", "accent"}
_ATTRIBUTES |= {"movablelimits", "lspace", "rspace", "minsize", "maxsize", "accentunder", "linethickness"}
_ATTRIBUTES |= {"width", "height", "depth", "columnspan"}
_VALUE = re.compile(r"[a-z]+|[-+]?\d{1,2}(\.\d+)?[a-z]{0,2}")
_ENCLOSURES = {"box": "boxed", "updiagonalstrike": "struck", "downdiagonalstrike": "struck"}
_LINES = {("munder", "\u0332"): "underlined", ("mover", "\u0332"): "overlined", ("mover", "¯"): "overlined"}
"""Browsers do not stretch these, and may lose so thin a sign, so the stylesheet draws them."""
_MACROS = {"Eq": "=", "Hence": r"\;\Rightarrow\;", "Result": r"\underline{#1}", "ensuremath": "{#1}"}
_MACROS |= {"allowbreak": "", "nobreak": "", "relax": ""}
_RESPELT = [
    (re.compile(pattern), replacement)
    for pattern, replacement in {
        r"\\mathop\{\\mathrm\{([^{}]*)\}\}(?:\\nolimits)?": r"\\operatorname{\1}",
        r"\\mskip(?![a-z])": r"\\mkern",
        r"\\mathbin\{\\big/\}": r"\\,\\big/\\,",
        r"\\allowbreak\\, ": " ",
        r"@\{\}": "",
        r"\\\\\[[\d.]+[a-z]{2}\]": r"\\\\",
    }.items()
]
_TEXT = re.compile(r"\\(mbox|hbox|text(?:rm|normal|bf|it)?)\s*\{")
_SPELT = {"\\": r"\textbackslash{}", "^": "ˆ", "~": "∼"}
_ENTITY = re.compile(r"&(?!lt;|gt;|amp;|quot;)\w+;")
_DEFINING = re.compile(r"\\(\w+command|[egx]?def|let)")
_MOST_COMMANDS, _DEEPEST = 300, 40
_RELATIONS, _OPERATIONS = frozenset("=≈≤≥<>≠⇒"), frozenset("+−⋅×,;")
_UNBROKEN = 18
"""So many characters fit on any line."""


@lru_cache(maxsize=16384)
def mathml(tex: str, is_displayed: bool = False) -> Markup:
    """Browsers do not break a line inside <math>, so a long formula is several, and breaks best before a relation."""
    if (tree := parsed(tex, is_displayed)) is None:
        return Markup('<code class="unread">{}</code>').format(tex)
    opening = '<math displaystyle="true">' if is_displayed else "<math>"

    def whole(nodes: Sequence[Element]) -> str:
        text = f"{opening}{''.join(map(_written, nodes))}</math>"
        return text if is_displayed or _is_short(nodes) else f'<span class="wide">{text}</span>'

    def side(nodes: Sequence[Element]) -> str:
        terms = [whole(term) for term in _cut(nodes, _OPERATIONS, 1)]
        return f'<span class="side">{"".join(terms)}</span>' if len(terms) > 1 else terms[0]

    return Markup("".join(map(side, _cut(list(tree), _RELATIONS, 0))))


def unread_in(page: str) -> list[str]:
    """The mathematics that stands in this HTML as it was typed."""
    return [html.unescape(tex) for tex in re.findall('<code class="unread">([^<]*)', page)]


def parsed(tex: str, is_displayed: bool = False) -> Element | None:
    """None if it cannot be read."""
    from math_core import LatexError

    if _is_too_deep(tex):
        return None
    try:
        text = _converter().convert_with_local_state(_standard(tex), displaystyle=is_displayed)
        tree = ElementTree.fromstring(_ENTITY.sub(lambda entity: html.unescape(entity[0]), text))
    except (LatexError, ElementTree.ParseError):
        return None
    return tree if tree.find("*/" * 2 * _DEEPEST + "*") is None else None


def _is_too_deep(tex: str) -> bool:
    """The converter calls itself at each level, on a stack that Python does not guard."""
    depth = commands = 0
    for token in re.findall(r"\\[A-Za-z]+|\\.|[{}]", tex):
        depth += (token in ("{", r"\left", r"\begin")) - (token in ("}", r"\right", r"\end") and depth > 0)
        commands += len(token) > 2 and token != r"\cdot"
        if depth > _DEEPEST or _DEFINING.fullmatch(token):
            return True
    return commands > _MOST_COMMANDS


@cache
def _converter() -> "LatexToMathML":
    from math_core import LatexToMathML

    return LatexToMathML(macros=_MACROS, fancy_error=False, allow_unreliable_rendering=True)


def _standard(tex: str) -> str:
    """In the commands that the converter knows. It has no mathematics inside text, as in m$^2$."""
    parts = []
    while found := _TEXT.search(tex):
        end = closing(tex, found.end())
        command = found[1] if found[1] in ("textbf", "textit") else "text"
        parts += [_respelt(tex[: found.start()]), "{", *_text(tex[found.end() : end], command), "}"]
        tex = tex[end + 1 :]
    return "".join(parts) + _respelt(tex)


def _respelt(tex: str) -> str:
    for pattern, replacement in _RESPELT:
        tex = pattern.sub(replacement, tex)
    return tex


def _text(tex: str, command: str) -> Iterator[str]:
    words, scanner = "", Scanner(tex)
    for kind, content in [*_with_powers(scanner), ("inline", "")]:
        if kind == "text":
            words += content
        elif kind != "command":
            safe = re.sub(r"[\\^~]|([{}$%&#_])", lambda sign: rf"\{sign[1]}{{}}" if sign[1] else _SPELT[sign[0]], words)
            yield rf"\{command}{{{safe}}}" * bool(words) + _standard(content)
            words = ""


def _with_powers(scanner: Scanner) -> Iterator[tuple[str, str]]:
    for kind, content in scanner:
        is_power = (kind, content) == ("command", "textsuperscript")
        yield ("inline", rf"^{{\text{{{scanner.argument()}}}}}") if is_power else (kind, content)


def _is_short(nodes: Sequence[Element]) -> bool:
    return sum(len(text) for node in nodes for text in node.itertext()) <= _UNBROKEN


def _cut(nodes: Sequence[Element], signs: frozenset[str], after: int) -> list[Sequence[Element]]:
    if _is_short(nodes):
        return [nodes]
    cuts = [0]
    for place, (node, following) in enumerate(pairwise(nodes[1:]), 1):
        if node.tag == "mo" and node.text in signs and not _is_in_a_number(node, following):
            node.set("form", "infix")
            cuts.append(place + after)
    return [nodes[start:end] for start, end in pairwise([*cuts, len(nodes)])]


def _is_in_a_number(sign: Element, following: Element) -> bool:
    """As its sign, its decimal comma, and the dot before its power of ten are."""
    return sign.get("rspace") == "0" or (following.tag == "msup" and following[0].text == "10")


def _written(node: Element) -> str:
    tag, children, kind = node.tag, list(node), ""
    attributes = {name: value for name, value in node.items() if name in _ATTRIBUTES and _VALUE.fullmatch(value)}
    if len(children) == 2 and (kind := _LINES.get((tag, children[1].text or ""), "")):
        tag, children, attributes = "mrow", children[:1], {}
    elif tag == "menclose":
        kind = _ENCLOSURES.get(node.get("notation", "").partition(" ")[0], "")
    elif tag == "mtd" and (aligned := re.search("text-align: ?(left|right)", node.get("style", ""))):
        kind = aligned[1]
    tag = tag if tag in _ELEMENTS else "mrow"
    listed = "".join(f' {name}="{value}"' for name, value in attributes.items()) + f' class="{kind}"' * bool(kind)
    return f"<{tag}{listed}>{escape(node.text or '')}{''.join(map(_written, children))}</{tag}>"
