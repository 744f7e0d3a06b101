"""A diagram as an answer: a group of ordinary steps, which are questions only where an assignment asks for diagrams."""

from epura.problem.text import Phrases

say = Phrases.beside(__file__)
