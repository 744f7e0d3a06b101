"""What the problems on beams and frames share."""

from epura.problem import Phrases

say = Phrases.beside(__file__)
