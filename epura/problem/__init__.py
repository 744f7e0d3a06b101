"""What a problem is made of. These names are all that a problem's module needs."""

from epura.problem.definition import Problem
from epura.problem.diagrams.declaration import Diagram, Segment
from epura.problem.figure import Figure, Pen, Point, Side
from epura.problem.givens import Choices, Cipher, Given, Lookup, Table
from epura.problem.handbook import Column, Handbook
from epura.problem.rounding import SizeSeries, significant
from epura.problem.rules import Band, Rules, Tolerance
from epura.problem.steps import Mistake, Variable
from epura.problem.text import Phrases, Words
from epura.problem.work import Work

__all__ = [
    "Band",
    "Choices",
    "Cipher",
    "Column",
    "Diagram",
    "Figure",
    "Given",
    "Handbook",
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
    "Variable",
    "Words",
    "Work",
    "significant",
]
