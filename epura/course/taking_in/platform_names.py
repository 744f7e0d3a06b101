"""What each learning platform says of a file, in the name that it gives the file or its folder."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

_MOODLE = re.compile(r"(?P<name>[^_]+)_(?P<participant>\d+)_assignsubmission_(?P<kind>[a-z]*)")
_MOODLE_DOWNLOAD = re.compile(r"(.+-.+)-\d+(?: ?\(\d+\))?")
_CANVAS = re.compile(r"(?P<name>[^_]+)(?P<late>_LATE|_late)?_(?P<user>\d+)_(?:\d+_(?=.)|(?P<page>text|link)\.html$)")
_BLACKBOARD = re.compile(r"(?P<head>.+?)_attempt_(?P<time>\d{4}(?:-\d\d){5})(?P<end>\.txt$|_|$)")
_BRIGHTSPACE = re.compile(
    r"(?P<user>\d+)-\d+ - (?P<name>.+?) ?- "
    r"(?P<time>[^-]*?\b\d{4}\b[^-]*? \d{1,2}[:_]?\d\d(?: ?[AaPp]\.?[Mm]\.?)?)(?: - |$)"
)
_RECEIPT_NAME = re.compile(r"^[^:\n]{2,20}: *(?P<name>[^\n(]+?) *\((?P<user>[^\n()]+)\)", re.MULTILINE)


@dataclass(frozen=True)
class PlatformName:
    account: str
    """The platform, and its name or number for the sender."""
    end: int
    """Where the platform's words end, and the student's own name for the file begins."""
    name: str = ""
    usernames: Sequence[str] = ()
    """The likeliest first."""
    canvas_id: str = ""
    time_text: str = ""
    is_late: bool = False
    is_receipt: bool = False
    """Written by the platform, and not by the student."""
    is_certain: bool = True
    """False where an ordinary file could be called so by chance."""
    moodle_prefix: str = ""
    """`Full name_N`, which a feedback zip needs."""


def moodle(part: str) -> PlatformName | None:
    """`Full name_501_assignsubmission_file`, a folder or the start of a file's name."""
    if (found := _MOODLE.match(part)) is None:
        return None
    name, participant = found["name"], found["participant"]
    is_text = found["kind"] == "onlinetext"
    return PlatformName(
        f"moodle/{participant}", found.end(), name, is_receipt=is_text, moodle_prefix=f"{name}_{participant}"
    )


def canvas(part: str) -> PlatformName | None:
    """`lastfirst_LATE_901_77_answers.xlsx`"""
    found = _CANVAS.match(part)
    if found is None or part[found.end() :].startswith("attempt_"):
        return None
    name, user, is_late = found["name"], found["user"], bool(found["late"])
    return PlatformName(
        f"canvas/{user}", found.end(), name, canvas_id=user, is_late=is_late, is_certain=is_late or name.islower()
    )


def blackboard(part: str) -> PlatformName | None:
    """`Title_user_attempt_2027-03-01-14-05-33_answers.xlsx`, beside a receipt that ends in `33.txt`."""
    found = _BLACKBOARD.match(part)
    if found is None or "_" not in found["head"]:
        return None
    # Both the title and the user name may have underscores in them.
    words = found["head"].split("_")
    usernames = ["_".join(words[start:]) for start in range(1, len(words))]
    time = "{}-{}-{} {}:{}:{}".format(*found["time"].split("-"))
    return PlatformName(
        f"blackboard/{found['head']}", found.end(), "", usernames, time_text=time, is_receipt=found["end"] == ".txt"
    )


def brightspace(part: str) -> PlatformName | None:
    """`31001-77001 - Full name - Mar 1, 2027 205 PM`, a folder or the start of a file's name."""
    if (found := _BRIGHTSPACE.match(part)) is None:
        return None
    time = re.sub(r"(\d{1,2})[:_]?(\d\d)(\D*)$", r"\1:\2\3", found["time"])
    return PlatformName(f"brightspace/{found['user']}", found.end(), found["name"], time_text=time)


_PARSERS: Sequence[Callable[[str], PlatformName | None]] = (moodle, canvas, blackboard, brightspace)


def platform_names(part: str) -> list[PlatformName]:
    """The shortest first, since a student can add to the end of a platform's name, but not to its start."""
    return sorted(filter(None, (parse(part) for parse in _PARSERS)), key=lambda name: name.end)


def without_moodle_number(name: str) -> str:
    """Moodle calls its download `Course-Assignment-12345`, and that number is no student's."""
    found = _MOODLE_DOWNLOAD.fullmatch(name)
    return found[1] if found else name


def name_in_receipt(text: str) -> str:
    """Blackboard's begins `Name: Full name (user)`."""
    found = _RECEIPT_NAME.match(text)
    return found["name"] if found else ""
