"""The problem's TOML file and its table of variants."""

import ast
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import tomlkit

from epura.authoring.from_workbook.book import Book
from epura.authoring.from_workbook.model import Item, Model, Table
from epura.authoring.from_workbook.si import condition_in_si
from epura.authoring.from_workbook.terms import Term, literal, operation, rewritten, written
from epura.generator.notation import default_symbol
from epura.problem.formula.functions import LOOKUPS, TRIGONOMETRIC
from epura.problem.formula.syntax import called, operands, with_operands, with_unit
from epura.problem.rounding import significant
from epura.problem.steps import Value
from epura.problem.text import Phrases, plain
from epura.problem.units import unit
from epura.tabular.sheet import tidy
from epura.tabular.writer import csv_bytes

say = Phrases.beside(__file__)
_MOST_QUESTIONS = 15
_A_CHECK = re.compile("(?i)check|перевірк|проверк|контрол")
_KINDS = {
    "normal_stress": ("Pa", "sigma"),
    "shear_stress": ("Pa", "tau"),
    "moment": ("N*m", "[MT]"),
    "area": ("m^2", ""),
}
_KINDS |= {"force": ("N", ""), "diameter": ("m", "[dD](?![a-z])"), "change_of_length": ("m", "Delta_[lL]")}
_KINDS |= {"inertia": ("m^4", "[IJ]"), "section_modulus": ("m^3", "W"), "angle": ("rad", "")}
"""What a quantity is, by its dimension and the start of its name."""


@dataclass
class Writer:
    model: Model
    book: Book
    name: str
    file_name: str
    language: str
    title: str
    statement: str

    @property
    def table_name(self) -> str:
        return f"{self.name}-variants.csv"

    def text(self) -> str:
        parts = [self._head(), self._givens(), self._variants()]
        parts += [self._table(table) for table in self.model.tables.values() if self.model.columns_of(table)]
        parts += self._steps()
        if self.model.left_out:
            cells = ", ".join(map(self.book.address, sorted(self.model.left_out)[:50]))
            parts.append([_comment(f"{self._say('left_out')} {cells}")])
        return "\n\n".join("\n".join(lines) for lines in parts if lines) + "\n"

    def variant_table(self) -> bytes | None:
        if not self.model.variants:
            return None
        givens = [item for item in self.model.givens if item.key in next(iter(self.model.variants.values()))]
        titles = [f"{item.name} [{item.unit}]" if item.unit else item.name for item in givens]
        rows = ([name, *(shown(item, row[item.key]) for item in givens)] for name, row in self.model.variants.items())
        return csv_bytes([["digit" if self.model.cipher else "variant", *titles], *rows])

    def formula(self, step: Item) -> str:
        assert step.term
        if step.si:
            return self._with_names(step.si)
        term = rewritten(step.term, self._as_stored)
        return self._with_names(term if step.scale == 1 else operation(step.scale, "*", term))

    def condition(self, test: Term) -> str:
        return self._with_names(condition_in_si(test, self.model.items) or rewritten(test, self._as_bare_number))

    def _say(self, key: str, **fields: object) -> str:
        return plain(say(key, **fields), self.language)

    def _as_stored(self, node: Term) -> Term:
        """An empirical formula takes each number as it is shown, and a lone angle in a sine as an angle."""
        if isinstance(node, ast.Name) and (item := self.model.items.get(node.id)) and item.scale != 1:
            return operation(node, "/", item.scale)
        if called(node) in TRIGONOMETRIC and isinstance(angle := operands(node)[0], ast.Name):
            item = self.model.items.get(angle.id)
            if item and unit(item.unit).factor != 1:
                return with_operands(node, [operation(angle, "*", with_unit(1, "rad"))])
        return node

    def _as_bare_number(self, node: Term) -> Term:
        item = self.model.items.get(node.id) if isinstance(node, ast.Name) else None
        if not (item and item.unit and item.scale == 1):
            return node
        if item.unit == "degC":
            return operation(operation(node, "-", with_unit(0, "degC")), "/", with_unit(1, "K"))
        return operation(node, "/", with_unit(1, item.unit))

    def _with_names(self, term: Term) -> str:
        tables = {table.key: f"{table.name}." for table in self.model.tables.values()}

        def named(node: Term) -> Term:
            if isinstance(node, ast.Name) and node.id in self.model.items:
                return ast.Name(tables.get(node.id.partition(".")[0], "") + self.model.items[node.id].name)
            return node

        return written(rewritten(term, named))

    def _head(self) -> list[str]:
        return [
            _comment(self._say("made_from", file=self.file_name)),
            f"#   epura check {self.name}",
            f"#   epura solve {self.name} --sheet sheet.pdf --pdf solution.pdf",
            "",
            f"title = {_words(self.title)}",
            "",
            _comment(self._say("reword")),
            f"statement = {_words(self.statement or self._say('statement'))}",
        ]

    def _givens(self) -> list[str]:
        lines, in_table = [], next(iter(self.model.variants.values()), {})
        for item in self.model.givens:
            assert item.value is not None
            fields, advice = {"unit": _toml(item.unit)} if item.unit else {}, ""
            if item.key in in_table:
                fields |= {"text": "true"} if item.key.startswith("s") else {}
            elif item.choices:
                fields |= _spread([shown(item, each) for each in item.choices])
            else:
                fields["value"] = _toml(shown(item, item.value))
                advice = ", ".join(f"{key} = {value}" for key, value in self._suggestion(item).items())
            fields |= {"above": "0"} if item.is_positive else {}
            fields |= ({"label": _words(item.label)} if item.label else {}) | _symbol(item)
            entry = ", ".join(f"{key} = {value}" for key, value in fields.items())
            remark = ": ".join(filter(None, (self.book.address(item.place), advice)))
            lines.append(f"{_key(item.name)} = {{ {entry} }}  {_comment(remark)}")
        has_fixed = any(not item.choices and item.key not in in_table for item in self.model.givens)
        return [*[_comment(self._say("how_to_vary"))] * has_fixed, "[given]", *lines] if lines else []

    def _suggestion(self, item: Item) -> dict[str, str]:
        if known := self.model.alternatives(item):
            return {"choices": _toml([shown(item, each) for each in known[:40]])}
        if isinstance(value := shown(item, item.value or 0.0), str):
            return {}
        step = min(
            (each * 10.0 ** math.floor(math.log10(abs(value or 10) / 10)) for each in (1, 2, 5, 10)),
            key=lambda each: abs(each - abs(value or 10) / 14),
        )
        step = max(step, 1) if value % 1 == 0 and not item.unit and abs(value) > 2 else step
        reach = min(4, max(int(abs(value) * 0.35 / step), 1)) * step
        ends = [significant(value - reach * bool(value), 6), significant(value + reach, 6)]
        return {"range": _toml(ends), "step": _toml(step)}

    def _variants(self) -> list[str]:
        lines = [f"table = {_toml(self.table_name)}"] if self.model.variants else []
        items = self.model.items
        if digits := [[items[key].name for key in keys if key in items] for keys in self.model.cipher]:
            lines.append(f"cipher = {_toml(digits)}")
        if needs := [self.condition(step.needs) for step in self.model.steps if step.needs]:
            lines.append(f"require = {_toml(list(dict.fromkeys(needs)))}")
        return ["[variants]", *lines] if lines else []

    def _table(self, table: Table) -> list[str]:
        columns = self.model.columns_of(table)
        titles = [f"{column.name} [{column.unit}]" if column.unit else column.name for column in columns]
        rows = zip(*([shown(column, cell) for cell in column.cells] for column in columns), strict=True)
        return [
            f"[table.{table.name}]  {_comment(self.book.address(min(column.place for column in columns)))}",
            f"title = {_words(table.title)}",
            f"columns = {_toml(titles)}",
            "rows = [",
            *(f"    {_toml(list(row))}," for row in rows),
            "]",
        ]

    def _steps(self) -> Iterator[list[str]]:
        asked, values, sheet = questions(self.model), self.model.values(), -1
        has_sheets = len({step.place.sheet for step in asked}) > 1
        for number, step in enumerate(self.model.steps):
            lines = [_comment(self._say("how_to_ask"))] * (not number)
            lines.append(f"[[step]]  {_comment(self.book.address(step.place))}")
            if has_sheets and sheet != (sheet := step.place.sheet):
                lines.append(f"heading = {_words(self.book.sheets[sheet].name)}")
            lines += [f"{key} = {value}" for key, value in ({"name": _toml(step.name)} | _symbol(step)).items()]
            if step.term:
                lines.append(f"formula = {_toml(self.formula(step))}")
                lines += [f"unit = {_toml(step.unit)}"] * bool(step.unit)
                lines += [f"empirical = true  {_comment(self._say('empirical'))}"] * (step.si is None)
            if step in asked and step.term and not 1e-11 < abs(values[step.key] or 1) < 1e11:
                # Without bounds, `check` takes so large or small an answer for a slip in the units.
                lines.append("bounds = [-inf, inf]")
            if step in asked:
                lines.append(f"ask = {_words(step.label or self._say(_kind_of(step)))}")
            elif step.label:
                lines.append(f"note = {_words(step.label)}")
            if step.options:
                options = ((_toml(name), _toml(self.condition(test))) for name, test in step.options.items())
                lines += ["option = [", *(f"    {{ name = {name}, when = {test} }}," for name, test in options), "]"]
            yield lines


def questions(model: Model) -> list[Item]:
    """All but what is only converted or read from a table. Of a long calculation, fewer."""
    used, values = {key for step in model.steps for key in step.inputs}, model.values()
    # A sum that must come to zero checks the work, and is no answer.
    steps = [
        step
        for step in model.steps
        if not step.is_helper and not (_A_CHECK.search(step.label) and not values[step.key])
    ]
    ends = [step for step in steps if step.key not in used]

    def is_work(step: Item) -> bool:
        if step.term and called(step.term) in LOOKUPS:
            inputs = [model.items[key] for key in step.inputs]
            return any(each.is_step for each in inputs) and not any(each.is_helper for each in inputs)
        return bool(step.inputs) and not isinstance(step.si, ast.Name)

    worked = [step for step in steps if step in ends or (is_work(step) and step.is_captioned)]
    fewer = (worked, [step for step in worked if not step.is_repeated], ends)
    return next((each for each in fewer if 0 < len(each) <= _MOST_QUESTIONS), ends or model.steps)


def _kind_of(step: Item) -> str:
    """The phrase that asks for a step which has no label."""
    own = unit(step.unit)
    for phrase, (like, names) in _KINDS.items():
        if (own.dimension, own.angle) == (unit(like).dimension, unit(like).angle) and re.match(names, step.name):
            return phrase
    return "conclusion" if step.options else "find"


def shown(item: Item, value: Value) -> Value:
    return value if isinstance(value, str) else significant(value * item.scale, 13)


def _spread(values: list[Value]) -> dict[str, str]:
    numbers = [float(each) for each in values]
    steps = {significant(later - earlier, 9) for earlier, later in pairwise(numbers)}
    if len(steps) == 1:
        return {"range": _toml([numbers[0], numbers[-1]]), "step": _toml(steps.pop())}
    return {"choices": _toml(values)}


def _symbol(item: Item) -> dict[str, str]:
    def bare(tex: str) -> str:
        return re.sub(r"\\text|[ {}]", "", tex)

    is_usual = item.options or bare(item.symbol) == bare(default_symbol(item.name))
    return {} if is_usual else {"symbol": _toml(item.symbol)}


def _key(name: str) -> str:
    return tomlkit.key(name).as_string()


def _comment(text: str) -> str:
    return f"# {tidy(text)}"


def _words(text: str) -> str:
    """A cell's text is never mathematics or a command."""
    return _toml(tidy(text).replace("\\", "/").replace("$", r"\$"))


def _toml(value: object) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_toml, value))}]"
    if isinstance(value, str):
        return tomlkit.string(value, literal=bool({"\\", '"'} & set(value)) and "'" not in value).as_string()
    assert isinstance(value, int | float)
    return '"-"' if math.isnan(value) else written(literal(value))
