"""What is wrong with a diagram. The words are the problem's, and give none of the right values."""

from collections import Counter
from collections.abc import Collection, Iterator

from epura.grader.diagrams.drawn import Drawn, Link
from epura.problem.diagrams.plot import STRAIGHT, Span
from epura.problem.text import Text

Found = tuple[tuple[str | None, ...], str | None, Span, str]
"""The answers that may be to blame, the fault if there is one, its span and its section."""


def faults(drawn: Drawn, wrong: Collection[str]) -> Iterator[tuple[str, str, Text]]:
    """Wrong answers, each with one fault and its explanation."""
    plot, blamed = drawn.plot, set[str]()
    slope = plot.slope.diagram.letter if plot.slope else ""
    for suspects, fault, span, at in _found(drawn):
        name = next((name for name in suspects if name and name in wrong and name not in blamed), None)
        if name and fault:
            blamed.add(name)
            yield name, fault, plot.diagram.explain(fault, part=span.name, at=at, slope=slope)


def _found(drawn: Drawn) -> Iterator[Found]:
    spans = drawn.plot.spans
    if drawn.is_mirrored():
        yield tuple(name for span in spans for name in (span.first, span.last)), "mirrored", spans[0], spans[0].start
    meetings = Counter(section for span in spans for section in (span.start, span.end))
    for span in spans:
        for name, at in ((span.first, span.start), (span.last, span.end)):
            if meetings[at] == 1 and drawn.key[name].value == 0 and drawn.answers.get(name):
                yield (name,), "open_end", span, at
    for link in sorted(drawn.links(), key=lambda link: not link.is_jump):
        fault = _of_jump(drawn, link) if link.is_jump else _of_rise(drawn, link)
        yield (link.after, link.before), fault, link.span, link.span.start
    for span in spans:
        yield (span.shape,), _of_shape(drawn, span), span, span.start
        yield (span.peak, span.place), _of_extremum(drawn, span), span, span.start


def _of_jump(drawn: Drawn, link: Link) -> str | None:
    jump, right = drawn.change(link), drawn.key_change(link)
    if jump is None or bool(jump) == bool(right):
        return "wrong_jump" if jump and jump * right < 0 and jump * drawn.due_change(link) < 0 else None
    return "false_jump" if jump else "no_jump"


def _of_rise(drawn: Drawn, link: Link) -> str | None:
    rise, right, shape = drawn.change(link), drawn.key_change(link), link.span.shape or ""
    if rise is None:
        return None
    if (slopes := drawn.slopes(link.span)) and all(slope * rise <= 0 for slope in slopes) and rise and any(slopes):
        return "slope"
    if rise and not right and shape and drawn.key[shape].value == STRAIGHT:
        return "false_slope"
    return "no_slope" if right and not rise and drawn.answers.get(shape, STRAIGHT) == STRAIGHT else None


def _of_shape(drawn: Drawn, span: Span) -> str | None:
    if span.shape is None or span.shape not in drawn.answers:
        return None
    if drawn.answers[span.shape] == STRAIGHT:
        return "no_curve"
    return "false_curve" if drawn.key[span.shape].value == STRAIGHT else "wrong_way"


def _of_extremum(drawn: Drawn, span: Span) -> str | None:
    if span.place is None or span.peak is None:
        return None
    given = [drawn.answers[name] for name in (span.place, span.peak) if name in drawn.answers]
    is_there, is_due = (bool(step.value) for step in (drawn.key[span.place], drawn.due(span.place)))
    if not given or any(given) == is_there or is_there != is_due:
        return None
    return "no_extremum" if is_there else "false_extremum"
