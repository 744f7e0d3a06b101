"""The schemes: the spans of the shaft and the torques, from the wall to the disc."""

from epura.library.kit.shafts.scheme import Scheme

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

SCHEMES = {str(number): Scheme.described(description) for number, description in enumerate(_DESCRIPTIONS, 1)}
