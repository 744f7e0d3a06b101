"""From a student's recorded submissions and the instructor's decisions to their result."""

import hashlib
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from epura.course.assignment import Assignment
from epura.course.workspace import Workspace
from epura.errors import EpuraError
from epura.generator.handout import Handout
from epura.gradebook.issued import Editions
from epura.gradebook.results import Results
from epura.gradebook.submissions import Submissions
from epura.grader.answer_files import Entry, latin_key
from epura.grader.attempts import Submission, attempts_of, lateness
from epura.grader.marking import mark_sheet
from epura.grader.marks import Flag, Mark, Result
from epura.tabular.sheet import cell_text


def flag_subject(flag: Flag) -> str:
    """Dismissing a flag dismisses that evidence; new evidence raises it again."""
    return f"{flag.kind}/{hashlib.sha256(flag.detail.encode()).hexdigest()[:12]}"


def typed(entries: Sequence[Entry], question: str) -> str:
    return " | ".join(cell_text(e.cell) for e in entries if question in (e.question, latin_key(e.question)))


class Assessor:
    def __init__(self, workspace: Workspace, assignment: Assignment, issued: dict[str, Editions]) -> None:
        self._workspace, self._assignment, self._issued = workspace, assignment, issued
        self.submissions = Submissions(workspace.records, assignment.name)
        self.results = Results(workspace.records, assignment.name)
        self._overrides = self.results.decisions("points")
        self._readings = self.results.decisions("reading")
        self._dismissals = self.results.decisions("dismissal")

    def students(self) -> set[str]:
        return self.submissions.students() | self._overrides.keys()

    def handout(self, student: str, edition: int | None = None) -> Handout:
        editions = self._issued[student]
        return self._workspace.handout(self._assignment, student, editions[edition or max(editions)])

    def assess(self, student: str) -> tuple[Result, Submission | None]:
        """The result, and the submission that it is of."""
        policy = self._assignment.policy
        attempts, flags = attempts_of(self.submissions.of(student), policy)
        try:
            marked = [(self._mark(student, attempt), attempt) for attempt in ([*attempts] if attempts else [None])]
        except EpuraError as error:
            raise EpuraError(f"{self._workspace.directory.students[student]} cannot be marked. {error}") from error
        for result, attempt in marked:
            if attempt:
                self.submissions.set_score(attempt, result.score)
        chosen, attempt = max(marked, key=lambda pair: pair[0].exact_score) if policy.counts == "best" else marked[-1]
        answers, outdated = self._overridden(student, chosen.answers)
        flags = [*flags, *chosen.flags, *outdated]
        return replace(chosen, answers=answers, flags=flags, attempts=len(attempts)), attempt

    def undismissed(self, student: str, flags: Sequence[Flag]) -> list[Flag]:
        dismissed = self._dismissals.get(student)
        return [flag for flag in flags if not dismissed or flag_subject(flag) not in dismissed]

    def _mark(self, student: str, submission: Submission | None) -> Result:
        current = max(self._issued[student])
        edition = submission.edition if submission else current
        handout = self.handout(student, edition)
        entries = list(submission.entries) if submission else []
        for question, reading in self._readings.get(student, {}).items():
            if typed(entries, question) == reading.entered:
                entries = [entry for entry in entries if not typed([entry], question)]
                entries.append(Entry(question, reading.value, "", "the instructor's reading"))
        marks, flags = mark_sheet(handout, entries, self._workspace.language)
        result = Result(student, handout.student.name, marks, flags, edition=edition)
        if submission:
            is_extended = student in self._assignment.extensions
            result.penalty, late = lateness(submission, handout.due, is_extended, self._assignment.policy)
            result.file, result.submitted = submission.file, submission.submitted
            result.code = submission.code
            result.flags += late
        if edition != current:
            detail = "It answers numbers that were later issued anew, and was marked against those earlier ones."
            result.flags.append(Flag("earlier_numbers", detail))
        return result

    def _overridden(self, student: str, marks: Sequence[Mark]) -> tuple[Sequence[Mark], list[Flag]]:
        overrides = self._overrides.get(student)
        if not overrides:
            return marks, []
        changed, flags = [], []
        for mark in marks:
            if override := overrides.get(mark.question):
                points, most = map(Fraction, override.value.split(" of "))
                # If the question's worth has changed since, the override keeps its share of it.
                mark = mark._replace(manual=points * mark.most / most if most else points, why=override.why)
                if override.entered != mark.entered:
                    detail = (
                        f"{mark.question} was overridden when the answer was '{override.entered}'; now "
                        f"it is '{mark.entered}'."
                    )
                    flags.append(Flag("override_outdated", f"{detail} The override still holds."))
            changed.append(mark)
        return changed, flags
