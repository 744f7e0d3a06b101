"""Copies of the records in backups/, within a fixed amount of disk."""

import re
import shutil
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime
from pathlib import Path

from epura.atomic import DRAFTS, replacing

MOST_BYTES = 500_000_000
_ALWAYS_KEPT, _NEWEST, _DAYS = 2, 10, 30
_NAME = re.compile(r"(\d+)_(\d{4}-\d\d-\d\d_\d{4})_([\w-]+)\.sqlite")
_TIME = "%Y-%m-%d_%H%M"


@dataclass(frozen=True)
class Backup:
    path: Path
    number: int
    """Counts upwards, whatever the computer's clock does."""
    time: datetime
    label: str
    """The token of its last revision, or else why it was made."""

    @property
    def is_routine(self) -> bool:
        return bool(re.fullmatch("[0-9a-f]{12}", self.label))


class Backups:
    def __init__(self, records: Path) -> None:
        self._records, self.folder = records, records.with_name("backups")

    def newest_first(self) -> list[Backup]:
        found = []
        for path in self.folder.glob("*.sqlite"):
            if name := _NAME.fullmatch(path.name):
                with suppress(ValueError):
                    found.append(Backup(path, int(name[1]), datetime.strptime(name[2], _TIME), name[3]))
        return sorted(found, key=lambda backup: (backup.number, backup.time), reverse=True)

    def latest_tokens(self) -> set[str]:
        """Several only if two computers have worked on copies of one course."""
        routine = [backup for backup in self.newest_first() if backup.is_routine]
        return {backup.label for backup in routine if backup.number == routine[0].number}

    def make(self, label: str, source: Path | None = None) -> None:
        """Nobody may be writing to the records."""
        number = max((backup.number for backup in self.newest_first()), default=0) + 1
        for draft in self.folder.glob(DRAFTS):
            draft.unlink(missing_ok=True)
        with replacing(self.folder / f"{number:04}_{datetime.now():{_TIME}}_{label}.sqlite") as draft:
            shutil.copyfile(source or self._records, draft)

    def rotate(self) -> None:
        room, days = MOST_BYTES, set[date]()
        for place, backup in enumerate(self.newest_first()):
            is_last_of_day = backup.time.date() not in days and len(days) < _DAYS
            with suppress(OSError):
                size = backup.path.stat().st_size
                is_wanted = place < _NEWEST or is_last_of_day or not backup.is_routine
                if place < _ALWAYS_KEPT or (is_wanted and size <= room):
                    room -= size
                    days.add(backup.time.date())
                else:
                    backup.path.unlink()
