"""Whether a variant is worth setting, judged in plain numbers, which is several times faster than solving it."""

import math
from itertools import pairwise
from typing import NamedTuple

from epura.library.bending.beam_check.schemes import LENGTHS, beam_of, bent, places_of
from epura.library.kit.beams import i_beam
from epura.library.kit.profiles import IBeam, i_beams
from epura.mechanics.beams import BentBeam
from epura.problem import Work

_NEAR_THING = 0.03


class Section(NamedTuple):
    x: float
    moment: float
    shear: float


def is_sound(w: Work) -> bool:
    """Shear matters, no verdict is a near thing, and the sections that are checked are truly the worst."""
    given = {name: w[name] for name in (*LENGTHS, "q", "F", "M")}
    structure, places = beam_of(w).structure, places_of(given)
    beam = bent(structure, given)
    sections = _sections(beam, list(places.values()))
    x, moment, _ = max(sections, key=lambda each: abs(each.moment))
    rivals = [each for each in sections if abs(each.moment) > 0.93 * abs(moment)]
    reactions = [abs(action.size) for action in beam.actions[-2:]]
    if min(reactions) < 0.15 * max(reactions) or any(
        each.x != x or not math.isclose(each.moment, moment) for each in rivals
    ):
        return False
    least = 1e6 * abs(moment) / w["sigma_adm"]
    fitting = [profile for profile in i_beams.in_force(w).values() if profile.Wx >= least]
    if not fitting or not i_beam.is_clear_choice(w.table(i_beams.NAME), least):
        return False
    profile = min(fitting, key=lambda each: each.Wx)
    supports = [places[joint] for joint in sorted(structure.supports)]
    return _has_clear_stresses(w, profile, sections) and _has_clear_deflection(w, profile, beam, supports, places)


def _sections(beam: BentBeam, places: list[float]) -> list[Section]:
    """At both ends of each segment, and at the extremes of the moment."""
    sections = []
    for start, end in pairwise(places):
        first, last = beam.shear(start), beam.shear(end, on_left=True)
        sections += [Section(start, beam.moment(start), first), Section(end, beam.moment(end, on_left=True), last)]
        if first * last < 0:
            peak = start + (end - start) * first / (first - last)
            sections.append(Section(peak, beam.moment(peak), 0))
    return sections


def _has_clear_stresses(w: Work, profile: IBeam, sections: list[Section]) -> bool:
    h, b, t, web, inertia = profile.h / 1e3, profile.b / 1e3, profile.t / 1e3, profile.d / 1e3, profile.Ix / 1e8
    stresses = [
        (abs(m) * (h / 2 - t) / inertia, abs(q) * b * t * (h - t) / (2 * inertia * web)) for _, m, q in sections
    ]
    sigma = max(each for each, _ in stresses)
    tau = max(shear for normal, shear in stresses if normal > 0.9999 * sigma)
    equivalent = math.hypot(sigma, 2 * tau)
    largest_tau = max(abs(each.shear) for each in sections) * profile.Sx / 1e6 / (inertia * web)
    return (
        tau > 0.15 * sigma
        and largest_tau < (1 - _NEAR_THING) * w["tau_adm"]
        and abs(equivalent / w["sigma_adm"] - 1) > _NEAR_THING
        and all(math.hypot(normal, 2 * shear) < 1.001 * equivalent for normal, shear in stresses)
    )


def _has_clear_deflection(
    w: Work, profile: IBeam, beam: BentBeam, supports: list[float], places: dict[str, float]
) -> bool:
    first, last = supports[0], supports[-1]
    scale = w["n"] / (w["E"] * profile.Ix / 1e8)

    def share(x: float) -> float:
        """Of the allowable deflection."""
        reach = last - first if first < x < last else 2 * max(first - x, x - last)
        return abs(beam.deflection(x)) * scale / reach if reach else 0

    checked = share(places[w.text("section")])
    if not 0.15 < checked < 2.5 or abs(checked - 1) < _NEAR_THING:
        return False
    worst = max(map(share, [places["A"], places["K"], *(first + (last - first) * i / 6 for i in range(1, 6))]))
    return worst < 1.1 * checked and (worst > 1) == (checked > 1)
