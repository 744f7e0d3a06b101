"""A scheme: the spans of a shaft and the torques between them, written in one line from left to right."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Load:
    station: int
    """How many spans lie to its left."""
    member: str
    """What it acts on."""
    sign: int
    name: str
    """The given that says how large it is, or `1`."""


@dataclass(frozen=True)
class Scheme:
    sections: tuple[str, ...]
    lengths: tuple[str, ...]
    loads: tuple[Load, ...]

    @classmethod
    def described(cls, description: str) -> "Scheme":
        """A span is written `round:l1`. A torque is `+M1`, or `tube:+M1` if there are several members."""
        sections: list[str] = []
        lengths, loads = [], []
        for kind, _, value in (word.rpartition(":") for word in description.split()):
            if value[0] in "+-":
                loads.append(Load(len(sections), kind or "shaft", 1 if value[0] == "+" else -1, value[1:]))
            else:
                sections.append(kind)
                lengths.append(value)
        return cls(tuple(sections), tuple(lengths), tuple(loads))

    @property
    def stations(self) -> str:
        return f"A{'CDEFGH'[: len(self.sections) - 1]}B"

    @property
    def numbers(self) -> range:
        """Of the spans."""
        return range(1, len(self.sections) + 1)

    def span_name(self, number: int) -> str:
        return self.stations[number - 1 : number + 1]

    def loads_on(self, member: str) -> list[Load]:
        return [load for load in self.loads if load.member == member]
