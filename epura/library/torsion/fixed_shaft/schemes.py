"""The schemes: the spans and the torques of a shaft, from end A to end B."""

from epura.library.kit.shafts.scheme import Scheme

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

SCHEMES = {str(number): Scheme.described(description) for number, description in enumerate(_DESCRIPTIONS)}
DEALT = list(SCHEMES)[1:]
"""Scheme 0 is the course's worked example. It has a third torque, which the table of variants lacks."""
