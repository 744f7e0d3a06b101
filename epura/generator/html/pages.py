"""One student's task, or its worked solution, in pieces for a page's template."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from markupsafe import Markup

from epura.errors import EpuraError
from epura.generator.documents import Documents, QuestionRow, TaskView
from epura.generator.html.pictures import bitmap
from epura.generator.html.svg import figure_svg
from epura.generator.html.text import html_of, words_html
from epura.generator.html.tikz import NoTexError, Tikz, WantedTikz
from epura.generator.illustrations import attachment_name
from epura.generator.prose import prose
from epura.generator.tables import Columns, handbook_columns, series_columns
from epura.handout.tasks import Cover, Handout, PersonalTask, Question
from epura.problem.definition import Solution
from epura.problem.figure import Figure
from epura.problem.handbook import Handbook
from epura.problem.steps import Quantity, Step
from epura.problem.text import Phrases, Words, plain
from epura.templates import Templates
from epura.variants.roster import Student

say = Phrases.beside(__file__)


@dataclass(frozen=True, slots=True)
class QuestionView:
    key: str
    number: str
    symbol: Markup
    description: Markup
    """As the sheet puts it, with any options."""
    unit: Markup
    ask: Markup
    """Without the options, for a page that offers them itself."""
    options: Sequence[tuple[str, Markup]]
    """Those that the sheet shows, each with its name or letter."""


@dataclass(frozen=True, slots=True)
class TaskPage:
    """The title and the statement go inside a paragraph or a heading. The other parts are blocks, or empty."""

    title: Markup
    statement: Markup
    drawing: Markup
    data: Markup
    tables: Markup
    conventions: Sequence[Markup]
    questions: Sequence[QuestionView]
    """Only in a task."""
    working: Markup
    """Only in a solution."""
    faults: Sequence[str]
    """Why a picture is missing. They are for the instructor: the page itself says only that it is."""


def task_page(task: PersonalTask, language: str, tikz: Tikz | None = None) -> TaskPage:
    writer = _Writer(task, language, tikz or Tikz())
    return writer.page(writer.set_tasks(Handout(Student("", ""), [task]))[0])


def solution_page(task: PersonalTask, language: str, tikz: Tikz | None = None) -> TaskPage:
    writer = _Writer(task, language, tikz or Tikz())
    return writer.page(writer.solved_tasks(Handout(Student("", ""), [task]))[0])


def draw_ahead(tasks: Sequence[PersonalTask], language: str, tikz: Tikz) -> None:
    """The TikZ of all these variants of one problem in a single run of TeX. Their pages would take a run each."""
    problem = tasks[0].task.problem
    if problem.tikz or problem.has_tikz:
        wanted = WantedTikz()
        for task in tasks:
            solution_page(task, language, wanted)
        tikz.draw(wanted.sources, problem)


@cache
def _stock_templates() -> Templates:
    return Templates()


class _Writer(Documents):
    """Drawings and tables are made as HTML at once, and the LaTeX only marks their places."""

    def __init__(self, task: PersonalTask, language: str, tikz: Tikz) -> None:
        if task.task.refusal:
            raise EpuraError(task.task.refusal)
        super().__init__(Cover("", "", "", "", language), _stock_templates())
        self._personal, self._problem, self._tikz = task, task.task.problem, tikz
        self._insets: dict[str, Markup] = {}
        self._asked: list[Question] = []
        self._faults: list[str] = []
        self._drawing = plain(say("drawing"), language)

    def page(self, view: TaskView) -> TaskPage:
        return TaskPage(
            title=self._html(view.title),
            statement=self._html(view.statement),
            drawing=self._html(view.sketch),
            data=self._givens(view.data),
            tables=self._html(view.tables),
            conventions=tuple(map(self._html, view.conventions)),
            questions=tuple(map(self._question, self._asked, view.questions)),
            working=self._html(view.working),
            faults=tuple(dict.fromkeys(self._faults)),
        )

    def question(self, question: Question, solution: Solution) -> QuestionRow:
        self._asked.append(question)
        return super().question(question, solution)

    def drawing(self, figure: Figure, quantities: Mapping[str, Quantity]) -> str:
        return self._inset(figure_svg(figure, quantities, self.language, self._drawing))

    def tikz(self, source: str, quantities: Mapping[str, Quantity]) -> str:
        try:
            return self._inset(self._tikz.picture(super().tikz(source, quantities), self._problem).html(self._drawing))
        except EpuraError as error:
            return self._inset(self._missing(error))

    def table(self, table: Handbook) -> str:
        title = self._html(prose(table.title, self.language))
        return self._inset(_table(handbook_columns(table, self.language), title))

    def series(self, series: Sequence[Quantity]) -> str:
        return self._inset(_table(series_columns(series, self.language), Markup()))

    def _inset(self, content: Markup) -> str:
        self._insets[name := str(len(self._insets))] = content
        return rf"\Inset{{{name}}}"

    def _html(self, tex: str) -> Markup:
        return html_of(tex, self._placed)

    def _placed(self, command: str, name: str) -> Markup:
        for path in self._problem.picture_files if command != "Inset" else ():
            if attachment_name(path) == name:
                try:
                    return bitmap(path).html(self._drawing, is_inline=command == "Inline")
                except EpuraError as error:
                    return self._missing(error)
        return self._insets.get(name, Markup())

    def _missing(self, error: EpuraError) -> Markup:
        self._faults.append(error.args[0])
        words = words_html(say("no_tex" if isinstance(error, NoTexError) else "no_picture"), self.language)
        return Markup('<strong class="missing">{}</strong>').format(words)

    def _givens(self, rows: Sequence[tuple[str, str]]) -> Markup:
        labelled, bare = (
            Markup('<tr><th scope="row">{}</th><td>{}</td></tr>'),
            Markup('<tr><td colspan="2">{1}</td></tr>'),
        )
        body = Markup().join((labelled if row[0] else bare).format(*map(self._html, row)) for row in rows)
        return body and Markup('<table class="givens">{}</table>').format(body)

    def _question(self, question: Question, row: QuestionRow) -> QuestionView:
        step, givens = question.step, self._personal.worked().solution.givens
        options = [(name, self._html(prose(words, self.language, givens))) for name, words in _shown_options(step)]
        ask = self._html(prose(step.ask or step.name, self.language, givens))
        symbol, description, unit = map(self._html, (row.symbol, row.description, row.unit))
        return QuestionView(question.key, question.number, symbol, description, unit, ask, tuple(options))


def _shown_options(step: Step) -> Sequence[tuple[str, Words]]:
    """The options of a word are its right spellings."""
    return step.options if step.kind in ("choice", "several") and step.detail.naming != "none" else ()


def _table(columns: Columns, title: Markup) -> Markup:
    head, *rows = ([html_of(cell) for cell in row] for row in zip(*columns, strict=True))
    header = "".join(f'<th scope="col">{cell}</th>' for cell in head)
    body = "".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>" for row in rows)
    caption = f'<p class="table-title">{title}</p>' if title else ""
    return Markup(f'{caption}<div class="grid" tabindex="0"><table><tr>{header}</tr>{body}</table></div>')
