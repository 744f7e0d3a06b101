"""Which setting a fault is about.

A message's fields say so, and never its words. One that has nothing else to go by has the unprinted field `setting`.
"""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Literal, NamedTuple

from pydantic import ValidationError

from epura.authoring.editing.kinds import STEPS, kind_of
from epura.authoring.editing.notation import way_of
from epura.authoring.editing.toml_text import Content, Place, texts_in, value_at
from epura.authoring.problem_file import BasedFile, ProblemFile
from epura.messages import Message, joined, msg, sentences
from epura.problem.text import LANGUAGES
from epura.settings.toml_file import cause_of

Tone = Literal["blank", "fault", "note"]
WORDING = (("title",), ("statement",))
"""A problem can be tried while these are blank."""
_FILL_IN = msg("Fill this in.")
_IN_A_BOX = {"list_type": msg("put ; between its values")}
_OF_THE_PROBLEM: dict[str, Place] = {"require": ("variants", "require"), "ask": ("step", 0, "ask")}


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
                cause = joined("", [_IN_A_BOX.get(fault["type"]) or cause_of(fault)])
                found[place] = Finding("fault", place, joined("", [cause, "." * (not cause.endswith((".", "?")))]))
    return [finding._replace(place=_as_in_the_form(finding.place, content)) for finding in found.values()]


def _as_in_the_form(place: Place, content: Content) -> Place:
    """It knows a library problem's steps by their names."""
    is_named = "based_on" in content and place[:1] == ("step",) and len(place) > 1
    return ("step", str(value_at(content, (*place[:2], "name"))), *place[2:]) if is_named else place


def _blanks(content: Content) -> Iterator[Place]:
    """Those that the model would let through, or would blame on the whole step."""
    conventions = (("conventions", index) for index in range(len(content.get("conventions", []))))
    yield from (place for place in (*WORDING, *conventions) if value_at(content, place) == "")
    yield from (
        ("given", name, "value") for name, given in content.get("given", {}).items() if given.get("value") == ""
    )
    for index, step in enumerate([] if "based_on" in content else content.get("step", [])):
        keys = STEPS[kind_of(step, STEPS)].needs
        yield from (("step", index, key) for key in keys if step.get(key) in ("", [], {}))
        for number, option in enumerate(step.get("option", [])):
            if not any(option.get(key) for key in ("say", "name", "formula")):
                yield ("step", index, "option", number, "say")


def located(tone: Tone, message: str, content: Content) -> Finding:
    """A message of the loader, `check` or TeX. Its fields say what it is about."""
    fields = dict(reversed(list(_fields(message))))
    fields |= {"field": field[0]} if (field := re.search(r"\\VAR\{\w+\}", message)) else {}
    if isinstance(message, Message) and message.fields.keys() == {"path", "place", "cause"}:
        within, message = _entries(fields["place"], content), fields["cause"]
    else:
        within = [] if "field" in fields else _steps(fields.get("step") or fields.get("name", ""), content)
    # Of the steps with one name, that whose formula is quoted.
    within.sort(key=lambda entry: str(value_at(content, (*entry, "formula"))) not in message)
    name = fields.get("given") or fields.get("name", "")
    if place := _of_setting(setting_of(message), within, content):
        return Finding(tone, place, message)
    if not within and "field" not in fields and "suggestion" in fields and (users := _users(name, content)):
        if when := value_at(content, ("given", name, "when")):
            cause = msg(
                "Only the variants where {when} have {name}. Give this step a condition too.", when=when, name=name
            )
            message = sentences(cause, message)
        return Finding(tone, users[0], message)
    if place := _file_named(message, fields, content):
        return Finding(tone, place, message)
    if (
        within in ([], [("variants",)])
        and name in content.get("given", {})
        and fields.keys().isdisjoint({"field", "suggestion"})
    ):
        return Finding(tone, ("given", name), message)
    return Finding(tone, _citing(message, fields, within, content) or _main_box(within, content), message)


def setting_of(message: str) -> str:
    return dict(_fields(message)).get("setting", "")


def one_of_each(findings: Iterable[Finding]) -> list[Finding]:
    """A fault of one box is told once, though it reads differently for each scheme."""
    first: dict[object, Finding] = {}
    for finding in findings:
        is_of_a_box = finding.place and finding.tone == "fault"
        first.setdefault(finding.place if is_of_a_box else finding, finding)
    return list(first.values())


def _fields(message: str) -> Iterator[tuple[str, str]]:
    """The outer ones first."""
    fields = {key: value for key, value in getattr(message, "fields", {}).items() if isinstance(value, str)}
    yield from fields.items()
    for value in fields.values():
        yield from _fields(value)


def _steps(name: str, content: Content) -> list[Place]:
    places = [index for index, step in enumerate(content.get("step", [])) if step.get("name") == name]
    return [("step", name if "based_on" in content else index) for index in places]


def _entries(where: str, content: Content) -> list[Place]:
    if named := re.fullmatch("step '(.*)'", where):
        return _steps(named[1], content)
    place: Place = ()
    for key, _, number in (part.partition(" ") for part in where.split(", ")):
        place += (key, int(number) - 1) if number.isdigit() else (key,)
    return [place, ("conventions",)] if place == ("statement",) else [place]


def _word(text: str) -> str:
    return rf"(?<![\w\\]){re.escape(text)}(?!\w)"


def _users(name: str, content: Content) -> list[Place]:
    """The formulas that have a name; first those that need it in every variant."""
    steps = [(index, step, str(step.get("formula", ""))) for index, step in enumerate(content.get("step", []))]
    steps.sort(key=lambda each: ("if(" in each[2], "when" in each[1]))
    return [("step", index, "formula") for index, _, formula in steps if name and re.search(_word(name), formula)]


def _file_named(message: str, fields: dict[str, str], content: Content) -> Place:
    for place, text in texts_in(content):
        if "." in text and (place[-1] in ("picture", "table", "file") or "lookup" in place):
            is_in_folder = "\\" in text and Path(fields.get("folder", "")).as_posix().endswith(text.rpartition("/")[0])
            if text in message.replace("\\", "/") or ("folder" in fields and is_in_folder):
                return place
    return ()


def _citing(message: str, fields: dict[str, str], within: list[Place], content: Content) -> Place:
    """The text that has what the message cites. TeX names last the command at which it stopped."""
    texts = [each for entry in within or [()] for each in texts_in(value_at(content, entry), entry)]
    cited = [*reversed(re.findall(r"\\[A-Za-z]+", message)), *re.findall(r"^'(.+?)': ", message)]
    for clue in filter(None, (fields.get("field"), fields.get("command"), fields.get("name"), *cited)):
        for place, text in texts:
            is_prose = way_of(str(place[-2] if place[-1] in LANGUAGES else place[-1])) == "words" or not within
            pattern = re.escape(clue) if "\\" in clue else r"\{[^{}]*" * is_prose + _word(clue)
            if place[-1] not in ("name", "unit") and re.search(pattern, text):
                return place
    return ()


def _of_setting(setting: str, within: list[Place], content: Content) -> Place:
    if setting in _OF_THE_PROBLEM:
        return _OF_THE_PROBLEM[setting]
    if setting == "name" and within:
        return (*within[-1], "name")
    return next(((*entry, setting) for entry in within if value_at(content, (*entry, setting))), ())


def _main_box(within: list[Place], content: Content) -> Place:
    boxes = ((*entry, key) for entry in within[:1] for key in ("formula", "expression", "row"))
    return next((box for box in boxes if value_at(content, box)), within[0] if within else ())
