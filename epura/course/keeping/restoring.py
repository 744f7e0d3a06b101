"""Bringing back a copy of the records."""

import shutil
from contextlib import closing, suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from epura.atomic import replacing
from epura.course.folder.assignment import lost_assignment_advice
from epura.course.folder.out_files import WORKBOOK, place_among_kept
from epura.course.folder.workspace import RECORDS, assignment_names, course_lock
from epura.errors import EpuraError, suggestion
from epura.gradebook.online.links import holders
from epura.gradebook.online.store import (
    PORTAL,
    Store,
    StoreError,
    backed_up_hand_ins,
    backup_of,
    fill_from_backup,
    is_in_use,
)
from epura.gradebook.records.backups import Backups
from epura.gradebook.records.database import Records, open_records
from epura.gradebook.records.history import conflict_copies, contents_of, is_whole
from epura.gradebook.records.issued import issued_assignments, issued_students
from epura.gradebook.records.stamps import Stamps
from epura.messages import msg, plural
from epura.variants.roster import Student

PRESENT = "present"
"""Names the records as they are."""
_PORTAL = "portal"
"""Names the backup of what the student's page keeps."""


@dataclass(frozen=True)
class RecordsCopy:
    name: str
    """What `restore` takes: a backup's number, a conflict copy's file name, or `present`."""
    time: datetime
    kind: str
    assignments: int
    submissions: int
    decisions: int
    path: Path


def copies(folder: Path) -> list[RecordsCopy]:
    """The present records, any conflict copies, and the backups from the newest. Damaged ones are left out."""
    records = folder / RECORDS
    with course_lock(folder):
        found = [(PRESENT, records, msg("the present records"))] if records.is_file() else []
        found += [(path.name, path, msg("a conflict copy")) for path in conflict_copies(records)]
        for backup in Backups(records).newest_first():
            kind = msg("before a restore") if backup.label == "replaced" else msg("before an upgrade")
            found.append((str(backup.number), backup.path, msg("a backup") if backup.is_routine else kind))
        return [
            RecordsCopy(name, datetime.fromtimestamp(path.stat().st_mtime), kind, *contents[:3], path)
            for name, path, kind in found
            if (contents := contents_of(path))
        ] + _portal_copy(folder)


def _portal_copy(folder: Path) -> list[RecordsCopy]:
    """Listed only when it is needed."""
    try:
        if is_in_use(folder):
            Store(folder).close()
    except StoreError:
        path = next(filter(Path.exists, (backup_of(folder), folder / PORTAL)))
        time, kind = datetime.fromtimestamp(path.stat().st_mtime), msg("the student's page")
        return [RecordsCopy(_PORTAL, time, kind, 0, backed_up_hand_ins(folder), 0, path)]
    return []


def restore(folder: Path, name: str, warnings: list[str]) -> None:
    """Whatever is not chosen becomes a backup, so that a restore can be undone."""
    if name == _PORTAL and is_in_use(folder):
        with course_lock(folder):
            return fill_from_backup(folder)
    records, known = folder / RECORDS, {copy.name: copy.path for copy in reversed(copies(folder))}
    source = records if name == PRESENT else known.get(name.lstrip("0"))
    if source is None:
        advice = suggestion(name, reversed(known))
        raise EpuraError(msg("There is no copy '{name}' of the records. {suggestion}", name=name, suggestion=advice))
    with course_lock(folder):
        if source.exists() and not is_whole(source):
            raise EpuraError(msg("{path} is damaged. Choose another copy.", path=source))
        backups = Backups(records)
        if source != records:
            if records.is_file() and records.stat().st_size:
                backups.make("replaced")
            with replacing(records) as draft:
                shutil.copyfile(source, draft)
                # SQLite would play the old file's journal into the new one.
                records.with_name(f"{RECORDS}-journal").unlink(missing_ok=True)
        for copy in conflict_copies(records):
            if copy != source:
                backups.make("replaced", copy)
            copy.unlink()
        with open_records(records, warnings, is_chosen=True) as opened:
            names, recorded = assignment_names(folder), issued_assignments(opened)
            # A copy from before an assignment was renamed has its work under the old name.
            warnings += map(lost_assignment_advice, lost := sorted(recorded - set(names)))
            for assignment in (name for name in names if name in recorded or not lost):
                _clear_unknown_work(folder / "out" / assignment, opened, warnings)
            if is_in_use(folder):
                with suppress(StoreError), closing(Store(folder)) as store:
                    _remember_link_holders(opened, store)


def _remember_link_holders(records: Records, store: Store) -> None:
    """Records from before a student got their link would give their stamp, and so their link, to anyone with the id."""
    stamps, known = Stamps(records, "student"), {student.id: student for student in records.students()}
    for stamp, holder in holders(store).items():
        if not stamps.knows(stamp):
            if holder.id not in known:
                records.remember([holder])
            is_theirs = known.setdefault(holder.id, holder).name == holder.name
            stamps.give(stamp, holder.id if is_theirs else "")


def _clear_unknown_work(out: Path, records: Records, warnings: list[str]) -> None:
    known = {Student(student, "").folder for student in issued_students(records, out.name)}
    unknown = [path.parent for path in sorted(out.glob(f"students/*/{WORKBOOK}")) if path.parent.name not in known]
    for folder in unknown:
        kept = place_among_kept(out, folder.name)
        kept.parent.mkdir(parents=True, exist_ok=True)
        folder.rename(kept)
    if unknown:
        warnings.append(
            plural(
                "These records lack the numbers that {count} student was given in {assignment}. Their files are now "
                "in {path}.",
                "These records lack the numbers that {count} students were given in {assignment}. Their files are now "
                "in {path}.",
                len(unknown),
                assignment=out.name,
                path=out / "instructor" / "kept",
            )
        )
