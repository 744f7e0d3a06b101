"""Whose a set of answers is, and when it was sent. Every way into the records is decided here.

A file speaks for its sender only. The instructor's may speak for anyone, and say when; a student's can set neither a
classmate's answers nor its own time.
"""

from collections.abc import Sequence
from dataclasses import replace
from urllib.parse import quote, unquote

from epura.course.folder.assignment import Assignment, never_given
from epura.course.folder.workspace import Workspace
from epura.course.taking_in.senders import Sender
from epura.gradebook.records.issued import Editions
from epura.gradebook.records.submissions import SetAside, Submissions
from epura.grader.answer_files import AnswerSet, is_response
from epura.grader.claims import SAY_WHOSE
from epura.grader.submission import Submission
from epura.handout.stamp import Stamp
from epura.messages import all_of, msg, sentences
from epura.tabular.sheet import UnreadableFileError
from epura.tabular.times import read_times
from epura.variants.directory import Directory
from epura.variants.roster import Student

_LINK = "link:"
"""With a student's stamp, it stands for the folders of a file from their page. Real folders end in a slash."""


def link_sender(workspace: Workspace, folders: str) -> Sender | None:
    """The link's owner, whatever the file is called and whatever their id has become."""
    if not folders.startswith(_LINK) or folders.endswith("/"):
        return None
    stamp, stamps = unquote(folders.removeprefix(_LINK)), workspace.student_stamps
    return Sender(workspace.directory.students.get(stamps.owner(stamp)) if stamps.knows(stamp) else None, has_link=True)


def link_folders(stamp: str) -> str:
    return _LINK + quote(stamp, safe="")


class Provenance:
    def __init__(self, workspace: Workspace, assignment: Assignment, issued: dict[str, Editions]) -> None:
        self._workspace, self._assignment, self._issued = workspace, assignment, issued
        self._directory = workspace.directory
        self._submissions = Submissions(workspace.records, assignment.name)

    def submission(self, answers: AnswerSet, file: SetAside, sender: Sender, *, is_alone: bool) -> Submission:
        """`is_alone` says that the file has nobody else's answers. Raises if there is no telling whose these are."""
        if sender.has_link and not sender.student:
            raise _whose(msg("It came through the link of a student whom these records do not know."))
        named = self._named_in(answers)
        student = sender.student or named or sender.called_for
        if student is None:
            raise _whose(msg("Neither the file nor its name says whose it is."))
        if sender.platform and not sender.student:
            others = self._submissions.students_of_account(sender.account) - {student.id}
            if others or not is_alone:
                raise _whose(
                    msg(
                        "It comes from an account that fits nobody on the roster, and that has sent the work of "
                        "several students."
                    )
                )
        owner = str(named) if named and named.id != student.id else ""
        edition = self._edition(student, None if owner else answers.stamp)
        if edition is None:
            raise UnreadableFileError(_unknown_numbers(student))
        return replace(_submission(student, answers, file, sender, edition), owner=owner)

    def assigned(self, student: Student, answers: AnswerSet, file: SetAside, sender: Sender) -> Submission:
        """The instructor has said whose the answers are. That gives the sender no say in their time."""
        edition = self._edition(student, answers.stamp) or max(self._issued[student.id])
        return _submission(student, answers, file, sender, edition)

    def _named_in(self, answers: AnswerSet) -> Student | None:
        if stamp := answers.stamp:
            return self._owner(stamp)
        found = {student.id: student for claim in answers.claims if (student := self._directory.called(claim))}
        if len(found) > 1:
            raise _whose(msg("Its {part} names {students}.", part=_part(answers), students=all_of(found.values())))
        if answers.claims and not found:
            who = " / ".join(answers.claims)[:100]
            if self._directory.fits_several(answers.claims[0]):
                raise _whose(msg("It has answers of '{who}', which fits several students.", who=who))
            raise _whose(msg("It has answers of '{who}', who is not on the roster.", who=who))
        return next(iter(found.values()), None)

    def _owner(self, stamp: Stamp) -> Student:
        if stamp.course_tag != self._workspace.course_tag:
            raise UnreadableFileError(msg("This workbook is from another course. Ask for the right one."))
        if (assignment := self._workspace.assignment_stamps.owner(stamp.assignment)) != self._assignment.name:
            raise UnreadableFileError(
                msg("This workbook is for the assignment '{assignment}'. Grade it there.", assignment=assignment)
            )
        if owner := self._directory.by_id(self._workspace.student_stamps.owner(stamp.student)):
            return owner
        raise _whose(msg("This is the workbook of '{student}', who is not on the roster.", student=stamp.student))

    def _edition(self, student: Student, stamp: Stamp | None) -> int | None:
        if not (editions := self._issued.get(student.id)):
            raise UnreadableFileError(never_given(student, self._assignment.name))
        fitting = (
            edition
            for edition, numbers in editions.items()
            if stamp is None or {issued.fingerprint for issued in numbers.values()} >= set(stamp.fingerprints)
        )
        return max(fitting, default=None)


def _submission(student: Student, answers: AnswerSet, file: SetAside, sender: Sender, edition: int) -> Submission:
    submission = Submission(
        student.id,
        file.file,
        file.digest,
        answers.part,
        answers.entries,
        edition,
        file.received,
        is_marked_late=bool(sender.platform and sender.platform.is_late),
        sender="student" if sender.student else "account" if sender.platform else "instructor",
        account=sender.account,
        folders=file.folders,
    )
    if sender.has_link:
        return replace(submission, submitted=file.submitted, time_source="server")
    if sender.is_instructor and answers.time_text:
        submission = replace(submission, time_text=answers.time_text)
        if answers.time:
            return replace(submission, submitted=answers.time, time_source="table")
    elif sender.platform and sender.platform.time_text:
        submission = replace(submission, time_text=sender.platform.time_text)
        # Anyone can name a file as a platform would, so the instructor's own word comes first.
        if not file.submitted and (time := read_times([submission.time_text])[0]):
            return replace(submission, submitted=time, time_source="platform")
    return replace(submission, submitted=file.submitted, time_source="instructor") if file.submitted else submission


def _whose(doubt: str) -> UnreadableFileError:
    return UnreadableFileError(sentences(doubt, SAY_WHOSE))


def _part(answers: AnswerSet) -> str:
    if not is_response(answers.part):
        return answers.part
    _, row, *sheet = answers.part.split(" ", 3)
    return msg("row {row} of {sheet}", row=row, sheet=sheet[1]) if sheet else msg("row {row}", row=row)


def _unknown_numbers(student: Student) -> str:
    return msg(
        "The workbook of {student} was made for numbers that records.sqlite does not have. Restore the records that "
        "it was issued from, or mark it against their present numbers with 'epura assign'.",
        student=student,
    ).on_page(
        "The workbook of {student} was made for numbers that records.sqlite does not have. Restore the records that "
        "it was issued from, or assign it on the “Review” tab to mark it against their present numbers."
    )


def joined_by_student(answer_sets: Sequence[AnswerSet], directory: Directory) -> list[AnswerSet]:
    """A table may name one student in several ways, such as s1, S1 and an email. All those rows are one sheet."""
    joined: dict[object, AnswerSet] = {}
    for index, answers in enumerate(answer_sets):
        student = directory.called(answers.claims[0]) if answers.claims and not is_response(answers.part) else None
        first = joined.setdefault(student.id if student else index, answers)
        if first is not answers:
            first.entries += answers.entries
            first.claims = [*first.claims, *answers.claims]
            first.time = max(
                filter(None, (first.time, answers.time)), key=lambda t: t.replace(tzinfo=None), default=None
            )
            first.time_text = first.time_text or answers.time_text
    return list(joined.values())
