"""A simulated class: it fills in the real workbooks, with right, wrong and missing work."""

import io
import math
import random
from collections.abc import Sequence
from pathlib import Path

from epura.atomic import write_atomically
from epura.course.folder.out_files import student_files
from epura.handout.tasks import Handout, Worked
from epura.problem.calculator import Detour
from epura.problem.rounding import significant
from epura.problem.steps import Step, Value
from epura.problem.text import DECIMAL_MARKS

Answers = dict[str, Value]
HABITS = ["careful"] * 9 + ["slip"] * 7 + ["mistake"] * 5 + ["unfinished"] * 3
HABITS += ["unclear", "copied", "damaged"] + ["missing"] * 3


def simulate_class(handouts: Sequence[Handout], out: Path, inbox: Path, language: str) -> None:
    rng = random.Random(0)
    habits = rng.sample(HABITS, len(HABITS))
    for number, handout in enumerate(handouts):
        habit = habits[number % len(habits)]
        if habit == "missing":
            continue
        source = handout
        if habit == "copied":
            row = handout.tasks[0].issued.variant.partition("-")[0]
            source = next(other for other in handouts if other.tasks[0].issued.variant.partition("-")[0] != row)
        answers = simulated_answers(source, habit, rng)
        content = filled_workbook(student_files(out, handout.student)[1], answers, language)
        write_atomically(inbox / f"{handout.student.folder}.xlsx", content[:2000] if habit == "damaged" else content)


def simulated_answers(handout: Handout, habit: str, rng: random.Random) -> Answers:
    answers: Answers = {}
    faulty = rng.choice(handout.tasks)
    for task in handout.tasks:
        worked = task.worked()
        answers |= _work(worked, habit if task is faulty or rng.random() < 0.5 else "careful", rng)
    keys = list(answers)
    if habit == "unfinished":
        return {key: answers[key] for key in keys[: rng.randint(len(keys) // 3, len(keys) * 3 // 4)]}
    if habit == "unclear":
        key = rng.choice([key for key in keys if isinstance(answers[key], float)])
        answers[key] = f"{answers[key]:g} or {float(answers[key]) * 1.1:.3g}"
    return answers


def _work(worked: Worked, habit: str, rng: random.Random) -> Answers:
    """Three figures at each answer, going on from what was written down."""
    numbers = [
        question.step.name
        for question in worked.questions
        if question.step.kind == "number" and (question.step.value or not question.diagram)
    ]
    slipped = rng.choice(numbers) if habit == "slip" and numbers else None
    mistakes = sorted({mistake.name for step in worked.solution.steps for mistake in step.mistakes})
    written: Answers = {}

    def write_down(step: Step) -> Value:
        if isinstance(step.shown, str):
            written[step.name] = rng.choice(list(step.accepted) or [step.shown])
            return written[step.name]
        factor = rng.choice([10.0, 0.1, rng.uniform(1.1, 1.6), rng.uniform(0.6, 0.9)]) if step.name == slipped else 1
        shown = significant(step.shown * factor, 3 if step.kind == "number" else 6)
        if math.isfinite(shown):
            written[step.name] = shown
        return shown * step.unit.factor

    worked.solution.retrace(
        Detour(write_down, mistake=rng.choice(mistakes) if habit == "mistake" and mistakes else None)
    )
    return {question.key: written[question.step.name] for question in worked.questions if question.step.name in written}


def filled_workbook(blank: Path, answers: Answers, language: str) -> bytes:
    from openpyxl import load_workbook

    workbook = load_workbook(blank)
    for row in workbook.worksheets[0].iter_rows():
        if (answer := answers.get(str(row[0].value))) is not None:
            typed = answer if isinstance(answer, str) else f"{answer:g}".replace(".", DECIMAL_MARKS[language])
            workbook.worksheets[0].cell(row[0].row or 0, 4, typed)
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()
