"""A problem from its TOML file. It records its steps through the same API as a Python one."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import partial
from itertools import permutations
from pathlib import Path

from epura.authoring.outside_files import own_file, screen_tex, typed_tex
from epura.authoring.problem_file import GivenSection, ProblemFile, StepSection
from epura.errors import EpuraError, suggestion
from epura.messages import msg
from epura.problem.conditions import Condition, parse_condition
from epura.problem.definition import Choices, Cipher, Given, Lookup, Problem, Source, Table
from epura.problem.dimensions import check_terms
from epura.problem.formula import Formula, parse_formula
from epura.problem.rounding import SizeSeries
from epura.problem.steps import Mistake, Quantity, Value
from epura.problem.text import Text, Words
from epura.problem.units import unit
from epura.problem.work import Work
from epura.settings.toml_file import read_toml

_PICTURES = (".png", ".jpg", ".jpeg", ".pdf")


def load_toml_problem(path: Path, *, for_marking: bool = False) -> Problem:
    """`for_marking` lets it name files elsewhere. Such a problem must never be typeset."""
    file = read_toml(path, ProblemFile)
    named_file = path.parent.joinpath if for_marking else partial(own_file, path.parent)
    for place, tex in () if for_marking else typed_tex(file.model_dump(exclude_defaults=True)):
        with _located(path, place):
            screen_tex(tex, path.parent)
    givens = [_given(name, section) for name, section in file.given.items()]
    known = {given.name: _blank(given.name, given.unit) for given in givens if not given.is_text}
    steps, trap = [], None
    for section in file.step:
        with _located(path, msg("step '{step}'", step=section.name)):
            if section.name in known or section.name in file.given:
                raise EpuraError(msg("This name is already taken. Give each given and step a name of its own."))
            steps.append(_recorder(section, known))
            trap = _trap(section, trap)
            if section.formula:
                known[section.name] = _blank(section.name, section.unit)

    def solve(work: Work) -> None:
        for record in steps:
            record(work)

    with _located(path, "variants"):
        sources = list(_sources(file, named_file))
        conditions = [_condition(text, known) for text in file.variants.require]
    with _located(path, "picture"):
        picture = _picture(named_file(file.picture)) if file.picture else None
    return Problem(
        name=path.stem,
        title=Text(file.title),
        statement=Text(file.statement),
        topic=_words(file.topic) or "",
        givens=givens,
        solve=solve,
        variants=sources,
        allows=partial(_allows, conditions, givens, solve) if conditions else None,
        picture=picture,
        tikz=file.tikz,
        conventions=[Text(convention) for convention in file.conventions],
        crux=[section.name for section in file.step if section.crux],
        trap=trap,
    )


@contextmanager
def _located(path: Path, place: str) -> Iterator[None]:
    try:
        yield
    except EpuraError as error:
        raise EpuraError(msg("{path}: in {place}: {cause}", path=path, place=place, cause=error)) from error


def _words(wordings: Mapping[str, str] | None) -> Words | None:
    return Text(wordings) if wordings else None


def _blank(name: str, unit_text: str) -> Quantity:
    return Quantity(name, None, unit(unit_text), 0.0, 0.0)


def _given(name: str, section: GivenSection) -> Given:
    is_text = section.text or any(isinstance(value, str) for value in (section.value, *(section.choices or ())))
    label = _words(section.label) or ""
    return Given(name, section.unit, label, section.symbol, section.value, section.above, section.below, text=is_text)


def _trap(section: StepSection, trap: str | None) -> str | None:
    """The name of the trap, given that of the earlier steps."""
    for name, mistake in section.named_mistakes():
        if mistake.trap:
            if not section.formula:
                raise EpuraError(msg("Only a step with a formula can have the trap."))
            if trap not in (None, name):
                raise EpuraError(
                    msg("A problem has one trap. If these are one mistake that recurs, give them the same name.")
                )
            trap = name
    return trap


def _picture(path: Path) -> Path:
    if path.suffix.lower() not in _PICTURES or not path.is_file():
        raise EpuraError(
            msg("{path} is not a PNG, JPEG or PDF file. Put the picture beside the problem's file.", path=path)
        )
    return path


def _sources(file: ProblemFile, named_file: Callable[[str], Path]) -> Iterator[Source]:
    variants = file.variants
    for name in [*variants.lookup, *(name for names in variants.cipher or () for name in names)]:
        if name not in file.given:
            raise EpuraError(
                msg("There is no given '{name}'. {suggestion}", name=name, suggestion=suggestion(name, file.given))
            )
    if variants.table:
        path = named_file(variants.table)
        yield Cipher(path, variants.cipher) if variants.cipher else Table(path)
    elif variants.cipher:
        raise EpuraError(msg('A cipher needs its table. Add table = "file.csv".'))
    for name, section in file.given.items():
        if section.range and section.step:
            yield Choices.between(name, *section.range, section.step)
        elif section.choices:
            yield Choices(name, section.choices)
    for key, table in variants.lookup.items():
        yield Lookup(named_file(table), key)


def _formula(formula: Formula, known: Mapping[str, Quantity]) -> Formula:
    for name in formula.names:
        if name not in known:
            raise EpuraError(
                msg(
                    "No given number or earlier step is named '{name}'. {suggestion}",
                    name=name,
                    suggestion=suggestion(name, known),
                )
            )
    return formula


def _condition(text: str, known: Mapping[str, Quantity]) -> Condition:
    condition = parse_condition(text)
    for difference in condition.differences:
        try:
            check_terms(_formula(difference, known), known)
        except EpuraError as error:
            raise EpuraError(
                msg("'{text}': {cause} A limit that has a unit must be a given.", text=text, cause=error)
            ) from error
    return condition


def _allows(
    conditions: list[Condition], givens: list[Given], solve: Callable[[Work], None], values: Mapping[str, Value]
) -> bool:
    """A condition may name steps too. One that names a step with no value refuses the variant."""
    work = Work({given.name: given.quantity(values[given.name]) for given in givens})
    if any(name not in values for each in conditions for name in each.names):
        with suppress(EpuraError):
            solve(work)
    return all(all(name in work for name in each.names) and each.holds(work.__getitem__) for each in conditions)


def _recorder(section: StepSection, known: Mapping[str, Quantity]) -> Callable[[Work], None]:
    for text in (section.formula, *section.also, *(m.formula for m in section.mistake), *section.order.values()):
        if text:
            _formula(parse_formula(text), known)
    name, formula, symbol = section.name, section.formula or "", section.symbol
    ask, heading, rules = _words(section.ask), _words(section.heading), section.rules(section.weight)
    note = _words(section.note) or ask
    mistakes = [Mistake(called, mistake.formula, Text(mistake.say)) for called, mistake in section.named_mistakes()]
    options = {option.name: _words(option.say) or option.name for option in section.option}
    inputs = list(dict.fromkeys(name for text in section.order.values() for name in parse_formula(text).names))
    tests = {option.name: _condition(option.when, known) for option in section.option}

    def record(work: Work) -> None:
        if heading:
            work.heading(heading)
        if note:
            work.note(note)
        if options:
            if not (right := [option for option, test in tests.items() if work.decide(test.holds_for, *test.names)]):
                raise EpuraError(
                    msg("In step '{name}' no option's condition holds. Make them cover every case.", name=name)
                )
            work.choice(name, right, options, ask=ask, rules=rules)
        elif section.order:
            work.order(name, work.decide(partial(_ascending, section.order, inputs), *inputs), ask=ask, rules=rules)
        elif section.sizes:
            series = SizeSeries(section.sizes)
            work.size(name, formula, section.unit, series, symbol=symbol, ask=ask, mistakes=mistakes, rules=rules)
        elif section.count:
            work.count(name, formula, symbol=symbol, ask=ask, mistakes=mistakes, rules=rules)
        else:
            work.step(
                name,
                formula,
                section.unit,
                symbol=symbol,
                ask=ask,
                signed=section.signed,
                also=section.also,
                mistakes=mistakes,
                bounds=section.bounds,
                rules=rules,
            )

    return record


def _ascending(items: Mapping[str, str], names: list[str], *numbers: float) -> list[str]:
    """Every order of the items by their formulas' values, smallest first. Equal ones may swap."""
    values = {}
    for item, text in items.items():
        formula = parse_formula(text)
        inputs = formula.pick(dict(zip(names, numbers, strict=True)))
        values[item] = f"{formula.evaluate(inputs, [abs(each) for each in inputs])[0]:.9g}"
    best = sorted(values, key=lambda item: float(values[item]))
    pattern = [values[item] for item in best]
    return ["-".join(order) for order in permutations(best) if [values[item] for item in order] == pattern]
