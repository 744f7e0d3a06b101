"""Excel's functions in Epura's terms. Those that look something up are in `lookups`."""

import ast
import re
from collections.abc import Callable, Sequence
from functools import partial

from epura.authoring.from_workbook.book import NotCarriedError
from epura.authoring.from_workbook.terms import (
    BLANK,
    FALSE,
    NO_VALUE,
    PI,
    RELATIONS,
    TRUE,
    Grid,
    Term,
    all_of,
    any_of,
    as_number,
    as_test,
    branch,
    call,
    chain,
    compared,
    constant,
    first_of,
    is_never_negative,
    is_test,
    is_text,
    literal,
    negated,
    operation,
)
from epura.messages import msg
from epura.problem.formula.syntax import called, operands

_ONE = literal(1)


def _to_multiple(function: str, value: Term, step: Term = _ONE) -> Term:
    if constant(step) == 1:
        return call(function, value)
    return operation(call(function, operation(value, "/", step)), "*", step)


def _place_value(places: Term) -> Term:
    if (count := constant(places)) is not None and abs(count) < 16:
        return literal(10.0 ** -int(count))
    return operation(10, "^", ast.UnaryOp(ast.USub(), call("trunc", places)))


def _round_up(value: Term, places: Term = BLANK) -> Term:
    """Away from zero."""
    up, down = (_to_multiple(function, value, _place_value(places)) for function in ("ceil", "floor"))
    return up if is_never_negative(value) else branch(compared(value, ">=", 0), up, down)


def _round_down(value: Term, places: Term = BLANK) -> Term:
    return _to_multiple("trunc", value, _place_value(places))


def _by_size(function: str, value: Term, step: Term = _ONE) -> Term:
    return _to_multiple(function, value, step if is_never_negative(step) else call("abs", step))


def _normal(value: Term, mean: Term, deviation: Term, is_cumulative: Term) -> Term:
    if as_test(is_cumulative) is not TRUE and constant(is_cumulative) != 1:
        raise TypeError
    return call("normal_cdf", operation(operation(value, "-", mean), "/", deviation))


def _payment(rate: Term, periods: Term, present: Term) -> Term:
    discount = operation(1, "-", operation(operation(1, "+", rate), "^", ast.UnaryOp(ast.USub(), periods)))
    return ast.UnaryOp(ast.USub(), operation(operation(present, "*", rate), "/", discount))


def _of_one(name: str) -> Callable[[Term], Term]:
    return lambda value: call(name, value)


def _operator(sign: str) -> Callable[[Term, Term], Term]:
    return lambda left, right: operation(left, sign, right)


_SAME = "abs sqrt exp ln log10 sin cos tan asin acos atan sinh cosh tanh sign"
_RENAMED = {"INT": "floor", "NORMSDIST": "normal_cdf", "NORMSINV": "normal_quantile", "NORM.S.INV": "normal_quantile"}
OF_NUMBERS: dict[str, Callable[..., Term]] = {
    **{sign: _operator(sign) for sign in "+-*/^"},
    **{name.upper(): _of_one(name) for name in _SAME.split()},
    **{name: _of_one(own) for name, own in _RENAMED.items()},
    "NEGATIVE": lambda x: ast.UnaryOp(ast.USub(), x),
    "PI": lambda: PI,
    "POWER": _operator("^"),
    "LOG": lambda x, base=None: call("log10", x) if base is None or constant(base) == 10 else call("log", x, base),
    "RADIANS": lambda x: operation(operation(x, "*", PI), "/", 180),
    "DEGREES": lambda x: operation(operation(x, "*", literal(180)), "/", PI),
    "ATAN2": lambda x, y: call("atan2", y, x),
    "COT": lambda x: operation(1, "/", call("tan", x)),
    "SQRTPI": lambda x: call("sqrt", operation(PI, "*", x)),
    "MOD": lambda x, divisor: call("mod", x, divisor),
    "QUOTIENT": lambda x, divisor: call("trunc", operation(x, "/", divisor)),
    "FACT": _of_one("factorial"),
    "COMBIN": lambda n, k: call("combinations", n, k),
    "PERMUT": lambda n, k: call("permutations", n, k),
    "ROUND": lambda x, places=BLANK: call("round", x) if constant(places) == 0 else call("round", x, places),
    "ROUNDUP": _round_up,
    "ROUNDDOWN": _round_down,
    "TRUNC": _round_down,
    "EVEN": lambda x: operation(_round_up(operation(x, "/", 2)), "*", 2),
    "MROUND": partial(_to_multiple, "round"),
    "CEILING": partial(_to_multiple, "ceil"),
    "FLOOR": partial(_to_multiple, "floor"),
    **dict.fromkeys(("CEILING.MATH", "CEILING.PRECISE", "ISO.CEILING"), partial(_by_size, "ceil")),
    **dict.fromkeys(("FLOOR.MATH", "FLOOR.PRECISE"), partial(_by_size, "floor")),
    **dict.fromkeys(("NORMDIST", "NORM.DIST"), _normal),
    **dict.fromkeys(
        ("TINV", "T.INV.2T"), lambda p, df: call("t_quantile", operation(1, "-", operation(p, "/", 2)), df)
    ),
    "T.INV": lambda p, df: call("t_quantile", p, df),
    "PMT": _payment,
    "VALUE": lambda x: x,
}
"""A wrong number of arguments raises a TypeError, here and in the other tables."""


def _guards(term: Term) -> list[Term]:
    """What must hold for it to have a value. A fault that is not foreseen here leaves the step with none."""
    parts = [] if called(term) in ("if", "pick") else operands(term)
    found = [guard for part in parts for guard in _guards(part)]
    if isinstance(term, ast.BinOp) and isinstance(term.op, ast.Div) and not constant(term.right):
        found.append(compared(term.right, "<>", 0))
    elif called(term) in ("sqrt", "ln", "log10"):
        found.append(compared(parts[0], ">=" if called(term) == "sqrt" else ">", 0))
    return found


def _if_error(value: Term, otherwise: Term) -> Term:
    return value if is_text(otherwise) and not is_text(value) else branch(all_of(_guards(value)), value, otherwise)


def _pairs(terms: Sequence[Term]) -> list[tuple[Term, Term]]:
    return list(zip(terms[::2], terms[1::2], strict=False))


def _switch(value: Term, *rest: Term) -> Term:
    pairs = [(compared(value, "=", key), outcome) for key, outcome in _pairs(rest)]
    return first_of(pairs, rest[-1] if len(rest) % 2 else NO_VALUE)


def _relation(sign: str) -> Callable[[Term, Term], Term]:
    return lambda left, right: compared(left, sign, right)


OF_ANYTHING: dict[str, Callable[..., Term]] = {
    **{sign: _relation(sign) for sign in RELATIONS},
    "IF": lambda test, if_so, if_not=FALSE: branch(as_test(test), if_so, if_not),
    "IFS": lambda *terms: first_of([(as_test(test), outcome) for test, outcome in _pairs(terms)]),
    "SWITCH": _switch,
    "CHOOSE": lambda index, *items: first_of([(compared(index, "=", n), item) for n, item in enumerate(items, 1)]),
    "IFERROR": _if_error,
    "IFNA": lambda value, otherwise: value,
    "NOT": lambda test: negated(as_test(test)),
    "ISBLANK": lambda value: TRUE if value is BLANK else FALSE,
    "TRUE": lambda: TRUE,
    "FALSE": lambda: FALSE,
    "NA": lambda: NO_VALUE,
}


def _pooled(name: str) -> Callable[[list[Term]], Term]:
    return lambda terms: call(name, *terms) if len(terms) <= 99 else call(name, ast.List(terms))


def _extreme(name: str) -> Callable[[list[Term]], Term]:
    return lambda terms: _pooled(name)(terms) if len(terms) > 1 else chain("+", terms)


OF_LISTS: dict[str, Callable[[list[Term]], Term]] = {
    "SUM": partial(chain, "+"),
    "PRODUCT": partial(chain, "*"),
    "SUMSQ": lambda terms: chain("+", [operation(term, "^", 2) for term in terms]),
    "AVERAGE": lambda terms: operation(chain("+", terms), "/", len(terms)),
    "COUNT": lambda terms: literal(len(terms)),
    "MAX": _extreme("max"),
    "MIN": _extreme("min"),
    "MEDIAN": _pooled("median"),
    **dict.fromkeys(("STDEV", "STDEV.S"), _pooled("stdev")),
    **dict.fromkeys(("STDEVP", "STDEV.P"), _pooled("stdev_p")),
    **dict.fromkeys(("VAR", "VAR.S"), _pooled("variance")),
    **dict.fromkeys(("VARP", "VAR.P"), _pooled("variance_p")),
}
"""Of the numbers among their arguments. A range's text and empty cells do not count."""
OF_TESTS = {"AND": all_of, "OR": any_of}


def is_counted(term: Term) -> bool:
    return not (term is BLANK or is_text(term) or is_test(term))


def _rows(*grids: Grid) -> list[tuple[Term, ...]]:
    """The cells that stand at the same place in each."""
    flat = [[term for row in grid for term in row] for grid in grids]
    if len(set(map(len, flat))) != 1:
        raise NotCarriedError(msg("its ranges differ in size"))
    return list(zip(*flat, strict=True))


def _series(*grids: Grid) -> list[Term]:
    rows = [row for row in _rows(*grids) if all(map(is_counted, row))]
    return [ast.List([as_number(row[place]) for row in rows]) for place in range(len(grids))]


def _sum_product(*grids: Grid) -> Term:
    return chain("+", [chain("*", [*map(as_number, row)]) for row in _rows(*grids) if all(map(is_counted, row))])


def _meets(term: Term, criterion: Term) -> Term:
    text = criterion.value if isinstance(criterion, ast.Constant) else None
    if found := isinstance(text, str) and re.fullmatch(r"([<>]=?|<>|=) ?(-?\d+(?:\.\d+)?)", text):
        return compared(term, found[1], float(found[2])) if is_counted(term) else TRUE if found[1] == "<>" else FALSE
    if isinstance(text, str) and re.search(r"^[<>=]|[*?]", text):
        raise TypeError
    return FALSE if term is BLANK else compared(term, "=", criterion)


def _sum_if(tested: Grid, criterion: Grid, summed: Grid | None = None) -> Term:
    rows = ((_meets(term, criterion[0][0]), value) for term, value in _rows(tested, summed or tested))
    kept = [(test, as_number(value)) for test, value in rows if is_counted(value) and test is not FALSE]
    return chain("+", [branch(test, value, literal(0)) for test, value in kept])


def _matrix(grid: Grid) -> Term:
    return ast.List([ast.List([*map(as_number, row)]) for row in grid])


def _inverse(grid: Grid) -> Grid:
    places, whole = [literal(n + 1) for n in range(len(grid))], call("inverse", _matrix(grid))
    return [[ast.Subscript(whole, ast.Tuple([row, column])) for column in places] for row in places]


def _transposed(grid: Grid) -> Grid:
    return [list(column) for column in zip(*grid, strict=True)]


def _product(left: Grid, right: Grid) -> Grid:
    if len(left) * len(right) * len(right[0]) > 1000:
        raise TypeError
    return [[_sum_product([row], [column]) for column in _transposed(right)] for row in left]


def _forecast(x: Grid, known_y: Grid, known_x: Grid) -> Term:
    series = _series(known_x, known_y)
    if len(operands(series[0])) == 2:
        (x1, x2), (y1, y2) = map(operands, series)
        rise = operation(operation(y2, "-", y1), "*", operation(as_number(x[0][0]), "-", x1))
        return operation(y1, "+", operation(rise, "/", operation(x2, "-", x1)))
    return operation(call("intercept", *series), "+", operation(call("slope", *series), "*", as_number(x[0][0])))


def _ranked(grid: Grid, rank: Grid, *, from_top: bool) -> Term:
    (series,), place = _series(grid), as_number(rank[0][0])
    return ast.Subscript(call("sort", series), operation(len(operands(series)) + 1, "-", place) if from_top else place)


OF_GRIDS: dict[str, Callable[..., Term | Grid]] = {
    "SUMPRODUCT": _sum_product,
    "SUMIF": _sum_if,
    "COUNTIF": lambda tested, criterion: _sum_if(tested, criterion, [[_ONE] * len(row) for row in tested]),
    "SLOPE": lambda y, x: call("slope", *_series(x, y)),
    "INTERCEPT": lambda y, x: call("intercept", *_series(x, y)),
    **dict.fromkeys(("CORREL", "PEARSON"), lambda x, y: call("correlation", *_series(x, y))),
    **dict.fromkeys(("FORECAST", "FORECAST.LINEAR"), _forecast),
    "SMALL": partial(_ranked, from_top=False),
    "LARGE": partial(_ranked, from_top=True),
    "MDETERM": lambda grid: call("det", _matrix(grid)),
    "MINVERSE": _inverse,
    "MMULT": _product,
    "TRANSPOSE": _transposed,
}
