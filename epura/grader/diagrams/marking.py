"""Marking a task whose diagrams are answers. Their steps are followed like any others, and this adds the rest."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction

from epura.grader.diagrams.drawn import Drawn, followed
from epura.grader.diagrams.faults import faults
from epura.grader.following import fits
from epura.grader.marks import NOTHING, Mark
from epura.grader.reading import Reading
from epura.handout.tasks import Question, Worked
from epura.problem.diagrams import say
from epura.problem.diagrams.plot import NO_EXTREMUM, STRAIGHT
from epura.problem.steps import SMALL_DIFFERENCE, Value
from epura.problem.text import plain

MarkSteps = Callable[[Worked, Mapping[str, Reading], str], list[Mark]]
_NONE = {word for wording in say("words_for_none").wordings.values() for word in wording.split(", ")}
_FILLED = 0.75
_SAYS_MORE = ("wrong_dimension", "from_absurd", "power_of_ten")
"""Diagnoses that a fault of the diagram does not replace."""
_MAY_BE_SLIPS = ("slope", "wrong_jump", "mirrored")
"""A lost sign gives these faults too. The others are errors of method, and keep no credit for it."""


def mark_with_diagrams(task: Worked, readings: Mapping[str, Reading], language: str, mark: MarkSteps) -> list[Mark]:
    """`mark` marks a task's steps."""
    return _Sheet(task, readings, language, mark).marks()


class _Sheet:
    def __init__(self, task: Worked, readings: Mapping[str, Reading], language: str, mark: MarkSteps) -> None:
        self._task, self._solution, self._language, self._mark = task, task.solution, language, mark
        self._questions = {question.step.name: question for question in task.questions}
        self._readings = {name: readings[question.key] for name, question in self._questions.items()}
        self._readings |= self._absent_extrema()
        self._answers = {name: each.value for name, each in self._readings.items() if each.value is not None}
        self._marks: dict[str, Mark] = {}

    def marks(self) -> list[Mark]:
        # Right zeros and straight lines say nothing of a slip, and would hide a sheet filled with one number.
        self._marks = {name: self._correct(name) for name in self._plainly_right()}
        self._marks |= self._marked(lambda question: question.step.name not in self._marks)
        if (wrong := self._wrong()) and self._is_filled():
            self._carry_nothing()
        elif wrong:
            self._keep_other_answers(wrong)
            self._follow_missed_extrema()
            for plot in self._solution.plots:
                if not self._wrong().isdisjoint(plot.answers):
                    drawn = Drawn(plot, self._solution, self._questions, self._answers)
                    self._follow_runs(drawn)
                    self._follow_curves(drawn)
                    self._explain(drawn)
        return [self._marks[name] for name in self._questions]

    def _absent_extrema(self) -> dict[str, Reading]:
        """On a segment whose shape is given, a blank extremum says that there is none."""
        found: dict[str, Reading] = {}
        for span in (span for plot in self._solution.plots for span in plot.spans):
            if span.shape and span.place and span.peak:
                pair = {name: self._readings[name] for name in (span.place, span.peak)}
                is_none = all(r.value == 0 or r.entered.casefold() in ("", *_NONE) for r in pair.values())
                if is_none and any(each.entered for each in (self._readings[span.shape], *pair.values())):
                    found |= {name: Reading(each.entered, NO_EXTREMUM) for name, each in pair.items()}
        return found

    def _plainly_right(self) -> Iterator[str]:
        key = self._solution.questions
        for plot in self._solution.plots:
            # A zero that is worked out from the far end keeps the rounding of the whole diagram.
            size = SMALL_DIFFERENCE * plot.largest({name: key[name].shown for name in plot.answers})
            ordinates = {name for span in plot.spans for name in (span.first, span.last)}
            for name in plot.own:
                answer, tolerance = self._answers.get(name), self._questions[name].rules.tolerance
                if key[name].value in (0, STRAIGHT) and (
                    answer == key[name].value
                    or (name in ordinates and answer is not None and tolerance.accepts(float(answer), 0, size))
                ):
                    yield name

    def _correct(self, name: str) -> Mark:
        question, reading = self._questions[name], self._readings[name]
        points, key = question.points, question.step.shown
        return Mark(question.key, "correct", points, points, reading.entered, reading.value, key)

    def _marked(self, is_included: Callable[[Question], bool]) -> dict[str, Mark]:
        """In the order of the solution, which says what follows from what."""
        questions = [self._questions[name] for name in self._solution.questions if is_included(self._questions[name])]
        readings = {question.key: self._readings[question.step.name] for question in questions}
        marks = self._mark(replace(self._task, questions=questions), readings, self._language) if questions else []
        return {question.step.name: mark for question, mark in zip(questions, marks, strict=True)}

    def _wrong(self) -> set[str]:
        return {name for name, mark in self._marks.items() if mark.verdict == "wrong"}

    def _keep_other_answers(self, wrong: set[str]) -> None:
        """A faulty diagram need not be what the other answers were worked out from."""
        if wrong & self._solution.ordinary.keys() and wrong - self._solution.ordinary.keys():
            for name, mark in self._marked(lambda question: not question.diagram).items():
                if mark.automatic > self._marks[name].automatic:
                    self._marks[name] = mark

    def _follow_missed_extrema(self) -> None:
        """Nothing follows from a wrong zero, but a largest value does follow from an extremum that was not seen."""
        peaks = (span.peak for plot in self._solution.plots for span in plot.spans)
        if missed := {name for name in peaks if name in self._wrong() and self._answers.get(name or "") == 0}:
            steps = followed(self._solution, self._answers, zeros=missed)
            for name in self._wrong() & self._solution.ordinary.keys() & steps.keys():
                answer: Value = self._answers.get(name) or math.nan
                if fits(answer, steps[name], self._questions[name].rules.tolerance):
                    self._carry(name)

    def _follow_runs(self, drawn: Drawn) -> None:
        """Of wrong ordinates that agree with one another, one pays, unless a slip before them has been paid for."""
        correct = {name for name, mark in self._marks.items() if mark.verdict == "correct"}
        for run in drawn.runs():
            wrong = [name for name in run if self._marks[name].verdict == "wrong" and not drawn.gives_slope(name)]
            if wrong and not any(name in correct or drawn.follows_from_outside(name) for name in run):
                wrong.remove(max(wrong, key=lambda name: self._marks[name].automatic))
            for name in wrong:
                self._carry(name)

    def _follow_curves(self, drawn: Drawn) -> None:
        """A mirrored diagram takes its curves with it, and a shifted one its extrema."""
        following = drawn.mirrored_curves() if drawn.is_mirrored() else []
        following += [span.peak for span in drawn.plot.spans if span.peak and drawn.peak_follows(span)]
        for name in self._wrong().intersection(following):
            self._carry(name)

    def _explain(self, drawn: Drawn) -> None:
        declared = {mistake.name for step in self._solution.steps for mistake in step.mistakes}
        for name, fault, words in faults(drawn, self._wrong()):
            mark, question, remark = self._marks[name], self._questions[name], plain(words, self._language)
            if mark.diagnosis not in (*_SAYS_MORE, *declared):
                keeps_credit = fault in _MAY_BE_SLIPS or question.rules.partial or not question.diagram
                points = mark.automatic if keeps_credit else NOTHING
                self._marks[name] = mark._replace(automatic=points, diagnosis=fault, remark=remark, cause=remark)

    def _is_filled(self) -> bool:
        """Whether one wrong number is nearly all that the sheet has. A level stretch repeats one honestly."""
        numbers = [
            m for m in self._marks.values() if isinstance(m.value, float) and (m.value or m.verdict != "correct")
        ]
        count = max(Counter(mark.value for mark in numbers if mark.verdict != "correct").values(), default=0)
        return count > max(_FILLED * len(numbers), 3)

    def _carry_nothing(self) -> None:
        """That a straight line follows from 1 and 1 shows nothing drawn."""
        for name in (name for plot in self._solution.plots for name in plot.own):
            if self._marks[name].verdict == "carried":
                self._marks[name] = self._marks[name]._replace(verdict="wrong", automatic=NOTHING)

    def _carry(self, name: str) -> None:
        mark, rules = self._marks[name], self._questions[name].rules
        is_trapped = rules.weights == "work" and mark.diagnosis and mark.diagnosis == self._solution.problem.trap
        if not (is_trapped or mark.diagnosis == "from_absurd"):
            points = max(mark.automatic, mark.most * Fraction(str(rules.follow_through)))
            self._marks[name] = mark._replace(verdict="carried", automatic=points, diagnosis=None, remark="", cause="")
