"""The problem sheet and the worked solution: what their templates are given."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain, groupby
from pathlib import Path

from epura.answers import kind_of
from epura.generator import equations, notation
from epura.generator.illustrations import attachment_name, tikz_picture
from epura.generator.marking_notes import policy_notes, sheet_notes
from epura.generator.picture import picture
from epura.generator.prose import prose
from epura.generator.qr_code import qr_drawing
from epura.generator.tables import as_printed, handbook_table, series_table
from epura.handout.listing import diagram_conventions, listed_questions
from epura.handout.tasks import Cover, Handout, PersonalTask, Question, Worked
from epura.problem.definition import Problem, Solution
from epura.problem.elements import WHOLE
from epura.problem.figure import Figure
from epura.problem.formula import Composite
from epura.problem.handbook import Handbook
from epura.problem.rounding import hundredths
from epura.problem.steps import Comparison, Drawing, Heading, Illustration, Note, Quantity, Step, Value
from epura.problem.text import Words, as_text, plain
from epura.templates import Templates, Tex, escape, say
from epura.variants.space import short_name

_LONGEST_IN_A_LINE = 5
"""A longer series is given as a table."""


@dataclass(frozen=True, slots=True)
class QuestionRow:
    key: Tex
    symbol: Tex
    description: Tex
    unit: Tex
    points: Tex
    is_diagram: bool = False
    number: str = ""


@dataclass(frozen=True, slots=True)
class TaskView:
    number: int
    title: Tex
    variant: str
    points: Tex
    statement: Tex
    sketch: Tex
    data: Sequence[tuple[Tex, Tex]]
    conventions: Sequence[Tex] = ()
    questions: Sequence[QuestionRow] = ()
    working: Tex = Tex()  # noqa: RUF009 (a string)
    tables: Tex = Tex()  # noqa: RUF009


class Documents:
    """Writes the LaTeX of one assignment's documents."""

    def __init__(self, cover: Cover, templates: Templates) -> None:
        self.cover, self.language, self._templates = cover, cover.language, templates

    def preamble(self, problems: Sequence[Problem]) -> str:
        uses_tikz = any(problem.tikz or problem.has_tikz for problem in problems)
        is_stock = self._templates.is_stock and not uses_tikz
        return self.render("preamble.tex", uses_tikz=uses_tikz, is_stock=is_stock) + self.render("provided.tex")

    def sheet(self, handout: Handout) -> str:
        rules = [*sheet_notes(handout), *policy_notes(self.cover.policy, handout.due is not None)]
        notes = [prose(note, self.language) for note in rules]
        tasks, code = self.set_tasks(handout), handout.link and qr_drawing(handout.link)
        return self.personal("problems.tex", handout, tasks=tasks, marking=notes, qr_code=code)

    def solution(self, handout: Handout) -> str:
        return self.personal("solution.tex", handout, tasks=self.solved_tasks(handout))

    def set_tasks(self, handout: Handout) -> list[TaskView]:
        """A table that several tasks need is printed with the first."""
        views, printed = [], dict[object, int]()
        listed = [[table for table in task.worked().solution.problem.tables if table.listed] for task in handout.tasks]
        for task, own in zip(handout.tasks, listed, strict=True):
            view, tables = self._task(task, False), []
            for table in (as_printed(each, tuple(chain(*listed))) for each in own):
                first = printed.setdefault(tex := self.table(table), view.number)
                elsewhere = say("table_elsewhere", title=as_text(table.title), number=first)
                tables.append(tex if first == view.number else rf"\Note{{{prose(elsewhere, self.language)}}}")
            views.append(self._with_tables(view, Tex("".join(tables))) if tables else view)
        return views

    def _with_tables(self, view: TaskView, tables: Tex) -> TaskView:
        # A template that was copied from an earlier release knows of no tables.
        if self._templates.mentions("task.tables", "task.tex", "problems.tex"):
            return replace(view, tables=tables)
        return replace(view, sketch=Tex(view.sketch + tables))

    def solved_tasks(self, handout: Handout) -> list[TaskView]:
        return [self._task(task, True) for task in handout.tasks]

    def personal(self, template: str, handout: Handout, **context: object) -> str:
        due = handout.due and handout.due.strftime(plain(say("date_format"), self.language))
        return self.render(template, student=handout.student, due=due, **context)

    def render(self, template: str, **context: object) -> str:
        cover, language = self.cover, self.language
        return self._templates.render(
            template,
            course=cover.course,
            title=plain(cover.title, language),
            language=language,
            say=lambda key, **fields: prose(say(key, **fields), language),
            **context,
        )

    # A web page has these four in a form of its own.
    def drawing(self, figure: Figure, quantities: Mapping[str, Quantity]) -> str:
        return picture(figure, quantities, self.language)

    def tikz(self, source: str, quantities: Mapping[str, Quantity]) -> str:
        return tikz_picture(source, quantities, self.language)

    def table(self, table: Handbook) -> str:
        return handbook_table(table, self.language)

    def series(self, series: Sequence[Quantity]) -> str:
        return series_table(series, self.language)

    def points(self, points: float) -> Tex:
        return Tex(f"${notation.number(points, self.language, 8)}$")

    def value(self, step: Step, shown: Value) -> Tex:
        """A value of this step, in its declared unit."""
        if step.kind == "expression":
            return Tex(f"${equations.expression(str(shown), self.language)}$")
        if step.kind == "several":
            return escape(shown)
        if isinstance(shown, str):
            words = prose(dict(step.options).get(shown, shown), self.language)
            return (
                Tex(f"{escape(shown)}) {words}") if step.kind == "choice" and step.detail.naming == "letters" else words
            )
        digits = notation.number(shown, self.language, notation.figures(step))
        is_long = len(step.unit.powers) > 1
        unit = f" {notation.unit_name(step.unit, self.language)}"
        return Tex(f"${digits}${unit}" if is_long else f"${notation.with_unit(digits, step.unit, self.language)}$")

    def question(self, question: Question, solution: Solution) -> QuestionRow:
        step, language = question.step, self.language
        symbol = notation.symbol(step, language) if step.formula or step.kind == "expression" else ""
        return QuestionRow(
            escape(question.key),
            Tex(symbol and f"${symbol}$"),
            prose(kind_of(step).wording(step), language, solution.givens),
            Tex(notation.unit_name(step.unit, language)),
            self.points(hundredths(question.points)),
            bool(question.diagram),
            question.number,
        )

    def _task(self, personal: PersonalTask, is_solved: bool) -> TaskView:
        worked, language = personal.worked(), self.language
        solution, problem = worked.solution, personal.task.problem
        blank = solution.blank()
        stated = [*problem.conventions, *diagram_conventions(worked)]
        conventions = (prose(blank.settled(each), language, solution.givens) for each in stated)
        draws_its_own = is_solved and problem.sketch_in_working
        return TaskView(
            personal.issued.number,
            prose(problem.title, language),
            personal.issued.variant if is_solved else short_name(personal.issued.variant),
            self.points(hundredths(personal.task.points)),
            prose(blank.settled(problem.statement), language, solution.givens),
            Tex() if draws_its_own else _shared_sketch(self, solution),
            self._data(solution),
            [] if is_solved and self._templates.is_stock else list(filter(None, conventions)),
            [] if is_solved else [self.question(question, solution) for question in listed_questions(worked)],
            Tex("\n".join(self._working(worked, personal.issued.number)) if is_solved else ""),
        )

    def _data(self, solution: Solution) -> list[tuple[Tex, Tex]]:
        rows, blank, language = [], solution.blank(), self.language
        listed = (given for given in solution.problem.givens if given.listed and given.name in solution.givens)
        for length, alike in groupby(listed, key=lambda given: _long_length(solution.givens[given.name])):
            columns = []
            for label, givens in groupby(
                alike, key=lambda given: prose(blank.settled(given.label), language, solution.givens)
            ):
                quantities = [solution.givens[given.name] for given in givens]
                columns += quantities
                if label or not length:
                    rows.append((label, Tex(r";\enspace\allowbreak ".join(self._datum(q, label) for q in quantities))))
            rows += [(Tex(), Tex(self.series(columns)))] if length else []
        return rows

    def _datum(self, quantity: Quantity, label: str) -> str:
        symbol = notation.symbol(quantity, self.language)
        if _long_length(quantity):
            return f"${symbol}$"
        lead = "" if label and type(quantity.value) is str else f"{symbol}="
        return f"${{{lead}{notation.value(quantity, self.language)}}}$"

    def _sketch(self, solution: Solution) -> Tex:
        problem = solution.problem
        if problem.sketch:
            return self._figure(problem.sketch(solution.blank()), solution, "")
        source = problem.picture or problem.tikz
        return self._illustration(source, solution, solution.givens) if source else Tex()

    def _illustration(self, source: Path | str, solution: Solution, quantities: Mapping[str, Quantity]) -> Tex:
        if isinstance(source, Path):
            return Tex(
                rf"\Figure{{\Picture{{{attachment_name(solution.problem.picture_for(source, quantities))}}}}}{{}}"
            )
        tikz = as_text(solution.blank().settled(source)).wording(self.language)
        return Tex(rf"\Figure{{{self.tikz(tikz, quantities)}}}{{}}")

    def _figure(self, figure: Figure, solution: Solution, number: Words) -> Tex:
        caption = " ".join(prose(part, self.language, solution.quantities) for part in (number, figure.caption) if part)
        return Tex(rf"\Figure{{{self.drawing(figure, solution.quantities)}}}{{{caption}}}")

    def _working(self, worked: Worked, task_number: int) -> Iterator[str]:
        solution, tags = worked.solution, {question.step.name: question.number for question in worked.questions}
        language, quantities = self.language, solution.quantities
        headings = figures = 0
        for entry in solution.entries:
            match entry:
                case Step() if entry.detail.is_printed:
                    yield from self._step(entry, solution, tags)
                case Illustration(source):
                    yield self._illustration(source, solution, quantities)
                case Heading(words):
                    headings += 1
                    yield rf"\Stage{{{headings}}}{{{prose(words, language, quantities)}}}"
                case Note(words):
                    yield rf"\Note{{{prose(words, language, quantities)}}}"
                case Comparison():
                    yield rf"\Step{{{equations.comparison(entry, quantities, language)}}}{{}}"
                case Drawing(draw):
                    figures += 1
                    yield self._figure(draw(), solution, say("figure", number=f"{task_number}.{figures}"))

    def _step(self, step: Step, solution: Solution, tags: Mapping[str, str]) -> Iterator[str]:
        language, quantities = self.language, solution.quantities
        tag = tags.get(step.name, "")
        if step.detail.reasons and (facts := list(equations.reasons(step, quantities, language))):
            listed = Tex(", ".join(f"${fact}$" for fact in facts))
            yield rf"\Note{{{prose(say('first_row' if step.detail.table else 'since', facts=listed), language)}}}"
        if step.formula:
            is_whole = step.name.endswith(WHOLE)
            parts = [each for each in solution.steps if each.detail.part_of + WHOLE == step.name] if is_whole else []
            tag = (
                "–".join(dict.fromkeys(tags[each.name] for each in parts[:1] + parts[-1:] if each.name in tags)) or tag
            )
            equation = equations.equation(step, step.formula, quantities, language, is_asked=is_whole)
            yield rf"\Step{{{equation}}}{{{tag}}}"
            for part in (each for each in parts if each.name.endswith(("_abs", "_arg"))):
                yield rf"\Step{{{notation.symbol(part, language)}=\Result{{{notation.value(part, language)}}}}}{{}}"
        elif step.kind == "constant":
            yield rf"\Step{{{notation.symbol(step, language)}={notation.value(step, language)}}}{{{tag}}}"
        elif step.kind == "expression":
            yield rf"\Step{{{equations.expression_step(step, quantities, language)}}}{{{tag}}}"
        elif step.detail.naming in ("letters", "names"):
            for name in str(step.value).split(", ") if step.kind == "several" else [str(step.value)]:
                yield rf"\Chosen{{{escape(name)}}}{{{prose(dict(step.options)[name], language, quantities)}}}{{{tag}}}"
        else:
            yield rf"\Step{{\Result{{\mbox{{{self.value(step, step.value)}}}}}}}{{{tag}}}"


@lru_cache(maxsize=256)
def _shared_sketch(documents: Documents, solution: Solution) -> Tex:
    """A student's sheet and solution have the same."""
    return documents._sketch(solution)


def _long_length(quantity: Quantity) -> int:
    shape = quantity.value.shape if isinstance(quantity.value, Composite) else ()
    return shape[0] if len(shape) == 1 and shape[0] > _LONGEST_IN_A_LINE else 0
