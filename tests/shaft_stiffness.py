"""Torsion by the stiffness method, to check the force method of the product. It shares no code with it."""

from typing import NamedTuple


class Element(NamedTuple):
    left: int
    right: int
    length: float
    rigidity: float
    distributed: float = 0.0


class Result(NamedTuple):
    rotations: list[float]
    reactions: dict[int, float]
    torques: list[tuple[float, float]]
    """At the left and at the right end of each element."""


def solve_by_stiffness(elements, torques, fixed):
    """`torques` maps nodes to applied torques, and `fixed` lists the nodes that cannot turn."""
    nodes = range(1 + max(max(element.left, element.right) for element in elements))
    matrix = [[0.0 for _ in nodes] for _ in nodes]
    loads = [torques.get(node, 0.0) for node in nodes]
    for left, right, length, rigidity, distributed in elements:
        for node, other in ((left, right), (right, left)):
            matrix[node][node] += rigidity / length
            matrix[node][other] -= rigidity / length
            loads[node] += distributed * length / 2
    free = [node for node in nodes if node not in fixed]
    found = dict(zip(free, _eliminate([[*(matrix[i][j] for j in free), loads[i]] for i in free]), strict=True))
    rotations = [found.get(node, 0.0) for node in nodes]
    reactions = {i: sum(matrix[i][j] * rotations[j] for j in nodes) - loads[i] for i in fixed}
    ends = []
    for left, right, length, rigidity, distributed in elements:
        mean = rigidity * (rotations[right] - rotations[left]) / length
        ends.append((mean + distributed * length / 2, mean - distributed * length / 2))
    return Result(rotations, reactions, ends)


def _eliminate(rows):
    """Gauss and Jordan's method. A stiffness matrix is positive definite, so it needs no pivoting."""
    for i in range(len(rows)):
        pivot = [value / rows[i][i] for value in rows[i]]
        rows = [[value - row[i] * own for value, own in zip(row, pivot, strict=True)] for row in rows]
        rows[i] = pivot
    return [row[-1] for row in rows]
