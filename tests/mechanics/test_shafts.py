"""The shaft solver against closed forms, and against the stiffness method on random shafts."""

import random
from itertools import chain

import pytest

from epura.mechanics.shafts import Shaft, Span, solve_in_parallel, solve_shaft
from tests.shaft_stiffness import Element, solve_by_stiffness


def close(expected):
    return pytest.approx(expected, rel=1e-8, abs=1e-8)


def random_shaft(rng):
    def load():
        return rng.choice([0.0, rng.uniform(-5, 5), rng.uniform(-5, 5)])

    spans = [Span(rng.uniform(0.1, 2), 10 ** rng.uniform(-1, 2), load()) for _ in range(rng.randint(1, 6))]
    return Shaft(spans, [load() for _ in range(len(spans) + 1)])


def elements_of(shaft, nodes):
    return [
        Element(nodes[i], nodes[i + 1], span.length, span.rigidity, span.distributed)
        for i, span in enumerate(shaft.spans)
    ]


@pytest.mark.parametrize(("left", "right"), [(True, True), (True, False), (False, True), (False, False)])
def test_random_shafts_agree_with_the_stiffness_method(left, right):
    rng = random.Random(1)
    for _ in range(200):
        shaft = random_shaft(rng)
        last = len(shaft.spans)
        if not (left or right):
            rest = sum(shaft.torques[1:]) + sum(span.distributed * span.length for span in shaft.spans)
            shaft = Shaft(shaft.spans, [-rest, *shaft.torques[1:]])
        fixed = [0] * left + [last] * right or [0]
        expected = solve_by_stiffness(elements_of(shaft, range(last + 1)), dict(enumerate(shaft.torques)), fixed)
        found = solve_shaft(shaft, left_fixed=left, right_fixed=right)
        assert found.rotations == close(expected.rotations)
        assert [*chain(*found.torques)] == close([*chain(*expected.torques)])
        assert [found.left_reaction, found.right_reaction] == close([expected.reactions.get(i, 0) for i in (0, last)])


def test_random_members_in_parallel_agree_with_the_stiffness_method():
    rng, disc = random.Random(2), 0
    for _ in range(200):
        members, disc_torque = [random_shaft(rng) for _ in range(rng.randint(1, 4))], rng.uniform(-5, 5)
        elements, torques, chains = [], {disc: disc_torque}, []
        for member in members:
            nodes = [*range(len(torques), len(torques) + len(member.spans)), disc]
            chains.append(nodes)
            elements += elements_of(member, nodes)
            for node, torque in zip(nodes, member.torques, strict=True):
                torques[node] = torques.get(node, 0) + torque
        expected = solve_by_stiffness(elements, torques, [nodes[0] for nodes in chains])
        found = solve_in_parallel(members, disc_torque)
        for member, nodes in zip(found, chains, strict=True):
            assert member.rotations == close([expected.rotations[node] for node in nodes])
            assert member.left_reaction == close(expected.reactions[nodes[0]])
        assert [torque for member in found for torque in chain(*member.torques)] == close([*chain(*expected.torques)])
        assert sum(member.right_reaction for member in found) == close(disc_torque)


def test_a_uniform_torque_between_two_walls_gives_a_parabola():
    length, rigidity, load = 2.0, 5.0, 3.0
    shaft = solve_shaft(Shaft([Span(length, rigidity, load)], [0, 0]), left_fixed=True, right_fixed=True)
    places = [0, 0.5, 1, 1.5, 2]
    assert [shaft.torque_at(0, x) for x in places] == close([load * (length / 2 - x) for x in places])
    assert shaft.rotation_curves(5)[0] == close([load * x * (length - x) / (2 * rigidity) for x in places])


def test_a_torque_between_two_walls_is_shared_by_stiffness():
    """Example 5 of the torsion theory: polar moments as 1 to 4, and lengths of 0.4 and 0.6 m."""
    shaft = solve_shaft(Shaft([Span(0.4, 1), Span(0.6, 4)], [0, 1, 0]), left_fixed=True, right_fixed=True)
    assert (shaft.left_reaction, shaft.right_reaction) == pytest.approx((-0.273, -0.727), abs=5e-4)
    assert shaft.twists == close([1.2 / 11, -1.2 / 11])


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: Span(0, 1), "positive"),
        (lambda: Span(1, -1), "positive"),
        (lambda: Shaft([], [1]), "at least one span"),
        (lambda: Shaft([Span(1, 1)], [1]), "one more torque"),
        (lambda: solve_shaft(Shaft([Span(1, 1)], [1, -0.999])), "must balance"),
    ],
)
def test_an_impossible_shaft_is_refused(attempt, message):
    with pytest.raises(ValueError, match=message):
        attempt()
