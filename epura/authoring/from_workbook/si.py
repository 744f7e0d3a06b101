"""Taking the factors of conversion out of a formula, where its units prove that they are no more than that.

In F * 1000 / A, with kN and mm², the number is that of F / A in MPa. Each part of a formula is followed with the size
in SI of what its number counts, so nothing here rests on trial values.
"""

import ast
import math
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import combinations
from typing import NamedTuple

from epura.authoring.from_workbook.model import Item, Model
from epura.authoring.from_workbook.terms import NO_VALUE, Term, constant, literal, operation
from epura.messages import msg
from epura.problem.formula.functions import FUNCTIONS, LOOKUPS, TRIGONOMETRIC
from epura.problem.formula.syntax import called, names_in, operands, with_operands, with_unit
from epura.problem.units import unit

_USUAL = (
    "m mm cm m^2 mm^2 cm^2 m^3 mm^3 cm^3 m^4 mm^4 cm^4 N kN MN Pa kPa MPa GPa N*m kN*m N*mm kN*cm N/m kN/m N/mm W kW "
    "kg t s m/s m/s^2 kg/m^3 kN/cm^2 N*m^2 kN*m^2 N*mm^2 m^3/s kg/m"
)
_IS_PLAIN = re.compile(
    r"(?i)factor|coeffic|ratio|digit|цифр|slender|гнучк|гибкост|number|count|ко[еэ]ф|кільк|колич|число|запас|відношен|отношен"
)
_PLAIN_SYMBOL = re.compile(r"\\?([μνλη]|(mu|nu|lam|lambda|eta)(?![a-z]))")
_NOT_DECIMAL = (12.0, 60.0, 3600.0, 3.6, 180.0, 30.0, 360.0, math.pi)
_GIVE_ANGLES = ("asin", "acos", "atan", "atan2")
_HIDE_A_UNIT = (9.8, 9.81, 9.807, 9.80665, 24, 60, 365, 3600)
_MOST_FACTORS = 7
_UNITY = literal(1)
"""Stands where a factor was dropped."""
Dimension = tuple[tuple[str, float], ...]


class _UnlikeError(Exception):
    pass


class _Part(NamedTuple):
    tree: Term
    size: float = 1.0
    """The workbook's number, times this, is the tree's value in SI."""
    dimension: Dimension = ()


def to_si(model: Model) -> None:
    """Also works out the units that steps lack, where those of all their inputs are known."""
    for step in model.steps:
        known = {key: model.items[key] for key in step.inputs}
        if step.unit == "degC" and step.term and _is_a_difference(step.term, known):
            step.unit = "delta_degC"
        if step.term is None or any(unit(each.unit).is_celsius for each in (step, *known.values())):
            continue
        if not step.is_unit_known and _is_in_degrees(step.term):
            step.unit, step.is_unit_known = "deg", True
        is_founded = all(each.is_unit_known or is_plain(each) for each in known.values())
        own = [each.unit for each in known.values()]
        readings = list(_readings(step.term, known, step))
        if not step.is_unit_known and is_founded:
            _infer(step, readings, own, model)
        wanted = _of(step)
        alike = [part for part in readings if part.dimension == wanted.dimension]
        step.si = next((part.tree for part in alike if math.isclose(part.size, wanted.size)), None)
        if step.si is None and is_founded and step.is_unit_known and (doubt := _doubt(step, alike, known)):
            model.remarks.append((step.place, doubt))
        if any(_takes_degrees(node, known) for node in ast.walk(step.term)):
            step.si = None
            model.remarks.append((step.place, msg("it takes an angle in degrees as if it were in radians. Check it")))


def condition_in_si(test: Term, known: Mapping[str, Item]) -> Term | None:
    if isinstance(test, ast.BoolOp):
        parts = [condition_in_si(each, known) for each in test.values]
        return None if None in parts else with_operands(test, [*filter(None, parts)])
    return next((part.tree for part in _readings(test, {key: known[key] for key in names_in(test)}, None)), None)


def is_plain(item: Item) -> bool:
    """It surely has no unit."""
    return (
        bool(_PLAIN_SYMBOL.match(item.symbol))
        or item.key.startswith("s")
        or (item.is_helper and not item.unit)
        or bool(_IS_PLAIN.search(item.label))
    )


def _is_a_difference(term: Term, known: Mapping[str, Item]) -> bool:
    """Of two temperatures."""
    match operands(term)[0] if called(term) in ("abs", "round") else term:
        case ast.BinOp(ast.Name(one), ast.Sub(), ast.Name(other)):
            return all(key in known and known[key].unit == "degC" for key in (one, other))
    return False


def _is_in_degrees(term: Term) -> bool:
    match term:
        case ast.BinOp(ast.BinOp(_, ast.Mult(), ast.Constant(180)), ast.Div(), ast.Name("pi")):
            return True
    return False


def _infer(step: Item, readings: Sequence[_Part], own: Sequence[str], model: Model) -> None:
    """Where the workbook's formula gives a usual unit both with its 0.1 and without, that is a coefficient."""
    found = [text for part in readings if (text := _unit_for(part, own)) is not None]
    assert step.term
    has_tens = any(constant(node) in (0.1, 10, 100, 0.01) for node in _factors(step.term))
    if any(constant(node) in _HIDE_A_UNIT for node in _factors(step.term)):
        return
    has_angles = any(unit(each).angle for each in own) or any(
        called(node) in _GIVE_ANGLES for node in _nodes(step.term)
    )
    is_angle = has_angles and not any(called(node) in TRIGONOMETRIC for node in _nodes(step.term))
    if found and not (is_angle and not unit(found[0]).dimension):
        step.unit, step.is_unit_known = found[-1] if has_tens else found[0], True
        if step.unit and not step.is_helper:
            model.inferred.append(step)


def _doubt(step: Item, alike: Sequence[_Part], known: Mapping[str, Item]) -> str | None:
    """A formula that is right but for a power of ten, and has no number that might hide one."""
    assert step.term
    numbers = [value for node in _nodes(step.term) if (value := _value(node)) and not _is_decimal(abs(value))]
    if alike and all(0.1 < abs(value) < 400 and value % 10 for value in numbers):
        times = _of(step).size / alike[-1].size
        if _is_decimal(times) and not any(each.unit == "percent" for each in (step, *known.values())):
            return msg(
                "by the units of its cells, its value would be {times:g} times what the workbook has. It was kept as "
                "it is: check the units and the factors",
                times=1 / times,
            )
    return None


def _takes_degrees(node: ast.AST, known: Mapping[str, Item]) -> bool:
    match node:
        case ast.Call(func=ast.Name(id=function), args=[ast.Name(id=key)]) if function in TRIGONOMETRIC:
            return key in known and known[key].unit == "deg"
    return False


def _nodes(term: Term) -> list[Term]:
    return [term, *(node for part in operands(term) for node in _nodes(part))]


def _value(node: Term) -> float | None:
    """Of a number, of pi, or of a power such as 10^-3."""
    match node:
        case ast.Name(id="pi"):
            return math.pi
        case ast.BinOp(left=left, op=ast.Pow(), right=right) if constant(left) in (10, 100, 1000):
            return (constant(left) or 0) ** power if (power := constant(right)) and abs(power) < 30 else None
    return constant(node)


def _is_decimal(value: float) -> bool:
    return value > 0 and not math.isclose(value, 1) and math.isclose(10.0 ** round(math.log10(value)), value)


def _factors(term: Term) -> list[Term]:
    """The numbers that something is multiplied or divided by."""
    products = (node for node in _nodes(term) if isinstance(getattr(node, "op", None), ast.Mult | ast.Div))
    return list({id(each): each for node in products for each in operands(node) if _value(each)}.values())


def _readings(term: Term, known: Mapping[str, Item], step: Item | None) -> Iterator[_Part]:
    """One for each set of factors that may be conversions and leaves the terms alike. The largest sets come first."""
    units = [each.unit for each in (*known.values(), *filter(None, [step]))]
    others = [*_NOT_DECIMAL, *[2.0] * ("rpm" in units)]
    has_others = any(not (unit(text).factor == 1 or _is_decimal(unit(text).factor)) for text in units)
    factors = [
        node for node in _factors(term) if _is_decimal(value := _value(node) or 0) or (has_others and value in others)
    ]
    groups = [[id(node)] for node in factors]
    if len(groups) > _MOST_FACTORS:
        groups = [[id(n) for n in factors if _value(n) == value] for value in dict.fromkeys(map(_value, factors))]
    groups = groups[:_MOST_FACTORS]
    for count in range(len(groups), -1, -1):
        for chosen in combinations(groups, count):
            with suppress(_UnlikeError, ArithmeticError):
                part = _Reader(known, units, {each for group in chosen for each in group}).of(term)
                if 1e-60 < part.size < 1e60:
                    yield part


def _of(item: Item) -> _Part:
    own = unit(item.unit)
    return _Part(ast.Name(item.key), own.factor * item.scale, own.dimension)


def _unit_for(part: _Part, own: Sequence[str]) -> str | None:
    texts = ["", *filter(lambda text: unit(text).dimension, own), *_USUAL.split()]
    fits = (t for t in texts if unit(t).dimension == part.dimension and math.isclose(unit(t).factor, part.size))
    return next(fits, None)


def _times(one: Dimension, other: Dimension, power: float) -> Dimension:
    powers = dict(one)
    for root, own in other:
        powers[root] = round(powers.get(root, 0) + own * power, 9)
    return tuple(sorted((root, own) for root, own in powers.items() if own))


class _Reader:
    def __init__(self, known: Mapping[str, Item], units: Sequence[str], dropped: Collection[int]) -> None:
        self._known, self._units, self._dropped = known, units, dropped

    def of(self, node: Term) -> _Part:
        match node:
            case ast.Name(id=key) if key in self._known:
                return _of(self._known[key])
            case ast.Name() | ast.Constant():
                return _Part(node)
            case ast.BinOp(op=ast.Add() | ast.Sub()) | ast.List() | ast.UnaryOp():
                return self._alike(node, operands(node))
            case ast.Compare():
                return _Part(self._alike(node, operands(node)).tree)
            case ast.BinOp(left=left, op=ast.Pow(), right=right):
                return self._power(node, left, right)
            case ast.BinOp(left=left, op=operator, right=right):
                return self._rounded(node) or self._product(left, right, 1 if isinstance(operator, ast.Mult) else -1)
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return self._call(node, name, arguments)
        return _Part(with_operands(node, [*map(self._plain, operands(node))]))

    def _plain(self, node: Term) -> Term:
        part = self.of(node)
        if part.dimension or not math.isclose(part.size, 1):
            raise _UnlikeError
        return part.tree

    def _alike(self, node: Term, terms: Sequence[Term], before: Sequence[Term] = ()) -> _Part:
        """A number among them gets the unit of the others."""
        parts = {id(term): self.of(term) for term in terms if constant(term) is None and term is not NO_VALUE}
        first = next(iter(parts.values()), _Part(node))
        if any(part.dimension != first.dimension or not math.isclose(part.size, first.size) for part in parts.values()):
            raise _UnlikeError
        trees = [parts[id(term)].tree if id(term) in parts else self._amount(term, first) for term in terms]
        return first._replace(tree=with_operands(node, [*before, *trees]))

    def _amount(self, term: Term, like: _Part) -> Term:
        if not (number := constant(term)):
            return term
        angles = (t for t in self._units if t and not unit(t).dimension and math.isclose(unit(t).factor, like.size))
        if (text := _unit_for(like, self._units)) is None and (like.dimension or not (text := next(angles, None))):
            raise _UnlikeError
        return with_unit(int(number) if number % 1 == 0 else number, text) if text else term

    def _power(self, node: Term, base: Term, exponent: Term) -> _Part:
        power = constant(exponent)
        if isinstance(exponent, ast.BinOp) and isinstance(exponent.op, ast.Div) and constant(exponent.right):
            above = constant(exponent.left)
            power = None if above is None else above / (constant(exponent.right) or 1)
        if power is None:
            return _Part(with_operands(node, [self._plain(base), self._plain(exponent)]))
        part = self.of(base)
        return _Part(operation(part.tree, "^", exponent), part.size**power, _times((), part.dimension, power))

    def _product(self, left: Term, right: Term, sign: int) -> _Part:
        one, other = (
            _Part(_UNITY, 1 / (_value(side) or 1)) if id(side) in self._dropped else self.of(side)
            for side in (left, right)
        )
        if other.tree is _UNITY or (one.tree is _UNITY and sign > 0):
            tree = one.tree if other.tree is _UNITY else other.tree
        else:
            tree = operation(one.tree, "*" if sign > 0 else "/", other.tree)
        return _Part(tree, one.size * other.size**sign, _times(one.dimension, other.dimension, sign))

    def _rounded(self, node: Term) -> _Part | None:
        """As in ceil(d / 5[mm]) * 5[mm]."""
        match node:
            case ast.BinOp(ast.Call(args=[ast.BinOp(value, ast.Div(), step)]) as whole, ast.Mult(), same) if (
                same is step and called(whole) in ("ceil", "floor", "round", "trunc")
            ):
                both = self._alike(operation(value, "/", step), [value, step])
                return both._replace(tree=operation(with_operands(whole, [both.tree]), "*", operands(both.tree)[1]))
        return None

    def _call(self, node: Term, name: str, arguments: Sequence[Term]) -> _Part:
        rule = FUNCTIONS[name].rule
        if name == "if":
            return self._alike(node, arguments[1:], [self.of(arguments[0]).tree])
        if name == "sqrt":
            part = self.of(arguments[0])
            return _Part(with_operands(node, [part.tree]), part.size**0.5, _times((), part.dimension, 0.5))
        if name in LOOKUPS:
            sides, found = self._alike(ast.List([]), arguments[:2]).tree, self.of(arguments[2])
            return found._replace(tree=with_operands(node, [*operands(sides), found.tree]))
        if rule in ("alike", "ratio") or name == "sign":
            part = self._alike(node, arguments)
            return part if rule == "alike" else _Part(part.tree)
        return _Part(with_operands(node, [*map(self._plain, arguments)]))
