"""The topics of a course in strength of materials, in the order they are taught."""

from epura.problem import Phrases

topic = Phrases.beside(__file__)
