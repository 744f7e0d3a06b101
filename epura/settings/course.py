"""What course.toml and an assignment's file may say."""

import re
from datetime import date, datetime, time
from pathlib import Path
from typing import Annotated, Any, Literal
from zoneinfo import ZoneInfo, available_timezones

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from epura.errors import EpuraError, suggestion
from epura.messages import msg, sentences
from epura.settings.marking import Amount, MarkingSettings, Share, StepSettings
from epura.settings.toml_file import Section, read_toml

WHOLE_SHEET = "all"
"""Stands for every question, where one is named."""
Online = Literal["hidden", "open", "closed"]
"""On the student's page, an assignment is not shown; is shown and takes work; or is only shown."""
Release = Literal["nothing", "marks", "solutions"]
"""What students see of their results there. The solutions come with the marks."""


def _deadline(value: Any) -> Any:
    """A day alone means the end of that day."""
    if isinstance(value, str) and re.fullmatch(r"\d{4}-\d\d-\d\d", value):
        value = date.fromisoformat(value)
    if isinstance(value, date):
        return value if isinstance(value, datetime) else datetime.combine(value, time(23, 59))
    if not (isinstance(value, str) and re.match(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d", value)):
        raise ValueError(msg("write it as 2027-03-01T23:59:00, or as 2027-03-01 for the end of that day"))
    return value


Deadline = Annotated[datetime, BeforeValidator(_deadline)]


class TableSettings(Section):
    """A reference table in place of the problems' own. With no file, it is theirs again."""

    file: str
    title: str = ""


def _table(value: Any) -> Any:
    return {"file": value} if isinstance(value, str) else value


class SubmissionSettings(MarkingSettings):
    """What a course sets for all its assignments, and an assignment for itself."""

    attempts: Literal["latest", "best", "rework"] | None = None
    pass_mark: Share | None = None
    max_attempts: Annotated[int, Field(ge=1)] | None = None
    late_penalty: Share | None = None
    late_penalty_per_day: Share | None = None
    grace_minutes: Amount | None = None
    weights: Literal["equal", "work"] | None = None
    diagrams: bool | None = None
    ciphers: Literal["id", "dealt"] | None = None
    checks: Annotated[int, Field(ge=0, le=1000)] | None = None
    practice: bool | None = None
    tables: dict[str, Annotated[TableSettings, BeforeValidator(_table)]] = Field(default_factory=dict)


class TaskSettings(MarkingSettings):
    problem: str
    points: Annotated[float, Field(gt=0, le=1e6)] = 10
    id: str | None = None
    table: str | None = None
    set: dict[str, float | str] = Field(default_factory=dict)
    ask: Annotated[list[str], Field(min_length=1)] | None = None
    step: dict[str, StepSettings] = Field(default_factory=dict)


def _check_part_name(name: str) -> str:
    if name == WHOLE_SHEET or not re.fullmatch(r"[^\W\d][\w-]*", name):
        raise ValueError(msg("write one word other than 'all', such as defence. Longer words go into 'title'"))
    return name


class PartSettings(Section):
    """Something that the instructor marks, such as drawings or a defence."""

    name: Annotated[str, AfterValidator(_check_part_name)]
    points: Annotated[float, Field(gt=0, le=1e6)]
    title: str = ""


def _check_parts(parts: list[PartSettings]) -> list[PartSettings]:
    if len({part.name for part in parts}) < len(parts):
        raise ValueError(msg("two parts have the same name. Give each its own"))
    return parts


class GroupSettings(Section):
    due: Deadline


class AssignmentSettings(SubmissionSettings):
    title: str
    due: Deadline | None = None
    weight: Amount | None = None
    archived: bool = False
    online: Online = "hidden"
    release: Release = "nothing"
    qr_code: bool = False
    groups: dict[str, GroupSettings] = Field(default_factory=dict)
    excused: list[str] = Field(default_factory=list)
    extensions: dict[str, Deadline] = Field(default_factory=dict)
    task: Annotated[list[TaskSettings], Field(min_length=1)]
    part: Annotated[list[PartSettings], AfterValidator(_check_parts)] = Field(default_factory=list)


class MailSettings(Section):
    host: str
    port: Annotated[int, Field(ge=1, le=65535)] | None = None
    security: Literal["starttls", "tls"] = "starttls"
    sender: str
    user: str | None = None
    ca_file: str | None = None

    @model_validator(mode="before")
    @classmethod
    def _no_password(cls, value: Any) -> Any:
        if isinstance(value, dict) and "password" in value:
            raise ValueError(msg("a password must not be kept here. Delete it: Epura asks for it when sending"))
        return value


def _check_zone(name: str) -> str:
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError) as error:
        advice = suggestion(name, sorted(available_timezones(), key=lambda zone: not zone.startswith("Europe")))
        raise ValueError(sentences(msg('write a zone\'s name, such as "Europe/Kyiv".'), advice)) from error
    return name


def _scale(value: Any) -> Any:
    if isinstance(value, str):
        if value.casefold() != "ects":
            raise ValueError(msg('write "ects", or your own, as in {{ A = 90, B = 80, F = 0 }}'))
        return {"A": 90, "B": 82, "C": 74, "D": 64, "E": 60, "FX": 35, "F": 0}
    return value


def checked_address(address: str) -> str:
    host, path = r"(?:[\w-]+(?:\.[\w-]+)*|\[[0-9a-fA-F:]+\])(?::\d{1,5})?", r"(?:/[\w.~%-]+)*"
    if not re.fullmatch(f"https?://{host}{path}/?", address.strip(), re.IGNORECASE):
        raise ValueError(msg("write the address in full, as in https://homework.example.edu"))
    return address.strip().rstrip("/")


class CourseSettings(SubmissionSettings):
    title: str
    language: Literal["en", "uk", "ru"] = "en"
    seed: Annotated[str, Field(min_length=1)]
    timezone: Annotated[str, AfterValidator(_check_zone)] | None = None
    grade_scale: Annotated[dict[str, Annotated[float, Field(ge=0, le=100)]], BeforeValidator(_scale)] = Field(
        default_factory=dict
    )
    missing_counts_as_zero: bool = False
    address: Annotated[str, AfterValidator(checked_address)] | None = None
    mail: MailSettings | None = None


def read_settings(folder: Path) -> CourseSettings:
    if not (folder / "course.toml").is_file():
        raise EpuraError(
            msg(
                "{folder} is not a course: it has no course.toml. Go into the course's folder, name it with 'epura -C "
                "FOLDER', or start one with 'epura init FOLDER'.",
                folder=folder.resolve(),
            ).on_page(
                "{folder} is not a course: it has no course.toml. Put that file back, or reload the page to start a "
                "course."
            )
        )
    return read_toml(folder / "course.toml", CourseSettings)
