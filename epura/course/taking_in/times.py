"""Times that the instructor gives for submissions which are in the records already."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

from epura.errors import EpuraError
from epura.gradebook.records.submissions import Submissions
from epura.grader.lateness import elapsed
from epura.grader.submission import Submission
from epura.messages import msg
from epura.tabular.headers import find_header
from epura.tabular.reader import read_file
from epura.tabular.times import read_times
from epura.variants.directory import Directory

_WHO = ("id", "email", "username", "name")


def is_correction(submission: Submission, time: datetime, zone: ZoneInfo | None) -> bool:
    """The instructor may move a time back. A later one may only be the day of a fresh download."""
    known = submission.submitted
    return bool(known and submission.time_source != "table" and elapsed(known, time, zone) < timedelta())


def apply_times(path: Path, submissions: Submissions, directory: Directory, zone: ZoneInfo | None) -> Iterator[str]:
    """Gives each listed student's newest submission the time that a table, such as Moodle's worksheet, has.

    What came through the student's page is not what such a table is about. Yields warnings.
    """
    headers = (
        find_header(s, (*_WHO, "time"), lambda found: "time" in found and len(found) > 1) for s in read_file(path)
    )
    header = next(filter(None, headers), None)
    if header is None:
        raise EpuraError(msg("{path}: no times were found. It needs the columns 'student' and 'submitted'.", path=path))
    rows = [row for row in header.body() if header.text(row, "time") not in ("", "-")]
    times = read_times([header.sheet.cell(row, header.columns["time"]) for row in rows])
    for row, time in zip(rows, times, strict=True):
        names = [text for column in _WHO if (text := header.text(row, column))]
        student = next(filter(None, map(directory.find, names)), None)
        if time is None or student is None:
            cause = (
                msg("the time is unclear (write it as 2027-03-01 23:59)") if student else msg("the student is unknown")
            )
            yield msg("{path}: {place} was not used: {cause}.", path=path, place=header.place(row, "time"), cause=cause)
        elif filled := [each for each in submissions.of(student.id) if each.entries and each.time_source != "server"]:
            newest = next((each for each in reversed(filled) if not each.owner), filled[-1])
            # A platform's time moves on when anything is added, but this file was there by the recorded one.
            known = newest.submitted if newest.time_source != "platform" else None
            if known and elapsed(known, time, zone) > timedelta():
                yield msg(
                    "{student} keeps the earlier time {known}.", student=student, known=format(known, "%Y-%m-%d %H:%M")
                )
            else:
                submissions.set_time(newest.number, time, "list")
