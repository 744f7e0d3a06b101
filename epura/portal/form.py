"""A task's questions as the fields of a form: one control for each kind of answer, and a table for each diagram."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Literal, NamedTuple

from markupsafe import Markup

from epura.course.hosting import limits
from epura.course.hosting.answering import Answer
from epura.generator.diagrams.marked import diagram_figure
from epura.handout.tasks import PersonalTask, Question
from epura.portal.fields import figure_svg, html_words, task_view
from epura.portal.words import say
from epura.problem.diagrams.plot import Plot, Span
from epura.problem.steps import Step
from epura.problem.text import DECIMAL_MARKS, plain

Control = Literal["number", "text", "one", "several", "list"]


class Option(NamedTuple):
    name: str
    value: str
    """What a student would type for it into a workbook."""
    words: Markup


@dataclass(frozen=True)
class Field:
    key: str
    description: Markup
    symbol: Markup
    unit: Markup
    control: Control
    options: Sequence[Option]
    most_characters: int = limits.ANSWER_LENGTH


class Cell(NamedTuple):
    field: Field
    label: str
    name: str
    """In full, for a screen reader."""
    is_echo: bool
    """Its answer has a field further up, and this only repeats it."""
    is_ordinary: bool


class Row(NamedTuple):
    name: str
    ordinates: list[Cell]
    shape: Field | None
    extremum: list[Cell]
    is_extremum_shown: bool


class DiagramFields(NamedTuple):
    title: Markup
    rows: list[Row]
    drawing: Markup
    """Of the saved answers, for a browser with no script."""
    layout: dict[str, object]
    """What the script draws from."""


class Form:
    def __init__(self, task: PersonalTask, answers: Mapping[str, Answer], language: str) -> None:
        self._task, self._answers, self._language, worked = task, answers, language, task.worked()
        self._questions = {question.key: question for question in worked.questions}
        self.view = task_view(task, language)
        self.fields = [self._field(question) for question in worked.questions if not question.diagram]
        self._placed = {field.key for field in self.fields}
        self.diagrams = [self._diagram(plot.keyed(task.issued.number)) for plot in worked.solution.plots]

    def _field(self, question: Question) -> Field:
        step, language = question.step, self._language
        control = "one" if step.kind == "choice" else "text" if step.kind == "order" else "number"
        options = [Option(name, plain(w, language), html_words(w, language)) for name, w in step.options]
        return Field(question.key, html_words(step.ask, language), Markup(), step.unit.name(language), control, options)

    def _diagram(self, plot: Plot) -> DiagramFields:
        language, unit = self._language, self._questions[plot.spans[0].first].step.unit
        readings = ((key, self._answers[key].reading.value) for key in plot.answers)
        figure = diagram_figure(plot, {key: value for key, value in readings if value is not None}, {}, "")
        layout = {
            "title": plain(plot.diagram.name_in_full, language),
            "spans": [asdict(span) for span in plot.spans],
            "names": {key: self._name(key) for key in plot.answers},
            "alike": [key for key, each in self._questions.items() if _is_in(each.step, unit.text)],
            "ordinates": plot.diagram.ordinates,
            "downwards": plot.diagram.downwards,
            "mark": DECIMAL_MARKS[language],
        }
        title = Markup(", ").join(filter(None, [html_words(plot.diagram.name_in_full, language), unit.name(language)]))
        return DiagramFields(title, list(map(self._row, plot.spans)), figure_svg(figure, {}, language), layout)

    def _row(self, span: Span) -> Row:
        ends = {span.first: say("at_section", name=span.start), span.last: say("at_section", name=span.end)}
        ends = ends if span.first != span.last else {span.first: say("all_along")}
        extremum = {}
        if span.place and span.peak:
            unit = self._questions[span.place].step.unit.name(self._language)
            extremum = {span.place: say("distance_from", name=span.start, unit=unit), span.peak: say("its_value")}
        return Row(
            span.name,
            [self._cell(*each) for each in ends.items()],
            self._field(self._questions[span.shape]) if span.shape else None,
            [self._cell(*each) for each in extremum.items()],
            any(self._answers[key].text or self._answers[key].verdict == "wrong" for key in extremum),
        )

    def _cell(self, key: str, label: str) -> Cell:
        question, is_echo = self._questions[key], key in self._placed
        self._placed.add(key)
        return Cell(self._field(question), label, self._name(key), is_echo, not question.diagram)

    def _name(self, key: str) -> str:
        return plain(self._questions[key].step.ask or key, self._language)


def _is_in(step: Step, unit: str) -> bool:
    return isinstance(step.value, float) and step.unit.text == unit
