"""Formulas that are worked out one after another, thousands of times."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from epura.problem.formula import Formula
from epura.problem.formula.compiling import ChainFunction, chain_function

_WORTH_COMPILING = 150
"""Uses. Compiling takes about as long as it would have saved on them."""


class Chain:
    """Each formula is plain, and has a name that later ones may use."""

    def __init__(self, links: Sequence[tuple[str, Formula]]) -> None:
        self._links, self._uses = links, 0
        self._function: ChainFunction | None = None

    def at_once(self, values: dict[str, Any], scales: dict[str, float]) -> bool:
        """Adds what `Formula.evaluate` gives for each. False leaves that to the caller, with nothing added."""
        if self._function is None:
            self._uses += 1
            if self._uses < _WORTH_COMPILING:
                return False
            self._function = chain_function([(name, each.tree, each.names) for name, each in self._links])
        try:
            return self._function(values, scales)
        except (ArithmeticError, ValueError, TypeError, KeyError):
            return False


@lru_cache(maxsize=4096)
def chain_of(links: tuple[tuple[str, Formula], ...]) -> Chain:
    """Many ways through a problem have the same formulas."""
    return Chain(links)
