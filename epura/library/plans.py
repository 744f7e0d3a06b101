"""The ready assignments that a new course can start with: for each plan, its files, titles and problems."""

from epura.library.kit.topics import topic
from epura.problem import Words

_TORSION = ["pulley-shaft", "fixed-shaft", "shaft-in-tube"]
_SEMESTER = {
    "axial": ["axial-bar", "hanging-cable"],
    "shear": ["riveted-joint", "fillet-weld"],
    "sections": ["section-properties"],
    "torsion": _TORSION,
    "springs": ["helical-spring", "spring-system"],
    "stress_state": ["plane-stress", "strength-theories"],
    "fracture": ["crack"],
    "bending": ["beam", "elastic-foundation"],
    "combined": ["oblique-bending", "eccentric-column", "bending-torsion", "curved-bar"],
    "indeterminate": ["continuous-beam", "frame"],
    "stability": ["buckling"],
    "dynamics": ["vibration-impact", "fatigue"],
    "plasticity": ["limit-load"],
    "shells": ["composite-shell", "plate"],
}
PLANS: dict[str, dict[str, tuple[Words, list[str]]]] = {
    "hw1": {"hw1": (topic("torsion"), ["pulley-shaft"])},
    "torsion": {"torsion": (topic("torsion"), _TORSION)},
    "semester": {
        f"{number:02}-{key.replace('_', '-')}": (topic(key), problems)
        for number, (key, problems) in enumerate(_SEMESTER.items(), 1)
    },
}
DEFAULT_PLANS = ("hw1", "torsion")
