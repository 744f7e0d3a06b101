"""The one file for the printer."""

from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path

from epura.atomic import replacing
from epura.generator.press import Pages


def write_print_file(path: Path, sheets: Sequence[Pages]) -> list[range]:
    """Joins the sheets, which may come from the file being replaced, and returns where each lies.

    Sheets of several pages are padded to an even number, so that double-sided printing gives nobody the start of
    a classmate's.
    """
    import pikepdf

    is_padded = any(len(sheet.numbers) > 1 for sheet in sheets)
    places, count = [], 0
    with replacing(path) as draft, ExitStack() as stack, pikepdf.new() as joined:
        sources = {pdf: list(stack.enter_context(pikepdf.open(pdf)).pages) for pdf in {sheet.pdf for sheet in sheets}}
        for sheet in sheets:
            pages = sources[sheet.pdf][sheet.numbers.start : sheet.numbers.stop]
            for page in pages:
                joined.pages.append(page)
            places.append(range(count, count + len(pages)))
            count += len(pages)
            if is_padded and count % 2:
                _, _, width, height = pikepdf.Rectangle(pages[-1].mediabox).as_array()
                joined.add_blank_page(page_size=(float(width), float(height)))
                count += 1
        joined.save(draft)
    return places
