"""The one exception that users are meant to see."""

from collections.abc import Iterable
from pathlib import Path

from epura.messages import Message, msg


class EpuraError(Exception):
    """A fault the user can mend. Its message names the place, the cause and what to do."""

    def __str__(self) -> str:
        # The message itself and not a copy of its text, so that it can still be translated.
        return self.args[0] if len(self.args) == 1 and isinstance(self.args[0], Message) else super().__str__()


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, or else lists them."""
    from difflib import get_close_matches

    words = list(known)
    if same_letters := [other for other in words if other.casefold() == word.casefold()]:
        return msg("Did you mean '{word}'?", word=same_letters[0])
    if nearest := get_close_matches(word, words, n=1):
        return msg("Did you mean '{word}'?", word=nearest[0])
    if not words:
        return msg("There are none yet.")
    return msg("Choose from: {words}.", words=", ".join(words[:30]) + ", .." * (len(words) > 30))


def code_fault(error: Exception) -> EpuraError:
    """An exception from an instructor's own Python, as a message with its file and line."""
    import traceback

    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if "problems" in Path(frame.filename).parts] or frames
    place = msg("{path}, line {line}", path=own[-1].filename, line=own[-1].lineno)
    if isinstance(error, SyntaxError):
        place = msg("{path}, line {line}", path=error.filename, line=error.lineno)
    return EpuraError(
        msg(
            "{place}: {kind}: {cause}. Correct the problem's code.", place=place, kind=type(error).__name__, cause=error
        )
    )
