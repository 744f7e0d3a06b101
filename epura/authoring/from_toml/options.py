"""A step that is a choice among options."""

import hashlib
from collections.abc import Callable, Mapping

from epura.authoring.from_toml.scope import Scope
from epura.authoring.problem_file import OptionSection, StepSection
from epura.errors import EpuraError
from epura.messages import msg
from epura.problem.givens import Given
from epura.problem.lettering import UNNAMED, written_order
from epura.problem.steps import Naming, Step
from epura.problem.text import LANGUAGES, Text, Words, as_text
from epura.problem.work import Work


def _names(section: StepSection) -> list[str]:
    def unnamed(place: int, option: OptionSection) -> str:
        words = f"{next(iter((option.say or {}).values()), '')}{option.formula}"
        return f"{place}{UNNAMED}{hashlib.sha256(words.encode()).hexdigest()[:4]}"

    return [option.name or unnamed(place, option) for place, option in enumerate(section.option, 1)]


def shuffle_of(section: StepSection, number: int) -> Given | None:
    """`number` tells apart the steps that have one name."""
    if not section.is_lettered:
        return None
    name, names = f"{section.name}_order{number or ''}", _names(section)
    if not section.shuffle:
        return Given(name, text=True, listed=False, value=written_order(names))
    right = [key for key, option in zip(names, section.option, strict=True) if option.right]
    return Given.shuffle(name, names, section.show, right, not section.several)


def chooser(section: StepSection, scope: Scope, shuffle: Given | None) -> Callable[[Work, Words | None], None]:
    name, rules, options = (
        section.name,
        section.rules(section.weight),
        dict(zip(_names(section), section.option, strict=True)),
    )
    said = {key: scope.optional_words(option.say) for key, option in options.items()}
    whys = {key: scope.words(option.why) for key, option in options.items() if option.why}
    for option in section.option:
        if option.when:
            scope.condition(option.when)
        if option.formula:
            scope.formula(option.formula, is_empirical=section.empirical)
    symbol = Text(section.symbol) if section.symbol else None
    naming, order = _naming(section), shuffle.name if shuffle else None

    def worded(work: Work, place: int, key: str) -> Words:
        if not (formula := options[key].formula):
            return work.settled(said[key] or key)
        helper, is_printed = f"{name}__{place}", bool(symbol) and options[key].right
        work.step(helper, formula, section.unit, symbol=symbol, empirical=section.empirical, printed=is_printed)
        words = as_text(work.settled(said[key] or r"\VAR{value}"))
        return Text(words.wordings, {**words.fields, "value": work.quantity(helper)})

    def choose(work: Work, ask: Words | None) -> None:
        words = {key: worded(work, place, key) for place, key in enumerate(options)}
        right = [key for key, option in options.items() if option.right or (option.when and work.holds(option.when))]
        objections = {key: work.settled(why) for key, why in whys.items()}
        if section.several:
            return work.several(name, right, words, ask=ask, rules=rules, shuffle=order, objections=objections)
        if not right:
            raise EpuraError(
                msg("In step '{name}' no option's condition holds. Make them cover every case.", name=name)
            )
        because = options[right[0]].when if len(right) == 1 else None
        work.choice(
            name,
            right,
            words,
            ask=ask,
            rules=rules,
            naming=naming,
            shuffle=order,
            objections=objections,
            because=because,
        )
        return None

    return choose


def _naming(section: StepSection) -> Naming:
    """A single word can be typed as it stands. A longer phrase is answered by its option's name."""
    if section.is_lettered:
        return "letters"
    is_short = (not option.say or _is_typeable(option.say, option.name or "") for option in section.option)
    return "words" if all(is_short) else "names"


def _is_typeable(say: Mapping[str, str], name: str) -> bool:
    wordings = [each.casefold() for each in say.values()]
    return name.casefold() in wordings or all(each.isalnum() for each in wordings)


def has_twins(step: Step, givens: Mapping[str, object]) -> bool:
    """Whether two of its options read the same."""
    texts = [as_text(words) for _, words in step.options]
    readings = {Text(text.wordings, {**givens, **text.fields}).written(LANGUAGES[0]) for text in texts}
    return len(readings) < len(texts)
