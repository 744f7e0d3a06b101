"""Reads printed LaTeX back as arithmetic, knowing nothing of how it was made."""

import math
import re

import pint

_REGISTRY = pint.UnitRegistry()
_NAMES = {"arcsin": "asin", "arccos": "acos", "arctan": "atan", "ln": "log", "lg": "log10"}
_SCOPE = {**vars(math), "max": max, "min": min, "abs": abs, "__builtins__": {}}


def sides(chain):
    """Each side of a chain of equalities as its value, its unit and whether the sign before it is exact.

    The value is None for a side in symbols.
    """
    pieces = re.split(r"(\\Eq |\\approx |\\ge |=)", re.sub(r"\\Result\{(.*)\}$", r"\1", chain))
    for sign, side in zip(["=", *pieces[1::2]], pieces[::2], strict=True):
        number, _, unit = side.replace(r"\mbox{°})", "*pi/180)").partition(r"\mbox{ ")
        if number.endswith(r"\mbox{°}"):
            number, unit = number.removesuffix(r"\mbox{°}"), "deg}"
        yield _value(number.replace(r"\mbox{°}", "*pi/180")), _factor(unit[:-1]) if unit else None, sign != r"\approx "


def _factor(unit):
    text = re.sub(r"\$\^\{([^}]*)\}\$", r"**(\1)", unit).replace("·", "*").replace(r"\%", "percent").replace("{-}", "-")
    return _REGISTRY.Quantity(1.0, text).to_base_units().magnitude


def _value(text):
    text = re.sub(r"\\mathop\{\\mathrm\{(\w+)\}\}\\nolimits", lambda name: _NAMES.get(name[1], name[1]), text)
    text = re.sub(r"\\(left|right|bigg[lr]|allowbreak|,)", "", text.replace(r"\mathbin{\big/}", "/"))
    for old, new in ((r"\cdot", "*"), (r"\pi ", "pi"), (r"\lvert ", "abs("), (r"\rvert ", ")"), ("^", "**")):
        text = text.replace(old, new)
    text = re.sub(r"\\sqrt\[(\d)\]", r"(lambda x: x ** (1 / \1))", text).replace(r"\sqrt", "sqrt")
    while (start := text.rfind(r"\frac")) >= 0:
        middle = _after_group(text, start + 5)
        end = _after_group(text, middle)
        text = f"{text[:start]}({text[start + 5 : middle]}/{text[middle:end]}){text[end:]}"
    text = text.replace("{", "(").replace("}", ")")
    if re.search(
        r"[A-Za-z\\]", re.sub(r"lambda x: x|\b(pi|abs|max|min|sqrt|exp|log(10)?|a?(sin|cos|tan)h?)\b", "", text)
    ):
        return None
    return eval(text, _SCOPE)


def _after_group(text, start):
    depth = 0
    for place in range(start, len(text)):
        depth += (text[place] == "{") - (text[place] == "}")
        if not depth:
            return place + 1
    raise AssertionError(text)
