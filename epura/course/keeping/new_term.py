"""Starting the next term from this one's course."""

import secrets
import shutil
from contextlib import suppress
from pathlib import Path

import tomlkit

from epura.atomic import write_atomically
from epura.course.folder.class_list import put_roster, roster_csv, roster_file
from epura.course.folder.workspace import open_workspace
from epura.errors import EpuraError
from epura.messages import msg
from epura.settings.course import read_settings
from epura.settings.toml_file import read_text
from epura.variants.identity import ids_by_name, mismatches

_OF_ONE_TERM = ("due", "groups", "extensions", "excused", "online", "release")


def start_new_term(old: Path, new: Path, warnings: list[str]) -> None:
    """The settings, assignments, problems and templates carry over. People, deadlines and the seed do not."""
    mail = read_settings(old).mail
    if new.exists() and not (new.is_dir() and not any(new.iterdir())):
        raise EpuraError(msg("{folder} already exists and is not an empty folder. Choose another.", folder=new))
    if new.resolve().is_relative_to(old.resolve()):
        raise EpuraError(
            msg(
                "{folder} lies inside this course. Choose a place beside it, such as ../{name}.",
                folder=new,
                name=new.name,
            )
        )
    try:
        for name in ("assignments", "problems", "tables", "templates"):
            if (old / name).is_dir():
                shutil.copytree(old / name, new / name, symlinks=True, ignore=shutil.ignore_patterns("__pycache__"))
        for path in [*old.glob("*.csv"), *old.glob("*.xls*"), *old.glob("*.ods"), *old.glob("*.tsv")]:
            _copy_if_named(path, old, new)
        if mail and mail.ca_file and (old / mail.ca_file).parent == old:
            shutil.copyfile(old / mail.ca_file, new / mail.ca_file)
        for path in (new / "assignments").glob("*.toml"):
            _rewrite(path, path, dict.fromkeys(_OF_ONE_TERM))
        _rewrite(old / "course.toml", new / "course.toml", {"seed": secrets.token_hex(16)})
    except BaseException:
        shutil.rmtree(new, ignore_errors=True)
        raise
    _hand_over_new_class(old, new, warnings)


def _copy_if_named(table: Path, old: Path, new: Path) -> None:
    """A table that the settings name may lie beside course.toml."""
    if any(table.name in read_text(path) for path in [old / "course.toml", *(old / "assignments").glob("*.toml")]):
        shutil.copyfile(table, new / table.name)


def _rewrite(source: Path, target: Path, settings: dict[str, str | None]) -> None:
    try:
        document = tomlkit.parse(read_text(source))
    except tomlkit.exceptions.TOMLKitError:
        # It carries over as it is, and is reported when it is next used.
        return
    for key, value in settings.items():
        if value is None:
            document.pop(key, None)
        else:
            document[key] = value
    write_atomically(target, tomlkit.dumps(document).encode())


def _hand_over_new_class(old: Path, new: Path, warnings: list[str]) -> None:
    """If the new class's list is in the old course already, it moves on, and the old course gets its own class back."""
    with suppress(EpuraError), open_workspace(old) as workspace:
        listed, recorded = workspace.listed, workspace.records.students()
        new_ids, ids = ids_by_name(listed, recorded), {student.id for student in listed}
        staying = sum(new_ids.get(student.id, student.id) in ids for student in recorded)
        if recorded and (mismatches(listed, recorded) or 2 * staying < len(listed)):
            roster, own_class = roster_file(old), roster_csv(recorded)
            put_roster(new, roster.suffix, roster.read_bytes())
            put_roster(old, ".csv", own_class)
            warnings.append(
                msg(
                    "The new class's list has moved to {new}. The roster in {old} was written again from its records.",
                    new=new,
                    old=old,
                )
            )
