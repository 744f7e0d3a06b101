"""The rows of key.csv and givens.csv."""

from epura.handout.tasks import Handout
from epura.tabular.writer import Content

KEY_HEADER = ("student", "variant", "question", "value", "unit")
GIVENS_HEADER = ("student", "task", "name", "value", "unit")


def key_rows(handout: Handout) -> list[tuple[Content, ...]]:
    return [
        (handout.student.id, task.issued.variant, question.key, question.step.shown, question.step.unit.text)
        for task in handout.tasks
        for question in task.worked().questions
    ]


def givens_rows(handout: Handout) -> list[tuple[Content, ...]]:
    return [
        (handout.student.id, task.issued.number, given.name, given.shown, given.unit.text)
        for task in handout.tasks
        for given in task.worked().solution.givens.values()
    ]
