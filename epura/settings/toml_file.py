"""Reading a settings file. Each fault is reported with its file, its place and a way to mend it."""

import re
import tomllib
import typing
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError

from epura.errors import EpuraError, suggestion
from epura.tabular.encoding import decode
from epura.tabular.reader import read_limited
from epura.tabular.sheet import UnreadableFileError

if TYPE_CHECKING:
    from pydantic_core import ErrorDetails


class Section(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, coerce_numbers_to_str=True, defer_build=True
    )


Model = TypeVar("Model", bound=Section)


def read_text(path: Path) -> str:
    try:
        return re.sub(r"\r\n?", "\n", decode(read_limited(path)))
    except UnreadableFileError as error:
        raise EpuraError(f"{path}: {error}") from error


def read_toml(path: Path, model: type[Model]) -> Model:
    return parse_toml(read_text(path), path, model)


def parse_toml(text: str, path: Path, model: type[Model]) -> Model:
    try:
        content = tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise EpuraError(f"{path}: {error}. {_syntax_advice(text, str(error))}") from error
    try:
        return model.model_validate(content)
    except ValidationError as error:
        # A misspelt key also makes the right one go missing, and the first is the useful news.
        faults = sorted(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
        raise EpuraError(f"{path}: {_explain(faults[0], model, content)}") from error


def _syntax_advice(text: str, message: str) -> str:
    number = re.search(r"line (\d+)", message)
    line = text.split("\n")[int(number[1]) - 1] if number else ""
    if "\\" in line:
        return "Put text with a backslash in 'single quotes'."
    if re.search("[“”„«»‘’\xa0]", line):
        return 'Use plain "quotes" and spaces, not those of a word processor.'
    if re.search(r"= *-?\d+,\d", line):
        return "Write a number with a decimal point, as in 0.03."
    return 'A setting is written as name = value, with text in "quotes" and each name once.'


def _explain(fault: "ErrorDetails", model: type[Section], content: Any) -> str:
    *parents, key = fault["loc"] or ("",)
    place: list[str] = []
    for part in fault["loc"]:
        # Parts that are not in the file are pydantic's names for the members of a union.
        if isinstance(content, list) and isinstance(part, int):
            content, place[-1] = content[part], f"{place[-1]} {part + 1}"
        elif isinstance(content, dict) and (part in content or (part == key and fault["type"] == "missing")):
            content = content.get(part)
            place.append(str(part))
    where = f"in {', '.join(place[:-1])}: " if place[:-1] else ""
    if fault["type"] == "extra_forbidden":
        return f"{where}there is no setting '{key}'. {suggestion(str(key), _keys(model, parents))}"
    if fault["type"] == "missing":
        return f"{where}'{key}' is missing. Add it."
    cause = fault["msg"].removeprefix("Value error, ").replace("Input should", "it should").rstrip(".")
    typed = "" if isinstance(fault["input"], dict | list) else f" = {fault['input']!r}"
    return f"{where}{place[-1] if place else 'the file'}{typed} cannot be used: {cause}."


def _keys(model: type[Section], path: list[str | int]) -> list[str]:
    for part in path:
        if isinstance(part, str) and part in model.model_fields:
            model = _section_in(model.model_fields[part].annotation) or model
    return list(model.model_fields)


def _section_in(annotation: Any) -> type[Section] | None:
    if isinstance(annotation, type) and issubclass(annotation, Section):
        return annotation
    return next(filter(None, map(_section_in, typing.get_args(annotation))), None)
