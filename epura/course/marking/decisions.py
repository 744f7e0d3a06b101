"""The instructor's own decisions: points, what an answer meant, whose a file is, and flags to drop."""

from collections.abc import Collection
from dataclasses import replace
from fractions import Fraction

from epura.course.folder.assignment import Assignment, never_given
from epura.course.folder.workspace import Workspace
from epura.course.marking.dismissals import flag_subject
from epura.course.marking.one_student import Marker, typed
from epura.course.marking.whole_class import bring_up_to_date, mark_class, write_report
from epura.course.taking_in.intake import Intake
from epura.course.taking_in.provenance import joined_by_student
from epura.errors import EpuraError, suggestion
from epura.gradebook.records.results import Decision, Kind
from epura.gradebook.records.submissions import SetAside
from epura.grader.answer_files import AnswerSet, Entry, read_answers
from epura.grader.marks import Mark, Result
from epura.grader.verdicts import with_own_keys
from epura.messages import joined, msg, sentences
from epura.problem.rounding import hundredths
from epura.tabular.sheet import Fault, UnreadableFileError, tidy

_CLASS_FLAGS = ("other_variant", "shared_errors")
_WITH_GROUP = "with their group"
_LARGE_CLASS = 200
"""Beyond this, a decision leaves report.html to the next `grade`, so as to stay quick."""


class Decisions:
    def __init__(self, workspace: Workspace, assignment: Assignment) -> None:
        self._workspace, self._assignment = workspace, assignment
        self._issued = workspace.issued(assignment)
        bring_up_to_date(workspace, assignment, self._issued)
        self._marker = Marker(workspace, assignment, self._issued)

    def override(self, who: str, question: str, points: float | None, why: str) -> Result | None:
        """None takes the override back."""
        student = self._student(who)
        mark = _mark_for(self._marker.mark(student)[0], question)
        if points is None:
            if mark.manual is None:
                raise EpuraError(
                    msg("{question} of {student} has no override to remove.", question=question, student=student)
                )
            return self._decide(student, "points", question, Decision("", mark.entered, why))
        if not tidy(why):
            raise EpuraError(msg("An override needs a reason. The student sees it in their feedback."))
        # What a sheet shows as 0.43 is 10/23, and typing the first means the second.
        is_full = points == hundredths(mark.most) or abs(points - mark.most) < 5e-4
        if not (is_full or 0 <= points <= mark.most):
            raise EpuraError(
                msg(
                    "{question} is worth from 0 to {most:g} points, not {points:g}.",
                    question=question,
                    most=hundredths(mark.most),
                    points=points,
                )
            )
        exact = mark.most if is_full and points else Fraction(str(points))
        return self._decide(student, "points", question, Decision(f"{exact} of {mark.most}", mark.entered, tidy(why)))

    def interpret(self, who: str, question: str, meaning: str) -> Result | None:
        """Marks the answer, and those that follow from it, as if the student had typed `meaning`."""
        student = self._student(who)
        result, submission = self._marker.mark(student)
        _mark_for(result, question)
        if submission is None:
            raise EpuraError(
                msg("{student} has submitted nothing. To give points all the same, use an override.", student=student)
            )
        entries = with_own_keys(self._marker.handout(student, result.edition), submission.entries)
        decision = Decision(tidy(meaning), typed(entries, question), "")
        return self._decide(student, "reading", question, decision)

    def dismiss(self, who: str, kind: str) -> Result | None:
        student = self._student(who)
        result = self._marker.results.of(student)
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
        for flag in chosen[:-1]:
            self._marker.results.decide(student, "dismissal", flag_subject(flag), Decision(flag.kind, "", ""))
        return self._decide(student, "dismissal", flag_subject(chosen[-1]), Decision(kind, "", ""))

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

    def assign(self, file: str, who: str | None) -> Result | None:
        """Makes a file this student's submission. With None it stays recorded, and counts for nobody."""
        submissions = self._marker.submissions
        item = self._find_file(file)
        student = None if who is None else self._workspace.directory.students[self._student(who)]
        earlier = [
            each for each in submissions.named(item.file) if (each.digest, each.part) == (item.digest, item.part)
        ]
        for each in earlier:
            submissions.withdraw(each)
        if student:
            Intake(self._workspace, self._assignment, self._issued).assign(
                student, self._answers_in(item, student.id), item
            )
        submissions.settle(item)
        with self._workspace.crew(self._assignment, None) as crew:
            report = mark_class(self._workspace, self._assignment, self._issued, crew)
        return next((result for result in report.students if student and result.id == student.id), None)

    def _answers_in(self, item: SetAside, student: str) -> AnswerSet:
        try:
            answer_sets = read_answers(self._marker.submissions.content(item.digest))
        except UnreadableFileError:
            answer_sets = []
        for answers in joined_by_student(answer_sets, self._workspace.directory):
            if answers.part == item.part:
                return answers
        if any(each.entries for each in self._marker.submissions.of(student)):
            raise EpuraError(
                msg(
                    "No answers can be read from '{file}', and it would displace the readable work of {student}. "
                    "Override single answers instead, and give the file to nobody.",
                    file=item.file,
                    student=student,
                ).on_page(
                    "No answers can be read from '{file}', and it would displace the readable work of {student}. "
                    "Instead, change the points of single answers on the student’s page, and press “Nobody’s” for the "
                    "file."
                )
            )
        unread = Fault("?", msg("it has to be read from the file by eye"))
        entries = [Entry(q.key, unread, "", item.file) for q in self._marker.handout(student).questions()]
        return AnswerSet(item.part, entries)

    def _find_file(self, file: str) -> SetAside:
        submissions, name = self._marker.submissions, file.replace("\\", "/")
        waiting = submissions.waiting()
        fits = [item for item in submissions.files() if item.code == file][:1]
        # The path may be given from further up than the folder that was graded.
        for tail in (name.split("/", skip)[-1] for skip in range(name.count("/") + 1)):
            fits = fits or [item for item in waiting if f"/{item.file}".endswith(f"/{tail}")]
            fits = fits or [SetAside.of(each) for each in submissions.named(tail)]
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

    def _student(self, who: str) -> str:
        student = self._workspace.student(who)
        if student.id not in self._issued:
            raise EpuraError(never_given(student, self._assignment.name))
        return student.id

    def _decide(self, student: str, kind: Kind, subject: str, decision: Decision) -> Result | None:
        results = self._marker.results
        results.decide(student, kind, subject, decision)
        marker = Marker(self._workspace, self._assignment, self._issued)
        if student not in marker.students():
            results.forget(student)
            return None
        result, before = marker.mark(student)[0], results.of(student)
        if kind == "reading" and decision.value and (mark := _mark_for(result, subject)).verdict == "review":
            raise EpuraError(msg("'{value}' cannot be read either: {cause}.", value=decision.value, cause=mark.remark))
        kept = [flag for flag in (before.flags if before else ()) if flag.kind in _CLASS_FLAGS]
        result = replace(result, flags=marker.undismissed(student, [*result.flags, *kept]))
        results.save(result)
        self._workspace.records.commit()
        if len(self._issued) <= _LARGE_CLASS:
            write_report(self._workspace, self._assignment, list(results))
        return result


def _mark_for(result: Result, question: str) -> Mark:
    for mark in result.answers:
        if mark.question == question:
            return mark
    raise EpuraError(
        msg(
            "There is no question '{question}'. {suggestion}",
            question=question,
            suggestion=suggestion(question, (m.question for m in result.answers)),
        )
    )
