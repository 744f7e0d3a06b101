"""The diagrams of strength of materials, with the words for what students get wrong in them."""

from epura.problem import Diagram, Phrases, Words

say = Phrases.beside(__file__)


def _faults(kind: str) -> dict[str, Words]:
    """The phrases that are named after this kind and a fault."""
    return {key.removeprefix(f"{kind}_"): say(key) for key in say.wordings if key.startswith(f"{kind}_")}


SHEAR = Diagram("Q", "kN", say("shear"), faults=_faults("shear"))
MOMENT = Diagram("M", "kN*m", say("moment"), extrema=True, downwards=True, faults=_faults("moment"))
AXIAL = Diagram("N", "kN", say("axial"), faults=_faults("axial"))
STRESS = Diagram("sigma", "MPa", say("stress"), symbol=r"\sigma", faults=_faults("stress"))
DISPLACEMENT = Diagram("u", "mm", say("displacement"), ordinates="sections", faults=_faults("displacement"))
TORQUE = Diagram("T", "N*m", say("torque"), ordinates="segments", faults=_faults("torque"))
SHEAR_STRESS = Diagram("tau", "MPa", say("tangential"), symbol=r"\tau", ordinates="segments", faults=_faults("stress"))
TWIST = Diagram("phi", "mrad", say("twist"), symbol=r"\varphi", ordinates="sections", faults=_faults("twist"))
