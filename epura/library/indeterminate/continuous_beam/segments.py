"""The beam's segments: their equations, and the diagrams as answers."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from epura.library.indeterminate.continuous_beam.schemes import POINTS, TIP, Layout
from epura.library.kit.beams.scheme import couple_sign
from epura.library.kit.diagrams import MOMENT, SHEAR
from epura.problem import Phrases, Segment, Words, Work

say = Phrases.beside(__file__)


class Part(NamedTuple):
    """Its numbers are formulas, and its equations LaTeX."""

    start: str
    end: str
    length: str
    shears: tuple[str, str]
    moments: tuple[str, str]
    origin: str
    reach: str
    shear: str
    moment: str


def write_equations(w: Work, layout: Layout) -> None:
    for note in _notes(layout, couple_sign(w)):
        w.note(note)


@cache
def _notes(layout: Layout, sense: int) -> list[Words]:
    notes: list[Words] = [say("equations_note")]
    for part in _parts(layout, sense):
        notes.append(say("segment", start=part.start, end=part.end, origin=part.origin))
        notes.append(rf"$\qquad {part.reach};\quad$ $Q(x)={part.shear};\quad$ $M(x)={part.moment}.$")
    return notes


def ask_diagrams(w: Work, layout: Layout) -> None:
    if not w.has_diagrams:
        return
    parts, loaded = list(_parts(layout, couple_sign(w))), str(layout.spans.index("q"))
    w.diagram(SHEAR, [Segment(part.start, part.end, part.length, *part.shears) for part in parts])
    peaks = {loaded: ("x0", "M_q")} if "M_q" in w else {}
    moments = [Segment(part.start, part.end, part.length, *part.moments, peak=peaks.get(part.start)) for part in parts]
    w.diagram(MOMENT, moments, slope=SHEAR)


def _parts(layout: Layout, sense: int) -> Iterator[Part]:
    for i, load in enumerate(layout.spans, 1):
        left, right, span = str(i - 1), str(i), f"l{i}"
        shears, moments = (f"Q{left}_right", f"Q{right}_left"), [layout.moments.get(j, "0") for j in (i - 1, i)]
        shear = f"Q_{left}^{{+}}"
        moment = f"M_{left}+" * (i - 1 in layout.moments) + f"{shear}x"
        if load == "q":
            equations = rf"0\le x\le l_{i}", f"{shear}-qx", f"{moment}-qx^2/2"
            yield Part(left, right, span, shears, (moments[0], moments[1]), left, *equations)
            continue
        if load == "M":
            length, at, before, after = "a", "a", "M_before", "M_after"
            beyond = shear, f"{moment}{'+' if sense > 0 else '-'}M"
        else:
            length, at, before, after = f"{span} / 2", f"l_{i}/2", "M_F", "M_F"
            beyond = f"{shear}-F", rf"{moment}-F\,(x-{at})"
        point, rest, reach = POINTS[load], f"{span} - {length}", rf"{at}\le x\le l_{i}"
        yield Part(left, point, length, (shears[0],) * 2, (moments[0], before), left, rf"0\le x\le {at}", shear, moment)
        yield Part(point, right, rest, (shears[1],) * 2, (after, moments[1]), left, reach, *beyond)
    if layout.overhang:
        is_spread = "q" in layout.overhang
        shears = "Q2_right", "F" if is_spread else "Q2_right"
        equations = r"0\le x\le l_3", "F" + "+qx" * is_spread, "-Fx" + "-qx^2/2" * is_spread
        yield Part("2", TIP, "l3", shears, ("M_overhang", "0"), TIP, *equations)
