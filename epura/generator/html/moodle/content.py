"""A page's HTML as Moodle can hold it: no stylesheet, pictures in files, and nothing that Moodle would obey."""

import base64
import hashlib
import re
from functools import cache
from xml.etree.ElementTree import Element, SubElement

from epura.generator.html import STYLESHEET

_DRAWING = re.compile(r'<svg [^>]*?aria-label="([^"]*)"[^>]*? (width="\d+" height="\d+").*?</svg>', re.DOTALL)
_PICTURE = re.compile(r'src="data:image/(png|jpeg);base64,([^"]*)"')
_OBEYED = re.compile(r"[{}\\$@\[]")
"""Braces make a box, and the rest begin a file's address or what one of Moodle's filters typesets."""
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def inert(html: str) -> str:
    return _OBEYED.sub(lambda sign: f"&#{ord(sign[0])};", str(html))


def add_text(parent: Element, tag: str, text: str) -> Element:
    SubElement(field := SubElement(parent, tag), "text").text = _NOT_IN_XML.sub(" ", text)
    return field


def add_html(parent: Element, tag: str, html: str) -> None:
    """A drawing in a file outlasts Moodle's editor and its cleaning of text, which inline SVG may not."""
    files: dict[str, str] = {}

    def source(content: str, kind: str) -> str:
        files[name := f"{hashlib.sha256(content.encode()).hexdigest()[:12]}.{kind}"] = content
        return f'src="@@PLUGINFILE@@/{name}"'

    def drawing(svg: re.Match[str]) -> str:
        content = base64.b64encode(_NOT_IN_XML.sub(" ", svg[0]).encode()).decode()
        return f'<img class="drawing" {source(content, "svg")} {svg[2]} alt="{svg[1]}">'

    html = _DRAWING.sub(drawing, _PICTURE.sub(lambda picture: source(picture[2], picture[1]), html))
    html = re.sub(r'(<\w+ [^<>]*?|<\w+ )class="([\w -]+)"', _styled, html.replace('<table class="givens">', "<table>"))
    field = add_text(parent, tag, html.replace("<table>", '<table class="table table-sm w-auto">'))
    field.set("format", "html")
    for name, content in files.items():
        SubElement(field, "file", name=name, path="/", encoding="base64").text = content


def _styled(found: re.Match[str]) -> str:
    """Our classes' names may mean something else in Moodle's theme."""
    return f'{found[1]}style="{" ".join(_styles().get(name, "") for name in found[2].split()).strip()}"'


@cache
def _styles() -> dict[str, str]:
    return dict(re.findall(r"^(?:mtd|\.step > )?\.([\w-]+) \{ (.*) \}$", STYLESHEET.read_text("utf-8"), re.MULTILINE))
