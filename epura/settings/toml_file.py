"""Reading a settings file. Each fault is reported with its file, its place and a way to mend it."""

import re
import tomllib
import typing
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError

from epura.errors import EpuraError, suggestion
from epura.messages import at, joined, msg, one_of, outside, sentences
from epura.tabular.encoding import decode
from epura.tabular.reader import read_limited
from epura.tabular.sheet import UnreadableFileError

if TYPE_CHECKING:
    from pydantic_core import ErrorDetails


_CAUSES = {
    "finite_number": msg("it should be a finite number"),
    "float": msg("it should be a number"),
    "int": msg("it should be a whole number"),
    "int_from_float": msg("it should be a whole number"),
    "bool": msg("it should be true or false"),
    "string": msg("it should be a text in quotes"),
    "list": msg("it should be a list in square brackets"),
    "dict": msg("it should be a section with settings"),
    "model": msg("it should be a section with settings"),
    "too_short": msg("the list must not be empty"),
    "string_too_short": msg("the text must not be empty"),
}


class Section(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, coerce_numbers_to_str=True, defer_build=True
    )


Model = TypeVar("Model", bound=Section)


def read_text(path: Path) -> str:
    try:
        return re.sub(r"\r\n?", "\n", decode(read_limited(path)))
    except UnreadableFileError as error:
        raise EpuraError(at(path, error)) from error


def read_toml(path: Path, model: type[Model]) -> Model:
    return parse_toml(read_text(path), path, model)


def parse_toml(text: str, path: Path, model: type[Model]) -> Model:
    try:
        content = tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise EpuraError(at(path, sentences(_syntax_fault(str(error)), _syntax_advice(text, str(error))))) from error
    try:
        return model.model_validate(content)
    except ValidationError as error:
        # A misspelt key also makes the right one go missing, and the first is the useful news.
        faults = sorted(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
        raise EpuraError(at(path, _explain(faults[0], model, content))) from error


def _syntax_fault(message: str) -> str:
    if found := re.fullmatch(r"(.*) \(at line (\d+), column (\d+)\)", message):
        return msg(
            "{cause} (at line {line}, column {column}).", cause=outside(found[1]), line=found[2], column=found[3]
        )
    if message.endswith(ending := " (at end of document)"):
        return msg("{cause} (at end of document).", cause=outside(message.removesuffix(ending)))
    return f"{message}."


def _syntax_advice(text: str, message: str) -> str:
    number = re.search(r"line (\d+)", message)
    line = text.split("\n")[int(number[1]) - 1] if number else ""
    if "\\" in line:
        return msg("Put text with a backslash in 'single quotes'.")
    if re.search("[“”„«»‘’\xa0]", line):
        return msg('Use plain "quotes" and spaces, not those of a word processor.')
    if re.search(r"= *-?\d+,\d", line):
        return msg("Write a number with a decimal point, as in 0.03.")
    return msg('A setting is written as name = value, with text in "quotes" and each name once.')


def _explain(fault: "ErrorDetails", model: type[Section], content: Any) -> str:
    *parents, key = fault["loc"] or ("",)
    place: list[str] = []
    for part in fault["loc"]:
        # Parts that are not in the file are pydantic's names for the members of a union.
        if isinstance(content, list) and isinstance(part, int):
            content, place[-1] = content[part], _numbered(place[-1], part + 1)
        elif isinstance(content, dict) and (part in content or (part == key and fault["type"] == "missing")):
            content = content.get(part)
            place.append(str(part))
    if fault["type"] == "extra_forbidden":
        cause: str = msg(
            "there is no setting '{key}'. {suggestion}", key=key, suggestion=suggestion(str(key), _keys(model, parents))
        )
    elif fault["type"] == "missing":
        cause = msg("'{key}' is missing. Add it.", key=key)
    else:
        typed = "" if isinstance(fault["input"], dict | list) else f" = {fault['input']!r}"
        setting = place[-1] + typed if place else msg("the file")
        cause = msg("{setting} cannot be used: {cause}", setting=setting, cause=cause_of(fault))
        cause = joined("", [cause, "." * (not cause.endswith((".", "?")))])
    return msg("in {place}: {cause}", place=joined(", ", place[:-1]), cause=cause) if place[:-1] else cause


def _numbered(name: str, number: int) -> str:
    if name == "task":
        return msg("task {number}", number=number)
    return msg("step {number}", number=number) if name == "step" else f"{name} {number}"


def cause_of(fault: "ErrorDetails") -> str:
    """Pydantic's complaint, in the terms of someone who edits a settings file."""
    facts = fault.get("ctx", {})
    match fault["type"].removesuffix("_parsing").removesuffix("_type"):
        case "value_error":
            return joined("", [facts["error"]])
        case "greater_than":
            return msg("it should be greater than {limit:g}", limit=facts["gt"])
        case "greater_than_equal":
            return msg("it should be greater than or equal to {limit:g}", limit=facts["ge"])
        case "less_than_equal":
            return msg("it should be less than or equal to {limit:.10g}", limit=facts["le"])
        case "literal_error":
            return msg("it should be {choices}", choices=one_of(facts["expected"].split(" or ")))
        case kind:
            return _CAUSES.get(kind) or fault["msg"].replace("Input should", "it should").rstrip(".")


def _keys(model: type[Section], path: list[str | int]) -> list[str]:
    for part in path:
        if isinstance(part, str) and part in model.model_fields:
            model = _section_in(model.model_fields[part].annotation) or model
    return list(model.model_fields)


def _section_in(annotation: Any) -> type[Section] | None:
    if isinstance(annotation, type) and issubclass(annotation, Section):
        return annotation
    return next(filter(None, map(_section_in, typing.get_args(annotation))), None)
