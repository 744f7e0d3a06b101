"""The problem sheet and the worked solution: what their templates are given."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from epura.generator import equations, notation
from epura.generator.illustrations import attachment_name, tikz_picture
from epura.generator.marking_notes import policy_notes, sheet_notes
from epura.generator.picture import picture
from epura.generator.prose import prose
from epura.generator.qr_code import qr_drawing
from epura.handout.listing import diagram_conventions, listed_questions
from epura.handout.tasks import Cover, Handout, PersonalTask, Question
from epura.problem.definition import Problem, Solution
from epura.problem.figure import Figure
from epura.problem.rounding import hundredths
from epura.problem.steps import Comparison, Drawing, Heading, Note, Step, Value
from epura.problem.text import Words, plain
from epura.problem.work import Work
from epura.templates import Templates, Tex, escape, say


@dataclass(frozen=True, slots=True)
class QuestionRow:
    key: Tex
    symbol: Tex
    description: Tex
    unit: Tex
    points: Tex
    is_diagram: bool = False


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


class Documents:
    """Writes the LaTeX of one assignment's documents."""

    def __init__(self, cover: Cover, templates: Templates) -> None:
        self.cover, self.language, self._templates = cover, cover.language, templates

    def preamble(self, problems: Sequence[Problem]) -> str:
        uses_tikz = any(problem.tikz for problem in problems)
        return self.render("preamble.tex", uses_tikz=uses_tikz, is_stock=self._templates.is_stock and not uses_tikz)

    def sheet(self, handout: Handout) -> str:
        rules = [*sheet_notes(handout), *policy_notes(self.cover.policy, handout.due is not None)]
        notes = [prose(note, self.language) for note in rules]
        tasks, code = [self._task(t, False) for t in handout.tasks], handout.link and qr_drawing(handout.link)
        return self.personal("problems.tex", handout, tasks=tasks, marking=notes, qr_code=code)

    def solution(self, handout: Handout) -> str:
        return self.personal("solution.tex", handout, tasks=self.solved_tasks(handout))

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

    def points(self, points: float) -> Tex:
        return Tex(f"${notation.number(points, self.language, 8)}$")

    def value(self, step: Step, shown: Value) -> Tex:
        """A value of this step, in its declared unit."""
        if isinstance(shown, str):
            return prose(dict(step.options).get(shown, shown), self.language)
        digits = notation.number(shown, self.language, notation.figures(step))
        return Tex(f"${notation.with_unit(digits, step.unit, self.language)}$")

    def question(self, question: Question, solution: Solution) -> QuestionRow:
        step, language = question.step, self.language
        symbol = notation.symbol(step, language) if step.formula else ""
        return QuestionRow(
            escape(question.key),
            Tex(symbol and f"${symbol}$"),
            prose(step.wording(), language, solution.givens),
            Tex(notation.unit_name(step.unit, language)),
            self.points(hundredths(question.points)),
            bool(question.diagram),
        )

    def _task(self, personal: PersonalTask, is_solved: bool) -> TaskView:
        worked, language = personal.worked(), self.language
        solution, problem = worked.solution, personal.task.problem
        conventions = [*problem.conventions, *diagram_conventions(worked)]
        draws_its_own = is_solved and problem.sketch_in_working
        return TaskView(
            personal.issued.number,
            prose(problem.title, language),
            personal.issued.variant,
            self.points(hundredths(personal.task.points)),
            prose(problem.statement, language, solution.givens),
            Tex() if draws_its_own else self._sketch(solution),
            self._data(solution),
            [prose(convention, language, solution.givens) for convention in conventions],
            [] if is_solved else [self.question(question, solution) for question in listed_questions(worked)],
            Tex("\n".join(self._working(solution, personal.issued.number)) if is_solved else ""),
        )

    def _data(self, solution: Solution) -> list[tuple[Tex, Tex]]:
        rows = []
        listed = (given for given in solution.problem.givens if given.listed)
        for label, givens in groupby(listed, key=lambda given: prose(given.label, self.language, solution.givens)):
            values = []
            for quantity in (solution.givens[given.name] for given in givens):
                is_bare = label and isinstance(quantity.value, str)
                lead = "" if is_bare else f"{notation.symbol(quantity, self.language)}="
                values.append(f"${{{lead}{notation.value(quantity, self.language)}}}$")
            rows.append((label, Tex(r";\enspace\allowbreak ".join(values))))
        return rows

    def _sketch(self, solution: Solution) -> Tex:
        problem = solution.problem
        if problem.sketch:
            return self._figure(problem.sketch(Work(solution.givens)), solution, "")
        if problem.picture:
            return Tex(rf"\Figure{{\Picture{{{attachment_name(problem.picture)}}}}}{{}}")
        if problem.tikz:
            return Tex(rf"\Figure{{{tikz_picture(problem.tikz, solution.givens, self.language)}}}{{}}")
        return Tex()

    def _figure(self, figure: Figure, solution: Solution, number: Words) -> Tex:
        caption = " ".join(prose(part, self.language, solution.quantities) for part in (number, figure.caption) if part)
        return Tex(rf"\Figure{{{picture(figure, solution.quantities, self.language)}}}{{{caption}}}")

    def _working(self, solution: Solution, task_number: int) -> Iterator[str]:
        language, quantities = self.language, solution.quantities
        headings = figures = 0
        for entry in solution.entries:
            match entry:
                case Step():
                    tag = escape(f"{task_number}.{entry.name}") if entry.ask else ""
                    if entry.formula:
                        yield rf"\Step{{{equations.equation(entry, entry.formula, quantities, language)}}}{{{tag}}}"
                    elif entry.kind == "constant":
                        yield rf"\Step{{{notation.symbol(entry, language)}={notation.value(entry, language)}}}{{{tag}}}"
                    else:
                        yield rf"\Step{{\Result{{\mbox{{{self.value(entry, entry.value)}}}}}}}{{{tag}}}"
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
