"""The sections that are dealt: the ratios h / b of the solid ones, and the open profiles."""

from typing import NamedTuple

RATIOS = [1.25, 1.5, 1.75, 2, 2.5, 3]


class Profile(NamedTuple):
    flanges: int
    joint_factor: float
    """How much stiffer it is than its strips would be apart."""
    is_symmetric: bool
    """Whether the web meets a flange in the middle."""


PROFILES = {"i_beam": Profile(2, 1.2, True), "channel": Profile(2, 1.12, False), "tee": Profile(1, 1.15, True)}
