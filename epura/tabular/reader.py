"""Tells a file's kind by its content, and reads it."""

import io
import re
import zipfile
import zlib
from pathlib import Path

from epura.errors import EpuraError
from epura.messages import at, msg
from epura.tabular import limits
from epura.tabular.biff import scan_xls
from epura.tabular.delimited import read_delimited
from epura.tabular.ods import scan_ods
from epura.tabular.sheet import Sheet, UnreadableFileError
from epura.tabular.spreadsheet import read_workbook
from epura.tabular.xlsx import scan_xlsx

ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, RuntimeError, NotImplementedError)
SEND_WORKBOOK = msg("It has to be a spreadsheet: xlsx, xls, ods or csv.")
_OLE = b"\xd0\xcf\x11\xe0"
_OTHER_KINDS = {
    (b"%PDF",): msg("a PDF"),
    (b"\xff\xd8\xff", b"\x89PNG", b"GIF8", b"II*\0", b"MM\0*", b"RIFF"): msg("a photo or picture"),
    (b"Rar!", b"7z\xbc\xaf", b"\x1f\x8b"): msg("an archive, but not a zip"),
    (b"{\\rtf",): msg("a text document"),
}
_PICTURES = {
    "pdf": rb"%PDF",
    "jpg": rb"\xff\xd8\xff",
    "png": rb"\x89PNG",
    "gif": rb"GIF8",
    "tif": rb"II\*\x00|MM\x00\*",
    "webp": rb"RIFF....WEBP",
    "heic": rb"....ftyp(?:hei|hev|mif1|msf1)",
    "avif": rb"....ftypavi",
}


def picture_ending(content: bytes) -> str | None:
    """That of a photo or a PDF, whatever the file is called."""
    return next((ending for ending, start in _PICTURES.items() if re.match(start, content, re.DOTALL)), None)


def read_file(path: Path) -> list[Sheet]:
    try:
        return read_sheets(read_limited(path))
    except UnreadableFileError as error:
        raise EpuraError(at(path, error)) from error


def read_limited(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            check_size(size := path.stat().st_size)
            # Asking for the limit at once would set that much memory aside for each file.
            content = file.read(size + 1)
            return content + file.read(limits.FILE_BYTES - size) if len(content) > size else content
    except OSError as error:
        raise UnreadableFileError(
            msg("It cannot be opened ({cause}). Check its name and rights.", cause=error)
        ) from error


def check_size(size: int) -> None:
    if size > limits.FILE_BYTES:
        raise UnreadableFileError(
            msg(
                "It is larger than {limit} MB. Save it again without pictures.",
                limit=limits.FILE_BYTES // limits.MEGABYTE,
            )
        )


def read_sheets(content: bytes) -> list[Sheet]:
    check_size(len(content))
    if not content.strip():
        raise UnreadableFileError(msg("The file is empty. Get it again."))
    for signatures, kind in _OTHER_KINDS.items():
        if content.startswith(signatures):
            raise UnreadableFileError(msg("This is {kind}. {advice}", kind=kind, advice=SEND_WORKBOOK))
    if content[4:8] == b"ftyp":
        raise UnreadableFileError(msg("This is a photo or a video. {advice}", advice=SEND_WORKBOOK))
    if content.startswith(_OLE):
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise UnreadableFileError(msg("The workbook is encrypted. Save it again without a password."))
        return read_workbook(content, scan_xls(content))
    if content.startswith(b"PK\x03\x04"):
        return _read_zipped(content)
    return [read_delimited(content)]


def zipped_kind(names: list[str]) -> str | None:
    """What a zip with these members is: xlsx, ods, numbers, document, or None for a plain archive."""
    if "[Content_Types].xml" in names:
        return "xlsx" if "xl/workbook.xml" in names else "document"
    if "content.xml" in names and "mimetype" in names:
        return "ods"
    return "numbers" if any(name in ("Index/Document.iwa", "Index.zip") for name in names) else None


def _read_zipped(content: bytes) -> list[Sheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            members = archive.infolist()
            if len(members) > limits.WORKBOOK_PARTS or sum(m.file_size for m in members) > limits.UNPACKED_BYTES:
                raise UnreadableFileError(
                    msg(
                        "It unpacks to more than {limit} MB or {parts} parts. Copy the cells into a fresh workbook.",
                        limit=limits.UNPACKED_BYTES // limits.MEGABYTE,
                        parts=limits.WORKBOOK_PARTS,
                    )
                )
            kind = zipped_kind(archive.namelist())
            if kind == "xlsx":
                return read_workbook(content, scan_xlsx(archive))
            if kind == "ods":
                return read_workbook(content, scan_ods(archive))
    except ZIP_ERRORS as error:
        raise UnreadableFileError(msg("The file is damaged or was cut short. Get it again.")) from error
    if kind == "numbers":
        raise UnreadableFileError(msg("This is an Apple Numbers file. In Numbers, choose File > Export To > Excel."))
    raise UnreadableFileError(
        msg(
            "This is {kind}. {advice}",
            kind=msg("another kind of document") if kind else msg("a zip archive"),
            advice=SEND_WORKBOOK,
        )
    )
