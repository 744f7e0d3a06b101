"""What each library problem must meet. benchmarks/fairness.py measures the same on far more sheets."""

import re
import subprocess
from functools import partial
from pathlib import Path

import pytest

import epura.library
from benchmarks import fairness
from epura.authoring.catalog import find_problem, library_names
from epura.authoring.checking import check_task
from epura.generator.documents import Documents
from epura.generator.press import Document, Press
from epura.handout.tasks import Cover, Task
from epura.problem.steps import Drawing
from epura.problem.text import LANGUAGES, Text, plain
from epura.templates import Templates, escape
from epura.variants.space import VariantSpace

every_problem = pytest.mark.parametrize("name", library_names())


@every_problem
def test_checks_clean_with_enough_distinguishable_variants(name):
    report = check_task(Task(find_problem(name, None)), most=300)
    assert report.faults == []
    assert report.warnings == []
    # The course text fixes pulley-shaft's table, whose layouts change only four of the answers.
    assert report.distinguishable >= (90 if name == "pulley-shaft" else 150)


@every_problem
def test_has_a_drawing_common_mistakes_and_translated_words(name):
    problem = find_problem(name, None)
    solution = problem.solution(VariantSpace(problem).named(None).givens)
    assert problem.sketch is not None
    assert any(isinstance(entry, Drawing) for entry in solution.entries)
    mistakes = [mistake for step in solution.steps for mistake in step.mistakes]
    assert len({mistake.name for mistake in mistakes}) >= 2
    words = [problem.title, problem.topic, problem.statement, *problem.conventions]
    words += [given.label for given in problem.givens if given.listed]
    words += [step.ask for step in solution.questions.values()] + [mistake.explanation for mistake in mistakes]
    assert [each for each in words if not isinstance(each, Text)] == []


@every_problem
def test_is_marked_fairly(name):
    """So few sheets can show only a gross fault, so the bounds are wider than the benchmark's targets."""
    measures = fairness.measure(name, sheets=20, slipped=5)
    assert measures.share("by_hand") == 1, measures.examples
    assert measures.share("six_per_cent") == 0, measures.examples
    assert measures.share("slip") >= 0.95, measures.examples
    assert max(map(measures.share, ("zeros", "ones", "random"))) <= 0.17
    assert measures.share("hidden_slip") >= 0.75, measures.examples
    assert measures.share("hidden_slip_points") >= 0.8, measures.examples
    assert measures.share("guessed") <= 0.6, measures.examples
    assert measures.share("absurd") <= 0.42, measures.examples


@pytest.mark.parametrize("language", LANGUAGES)
def test_all_typeset_with_nothing_missing_or_too_wide(language, tmp_path):
    documents = Documents(Cover("Course", "", "", "Title", language), Templates())
    problems = [find_problem(name, None) for name in library_names()]
    wanted = []
    for problem in problems:
        for variant in VariantSpace(problem).sample(3)[LANGUAGES.index(language) :][:1]:
            handout = fairness.handout_for(Task(problem), variant)
            for write in (documents.sheet, documents.solution):
                label = f"{problem.name}-{write.__name__}"
                wanted.append(Document(label, tmp_path / f"{label}.pdf", partial(write, handout)))
        steps = problem.solution(variant.givens).steps
        remarks = " ".join(escape(plain(mistake.explanation, language)) for step in steps for mistake in step.mistakes)
        wanted.append(
            Document(problem.name, tmp_path / f"{problem.name}-remarks.pdf", partial(str, rf"\itshape {remarks}"))
        )
    with Press(documents.preamble(problems)) as press:
        outcome = press.typeset([wanted], lambda *_: None)
    assert outcome.failures + outcome.warnings == []
    for document in wanted:
        text = subprocess.run(["pdftotext", document.path, "-"], capture_output=True, text=True, check=True).stdout
        assert not re.search(r"\\[A-Za-z]|\bnan\b|\$", text), document.label
        assert bool(re.search("[а-я]{5}", text)) == (language != "en"), document.label


def test_problems_import_only_what_is_meant_for_them():
    """import-linter does not look into a folder without __init__.py, and a problem's has none."""
    modules = sorted(Path(epura.library.__file__).parent.glob("*/*/*.py"))
    imported = {
        name for path in modules for name in re.findall(r"^ *(?:from|import) (epura\S*)", path.read_text("utf-8"), re.M)
    }
    assert "epura.problem" in imported
    assert {
        name for name in imported if not re.fullmatch(r"epura\.(problem|errors|messages|(library|mechanics)\..*)", name)
    } == set()
