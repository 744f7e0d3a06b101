"""Brings the catalogues in epura/messages/locale/ up to date with the code, after `scripts/test` has set up .venv.

.venv/bin/python scripts/translations.py [LANGUAGE]...

A language that is named gets a new catalogue. Fill in its epura.po with any PO editor, and run this again.
"""

import io
import re
import string
import sys
from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog, Message
from babel.messages.extract import extract_from_dir
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

from epura.cli import _epura
from epura.cli.language import help_texts
from epura.messages import LOCALE_FOLDER, outside

PACKAGE = LOCALE_FOLDER.parents[1]
KEYWORDS = {"msg": None, "on_page": None, "plural": (1, 2)}
OUTSIDE_TEXTS = {
    "Said by the system": [
        "Permission denied",
        "Access is denied",
        "No such file or directory",
        "Is a directory",
        "No space left on device",
        "Read-only file system",
        "The process cannot access the file because it is being used by another process",
    ],
    "Said by SQLite": [
        "database is locked",
        "database or disk is full",
        "attempt to write a readonly database",
        "file is not a database",
        "database disk image is malformed",
    ],
    "Said of a TOML file": [
        "Invalid value",
        "Invalid statement",
        "Invalid date or datetime",
        "Cannot overwrite a value",
        "Expected newline or end of document after a statement",
        "Expected '=' after a key in a key/value pair",
        "Unescaped '\\' in a string",
        "Unterminated string",
        "Unclosed array",
    ],
    "Said by click, on the command line": [
        "Usage:",
        "Options",
        "Aborted!",
        "Error: {message}",
        "Show this message and exit.",
        "Try '{command} {option}' for help.",
        "Missing argument",
        "Missing option",
        "No such command {name!r}.",
        "No such option {name!r}.",
        "Invalid value for {param_hint}: {message}",
    ],
}


def source_messages() -> Catalog:
    source = Catalog(project="Epura")
    for file, _, text, comments, _ in extract_from_dir(PACKAGE, keywords=KEYWORDS, comment_tags=["Translators:"]):
        # A template that only arranges its fields has nothing to translate.
        if comments or re.search("[A-Za-z]", re.sub(r"\{.*?\}", "", str(text))):
            source.add(text, locations=[(file, None)], auto_comments=comments)
    for _, _, text in help_texts(_epura):
        source.add(outside(text).template, auto_comments=["Shown by --help. Keep the lines that hold only \\b."])
    for origin, texts in OUTSIDE_TEXTS.items():
        for text in texts:
            source.add(text, auto_comments=[origin])
    return source


def catalogue_files() -> list[Path]:
    return sorted(LOCALE_FOLDER.glob("*/LC_MESSAGES/epura.po"))


def read(path: Path) -> Catalog:
    with path.open("rb") as file:
        return read_po(file)


def compiled(catalogue: Catalog) -> bytes:
    content = io.BytesIO()
    write_mo(content, catalogue)
    return content.getvalue()


def faults(catalogue: Catalog, source: Catalog) -> Iterator[str]:
    """What is missing, stale or unusable."""
    yield from (f"stale: {each.id!r}" for each in catalogue if each.id and each.id not in source)
    for wanted in (each for each in source if each.id):
        found = catalogue.get(wanted.id)
        if found is None or found.id != wanted.id or found.fuzzy or not all(_forms(found.string)):
            yield f"missing: {wanted.id!r}"
        elif not _has_the_fields(found, catalogue.num_plurals):
            yield f"other fields or forms: {wanted.id!r}"


def _forms(text: str | tuple[str, ...] | list[str] | None) -> list[str]:
    return [text or ""] if text is None or isinstance(text, str) else list(text)


def _has_the_fields(message: Message, plural_forms: int) -> bool:
    def fields(text: str) -> set[tuple[str | None, ...]]:
        return {tuple(field) for _, *field in string.Formatter().parse(text) if field[0] is not None}

    forms, english = _forms(message.string), fields(_forms(message.id)[-1])
    try:
        return len(forms) == (plural_forms if message.pluralizable else 1) and all(fields(f) == english for f in forms)
    except ValueError:
        return False


def update(path: Path, source: Catalog) -> list[str]:
    language = path.parents[1].name
    catalogue = read(path) if path.exists() else Catalog(language, project="Epura", header_comment="", fuzzy=False)
    catalogue.update(source, update_creation_date=False)
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        write_po(file, catalogue, width=120, ignore_obsolete=True, include_lineno=False, sort_by_file=True)
    path.with_suffix(".mo").write_bytes(compiled(read(path)))
    return list(faults(catalogue, source))


if __name__ == "__main__":
    messages = source_messages()
    new = [LOCALE_FOLDER / language / "LC_MESSAGES" / "epura.po" for language in sys.argv[1:]]
    for po_file in dict.fromkeys([*catalogue_files(), *new]):
        print(f"{po_file}: {len(update(po_file, messages))} of {len(messages)} still to translate")
