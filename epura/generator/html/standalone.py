"""A sheet, a solution or feedback as one web page, which stands in for its PDF where there is no TeX."""

import re
from functools import cache, partial
from pathlib import Path
from typing import Any, NamedTuple

from markupsafe import Markup

from epura.errors import EpuraError
from epura.generator.documents import Documents
from epura.generator.html import STYLESHEET, TaskPage, figure_svg, solution_page, task_page, words_html
from epura.generator.html.text import html_of
from epura.handout.listing import listed_questions
from epura.handout.tasks import Cover, Handout, PersonalTask
from epura.problem.text import plain
from epura.templates import Templates
from epura.templates.html import render_html
from epura.variants.space import short_name


class _Shown(NamedTuple):
    personal: PersonalTask
    page: TaskPage
    variant: str

    @property
    def points(self) -> dict[str, float]:
        return {question.key: float(question.points) for question in listed_questions(self.personal.worked())}


class WebDocuments(Documents):
    """Each of a student's LaTeX templates has an HTML one of the same name, which is given the same."""

    def __init__(self, cover: Cover) -> None:
        super().__init__(cover, Templates())

    def set_tasks(self, handout: Handout) -> list[Any]:
        pages = ((task, _whole(task_page(task, self.language))) for task in handout.tasks)
        return [_Shown(task, page, short_name(task.issued.variant)) for task, page in pages]

    def solved_tasks(self, handout: Handout) -> list[Any]:
        return [_Shown(task, _whole(solution_page(task, self.language)), task.issued.variant) for task in handout.tasks]

    def personal(self, template: str, handout: Handout, **context: object) -> str:
        return super().personal(template, handout, link=handout.link, **context)

    def render(self, template: str, **context: object) -> str:
        return render_html(
            f"{Path(template).stem}.html",
            self.language,
            course=self.cover.course,
            title=plain(self.cover.title, self.language),
            task_style=_style(),
            html=html_of,
            words=partial(words_html, language=self.language),
            drawn=lambda figure: figure_svg(figure, {}, self.language),
            **context,
        )


def _whole(page: TaskPage) -> TaskPage:
    """A task that lacks its drawing must not be handed out."""
    if page.faults:
        raise EpuraError(page.faults[0])
    return page


@cache
def _style() -> Markup:
    """The font is left to the reader's system, since it would be most of the file."""
    return Markup(re.sub(r"/\*.*?\*/|@font-face \{.*?\}", "", STYLESHEET.read_text("utf-8"), flags=re.DOTALL))
