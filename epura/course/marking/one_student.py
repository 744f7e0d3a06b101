"""From a student's recorded submissions and the instructor's decisions to their result."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from epura.errors import EpuraError, suggestion
from epura.grader.answer_files import Entry
from epura.grader.attempts import attempts_of
from epura.grader.claims import weigh_claims
from epura.grader.copies.notes import Notes
from epura.grader.copies.sources import noted_key
from epura.grader.lateness import lateness
from epura.grader.marks import NOTHING, Attempt, Flag, Mark, Result, exact_sum
from epura.grader.overrides import Override, overridden
from epura.grader.passing import outcome_of
from epura.grader.rework import piled_up, reworked
from epura.grader.submission import Submission
from epura.grader.verdicts import mark_sheet, with_own_keys
from epura.handout.policy import Part, Policy
from epura.handout.tasks import Handout
from epura.messages import msg
from epura.problem.rounding import hundredths
from epura.tabular.sheet import cell_text

ADDED = "added"
"""A note: the questions that the problem has gained since it was issued, and that the student has not answered."""
_EARLIER_NUMBERS = Flag(
    "earlier_numbers", msg("It answers numbers that were later issued anew, and was marked against those earlier ones.")
)


def no_question(name: str, known: Sequence[str]) -> EpuraError:
    return EpuraError(
        msg("There is no question '{question}'. {suggestion}", question=name, suggestion=suggestion(name, known))
    )


def typed(entries: Sequence[Entry], question: str) -> str:
    return " | ".join(cell_text(e.cell) for e in entries if e.question == question)


@dataclass(frozen=True)
class Case:
    """All that one student's result follows from, so that any process can work it out."""

    handouts: Mapping[int, Handout]
    """By edition."""
    submissions: Sequence[Submission]
    overrides: Mapping[str, Override]
    """By question or part."""
    readings: Mapping[tuple[str, str], str]
    """What was meant, by the question and what was typed."""
    policy: Policy
    is_extended: bool
    language: str
    stored: Result | None = None
    """Their present result, where the problem has gained a given since."""

    def mark(self) -> "Marked":
        submissions, policy, disputes = weigh_claims(self.submissions, self.policy)
        attempts, flags = attempts_of(submissions, policy)
        try:
            is_reworked = attempts and policy.counts == "rework"
            result, counted = self._by_rework(attempts) if is_reworked else self._by_one(attempts, policy)
        except EpuraError as error:
            raise EpuraError(
                msg(
                    "{student} cannot be marked. {cause}",
                    student=self.handouts[max(self.handouts)].student,
                    cause=error,
                )
            ) from error
        parts = list(map(self._given, policy.parts))
        result = replace(result, flags=[*disputes, *flags, *result.flags], attempts=len(attempts), parts=parts)
        result.outcome = outcome_of(result, policy.pass_mark)
        scores = {each.number: hundredths(each.points - each.late_cost) for each in result.history}
        tasks = self.handouts[result.edition].tasks
        answered = {entry.question for attempt in attempts for entry in attempt.entries}
        added = [key for task in tasks for key in task.worked().added if key not in answered]
        notes = Notes({result.id: {ADDED: added}})
        for task in tasks:
            noted_key(result.id, task, notes)
        return Marked(result, counted, scores, notes[result.id])

    def _by_one(self, attempts: Sequence[Submission], policy: Policy) -> tuple[Result, Submission | None]:
        marked = [self._mark(attempt) for attempt in attempts] or [self._mark(None)]
        counts = len(marked) - 1
        if policy.counts == "best":
            counts = max(range(len(marked)), key=lambda index: marked[index].exact_score)
        answers, outdated = overridden(marked[counts].answers, self.overrides)
        result = marked[counts] = replace(marked[counts], answers=answers, flags=[*marked[counts].flags, *outdated])
        history = []
        for attempt, sheet in zip(attempts, marked, strict=False):
            points = exact_sum([mark.points for mark in sheet.answers])
            history.append(Attempt(attempt.number, attempt.submitted, points, sheet.penalty, points, sheet is result))
        result.history = history
        return result, attempts[counts] if attempts else None

    def _by_rework(self, attempts: Sequence[Submission]) -> tuple[Result, Submission]:
        """Answers to one set of numbers say nothing of another, so each set has a pile, and the best counts."""
        piles: dict[int, list[Submission]] = {}
        for attempt in attempts:
            edition = attempt.edition if len(self._editions(attempt)) == 1 else self._mark(attempt).edition
            own = replace(attempt, entries=with_own_keys(self.handouts[edition], attempt.entries))
            piles.setdefault(edition, []).append(own)
        outcomes = []
        for edition, pile in sorted(piles.items(), reverse=True):
            piled = piled_up(pile)
            outcomes.append(reworked(piled, [self._mark_against(edition, each) for each in piled], self.overrides))
        result, counted = max(outcomes, key=lambda outcome: outcome[0].exact_score)
        others = [each._replace(counts=False) for other, _ in outcomes if other is not result for each in other.history]
        result.history = [*others, *result.history]
        result.flags += [_EARLIER_NUMBERS] * (result.edition != max(self.handouts))
        return result, counted

    def _given(self, part: Part) -> Part:
        given = self.overrides.get(part.name)
        return part._replace(points=given.out_of(part.most), why=given.why) if given else part

    def _mark(self, submission: Submission | None) -> Result:
        """Numbers that were issued anew may well be answered in the workbook that the student already had."""
        current = max(self.handouts)
        if submission is None:
            return self._mark_against(current, None)
        result = max((self._mark_against(edition, submission) for edition in self._editions(submission)), key=_correct)
        result.flags += [_EARLIER_NUMBERS] * (result.edition != current)
        return result

    def _editions(self, submission: Submission) -> list[int]:
        """Those that it may answer, its own first. Rows of a table or a form do not say which they answer."""
        others = sorted(self.handouts, reverse=True) if submission.part else [max(self.handouts)]
        return list(dict.fromkeys([submission.edition, *others]))

    def _mark_against(self, edition: int, submission: Submission | None) -> Result:
        handout = self.handouts[edition]
        entries = list(submission.entries) if submission else []
        if self.readings:
            entries = with_own_keys(handout, entries)
        meant = {key: meaning for (key, text), meaning in self.readings.items() if typed(entries, key) == text}
        entries = [entry for entry in entries if entry.question not in meant]
        entries += [Entry(question, meaning, "", "") for question, meaning in meant.items()]
        marks, flags = mark_sheet(handout, entries, self.language)
        if unanswerable := {key for task in handout.tasks if task.stand_ins for key in task.unanswerable()}:
            is_stored = (
                self.stored and submission and (self.stored.code, self.stored.edition) == (submission.code, edition)
            )
            stored = {mark.question: mark for mark in self.stored.answers} if self.stored and is_stored else {}
            marks = [_without_key(m, stored.get(m.question)) if m.question in unanswerable else m for m in marks]
        result = Result(handout.student.id, handout.student.name, marks, flags, edition=edition)
        if submission:
            result.penalty, late = lateness(submission, handout.due, self.is_extended, self.policy)
            result.file, result.submitted = submission.file, submission.submitted
            result.code = submission.code
            result.flags += late
        return result


def _without_key(mark: Mark, stored: Mark | None) -> Mark:
    """The key now follows from a given that the student never had. Their mark stays, or goes to review."""
    if stored and stored.entered == mark.entered:
        points = stored.automatic * mark.most / stored.most if stored.most else NOTHING
        return stored._replace(automatic=points, most=mark.most, manual=None, why="")
    if mark.verdict == "blank":
        return mark
    remark = msg("its key follows from a given that was added later, so give the points yourself")
    return mark._replace(verdict="review", automatic=NOTHING, diagnosis=None, remark=remark)


def _correct(result: Result) -> int:
    return sum(mark.verdict == "correct" for mark in result.answers)


class Marked(NamedTuple):
    result: Result
    counted: Submission | None
    """What the result is of. Marking the whole class leaves it out, to send less between processes."""
    scores: Mapping[int, float]
    """Of each submission that is an attempt, by its number."""
    notes: dict[str, Any]
    """With each task's key, so that the search for copies need not solve again."""
