"""The value of the arithmetic that a typed number may hold."""

import math

from epura.errors import EpuraError
from epura.messages import msg

NOT_A_NUMBER = msg("it is not a single number")
Token = float | str
"""A number, or one of + - * / ^ ( ) √ ∛ π."""


class NumberError(EpuraError):
    """Why a cell has no certain value."""


class Arithmetic:
    """The length limit of an answer bounds its depth, and floats bound its powers."""

    def __init__(self, tokens: list[Token], is_formula: bool) -> None:
        self._rest = tokens[::-1]
        self._may_subtract = is_formula or any(sign in tokens for sign in "(√∛π")

    def whole(self) -> float:
        value = self._sum()
        if self._rest:
            raise NumberError(NOT_A_NUMBER)
        return value

    def _sees(self, signs: str) -> bool:
        return bool(self._rest) and isinstance(self._rest[-1], str) and self._rest[-1] in signs

    def _take(self, signs: str) -> str | None:
        return str(self._rest.pop()) if self._sees(signs) else None

    def _sum(self) -> float:
        value = self._product()
        while operator := self._take("+-"):
            # 52 +- 1 is a tolerance.
            if (operator == "-" or self._sees("-")) and not self._may_subtract:
                raise NumberError(msg("it could be a range or a difference"))
            value += self._product() * (1 if operator == "+" else -1)
        return value

    def _product(self) -> float:
        value = self._signed()
        while operator := "*" if self._sees("√∛π") else self._take("*/"):
            value = value * self._signed() if operator == "*" else value / self._signed()
            if operator == "/":
                self._refuse("√∛π")
        return value

    def _signed(self) -> float:
        sign = -1 if self._take("+-") == "-" else 1
        value = self._atom()
        return sign * (math.pow(value, self._signed()) if self._take("^") else value)

    def _atom(self) -> float:
        if self._take("π"):
            return math.pi
        if root := self._take("√∛"):
            has_brackets = self._sees("(")
            value = self._atom()
            if not has_brackets:
                self._refuse("π+-")
            return math.sqrt(value) if root == "√" else math.cbrt(value)
        if self._take("("):
            value = self._sum()
            if self._take(")"):
                return value
        elif self._rest and isinstance(self._rest[-1], float):
            return float(self._rest.pop())
        raise NumberError(NOT_A_NUMBER)

    def _refuse(self, signs: str) -> None:
        """In 1/2π and √2π, nothing shows how far the stroke or the root reaches."""
        if self._sees(signs):
            raise NumberError(msg("without brackets it can be read in two ways"))
