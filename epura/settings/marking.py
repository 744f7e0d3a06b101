"""How answers are marked, as a course, an assignment, a task or a problem's step may set it."""

import re
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from epura.messages import msg
from epura.problem.rules import Band, Rules, Tolerance
from epura.settings.toml_file import Section


def _percent_as_share(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError(msg("it should be a number"))
    if isinstance(value, str) and (percent := re.fullmatch(r"\s*(\d+(?:[.,]\d+)?)\s*%\s*", value)):
        return round(float(percent[1].replace(",", ".")) / 100, 12)
    return value


def _check_share(value: float) -> float:
    if not 0 <= value <= 1:
        raise ValueError(
            msg('it is a share from 0 to 1. For three per cent write 0.03 or "3%"').on_page(
                "it is a share from 0 to 1, which is from 0 to 100%. In the file, three per cent is written 0.03 or "
                '"3%"'
            )
        )
    return value


Share = Annotated[float, BeforeValidator(_percent_as_share), AfterValidator(_check_share)]
Amount = Annotated[float, Field(ge=0, le=1e6)]


class ToleranceSetting(Section):
    relative: Share = 0.0
    absolute: Annotated[float, Field(ge=0)] = 0.0
    figures: Annotated[int, Field(ge=1, le=12)] | None = None

    @model_validator(mode="before")
    @classmethod
    def _short_forms(cls, value: Any) -> Any:
        if isinstance(value, dict):
            return value
        if value == "exact":
            return {}
        share = _percent_as_share(value)
        if not isinstance(share, int | float) or not 0 <= share < 1:
            raise ValueError(
                msg('write 0.03 or "3%" for three per cent, "exact", {{ absolute = 0.5 }} or {{ figures = 3 }}')
            )
        return {"relative": share}

    def tolerance(self) -> Tolerance:
        return Tolerance(self.relative, self.absolute, self.figures)


class BandSetting(Section):
    within: ToleranceSetting
    credit: Share


class MarkingSettings(Section):
    tolerance: ToleranceSetting | None = None
    follow_through: Share | None = None
    partial: list[BandSetting] | None = None

    def rules(self, weight: float | None = None) -> Rules:
        bands = None if self.partial is None else tuple(Band(b.within.tolerance(), b.credit) for b in self.partial)
        return Rules(self.tolerance.tolerance() if self.tolerance else None, self.follow_through, bands, weight)


class StepSettings(MarkingSettings):
    weight: Amount | None = None
