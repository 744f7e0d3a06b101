"""A task and its worked solution for a web page: HTML, MathML and SVG, with no script and no style attribute.

What is said is decided once, for the PDFs. This package reads the LaTeX that is written for them.
"""

from pathlib import Path

from epura.generator.html.pages import QuestionView, TaskPage, solution_page, task_page
from epura.generator.html.svg import figure_svg
from epura.generator.html.text import words_html
from epura.generator.html.tikz import Tikz

STYLESHEET = Path(__file__).with_name("task.css")
MATH_FONT = Path(__file__).with_name("math.woff")
"""To be served beside the stylesheet, for a phone that has no font for mathematics."""

__all__ = [
    "MATH_FONT",
    "STYLESHEET",
    "QuestionView",
    "TaskPage",
    "Tikz",
    "figure_svg",
    "solution_page",
    "task_page",
    "words_html",
]
