"""Problems written on the spot, and marking what a simulated student types for them."""

from epura.authoring.toml_problem import load_toml_problem
from epura.grader.answer_files import Entry
from epura.grader.verdicts import mark_sheet
from epura.handout.tasks import Handout, Issued, PersonalTask, Task
from epura.variants.roster import Student
from epura.variants.space import VariantSpace


def written(folder, text, **files):
    """A keyword such as `rows_csv` is the file rows.csv beside it."""
    for name, content in files.items():
        (folder / ".".join(name.rsplit("_", 1))).write_text(content, "utf-8")
    head = "" if "based_on" in text else 'title = "T"\n' + 'statement = "S"\n' * ("statement" not in text)
    (folder / "own.toml").write_text(head + text, "utf-8")
    return load_toml_problem(folder / "own.toml")


def step(name, formula, unit="", more=""):
    return f"\n[[step]]\nname = '{name}'\nformula = '{formula}'\nunit = '{unit}'\nask = 'Find it'\n{more}\n"


def givens_of(problem, variant=None):
    return VariantSpace(problem).named(variant).givens


def answers(problem, givens=None):
    solution = problem.solution(givens_of(problem) if givens is None else givens)
    return {name: each.shown for name, each in solution.questions.items()}


def handout_of(problem, givens=None):
    issued = Issued("own", 1, "1", givens_of(problem) if givens is None else givens, {})
    return Handout(Student("s1", "Simulated One"), [PersonalTask(Task(problem), issued)])


def marks(problem, typed, givens=None):
    entries = [Entry(f"1.{name}", cell, "", name) for name, cell in typed.items()]
    found, _ = mark_sheet(handout_of(problem, givens), entries, "en")
    return {mark.question[2:]: mark for mark in found if mark.question[2:] in typed}


def verdicts(problem, typed, givens=None):
    return [mark.verdict for mark in marks(problem, typed, givens).values()]
