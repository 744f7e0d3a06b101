"""What a problem is made of. These names are all that a problem's module needs."""

from epura.problem.definition import Choices, Cipher, Given, Lookup, Problem, Table
from epura.problem.diagrams.declaration import Diagram, Segment
from epura.problem.figure import Figure, Pen, Point, Side
from epura.problem.rounding import SizeSeries, significant
from epura.problem.rules import Band, Rules, Tolerance
from epura.problem.steps import Mistake
from epura.problem.text import Phrases, Words
from epura.problem.work import Work

__all__ = [
    "Band",
    "Choices",
    "Cipher",
    "Diagram",
    "Figure",
    "Given",
    "Lookup",
    "Mistake",
    "Pen",
    "Phrases",
    "Point",
    "Problem",
    "Rules",
    "Segment",
    "Side",
    "SizeSeries",
    "Table",
    "Tolerance",
    "Words",
    "Work",
    "significant",
]
