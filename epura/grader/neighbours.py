"""Finding the keys that lie near a sheet's answers without comparing all pairs."""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise, product

Vector = Mapping[str, float]

_CELL = 0.05
"""Width on a logarithmic scale. Probing the nearer neighbour too finds all within half of it."""
_CROWD = 100
"""A cell with more keys than this tells nothing, and skipping it keeps each look-up bounded."""


def cells_near(value: float, width: float = _CELL) -> tuple[float, float]:
    """The cell that a value lies in, and the neighbour that it is nearer to."""
    if value == 0:
        return math.inf, math.inf
    position = math.log(abs(value)) / width
    own = math.floor(position)
    sign = 0.5 * (value < 0)
    return own + sign, own + sign + (1 if position - own > 0.5 else -1)


class Neighbours:
    """Hashes each vector by pairs of its values, so that a few wrong answers do not hide a match."""

    def __init__(self, vectors: Sequence[Vector]) -> None:
        self._vectors = vectors
        names = list(dict.fromkeys(name for vector in vectors for name in vector))
        varying = [name for name in names if any(vector.get(name) != vectors[0].get(name) for vector in vectors)]
        self._groups: list[tuple[str, ...]] = list(pairwise(varying))
        self._groups += [(name,) for name in varying[:6]]
        self._cells: dict[tuple[object, ...], list[int]] = {}
        for index, vector in enumerate(vectors):
            cells = {name: cells_near(value)[0] for name, value in vector.items()}
            for group in self._groups:
                self._cells.setdefault((group, *(cells.get(name) for name in group)), []).append(index)

    def nearest(self, answers: Vector, through: Collection[str], most: int) -> list[int]:
        """The vectors that agree best with `answers`, among those that agree on one of `through`."""
        votes: Counter[int] = Counter()
        for members in self._probe(answers, through):
            votes.update(members)

        def distance(index: int) -> float:
            vector = self._vectors[index]
            return sum(
                min(abs(a / vector[name] - 1), _CELL) if vector.get(name) else _CELL for name, a in answers.items()
            )

        return sorted((index for index, _ in votes.most_common(4 * most)), key=distance)[:most]

    def _probe(self, answers: Vector, through: Collection[str]) -> Iterator[list[int]]:
        cells = {name: set(cells_near(value)) for name, value in answers.items()}
        for group in self._groups:
            if any(name in through for name in group) and all(name in cells for name in group):
                for place in product(*(cells[name] for name in group)):
                    if len(members := self._cells.get((group, *place), [])) <= _CROWD:
                        yield members
