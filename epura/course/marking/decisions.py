"""The instructor's own decisions about marks: points, what an answer meant, and flags to drop."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

from epura.course.folder.assignment import Assignment
from epura.course.folder.workspace import Workspace, open_workspace
from epura.course.marking.dismissals import attachments_subject, flag_subject
from epura.course.marking.marker import Marker, issued_student
from epura.course.marking.one_student import no_question, typed
from epura.course.marking.whole_class import bring_up_to_date, mark_class, write_report
from epura.course.taking_in.hand_ins import collect
from epura.errors import EpuraError, suggestion
from epura.gradebook.records.attachments import Attachment
from epura.gradebook.records.database import now
from epura.gradebook.records.results import Decision, Results
from epura.grader.copies.flags import COPY_FLAGS, evidence_in
from epura.grader.marks import Result, exact_sum
from epura.grader.overrides import spread
from epura.grader.verdicts import with_own_keys
from epura.messages import at, msg
from epura.problem.rounding import hundredths
from epura.settings.course import WHOLE_SHEET
from epura.tabular.sheet import tidy

_WITH_GROUP = "with their group"
_LARGE_CLASS = 200
"""Beyond this, a decision leaves report.html to the next `grade`, so as to stay quick."""


class Decisions:
    def __init__(self, workspace: Workspace, assignment: Assignment) -> None:
        self._workspace, self._assignment = workspace, assignment
        self._issued = workspace.issued(assignment)
        self._has_news = collect(workspace, assignment) & Results(workspace.records, assignment.name).students()
        bring_up_to_date(workspace, assignment, self._issued)
        self._marker = Marker(workspace, assignment, self._issued)

    def override(self, who: str, what: str, points: float | None, why: str) -> Result | None:
        """`what` is a question, a task's number, the whole sheet or a part. None takes the points back."""
        student = self._student(who)
        if all(part.name != what for part in self._assignment.policy.parts):
            self._refuse_unseen(student)
        self._give(student, what, points, why)
        return self._settle([student])[0]

    def give_parts(self, points: Mapping[tuple[str, str], float | None]) -> None:
        """By student and part. If one is refused, none is recorded."""
        for (who, part), given in points.items():
            try:
                self._give(self._student(who), part, given, "")
            except EpuraError as error:
                raise EpuraError(at(self._workspace.student(who), error)) from error
        self._settle(list({self._student(who): None for who, _ in points}))

    def _give(self, student: str, what: str, points: float | None, why: str) -> None:
        results, parts = self._marker.results, {part.name: part for part in self._assignment.policy.parts}
        if part := parts.get(what):
            value = "" if points is None else f"{_exact(points, part.most, part.title)} of {part.most}"
            return results.decide(student, "points", what, Decision(value, "", tidy(why)))
        answers = self._marker.mark(student)[0].answers
        marks = [mark for mark in answers if what in (mark.question, mark.task, WHOLE_SHEET)]
        if not marks:
            raise no_question(what, [*(mark.question for mark in answers), *parts])
        if points is None and results.overrides().get(student, {}).keys().isdisjoint(m.question for m in marks):
            raise EpuraError(msg("{question} of {student} has no override to remove.", question=what, student=student))
        if points is not None and not tidy(why):
            raise EpuraError(msg("An override needs a reason. The student sees it in their feedback."))
        most, time = exact_sum([mark.most for mark in marks]), now()
        name = msg("Task {task}", task=what) if what.isdigit() else what
        for mark, own in zip(marks, spread(_exact(points or 0, most, name), marks), strict=True):
            value = "" if points is None else f"{own} of {mark.most}"
            results.decide(student, "points", mark.question, Decision(value, mark.entered, tidy(why), time))

    def interpret(self, who: str, question: str, meaning: str) -> Result | None:
        """Marks the answer, and those that follow from it, as if the student had typed `meaning`."""
        student = self._student(who)
        self._refuse_unseen(student)
        result, submission = self._marker.mark(student)
        if question not in (keys := [mark.question for mark in result.answers]):
            raise no_question(question, keys)
        if submission is None:
            raise EpuraError(
                msg("{student} has submitted nothing. To give points all the same, use an override.", student=student)
            )
        entries = with_own_keys(self._marker.handout(student, result.edition), submission.entries)
        self._marker.results.decide(student, "reading", question, Decision(tidy(meaning), typed(entries, question), ""))
        for mark in self._fresh_marker().mark(student)[0].unreadable:
            if (mark.question, mark.entered) == (question, tidy(meaning)):
                raise EpuraError(
                    msg("'{value}' cannot be read either: {cause}.", value=mark.entered, cause=mark.remark)
                )
        return self._settle([student])[0]

    def dismiss(self, who: str, kind: str) -> Result | None:
        student = self._student(who)
        result = self._marker.results.of(student)
        if kind == "attachments" and (own := self._attachments_of(student)):
            self._marker.results.decide(student, "dismissal", attachments_subject(own), Decision(kind, "", ""))
            return self._settle([student])[0]
        flags = result.flags if result else []
        chosen = [flag for flag in flags if kind in (flag.kind, flag_subject(flag))]
        if not chosen and self._went_with_group(student, kind):
            return result
        if not chosen:
            raise EpuraError(
                msg(
                    "{student} has no flag '{kind}'. {suggestion}",
                    student=student,
                    kind=kind,
                    suggestion=suggestion(kind, (flag.kind for flag in flags)),
                )
            )
        if groups := {flag.group for flag in chosen if flag.group}:
            chosen = [flag for flag in flags if flag in chosen or flag.group in groups]
            self._dismiss_for_classmates(student, groups)
        for flag in chosen:
            self._marker.results.decide(student, "dismissal", flag_subject(flag), Decision(flag.kind, "", ""))
        return self._settle([student])[0]

    def _attachments_of(self, student: str) -> list[Attachment]:
        return [each for each in self._workspace.attachments(self._assignment).all() if each.student == student]

    def _dismiss_for_classmates(self, student: str, groups: Collection[str]) -> None:
        results = self._marker.results
        for result in list(results):
            if result.id != student and (shared := [flag for flag in result.flags if flag.group in groups]):
                for flag in shared:
                    results.decide(result.id, "dismissal", flag_subject(flag), Decision(flag.kind, "", _WITH_GROUP))
                results.save(replace(result, flags=[flag for flag in result.flags if flag not in shared]))

    def _went_with_group(self, student: str, kind: str) -> bool:
        """Going through a group's members one by one is no fault."""
        dismissed = self._marker.results.decisions("dismissal").get(student, {})
        return any(each.why == _WITH_GROUP and kind in (each.value, subject) for subject, each in dismissed.items())

    def _student(self, who: str) -> str:
        return issued_student(self._workspace, self._assignment, self._issued, who).id

    def _refuse_unseen(self, student: str) -> None:
        """A decision about one attempt must not land on the next, which came through the student's page meanwhile."""
        if student in self._has_news:
            raise EpuraError(
                msg(
                    "{student} has just handed in new answers, so nothing was decided. Look at them, and decide again.",
                    student=self._workspace.student(student),
                )
            )

    def _fresh_marker(self) -> Marker:
        return Marker(self._workspace, self._assignment, self._issued)

    def _settle(self, students: Sequence[str]) -> list[Result | None]:
        """Marks these students again, and stores that with the decisions."""
        marker, settled = self._fresh_marker(), list[Result | None]()
        with_work, bears_on_class = marker.students(), False
        for student in students:
            result, before = marker.mark(student)[0] if student in with_work else None, marker.results.of(student)
            bears_on_class |= evidence_in(result) != evidence_in(before)
            if result is None:
                marker.results.forget(student)
                settled.append(None)
                continue
            kept = [flag for flag in (before.flags if before else ()) if flag.kind in COPY_FLAGS]
            result = replace(result, flags=marker.undismissed(student, [*result.flags, *kept]))
            marker.results.save(result)
            settled.append(result)
        if bears_on_class:
            with self._workspace.crew(self._assignment, None) as crew:
                mark_class(self._workspace, self._assignment, self._issued, crew)
            return [marker.results.of(student) for student in students]
        self._workspace.records.commit()
        if len(self._issued) <= _LARGE_CLASS:
            write_report(self._workspace, self._assignment, list(marker.results))
        return settled


def _exact(points: float, most: Fraction, name: str) -> Fraction:
    # What a sheet shows as 0.43 is 10/23, and typing the first means the second.
    is_full = points == hundredths(most) or abs(points - most) < 5e-4
    if not (is_full or 0 <= points <= most):
        raise EpuraError(
            msg(
                "{question} is worth from 0 to {most:g} points, not {points:g}.",
                question=name,
                most=hundredths(most),
                points=points,
            )
        )
    return most if is_full and points else Fraction(str(points))


@contextmanager
def open_decisions(folder: Path, name: str) -> Iterator[Decisions]:
    with open_workspace(folder) as workspace:
        yield Decisions(workspace, workspace.assignment(name))
