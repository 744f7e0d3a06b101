"""Who sent a file, going by its name, its folders and its cells."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePosixPath

from epura.grader.answer_files import AnswerSet, is_response
from epura.variants.directory import Directory
from epura.variants.roster import Student

MOODLE_NAME = re.compile(r"(?P<name>[^_/]+)_(?P<participant>\d+)_assignsubmission_")
_CANVAS_NAME = re.compile(r"(?P<name>[^_]+)(?P<late>_LATE|_late)?_(?P<user>\d+)_\d+_.+")


@dataclass(frozen=True)
class Sender:
    student: Student | None = None
    is_late: bool = False
    """Canvas said so."""
    moodle_prefix: str = ""
    """`Full name_N`, which a feedback zip needs."""


def sender_of(path: str, directory: Directory) -> Sender:
    """A platform's own naming outranks what the student called the file."""
    parts = PurePosixPath(path).parts
    for part in parts:
        if moodle := MOODLE_NAME.match(part):
            student = directory.by_name(moodle["name"]) or directory.named_in(moodle["name"])
            student = student or directory.named_in(part[moodle.end() :] + " " + PurePosixPath(path).stem)
            return Sender(student, moodle_prefix=f"{moodle['name']}_{moodle['participant']}")
        if canvas := _CANVAS_NAME.fullmatch(part):
            student = directory.by_canvas_id(canvas["user"]) or directory.by_name(canvas["name"])
            if student or canvas["late"] or canvas["name"].islower():
                return Sender(
                    student or directory.named_in(part.split("_", 3 + bool(canvas["late"]))[-1]), bool(canvas["late"])
                )
    for part in (PurePosixPath(path).stem, *reversed(parts[:-1])):
        part = part.removesuffix(".zip")
        if student := directory.students.get(part) or directory.named_in(part):
            return Sender(student)
    return Sender()


def joined_by_student(answer_sets: Sequence[AnswerSet], directory: Directory) -> list[AnswerSet]:
    """A table may name one student in several ways, such as s1, S1 and an email. All those rows are one sheet."""
    joined: dict[object, AnswerSet] = {}
    for index, answers in enumerate(answer_sets):
        student = directory.find(answers.claims[0]) if answers.claims and not is_response(answers.part) else None
        first = joined.setdefault(student.id if student else index, answers)
        if first is not answers:
            first.entries += answers.entries
            first.claims = [*first.claims, *answers.claims]
            first.time = max(
                filter(None, (first.time, answers.time)), key=lambda t: t.replace(tzinfo=None), default=None
            )
            first.time_text = first.time_text or answers.time_text
    return list(joined.values())


def platform_account(path: str) -> tuple[str, str] | None:
    """The platform and its number for the sender, known even where their name fits nobody on the roster."""
    for part in PurePosixPath(path).parts:
        if moodle := MOODLE_NAME.match(part):
            return "moodle", moodle["participant"]
        if (canvas := _CANVAS_NAME.fullmatch(part)) and (canvas["late"] or canvas["name"].islower()):
            return "canvas", canvas["user"]
    return None
