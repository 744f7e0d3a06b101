"""The two schemes: the sections of the steps, from the wall."""

from typing import NamedTuple


class Section(NamedTuple):
    ratio: str
    """The given that is its diameter over d, or a tube's bore over d."""
    is_tube: bool = False


_SECTIONS = (Section("k_d1"), Section("k_d2"), Section("k_d3", is_tube=True))
SCHEMES = {"1": _SECTIONS, "2": _SECTIONS[::-1]}
STEPS = (1, 2, 3)
