"""Putting what has come in into its place in the records: a student's submission, or a file set aside."""

import hashlib
import re
from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace
from datetime import datetime
from functools import partial
from pathlib import Path

from epura.course.folder.assignment import Assignment
from epura.course.folder.out_files import feedback_file, stand_in, student_files
from epura.course.folder.workspace import Workspace
from epura.course.taking_in.inbox import Inbox, Incoming
from epura.course.taking_in.outlines import Outlines
from epura.course.taking_in.provenance import Provenance, joined_by_student, link_folders, link_sender
from epura.course.taking_in.reading import Found, is_own_output, read_inbox, read_one
from epura.course.taking_in.repeats import Download, Repeats
from epura.course.taking_in.senders import Sender, Senders
from epura.course.taking_in.times import apply_times, is_correction
from epura.gradebook.platform_files import remember_moodle_name
from epura.gradebook.records.attachments import Attachment
from epura.gradebook.records.database import now
from epura.gradebook.records.issued import Editions
from epura.gradebook.records.submissions import SetAside, Submissions
from epura.grader.answer_files import AnswerSet
from epura.grader.submission import Submission
from epura.messages import at, msg
from epura.parallel import Crew
from epura.tabular.reader import picture_ending
from epura.tabular.sheet import UnreadableFileError
from epura.variants.roster import Student


class Intake:
    def __init__(self, workspace: Workspace, assignment: Assignment, issued: dict[str, Editions]) -> None:
        self._workspace, self._assignment = workspace, assignment
        self._directory, self._warnings = workspace.directory, workspace.warnings
        self._senders, self._provenance = Senders(workspace.directory), Provenance(workspace, assignment, issued)
        self._submissions = Submissions(workspace.records, assignment.name)
        self._submissions.complete_accounts(self._senders.account_in)
        self._repeats = Repeats(self._submissions)
        self._attachments, self._issued = workspace.attachments(assignment), issued
        self.set_aside: list[SetAside] = []
        self.attached: list[Attachment] = []
        self.newcomers: set[str] = set()
        """The students of whom something new came in."""

    def take(self, paths: Sequence[Path], submitted: datetime | None, crew: Crew) -> None:
        is_passed_over = partial(is_own_output, self._workspace.folder.resolve() / "out")
        outlines = Outlines(self._workspace, self._assignment)
        inbox, received = Inbox(paths, is_passed_over, self._senders, outlines.knows), now()
        writers: dict[str, Student] = {}
        if not inbox.files:
            self._warnings.append(msg("There are no files in {paths}.", paths=", ".join(map(str, paths))))
        with closing(read_inbox(inbox, crew, self._workspace.progress, outlines.recall)) as files:
            for incoming, found in files:
                sender = self._senders.of(incoming.folders + incoming.name)
                if isinstance(found, str) and sender.platform and sender.platform.is_receipt:
                    self._senders.read_receipt(sender.account, incoming.content)
                    if sender.student and sender.platform.moodle_prefix and _has_words(incoming.content):
                        writers[sender.student.id] = sender.student
                    continue
                if self._attach(incoming, sender, received):
                    continue
                digest = self._submissions.keep(incoming.content)
                file = SetAside(incoming.name, "", digest, "", received, submitted, incoming.folders)
                outlines.note(digest, found)
                self._take_file(found, file, sender, self._repeats.note_file(incoming, digest))
        outlines.save()
        self._warnings += inbox.notes
        for student in sorted(writers.keys() - self._submissions.students()):
            self._warnings.append(
                msg(
                    "{student} sent only online text, which Epura does not read. See it in Moodle.",
                    student=writers[student],
                )
            )
        for latest, older in list(self._repeats.settle(self.newcomers)):
            self._meet_again(latest, older, submitted)

    def take_from_link(self, incoming: Incoming, stamp: str, time: datetime, answers: AnswerSet | None) -> None:
        """A file from the student's page, with the server's time. `answers` are given if they were typed there."""
        received = time.isoformat(timespec="microseconds")
        file = SetAside(incoming.name, "", "", "", received, time, link_folders(stamp))
        if not self._attach(incoming, sender := self._sender_of(file), received):
            file = replace(file, digest=self._submissions.keep(incoming.content))
            self._take_file([answers] if answers else read_one(incoming), file, sender, Download())

    def take_times(self, path: Path) -> None:
        self._warnings += apply_times(path, self._submissions, self._directory, self._assignment.policy.zone)

    def retry_set_aside(self) -> None:
        """A file may have become readable: its student may have joined the roster, say."""
        files: dict[tuple[str, str], list[SetAside]] = {}
        for item in self._submissions.waiting():
            files.setdefault((item.file, item.digest), []).append(item)
        for (name, digest), items in files.items():
            incoming = Incoming(name, self._submissions.content(digest))
            if self._attach(incoming, self._sender_of(items[0]), items[0].received):
                continue
            if isinstance(found := read_one(incoming), str):
                self.set_aside += items
            else:
                # What could not be read at all was set aside as a whole.
                self._submissions.release_waiting(whole := replace(items[0], part=""))
                self._take_file(found, whole, self._sender_of(whole), Download())

    def assign(self, student: Student, answers: AnswerSet, file: SetAside) -> None:
        self._submissions.confirm(self._provenance.assigned(student, answers, file, self._sender_of(file)))

    def _sender_of(self, file: SetAside) -> Sender:
        return link_sender(self._workspace, file.folders) or self._senders.of(file.folders + file.file)

    def _attach(self, incoming: Incoming, sender: Sender, received: str) -> bool:
        """Whether it is a photo or a PDF from a known student, or only their own sheet or feedback come back."""
        student, is_page = sender.student, incoming.name.endswith(".html")
        if not (student and student.id in self._issued and (is_page or picture_ending(incoming.content))):
            return False
        out = self._workspace.out(self._assignment)
        own = (student_files(out, student)[0], feedback_file(out, student))
        if is_page and not picture_ending(incoming.content):
            return any(_is_copy(incoming.content, stand_in(pdf)) for pdf in own)
        self._note_moodle_name(sender)
        if any(_is_copy(incoming.content, pdf) for pdf in own):
            return True
        file = SetAside(incoming.name, "", hashlib.sha256(incoming.content).hexdigest())
        if not self._submissions.is_settled(file):
            self.attached += filter(None, [self._attachments.add(student.id, file.file, incoming.content, received)])
            self._submissions.release_waiting(file)
        return True

    def _note_moodle_name(self, sender: Sender) -> None:
        if sender.student and sender.platform and (prefix := sender.platform.moodle_prefix):
            remember_moodle_name(self._workspace.records, self._assignment.name, sender.student.id, prefix)

    def _take_file(self, found: Found, file: SetAside, sender: Sender, download: Download) -> None:
        self._note_moodle_name(sender)
        if isinstance(found, str):
            return self._put_aside(replace(file, reason=found))
        self._warnings += [at(file.file, note) for note in {note: None for each in found for note in each.notes}]
        answer_sets = joined_by_student(found, self._directory)
        for answers in answer_sets:
            item = replace(file, part=answers.part)
            if self._submissions.is_settled(item):
                continue
            try:
                submission = self._provenance.submission(answers, file, sender, is_alone=len(answer_sets) == 1)
            except UnreadableFileError as error:
                # A stranger's response that the instructor has assigned comes again in each export of the form.
                if not (answers.time_text and self._submissions.has_response(answers.time_text, answers.entries)):
                    self._put_aside(replace(item, reason=str(error)))
                continue
            # Each receipt is an act of the student's, so the same answers again are a return to them.
            if not sender.has_link and self._submissions.has(submission):
                self._repeats.note_known(submission, download, is_alone=len(answer_sets) == 1)
            else:
                self._submissions.add(submission)
                self.newcomers.add(submission.student)
                download.has_news = True
            self._submissions.release_waiting(item)

    def _put_aside(self, item: SetAside) -> None:
        if self._submissions.set_aside(item):
            self.set_aside.append(item)

    def _meet_again(self, latest: Submission, older: Submission | None, submitted: datetime | None) -> None:
        """What becomes of a file that is recorded already is not always what the instructor expects."""
        who = self._directory.students[latest.student]
        if older and self._repeats.is_sent_again(latest):
            self._submissions.add(older)
            self.newcomers.add(who.id)
            warning = msg(
                "{who} has sent an earlier file again. It is now later than '{file}'.", who=who, file=latest.file
            )
        elif older:
            warning = msg(
                "The file of {who} was recorded before, and '{file}' is still the later one.", who=who, file=latest.file
            )
        elif submitted and is_correction(latest, submitted, self._assignment.policy.zone):
            return self._submissions.set_time(latest.number, submitted, "instructor")
        elif submitted and submitted != latest.submitted:
            warning = msg("The file of {who} was recorded before, so it was given no time.", who=who)
        else:
            return None
        self._warnings.append(warning)


def _is_copy(content: bytes, path: Path) -> bool:
    return path.is_file() and path.stat().st_size == len(content) and path.read_bytes() == content


def _has_words(html: bytes) -> bool:
    return bool(re.sub(rb"<[^>]*>|&nbsp;|\s", b"", html))
