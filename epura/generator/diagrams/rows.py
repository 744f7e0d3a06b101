"""Where a task's diagrams stand among the rows of the workbook."""

from dataclasses import replace
from typing import NamedTuple

from epura.handout.tasks import Handout, PersonalTask, Question
from epura.problem.diagrams.plot import Plot
from epura.problem.steps import Detail
from epura.problem.text import plain
from epura.problem.units import unit


class Piece(NamedTuple):
    """A segment, by the places of its answers among the rows."""

    start: str
    end: str
    is_joined: bool
    first: int
    last: int
    shape: int | None
    place: int | None
    peak: int | None


class Chart(NamedTuple):
    """It holds none of a student's numbers, so that a blank serves many."""

    title: str
    downwards: bool
    heading: int
    """The place of the empty row before its answers."""
    room: int
    """The place of the empty row after them."""
    pieces: tuple[Piece, ...]


def arranged(handout: Handout, language: str) -> tuple[list[Question | None], tuple[Chart, ...], list[float]]:
    """The rows, their charts, and the length of each segment of these."""
    rows: list[Question | None] = []
    charts, lengths = [], []
    for task in handout.tasks:
        questions = {question.key: question for question in task.worked().questions}
        for item in _in_order(task):
            if isinstance(item, str):
                rows.append(questions[item])
                continue
            heading = len(rows)
            places = {key: place for place, key in enumerate(item.answers, heading + 1)}
            rows += [None, *(_briefly(questions[key], key == item.spans[0].shape) for key in places), None]
            pieces = tuple(
                Piece(
                    s.start,
                    s.end,
                    s.is_joined,
                    places[s.first],
                    places[s.last],
                    *(places.get(k or "") for k in (s.shape, s.place, s.peak)),
                )
                for s in item.spans
            )
            title = ", ".join(
                filter(
                    None,
                    (
                        plain(item.diagram.name_in_full, language),
                        unit(item.diagram.unit).name(language),
                    ),
                )
            )
            charts.append(Chart(title, item.diagram.downwards, heading, len(rows) - 1, pieces))
            lengths += [span.length for span in item.spans]
    return rows, tuple(charts), lengths


def _briefly(question: Question, is_first_shape: bool) -> Question:
    """The shapes to choose from are spelt out once for a diagram."""
    if question.diagram and question.step.options and not is_first_shape:
        return replace(question, step=replace(question.step, detail=Detail(naming="none")))
    return question


def _in_order(task: PersonalTask) -> list[str | Plot]:
    """Keys and diagrams. A diagram takes its answers with it, and stands where the solution has the last of them."""
    plots, number = task.diagrams(), task.issued.number
    if not plots:
        return [question.key for question in task.worked().questions]
    places = {f"{number}.{name}": place for place, name in enumerate(task.worked().solution.questions)}
    items: dict[int, str | Plot] = {place: key for key, place in places.items()}
    for plot in plots:
        for key in plot.answers:
            del items[places[key]]
        items[max(places[key] for key in plot.answers)] = plot
    return [items[place] for place in sorted(items)]
