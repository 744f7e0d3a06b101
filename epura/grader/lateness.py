"""Comparing times, and what lateness costs."""

import math
from datetime import UTC, datetime, timedelta, timezone
from fractions import Fraction
from zoneinfo import ZoneInfo

from epura.grader.marks import NOTHING, Flag
from epura.grader.submission import Submission
from epura.handout.policy import Policy
from epura.messages import msg, sentences

_DAY, _HOUR = timedelta(days=1), timedelta(hours=1)
_WESTMOST, _EASTMOST = timezone(-12 * _HOUR), timezone(14 * _HOUR)
_TIME = "%Y-%m-%d %H:%M"


def elapsed(start: datetime, end: datetime, zone: ZoneInfo | None) -> timedelta:
    """A time with no zone is in the course's. If the course has none either, both are on the same clock."""
    usual = zone or start.tzinfo or end.tzinfo or UTC
    start, end = (moment.replace(tzinfo=moment.tzinfo or usual).astimezone(UTC) for moment in (start, end))
    return end - start


def lateness(
    submission: Submission, due: datetime | None, is_extended: bool, policy: Policy
) -> tuple[Fraction, list[Flag]]:
    """The share of the points that is taken off."""
    sent = submission.submitted
    if due and sent:
        return _by_time(sent, due, policy)
    if submission.time_source == "in_time":
        return NOTHING, []
    if due and submission.is_marked_late and not is_extended and not policy.grace:
        evidence = msg("Canvas marked it late, without saying by how much, so it counts as one day.")
        return _penalty(1, policy), [_late(evidence, _penalty(1, policy))]
    if due and (submission.is_marked_late or submission.time_text):
        said = msg("Canvas marked it late")
        if submission.time_text:
            said = msg("Its time, '{time_text}', is unclear", time_text=submission.time_text)
        detail = msg("{said}. No penalty was applied. Give the times with 'grade --times'.", said=said).on_page(
            "{said}. No penalty was applied. Say when it was sent on the student’s page."
        )
        return NOTHING, [Flag("time_unclear", detail)]
    return NOTHING, []


def _by_time(sent: datetime, due: datetime, policy: Policy) -> tuple[Fraction, list[Flag]]:
    # A deadline of 23:59 includes that whole minute.
    deadline = due + timedelta(seconds=59 * (due.second == 0))
    sent = sent.replace(microsecond=0)
    if policy.zone:
        sent, deadline = (each.astimezone(policy.zone) if each.tzinfo else each for each in (sent, deadline))
    is_anywhere = sent.tzinfo and not (deadline.tzinfo or policy.zone)
    deadlines = [deadline.replace(tzinfo=zone) for zone in (_WESTMOST, _EASTMOST)] if is_anywhere else [deadline]
    days = [_days_late(sent, each, policy) for each in deadlines]
    penalty, flags = _penalty(days[0], policy), []
    if days[0]:
        # Times on two clocks could otherwise read as if the work were early.
        shown = _TIME + " UTC%z" * (sent.utcoffset() != deadline.utcoffset() and not policy.zone)
        submitted, end = (format(each, shown).removesuffix(" UTC") for each in (sent, deadline))
        evidence = msg("Sent {submitted}, due {due}.", submitted=submitted, due=end)
        flags.append(_late(evidence, penalty))
    if (penalty, bool(days[0])) != (_penalty(days[-1], policy), bool(days[-1])):
        doubt = msg(
            "Sent {submitted}, but the deadline has no time zone. The doubt went in the student's favour.",
            submitted=sent.isoformat(" ", "minutes"),
        )
        advice = msg('Put yours into course.toml, as in timezone = "Europe/Kyiv".').on_page(
            "Set the course’s “Time zone”."
        )
        flags.append(Flag("time_unclear", sentences(doubt, advice)))
    return penalty, flags


def _days_late(sent: datetime, deadline: datetime, policy: Policy) -> int:
    """Days begun. When the clocks change, a day is counted by the clock or by its hours, whichever is kinder."""
    delay = elapsed(deadline, sent, policy.zone)
    if delay <= policy.grace:
        return 0
    by_clock = sent.replace(tzinfo=None) - deadline.replace(tzinfo=None)
    return max(math.ceil((by_clock if delay - _HOUR == by_clock else delay) / _DAY), 1)


def _penalty(days: int, policy: Policy) -> Fraction:
    return min(policy.late_penalty + days * policy.late_penalty_per_day, Fraction(1)) if days else NOTHING


def _late(evidence: str, penalty: Fraction) -> Flag:
    return Flag("late", msg("{evidence} Penalty: {percent:g}%.", evidence=evidence, percent=float(penalty * 100)))
