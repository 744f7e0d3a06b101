"""Carrying a new name into the formulas and texts that use the old one."""

import re
from typing import Any

from epura.authoring.editing.toml_text import Content

_FORMULAS = {"formula", "when", "row", "expression", "also", "require", "order", "size", "cipher", "within"}
_TOKEN = re.compile(r"""(?<![\w.])\d[\d.]*(?:[eE][-+]?\d+)?j?\s*(?:\[[^\]]*\])?|"[^"]*"|'[^']*'|\.\w+|\w+\s*\(|\w+""")
_IN_TEXT = re.compile(r"(\\(?:VAR|NUM|IF)\{)([^{}]*)")


def with_uses_renamed(content: Content, old: str, new: str) -> Content:
    def in_formula(text: str) -> str:
        return _TOKEN.sub(lambda token: new if token[0] == old else token[0], text)

    def renamed(value: Any, is_formula: bool) -> Any:
        if isinstance(value, list):
            return [renamed(item, is_formula) for item in value]
        if isinstance(value, dict):
            # An expression's variable is a name of its own, even where a given has it too.
            variables = value.get("variables")
            own = {"expression"} if isinstance(variables, list | dict) and old in variables else set()
            return {
                key: renamed(
                    item, is_formula or (key in _FORMULAS - own and (key == "order" or not isinstance(item, dict)))
                )
                for key, item in value.items()
            }
        if not isinstance(value, str):
            return value
        return in_formula(value) if is_formula else _IN_TEXT.sub(lambda found: found[1] + in_formula(found[2]), value)

    result: Content = renamed(content, False)
    if old in (lookups := result.get("variants", {}).get("lookup", {})):
        lookups[new] = lookups.pop(old)
    return result
