"""Giving a student another id, or an assignment another name, together with all that is theirs."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import tomlkit

from epura.atomic import write_atomically
from epura.course.folder.out_files import feedback_file, place_among_kept, stand_in, student_files
from epura.course.folder.starting import check_file_name
from epura.course.folder.workspace import Workspace, assignment_names
from epura.errors import EpuraError, suggestion
from epura.gradebook.records import renaming
from epura.gradebook.records.issued import issued_assignments
from epura.messages import msg
from epura.settings.toml_file import read_text
from epura.variants.directory import Directory
from epura.variants.identity import ids_by_name, mismatches
from epura.variants.roster import Student

Finder = Callable[[str], Student | None]


def follow_names(workspace: Workspace) -> dict[str, str]:
    new_ids = ids_by_name(workspace.listed, workspace.records.students())
    _rename_students(workspace, new_ids)
    return new_ids


def keep_ids(workspace: Workspace) -> None:
    """An id that Epura made up is on no list, so it gives way to the real one all the same."""
    found = mismatches(workspace.listed, workspace.records.students())
    _rename_students(workspace, {was.id: now.id for was, now in found if was.id != now.id})


def rename_student(workspace: Workspace, old: str, new: str) -> None:
    """The roster is the truth, so it must have the new id already."""
    listed = Directory(workspace.roster)
    former = Directory(student for student in workspace.records.students() if student.id not in listed.students)
    was, now = former.find(old), listed.find(new)
    if was is None and (still := listed.find(old)):
        raise EpuraError(msg("{student} is still on the roster. Change the id there first.", student=still))
    if was is None:
        advice = suggestion(old, former.students)
        raise EpuraError(msg("Nobody called '{who}' has left the roster. {suggestion}", who=old, suggestion=advice))
    if now is None:
        raise listed.no_such(new)
    _rename_students(workspace, {was.id: now.id})


def rename_assignment(workspace: Workspace, old: str, new: str) -> None:
    """Its file may have been renamed by hand already."""
    check_file_name(new)
    names, recorded = assignment_names(workspace.folder), issued_assignments(workspace.records)
    if old not in {*names, *recorded}:
        workspace.assignment(old)
    others = {name.casefold() for name in {*names, *recorded} - {old}}
    if old in names and new.casefold() in others:
        raise EpuraError(msg("There is already an assignment '{name}'. Choose another name.", name=new))
    if old not in names:
        workspace.assignment(new)
    if old == new:
        return
    files, out = workspace.folder / "assignments", workspace.folder / "out"
    renaming.rename_assignment(workspace.records, old, new)
    with _undone_on_failure(workspace) as moves:
        if old in names:
            moves.move(files / f"{old}.toml", files / f"{new}.toml")
        is_taken = (out / new).exists() and (out / old).exists() and not (out / new).samefile(out / old)
        moves.move(out / old, place_among_kept(out / new, old) if is_taken else out / new)


def _rename_students(workspace: Workspace, new_ids: Mapping[str, str]) -> None:
    with moving_students(workspace, new_ids, Directory(workspace.records.students()).by_id):
        workspace.records.remember(workspace.listed)


@contextmanager
def moving_students(workspace: Workspace, new_ids: Mapping[str, str], find: Finder) -> Iterator[None]:
    """Moves all that is theirs, and undoes that if the body fails. `find` says whom an assignment's file means."""
    moved = {old: new for old, new in new_ids.items() if old != new}
    renaming.rename_students(workspace.records, moved)
    with _undone_on_failure(workspace) as moves:
        for name in assignment_names(workspace.folder) if new_ids else ():
            path = workspace.folder / "assignments" / f"{name}.toml"
            if text := _with_new_ids(read_text(path), find, new_ids):
                moves.write(path, text)
                workspace.warnings.append(
                    msg("{path} now has the new ids in its extensions and excusals. Check them.", path=path)
                )
        for name in sorted(issued_assignments(workspace.records)):
            _move_files(moves, workspace.folder / "out" / name, moved)
        yield


def _with_new_ids(text: str, find: Finder, new_ids: Mapping[str, str]) -> str | None:
    def renamed(who: object) -> str | None:
        student = find(str(who))
        return new_ids.get(student.id) if student and new_ids.get(student.id) != str(who) else None

    try:
        document: Any = tomlkit.parse(text)
        excused, extensions = document.get("excused", []), document.get("extensions", {})
        for place, who in enumerate(list(excused)):
            if new := renamed(who):
                excused[place] = new
        moved = {new: extensions.pop(who) for who in list(extensions) if (new := renamed(who))}
        extensions.update(moved)
    except (tomlkit.exceptions.TOMLKitError, TypeError, AttributeError):
        # A file that does not load is reported when it is next used.
        return None
    return changed if (changed := tomlkit.dumps(document)) != text else None


def _move_files(moves: "_Moves", out: Path, new_ids: Mapping[str, str]) -> None:
    """A folder under somebody's id must never hold another's sheet."""

    def places(identifier: str) -> list[Path]:
        sheet, _, solution = student_files(out, student := Student(identifier, ""))
        pdfs = [solution, feedback_file(out, student)]
        return [sheet.parent, *pdfs, *map(stand_in, pdfs)]

    pairs = [pair for old, new in new_ids.items() for pair in zip(places(old), places(new), strict=True)]
    waiting = [
        (source, source.with_name(f"{source.name}.renamed"), target) for source, target in pairs if source.exists()
    ]
    for source, halfway, _ in waiting:
        moves.move(source, halfway)
    for source, halfway, target in waiting:
        moves.move(halfway, place_among_kept(out, source.name) if target.exists() else target)


class _Moves:
    def __init__(self) -> None:
        self.moved: list[tuple[Path, Path]] = []
        self.overwritten: dict[Path, bytes] = {}

    def move(self, source: Path, target: Path) -> None:
        if source.exists():
            target.parent.mkdir(parents=True, exist_ok=True)
            source.rename(target)
            self.moved.append((source, target))

    def write(self, path: Path, text: str) -> None:
        self.overwritten[path] = path.read_bytes()
        write_atomically(path, text.encode())


@contextmanager
def _undone_on_failure(workspace: Workspace) -> Iterator[_Moves]:
    """The files and the records change together, or not at all."""
    moves = _Moves()
    try:
        yield moves
        workspace.records.commit()
    except BaseException as error:
        for source, target in reversed(moves.moved):
            with suppress(OSError):
                target.rename(source)
        for path, content in moves.overwritten.items():
            with suppress(EpuraError):
                write_atomically(path, content)
        if not isinstance(error, OSError):
            raise
        fault = msg(
            "{path} cannot be renamed ({cause}). Close it and try again. Nothing was changed.",
            path=error.filename,
            cause=error,
        )
        raise EpuraError(fault) from error
