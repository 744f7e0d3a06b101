"""Draws a library problem as PNG pages to look at, after `scripts/test` has set up .venv.

Usage: .venv/bin/python scripts/draw_problem.py PROBLEM FOLDER [--language uk] [--variant V]... [--figures N]

Without --figures: the sheet and the solution of each variant. With it: only the figures of N variants, those with
the most extreme givens and every scheme first, several to a page.
"""

import argparse
import subprocess
from pathlib import Path

from epura.authoring.catalog import find_problem
from epura.authoring.solving import write_specimen
from epura.generator.documents import Documents
from epura.generator.picture import picture
from epura.generator.press import Document, Press
from epura.handout.tasks import Cover, Task
from epura.problem import Problem
from epura.problem.steps import Drawing
from epura.templates import Templates, escape
from epura.variants.space import Variant, VariantSpace


def extremes(problem: Problem, variants: list[Variant]) -> list[Variant]:
    """For each scheme the most and the least uneven lengths, then the extremes of each given and of each ratio."""
    schemes = [given.name for given in problem.givens if given.is_text or not given.listed]
    numbers = [given.name for given in problem.givens if given.name not in schemes]
    lengths = [given.name for given in problem.givens if given.unit == "m"] or numbers

    def unevenness(variant: Variant) -> float:
        values = [abs(float(variant.givens[name])) for name in lengths]
        return max(values) / (min(values) or 1)

    ordered = sorted(variants, key=unevenness)
    chosen = [v for name in schemes for v in {each.givens[name]: each for each in ordered}.values()]
    chosen += [ordered[-1], ordered[0]]
    chosen += [pick(variants, key=lambda v: v.givens[name]) for name in numbers for pick in (min, max)]
    return list({variant.name: variant for variant in [*chosen, *variants]}.values())


def figures_of(problem: Problem, variant: Variant, language: str) -> str:
    solution = problem.solution(variant.givens)
    figures = [entry.draw() for entry in solution.entries if isinstance(entry, Drawing)]
    if problem.sketch and not problem.sketch_in_working:
        figures.insert(0, problem.sketch(solution.blank()))
    drawn = (picture(figure, solution.quantities, language) for figure in figures)
    return "\n".join(rf"\Figure{{{each}}}{{{escape(variant.name)}}}" for each in drawn)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problem")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--language", default="en")
    parser.add_argument("--variant", action="append")
    parser.add_argument("--figures", type=int)
    options = parser.parse_args()
    problem, language = find_problem(options.problem, None), options.language
    space, stem = VariantSpace(problem), f"{options.folder / options.problem}-{language}"
    if options.figures:
        variants = [space.named(name) for name in options.variant or ()] or extremes(problem, space.sample(3000))
        body = "\n".join(figures_of(problem, variant, language) for variant in variants[: options.figures])
        pdfs = [Path(f"{stem}-figures.pdf")]
        with Press(Documents(Cover("", "", "", "", language), Templates()).preamble([problem])) as press:
            outcome = press.typeset([[Document("The figures", pdfs[0], lambda: body)]], lambda *_: None)
        print(*outcome.failures, *outcome.warnings, sep="\n")
    else:
        pdfs = []
        for variant in map(space.named, options.variant or [None]):
            pdfs += [Path(f"{stem}-{variant.name}-{kind}.pdf") for kind in ("sheet", "solution")]
            paths = {"sheet": pdfs[-2], "solution": pdfs[-1]}
            print(*write_specimen([(Task(problem), variant)], language, None, paths), sep="\n")
    for pdf in pdfs:
        subprocess.run(["pdftoppm", "-r", "90", "-png", pdf, pdf.with_suffix("")], check=True)
        print(*sorted(pdf.parent.glob(f"{pdf.stem}-*.png")), sep="\n")


main()
