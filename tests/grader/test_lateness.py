from datetime import datetime

import pytest

from epura.errors import EpuraError
from tests.classroom import flags, scores


@pytest.mark.parametrize(
    ("zone", "due", "sent", "score", "flagged"),
    [
        # Kyiv is two hours ahead of UTC in March, until the 28th.
        ("Europe/Kyiv", "2027-03-01T23:59:00", "2027-03-01T21:59:30Z", 9, []),
        ("Europe/Kyiv", "2027-03-01T23:59:00", "2027-03-01T22:00:30Z", 8.1, ["late"]),
        ("Europe/Kyiv", "2027-03-01T23:59:00Z", "2027-03-02T01:30:00", 9, []),
        ("Europe/Kyiv", "2027-03-29T12:00:00", "2027-03-29T09:30:00Z", 8.1, ["late"]),
        # New York's clocks go back on 7 November and forward on 14 March.
        ("America/New_York", "2027-11-06T20:00:00", "2027-11-07T19:30:00", 8.1, ["late"]),
        ("America/New_York", "2027-11-06T20:00:00", "2027-11-07T20:30:00", 7.2, ["late"]),
        ("America/New_York", "2027-03-13T20:00:00", "2027-03-14T19:30:00", 8.1, ["late"]),
        (None, "2027-11-06T20:00:00-04:00", "2027-11-07T19:30:00-05:00", 8.1, ["late"]),
        (None, "2027-03-01T23:59:00-05:00", "2027-03-03T05:30:00Z", 7.2, ["late"]),
        (None, "2027-03-01T23:59:00", "2027-03-02T04:30:00Z", 9, ["time_unclear"]),
        (None, "2027-03-01T23:59:00", "2027-02-28T04:30:00Z", 9, []),
        (None, "2027-03-01T23:59:00", "2027-03-04T04:30:00Z", 7.2, ["late", "time_unclear"]),
    ],
)
def test_the_true_moment_decides(issued, zone, due, sent, score, flagged):
    issued.edit("course.toml", "seed", f'timezone = "{zone}"\nseed' if zone else "seed")
    issued.set_assignment(f"due = {due}\nlate_penalty_per_day = 0.1")
    report = issued.submit("s1", submitted_at=datetime.fromisoformat(sent))
    assert (scores(report)["s1"], flags(report).get("s1", [])) == (score, flagged)


@pytest.mark.parametrize("zone", ["Europe/Kyyiv", "../Europe/Kyiv", "Europe"])
def test_a_misspelt_zone(room, zone):
    room.edit("course.toml", "seed", f'timezone = "{zone}"\nseed')
    with pytest.raises(EpuraError, match=r"course\.toml: timezone .*Did you mean 'Europe/"):
        room.issue()
