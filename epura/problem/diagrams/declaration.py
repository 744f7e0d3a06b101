"""What a problem says about a diagram."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property, lru_cache
from typing import Literal

from epura.problem.diagrams import say
from epura.problem.text import Text, Words, as_text

FAULTS = (
    "no_jump",
    "false_jump",
    "wrong_jump",
    "slope",
    "no_slope",
    "false_slope",
    "no_curve",
    "false_curve",
    "wrong_way",
    "no_extremum",
    "false_extremum",
    "open_end",
    "mirrored",
)


@dataclass(frozen=True, eq=False)
class Diagram:
    """A kind of diagram. It alone decides what is asked of a segment, so the questions give nothing away."""

    name: str
    unit: str
    title: Words
    _: KW_ONLY
    symbol: Words | None = None
    ordinates: Literal["both", "sections", "segments"] = "both"
    """At both ends of each segment, once at each section (it cannot jump), or once on each segment (it is level)."""
    shapes: bool = True
    """Without them only ordinates are asked, for a wavy curve that bulges no one way."""
    extrema: bool = False
    """Whether every segment is asked for its extremum."""
    downwards: bool = False
    """Whether positive values are drawn below the axis."""
    signed: bool = True
    length_unit: str = "m"
    note: Words = ""
    """A convention that the sheet states only where the diagram is asked."""
    faults: Mapping[str, Words] = field(default_factory=dict)
    """What to tell a student, by the names in `FAULTS`."""

    @property
    def handle(self) -> str:
        """What a crux and an assignment call it."""
        return f"diagram_{self.name}"

    def notation(self, pattern: str) -> Text:
        """Its symbol in each language, put in the place of the # in `pattern`."""
        if pattern not in self._notations:
            symbol = as_text(self.symbol or self.name)
            wordings = {language: pattern.replace("#", symbol.written(language)) for language in symbol.wordings}
            self._notations[pattern] = Text(wordings)
        return self._notations[pattern]

    @cached_property
    def _notations(self) -> dict[str, Text]:
        return {}

    @cached_property
    def letter(self) -> Text:
        """Its symbol, for use among words."""
        return self.notation("$#$")

    @property
    def heading(self) -> Text:
        return say("heading", title=as_text(self.title), symbol=self.letter)

    @property
    def name_in_full(self) -> Text:
        return say("diagram_of", title=as_text(self.title), symbol=self.letter)

    def explain(self, fault: str, **fields: object) -> Text:
        words = as_text(self.faults.get(fault) or say(f"fault_{fault}"))
        return Text(words.wordings, {"symbol": self.letter, **fields, **words.fields})


@dataclass(frozen=True)
class Segment:
    """The part of a diagram between two named sections. Its numbers are formulas, most often the names of steps."""

    start: str
    end: str
    length: str
    first: str
    """The ordinate at its start."""
    last: str | None = None
    """The ordinate at its end, if that is another."""
    _: KW_ONLY
    name: str = ""
    rate: str = "1"
    """Its slope, from start to end, is this times the diagram given as `slope`."""
    bulge: str | None = None
    """Without a `slope`: by how much its middle exceeds the straight line between its ends."""
    peak: tuple[str, str] | None = None
    """An extremum that the solution has found: its distance from the start, and its value."""
    corner: bool = False
    """Whether it begins another member, so that it need not go on from the segment before."""

    @property
    def label(self) -> str:
        return self.name or _between(self.start, self.end)


@lru_cache(maxsize=1024)
def _between(start: str, end: str) -> str:
    is_lettered = all(len(name) == 1 and name.isalpha() for name in (start, end))
    return start + end if is_lettered else f"{start}–{end}"
