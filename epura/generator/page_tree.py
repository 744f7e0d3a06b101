"""Giving a PDF its pages all at once, which is much faster than appending them."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pikepdf import Object, Pdf


def set_pages(pdf: "Pdf", pages: Sequence["Object"]) -> None:
    """The pages belong to this file already."""
    import pikepdf

    tree = pdf.Root.Pages
    tree.Kids, tree.Count = pikepdf.Array(pages), len(pages)
    for page in pages:
        page.Parent = tree
