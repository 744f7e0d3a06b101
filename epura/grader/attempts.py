"""Which of a student's submissions count, and what lateness costs."""

import hashlib
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from fractions import Fraction
from typing import Literal

from epura.grader.answer_files import Entry, is_response
from epura.grader.marks import NOTHING, Flag
from epura.messages import all_of, msg, plural


@dataclass(frozen=True)
class Submission:
    student: str
    file: str
    digest: str
    part: str
    entries: Sequence[Entry]
    edition: int
    received: str
    """When Epura first took the file in. It orders submissions, and never makes one late."""
    submitted: datetime | None = None
    """When the student sent it, if the file's cells or the instructor say so."""
    time_text: str = ""
    is_marked_late: bool = False
    owner: str = ""
    """The classmate whose workbook this is, until the instructor has decided."""

    @property
    def code(self) -> str:
        return file_code(self.file, self.digest, self.part)


def file_code(file: str, digest: str, part: str) -> str:
    """A short name that tells files of the same name apart."""
    return hashlib.sha256(f"{file}/{digest}/{part}".encode()).hexdigest()[:8]


@dataclass(frozen=True)
class Policy:
    counts: Literal["latest", "best"] = "latest"
    limit: int | None = None
    late_penalty: Fraction = NOTHING
    late_penalty_per_day: Fraction = NOTHING
    grace: timedelta = timedelta()


def attempts_of(submissions: Sequence[Submission], policy: Policy) -> tuple[list[Submission], list[Flag]]:
    """The attempts within the limit, oldest first, from submissions in the order they were taken in."""
    flags = [
        Flag(
            "identity_mismatch",
            msg(
                "'{file}' came under their name but belongs to {owner}. It counts only if they sent nothing else, and "
                "against their own numbers. Say whose it is with 'epura assign'.",
                file=each.file,
                owner=each.owner,
            ).on_page(
                "'{file}' came under their name but belongs to {owner}. It counts only if they sent nothing else, and "
                "against their own numbers. Say whose it is on the “Review” tab."
            ),
            each.code,
        )
        for each in submissions
        if each.owner
    ]
    # Neither an empty workbook nor a classmate's ever displaces a student's own answers.
    own = [each for each in submissions if not each.owner]
    usable = [each for each in own if each.entries] or [each for each in submissions if each.entries] or own[-1:]
    usable = usable or list(submissions[-1:])
    if all(each.submitted for each in usable):
        usable = sorted(usable, key=lambda each: wall_clock(each.submitted or datetime.min, usable[0].submitted))
    attempts = _with_forms_joined(_without_repeats(usable))
    if len(attempts) > 1 and attempts[-1].received == attempts[-2].received and not attempts[-1].time_text:
        names = all_of(f"'{each.file}'" for each in attempts[-2:])
        if policy.counts == "latest" and not attempts[-1].submitted:
            detail = msg(
                "{names} came together with different answers and no times. The second was taken as the later.",
                names=names,
            )
            flags.append(Flag("several_files", detail))
    if policy.limit and len(attempts) > policy.limit:
        extra = ", ".join(f"'{each.file}'" for each in attempts[policy.limit :])
        flags.append(
            Flag(
                "attempt_limit",
                plural(
                    "Only the first {count} attempt counts. Not counted: {files}.",
                    "Only the first {count} attempts count. Not counted: {files}.",
                    policy.limit,
                    files=extra,
                ),
            )
        )
        attempts = attempts[: policy.limit]
    fullest = max(attempts, key=lambda each: len(each.entries), default=None)
    if fullest and policy.counts == "latest" and 2 * len(attempts[-1].entries) < len(fullest.entries):
        detail = msg(
            "'{latest}' replaced '{file}', which has over twice as many answers.",
            latest=attempts[-1].file,
            file=fullest.file,
        )
        flags.append(Flag("fewer_answers", detail, attempts[-1].code))
    return attempts, flags


def _with_forms_joined(submissions: Sequence[Submission]) -> list[Submission]:
    """There may be a form for each task. A response leaves the tasks that it does not touch as they were."""
    attempts: list[Submission] = []
    for each in submissions:
        if attempts and is_response(each.part) and attempts[-1].edition == each.edition:
            tasks = {entry.question.partition(".")[0] for entry in each.entries}
            kept = [entry for entry in attempts[-1].entries if entry.question.partition(".")[0] not in tasks]
            if len(kept) == len(attempts[-1].entries):
                attempts.pop()
            each = replace(each, entries=[*kept, *each.entries])
        attempts.append(each)
    return attempts


def _without_repeats(submissions: Sequence[Submission]) -> list[Submission]:
    """The same answers saved again, or the same response in a fresh export of a form, are no new attempt."""
    attempts: list[Submission] = []
    seen, previous = set(), None
    for each in submissions if len(submissions) > 1 else ():
        answers = (each.edition, frozenset((entry.question, entry.cell, entry.unit) for entry in each.entries))
        if answers != previous and not (each.time_text and (answers, each.time_text) in seen):
            attempts.append(each)
            previous = answers
        seen.add((answers, each.time_text))
    return attempts or list(submissions)


def wall_clock(moment: datetime, reference: datetime | None) -> datetime:
    """`moment` on the clock of `reference`. Where either has no zone, the clocks are taken to be the same."""
    if moment.tzinfo and reference and reference.tzinfo:
        moment = moment.astimezone(reference.tzinfo)
    return moment.replace(tzinfo=None)


def lateness(
    submission: Submission, due: datetime | None, is_extended: bool, policy: Policy
) -> tuple[Fraction, list[Flag]]:
    """The share of the points that is taken off."""
    if due and submission.submitted:
        # A deadline of 23:59 includes that whole minute.
        deadline = wall_clock(due, None) + timedelta(seconds=59 * (due.second == 0))
        delay = wall_clock(submission.submitted, due).replace(microsecond=0) - deadline
        if delay <= policy.grace:
            return NOTHING, []
        days = math.ceil(delay / timedelta(days=1))
        evidence = msg(
            "Sent {submitted}, due {due}.",
            submitted=format(submission.submitted, "%Y-%m-%d %H:%M"),
            due=format(due, "%Y-%m-%d %H:%M"),
        )
    elif due and submission.is_marked_late and not is_extended and not policy.grace:
        days, evidence = 1, msg("Canvas marked it late, without saying by how much, so it counts as one day.")
    elif due and (submission.is_marked_late or submission.time_text):
        said = (
            msg("Its time, '{time_text}', is unclear", time_text=submission.time_text)
            if submission.time_text
            else msg("Canvas marked it late")
        )
        return NOTHING, [
            Flag(
                "time_unclear",
                msg("{said}. No penalty was applied. Give the times with 'grade --times'.", said=said).on_page(
                    "{said}. No penalty was applied. If the work was late, change the points on the student’s page."
                ),
            )
        ]
    else:
        return NOTHING, []
    penalty = min(policy.late_penalty + days * policy.late_penalty_per_day, Fraction(1))
    return penalty, [
        Flag("late", msg("{evidence} Penalty: {percent:g}%.", evidence=evidence, percent=float(penalty * 100)))
    ]
