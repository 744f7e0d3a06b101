"""The course textbook's example in section 13.3, and every scheme against anaStruct."""

import pytest

from epura.authoring.catalog import find_problem
from epura.library.indeterminate.frame.schemes import LAYOUTS
from tests.generated_structures import compare_diagrams
from tests.plane_frames import Chain, one_of_each, steps_of


def test_the_worked_example():
    """The book takes the moment at B as the redundant, so only its final results compare."""
    steps = steps_of("frame", {"scheme": "1", "sense": "clockwise", "h": 3, "l": 6, "q": 40, "M": 50})
    printed = {"M1": 103.1, "M2": -126.9, "M3": -76.9, "Q_AB": 94.4, "Q_BA": -25.6, "Q_BC": -38.4, "M_q": 111.5}
    printed |= {"N_AB": 38.4, "N_BC": -25.6, "N_CD": -38.4, "W_min": 793, "Wx": 947, "sigma": 137.6}
    # The book prints 2.38 m for 94.4 / 40, and 18.1 mm for 682.8 / 37.86.
    printed |= {"x0": 2.36, "product": 682.8, "displacement": 18.03}
    assert {name: steps[name] for name in printed} == pytest.approx(printed, rel=4e-3)


def changes(moments):
    """Without zeros, and without the repeat of a value on the other side of a joint."""
    kept = []
    for moment in moments:
        if all(abs(moment - other) > 0.02 for other in [0, *kept[-1:]]):
            kept.append(moment)
    return kept


def test_every_scheme_against_anastruct():
    cases = one_of_each("frame", "scheme", among=250)
    assert {given["scheme"] for given, _ in cases} == set(LAYOUTS)
    for given, steps in cases:
        (supports, spread, couple), height, span = LAYOUTS[given["scheme"]], given["h"], given["l"]
        chain = Chain([(0, 0), (0, height), (span, height), (span, 0)], 2 * steps["Ix"])
        if supports == "pins":
            chain.pin(0)
            chain.pin(3)
        else:
            chain.clamp(0)
            chain.roller(3, free="x" if supports == "vertical" else "y")
        bar, sign, direction = {"AB": (0, 1, "x"), "BC": (1, -1, "y"), "CD": (2, -1, "x")}[spread]
        chain.spread(bar, sign * given["q"], direction)
        chain.couple("ABCD".index(couple), given)
        chain.solve()

        moments = [chain.along(bar, "M") for bar in range(3)]
        peaks = [max(map(abs, bar)) for bar in moments]
        axial = [chain.along(bar, "N")[0] for bar in range(3)]
        right, up = chain.reaction(3)
        is_rotation = (supports, spread) == ("pins", "BC")
        expected = {
            "X1": up if supports == "vertical" else -right,
            "M_max": max(peaks),
            "sigma": max(1e3 * m / steps["Wx"] + 10 * abs(n) / steps["A"] for m, n in zip(peaks, axial, strict=True)),
            "displacement": chain.movement("ABCD".index(couple))[2] if is_rotation else chain.movement(2)[0],
        }
        assert {name: steps[name] for name in expected} == pytest.approx(expected, rel=2e-3), given
        assert [steps.get(f"N_{name}", 0) for name in ("AB", "BC", "CD")] == pytest.approx(axial, abs=0.02), given
        own = changes(steps[f"M{i}"] for i in range(1, 5) if f"M{i}" in steps)
        assert own == pytest.approx(changes(bar[end] for bar in moments for end in (0, -1)), abs=0.02), given

        solution = find_problem("frame", None).solution(given, diagrams=True)
        compare_diagrams(solution, lambda letter, part, chain=chain: chain.along("ABC".index(part[0]), letter))
        clamping = -chain.system.get_node_results_system(1)["Tz"]
        reactions = [up, *chain.reaction(0)] if supports == "pins" else [*chain.reaction(0), clamping]
        assert [solution.questions[f"R{i}"].shown for i in (1, 2, 3)] == pytest.approx(reactions, abs=0.02), given


def test_without_diagrams_the_questions_are_the_released_ones():
    given = {"scheme": "1", "sense": "clockwise", "h": 3, "l": 6, "q": 40, "M": 50}
    released = "delta11 Delta1P X1 M1 M2 M3 M_max W_min Wx sigma displacement"
    assert " ".join(find_problem("frame", None).solution(given).questions) == released
