"""A category for each task, and in it a Cloze question for each variant."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from markupsafe import escape

from epura.errors import EpuraError
from epura.generator.html.mathml import unread_in
from epura.generator.html.moodle.cloze import box, right_ways, whole_weights
from epura.generator.html.moodle.content import add_html, add_text, inert
from epura.generator.html.pages import QuestionView, TaskPage, draw_ahead, say, solution_page, task_page
from epura.generator.html.text import words_html
from epura.generator.html.tikz import Tikz
from epura.generator.marking_notes import marking_notes
from epura.handout.listing import listed_questions
from epura.handout.tasks import PersonalTask, Question
from epura.messages import msg
from epura.problem.rounding import hundredths
from epura.problem.text import Words, plain
from epura.templates import say as sheet_says

_LONGEST_NAME = 200


class Quiz:
    def __init__(self, title: str, language: str, tikz: Tikz) -> None:
        self._title, self._language, self._tikz = title, language, tikz
        self._root = Element("quiz")
        self._told: set[object] = set()
        self.questions = 0
        self.warnings: list[str] = []

    def add_task(self, variants: Sequence[PersonalTask]) -> None:
        task, number = variants[0].task, variants[0].issued.number
        if not (variants := [each for each in variants if any(q.points for q in _marked(each))]):
            self._warn(msg("Task {number} is left out, as Moodle can mark none of its answers.", number=number))
            return
        draw_ahead(variants, self._language, self._tikz)
        name = " ".join(
            plain(words, self._language) for words in (sheet_says("task", number=number), task.problem.title)
        )
        category = SubElement(self._root, "question", type="category")
        # A slash would begin another category.
        path = (part.replace("/", "∕")[:_LONGEST_NAME] for part in (self._title, name))
        add_text(category, "category", "/".join(["top", *path]))
        add_html(category, "info", self._said(say("category", points=float(hundredths(task.points)))))
        for variant in variants:
            self._add_variant(variant, name[:_LONGEST_NAME])

    def xml(self) -> bytes:
        ElementTree.indent(self._root)
        content: bytes = ElementTree.tostring(self._root, "UTF-8", xml_declaration=True)
        return content

    def _add_variant(self, task: PersonalTask, name: str) -> None:
        page, solved = (make(task, self._language, self._tikz) for make in (task_page, solution_page))
        if faults := [*page.faults, *solved.faults]:
            raise EpuraError(faults[0])
        question = SubElement(self._root, "question", type="cloze")
        add_text(question, "name", f"{name} ({plain(sheet_says('variant'), self._language)} {task.issued.variant})")
        text = "".join([*self._setting(page), *self._asking(task, page)])
        add_html(question, "questiontext", text)
        add_html(question, "generalfeedback", self._heading("solution") + inert(solved.working))
        self.questions += 1
        for formula in unread_in(f"{text}{solved.working}")[:1]:
            self._warn(
                msg(
                    "Task {number} has mathematics that a web page cannot show, so it stands as it was typed: "
                    "{formula}. Write it with standard LaTeX commands.",
                    number=task.issued.number,
                    formula=formula,
                ),
                task.issued.number,
            )

    def _setting(self, page: TaskPage) -> Iterator[str]:
        yield inert(f"<h4>{page.title}</h4><p>{page.statement}</p>{page.drawing}")
        yield (self._heading("data") if page.data else "") + inert(f"{page.data}{page.tables}")
        yield self._points("conventions", list(map(inert, page.conventions)))

    def _asking(self, task: PersonalTask, page: TaskPage) -> Iterator[str]:
        marked, ways = _marked(task), right_ways(task.worked().solution)
        weights = dict(zip((each.key for each in marked), whole_weights([q.points for q in marked]), strict=True))
        yield self._heading("find")
        for question, view in zip(listed_questions(task.worked()), page.questions, strict=True):
            description, labels = _offered(question, view)
            yield inert(f'<div class="note"><b>{view.number}</b> {description}<br>')
            if question.key in weights:
                keys = [way[question.step.name] for way in ways if question.step.name in way]
                yield inert(f"{view.symbol} = " if view.symbol else "")
                givens, objections = task.worked().solution.givens, question.step.detail.objections
                whys = {
                    name: " ".join(inert(words_html(why, self._language, givens)).split())
                    for name, why in objections.items()
                }
                yield f"{box(question, keys, weights[question.key], labels, whys)} {inert(view.unit)}</div>"
            else:
                yield f"<i>{self._said(say('on_paper'))}</i></div>"
            self._warn_of(question, task.issued.number)
        yield self._points("marking", list(map(self._said, _notes(marked))))
        # Where Moodle cleans away MathML, only the words inside it stay: 10³ becomes 103, and this is shown.
        yield f'<math style="display: none"><mtext>{self._said(say("cleaned"))}</mtext></math>'

    def _warn_of(self, question: Question, number: int) -> None:
        step, named = question.step, f"{question.number} ({question.step.name})"
        if question.diagram:
            self._warn(
                msg(
                    "Moodle cannot mark diagrams. In task {number} students are told to draw them on paper, and the "
                    "other answers share their points.",
                    number=number,
                )
            )
        elif step.kind == "expression":
            self._warn(
                msg(
                    "Moodle cannot mark an expression. Students are told to write {key} on paper, and the task's other "
                    "answers share its points.",
                    key=named,
                )
            )
        elif step.kind == "choice" and step.detail.naming == "none" and not step.detail.table:
            self._warn(
                msg(
                    "In {key}, Moodle marks as wrong any spelling that the problem does not list. Look over those "
                    "answers in Moodle.",
                    key=named,
                )
            )

    def _warn(self, warning: str, about: object = None) -> None:
        """Once for each thing that it is about."""
        if (about := about or str(warning)) not in self._told:
            self._told.add(about)
            self.warnings.append(warning)

    def _said(self, words: Words) -> str:
        return inert(words_html(words, self._language))

    def _heading(self, key: str) -> str:
        return f"<h5>{self._said(sheet_says(key))}</h5>"

    def _points(self, heading: str, items: Sequence[str]) -> str:
        return f"{self._heading(heading)}<ul><li>{'</li><li>'.join(items)}</li></ul>" if items else ""


def _marked(task: PersonalTask) -> list[Question]:
    return [each for each in listed_questions(task.worked()) if not each.diagram and each.step.kind != "expression"]


def _offered(question: Question, view: QuestionView) -> tuple[str, list[str]]:
    """The question's words, and what its list shows. A list holds only plain text, so other options are numbered."""
    step = question.step
    if not view.options or step.detail.naming != "words":
        return view.description, [str(escape(name)) for name, _ in step.options]
    options = [str(words) for _, words in view.options]
    if len(set(filter(None, options))) == len(options) and not any("<" in words for words in options):
        return view.ask, list(map(inert, options))
    places = [str(place) for place in range(1, len(options) + 1)]
    return f"{view.ask}" + "".join(
        f"<br>{place}) {words}" for place, words in zip(places, options, strict=True)
    ), places


def _notes(marked: Sequence[Question]) -> list[Words]:
    """The sheet's, without what only Epura does."""
    as_marked = [replace(q, rules=replace(q.rules, follow_through=0, weights="equal")) for q in marked]
    kinds = {"order" if q.step.kind == "order" else type(q.step.value) for q in marked}
    own = [say("type_numbers")] * (float in kinds) + [say("type_orders")] * ("order" in kinds)
    return [*own, *(note for note in marking_notes(as_marked) if note != sheet_says("note_workbook"))]
