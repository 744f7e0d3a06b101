"""How the loads and the shoulders divide the shaft."""

from typing import NamedTuple


class Makeup(NamedTuple):
    torque: str
    """The step that holds the span's torque."""
    diameter: int


SPANS = {1: Makeup("T1", 1), 2: Makeup("T1", 2), 3: Makeup("T3", 2), 4: Makeup("T3", 3), 5: Makeup("T5", 3)}
LOADED_STATIONS = {"M1": 0, "M2": 2, "M3": 4}
