"""Work on paper, which the instructor reads and types in."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime

from epura.course.marking.one_student import no_question
from epura.errors import EpuraError
from epura.gradebook.records.database import now
from epura.gradebook.records.submissions import Submissions
from epura.grader.answer_files import Entry
from epura.grader.submission import Submission
from epura.handout.tasks import Handout
from epura.messages import msg
from epura.tabular.sheet import Fault, cell_text, tidy
from epura.tabular.writer import csv_bytes

TYPED_IN = "typed-in.csv"
BY_EYE = "?"
"""Stands for each answer of a file that was assigned to a student, but cannot be read."""


def by_eye(handout: Handout, file: str) -> list[Entry]:
    unread = Fault(BY_EYE, msg("it has to be read from the file by eye"))
    return [Entry(question.key, unread, "", file) for question in handout.questions()]


def last_typed(submissions: Submissions, student: str) -> Submission | None:
    typed = (each for each in reversed(submissions.of(student)) if (each.file, each.sender) == (TYPED_IN, "assigned"))
    return next(typed, None)


def type_in(
    submissions: Submissions,
    handout: Handout,
    edition: int,
    answers: Mapping[str, str | float],
    submitted: datetime | None,
    corrects: bool,
) -> None:
    """Records them as a submission, with a file of their own. With no time, they were not late."""
    student, keys = handout.student.id, [question.key for question in handout.questions()]
    for key in answers.keys() - keys:
        raise no_question(key, keys)
    cells = {key: tidy(given) if isinstance(given, str) else float(given) for key, given in answers.items()}
    entries = [Entry(key, cells[key], "", key) for key in keys if cells.get(key, "") != ""]
    earlier = last_typed(submissions, student) if corrects else None
    if not (entries or earlier):
        raise EpuraError(msg("No answer was typed in, so nothing was recorded."))
    for each in submissions.of(student):
        is_unread = each.entries and all(isinstance(e.cell, Fault) and e.cell.shown == BY_EYE for e in each.entries)
        if is_unread or each == earlier:
            submissions.withdraw(each)
    if entries:
        rows = [(student, entry.question, cell_text(entry.cell)) for entry in entries]
        digest = submissions.keep(csv_bytes([("student", "question", "value"), *rows]))
        received = earlier.received if earlier else now()
        typed = Submission(student, TYPED_IN, digest, "", entries, edition, received, submitted, sender="assigned")
        submissions.add(replace(typed, time_source="instructor" if submitted else "in_time"))
