"""How often each slip is made. Only the proportions matter, and they are judgement, not measurement."""

import math
from typing import Literal

from epura.grader.slips.slip import Kind

Place = Literal["answer", "given", "step", "use"]
"""Where a slip is: in the answer itself, a given, a step that is not asked, or the use of an earlier answer."""
Menu = list[tuple[Kind, float, float]]
"""The kind, the factor and the chance of slips that need no fitting."""

DECLARED = 0.03
RECURRING, RECURRING_IN_SOME = 0.7, 0.05
"""In all quantities of a kind, or in only some, as a share of the same slip in one place."""
SWAP = 0.001
DEGREES, RADIUS = 0.01, 0.004
NEIGHBOUR: dict[Place, float] = {"answer": 0.0003, "given": 0.001, "step": 0.0005, "use": 0.0003}
OTHER_VALUE: dict[Place, float] = {"answer": 0.001, "given": 0.002, "step": 0.003, "use": 0.0003}
TERM: Menu = [
    ("term_left_out", 0.0, 0.001),
    ("term_sign", -1.0, 0.001),
    ("term_factor", 2.0, 0.0003),
    ("term_factor", 0.5, 0.0003),
    ("term_factor", 10.0, 0.0001),
    ("term_factor", 0.1, 0.0001),
]
NAME_IN_ONE_FORMULA, SIGN_IN_ONE_FORMULA, UPSIDE_DOWN, SINE_FOR_COSINE = 0.0002, 0.0002, 0.0004, 0.002
ROOT_LEFT_OUT, DIGITS_SWAPPED = 0.003, 0.0005
DEGREES_PER_RADIAN = 180 / math.pi


def _both_ways(kind: Kind, chances: dict[float, float]) -> Menu:
    return [(kind, factor**power, chance) for factor, chance in chances.items() for power in (1, -1)]


def _powers_of_ten(chance: float) -> Menu:
    shares = {1: 1, 2: 0.5, 3: 1, 6: 0.5}
    return _both_ways("power_of_ten", {10.0**power: chance * shares.get(power, 0.1) for power in range(1, 16)})


_CONSTANTS = _both_ways("factor", {2: 0.001, 4: 0.0002} | dict.fromkeys((3, 1.5, math.pi, 60, 9.81), 0.0001))
FACTORS: dict[Place, Menu] = {
    "answer": [("sign", -1.0, 0.01), *_powers_of_ten(0.004), *_CONSTANTS],
    "given": [
        ("sign", -1.0, 0.002),
        ("left_out", 0.0, 0.0005),
        *_powers_of_ten(0.001),
        *_both_ways("factor", {2: 0.0002}),
    ],
    "step": [("sign", -1.0, 0.001), ("left_out", 0.0, 0.0007), *_powers_of_ten(0.0005), *_CONSTANTS],
    "use": [("sign", -1.0, 0.0005), *_powers_of_ten(0.0003), *_both_ways("factor", {2: 0.0001})],
}
