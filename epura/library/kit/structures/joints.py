"""The check that each corner of a frame, cut out, is in balance."""

from collections.abc import Mapping
from functools import cache

from epura.library.kit.beams.sums import total
from epura.library.kit.drawing import beam
from epura.library.kit.structures import say
from epura.library.kit.structures.figures import Scene
from epura.library.kit.structures.model import End, Structure, X, Y
from epura.library.kit.structures.ordinate_steps import UNITS
from epura.library.kit.structures.ordinates import Names, action_on_joint, joint_balance, turn_on_joint
from epura.library.kit.structures.reactions import sum_symbol
from epura.problem import Figure, Point, Work

_STUB, _PITCH = 10.0, 72.0


def check_joints(w: Work, structure: Structure, names: Names, symbols: Mapping[str, str]) -> None:
    """`symbols` are those of the steps in `names`."""
    w.note(say("joints_note"))
    own, own_symbols = dict(names), dict(symbols)
    copies: dict[str, list[tuple[str, str, str]]] = {}
    for (letter, (joint, far)), name in names.items():
        # A value that was found on another bar gets this bar's name, or a sum would read M - M.
        subscripts = [joint + far, far + joint] if letter != "M" else [joint + far]
        if structure.is_corner(joint) and symbols[name] not in (f"{letter}_{{{each}}}" for each in subscripts):
            own[letter, (joint, far)] = copy = f"cut_{letter}_{joint}{far}"
            own_symbols[copy] = f"{letter}_{{{joint}{far}}}"
            copies.setdefault(joint, []).append((copy, name, UNITS[letter]))
    w.figure(lambda: _figure(structure, own, own_symbols))
    for joint, sums in _sums(structure, tuple(own.items())).items():
        w.note(say("joint", at=joint))
        for name, formula, unit in copies.get(joint, ()):
            w.step(name, formula, unit, symbol=own_symbols[name])
        for name, formula, unit, symbol in sums:
            w.step(name, formula, unit, symbol=symbol)


@cache
def _sums(structure: Structure, names: tuple[tuple[tuple[str, End], str], ...]) -> dict[str, list[tuple[str, ...]]]:
    sums: dict[str, list[tuple[str, ...]]] = {}
    for joint in filter(structure.is_corner, structure.joints):
        for axis, letter, unit in ((X, "X", "kN"), (Y, "Y", "kN"), (None, "M", "kN*m")):
            if terms := joint_balance(structure, dict(names), joint, axis):
                step = f"sum{letter}_{joint}", total(terms), unit, sum_symbol(joint if axis is None else axis)
                sums.setdefault(joint, []).append(step)
    return sums


def _figure(structure: Structure, names: Names, symbols: Mapping[str, str]) -> Figure:
    figure = Figure(say("joints_figure"))
    corners = sorted(filter(structure.is_corner, structure.joints), key=structure.joints.__getitem__)
    for i, joint in enumerate(corners):
        _draw_joint(Scene(figure, structure, {joint: (i * _PITCH, 0.0)}), names, symbols, joint)
    return figure


def _draw_joint(scene: Scene, names: Names, symbols: Mapping[str, str], joint: str) -> None:
    figure, structure, centre = scene.figure, scene.structure, scene.points[joint]
    for other in structure.neighbours[joint]:
        beam.draw_bar(figure, centre, _beyond(centre, structure.direction(joint, other), _STUB))
        _draw_cut(scene, names, symbols, (joint, other))
    scene.draw_loads([each for each in structure.loads if each.joints == (joint,)])
    scene.finish()


def _draw_cut(scene: Scene, names: Names, symbols: Mapping[str, str], end: End) -> None:
    figure, structure = scene.figure, scene.structure
    outwards = structure.direction(*end)
    cut = _beyond(scene.points[end[0]], outwards, _STUB)
    labels = {each: f"${symbols[name]}$" for each in "NQM" if (name := names.get((each, end)))}
    if "Q" in labels:
        across, middle = action_on_joint(structure, "Q", end), _beyond(cut, outwards, 1.5)
        figure.arrow(_beyond(middle, across, -3), _beyond(middle, across, 7))
        scene.label(_beyond(middle, across, 7), labels["Q"], across, 6.5)
    if "M" in labels:
        is_clockwise, back = turn_on_joint(structure, end) > 0, action_on_joint(structure, "Q", end)
        beam.draw_moment(figure, _beyond(cut, outwards, 2), "", clockwise=is_clockwise, towards=outwards)
        scene.label(_beyond(_beyond(cut, outwards, 4), back, -4.4), labels["M"], (-back[X], -back[Y]), 7)
    if "N" in labels:
        figure.arrow(_beyond(cut, outwards, 8), _beyond(cut, outwards, 15))
        scene.label(_beyond(cut, outwards, 15), labels["N"], outwards, 7)


def _beyond(point: Point, direction: Point, distance: float) -> Point:
    return point[X] + direction[X] * distance, point[Y] + direction[Y] * distance
