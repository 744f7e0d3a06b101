"""Draws beams and frames by the rules below, and adds them to a library problem's table of variants.

Usage: .venv/bin/python scripts/list_structures.py PROBLEM ROWS

The rows that are there stay, as their numbers name variants. No two rows have the same supports and loads in the same
places. A row is kept only if many of the problem's loads suit it, so that dealing is quick.
"""

import argparse
import csv
import random
from collections.abc import Iterator
from itertools import combinations, pairwise, product

from epura.authoring.catalog import find_problem
from epura.errors import EpuraError
from epura.handout.tasks import Task
from epura.handout.traps import trap_shows
from epura.library.kit.structures.model import Structure, X, Y
from epura.library.kit.structures.notation import DIRECTIONS, read_structure
from epura.problem import Problem

Row = dict[str, str | float]
WAYS = {direction: word for word, direction in DIRECTIONS.items()}
TURNS = ("clockwise", "anticlockwise")
TRIALS = 40
LARGEST_MOMENT = 350
"""In kN·m. Beyond it a short span is working as a lever, which nobody would build."""


def hinged_beam(rng: random.Random) -> Row | None:
    """One hinge or two, and as many supports as make the beam determinate; at most one is a clamp. No part is idle."""
    sections = "ABCDEK"
    hinges = rng.sample(sections[1:-1], rng.choice([1, 1, 2]))
    clamps = rng.choice(["", "", "A", "K"])
    free = [each for each in sections if each not in (*hinges, *clamps)]
    links = sorted(rng.sample(free, 2 + len(hinges) - 2 * len(clamps)))
    marks = dict.fromkeys(links, "roller") | dict.fromkeys(hinges, "hinge")
    marks |= {clamps: "clamp"} if clamps else {rng.choice([links[0], links[-1]]): "pin"}
    row = loaded_beam(rng, sections, marks, [1.5, 2, 2.5, 3], [1, 1.2, 1.5])
    if not row:
        return None
    spread, *others = (word.split(":")[1] for word in str(row["loads"]).split())
    for first, last in pairwise([sections[0], *sorted(hinges), sections[-1]]):
        if not (spread[0] < last and first < spread[1]) and not any(first <= each <= last for each in others):
            return None
    return row


def beam_check(rng: random.Random) -> Row | None:
    """On two supports or in a clamp, and short, so that shear matters. Overhangs are shorter than the span."""
    sections = "ABCDK"
    held = rng.choice(["AK", "AK", "AD", "BK", "AD", "BK", "AC", "CK", "BD", "A", "K"])
    if len(held) == 1:
        row = loaded_beam(rng, sections, {held: "clamp"}, [], [0.4, 0.5, 0.6, 0.8])
        return row and row | {"section": "AK".replace(held, "")}
    pin, roller = held
    checked = rng.choice([each for each in sections if pin < each < roller or (each in "AK" and each not in held)])
    marks, spare = {pin: "pin", roller: "roller"}, checked * (pin < checked < roller)
    row = loaded_beam(rng, sections, marks, [0.8, 1, 1.2, 1.5, 2], [0.5, 0.6, 0.8, 1, 1.2], spare)
    if not row:
        return None
    lengths = [value for column, value in row.items() if column.endswith("[m]")]
    span = sum(lengths[sections.index(pin) : sections.index(roller)])
    return row | {"section": checked} if sum(lengths) <= 1.7 * span else None


def loaded_beam(
    rng: random.Random,
    sections: str,
    marks: dict[str, str],
    spans: list[float],
    overhangs: list[float],
    spare: str = "",
) -> Row | None:
    """Something happens at every section but `spare`. No force stands on a support or a hinge, and a couple has room.

    An overhang is short, and has two segments at most.
    """
    plain = [each for each in sections if each not in marks]
    start, end = sorted(rng.sample(range(len(sections)), 2))
    under = sections[start : end + 1]
    force, couple = rng.choice(plain or [""]), rng.choice(sections)
    way = rng.choice(["down"] * 5 + ["up"] * ("hinge" in marks.values()))
    is_held_up = couple in marks or (couple == force and way == "up")
    is_crowded = marks.get(couple) in ("hinge", "clamp") or (is_held_up and couple in under)
    if not force or is_crowded or len(under) > 5 or set(plain) - {spare, force, couple, under[0], under[-1]}:
        return None
    if len(marks) > 1 and max(sections.index(min(marks)), sections[::-1].index(max(marks))) > 2:
        return None
    lengths = [
        rng.choice(spans if min(marks) <= first and last <= max(marks) else overhangs)
        for first, last in pairwise(sections)
    ]
    return {
        "supports": " ".join(f"{each}:{marks[each]}" for each in sorted(marks)),
        "loads": f"q:{under[0]}{under[-1]}:down F:{force}:{way} M:{couple}:{rng.choice(TURNS)}",
        **{f"l{number} [m]": length for number, length in enumerate(lengths, 1)},
    }


def determinate_frame(rng: random.Random) -> Row | None:
    """A girder of two spans with one column or two, on a grid of three lines each way; four or five segments."""
    kind = rng.choices(["pin and roller", "clamp", "three hinges"], [30, 4, 1])[0]
    level = 2 if kind == "three hinges" else rng.choice([1, 2, 2])
    reaches = [(low, high) for low, high in combinations(range(3), 2) if low <= level <= high]
    columns = {line: rng.choice(reaches) for line in sorted(rng.sample(range(3), rng.choice([1, 2, 2])))}
    if kind == "three hinges":
        columns = {0: (0, 2), 2: (0, 2)}
    members = [[(line, row) for row in range(low, high + 1)] for line, (low, high) in columns.items()]
    members.append([(line, level) for line in range(3)])
    frame = lettered(members)
    supports = frame_supports(rng, frame, kind)
    loads = supports and frame_loads(rng, frame, members, supports)
    if not supports or not loads:
        return None
    # A joint at which nothing happens is dropped, and the rest are lettered again.
    busy = {joint for word in supports for joint in word[0]} | {joint for word in loads for joint in word.split(":")[1]}
    idle = {frame.joints[each] for each in frame.joints if each not in busy and not frame.is_corner(each)}
    if any(len(frame.neighbours[each]) == 1 and each not in busy for each in frame.joints):
        return None
    members = [[place for place in member if place not in idle] for member in members]
    kept = lettered(members)
    if len(kept.bars) not in (4, 5) or any(len({place[axis] for place in kept.joints.values()}) < 3 for axis in (X, Y)):
        return None
    letter = {place: name for name, place in kept.joints.items()}
    renamed = str.maketrans({name: letter.get(place, "") for name, place in frame.joints.items()})
    is_narrow = len(columns) == 2 and 1 in columns
    inside = [is_narrow and {line, line + 1} == columns.keys() for line in (0, 1)]
    a, b = (rng.choice([3, 3.5, 4] if each else [1.5, 2] if is_narrow else [2, 2.5, 3]) for each in inside)
    return {
        "shape": shape_of(members),
        "supports": " ".join(sorted(word.translate(renamed) for word in supports)),
        "loads": " ".join(word[0] + word[1:].translate(renamed) for word in loads),
        "a [m]": a,
        "b [m]": b,
        **{f"{name} [m]": rng.choice([1.5, 2, 2.5, 3]) for name in ("h1", "h2")},
    }


def shape_of(members: list[list[tuple[int, int]]]) -> str:
    """Lettered from the lowest of the leftmost ends, along the frame, with a side branch before the way on."""
    bars = [bar for member in members for bar in pairwise(member)]

    def walk(place: tuple[int, int], before: tuple[int, int] | None) -> list[tuple[int, int]]:
        branches = (walk(bar[bar[0] == place], place) for bar in bars if place in bar and before not in bar)
        return [place, *(each for branch in sorted(branches, key=max) for each in branch)]

    tips = [place for bar in bars for place in bar if sum(place in each for each in bars) == 1]
    letters = dict(zip(walk(min(tips), None), "ABCDEKLP", strict=False))
    runs = sorted(("".join(letters[place] for place in member) for member in members), key=sorted)
    return " ".join([*(f"{name}{line}{row}" for (line, row), name in letters.items()), *runs])


def lettered(members: list[list[tuple[int, int]]]) -> Structure:
    return read_structure(shape_of(members), "", "", ("ab", "hk"))


def frame_supports(rng: random.Random, frame: Structure, kind: str) -> list[str] | None:
    """At the frame's free ends. Unless it is a cantilever, no foot hangs in the air."""
    outwards = {each: frame.direction(near[0], each) for each, near in frame.neighbours.items() if len(near) == 1}
    feet = [each for each in outwards if WAYS[outwards[each]] == "down"]
    lowest = [each for each in feet if frame.joints[each][Y] == 0]
    if not lowest:
        return None
    if kind == "clamp":
        return [f"{rng.choice(lowest)}:clamp"]
    if kind == "three hinges":
        crown = next(name for name, place in frame.joints.items() if place == (1, 2))
        return [*(f"{each}:pin" for each in feet), f"{crown}:hinge"]
    pin, roller = rng.sample(list(outwards), 2)
    if set(feet) - {pin, roller} or WAYS[outwards[pin]] == "up":
        return None
    aside = "left" if frame.joints[roller][X] <= frame.joints[pin][X] else "right"
    ground = aside if WAYS[outwards[roller]] == "up" else rng.choice(["down", "down", aside])
    if DIRECTIONS[ground] == frame.direction(roller, frame.neighbours[roller][0]):
        return None
    return [f"{pin}:pin", f"{roller}:roller" + f":{ground}" * (ground != "down")]


def frame_loads(
    rng: random.Random, frame: Structure, members: list[list[tuple[int, int]]], supports: list[str]
) -> list[str] | None:
    """Loads press from a free side and never upwards, one at least is horizontal, and the couple has room."""
    letter = {place: name for name, place in frame.joints.items()}
    member = [letter[place] for place in rng.choice(members)]
    start, end = sorted(rng.sample(range(len(member)), 2))
    under = member[start : end + 1]
    held = {word[0] for word in supports}
    force, couple = rng.sample([each for each in frame.joints if each not in held], 2)
    spread_way = "down" if frame.axis((under[0], under[1])) == X else rng.choice(["left", "right"])
    force_way = rng.choice(["down", "left", "right"])

    def is_blocked(joint: str, way: str) -> bool:
        return any(frame.direction(other, joint) == DIRECTIONS[way] for other in frame.neighbours[joint])

    is_along = not frame.is_corner(force) and frame.axis((force, frame.neighbours[force][0])) == (force_way == "down")
    is_opposed = force in under and {force_way, spread_way} == {"left", "right"}
    is_crowded = len(frame.neighbours[couple]) > 2 or (frame.is_corner(couple) and couple in under)
    behind = {"left": "right", "right": "left", "down": "up"}[spread_way]
    is_covered = any(is_blocked(each, spread_way) or f"{each}:roller:{behind}" in supports for each in under)
    if is_blocked(force, force_way) or is_covered:
        return None
    if is_along or is_opposed or is_crowded or spread_way == force_way == "down":
        return None
    return [f"q:{under[0]}{under[-1]}:{spread_way}", f"F:{force}:{force_way}", f"M:{couple}:{rng.choice(TURNS)}"]


# Each problem's rules, and the share of its loads that must suit a row.
RULES = {
    "hinged-beam": (hinged_beam, 0.5),
    "determinate-frame": (determinate_frame, 0.5),
    "beam-check": (beam_check, 0.5),
}


def layout_of(row: Row) -> tuple[object, ...]:
    """Without which way the loads act, which support of a beam is the pin, and sections where nothing happens."""
    supports = str(row["supports"]) if "shape" in row else str(row["supports"]).replace("pin", "roller")
    layout = " ".join([supports, *(word.split(":")[1] for word in str(row["loads"]).split())])
    letters = sorted(set(filter(str.isupper, layout)))
    return row.get("shape"), layout.translate({ord(letter): str(rank) for rank, letter in enumerate(letters)})


def questions_of(problem: Problem, row: Row, least: float, rng: random.Random) -> frozenset[str] | None:
    """None unless this share of the loads is allowed and shows the trap."""
    loads = list(product(*([(source.name, value) for value in source.values] for source in problem.variants[1:])))
    fixed = {column.split()[0]: value for column, value in row.items()}
    misses, solution = 0, None
    for each in rng.sample(loads, TRIALS):
        try:
            given = problem.complete(fixed | dict(each))
            is_allowed = problem.allows(given)
        except EpuraError:
            return None
        if (misses := misses + (not is_allowed)) > (1 - least) * TRIALS or (misses >= 6 and solution is None):
            return None
        if is_allowed:
            solution = problem.solution(given)
            if not trap_shows(Task(problem), solution) or solution.questions["M_max"].shown > LARGEST_MOMENT:
                return None
    # No moment, and no shear force of a beam, is answered by copying a given.
    letters = ("M",) if "shape" in row else ("M", "Q")
    ordinates = [step for name, step in solution.questions.items() if name.startswith(letters)]
    is_copied = any(step.formula.text.removeprefix("- ") in solution.givens for step in ordinates)
    return None if is_copied else frozenset(solution.questions)


def new_rows(name: str, taken: list[Row], questions: frozenset[str]) -> Iterator[Row]:
    problem, (draw, least) = find_problem(name, None), RULES[name]
    rng, seen = random.Random(f"{name}/{len(taken)}"), set(map(layout_of, taken))
    while True:
        row = draw(rng)
        if row and layout_of(row) not in seen and questions_of(problem, row, least, rng) == questions:
            seen.add(layout_of(row))
            yield row


QUESTIONS = {
    "hinged-beam": "V1 R1 R2 R3 Q1 Q2 M1 M2 Q_max M_max",
    "determinate-frame": "R1 R2 R3 N1 N2 Q1 Q2 M1 M2 M3 M_max",
    "beam-check": "R1 R2 M_max W_min Wx sigma Q_max tau Q_P sigma_P tau_P sigma1 sigma3 sigma_eq y I_min verdict",
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problem", choices=RULES)
    parser.add_argument("rows", type=int)
    options = parser.parse_args()
    path = find_problem(options.problem, None).variants[0].path
    rows = list(csv.DictReader(path.read_text(encoding="utf-8").splitlines())) if path.exists() else []
    drawn = new_rows(options.problem, rows[:], frozenset(QUESTIONS[options.problem].split()))
    rows += [{"variant": number, **next(drawn)} for number in range(len(rows) + 1, options.rows + 1)]
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


main()
