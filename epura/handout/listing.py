"""A task's questions as a sheet lists them: each diagram is one."""

from dataclasses import replace
from fractions import Fraction

from epura.handout.tasks import Question, Worked
from epura.problem.diagrams import say
from epura.problem.diagrams.plot import Plot
from epura.problem.text import Words


def listed_questions(worked: Worked) -> list[Question]:
    ordinary = [question for question in worked.questions if not question.diagram]
    return ordinary + [whole_diagram(worked, plot) for plot in worked.solution.plots if plot.own]


def whole_diagram(worked: Worked, plot: Plot) -> Question:
    """One question that stands for all that are asked only for this diagram. Its value means nothing."""
    diagram = plot.diagram
    own = [question for question in worked.questions if question.diagram == diagram.name]
    asked = say(f"asks_{diagram.ordinates}" if diagram.shapes else "asks_ordinates")
    asked = say("asks_extrema", others=asked) if diagram.extrema and plot.spans[0].peak else asked
    ask = say("whole_diagram", symbol=diagram.letter, parts=", ".join(span.name for span in plot.spans), asked=asked)
    ordinate = worked.solution.questions[plot.spans[0].first]
    step = replace(ordinate, name=diagram.handle, symbol=diagram.notation("#"), ask=ask, signed=diagram.signed)
    key = f"{own[0].key.partition('.')[0]}.{diagram.name}_…"
    rules = next((each.rules for each in own if each.step.kind == "number"), None)
    rules = rules or next(each.rules for each in worked.questions if each.step is ordinate)
    return Question(key, step, rules, sum((each.points for each in own), Fraction()), diagram.name, own[0].number)


def diagram_conventions(worked: Worked) -> list[Words]:
    notes = [plot.diagram.note for plot in worked.solution.plots if plot.diagram.note]
    return [note for place, note in enumerate(notes) if note not in notes[:place]]
