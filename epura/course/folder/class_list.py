"""The course's roster file, and what to say when it disagrees with the records."""

from collections.abc import Sequence
from datetime import datetime
from pathlib import Path

from epura.atomic import write_atomically
from epura.errors import EpuraError
from epura.messages import all_of, joined, msg, plural
from epura.variants.identity import Mismatch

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


def mismatch_advice(found: Sequence[Mismatch]) -> str:
    fault = plural(
        "The roster disagrees with the records about {count} student, so a mark could pass to the wrong person.",
        "The roster disagrees with the records about {count} students, so marks could pass to the wrong people.",
        len(found),
    )
    shown = [msg("  {recorded} is now {listed}", recorded=was, listed=now) for was, now in found[:_MOST_SHOWN]]
    choice = msg(
        "Nothing was changed. Choose one:\n"
        "  epura roster --follow-names    the list was renumbered, and marks go with the names\n"
        "  epura roster --keep-ids        the names were changed, and marks stay with the ids\n"
        "  epura new-term FOLDER          this is a new class"
    ).on_page("Choose what to do on the “Students” page.")
    return joined("\n", [fault, *shown, "  ..." * (len(found) > _MOST_SHOWN), choice])
