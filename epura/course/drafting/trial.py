"""Trying a draft: on a few variants while it is typed, and on all of them on request."""

import hashlib
import shutil
import tempfile
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from epura.atomic import write_atomically
from epura.authoring.checking import MOST_VARIANTS, CheckReport, check_task
from epura.authoring.editing.changes import has_usual_shape
from epura.authoring.editing.findings import WORDING, Finding, Tone, faults_of_form, located, one_of_each, setting_of
from epura.authoring.editing.toml_text import content_of
from epura.authoring.solving import write_specimen
from epura.authoring.toml_problem import load_toml_problem
from epura.course.drafting.drafts import Draft
from epura.course.drafting.pictures import as_png, drawn
from epura.errors import EpuraError
from epura.generator.installation import find_xelatex
from epura.handout.tasks import Task
from epura.problem.definition import Problem, Solution
from epura.variants.space import Variant, VariantSpace

_FEW_VARIANTS, _PAGE_WIDTH, _MOST_PAGES, _MARGIN = 60, 1300, 8, 30


@dataclass
class Trial:
    draft: Draft
    language: str
    findings: list[Finding] = field(default_factory=list)
    problem: Problem | None = None
    report: CheckReport | None = None

    @property
    def is_sound(self) -> bool:
        return all(finding.tone == "note" for finding in self.findings)

    def add(self, tone: Tone, messages: list[str]) -> None:
        content = content_of(self.draft.text) or {}
        found = [located(tone, message, content if has_usual_shape(content) else {}) for message in messages]
        self.findings = one_of_each([*self.findings, *found])

    def check(self, most: int = _FEW_VARIANTS) -> None:
        if self.problem:
            self.report = check_task(Task(self.problem), self.language, most)
            self.add("fault", self.report.faults)
            self.add("note", self.report.warnings)

    def check_fully(self) -> None:
        self.check(MOST_VARIANTS)
        self.typeset_specimens()

    def typeset_specimens(self) -> None:
        if self.problem and self.report and self.is_sound and find_xelatex():
            previews = self.draft.folder / "out" / "previews"
            paths = {kind: previews / f"{self.draft.name}-check-{kind}.pdf" for kind in ("sheet", "solution")}
            self.report.files = list(paths.values()) * self._typeset(self.report.specimens, paths)

    def specimens(self, chosen: Variant | None = None) -> list[Variant]:
        """One for each picture and each set of steps, in the order of their names."""
        found = {each.name: each for each in (*(self.report.specimens if self.report else ()), chosen) if each}
        return sorted(found.values(), key=lambda each: [(len(part), part) for part in each.name.split("-")])

    def specimen(self, name: str) -> tuple[Variant, Solution] | None:
        """The variant of this name, or else another of its row, or else the first specimen."""
        names = [name, name.partition("-")[0], specimens[0].name] if (specimens := self.specimens()) else []
        for each in filter(None, names):
            with suppress(EpuraError):
                assert self.problem
                variant = VariantSpace(self.problem, self.language).named(each)
                return variant, self.problem.solution(variant.givens)
        return None

    def pages(self, kind: str, variant: str) -> list[Path]:
        """Pictures of the `sheet` or the `solution`, without the empty paper around them."""
        from PIL import ImageOps

        if not self.problem:
            return []
        with tempfile.TemporaryDirectory(prefix="epura-") as scratch:
            chosen, pdf = VariantSpace(self.problem, self.language).named(variant or None), Path(scratch, f"{kind}.pdf")
            if not self._typeset([chosen], {kind: pdf}):
                return []
            pages = drawn(pdf.read_bytes(), _PAGE_WIDTH, _MOST_PAGES)
        shutil.rmtree(place := self.draft.folder / "out" / "previews" / "drafts" / self.draft.name, ignore_errors=True)
        paths = []
        for page in pages:
            content = as_png(ImageOps.expand(page.crop(ImageOps.invert(page.convert("L")).getbbox()), _MARGIN, "white"))
            paths.append(place / f"{hashlib.sha256(content).hexdigest()[:16]}.png")
            write_atomically(paths[-1], content)
        return paths

    def _typeset(self, variants: list[Variant], paths: dict[str, Path]) -> bool:
        assert self.problem
        specimens = [(Task(self.problem), variant) for variant in variants]
        try:
            self.add("note", write_specimen(specimens, self.language, self.draft.folder, paths))
        except EpuraError as error:
            # A TeX that cannot even start says nothing about the problem.
            self.add("note" if setting_of(str(error)) == "tex" else "fault", [str(error)])
            return False
        return True


def loaded(draft: Draft, language: str) -> Trial:
    trial, content = Trial(draft, language), content_of(draft.text)
    if content is not None and has_usual_shape(content):
        trial.findings = faults_of_form(content)
    try:
        if all(tone == "blank" and place in WORDING for tone, place, _ in trial.findings):
            trial.problem = load_toml_problem(draft.path, text=draft.text)
    except EpuraError as error:
        trial.add("fault", [str(error)])
    return trial
