"""How a setting is shown in a box, and read from it. What cannot be read is kept as text, for the model to refuse."""

import re
from dataclasses import dataclass
from typing import Any

from epura.authoring.editing.toml_text import content_of, literal
from epura.problem.text import DECIMAL_MARKS

_WAYS = {
    "words": "title topic statement conventions label symbol ask heading note say why",
    "text": "name unit formula when column table row expression picture file based_on within",
    "code": "tikz",
    "pair": "range normal bounds",
    "list": "choices sizes",
    "names": "variables columns",
    "lines": "require also ignore text",
    "grid": "rows cipher",
    "pairs": "order lookup symbols",
}
_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d{1,2})?|-?inf")


def way_of(key: str) -> str:
    return next((way for way, keys in _WAYS.items() if key in keys.split()), "value")


@dataclass(frozen=True)
class Notation:
    language: str
    """The course's. It gives the decimal mark, and a wording without a language counts as written in it."""
    wording: str
    """The language whose wordings are being edited."""

    def shown(self, way: str, value: Any) -> str:
        if value is None:
            return ""
        if way == "words":
            return self._scalar(self._wordings(value).get(self.wording, ""))
        if way == "pairs" and isinstance(value, dict):
            return "\n".join(f"{key} = {self._scalar(item)}".removeprefix(" = ") for key, item in value.items())
        if way in ("lines", "grid") and isinstance(value, list):
            return "\n".join(self.shown("list", row) for row in value)
        is_flat = isinstance(value, list) and not any(isinstance(item, dict | list) for item in value)
        if is_flat and (way != "value" or len(value) > 1):
            return "; ".join(map(self._scalar, value))
        return self._scalar(value)

    def read(self, way: str, typed: str, old: Any) -> Any:
        """None if the box is empty."""
        if way == "words":
            wordings = self._wordings(old) | {self.wording: typed.strip()}
            wordings = {language: text for language, text in wordings.items() if text}
            is_plain = not isinstance(old, dict) and wordings.keys() == {self.language}
            return wordings[self.language] if is_plain else wordings or None
        if not typed.strip():
            return None
        lines = [line for line in typed.split("\n") if line.strip()]
        if way == "lines":
            return [line.strip() for line in lines]
        if way == "grid":
            return [[self._value(cell.strip()) for cell in re.split("[;\t]", line)] for line in lines]
        if way == "pairs":
            return {key.strip(): value.strip() for key, _, value in (line.partition("=") for line in lines)}
        if way in ("text", "code"):
            return typed.strip() if way == "text" else typed
        typed = typed.strip()
        if typed.startswith(("[", "{", '"')) and (written := content_of(f"x = {typed}")):
            return written["x"]
        if way == "names":
            return self._items(typed)
        return [*map(self._value, self._items(typed))] if way == "list" or ";" in typed else self._value(typed)

    def _wordings(self, value: Any) -> dict[str, Any]:
        return value if isinstance(value, dict) else {} if value is None else {self.language: value}

    def _scalar(self, value: Any) -> str:
        if isinstance(value, float):
            return repr(value).removesuffix(".0").replace(".", DECIMAL_MARKS[self.language])
        return value if isinstance(value, str) else literal(value)

    def _items(self, typed: str) -> list[str]:
        """`1,5; 2`, `1.5, 2`, `1,5 2` and `10,12,16` are all lists."""
        if re.search("[;\t]", typed):
            items = re.split("[;\t]", typed)
        elif re.fullmatch(r"[-−\d.,\s]+", typed) and not re.search(r"\d \d{3}\b(?<!\d{2} \d{3})|\d 000", typed):
            items = re.split(r",?\s+" if " " in typed or _NUMBER.fullmatch(typed.replace("−", "-")) else ",", typed)
        else:
            items = re.split(r",\s+|,(?!\d)", typed)
        return [item.strip() for item in items if item.strip()]

    def _value(self, typed: str) -> Any:
        number = typed.replace("−", "-")
        may_be_thousands = DECIMAL_MARKS[self.language] == "." and re.fullmatch(r"-?[1-9]\d*,\d{3}", number)
        if may_be_thousands or not _NUMBER.fullmatch(number):
            return typed
        value = float(number.replace(",", "."))
        return int(value) if value.is_integer() and abs(value) < 1e9 else value
