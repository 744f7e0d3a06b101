"""Finding an answer's unit in a text near it, which may as well be a question's wording or a student's remark."""

import re
from collections.abc import Iterator
from functools import lru_cache

from epura.messages import msg
from epura.problem.typed_units import (
    AmbiguousUnitError,
    UnknownUnitError,
    WrongDimensionError,
    converted,
    is_familiar_unit,
)
from epura.problem.units import UNIT_NAMES, Unit

_BRACKETS = re.compile(r"\[([^\[\]]*)\]|(?<![/^])\(((?:[^()]|\([^()]*\))*)\)")
_IN = re.compile(r"(?:^| )(?:in|у|в|units?:?) (?=\S)", re.IGNORECASE)
_SCALE = re.compile(r"(?<![\d.,])10 ?(\^|\*\*|[⁻⁰¹²³⁴⁵⁶⁷⁸⁹])|^[*×·xх] ?10|^[eе][-+]?\d|\b(thousands|тис|тыс)\b")
# Pint has units of these names.
_EVERYDAY_WORD = re.compile("(rod|point|pt|link|chain|hand|pole|perch|pitch|cable|section|at)s?|second")
_ONE_LETTER_UNITS = {name for names in UNIT_NAMES.wordings.values() for name in names.values() if len(name) == 1}


@lru_cache(maxsize=4096)
def unit_in(label: str, wanted: Unit) -> tuple[str, float] | None:
    """The unit that the label names, and what one of it is in the wanted one. None if it names none."""
    found: dict[float, str] = {}
    for text, is_set_off in _candidates(label):
        if is_set_off and _SCALE.search(text) and not re.search(r"[=≈]|\d ?[*×·xх] ?10", text):
            raise AmbiguousUnitError(msg("'{label}' may scale the number", label=label))
        if (factor := _factor(text, is_set_off, wanted)) is not None:
            found.setdefault(float(f"{factor:.12g}"), text)
    if len(found) > 1:
        raise AmbiguousUnitError(msg("'{label}' names more than one unit", label=label))
    return next(((text, factor) for factor, text in found.items()), None)


def _candidates(label: str) -> Iterator[tuple[str, bool]]:
    """Each piece that may be a unit, and whether brackets or commas set it off from the other words."""
    for text in (_BRACKETS.sub(",", label), *(a or b for a, b in _BRACKETS.findall(label))):
        for piece in re.split(r"[;:]|(?<!\d),|,(?!\d)| [-–—] ", text):
            if piece := piece.strip(" .?!=").rstrip("* "):
                yield piece, True
                *before, last = _IN.split(piece)
                words = piece.split()
                if before:
                    yield last, before == [""]
                elif len(words) > 1 and len(words[-1]) > 1 and is_familiar_unit(words[-1]) and _ends_with_unit(words):
                    yield words[-1], False


def _ends_with_unit(words: list[str]) -> bool:
    """As `Moment kN*m` does. In `due to 5 kN`, `per cm` and `Moment kN m` the last word is not the unit."""
    return not (re.search(r"[\d/*·]$|^(per|на|за|sq|square|cubic|кв|куб)\b", words[-2]) or is_familiar_unit(words[-2]))


def _factor(text: str, is_set_off: bool, wanted: Unit) -> float | None:
    # A letter in brackets is more often a point or an item.
    if (len(text) == 1 and text not in (*_ONE_LETTER_UNITS, "°")) or _EVERYDAY_WORD.fullmatch(text.lower()):
        return None
    if not wanted.dimension and not is_familiar_unit(text):
        return None
    try:
        factor = converted(1, text, wanted)
        if text.lower() in ("bar", "bars") and factor != 1:
            raise AmbiguousUnitError(msg("'{word}' may be the unit or the part", word=text))
        return factor
    except WrongDimensionError as error:
        # The label may be the instructor's slip, so it is never held against the student.
        if is_set_off and len(text) > 1:
            raise AmbiguousUnitError(error.args[0]) from error
    except AmbiguousUnitError:
        if len(text) > 1 and wanted.text:
            raise
    except UnknownUnitError:
        pass
    return None
