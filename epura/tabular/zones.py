"""Time zones as they are written after a time. The patterns are for text in lower case."""

import re
from collections.abc import Sequence
from datetime import datetime, timedelta, timezone, tzinfo
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

# CST, CDT, IST, BST and AST are left out, since each names several zones.
_HOURS_AHEAD = {
    "z|utc?|gmt|wet": 0,
    "cet|west": 1,
    "eet|cest": 2,
    "eest": 3,
    "jst|kst": 9,
    "aest": 10,
    "aedt": 11,
    "nzst": 12,
    "nzdt": 13,
    "edt": -4,
    "est": -5,
    "mdt": -6,
    "mst|pdt": -7,
    "pst|akdt": -8,
    "akst": -9,
    "hst": -10,
}
_REGIONS = {
    "за києвом|за київським часом|по киеву|по киевскому времени|(?:kyiv|kiev)(?: time)?": "Europe/Kyiv",
    "msk|мск|по москве|по московскому времени|moscow(?: time)?": "Europe/Moscow",
    "et|eastern time": "America/New_York",
    "pt|pacific time": "America/Los_Angeles",
}

IANA_NAME = re.compile(r"(?<![a-z])(?:etc/gmt[+-]\d\d?|[a-z]{2,}(?:/[a-z]+(?:[_-][a-z]+)*)+)")
ZONE_NAME = re.compile(rf"(?<![^\W\d])(?:{'|'.join([*_HOURS_AHEAD, *_REGIONS])})(?!\w)")
# A browser spells the offset out after it: GMT+0200 (Eastern European Standard Time).
OFFSET = re.compile(r"(?:(?:gmt|utc) ?|(?<![\w-]))([+-])(\d\d?)(?::?([0-5]\d))?(?![\d:])(?: \([a-z ]+ time\))?")


def in_zone(moment: datetime, spellings: Sequence[str]) -> datetime:
    """The moment with the offset that all the spellings give it. A ValueError if there is no single one."""
    if not spellings:
        return moment
    # An hour that the clocks skip or repeat has another offset in each fold.
    (offset,) = {moment.replace(tzinfo=_zone(each), fold=fold).utcoffset() for each in spellings for fold in (0, 1)}
    return moment.replace(tzinfo=timezone(offset or timedelta()))


def _zone(spelling: str) -> tzinfo:
    if found := OFFSET.fullmatch(spelling):
        offset = timedelta(hours=int(found[2]), minutes=int(found[3] or 0))
        if offset > timedelta(hours=14):
            raise ValueError(spelling)
        return timezone(-offset if found[1] == "-" else offset)
    for names, hours in _HOURS_AHEAD.items():
        if re.fullmatch(names, spelling):
            return timezone(timedelta(hours=hours))
    regions = (region for names, region in _REGIONS.items() if re.fullmatch(names, spelling))
    if region := next(regions, None) or _iana_names().get(spelling):
        return ZoneInfo(region)
    raise ValueError(spelling)


@cache
def _iana_names() -> dict[str, str]:
    return {name.casefold(): name for name in available_timezones()}
