from datetime import datetime, timedelta, timezone

import pytest
from hypothesis import given
from hypothesis import strategies as st

from epura.tabular.times import read_times

SPELLINGS = {
    "2027-03-03T14:05": [
        *["середа 3 березня 2027 14:05 PM", "среда, 3 марта 2027, 14:05", "Wednesday, 3 March 2027, 2:05 PM"],
        *["Сер 03 бер 2027 14:05 PM", "03.03.27, 14:05", "3 березня 2027 р. о 14:05", "3 мар. 2027 г., 14:05:00"],
        *[
            "Mar 3, 2027 205 PM",
            "2027-03-03-14-05-00",
            "3/3/27 14:05:00",
            "March 3rd, 2027 at 2:05pm",
            "3-Mar-27 14:05",
        ],
        *["03.03.2027 14.05", "14:05 03.03.2027", "2027-03-03T14:05:00.000", "3 March 2027 2.05 pm"],
        *[f"2027/03/03 2:05:00{half}" for half in (" p.m.", "\u202fPM", "\xa0P. M.", " пп", " ПП", " п.п.", " дня")],
        *["03.03.2027 2:05 после полудня", "03.03.2027 2:05 РМ", "2027-03-03 PM 2:05"],
    ],
    "2027-03-05T00:05": ["п'ятниця 5 березня 2027 00:05 AM", "Mar 5, 2027 1205 AM", "05.03.2027 12:05 ДП"],
    "2027-03-01T12:05": ["понеділок 1 березня 2027 12:05 PM", "01.03.2027 12:05 дня"],
    "2027-08-04T23:00": ["середа 4 серпня 2027 23:00 PM", "4 сер 2027 11:00 вечора", "4.8.2027 11:00 ночи"],
    "2027-03-01T21:00": ["1 March 2027 9 pm", "1 березня 2027 о 9 вечора"],
    "2027-03-01T02:00": ["1.03.2027 2:00 ночі", "1.03.2027 2:00 a.m."],
    "2027-03-01T00:00": ["2027-03-01", "1 March 2027"],
    "2027-03-02T04:30+00:00": ["2027-03-02 04:30:00 UTC", "2027-03-02T04:30:00Z", "Tue, 02 Mar 2027 04:30:00 GMT"],
    "2027-03-02T06:30+02:00": [
        *["2027/03/02 6:30:00 AM EET", "2027/03/02 6:30:00 дп GMT+2", "2027-03-02 06:30 Europe/Kyiv"],
        *["02.03.2027 6:30 (UTC+02:00)", "02.03.2027 6:30 за київським часом", "2027-03-02T06:30+02:00[Europe/Kiev]"],
        "Tue Mar 02 2027 06:30:00 GMT+0200 (Eastern European Standard Time)",
    ],
    "2027-07-02T06:30+03:00": [f"2027-07-02 06:30 {zone}" for zone in ("Europe/Kyiv", "EEST", "MSK", "(МСК)", "+0300")],
    "2027-03-01T23:30-08:00": ["2027/03/01 11:30:00 PM PST", "2027-03-01 23:30 America/Los_Angeles"],
    "2027-11-07T19:30-05:00": ["2027-11-07T19:30:00-05:00", "2027/11/07 7:30:00 PM GMT−5", "Nov 7, 2027 7:30 PM ET"],
    "2027-03-01T10:00+05:30": ["2027-03-01 10:00 GMT+5:30"],
}


@pytest.mark.parametrize(("text", "moment"), [(text, moment) for moment, texts in SPELLINGS.items() for text in texts])
def test_spellings_of_one_moment(text, moment):
    assert read_times([text])[0].isoformat(timespec="minutes") == moment


@pytest.mark.parametrize(
    "text",
    [
        *[
            f"2027-03-01 10:00 {rest}"
            for rest in ("CST", "IST", "XYZ", "Europe/Atlantis", "nachm.", "午後", "MSK+2", "?")
        ],
        *["2027-03-01 10:00 EET UTC", "2027-03-01 10:00-11:00 am pm", "2027-03-01 10:00 GMT+25", "2027-03-01 PM"],
        *["2027-03-01 14:05 AM", "2027-03-01 00:05 PM", "01.03.2027 12:30 ночі", "01.03.2027 2:00 вечора"],
        *["27-03-01 10:00", "3 March 10:00", "before 3 March 2027", "3 marathon 2027", "10:00", "", "2027-03-01 1405"],
        # Kyiv's clocks skip the first of these and repeat the second.
        *["2027-03-28 03:30 Europe/Kyiv", "2027-10-31 03:30 Europe/Kyiv"],
    ],
)
def test_what_could_be_another_moment_is_none(text):
    assert read_times([text]) == [None]


def test_dates_that_a_spreadsheet_may_have_swapped():
    assert read_times([datetime(2027, 1, 3), "27/02/2027"]) == [None, datetime(2027, 2, 27)]
    assert read_times([datetime(2027, 1, 3), "27.02.2027"])[0] == datetime(2027, 1, 3)


@given(st.lists(st.sampled_from([*"0123:./-+ ", "2027", "12", "pm", "mar", "сер", "gmt", "z", "Europe/Kyiv", "²"])))
def test_any_text_gives_a_time_or_none(pieces):
    assert isinstance(read_times(["".join(pieces)])[0], datetime | None)


@pytest.mark.parametrize(
    ("cells", "first"),
    [
        (["2027-03-01 23:59:00"], datetime(2027, 3, 1, 23, 59)),
        (["2027/03/01 11:58:07 PM GMT+2"], datetime(2027, 3, 1, 23, 58, 7, tzinfo=timezone(timedelta(hours=2)))),
        (["01.03.2027 0:05:00"], datetime(2027, 3, 1, 0, 5)),
        (["3/1/2027 12:05 AM", "2/27/2027 9:00 AM"], datetime(2027, 3, 1, 0, 5)),
        (["3/1/2027 10:00"], None),
        (["Monday, 1 March 2027, 11:59 PM"], datetime(2027, 3, 1, 23, 59)),
        (["середа, 3 березня 2027, 09:15"], datetime(2027, 3, 3, 9, 15)),
        (["2027-02-30 10:00"], None),
    ],
)
def test_times(cells, first):
    assert read_times(cells)[0] == first
