"""Filling an author's words with one variant's quantities, so that they read the same on a sheet and in a workbook."""

import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from epura.errors import EpuraError
from epura.messages import msg
from epura.problem.formula import Composite
from epura.problem.steps import Quantity, Step
from epura.problem.text import Text

PICTURE_TYPES = (".png", ".jpg", ".jpeg", ".pdf")
_FIELD = re.compile(r"\\VAR\{\s*(\w+)\s*(?:\[(\d{1,4})(?:, ?(\d{1,4}))?\])?\s*\}")
_IN_A_NAME = re.compile(r"\{(\w+)\}")


def filled(text: Text, quantities: Mapping[str, Quantity]) -> Text:
    """A step that is asked stays out, as a question that named it would give it away."""
    fields = dict(text.fields)

    def bind(match: re.Match[str]) -> str:
        quantity, places = quantities.get(match[1]), [int(place) for place in match.groups()[1:] if place]
        if isinstance(picture := fields.get(match[1]), Path):
            fields[match[1]] = _picture(picture, quantities)
        if match[1] in text.fields or quantity is None or _is_asked(quantity, quantities):
            return match[0]
        name = "__".join([match[1], *map(str, places)])
        fields[name] = _element(quantity, places, match[0]) if places else quantity
        return rf"\VAR{{{name}}}"

    return Text({language: _FIELD.sub(bind, wording) for language, wording in text.wordings.items()}, fields)


def _is_asked(quantity: Quantity, quantities: Mapping[str, Quantity]) -> bool:
    if not isinstance(quantity, Step):
        return False
    steps = (each for each in quantities.values() if isinstance(each, Step) and each.ask is not None)
    return any(quantity.name in (step.name, step.detail.part_of) for step in steps)


def _element(whole: Quantity, places: list[int], field: str) -> Quantity:
    series = whole.value if isinstance(whole.value, Composite) else Composite.of(0j)
    if len(places) != len(series.shape) or not all(0 < n <= size for n, size in zip(places, series.shape, strict=True)):
        raise EpuraError(msg("{field} names an element that is not there.", field=field))
    value = series.elements[places[0] - 1] if len(places) == 1 else series.data[places[0] - 1][places[1] - 1]
    return replace(whole, value=Composite.of(value) if isinstance(value, complex) else value)


def _picture(pattern: Path, quantities: Mapping[str, Quantity]) -> Path:
    def value(match: re.Match[str]) -> str:
        shown = quantities[match[1]].shown if match[1] in quantities else match[0]
        return shown if isinstance(shown, str) else f"{shown:.12g}"

    if (name := _IN_A_NAME.sub(value, pattern.name)) == pattern.name:
        return pattern
    path = pattern.parent / name
    if path.name != name or path.suffix.lower() not in PICTURE_TYPES or not path.is_file():
        raise EpuraError(msg("There is no picture {name} in {folder}. Put it there.", name=name, folder=pattern.parent))
    return path
