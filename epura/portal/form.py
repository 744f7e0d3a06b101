"""A task's questions as the fields of a form: one control for each kind of answer, and a table for each diagram."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass
from typing import Literal, NamedTuple

from markupsafe import Markup

from epura.answers import kind_of
from epura.answers.choice import read_choice
from epura.course.hosting import limits
from epura.course.hosting.answering import Answer, is_word
from epura.generator.diagrams.marked import diagram_figure
from epura.generator.html import TaskPage, figure_svg, words_html
from epura.handout.tasks import PersonalTask, Question
from epura.portal.words import say
from epura.problem.diagrams.plot import Plot, Span
from epura.problem.steps import Step
from epura.problem.text import DECIMAL_MARKS, plain
from epura.tabular.numbers import NumberError
from epura.tabular.sheet import tidy

Control = Literal["number", "text", "one", "several", "list"]


class Option(NamedTuple):
    name: str
    value: str
    """What a student would type for it into a workbook."""
    letter: str
    words: Markup


@dataclass(frozen=True)
class Field:
    key: str
    number: str
    description: Markup
    symbol: Markup
    unit: str
    control: Control
    options: Sequence[Option]
    picked: str
    """The names of the options that the draft has."""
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
    number: str
    title: Markup
    rows: list[Row]
    drawing: Markup
    """Of the saved answers, for a browser with no script."""
    layout: dict[str, object]
    """What the script draws from."""


class Form:
    def __init__(self, task: PersonalTask, page: TaskPage, answers: Mapping[str, Answer], language: str) -> None:
        self._task, self._answers, self._language, worked = task, answers, language, task.worked()
        self._questions = {question.key: question for question in worked.questions}
        self._views = {view.key: view for view in page.questions}
        self.fields = [self._field(question) for question in worked.questions if not question.diagram]
        self._placed = {field.key for field in self.fields}
        self.diagrams = [self._diagram(plot.keyed(task.issued.number)) for plot in worked.solution.plots]

    def _field(self, question: Question) -> Field:
        step, language, control = question.step, self._language, _control(question.step)
        view = None if question.diagram else self._views[question.key]
        is_named, options = step.detail.naming != "words", []
        for name, words in step.options if control in ("one", "several", "list") else ():
            shown = dict(view.options).get(name, Markup()) if view else words_html(words, language)
            options.append(Option(name, name if is_named else _spelling(name, step, language), name * is_named, shown))
        # Options stand beside their buttons, and so are left out of the wording.
        description = Markup() if view is None else view.ask if control in ("one", "several") else view.description
        picked = str(self._answers[question.key].reading.value or "") if options else ""
        symbol = view.symbol if view else Markup()
        return Field(
            question.key, question.number, description, symbol, step.unit.name(language), control, options, picked
        )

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
        title = Markup(", ").join(filter(None, [words_html(plot.diagram.name_in_full, language), unit.name(language)]))
        number = self._questions[plot.own[0]].number if plot.own else ""
        return DiagramFields(number, title, list(map(self._row, plot.spans)), figure_svg(figure, {}, language), layout)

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


def asked(question: Question, task: PersonalTask, language: str) -> Markup:
    """With its options, unless they are a diagram's shapes."""
    step = question.step
    wording = (step.ask or step.name) if question.diagram else kind_of(step).wording(step)
    return words_html(wording, language, task.worked().solution.givens)


def _control(step: Step) -> Control:
    if step.kind == "several":
        return "several"
    if step.kind == "choice" and not is_word(step):
        return "list" if step.detail.table else "one"
    return "text" if isinstance(step.value, str) else "number"


def _spelling(name: str, step: Step, language: str) -> str:
    """An option's words are what the receipt and the instructor will show, unless they would not be read back as it."""
    words = tidy(plain(dict(step.options)[name], language))
    with suppress(NumberError):
        if len(words) <= limits.ANSWER_LENGTH and read_choice(words, step) == name:
            return words
    return name


def _is_in(step: Step, unit: str) -> bool:
    return isinstance(step.value, float) and step.unit.text == unit
