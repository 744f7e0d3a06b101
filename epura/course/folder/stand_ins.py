"""Web pages in place of the PDFs, for as long as there is no TeX."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from epura.atomic import write_atomically
from epura.course.folder.ledger import Ledger
from epura.course.folder.out_files import FilesReport, stand_in
from epura.errors import EpuraError
from epura.generator.documents import Documents
from epura.generator.installation import find_xelatex
from epura.handout.tasks import Cover
from epura.messages import at, msg
from epura.progress import Progress, tracked


class Wanted(NamedTuple):
    pdf: Path
    made_from: str
    body: Callable[[Documents], str]


def settle_stand_ins(
    wanted: Sequence[Wanted], cover: Cover, ledger: Ledger, report: FilesReport, progress: Progress
) -> None:
    """After typesetting: removes those whose PDF is made, and without TeX writes the others."""
    lacking = []
    for each in wanted:
        if ledger.is_fresh(each.pdf, each.made_from):
            with suppress(OSError):
                stand_in(each.pdf).unlink()
        else:
            lacking.append(each)
    if not lacking or find_xelatex():
        return
    from epura.generator.html.standalone import WebDocuments

    documents, failures = WebDocuments(cover), dict[str, str]()
    for pdf, made_from, body in tracked(lacking, msg("Writing web pages"), progress):
        if not ledger.is_fresh(page := stand_in(pdf), made_from):
            try:
                write_atomically(page, body(documents).encode())
            except Exception as error:  # An instructor's drawing code may raise anything.
                cause = error if isinstance(error, EpuraError) else at(type(error).__name__, error)
                failures.setdefault(str(cause), msg("{label} was not made. {cause}", label=page, cause=cause))
                continue
            ledger.note(page, made_from)
            report.written += 1
    report.failures += failures.values()
    if not failures:
        report.warnings.append(msg("In place of each PDF there is a web page, which opens and prints in a browser."))
