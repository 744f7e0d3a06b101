"""LaTeX and HTML templates, and the engine's own phrases."""

import re
from functools import lru_cache
from pathlib import Path

from epura.errors import EpuraError
from epura.messages import msg
from epura.problem.text import Phrases

FOLDER = Path(__file__).parent
say = Phrases.beside(__file__)
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]+")
# The font has the first three superscripts only.
_RAISED = re.compile("[¹²³]*[⁰⁴⁵⁶⁷⁸⁹⁻][⁰¹²³⁴⁵⁶⁷⁸⁹]*")
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789–")
_LONG_WORD = re.compile(r"(\S{18})(?=\S{6})")


class Tex(str):
    """Finished LaTeX. Every other value that a template prints is escaped."""

    __slots__ = ()


def escape(value: object) -> Tex:
    return value if isinstance(value, Tex) else _escaped("" if value is None else str(value))


@lru_cache(maxsize=8192)
def _escaped(text: str) -> Tex:
    from pylatex.utils import escape_latex

    text = _LONG_WORD.sub("\\1\0", _CONTROL.sub(" ", text))
    text = escape_latex(text).replace("%\n", "").replace("\0", r"\allowbreak{}")
    return Tex(_RAISED.sub(lambda run: rf"\textsuperscript{{{run[0].translate(_LOWERED)}}}", text))


class Templates:
    """The built-in LaTeX templates, each of which a file of the same name in `overrides` replaces."""

    def __init__(self, overrides: Path | None = None) -> None:
        from jinja2 import Environment, FileSystemLoader, StrictUndefined
        from jinja2.sandbox import ImmutableSandboxedEnvironment

        class Trusted(Environment):
            def preprocess(self, source: str, name: str | None = None, filename: str | None = None) -> str:
                """Keeps a value from running into the command before it, as in \\bfseries\\VAR{title}."""
                return re.sub(r"(\\[A-Za-z]+)(?=\\(?:VAR|BLOCK)\{)", r"\1 ", source)

        class Sandboxed(Trusted, ImmutableSandboxedEnvironment):
            pass

        self._overrides = overrides
        self.is_stock = not (overrides and any(overrides.glob("*.tex")))
        # Only an instructor's templates need the sandbox, which triples the time to fill one in.
        self._environment = (Trusted if self.is_stock else Sandboxed)(
            loader=FileSystemLoader([*([overrides] if overrides else []), FOLDER / "tex"], encoding="utf-8-sig"),
            variable_start_string=r"\VAR{",
            variable_end_string="}",
            block_start_string=r"\BLOCK{",
            block_end_string="}",
            comment_start_string=r"\COMMENT{",
            comment_end_string="}",
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
            auto_reload=False,
            undefined=StrictUndefined,
            finalize=escape,
        )

    def mentions(self, name: str, *templates: str) -> bool:
        """Whether none of these has been replaced by one that lacks the name."""
        own = (self._overrides / template for template in templates) if self._overrides and not self.is_stock else ()
        texts = (path.read_text(encoding="utf-8-sig", errors="replace") for path in own if path.is_file())
        return all(name in text or 'include "task.tex"' in text for text in texts)

    def __reduce__(self) -> tuple[object, ...]:
        return Templates, (self._overrides,)

    def render(self, template: str, /, **context: object) -> str:
        import traceback

        from jinja2 import TemplateError

        try:
            return self._environment.get_template(template).render(context)
        except UnicodeDecodeError as error:
            raise EpuraError(msg("A file in templates/ is not UTF-8 text. Save it again as UTF-8.")) from error
        except (TemplateError, TypeError, ArithmeticError) as error:
            frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename.endswith(".tex")]
            place = msg("{path}, line {line}", path=frames[-1].filename, line=frames[-1].lineno) if frames else template
            raise EpuraError(msg("{place}: {cause}. Correct the template.", place=place, cause=error)) from error
