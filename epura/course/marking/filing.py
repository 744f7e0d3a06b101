"""The instructor's own word on submissions: whose a file is, what is written on paper, and when it was sent."""

import hashlib
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path

from epura.course.folder.assignment import Assignment
from epura.course.folder.workspace import Workspace, open_workspace
from epura.course.marking.marker import Marker, issued_student
from epura.course.marking.paper import by_eye, type_in
from epura.course.marking.whole_class import bring_up_to_date, mark_class
from epura.course.taking_in.intake import Intake
from epura.course.taking_in.provenance import joined_by_student
from epura.course.taking_in.recorded import recorded_content, recorded_files
from epura.errors import EpuraError, suggestion
from epura.gradebook.records.database import now
from epura.gradebook.records.submissions import SetAside
from epura.grader.answer_files import AnswerSet, read_answers
from epura.grader.marks import Result
from epura.messages import at, joined, msg, sentences
from epura.tabular.reader import picture_ending, read_limited
from epura.tabular.sheet import UnreadableFileError, tidy
from epura.variants.roster import Student


class Filing:
    def __init__(self, workspace: Workspace, assignment: Assignment) -> None:
        self._workspace, self._assignment = workspace, assignment
        self._issued = workspace.issued(assignment)
        bring_up_to_date(workspace, assignment, self._issued)
        self._marker = Marker(workspace, assignment, self._issued)
        self._submissions, self._attachments = self._marker.submissions, workspace.attachments(assignment)

    def assign(self, file: str, who: str | None) -> Result | None:
        """Makes a file this student's submission. With None it stays recorded, and counts for nobody."""
        item, student = self._find_file(file), None if who is None else self._student(who)
        content = self._content(item)
        self._submissions.keep(content)
        self._withdraw(item)
        if student:
            answers = self._answers_in(item, content, student.id)
            Intake(self._workspace, self._assignment, self._issued).assign(student, answers, item)
        if picture_ending(content):
            self._attachments.give(item, content, student.id if student else None)
        self._submissions.settle(item)
        return self._marked(student)

    def attach(self, file: str | Path, who: str) -> None:
        """Keeps a photo or a PDF beside this student's answers. It is a file on the disk, or a recorded one."""
        student = self._student(who)
        if isinstance(file, Path) or Path(file).is_file():
            try:
                content = read_limited(Path(file))
            except UnreadableFileError as error:
                raise EpuraError(at(file, error)) from error
            item = SetAside(tidy(Path(file).name), "", hashlib.sha256(content).hexdigest(), received=now())
        else:
            content = self._content(item := self._find_file(file))
        if not picture_ending(content):
            raise EpuraError(msg("'{file}' is neither a photo nor a PDF, so it cannot be attached.", file=item.file))
        self._attachments.give(item, content, student.id)
        for each in self._submissions.waiting():
            if each.digest == item.digest:
                self._submissions.settle(each)
        if self._withdraw(item):
            self._marked(student)

    def enter(
        self, who: str, answers: Mapping[str, str | float], submitted: datetime | None, corrects: bool
    ) -> Result | None:
        student = self._student(who)
        edition = max(self._issued[student.id])
        type_in(self._submissions, self._marker.handout(student.id), edition, answers, submitted, corrects)
        return self._marked(student)

    def date(self, numbers: Collection[int], submitted: datetime | None) -> None:
        """Says when these submissions were sent. None says only that they were in time."""
        for number in numbers:
            self._submissions.set_time(number, submitted, "instructor" if submitted else "in_time")
        self._marked(None)

    def _student(self, who: str) -> Student:
        return issued_student(self._workspace, self._assignment, self._issued, who)

    def _withdraw(self, item: SetAside) -> bool:
        earlier = [each for each in self._submissions.named(item.file) if each.code == item.code]
        for each in earlier:
            self._submissions.withdraw(each)
        return bool(earlier)

    def _content(self, item: SetAside) -> bytes:
        return recorded_content(self._workspace, self._assignment, item)

    def _marked(self, student: Student | None) -> Result | None:
        with self._workspace.crew(self._assignment, None) as crew:
            report = mark_class(self._workspace, self._assignment, self._issued, crew)
        return next((result for result in report.students if student and result.id == student.id), None)

    def _answers_in(self, item: SetAside, content: bytes, student: str) -> AnswerSet:
        try:
            answer_sets = read_answers(content)
        except UnreadableFileError:
            answer_sets = []
        for answers in joined_by_student(answer_sets, self._workspace.directory):
            if answers.part == item.part:
                return answers
        if any(each.entries for each in self._submissions.of(student)):
            raise EpuraError(
                msg(
                    "No answers can be read from '{file}', and it would displace the readable work of {student}. "
                    "Keep a photo or a PDF beside that work with 'epura attach', or give the file to nobody.",
                    file=item.file,
                    student=student,
                ).on_page(
                    "No answers can be read from '{file}', and it would displace the readable work of {student}. "
                    "Instead, change the points of single answers on the student’s page, and press “Nobody’s” for the "
                    "file."
                )
            )
        return AnswerSet(item.part, by_eye(self._marker.handout(student), item.file))

    def _find_file(self, file: str) -> SetAside:
        submissions, name = self._submissions, file.replace("\\", "/")
        waiting = submissions.waiting()
        attached = [each.as_file() for each in self._attachments.all()]
        fits = [item for item in recorded_files(self._workspace, self._assignment) if item.code == file][:1]
        # The path may be given from further up than the folder that was graded.
        for tail in (name.split("/", skip)[-1] for skip in range(name.count("/") + 1)):
            fits = fits or [item for item in waiting if f"/{item.file}".endswith(f"/{tail}")]
            fits = fits or [SetAside.of(each) for each in submissions.named(tail)]
            fits = fits or [item for item in attached if f"/{item.file}".endswith(f"/{tail}")]
        if not fits:
            raise EpuraError(
                msg(
                    "No recorded file is called '{file}'. {suggestion}",
                    file=file,
                    suggestion=suggestion(file, (item.file for item in waiting)),
                )
            )
        if len(fits) > 1:
            listed = joined(
                "; ",
                (sentences(msg("{code} for {file}", code=item.code, file=item.file), item.part) for item in fits[:10]),
            )
            raise EpuraError(
                msg("'{file}' could be several. Give the code instead: {listed}.", file=file, listed=listed)
            )
        return fits[0]


@contextmanager
def open_filing(folder: Path, name: str) -> Iterator[Filing]:
    with open_workspace(folder) as workspace:
        yield Filing(workspace, workspace.assignment(name))
