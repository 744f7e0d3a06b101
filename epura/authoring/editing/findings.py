"""Which setting a fault is about."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from pydantic import ValidationError

from epura.authoring.editing.kinds import STEPS, kind_of
from epura.authoring.editing.toml_text import Content, Place, texts_in, value_at
from epura.authoring.problem_file import BasedFile, ProblemFile
from epura.messages import Message, joined, msg
from epura.settings.toml_file import cause_of

Tone = Literal["blank", "fault", "note"]
_FILL_IN = msg("Fill this in.")


class Finding(NamedTuple):
    tone: Tone
    place: Place
    """Empty if it is about the whole problem."""
    message: str


def faults_of_form(content: Content) -> list[Finding]:
    """All that the model refuses, where loading stops at the first."""
    found = {place: Finding("blank", place, _FILL_IN) for place in _blanks(content)}
    try:
        (BasedFile if "based_on" in content else ProblemFile).model_validate(content)
    except ValidationError as error:
        for fault in error.errors():
            place: Place = ()
            for part in fault["loc"]:
                # The other parts are pydantic's names for the members of a union.
                is_missing = fault["type"] == "missing" and part == fault["loc"][-1]
                place += (part,) if is_missing or value_at(content, (*place, part)) is not None else ()
            if any(blank[: len(place)] == place or place[: len(blank)] == blank for blank in found if place):
                continue
            if fault["type"] == "missing" or fault["input"] in ("", []):
                found[place] = Finding("blank", place, _FILL_IN)
            elif fault["type"] == "extra_forbidden":
                cause = msg("There is no setting '{key}'. Empty this box.", key=place[-1])
                found[place] = Finding("fault", place, cause)
            else:
                cause = joined("", [cause_of(fault)])
                found[place] = Finding("fault", place, joined("", [cause, "." * (not cause.endswith((".", "?")))]))
    return list(found.values())


def _blanks(content: Content) -> Iterator[Place]:
    """Those that the model would let through, or would blame on the whole step."""
    yield from (
        ("given", name, "value") for name, given in content.get("given", {}).items() if given.get("value") == ""
    )
    for index, step in enumerate(content.get("step", [])):
        keys = STEPS[kind_of(step, STEPS)].needs
        yield from (("step", index, key) for key in keys if step.get(key) in ("", [], {}))
        for number, option in enumerate(step.get("option", [])):
            if not any(option.get(key) for key in ("say", "name", "formula")):
                yield ("step", index, "option", number, "say")


def located(tone: Tone, message: str, content: Content) -> Finding:
    """A message of the loader, `check` or TeX. Its fields say what it is about."""
    fields = dict(reversed(list(_fields(message))))
    if isinstance(message, Message) and message.fields.keys() == {"path", "place", "cause"}:
        within, message = _entries(fields["place"], content), fields["cause"]
    else:
        within = _steps(fields.get("step") or fields.get("name", ""), content)
    return Finding(tone, _place(message, fields, within, content), message)


def _fields(message: str) -> Iterator[tuple[str, str]]:
    """The outer ones first."""
    fields = {key: value for key, value in getattr(message, "fields", {}).items() if isinstance(value, str)}
    yield from fields.items()
    for value in fields.values():
        yield from _fields(value)


def _steps(name: str, content: Content) -> list[Place]:
    return [("step", index) for index, step in enumerate(content.get("step", [])) if step.get("name") == name]


def _entries(where: str, content: Content) -> list[Place]:
    if named := re.fullmatch("step '(.*)'", where):
        return _steps(named[1], content)
    place: Place = ()
    for key, _, number in (part.partition(" ") for part in where.split(", ")):
        place += (key, int(number) - 1) if number.isdigit() else (key,)
    return [place, ("conventions",)] if place == ("statement",) else [place]


def _place(message: str, fields: dict[str, str], within: list[Place], content: Content) -> Place:
    texts = [each for entry in within or [()] for each in texts_in(value_at(content, entry), entry)]
    for place, text in texts:
        is_file = place[-1] in ("picture", "table", "file") or "lookup" in place
        is_named = text.partition("\\")[0] in message.replace("\\", "/") and "." in text
        if is_file and (is_named or (place[-1] == "picture" and "folder" in fields)):
            return place
    name = fields.get("given") or fields.get("name", "")
    if not within and name in content.get("given", {}):
        return ("given", name)
    for clue in filter(None, (fields.get("field"), fields.get("command"), name, *_quoted(message))):
        for place, text in texts:
            is_used = within and place[-1] not in ("name", "unit", "ask") and within[0][0] != "statement"
            pattern = (
                rf"(?<![\w\\]){re.escape(clue)}(?!\w)" if is_used or "\\" in clue else rf"\{{\s*{re.escape(clue)}\b"
            )
            if re.search(pattern, text):
                return place
    for entry in within:
        main = next((key for key in ("formula", "expression", "row") if value_at(content, (*entry, key))), None)
        is_about_name = "already taken" in message
        return (*within[-1], "name") if is_about_name else (*entry, main) if main else entry
    return ("variants", "require") if "constraints" in message and value_at(content, ("variants", "require")) else ()


def _quoted(message: str) -> list[str]:
    """Whatever it cites: TeX names the command at which it stopped last."""
    return [*reversed(re.findall(r"\\[A-Za-z]+", message)), *re.findall(r"^'(.+?)': ", message)]
