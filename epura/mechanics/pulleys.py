"""Arranging the pulleys of a line shaft. Pulley 0 drives, and a layout such as `2-0-1` lists them from the left."""

from functools import cache, lru_cache
from itertools import combinations, permutations


@lru_cache(maxsize=1024)
def rational_layouts(*loads: float) -> list[str]:
    """All layouts with the least possible largest torque, for pulleys 1, 2, ... that take these loads.

    That torque acts beside the driving pulley, on the more heavily loaded side. The first layout has the smaller
    loads outermost and the lighter side on the left.
    """
    total = sum(loads)
    shares = {pulley: round(load / total, 12) for pulley, load in enumerate(loads, 1)}
    lefts = [left for count in range(len(loads) + 1) for left in combinations(shares, count)]
    weights = [sum(map(shares.__getitem__, left)) for left in lefts]
    least = min(abs(weight - 0.5) for weight in weights)
    best = {left: weight for left, weight in zip(lefts, weights, strict=True) if abs(weight - 0.5) <= least + 1e-9}

    def tidy(left: tuple[int, ...]) -> list[int]:
        right = (pulley for pulley in shares if pulley not in left)
        return [*sorted(left, key=shares.__getitem__), 0, *sorted(right, key=lambda pulley: -shares[pulley])]

    def preference(layout: list[int]) -> tuple[float, list[float]]:
        taken = [shares.get(pulley, 0.0) for pulley in layout]
        return round(taken[0] + taken[-1], 9), taken

    chosen = min((tidy(left) for left, weight in best.items() if weight <= 0.5 + 1e-9), key=preference)
    first = "-".join(map(str, chosen))
    return [first, *(layout for left in best for layout in _layouts(left, len(loads)) if layout != first)]


@cache
def _layouts(left: tuple[int, ...], count: int) -> list[str]:
    right = [pulley for pulley in range(1, count + 1) if pulley not in left]
    return ["-".join(map(str, (*one, 0, *other))) for one in permutations(left) for other in permutations(right)]
