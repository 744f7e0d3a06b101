"""Which of a student's submissions count."""

from collections.abc import Sequence
from dataclasses import replace

from epura.grader.answer_files import is_response
from epura.grader.lateness import elapsed
from epura.grader.marks import Flag
from epura.grader.submission import Submission
from epura.handout.policy import Policy
from epura.messages import all_of, msg, plural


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
    if usable and (first := usable[0].submitted) and all(each.submitted for each in usable):
        usable = sorted(usable, key=lambda each: elapsed(first, each.submitted or first, policy.zone))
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
    # Format version 1 did not keep the texts beside an answer, which may name its unit.
    has_labels = all(each.sender != "unrecorded" for each in submissions)
    for each in submissions if len(submissions) > 1 else ():
        answers = (
            each.edition,
            frozenset((e.question, e.cell, e.unit if has_labels else e.stated_unit) for e in each.entries),
        )
        if answers != previous and not (each.time_text and (answers, each.time_text) in seen):
            attempts.append(each)
            previous = answers
        seen.add((answers, each.time_text))
    return attempts or list(submissions)
