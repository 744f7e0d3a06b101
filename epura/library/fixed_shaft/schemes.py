"""The schemes: the spans and the torques of a shaft, from end A to end B."""

from dataclasses import dataclass

# A span is its section and its length. The vector of a torque with a plus points towards B.
# A variant's name holds the scheme's place in this list, so only ever add at the end.
_DESCRIPTIONS = [
    "rectangle:l3 +M1 rectangle:l2 +M2 tube:l1 round:l3 -M3 round:l2",
    "tube:l3 rectangle:l2 +M2 round:l2 -M1 rectangle:l1",
    "rectangle:l2 round:l1 +M1 round:l1 +M2 tube:l3",
    "rectangle:l2 -M1 tube:l1 round:l2 +M2 tube:l3",
    "tube:l3 -M1 round:l1 -M2 tube:l2 rectangle:l2",
    "rectangle:l2 -M2 round:l3 tube:l1 +M1 tube:l3",
    "round:l2 tube:l3 -M2 rectangle:l1 -M1 rectangle:l1",
    "tube:l3 -M2 rectangle:l2 tube:l1 +M1 round:l2",
    "tube:l3 -M1 rectangle:l3 round:l2 -M2 round:l1",
    "rectangle:l1 -M1 rectangle:l2 round:l1 +M2 tube:l3",
    "round:l2 +M2 rectangle:l2 tube:l1 +M1 tube:l3",
    "tube:l3 +M2 round:l2 rectangle:l3 -M1 round:l1",
    "round:l3 +M1 rectangle:l1 +M2 rectangle:l2 tube:l1",
    "round:l1 rectangle:l2 +M1 round:l2 -M2 tube:l3",
    "rectangle:l3 +M1 round:l1 +M2 tube:l2 round:l1",
    "rectangle:l2 tube:l1 -M1 tube:l1 +M2 round:l3",
    "rectangle:l3 +M1 tube:l1 +M2 round:l3 rectangle:l2",
    "round:l1 -M2 tube:l1 rectangle:l2 -M1 round:l3",
    "round:l2 -M1 rectangle:l3 tube:l1 +M2 round:l3",
    "round:l1 +M2 tube:l2 +M1 tube:l3 rectangle:l2",
    "round:l3 rectangle:l2 +M1 tube:l1 -M2 rectangle:l2",
    "rectangle:l2 tube:l3 -M1 round:l2 -M2 round:l1",
    "rectangle:l2 +M2 round:l1 -M1 rectangle:l3 tube:l2",
    "tube:l3 +M1 tube:l2 +M2 rectangle:l2 round:l1",
    "round:l1 tube:l3 +M1 round:l2 -M2 rectangle:l2",
    "round:l2 -M2 round:l3 tube:l1 -M1 rectangle:l2",
    "rectangle:l1 -M1 rectangle:l3 tube:l2 +M2 round:l3",
    "tube:l3 round:l1 -M2 rectangle:l3 -M1 rectangle:l2",
    "rectangle:l3 +M1 tube:l1 rectangle:l1 -M2 round:l2",
    "tube:l3 -M1 tube:l1 -M2 round:l1 rectangle:l2",
    "round:l3 -M2 round:l1 +M1 rectangle:l2 tube:l2",
    "tube:l2 round:l1 -M2 rectangle:l3 -M1 tube:l2",
    "round:l2 +M1 tube:l1 rectangle:l3 -M2 tube:l2",
    "tube:l1 rectangle:l1 +M2 round:l2 +M1 round:l3",
    "rectangle:l3 tube:l3 -M2 round:l2 +M1 tube:l1",
    "rectangle:l3 round:l2 -M1 tube:l1 -M2 round:l1",
    "round:l2 +M1 rectangle:l3 tube:l1 -M2 rectangle:l2",
    "round:l3 +M1 tube:l2 +M2 rectangle:l3 round:l1",
    "round:l1 +M1 tube:l2 rectangle:l2 -M2 rectangle:l3",
    "tube:l3 rectangle:l1 -M1 rectangle:l2 -M2 round:l2",
    "rectangle:l3 -M2 tube:l2 round:l3 +M1 rectangle:l1",
    "round:l1 -M2 tube:l1 -M1 rectangle:l2 tube:l3",
    "tube:l1 round:l3 -M1 tube:l2 +M2 rectangle:l3",
    "rectangle:l2 -M1 tube:l3 -M2 tube:l3 round:l1",
    "round:l1 +M1 tube:l2 round:l2 -M2 rectangle:l3",
    "rectangle:l1 tube:l2 -M2 round:l3 -M1 rectangle:l2",
    "tube:l3 +M2 rectangle:l2 round:l1 -M1 tube:l1",
    "rectangle:l1 round:l1 -M1 tube:l3 -M2 rectangle:l2",
    "tube:l2 +M1 round:l2 rectangle:l1 -M2 tube:l3",
]
RECTANGLE_HEIGHT = 1.5
"""In diameters of the round part."""


@dataclass(frozen=True)
class Load:
    station: int
    """How many spans lie to its left."""
    sign: int
    name: str


@dataclass(frozen=True)
class Scheme:
    sections: tuple[str, ...]
    lengths: tuple[str, ...]
    loads: tuple[Load, ...]

    @classmethod
    def described(cls, description: str) -> "Scheme":
        spans: list[list[str]] = []
        loads = []
        for word in description.split():
            if ":" in word:
                spans.append(word.split(":"))
            else:
                loads.append(Load(len(spans), 1 if word[0] == "+" else -1, word[1:]))
        return cls(tuple(section for section, _ in spans), tuple(length for _, length in spans), tuple(loads))

    @property
    def stations(self) -> str:
        return f"A{'CDEF'[: len(self.sections) - 1]}B"

    @property
    def numbers(self) -> range:
        """Of the spans."""
        return range(1, len(self.sections) + 1)

    def span_name(self, number: int) -> str:
        return self.stations[number - 1 : number + 1]


SCHEMES = {str(number): Scheme.described(description) for number, description in enumerate(_DESCRIPTIONS)}
DEALT = list(SCHEMES)[1:]
"""Scheme 0 is the course's worked example. It has a third torque, which the table of variants lacks."""
