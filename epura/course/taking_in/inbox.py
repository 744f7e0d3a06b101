"""The files in whatever the instructor points at: files, folders and zips."""

import io
import re
import zipfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath
from typing import IO, TypeVar

from epura.course.taking_in.platform_names import brightspace, platform_names
from epura.course.taking_in.senders import Senders
from epura.errors import EpuraError
from epura.messages import at, msg
from epura.tabular import limits
from epura.tabular.encoding import name_readings
from epura.tabular.reader import ZIP_ERRORS, check_size, read_limited, zipped_kind
from epura.tabular.sheet import UnreadableFileError, tidy

File = TypeVar("File")
_UTF8_NAMES = 0x800
_LITTER = ("__MACOSX", "Thumbs.db", "desktop.ini")


@dataclass(frozen=True)
class Incoming:
    name: str
    """Its path from the folder or zip that was given, with forward slashes."""
    content: bytes
    fault: str | None = None
    """Why it has no content."""
    folders: str = ""
    """Those above the path that was given, where they name its sender."""
    download: int = 0
    """Tells the folders and zips of one call apart. Its loose files are all one download."""
    place: str = ""
    """Changes when the file on the disk is saved again, or is another."""


class Inbox:
    def __init__(
        self,
        paths: Sequence[Path],
        is_passed_over: Callable[[Path], bool],
        senders: Senders,
        has_answers: Callable[[bytes], bool],
    ) -> None:
        """`is_passed_over` is asked of the files in folders, and not of those that are named.

        What `has_answers` knows is no archive, and need not be opened to tell.
        """
        self._senders, self._has_answers = senders, has_answers
        self.notes: list[str] = []
        self.files: list[tuple[Path, Incoming]] = []
        for download, path in enumerate(paths, 1):
            if not (path.is_dir() or path.is_file()):
                raise EpuraError(msg("{path}: there is no such file or folder. Check the spelling.", path=path))
            folders = _printable(senders.folders_above(path))
            if path.is_dir():
                inside = [
                    (_printable(file.relative_to(path).as_posix()), file) for file in path.rglob("*") if file.is_file()
                ]
                for name, file in _worth_reading(inside):
                    if not is_passed_over(file):
                        self.files.append((file, Incoming(name, b"", None, folders, download)))
            elif not _is_litter(path.name):
                # A platform names the sender in the folder, so that is part of the file's name.
                name, folders = (
                    (folders + path.name, "") if platform_names(folders.rstrip("/")) else (path.name, folders)
                )
                is_zip = path.suffix.lower() == ".zip"
                self.files.append((path, Incoming(_printable(name), b"", None, folders, download * is_zip)))
        self._members = self._bytes = 0

    def __iter__(self) -> Iterator[Incoming]:
        for path, origin in self.files:
            with suppress(OSError):
                origin = replace(origin, place=f"{path.absolute()}/{path.stat().st_mtime_ns}")
            for found in self._unpack(origin.name, path):
                yield replace(origin, name=found.name, content=found.content, fault=found.fault)

    def _unpack(self, name: str, path: Path) -> Iterator[Incoming]:
        """The file itself, or what is in it if it is a plain zip."""
        self._members = self._bytes = 0
        content = b""
        with suppress(UnreadableFileError):
            content = read_limited(path) if path.suffix == ".xlsx" else b""
        try:
            if not self._has_answers(content) and (archive := _open_archive(path)):
                yield from self._unzip(name, archive, 1)
            else:
                yield Incoming(name, content or read_limited(path))
        except UnreadableFileError as error:
            yield Incoming(name, b"", str(error))

    def _unzip(self, name: str, archive: zipfile.ZipFile, depth: int) -> Iterator[Incoming]:
        with archive:
            files = [member for member in archive.infolist() if not member.is_dir()]
            members = _worth_reading(list(zip(self._names(name, files), files, strict=True)))
            count, size = len(members), sum(min(member.file_size, limits.FILE_BYTES) for _, member in members)
            # One student's oversized zip must not use up the room of the class's download.
            share = 1 if depth == 1 else 20
            if depth > limits.ARCHIVE_DEPTH:
                raise UnreadableFileError(
                    msg("It is a zip inside a zip inside a zip. Unpack it and give its files.").on_page(
                        "It is a zip inside a zip inside a zip. Unpack it and drop its files on the “Marks” tab."
                    )
                )
            if not members:
                raise UnreadableFileError(msg("The zip is empty. Get it again."))
            if (
                max(count * share, self._members + count) > limits.ARCHIVE_MEMBERS
                or max(size * share, self._bytes + size) > limits.ARCHIVE_BYTES
            ):
                raise UnreadableFileError(
                    msg("The zip holds too many files, or too large ones. Unpack it and give those needed.").on_page(
                        "The zip holds too many files, or too large ones. Unpack it and drop those needed on the "
                        "“Marks” tab."
                    )
                )
            self._members, self._bytes = self._members + count, self._bytes + size
            for inner, member in members:
                yield from self._member(f"{name}/{inner}", archive, member, depth)

    def _names(self, archive: str, members: Sequence[zipfile.ZipInfo]) -> list[str]:
        """Where the zip does not say how its names are encoded, the reading that names the most students is right."""
        raw = [
            each.filename.encode("utf-8" if each.flag_bits & _UTF8_NAMES else "cp437", "replace") for each in members
        ]
        readings = name_readings(raw)
        options = [[_printable(name.replace("\\", "/")) for name in reading.names] for reading in readings]
        if len(options) == 1 and not readings[0].notes:
            return options[0]
        fits = [[self._senders.of(name).student is not None for name in names] for names in options]
        named = list(map(sum, fits))
        if max(named) == min(named) < len(members):
            self.notes += [at(archive, note) for note in readings[0].notes]
        # Files that were added on several computers may each have their own.
        ranked = sorted(range(len(options)), key=lambda option: -named[option])
        chosen = (next((option for option in ranked if fits[option][n]), ranked[0]) for n in range(len(members)))
        return [options[option][n] for n, option in enumerate(chosen)]

    def _member(self, name: str, archive: zipfile.ZipFile, member: zipfile.ZipInfo, depth: int) -> Iterator[Incoming]:
        content = b""
        try:
            check_size(member.file_size)
            if member.flag_bits & 1 or member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise UnreadableFileError(
                    msg("The zip is encrypted or unusually packed. Unpack it and give its files.").on_page(
                        "The zip is encrypted or unusually packed. Unpack it and drop its files on the “Marks” tab."
                    )
                )
            try:
                with archive.open(member) as stream:
                    content = stream.read(member.file_size + 1)
            except ZIP_ERRORS as error:
                raise UnreadableFileError(msg("The zip is damaged here. Download it again.")) from error
            if not self._has_answers(content) and (nested := _open_archive(io.BytesIO(content))):
                yield from self._unzip(name, nested, depth + 1)
            else:
                yield Incoming(name, content)
        except UnreadableFileError as error:
            yield Incoming(name, content, str(error))


def _open_archive(source: Path | IO[bytes]) -> zipfile.ZipFile | None:
    """The zip, unless this is no zip or is a document that merely uses the format."""
    try:
        archive = zipfile.ZipFile(source)
    except ZIP_ERRORS:
        return None
    # An xls file may have a zipped theme inside it, which zipfile would find.
    starts_as_zip = min((member.header_offset for member in archive.infolist()), default=0) == 0
    if starts_as_zip and zipped_kind(archive.namelist()) is None:
        return archive
    archive.close()
    return None


def _printable(name: str) -> str:
    return tidy(name.encode("utf-8", "replace").decode())


def _worth_reading(files: Sequence[tuple[str, File]]) -> list[tuple[str, File]]:
    """In order, without litter, and without the index that Brightspace puts beside its students' folders."""
    folders = {name.rpartition("/")[0] for name, _ in files}
    indexes = {
        f"{above}{slash}index.html"
        for above, slash, last in (each.rpartition("/") for each in {*folders, *dict(files)})
        if brightspace(last)
    }
    kept = (file for file in files if not (_is_litter(file[0]) or file[0] in indexes))
    return sorted(kept, key=lambda file: _natural_order(file[0]))


def _is_litter(name: str) -> bool:
    parts = [part for part in name.split("/") if part not in (".", "..")]
    return any(part.startswith((".", "~$")) or part in _LITTER for part in parts)


def _natural_order(name: str) -> list[str]:
    """`answers`, `answers (2)`, `answers (10)`: the order in which a browser names repeated downloads."""
    stem = name.removesuffix(PurePosixPath(name).suffix)
    return [re.sub(r"\d+", lambda digits: digits[0].zfill(20), stem.casefold()), name]
