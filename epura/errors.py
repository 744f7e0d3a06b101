"""The one exception that users are meant to see."""

from collections.abc import Iterable
from pathlib import Path


class EpuraError(Exception):
    """A fault the user can mend. Its message names the place, the cause and what to do."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, or else lists them."""
    from difflib import get_close_matches

    words = list(known)
    if same_letters := [other for other in words if other.casefold() == word.casefold()]:
        return f"Did you mean '{same_letters[0]}'?"
    if nearest := get_close_matches(word, words, n=1):
        return f"Did you mean '{nearest[0]}'?"
    if not words:
        return "There are none yet."
    return f"Choose from: {', '.join(words[:30])}{', ...' if len(words) > 30 else '.'}"


def code_fault(error: Exception) -> EpuraError:
    """An exception from an instructor's own Python, as a message with its file and line."""
    import traceback

    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if "problems" in Path(frame.filename).parts] or frames
    place = f"{own[-1].filename}, line {own[-1].lineno}"
    if isinstance(error, SyntaxError):
        place = f"{error.filename}, line {error.lineno}"
    return EpuraError(f"{place}: {type(error).__name__}: {error}. Correct the problem's code.")
