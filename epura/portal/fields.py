from types import SimpleNamespace as N

from epura.problem.text import plain


def task_view(task, language):
    p = task.task.problem
    return N(
        title=plain(p.title, language),
        statement=plain(p.statement, language),
        questions=[
            N(key=q.key, description=plain(q.step.wording(), language), unit=q.step.unit.name(language))
            for q in task.worked().questions
        ],
    )


def solution_view(task, language):
    return task_view(task, language)


from markupsafe import Markup, escape


def html_words(w, language, q=None):
    return escape(plain(w, language))


def figure_svg(f, q, language):
    return Markup("")
