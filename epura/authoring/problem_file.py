"""What a problem's TOML file may say."""

import keyword
import math
import re
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import AfterValidator, AllowInfNan, BeforeValidator, Field, model_validator

from epura.errors import EpuraError
from epura.messages import msg
from epura.problem.conditions import parse_condition
from epura.problem.formula import parse_formula
from epura.problem.formula.composite import MOST_NUMBERS
from epura.problem.givens import MOST_CHOICES
from epura.problem.text import LANGUAGES
from epura.problem.units import unit
from epura.settings.marking import StepSettings
from epura.settings.toml_file import Section, parse_toml


def _checked_by(check: Any) -> AfterValidator:
    def validate(text: str) -> str:
        try:
            check(text)
        except EpuraError as error:
            raise ValueError(str(error)) from error
        return text

    return AfterValidator(validate)


def check_name(name: str) -> None:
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


Name = Annotated[str, _checked_by(check_name)]
UnitText = Annotated[str, _checked_by(unit)]
FormulaText = Annotated[str, _checked_by(parse_formula)]
ConditionText = Annotated[str, _checked_by(parse_condition)]
Latex = Annotated[str, _checked_by(_check_no_escapes)]
Wordings = Annotated[dict[str, Latex], BeforeValidator(_wordings)]


_Bound = Annotated[float, AllowInfNan()]


_Size = Annotated[int, Field(ge=1, le=MOST_NUMBERS)] | Name
_MOST_STEPS, _MOST_VALUES = 1000, 1_000_000


class GivenSection(Section):
    unit: UnitText = ""
    label: Wordings | None = None
    symbol: Wordings | None = None
    listed: bool = True
    value: float | str | list[float] | list[list[float]] | None = None
    range: tuple[float, float] | None = None
    step: Annotated[float, Field(gt=0)] | None = None
    choices: Annotated[list[float | str], Field(min_length=1)] | None = None
    formula: FormulaText | None = None
    empirical: bool = False
    figures: Annotated[int, Field(ge=1, le=6)] | None = None
    decimals: Annotated[int, Field(ge=-12, le=12)] | None = None
    size: _Size | tuple[_Size, _Size] | None = None
    normal: tuple[float, Annotated[float, Field(gt=0)]] | None = None
    series: bool = False
    text: bool = False
    when: ConditionText | None = None
    column: str | None = None
    above: float = -math.inf
    below: float = math.inf

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if sum(source is not None for source in (self.value, self.range, self.choices, self.formula, self.normal)) > 1:
            raise ValueError(msg("give it only one of value, range, choices, normal and formula"))
        if (self.range is None) != (self.step is None):
            raise ValueError(
                msg("a range and its step go together, as in range = [10, 50], step = 2").on_page(
                    "fill in “From”, “To” and “By”"
                )
            )
        if self.choices and len(set(self.choices)) < len(self.choices):
            raise ValueError(msg("a choice stands twice"))
        if (self.unit or self.size) and any(isinstance(value, str) for value in (self.value, *(self.choices or ()))):
            raise ValueError(
                msg("it has a unit, so write its numbers without quotes").on_page(
                    "it has a unit, so its values must be numbers. Type the unit only under “Unit”"
                )
            )
        if self.size and not (self.range or self.choices or self.normal):
            raise ValueError(msg("a size needs a range, choices or normal to draw its numbers from"))
        if (self.figures or self.decimals is not None) and not (self.formula or self.normal):
            raise ValueError(msg("only a given with a formula or with normal is rounded"))
        return self


class VariantsSection(Section):
    table: str | None = None
    ignore: list[str] = Field(default_factory=list)
    cipher: list[list[str]] | None = None
    lookup: dict[str, str] = Field(default_factory=dict)
    require: list[str] = Field(default_factory=list)


class TableSection(Section):
    title: Wordings | None = None
    file: str | None = None
    columns: list[str] = Field(default_factory=list)
    rows: list[list[float | str]] = Field(default_factory=list)
    symbols: dict[str, Wordings] = Field(default_factory=dict)
    listed: bool = True

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if bool(self.file) == bool(self.columns and self.rows):
            raise ValueError(
                msg("it needs a file, or else columns and rows").on_page(
                    "fill in its columns and rows, or take it from a file"
                )
            )
        return self


class MistakeSection(Section):
    name: str | None = None
    formula: FormulaText
    say: Wordings
    trap: bool = False


class OptionSection(Section):
    name: Annotated[str, Field(pattern=r"^[^|]+$")] | None = None
    say: Wordings | None = None
    formula: FormulaText | None = None
    when: str | None = None
    right: bool = False
    why: Wordings | None = None

    @model_validator(mode="after")
    def _has_words(self) -> Self:
        if not (self.name or self.say or self.formula):
            raise ValueError(
                msg("it needs a name, something to say, or a formula").on_page("fill in “Option”, or its formula")
            )
        if self.when and self.right:
            raise ValueError(
                msg("give it only one of when and right").on_page(
                    "either tick “right” or fill in “Right when”, and not both"
                )
            )
        return self


class VariableSection(Section):
    unit: UnitText = ""
    range: tuple[float, float] = (0.1, 10.0)

    @model_validator(mode="before")
    @classmethod
    def _unit_alone(cls, value: Any) -> Any:
        return {"unit": value} if isinstance(value, str) else value


def _as_table(names: Any) -> Any:
    return {str(name): {} for name in names} if isinstance(names, list) else names


class Illustrated(Section):
    picture: str | None = None
    tikz: Latex | None = None

    @model_validator(mode="after")
    def _one_illustration(self) -> Self:
        if self.picture and self.tikz:
            raise ValueError(
                msg("give it only one of picture and tikz").on_page(
                    "it has both a picture and a drawing in TikZ. Take one out"
                )
            )
        return self


class RewordedStep(StepSettings):
    name: Name
    ask: Wordings | None = None
    symbol: Wordings | None = None


class StepSection(RewordedStep, Illustrated):
    within: Name | None = None
    when: ConditionText | None = None
    formula: FormulaText | None = None
    empirical: bool = False
    unit: UnitText = ""
    heading: Wordings | None = None
    note: Wordings | None = None
    signed: bool = True
    modulo: Annotated[float, Field(ge=0)] | None = None
    polar: bool = False
    crux: bool = False
    sizes: Annotated[list[Annotated[float, Field(gt=0)]], Field(min_length=1)] | None = None
    count: bool = False
    column: str | None = None
    table: Name | None = None
    row: ConditionText | None = None
    expression: FormulaText | None = None
    variables: Annotated[dict[Name, VariableSection], BeforeValidator(_as_table)] = Field(default_factory=dict)
    plus_constant: bool = False
    text: list[str] = Field(default_factory=list)
    option: list[OptionSection] = Field(default_factory=list)
    lettered: bool = False
    several: bool = False
    shuffle: bool = True
    show: Annotated[int, Field(ge=2, le=26)] | None = None
    order: dict[str, FormulaText] = Field(default_factory=dict)
    bounds: tuple[_Bound, _Bound] | None = None
    also: list[FormulaText] = Field(default_factory=list)
    mistake: list[MistakeSection] = Field(default_factory=list)

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if (
            sum(map(bool, (self.formula, self.option, self.order, self.column, self.row, self.expression, self.text)))
            != 1
        ):
            raise ValueError(msg("it needs a formula (or else one of option, order, column, row, expression and text)"))
        if self.count and (self.sizes or self.unit):
            raise ValueError(msg("a count has neither sizes nor a unit"))
        if len(self.order) > 7 or not all(item.isalnum() for item in self.order):
            raise ValueError(msg("an order arranges up to seven items, named with letters and digits"))
        for one, other in (("table", "row"), ("expression", "variables")):
            if bool(getattr(self, one)) != bool(getattr(self, other)):
                raise ValueError(msg("{one} and {other} go together", one=one, other=other))
        for one, other in (("within", "formula"), ("plus_constant", "expression")):
            if getattr(self, one) and not getattr(self, other):
                raise ValueError(msg("{one} and {other} go together", one=one, other=other))
        names = [option.name for option in self.option if option.name]
        if self.is_lettered and len(set(names)) < len(names):
            raise ValueError(msg("two options have the same name. Give each its own"))
        if self.option and not any(option.when or option.right for option in self.option):
            raise ValueError(
                msg("no option is right. Give one right = true, or a condition with when").on_page(
                    "no option is right. Tick “right” beside one, or fill in its “Right when”"
                )
            )
        if self.show and not (self.shuffle and self.show <= len(self.option)):
            raise ValueError(
                msg("show needs at least so many options, and they must be shuffled").on_page(
                    "to show only so many options, have at least that many, and tick “Shuffle the options”"
                )
            )
        return self

    @property
    def is_lettered(self) -> bool:
        has_no_names = any(option.formula or not option.name for option in self.option)
        return bool(self.option and (self.lettered or self.several or self.show or has_no_names))

    def named_mistakes(self) -> list[tuple[str, MistakeSection]]:
        return [(each.name or f"{self.name}_mistake_{number}", each) for number, each in enumerate(self.mistake, 1)]


class _AnyProblemFile(Illustrated):
    topic: Wordings | None = None
    given: dict[Name, GivenSection] = Field(default_factory=dict)
    table: dict[Name, TableSection] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _has_few_enough_values(self) -> Self:
        counts = [(g.range[1] - g.range[0]) / g.step for g in self.given.values() if g.range and g.step]
        # A range that is too long by itself has a message of its own.
        if sum(count for count in counts if 0 < count <= MOST_CHOICES) > _MOST_VALUES:
            raise ValueError(msg("all ranges together may have up to {limit:,} values", limit=_MOST_VALUES))
        return self


class ProblemFile(_AnyProblemFile):
    title: Wordings
    statement: Wordings
    conventions: list[Wordings] = Field(default_factory=list)
    variants: VariantsSection = Field(default_factory=VariantsSection)
    step: Annotated[list[StepSection], Field(min_length=1)]

    @model_validator(mode="after")
    def _is_not_too_long(self) -> Self:
        if len(self.step) + len(self.given) > _MOST_STEPS:
            raise ValueError(msg("a problem may have up to {limit:,} givens and steps", limit=_MOST_STEPS))
        return self


class BasedVariants(VariantsSection):
    any_numbers: bool = False


class BasedFile(_AnyProblemFile):
    """A library problem with some things replaced."""

    based_on: str
    title: Wordings | None = None
    statement: Wordings | None = None
    conventions: list[Wordings] | None = None
    variants: BasedVariants = Field(default_factory=BasedVariants)
    step: list[RewordedStep] = Field(default_factory=list)


def parse_problem_file(text: str, path: Path) -> ProblemFile | BasedFile:
    if re.search(r"^\s*based_on\s*=", text, re.MULTILINE):
        return parse_toml(text, path, BasedFile)
    return parse_toml(text, path, ProblemFile)
