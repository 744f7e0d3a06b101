"""Plane beams and frames of any layout: their statics as formulas, and their drawings."""

from epura.problem import Phrases

say = Phrases.beside(__file__)
