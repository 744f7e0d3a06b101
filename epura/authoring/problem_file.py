"""What a problem's TOML file may say."""

import keyword
import math
from typing import Annotated, Any, Self

from pydantic import AfterValidator, AllowInfNan, BeforeValidator, Field, model_validator

from epura.errors import EpuraError
from epura.messages import msg
from epura.problem.formula import parse_formula
from epura.problem.text import LANGUAGES
from epura.problem.units import unit
from epura.settings.marking import StepSettings
from epura.settings.toml_file import Section


def _checked_by(check: Any) -> AfterValidator:
    def validate(text: str) -> str:
        try:
            check(text)
        except EpuraError as error:
            raise ValueError(str(error)) from error
        return text

    return AfterValidator(validate)


def _check_name(name: str) -> None:
    if not name.isidentifier() or keyword.iskeyword(name) or name == "pi":
        raise EpuraError(
            msg("a name is a letter, then letters, digits or _, and not pi, lambda (write lam), in, is or as")
        )


def _wordings(value: Any) -> Any:
    if isinstance(value, dict) and not (value and value.keys() <= set(LANGUAGES)):
        raise ValueError(msg('write a text, or one for each language, as in {{ en = "...", uk = "..." }}'))
    return value if isinstance(value, dict) else {"en": value}


def _check_no_escapes(text: str) -> None:
    # In double quotes \tau is a tab and "au", and \frac a form feed and "rac".
    if any(character in text for character in "\b\f\r") or any(
        f"\t{rest}" in text for rest in ("au", "heta", "imes", "ext")
    ):
        raise EpuraError(msg("put text with a backslash in 'single quotes'"))


Name = Annotated[str, _checked_by(_check_name)]
UnitText = Annotated[str, _checked_by(unit)]
FormulaText = Annotated[str, _checked_by(parse_formula)]
Latex = Annotated[str, _checked_by(_check_no_escapes)]
Wordings = Annotated[dict[str, Latex], BeforeValidator(_wordings)]


_Bound = Annotated[float, AllowInfNan()]


class GivenSection(Section):
    unit: UnitText = ""
    label: Wordings | None = None
    symbol: Latex | None = None
    value: float | str | None = None
    range: tuple[float, float] | None = None
    step: Annotated[float, Field(gt=0)] | None = None
    choices: Annotated[list[float | str], Field(min_length=1)] | None = None
    text: bool = False
    above: float = -math.inf
    below: float = math.inf

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if sum(source is not None for source in (self.value, self.range, self.choices)) > 1:
            raise ValueError(msg("give it only one of value, range and choices"))
        if (self.range is None) != (self.step is None):
            raise ValueError(msg("a range and its step go together, as in range = [10, 50], step = 2"))
        if self.choices and len(set(self.choices)) < len(self.choices):
            raise ValueError(msg("a choice stands twice"))
        if self.unit and any(isinstance(value, str) for value in (self.value, *(self.choices or ()))):
            raise ValueError(msg("it has a unit, so write its numbers without quotes"))
        return self


class VariantsSection(Section):
    table: str | None = None
    cipher: list[list[str]] | None = None
    lookup: dict[str, str] = Field(default_factory=dict)
    require: list[str] = Field(default_factory=list)


class MistakeSection(Section):
    name: str | None = None
    formula: FormulaText
    say: Wordings
    trap: bool = False


class OptionSection(Section):
    name: str
    say: Wordings | None = None
    when: str


class StepSection(StepSettings):
    name: Name
    formula: FormulaText | None = None
    unit: UnitText = ""
    ask: Wordings | None = None
    heading: Wordings | None = None
    note: Wordings | None = None
    symbol: Latex | None = None
    signed: bool = True
    crux: bool = False
    sizes: Annotated[list[Annotated[float, Field(gt=0)]], Field(min_length=1)] | None = None
    count: bool = False
    option: list[OptionSection] = Field(default_factory=list)
    order: dict[str, FormulaText] = Field(default_factory=dict)
    bounds: tuple[_Bound, _Bound] | None = None
    also: list[FormulaText] = Field(default_factory=list)
    mistake: list[MistakeSection] = Field(default_factory=list)

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if sum(map(bool, (self.formula, self.option, self.order))) != 1:
            raise ValueError(msg("it needs a formula (or else options, or an order)"))
        if self.count and (self.sizes or self.unit):
            raise ValueError(msg("a count has neither sizes nor a unit"))
        if len(self.order) > 7 or not all(item.isalnum() for item in self.order):
            raise ValueError(msg("an order arranges up to seven items, named with letters and digits"))
        return self

    def named_mistakes(self) -> list[tuple[str, MistakeSection]]:
        return [(each.name or f"{self.name}_mistake_{number}", each) for number, each in enumerate(self.mistake, 1)]


class ProblemFile(Section):
    title: Wordings
    statement: Wordings
    topic: Wordings | None = None
    conventions: list[Wordings] = Field(default_factory=list)
    picture: str | None = None
    tikz: Latex | None = None
    given: dict[Name, GivenSection] = Field(default_factory=dict)
    variants: VariantsSection = Field(default_factory=VariantsSection)
    step: Annotated[list[StepSection], Field(min_length=1)]

    @model_validator(mode="after")
    def _one_illustration(self) -> Self:
        if self.picture and self.tikz:
            raise ValueError(msg("give it only one of picture and tikz"))
        return self
