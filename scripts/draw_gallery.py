"""Writes docs/gallery.md and its pictures, after `scripts/test` has set up .venv.

Usage: .venv/bin/python scripts/draw_gallery.py
"""

import subprocess
import tempfile
from functools import partial
from itertools import groupby
from pathlib import Path

from PIL import Image, ImageOps

import epura
from epura.authoring.catalog import find_problem
from epura.generator.documents import Documents
from epura.generator.picture import picture
from epura.generator.press import Document, Press
from epura.handout.tasks import Cover
from epura.problem.steps import Drawing
from epura.templates import Templates
from epura.variants.space import VariantSpace

DOCS = Path(__file__).parents[1] / "docs"
INTRODUCTION = """# The library

Every problem comes in English, Ukrainian and Russian. Each is shown with the drawing on its sheet and a figure from its
solution. `epura solve NAME --sheet sheet.pdf --pdf solution.pdf` writes both documents whole.

The tables of `pulley-shaft`, `fixed-shaft`, `shaft-in-tube` and `stepped-cantilever` come from the course texts that
Epura serves. Those texts' drawings are lost, so **the schemes, and the proportions of `shaft-in-tube`, are Epura's
own**, and a variant's number need not mean what it does in a printed manual. The texts have misprints;
`tests/validation/` reproduces their examples and records each disagreement.
"""


def trimmed_png(pdf: Path, png: Path) -> None:
    subprocess.run(["pdftoppm", "-r", "100", "-gray", "-singlefile", pdf, pdf.with_suffix("")], check=True)
    page = Image.open(pdf.with_suffix(".pgm"))
    trimmed = ImageOps.expand(page.crop(ImageOps.invert(page).getbbox()), 10, fill=255)
    trimmed.quantize(16).save(png, optimize=True, bits=4)


def main() -> None:
    lines, documents = [INTRODUCTION], []
    (DOCS / "gallery").mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        for topic, listed in groupby(epura.problems(), key=lambda info: info.topic):
            lines.append(f"## {topic}\n\n| Problem | Sheet | Solution |\n| --- | --- | --- |")
            for info in listed:
                problem = find_problem(info.name, None)
                solution = problem.solution(VariantSpace(problem).sample(50)[0].givens)
                worked = [entry.draw() for entry in solution.entries if isinstance(entry, Drawing)]
                figures = {"sheet": problem.sketch(solution.blank()), "solution": worked[-1]}
                for kind, figure in figures.items():
                    body = rf"\Footer{{}}\def\thepage{{}}\Figure{{{picture(figure, solution.quantities, 'en')}}}{{}}"
                    documents.append(Document(info.name, Path(scratch, f"{info.name}-{kind}.pdf"), partial(str, body)))
                pictures = " | ".join(f"![{kind}](gallery/{info.name}-{kind}.png)" for kind in figures)
                lines.append(f"| `{info.name}`<br>{info.title}<br>{len(solution.questions)} answers | {pictures} |")
            lines.append("")
        with Press(Documents(Cover("", "", "", "", "en"), Templates()).preamble([])) as press:
            assert not press.typeset([documents], lambda *_: None).failures
        for document in documents:
            trimmed_png(document.path, DOCS / "gallery" / f"{document.path.stem}.png")
    (DOCS / "gallery.md").write_text("\n".join(lines), encoding="utf-8")


main()
