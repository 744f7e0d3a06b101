"""The one file for the printer."""

from collections.abc import Sequence
from pathlib import Path

from epura.atomic import replacing
from epura.generator.page_tree import set_pages
from epura.generator.press import Pages


def write_print_file(path: Path, sheets: Sequence[Pages], *, always_pad: bool = False) -> list[range]:
    """Joins the sheets, which may come from the file being replaced, and returns where each lies.

    Sheets of several pages are padded to an even number, so that double-sided printing gives nobody the start of
    a classmate's. `always_pad` does that for sheets that are all of one page too.
    """
    import pikepdf

    is_padded = always_pad or any(len(sheet.numbers) > 1 for sheet in sheets)
    sources = dict.fromkeys(sheet.pdf for sheet in sheets)
    # For memory's sake the old file is edited rather than copied, and each batch is closed once it is copied.
    with replacing(path) as draft, pikepdf.open(path) if path in sources else pikepdf.new() as joined:
        pages: dict[Path, list[pikepdf.Object]] = {path: [page.obj for page in joined.pages]}
        for source in sources.keys() - {path}:
            with pikepdf.open(source) as batch:
                pages[source] = [joined.copy_foreign(page.obj) for page in batch.pages]
        places, kids = [], list[pikepdf.Object]()
        for sheet in sheets:
            places.append(range(len(kids), len(kids) + len(sheet.numbers)))
            kids += pages[sheet.pdf][sheet.numbers.start : sheet.numbers.stop]
            if is_padded and len(kids) % 2:
                blank = pikepdf.Dictionary(Type=pikepdf.Name.Page, MediaBox=kids[-1].MediaBox, Resources={})
                kids.append(joined.make_indirect(blank))
        set_pages(joined, kids)
        with draft.open("wb") as file:
            joined.save(file, fix_metadata_version=False)
    return places
