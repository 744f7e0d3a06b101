"""Saying where degrees Celsius were taken as a temperature, since no dimension tells that from a change of one."""

import re
from collections.abc import Iterator

from epura.errors import EpuraError
from epura.messages import msg
from epura.problem.steps import Step
from epura.problem.units import ZERO_CELSIUS

_A_CHANGE = re.compile(r"(d|delta_?|Δ)(t|temp|theta|θ)(\d*|_\w+)", re.IGNORECASE)


def temperature_notes(step: Step) -> Iterator[str]:
    """It raises for a quantity whose very name says that it is a change."""
    text = step.formula.text if step.formula else ""
    names = re.findall(rf"(\w+(?:\[[^\]]+\])?) \+ {ZERO_CELSIUS}\[K\]", text)
    for name in dict.fromkeys(names + [step.name] * text.endswith(f"- {ZERO_CELSIUS}[K]")):
        note = msg(
            "Step '{step}' takes {name} as a temperature, which is 273.15 more in kelvins. If it is a change of "
            "temperature, its unit is delta_degC.",
            step=step.name,
            name=name,
        )
        if _A_CHANGE.fullmatch(name):
            raise EpuraError(note)
        yield note
