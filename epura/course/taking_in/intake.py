"""Taking submissions into the records: whose each is, and which numbers it answers."""

from collections.abc import Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import replace
from datetime import datetime
from functools import partial
from itertools import chain
from pathlib import Path

from epura.course.folder.assignment import Assignment, never_given
from epura.course.folder.workspace import Workspace
from epura.course.taking_in.inbox import Inbox, Incoming
from epura.course.taking_in.senders import Sender, joined_by_student, sender_of
from epura.errors import EpuraError
from epura.gradebook.platform_files import remember_moodle_name
from epura.gradebook.records.database import now
from epura.gradebook.records.issued import Editions
from epura.gradebook.records.submissions import SetAside, Submissions
from epura.grader.answer_files import AnswerSet, read_answers
from epura.grader.attempts import Submission, wall_clock
from epura.handout.stamp import Stamp
from epura.messages import all_of, msg
from epura.parallel import Advance, Crew
from epura.tabular.headers import find_header
from epura.tabular.reader import read_file, read_limited
from epura.tabular.sheet import UnreadableFileError
from epura.tabular.times import read_times
from epura.variants.roster import Student

_ASSIGN = msg("Say whose it is with 'epura assign'.").on_page("Say whose it is on the “Review” tab.")
_BYTES_AT_ONCE = 50_000_000


def _is_own_output(out: Path, path: Path) -> bool:
    """Whether a file met in a folder is only what Epura wrote there: a key, a sheet, an untouched workbook."""
    path = path.resolve()
    match path.relative_to(out).parts if path.is_relative_to(out) else ():
        case (_, "instructor", "kept" | "submissions", _):
            return False
        case ("previews" | "exports", _) | (_, "instructor" | "feedback", *_) | (_, "students", _, "problems.pdf"):
            return True
        case (_, "students", _, "answers.xlsx"):
            with suppress(UnreadableFileError):
                return not any(answers.entries for answers in read_answers(read_limited(path)))
    return False


def _is_corrected(submission: Submission, time: datetime) -> bool:
    """The instructor may move a time of their own back. A later one may only be the day of a fresh download."""
    known = submission.submitted
    return bool(known and not submission.time_text and wall_clock(time, known) < wall_clock(known, None))


def _next_load(files: Iterator[Incoming]) -> list[Incoming]:
    """As many files as may be in memory together."""
    load, size = [], 0
    for incoming in files:
        load.append(incoming)
        if (size := size + len(incoming.content)) > _BYTES_AT_ONCE:
            break
    return load


def _read(incoming: Incoming) -> list[AnswerSet] | str:
    """The file's answers, or why it has none."""
    try:
        return incoming.fault or read_answers(incoming.content)
    except UnreadableFileError as error:
        return str(error)


def _read_all(files: Sequence[Incoming], advance: Advance) -> list[list[AnswerSet] | str]:
    found = []
    for done, incoming in enumerate(files):
        advance(done)
        found.append(_read(incoming))
    return found


class Intake:
    def __init__(self, workspace: Workspace, assignment: Assignment, issued: dict[str, Editions]) -> None:
        self._workspace, self._assignment, self._issued = workspace, assignment, issued
        self._directory = workspace.directory
        self.submissions = Submissions(workspace.records, assignment.name)
        self.set_aside: list[SetAside] = []
        self.newcomers: set[str] = set()
        """The students of whom something new came in."""
        self._known: dict[str, set[str]] = {}

    def take(self, paths: Sequence[Path], submitted: datetime | None, crew: Crew) -> None:
        inbox, received = Inbox(paths, partial(_is_own_output, self._workspace.folder.resolve() / "out")), now()
        if not inbox.files:
            self._workspace.warnings.append(msg("There are no files in {paths}.", paths=", ".join(map(str, paths))))
        files, done = (incoming for name, path in inbox.files for incoming in inbox.unpack(name, path)), 0

        def progress(count: int, total: int) -> None:
            self._workspace.progress(msg("Reading submissions"), done + count, max(done + total, len(inbox.files)))

        while load := _next_load(files):
            batches = crew.batches(load, 100)
            with closing(crew.map(_read_all, batches, progress)) as outcomes:
                for incoming, found in zip(load, chain.from_iterable(outcomes), strict=True):
                    digest = self.submissions.keep(incoming.content)
                    self._take_file(found, SetAside(incoming.name, "", digest, "", received, submitted))
            done += len(load)
        self._meet_known_files(submitted)

    def _meet_known_files(self, submitted: datetime | None) -> None:
        """A file that is already recorded is no new attempt, which is not always what the instructor expects."""
        for student in sorted(self._known.keys() - self.newcomers):
            latest, who = self.submissions.of(student)[-1:], self._directory.students[student]
            if latest and latest[0].digest not in self._known[student]:
                self._workspace.warnings.append(
                    msg(
                        "The file of {who} was recorded before, and '{file}' is still the later one.",
                        who=who,
                        file=latest[0].file,
                    )
                )
            elif latest and submitted and _is_corrected(latest[0], submitted):
                self.submissions.set_time(latest[0], submitted)
            elif latest and submitted and submitted != latest[0].submitted:
                self._workspace.warnings.append(
                    msg("The file of {who} was recorded before, so it was given no time.", who=who)
                )

    def retry_set_aside(self) -> None:
        """A file may have become readable: its student may have joined the roster, say."""
        files: dict[tuple[str, str], list[SetAside]] = {}
        for item in self.submissions.waiting():
            files.setdefault((item.file, item.digest), []).append(item)
        for (name, digest), items in files.items():
            found = _read(Incoming(name, self.submissions.content(digest)))
            if isinstance(found, str):
                self.set_aside += items
            else:
                self._take_file(found, replace(items[0], part=""))

    def _take_file(self, found: list[AnswerSet] | str, origin: SetAside) -> None:
        sender = sender_of(origin.file, self._directory)
        if sender.student and sender.moodle_prefix:
            remember_moodle_name(
                self._workspace.records, self._assignment.name, sender.student.id, sender.moodle_prefix
            )
        if isinstance(found, str):
            return self._put_aside(replace(origin, reason=found))
        answer_sets = joined_by_student(found, self._directory)
        for answers in answer_sets:
            item = replace(origin, part=answers.part)
            if self.submissions.is_settled(item):
                continue
            try:
                student, owner = self._author(answers, sender if len(answer_sets) == 1 else Sender())
                submission = self.submission(student, answers, origin, sender, stamp=None if owner else answers.stamp)
            except UnreadableFileError as error:
                # A stranger's response that the instructor has assigned comes again in each export of the form.
                if not (answers.time_text and self.submissions.has_response(answers.time_text, answers.entries)):
                    self._put_aside(replace(item, reason=str(error)))
                continue
            if self.submissions.add(replace(submission, owner=owner)):
                self.newcomers.add(student.id)
            else:
                self._known.setdefault(student.id, set()).add(origin.digest)
            self.submissions.release(item)

    def _put_aside(self, item: SetAside) -> None:
        if self.submissions.set_aside(item):
            self.set_aside.append(item)

    def _author(self, answers: AnswerSet, sender: Sender) -> tuple[Student, str]:
        """The student to record it under, and the classmate that it belongs to, if its name says otherwise."""
        named: Student | None = None
        if stamp := answers.stamp:
            if stamp.course_tag != self._workspace.course_tag:
                raise UnreadableFileError(msg("This workbook is from another course. Ask for the right one."))
            if stamp.assignment != self._assignment.name:
                raise UnreadableFileError(
                    msg(
                        "This workbook is for the assignment '{assignment}'. Grade it there.",
                        assignment=stamp.assignment,
                    )
                )
            if (named := self._directory.by_id(stamp.student)) is None:
                raise UnreadableFileError(
                    msg(
                        "This is the workbook of '{student}', who is not on the roster. {advice}",
                        student=stamp.student,
                        advice=_ASSIGN,
                    )
                )
        elif answers.claims:
            found = {student.id: student for claim in answers.claims if (student := self._directory.find(claim))}
            if len(found) > 1:
                raise UnreadableFileError(
                    msg(
                        "Its {part} names {students}. {advice}",
                        part=answers.part,
                        students=all_of(found.values()),
                        advice=_ASSIGN,
                    )
                )
            if not found:
                who = " / ".join(answers.claims)[:100]
                raise UnreadableFileError(
                    msg("It has answers of '{who}', who is not on the roster. {advice}", who=who, advice=_ASSIGN)
                )
            (named,) = found.values()
        student = sender.student or named
        if student is None:
            raise UnreadableFileError(msg("Neither the file nor its name says whose it is. {advice}", advice=_ASSIGN))
        return student, str(named) if named and named.id != student.id else ""

    def submission(
        self, student: Student, answers: AnswerSet, origin: SetAside, sender: Sender, stamp: Stamp | None
    ) -> Submission:
        editions = self._issued.get(student.id)
        if not editions:
            raise UnreadableFileError(never_given(student, self._assignment.name))
        fitting = [
            edition
            for edition, numbers in editions.items()
            if stamp is None or {issued.fingerprint for issued in numbers.values()} >= set(stamp.fingerprints)
        ]
        if not fitting:
            raise UnreadableFileError(
                msg(
                    "The workbook of {student} was made for numbers that records.sqlite does not have. Restore the "
                    "records that it was issued from, or mark it against their present numbers with 'epura assign'.",
                    student=student,
                ).on_page(
                    "The workbook of {student} was made for numbers that records.sqlite does not have. Restore the "
                    "records that it was issued from, or assign it on the “Review” tab to mark it against their "
                    "present numbers."
                )
            )
        return Submission(
            student.id,
            origin.file,
            origin.digest,
            answers.part,
            answers.entries,
            max(fitting),
            origin.received,
            answers.time or origin.submitted,
            answers.time_text,
            sender.is_late,
        )

    def read_times(self, path: Path) -> None:
        """Gives each listed student's newest submission the time that a table, such as Moodle's worksheet, has."""
        columns = ("id", "email", "username", "name", "time")
        headers = (find_header(s, columns, lambda found: "time" in found and len(found) > 1) for s in read_file(path))
        header = next(filter(None, headers), None)
        if header is None:
            raise EpuraError(
                msg("{path}: no times were found. It needs the columns 'student' and 'submitted'.", path=path)
            )
        rows = [row for row in header.body() if header.text(row, "time") not in ("", "-")]
        for row, time in zip(
            rows, read_times([header.sheet.cell(row, header.columns["time"]) for row in rows]), strict=True
        ):
            names = [text for column in columns[:-1] if (text := header.text(row, column))]
            student = next(filter(None, map(self._directory.find, names)), None)
            if time is None or student is None:
                cause = (
                    msg("the time is unclear (write it as 2027-03-01 23:59)")
                    if student
                    else msg("the student is unknown")
                )
                self._workspace.warnings.append(
                    msg(
                        "{path}: {place} was not used: {cause}.",
                        path=path,
                        place=header.place(row, "time"),
                        cause=cause,
                    )
                )
            elif submissions := [each for each in self.submissions.of(student.id) if each.entries]:
                # A platform's time moves on when anything is added, but this file was there by the recorded one.
                if (known := submissions[-1].submitted) and wall_clock(known, time) < wall_clock(time, None):
                    self._workspace.warnings.append(
                        msg(
                            "{student} keeps the earlier time {known}.",
                            student=student,
                            known=format(known, "%Y-%m-%d %H:%M"),
                        )
                    )
                else:
                    self.submissions.set_time(submissions[-1], time)
