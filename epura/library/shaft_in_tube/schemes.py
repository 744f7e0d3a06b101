"""The schemes: the spans of the shaft and the torques, from the wall to the disc."""

from dataclasses import dataclass

# A span is the shaft's section and its length. A torque is what it acts on and its multiple of M; the vector of one
# with a plus points away from the wall. A variant's name holds the scheme's place here, so only ever add at the end.
_DESCRIPTIONS = [
    "square:l1 shaft:+1 square:l2 shaft:+k2 round:l3 disc:+k1",
    "square:l1 shaft:+k2 round:l3 tube:-k1 square:l2 disc:+1",
    "square:l2 shaft:+1 round:l1 tube:-k1 round:l3 disc:+k2",
    "round:l2 shaft:+k1 square:l3 shaft:-k2 square:l1 disc:-1",
    "round:l3 shaft:-k1 square:l1 tube:-k2 round:l2 disc:+1",
    "round:l3 shaft:-k2 round:l2 tube:-k1 square:l1 disc:-1",
    "square:l1 shaft:-k2 square:l3 shaft:+k1 round:l2 disc:-1",
    "square:l2 tube:-k1 round:l1 shaft:-k2 square:l3 disc:+1",
    "square:l2 tube:-1 round:l3 shaft:+k1 round:l1 disc:+k2",
    "round:l3 shaft:-k2 square:l1 shaft:+1 square:l2 disc:-k1",
    "round:l3 tube:-k1 square:l2 shaft:-1 round:l1 disc:-k2",
    "round:l1 shaft:+k2 round:l2 tube:-1 square:l3 disc:+k1",
    "square:l2 shaft:-k2 square:l1 shaft:+1 round:l3 disc:+k1",
    "square:l2 shaft:-1 round:l3 tube:+k2 square:l1 disc:-k1",
    "square:l3 tube:-k1 round:l1 shaft:+k2 round:l2 disc:+1",
    "round:l3 shaft:-1 square:l2 shaft:-k2 square:l1 disc:-k1",
    "round:l1 shaft:+k2 square:l2 tube:-1 round:l3 disc:+k1",
    "round:l1 shaft:+1 round:l3 tube:-k1 square:l2 disc:+k2",
    "square:l2 shaft:+k2 square:l3 shaft:-k1 round:l1 disc:+1",
    "square:l3 shaft:-k2 round:l1 tube:+1 square:l2 disc:+k1",
    "square:l3 shaft:+k1 round:l2 tube:-1 round:l1 disc:+k2",
    "round:l1 shaft:+1 square:l2 shaft:-k1 square:l3 disc:-k2",
    "round:l1 tube:+1 square:l3 shaft:-k1 round:l2 disc:-k2",
    "round:l2 shaft:-k2 round:l1 tube:+k1 square:l3 disc:+1",
    "square:l3 shaft:-k1 square:l1 shaft:+1 round:l2 disc:+k2",
    "square:l3 tube:+1 round:l2 shaft:+k2 square:l1 disc:+k1",
    "square:l1 shaft:-k2 round:l2 tube:+k1 round:l3 disc:+1",
    "round:l1 shaft:-k1 square:l3 shaft:-k2 square:l2 disc:+1",
    "round:l2 tube:-1 square:l1 shaft:+k1 round:l3 disc:+k2",
    "round:l2 tube:-1 round:l3 shaft:+k1 square:l1 disc:-k2",
    "round:l2 shaft:-k1 round:l3 tube:+1 square:l1 disc:+k2",
    "round:l2 shaft:+1 square:l3 shaft:-k1 square:l1 disc:-k2",
    "round:l1 shaft:+1 square:l3 tube:-k1 round:l2 disc:+k2",
    "round:l3 tube:-k1 round:l1 shaft:-1 square:l2 disc:-k2",
    "round:l1 tube:+k1 square:l2 shaft:-k2 round:l3 disc:-1",
    "square:l3 shaft:-k1 round:l1 tube:+1 round:l2 disc:-k2",
    "square:l2 shaft:+k1 round:l1 tube:-1 square:l3 disc:+k2",
    "square:l1 shaft:-k2 square:l3 shaft:-1 round:l2 disc:-k1",
    "square:l1 tube:+1 round:l3 shaft:-k2 round:l2 disc:-k1",
    "square:l1 tube:-k1 round:l3 shaft:-k2 square:l2 disc:+1",
    "round:l1 shaft:-k2 round:l3 tube:+1 square:l2 disc:-k1",
    "round:l3 shaft:+k1 square:l1 shaft:+k2 square:l2 disc:+1",
    "round:l1 shaft:-k1 square:l3 tube:+1 round:l2 disc:-k2",
    "round:l2 tube:-k2 round:l1 shaft:-1 square:l3 disc:-k1",
    "round:l1 tube:-k2 square:l2 shaft:-k1 round:l3 disc:+1",
    "square:l2 shaft:-k1 round:l1 tube:-k2 round:l3 disc:+1",
    "square:l3 shaft:+1 round:l2 tube:+k2 square:l1 disc:-k1",
    "square:l2 shaft:+k1 square:l1 shaft:+1 round:l3 disc:+k2",
]
SPANS = (1, 2, 3)
STATIONS = "ACDB"
# In diameters of the round part. The bore clears the corners of the square, whose side is one diameter.
TUBE_DIAMETER, TUBE_BORE = 1.8, 1.6


@dataclass(frozen=True)
class Load:
    station: int
    """How many spans lie between it and the wall."""
    member: str
    """`shaft`, `tube` or `disc`."""
    sign: int
    factor: str
    """`1`, or the given that multiplies M."""


@dataclass(frozen=True)
class Scheme:
    sections: tuple[str, ...]
    lengths: tuple[str, ...]
    loads: tuple[Load, ...]

    @classmethod
    def described(cls, description: str) -> "Scheme":
        sections: list[str] = []
        lengths, loads = [], []
        for kind, value in (word.split(":") for word in description.split()):
            if kind in ("square", "round"):
                sections.append(kind)
                lengths.append(value)
            else:
                loads.append(Load(len(sections), kind, 1 if value[0] == "+" else -1, value[1:]))
        return cls(tuple(sections), tuple(lengths), tuple(loads))

    def loads_on(self, member: str) -> list[Load]:
        return [load for load in self.loads if load.member == member]


SCHEMES = {str(number): Scheme.described(description) for number, description in enumerate(_DESCRIPTIONS, 1)}
