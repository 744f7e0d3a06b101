"""What the parts of one file share while it is loaded: the names so far, and the files beside it."""

import ast
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from epura.errors import EpuraError, suggestion
from epura.messages import at, msg, sentences
from epura.problem.cases import conditions_in
from epura.problem.conditions import Condition, parse_condition
from epura.problem.dimensions import check_terms
from epura.problem.fields import PICTURE_TYPES
from epura.problem.formula import parse_formula
from epura.problem.formula.syntax import names_in, text_of
from epura.problem.handbook import Handbook
from epura.problem.steps import Quantity
from epura.problem.text import Text
from epura.problem.units import unit

_PICTURE = re.compile(r"\\PICTURE\{((?:[^{}]|\{[^{}]*\})*)\}")
_FIELD = re.compile(r"\\VAR\{\s*(\w+)\s*\}")


class Scope:
    def __init__(self, path: Path, named_file: Callable[[str], Path]) -> None:
        self.path, self.named_file = path, named_file
        self.known: dict[str, Quantity] = {}
        self.givens: set[str] = set()
        self.tables: dict[str, Handbook] = {}
        self.pictures: list[Path] = []
        self.lettered: set[str] = set()

    @contextmanager
    def located(self, place: str) -> Iterator[None]:
        try:
            yield
        except EpuraError as error:
            raise EpuraError(msg("{path}: in {place}: {cause}", path=self.path, place=place, cause=error)) from error

    def add(self, name: str, unit_text: str) -> None:
        self.known[name] = Quantity(name, None, unit(unit_text), 0.0, 0.0)

    def add_columns(self, source: str, table: Handbook) -> None:
        self.known |= {f"{source}.{name}": column for name, column in table.whole_columns.items()}

    def check_names(self, names: Collection[str], own: Collection[str] = ()) -> None:
        for name in names:
            if name in self.lettered:
                raise EpuraError(
                    msg("'{name}' is a letter that differs by variant, so nothing can follow from it.", name=name)
                )
            if name not in self.known and name not in own:
                raise EpuraError(
                    msg(
                        "No given number or earlier step is named '{name}'. {suggestion}",
                        name=name,
                        suggestion=suggestion(name, [*own, *self.known]),
                    )
                )

    def formula(self, text: str, own: Collection[str] = (), *, is_empirical: bool = False) -> None:
        formula = parse_formula(text)
        self.check_names(formula.names, own)
        # Only the branch that is taken reaches `check`, without its condition.
        for node in () if is_empirical or formula.is_plain else ast.walk(formula.tree):
            if isinstance(node, ast.Compare) and set(names_in(node)) <= set(formula.names) - set(own):
                self.condition(text_of(node))

    def condition(self, text: str, own: Mapping[str, Quantity] | None = None) -> Condition:
        condition = parse_condition(text)
        self.check_names(condition.names, own or ())
        try:
            check_terms(condition.tree, {**self.known, **(own or {})})
        except EpuraError as error:
            advice = msg("A limit that has a unit must be a given, or be written as in 40[mm].")
            raise EpuraError(sentences(at(f"'{text}'", error), advice)) from error
        return condition

    def words(self, wordings: Mapping[str, str]) -> Text:
        fields: dict[str, object] = {}

        def as_field(match: re.Match[str]) -> str:
            fields[name := f"picture__{len(fields)}"] = self.picture(match[1].strip())
            return rf"\VAR{{{name}}}"

        for wording in wordings.values():
            for condition in conditions_in(wording):
                self.condition(condition)
        return Text({language: _PICTURE.sub(as_field, wording) for language, wording in wordings.items()}, fields)

    def optional_words(self, wordings: Mapping[str, str] | None) -> Text | None:
        return self.words(wordings) if wordings else None

    def picture(self, name: str) -> Path:
        fields = _FIELD.findall(name)
        self.check_names(fields)
        path = self.named_file(_FIELD.sub(r"{\1}", name) if fields else name)
        if not fields and (path.suffix.lower() not in PICTURE_TYPES or not path.is_file()):
            raise EpuraError(
                msg("{path} is not a PNG, JPEG or PDF file. Put the picture beside the problem's file.", path=path)
            )
        self.pictures.append(path)
        return path
