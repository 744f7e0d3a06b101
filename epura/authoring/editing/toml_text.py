"""Giving a TOML text other content, while its comments, order and spelling stay."""

import json
import re
import tomllib
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, Array, InlineTable

from epura.errors import EpuraError
from epura.messages import msg

Place = tuple[str | int, ...]
"""The keys and indexes that lead to a value."""
Content = dict[str, Any]

_LONG_LINE = 90


def content_of(text: str) -> Content | None:
    with suppress(tomllib.TOMLDecodeError, RecursionError):
        return tomllib.loads(text)
    return None


def value_at(content: Any, place: Place) -> Any:
    for part in place:
        parts = range(len(content)) if isinstance(content, list) else content if isinstance(content, dict) else ()
        content = content[part] if part in parts else None
    return content


def texts_in(value: Any, place: Place = ()) -> Iterator[tuple[Place, str]]:
    if isinstance(value, str):
        yield place, value
    elif isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from texts_in(item, (*place, key))


def literal(value: Any) -> str:
    """As a person would write it."""
    if isinstance(value, dict):
        pairs = ", ".join(f"{_key(key)} = {literal(item)}" for key, item in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, list):
        items = [literal(item) for item in value]
        is_tall = sum(map(len, items)) > _LONG_LINE and isinstance(value[0], dict | list)
        return "[\n" + "".join(f"  {item},\n" for item in items) + "]" if is_tall else f"[{', '.join(items)}]"
    if not isinstance(value, str):
        return str(tomlkit.item(value).as_string())
    spellings = (f"'{value}'", f"'''\n{value}'''" if "\n" in value else f"'''{value}'''")
    for spelling in spellings if re.search(r'[\\\n"]', value) else ():
        if content_of(f"x = {spelling}") == {"x": value}:
            return spelling
    return json.dumps(value, ensure_ascii=False).replace("\x7f", r"\u007f")


def _key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else json.dumps(key, ensure_ascii=False)


def with_content(text: str, content: Content) -> str:
    """Only what differs is written anew. The result is read back, so a change is made exactly or not at all."""
    with suppress(TOMLKitError, ValueError, KeyError):
        document = tomlkit.parse(text if text.endswith("\n") else f"{text}\n")
        _match_table(document, tomllib.loads(text), content, ())
        if content_of(result := tomlkit.dumps(document)) == content:
            return tidy if content_of(tidy := _tidied(text, result)) == content else result
    raise EpuraError(
        msg("This part of the file is written in a way that the form cannot change. Edit the file's text.")
    )


def _match_table(node: Any, old: Content, new: Content, place: Place) -> None:
    # The order of the givens is that of the sheet, and numbers the variants.
    kept = [key for key in old if key in new]
    is_reordered = place == ("given",) and kept != list(new)[: len(kept)]
    for key in old:
        if key not in new or is_reordered:
            del node[key]
    for key, value in new.items():
        if key not in old or is_reordered or not _match(node[key], old[key], value, (*place, key)):
            node[key] = _item(value, (*place, key), isinstance(node, InlineTable))


def _match(node: Any, old: Any, new: Any, place: Place) -> bool:
    """Whether the node could be changed in its place."""
    if old == new and isinstance(old, bool) == isinstance(new, bool) and place != ("given",):
        return True
    if isinstance(old, dict) and isinstance(new, dict):
        if isinstance(node, InlineTable) and list(old) != list(new):
            return False
        _match_table(node, old, new, place)
        return True
    has_layout = isinstance(node, AoT) or (isinstance(node, Array) and "\n" in node.as_string())
    if not (has_layout and isinstance(new, list) and new):
        return False
    if len(new) < len(old):
        first = next((index for index, item in enumerate(new) if item != old[index]), len(new))
        for _ in range(len(old) - len(new)):
            del node[first]
        old = old[:first] + old[first + len(old) - len(new) :]
    for index, item in enumerate(new):
        if index >= len(old):
            node.append(_section(item, place) if isinstance(node, AoT) else tomlkit.value(literal(item)))
        elif not _match(node[index], old[index], item, (*place, index)):
            node[index] = tomlkit.value(literal(item))
    return True


def _item(value: Any, place: Place, is_inline: bool = False) -> Any:
    if place == ("step",) and value:
        return AoT([_section(each, place) for each in value])
    if place in (("given",), ("variants",), ("table",), ("table", place[-1])) and not is_inline:
        return _section(value, place)
    return tomlkit.value(literal(value))


def _section(content: Content, place: Place) -> Any:
    table = tomlkit.table(is_super_table=place == ("table",))
    for key, value in content.items():
        table[key] = _item(value, (*place, key))
    return table


class _Statement(NamedTuple):
    """A header or a setting. tomlkit counts the comment above a header to the section before, so it cannot move one."""

    place: Place
    above: str
    text: str


def _statements(text: str) -> list[_Statement]:
    found, above, pending = [], "", ""
    section: Place = ()
    counts: dict[Place, int] = {}
    for line in re.findall(r"[^\n]*\n", text.removesuffix("\n") + "\n"):
        if not pending and line.strip()[:1] in ("", "#"):
            above += line
            continue
        pending += line
        if (pending != line and line.rstrip().endswith(",")) or (nested := content_of(pending)) is None:
            continue
        is_header = pending.lstrip().startswith("[")
        place: Place = () if is_header else section
        # The value's own keys are no part of its place.
        nested = nested if is_header else content_of(pending.partition("=")[0] + "= 0")
        while isinstance(nested, dict) and len(nested) == 1:
            place += (counts[place] - 1,) if place in counts else ()
            ((key, nested),) = nested.items()
            place += (key,)
        if pending.lstrip().startswith("[["):
            counts[place] = counts.get(place, 0) + 1
            place += (counts[place] - 1,)
        section = place if is_header else section
        found.append(_Statement(place, above, pending))
        above = pending = ""
    return [*found, _Statement((), above, pending)]


def _span(statements: list[_Statement], place: Place) -> range:
    inside = [index for index, each in enumerate(statements) if each.place[: len(place)] == place]
    return range(inside[0], inside[-1] + 1) if inside else range(0)


def _joined(statements: list[_Statement]) -> str:
    return "".join(each.above + each.text for each in statements)


def _tidied(old: str, new: str) -> str:
    """tomlkit adds a setting under the comment that heads the next section, and a section at the very end."""
    known = {each.place[:length] for each in _statements(old) for length in range(len(each.place) + 1)}
    statements, carried = _statements(new), ""
    for index, each in enumerate(statements):
        is_header = each.text.lstrip().startswith("[")
        if each.place in known:
            statements[index] = each._replace(above=carried + each.above.lstrip("\n") if carried else each.above)
            carried = ""
        else:
            carried += each.above if each.above.strip() else ""
            statements[index] = each._replace(above="\n" * is_header)
    for section in ("given", "variants", "table"):
        span, steps = _span(statements, (section,)), _span(statements, ("step",))
        if (section,) not in known and span and steps and steps.stop <= span.start:
            statements[steps.start : span.stop] = (
                statements[span.start : span.stop] + statements[steps.start : span.start]
            )
    return _joined(statements)


def without(text: str, place: Place) -> str:
    """The comment above it stays, as it may be about what follows too."""
    statements = _statements(text)
    if span := _span(statements, place):
        above, after = statements[span.start].above, statements[span.stop]
        above = above + after.above.lstrip("\n") if above.strip() else after.above
        statements[span.start : span.stop + 1] = [after._replace(above=above)]
    return _joined(statements)


def swapped(text: str, first: Place, second: Place) -> str:
    """Each takes its comments along."""
    statements = _statements(text)
    one, other = _span(statements, first), _span(statements, second)
    if one and other and one.stop <= other.start:
        earlier, later = statements[one.start : one.stop], statements[other.start : other.stop]
        (gap, comment), (other_gap, other_comment) = _paragraphs(earlier[0].above), _paragraphs(later[0].above)
        earlier[0], later[0] = (
            earlier[0]._replace(above=other_gap + comment),
            later[0]._replace(above=gap + other_comment),
        )
        statements[other.start : other.stop], statements[one.start : one.stop] = earlier, later
    return _joined(statements)


def _paragraphs(above: str) -> tuple[str, str]:
    """All up to the last empty line, and the comment after that."""
    before, gap, comment = f"\n{above}".rpartition("\n\n")
    return ((before + gap)[1:], comment) if gap else ("", above)


def with_key_renamed(text: str, place: Place, name: str) -> str:
    key = re.compile(rf"""^(\s*\[*\s*(?:{place[0]}\s*\.\s*)?)["']?{re.escape(str(place[-1]))}["']?(?=\s*[=.\]])""")
    statements = _statements(text)
    for index in _span(statements, place):
        renamed = key.sub(lambda found: found[1] + _key(name), statements[index].text)
        statements[index] = statements[index]._replace(text=renamed)
    return _joined(statements)
