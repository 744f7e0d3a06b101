"""The ways the three springs are put together."""

from typing import NamedTuple

SPRINGS = ("1", "2", "3")


class Scheme(NamedTuple):
    """The bays on each side of the loaded plate, from the left. Each side that has any ends at a support.

    A bay is named by the springs in it: `12` is spring 1 inside spring 2.
    """

    left: tuple[str, ...]
    right: tuple[str, ...]

    @property
    def bays(self) -> tuple[str, ...]:
        return self.left + self.right

    @property
    def sides(self) -> list[tuple[str, ...]]:
        return [side for side in (self.left, self.right) if side]


SCHEMES = {
    "1": Scheme(("3", "1"), ("2",)),
    "2": Scheme(("1",), ("2", "3")),
    "3": Scheme(("3",), ("1", "2")),
    "4": Scheme(("3",), ("12",)),
    "5": Scheme(("12",), ("3",)),
    "6": Scheme((), ("3", "12")),
}
