"""What lateness cost a student, in words for them and for the instructor."""

from datetime import datetime
from zoneinfo import ZoneInfo

from epura.grader.marks import Result
from epura.handout.policy import Policy
from epura.problem.rounding import hundredths
from epura.problem.text import Text, plain
from epura.templates import say


def on_course_clock(time: datetime, zone: ZoneInfo | None) -> datetime:
    """In the course's zone, or else this computer's. A time that names no zone is there already."""
    return time.astimezone(zone).replace(tzinfo=None) if time.tzinfo else time


def penalty_notes(result: Result, due: datetime | None, policy: Policy, language: str) -> list[Text]:
    def shown(time: datetime) -> str:
        local = on_course_clock(time, policy.zone) if policy.zone else time
        return local.strftime(plain(say("date_format"), language))

    notes = []
    for number, attempt in enumerate(result.history, 1):
        if attempt.counts and attempt.late_cost:
            sent = attempt.submitted
            notes.append(
                say(
                    "penalty_of_rework" if policy.counts == "rework" and result.attempts > 1 else "penalty_of_work",
                    number=number,
                    when=say("late_sent", time=shown(sent), due=shown(due)) if sent and due else say("late_marked"),
                    percent=float(100 * attempt.penalty),
                    points=hundredths(attempt.charged),
                    lost=hundredths(attempt.late_cost),
                )
            )
    return notes
