"""A message is its English text, and also keeps the template and the fields that the text was made from."""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Self

Field = str | int | float


class Message(str):
    """Adding to it, or putting it into an f-string, gives plain English. Make it a field of another instead."""

    template: str
    fields: Mapping[str, Field]
    plural: str
    """The template's English plural. The field `count` chooses between the two."""
    page: str
    """What the instructor's page says instead, where the template names a command."""

    def __new__(cls, template: str, fields: Mapping[str, Field], plural: str = "", page: str = "") -> Self:
        self = super().__new__(cls, (plural if plural and fields["count"] != 1 else template).format_map(fields))
        self.template, self.fields, self.plural, self.page = template, fields, plural, page
        return self

    def __reduce__(self) -> tuple[object, ...]:
        return Message, (self.template, self.fields, self.plural, self.page)

    def on_page(self, template: str) -> "Message":
        return Message(self.template, self.fields, self.plural, template)

    def reworded(self, wording: Callable[["Message"], str], decimal_mark: str = ".") -> str:
        """The text, when `wording` gives the template for this message and for each one inside it.

        Numbers get the decimal mark, and so does a field called `entered` that holds one.
        """
        fields: dict[str, object] = dict(self.fields)
        for name, value in self.fields.items():
            if isinstance(value, Message):
                fields[name] = value.reworded(wording, decimal_mark)
            elif isinstance(value, float):
                fields[name] = _Decimal(value, decimal_mark)
            elif name == "entered" and re.fullmatch(r"-?\d+\.\d+", str(value)):
                fields[name] = str(value).replace(".", decimal_mark)
        return wording(self).format_map(fields)


class _Decimal:
    def __init__(self, value: float, mark: str) -> None:
        self._value, self._mark = value, mark

    def __format__(self, specification: str) -> str:
        return format(self._value, specification).replace(".", self._mark)


def msg(template: str, /, **fields: object) -> Message:
    """The template is a literal in the manner of `str.format`, which Babel collects for the translators."""
    return Message(template, {name: _field(value) for name, value in fields.items()})


def plural(one: str, many: str, count: int, /, **fields: object) -> Message:
    return Message(one, {name: _field(value) for name, value in fields.items()} | {"count": count}, many)


def outside(text: str) -> Message:
    """What the system or a library says. It is translated if it is among those that scripts/translations.py lists."""
    return Message(_literal(text), {})


def joined(separator: str, parts: Iterable[object]) -> Message:
    """Empty parts are left out."""
    fields = {f"part{n}": field for n, part in enumerate(parts) if (field := _field(part)) != ""}
    return Message(_literal(separator).join(f"{{{name}}}" for name in fields), fields)


def sentences(*parts: object) -> Message:
    return joined(" ", parts)


def at(place: object, cause: object) -> Message:
    return joined(": ", (place, cause))


def _literal(text: str) -> str:
    return text.replace("{", "{{").replace("}", "}}")


def _field(value: object) -> Field:
    if isinstance(value, OSError) and value.strerror:
        return outside(value.strerror)
    if isinstance(value, Exception):
        return value.args[0] if value.args and isinstance(value.args[0], Message) else outside(str(value))
    return value if isinstance(value, str | int | float) else str(value)
