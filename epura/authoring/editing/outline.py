"""A problem's content as boxes to fill in: the few that most problems need, and all the others behind them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from epura.authoring.editing.kinds import GIVENS, STEPS, Kind, kind_of
from epura.authoring.editing.notation import Notation, way_of
from epura.authoring.editing.toml_text import Content, Place, value_at
from epura.authoring.from_toml.based import REPLACEABLE
from epura.authoring.problem_file import (
    BasedFile,
    BasedVariants,
    GivenSection,
    MistakeSection,
    OptionSection,
    ProblemFile,
    RewordedStep,
    StepSection,
    TableSection,
    VariantsSection,
)
from epura.problem.definition import Problem
from epura.problem.steps import Step
from epura.problem.text import Text, Words, as_text, plain
from epura.settings.toml_file import Section
from epura.variants.space import VariantSpace

_SHOWN_APART = {"given", "table", "step", "variants", "picture", "conventions", "based_on"}
_LEAST_RARE = {"when", "symbol", "heading"}
_TALL = {"lines", "grid", "pairs"}


@dataclass(frozen=True)
class Box:
    place: Place
    key: str
    way: str
    shown: str
    hint: str = ""
    """What holds while it is empty: another language's wording, or the library's."""
    is_set: bool = False
    default: bool = False
    halves: Sequence["Box"] = ()


@dataclass(frozen=True)
class Entry:
    place: Place
    name: str
    main: list[Box]
    more: list[Box]
    kind: str = ""
    kinds: Sequence[str] = ()
    lists: Mapping[str, list["Entry"]] = field(default_factory=dict)


def library_wording(words: Words, language: str) -> str:
    """As an instructor's file would have it: only the givens are left as fields."""
    text = as_text(words)

    def filled(found: re.Match[str]) -> str:
        value = text.fields.get(found[1])
        if isinstance(value, Text):
            return library_wording(value, language)
        return found[0] if value is None else plain(Text({language: found[0]}, text.fields), language)

    return re.sub(r"\\VAR\{(\w+)\}", filled, text.wording(language))


class Outline:
    def __init__(self, content: Content, notation: Notation, base: Problem | None = None) -> None:
        """`base` is the library problem that it rewords."""
        self._content, self._notation, self.base = content, notation, base

    def wording(self) -> Entry:
        model = BasedFile if self.base else ProblemFile
        hints = {key: getattr(self.base, key) for key in ("title", "statement", "topic")} if self.base else {}
        return self._entry((), "", model, ["title", "statement"], _SHOWN_APART, hints)

    def conventions(self) -> list[Box]:
        count = len(self._content.get("conventions", []))
        return [self._box(("conventions", index), "conventions") for index in range(count)]

    def variants(self) -> Entry:
        return self._entry(("variants",), "", BasedVariants if self.base else VariantsSection, [], {"table"})

    def given_names(self) -> list[str]:
        own = self._content.get("given", {})
        return list(dict.fromkeys([*(given.name for given in (self.base.givens if self.base else ())), *own]))

    def givens(self) -> list[Entry]:
        entries = []
        for name in self.given_names():
            stock = next((given for given in self.base.givens if given.name == name), None) if self.base else None
            kinds = {key: kind for key, kind in GIVENS.items() if not self.base or kind.needs.keys() <= REPLACEABLE}
            hints: dict[str, Any] = {"label": stock.label, "unit": stock.unit, "listed": stock.listed} if stock else {}
            fixed = GivenSection.model_fields.keys() - REPLACEABLE if self.base else set()
            entries.append(self._entry(("given", name), name, GivenSection, ["label", "unit"], fixed, hints, kinds))
        return entries

    def tables(self) -> list[Entry]:
        entries = []
        for name, table in self._content.get("table", {}).items():
            main = ["title", "file"] if table.get("file") else ["title", "columns", "rows"]
            entries.append(self._entry(("table", name), name, TableSection, main, {"file"}))
        return entries

    def steps(self) -> list[Entry]:
        if self.base:
            return self._library_steps(self.base)
        entries = []
        for index, step in enumerate(self._content.get("step", [])):
            kind = kind_of(step, STEPS)
            main = ["unit"] * ("unit" in STEPS[kind].keys and kind != "option") + ["ask"] + ["when"] * ("when" in step)
            apart = {"name", "option", "mistake", "picture", "count"}
            entry = self._entry(("step", index), str(step.get("name", "")), StepSection, main, apart, {}, STEPS)
            lists = {
                key: [self._entry(("step", index, key, n), "", model, shown) for n in range(len(step.get(key, [])))]
                for key, model, shown in (
                    ("option", OptionSection, ["say", "formula", "when", "right"]),
                    ("mistake", MistakeSection, ["formula", "say"]),
                )
                if key in STEPS[kind].keys or key in step
            }
            entries.append(Entry(entry.place, entry.name, entry.main, entry.more, kind, list(STEPS), lists))
        return entries

    def _library_steps(self, base: Problem) -> list[Entry]:
        asked: dict[str, Step] = {}
        for variant in VariantSpace(base, self._notation.language).sample(12):
            asked = asked | base.solution(variant.givens).questions
        names = dict.fromkeys([*asked, *(str(step.get("name")) for step in self._content.get("step", []))])
        hints = {name: {"ask": step.ask} for name, step in asked.items()}
        return [self._entry(("step", name), name, RewordedStep, ["ask"], {"name"}, hints.get(name)) for name in names]

    def _entry(
        self,
        place: Place,
        name: str,
        model: type[Section],
        main: Sequence[str],
        apart: set[str] | None = None,
        hints: Mapping[str, Any] | None = None,
        kinds: dict[str, Kind] | None = None,
    ) -> Entry:
        """Every key of the model is there, unless it belongs to other kinds; and every key that the file has."""
        present, apart, kinds = self._value(place) or {}, apart or set(), kinds or {}
        kind = kind_of(present, kinds) if kinds else ""
        own = kinds[kind] if kinds else Kind({})
        needed = [key for key in own.needs if key not in apart]
        main = [*main, *needed] if place[:1] == ("given",) else [*needed, *main]
        of_others = {key for each in kinds.values() for key in each.keys} - set(own.keys)
        keys = dict.fromkeys([*(key for key in model.model_fields if key not in of_others), *present])
        more = [key for key in keys if key not in (*main, *apart)]
        flags = {key for key, known in model.model_fields.items() if known.annotation is bool}
        more.sort(key=lambda key: (key in flags, key == "tikz", way_of(key) in _TALL, key not in _LEAST_RARE))

        def box(key: str) -> Box:
            hint = (hints or {}).get(key)
            if key in flags:
                default = model.model_fields[key].default if hint is None else hint
                is_on = bool(present.get(key, default))
                return Box((*place, key), key, "flag", "on" * is_on, is_set=is_on != default, default=default)
            return self._box((*place, key), key, hint)

        return Entry(place, name, [*map(box, main)], [*map(box, more)], kind, list(kinds))

    def _box(self, place: Place, key: str, stock: Words | None = None) -> Box:
        way, value, notation = way_of(key), self._value(place), self._notation
        if way == "pair":
            halves = [Box((*place, n), key, "value", notation.shown("value", value_at(value, (n,)))) for n in (0, 1)]
            return Box(place, key, way, "", is_set=value is not None, halves=halves)
        shown, hint = notation.shown(way, value), library_wording(stock or "", notation.wording)
        if way == "words" and value and not shown:
            hint = str(next(iter(value.values())) if isinstance(value, dict) else value)
        return Box(place, key, way, shown, hint, value is not None)

    def _value(self, place: Place) -> Any:
        if place[:1] == ("step",) and isinstance(place[1], str):
            steps = (step for step in self._content.get("step", []) if step.get("name") == place[1])
            return value_at(next(steps, None), place[2:])
        return value_at(self._content, place)
