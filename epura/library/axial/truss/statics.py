"""A loaded truss, and the equations of equilibrium that give its reactions and its five marked bars."""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from epura.errors import EpuraError
from epura.library.axial.truss.layouts import layout_named
from epura.library.kit.beams.sums import total
from epura.messages import msg


class Joint(NamedTuple):
    post: int
    is_upper: bool = False


class Force(NamedTuple):
    name: str
    at: Joint
    right: int = 0
    up: int = 0


class Term(NamedTuple):
    sign: int
    force: str
    factors: tuple[str, ...] = ()
    """Keys of `Truss.measures`."""

    @property
    def text(self) -> str:
        return " * ".join((self.force, *self.factors))


class Equation(NamedTuple):
    """A sum that is zero. Its first term holds the unknown."""

    title: str
    terms: Sequence[Term]

    def solved(self) -> str:
        """The formula of the unknown."""
        unknown, *rest = self.terms
        terms = sorted(((-unknown.sign * term.sign, term.text) for term in rest), key=lambda term: -term[0])
        if not (terms and unknown.factors):
            return total(terms) or "0"
        return f"({total(terms)}) / ({' * '.join(unknown.factors)})"

    def without(self, force: str) -> "Equation":
        return Equation(self.title, [term for term in self.terms if term.force != force])


class Truss:
    """Bars 1, 2 and 3 are the upper chord, the lower chord and the diagonal of the panel that is cut.

    Bar 4 is a chord that goes on beyond it, and bar 5 the post between them. Moments are positive anticlockwise.
    """

    def __init__(self, given: Mapping[str, float | str]) -> None:
        self.layout = layout = layout_named(str(given["layout"]))
        upper, lower, self.cut = int(given["upper"]), int(given["lower"]), int(given["panel"]) - 1
        free = [post for post in range(len(layout.web) + 1) if post not in (layout.pin, layout.roller)]
        if upper >= len(layout.web) or lower > len(free) or self.cut >= len(layout.web) - 1:
            raise EpuraError(
                msg("The truss {layout} has too few panels for this upper, lower or panel.", layout=given["layout"])
            )
        wind = 1 if given["wind"] == "right" else -1
        self.loads = [
            Force("F1", Joint(upper, True), up=-1),
            Force("F2", Joint(free[lower - 1]), up=-1),
            Force("F3", Joint(layout.posts[0 if wind > 0 else -1], True), right=wind),
        ]
        pin, roller = Joint(layout.pin), Joint(layout.roller)
        self.reactions = [Force("R_A", pin, up=1), Force("R_B", roller, up=1), Force("H_A", pin, right=-wind)]
        corners = Joint(self.cut), Joint(self.cut, True), Joint(self.cut + 1, True), Joint(self.cut + 1)
        self.names = dict(zip(corners, "CDKL", strict=True)) | {pin: "A", roller: "B"}
        self.rise = 1 if layout.web[self.cut] == "r" else -1
        self.foot, self.head = (corners[0], corners[2]) if self.rise > 0 else (corners[3], corners[1])
        """The diagonal's ends."""

    def height_name(self, post: int) -> str:
        """Equal heights share a name. After the panel's own come that of F3, and that of bar 4's far end."""
        heights = self.layout.heights
        named = (
            (1, "h"),
            (heights[self.cut], "h_D"),
            (heights[self.cut + 1], "h_K"),
            (heights[self.loads[2].at.post], "h_F"),
        )
        return next((name for height, name in named if height == heights[post]), "h_4")

    def slope(self, panel: int) -> int:
        """1 if the upper chord rises to the right there, -1 if it falls, and 0 if it is level."""
        left, right = self.layout.heights[panel : panel + 2]
        return (right > left) - (right < left)

    @cached_property
    def side(self) -> int:
        """1 if the part to the left of the cut has no more forces on it than the other, or else -1."""
        return 1 if len(self.part(1)) <= len(self.part(-1)) else -1

    def part(self, side: int) -> list[Force]:
        return [force for force in self.reactions + self.loads if (force.at.post <= self.cut) == (side > 0)]

    @cached_property
    def joint(self) -> Joint:
        """The corner of the panel that is cut out: one with two unknown bars, and of those, where most happens."""

        def has_two_unknowns(joint: Joint) -> bool:
            is_left = joint.post == self.cut
            beyond = self.layout.web[self.cut + (-1 if is_left else 1)]
            return beyond == "p" or ((beyond == "r") == is_left) != joint.is_upper

        def interest(joint: Joint) -> tuple[bool, ...]:
            is_loaded = any(force.at == joint and force.up for force in self.reactions + self.loads)
            return joint in (self.foot, self.head), is_loaded, joint.is_upper

        corners = (Joint(post, is_upper) for post in (self.cut, self.cut + 1) for is_upper in (False, True))
        return max(filter(has_two_unknowns, corners), key=interest)

    @property
    def outwards(self) -> int:
        """From the panel, through that joint."""
        return -1 if self.joint.post == self.cut else 1

    @property
    def bars(self) -> dict[int, tuple[Joint, Joint]]:
        post, is_upper = self.joint
        beyond = post + self.outwards
        return {
            1: (Joint(self.cut, True), Joint(self.cut + 1, True)),
            2: (Joint(self.cut), Joint(self.cut + 1)),
            3: (self.foot, self.head),
            4: (self.joint, Joint(beyond, is_upper and bool(self.layout.heights[beyond]))),
            5: (self.joint, Joint(post, not is_upper)),
        }

    def supports(self) -> list[Equation]:
        """For R_A and R_B."""
        first, second, _ = self.reactions
        return [self._about(other.at, [], [own, *self.loads]) for own, other in ((first, second), (second, first))]

    def section(self, side: int) -> list[Equation]:
        """For N1, N2 and N3, from one part; and the sum along the truss, which also gives N3."""
        forces, slope = self.part(side), self.slope(self.cut)
        along = ("cos(beta)",) * abs(slope)
        upper = Term(-side, "N1", (self.height_name(self.foot.post), *along))
        lower = Term(side, "N2", (self.height_name(self.head.post),))
        rising = [Term(side * self.rise, "N3", ("sin(alpha)",)), Term(side * slope, "N1", ("sin(beta)",))]
        running = [Term(side, "N3", ("cos(alpha)",)), Term(side, "N1", along), Term(side, "N2")]
        return [
            self._about(self.foot, [upper], forces),
            self._about(self.head, [lower], forces),
            projected("Y", rising, forces),
            projected("X", running, forces),
        ]

    def at_joint(self) -> list[Equation]:
        """For N4 and N5."""
        joint, out = self.joint, self.outwards
        forces = [force for force in self.reactions + self.loads if force.at == joint]
        up, has_diagonal = (-1 if joint.is_upper else 1), joint in (self.foot, self.head)
        own, beyond = (self.slope(panel) * joint.is_upper for panel in (self.cut, self.cut + out))
        chord = "N1" if joint.is_upper else "N2"
        running = [Term(out, "N4", ("cos(gamma)",) * abs(beyond)), Term(-out, chord, ("cos(beta)",) * abs(own))]
        rising = [Term(up, "N5"), Term(out * beyond, "N4", ("sin(gamma)",)), Term(-out * own, chord, ("sin(beta)",))]
        return [
            projected("X", [*running, Term(-out * has_diagonal, "N3", ("cos(alpha)",))], forces),
            projected("Y", [*rising, Term(up * has_diagonal, "N3", ("sin(alpha)",))], forces),
        ]

    def _about(self, centre: Joint, terms: list[Term], forces: Iterable[Force]) -> Equation:
        base = self.layout.heights[centre.post] * centre.is_upper
        for name, at, right, up in forces:
            if up and (panels := at.post - centre.post):
                terms.append(Term(up if panels > 0 else -up, name, (_times(abs(panels)),)))
            elif right and (above := self.layout.heights[at.post] * at.is_upper - base):
                terms.append(Term(-right if above > 0 else right, name, (self.between(at, centre),)))
        return Equation(f"M_{self.names[centre]}", terms)

    def between(self, one: Joint, other: Joint) -> str:
        """The difference of two joints' heights."""
        posts = sorted((joint.post for joint in (one, other) if joint.is_upper), key=self.layout.heights.__getitem__)
        names = [self.height_name(post) for post in reversed(posts)]
        return f"({' - '.join(names)})" if len(names) > 1 else names[0]

    def measures(self, a: float, h: float) -> dict[str, float]:
        """The value of each factor that the equations may have."""
        heights = [h * share for share in self.layout.heights]
        named = {self.height_name(post): heights[post] for post in (self.loads[2].at.post, self.cut, self.cut + 1)}
        values = named | {f"({one} - {other})": named[one] - named[other] for one in named for other in named}
        values |= {_times(count): count * a for count in range(1, len(heights))}
        post = self.joint.post
        rises = (
            heights[self.head.post],
            heights[self.cut + 1] - heights[self.cut],
            heights[post + self.outwards] - heights[post],
        )
        for angle, rise in zip(("alpha", "beta", "gamma"), rises, strict=True):
            values |= {f"sin({angle})": abs(rise) / math.hypot(rise, a), f"cos({angle})": a / math.hypot(rise, a)}
        return values


def projected(axis: str, terms: Iterable[Term], forces: Iterable[Force]) -> Equation:
    outer = (Term(force.right if axis == "X" else force.up, force.name) for force in forces)
    return Equation(axis, [term for term in (*terms, *outer) if term.sign])


def _times(panels: int) -> str:
    return f"{panels} * a" if panels > 1 else "a"
