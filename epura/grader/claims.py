"""Files that claim to be a student's, but may have come from a classmate."""

from collections.abc import Sequence
from dataclasses import replace

from epura.grader.marks import Flag
from epura.grader.submission import Submission
from epura.handout.policy import Policy
from epura.messages import msg, sentences

SAY_WHOSE = msg("Say whose it is with 'epura assign'.").on_page("Say whose it is on the “Review” tab.")


def weigh_claims(submissions: Sequence[Submission], policy: Policy) -> tuple[list[Submission], Policy, list[Flag]]:
    """The submissions that may count, and how. An account that fits nobody never displaces surer work."""
    filled = [each for each in submissions if each.entries and not each.owner]
    sure = [each for each in filled if each.sender != "account"]
    known = {each.account for each in sure}
    doubtful = {each.number: each for each in filled if sure and each.account not in known and each.sender == "account"}
    flags = [_uncounted(each) for each in {each.account: each for each in doubtful.values()}.values()]
    rivals = {each.account: each for each in filled if each.account and each.number not in doubtful}
    if sure:
        # Version 1 did not record whether an account fitted its student, so there a platform has to repeat.
        platforms = [account.partition("/")[0] for account in rivals]
        rivals = {
            account: each
            for account, each in rivals.items()
            if each.sender == "unrecorded" and platforms.count(account.partition("/")[0]) > 1
        }
    if len(rivals) > 1:
        policy = replace(policy, counts="best", limit=None)
        flags += map(_disputed, rivals.values())
    return [each for each in submissions if each.number not in doubtful], policy, flags


def _uncounted(submission: Submission) -> Flag:
    detail = msg(
        "Their workbook also came as '{file}', from an account that fits nobody on the roster. That file does not "
        "count.",
        file=submission.file,
    )
    return Flag("identity_mismatch", sentences(detail, SAY_WHOSE), submission.code)


def _disputed(submission: Submission) -> Flag:
    detail = msg(
        "Their workbook came from several accounts, once as '{file}'. The best counts for now.", file=submission.file
    )
    return Flag("identity_mismatch", sentences(detail, SAY_WHOSE), submission.code)
