"""The course's roster file, and what to say when it disagrees with the records."""

from collections.abc import Sequence
from datetime import datetime
from pathlib import Path

from epura.atomic import write_atomically
from epura.errors import EpuraError
from epura.messages import all_of, joined, msg, plural
from epura.tabular.reader import read_sheets
from epura.tabular.sheet import UnreadableFileError
from epura.tabular.writer import csv_bytes
from epura.variants.class_list.sheets import read_class
from epura.variants.identity import MADE_UP, Mismatch
from epura.variants.roster import Student

ROSTER_KINDS = (".csv", ".xlsx", ".ods", ".xls", ".tsv")
_MOST_SHOWN = 5


def roster_files(folder: Path) -> list[Path]:
    return sorted(path for path in folder.glob("[Rr]oster.*") if path.suffix.lower() in ROSTER_KINDS)


def roster_file(folder: Path) -> Path:
    files = roster_files(folder)
    if not files:
        raise EpuraError(
            msg(
                "{folder} has no roster. Save the class list there as roster.csv or roster.xlsx.", folder=folder
            ).on_page("There is no class list yet. Add it on the “Students” page.")
        )
    if len(files) > 1:
        raise EpuraError(msg("There are several rosters: {files}. Keep only the right one.", files=all_of(files)))
    return files[0]


def put_roster(folder: Path, ending: str, content: bytes) -> None:
    """The one that it replaces is kept in old-rosters/."""
    target = folder / f"roster{ending.lower() if ending.lower() in ROSTER_KINDS else '.csv'}"
    earlier = roster_files(folder)
    for path in earlier:
        kept = folder / "old-rosters" / f"{datetime.now():%Y-%m-%d-%H%M%S-%f}{path.suffix}"
        write_atomically(kept, path.read_bytes())
    write_atomically(target, content)
    for path in earlier:
        if not path.samefile(target):
            path.unlink()


def roster_csv(students: Sequence[Student]) -> bytes:
    """A roster that reads as exactly these students. A made-up id has a column of its own, and so stays one."""
    columns = {
        "id": ["" if MADE_UP in student.accounts else student.id for student in students],
        **{field: [getattr(student, field) for student in students] for field in ("name", "group", "email", "variant")},
    }
    for title, account in (("username", "username"), ("canvas id", "canvas"), ("epura id", MADE_UP)):
        if any(cells := [student.accounts.get(account, "") for student in students]):
            columns[title] = cells
    content = csv_bytes([list(columns), *zip(*columns.values(), strict=True)])
    try:
        people = read_class(read_sheets(content))[0]
    except UnreadableFileError as error:
        raise EpuraError(
            msg("The class list would not be readable, so nothing was changed. {cause}", cause=error)
        ) from error
    read = {Student(each.id, each.name, each.group, each.email, each.variant): each.accounts for each in people}
    for student in students:
        if read.get(student) != student.accounts:
            raise EpuraError(
                msg(
                    "{student} would not be read from the class list as typed, so nothing was changed. Check the name "
                    "and the id.",
                    student=student,
                )
            )
    return content


def mismatch_advice(found: Sequence[Mismatch]) -> str:
    fault = plural(
        "The roster disagrees with the records about {count} student, so a mark could pass to the wrong person.",
        "The roster disagrees with the records about {count} students, so marks could pass to the wrong people.",
        len(found),
    )
    shown = [
        msg("  {recorded} is now {listed}", recorded=was, listed=now)
        for was, now in map(Mismatch.described, found[:_MOST_SHOWN])
    ]
    choice = msg(
        "Nothing was changed. Choose one:\n"
        "  epura roster --follow-names    the list was renumbered, and marks go with the names\n"
        "  epura roster --keep-ids        the names were changed, and marks stay with the ids\n"
        "  epura new-term FOLDER          this is a new class"
    ).on_page("Choose what to do on the “Students” page.")
    return joined("\n", [fault, *shown, "  ..." * (len(found) > _MOST_SHOWN), choice])
