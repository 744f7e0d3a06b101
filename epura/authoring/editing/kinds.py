"""The kinds of given and of step, each with the keys that make it one."""

from typing import Any, NamedTuple

from epura.authoring.editing.toml_text import Content, Place


class Kind(NamedTuple):
    needs: Content
    """With their values before anything is typed. They stay when a box is emptied, so that the kind does."""
    may_have: tuple[str, ...] = ()

    @property
    def keys(self) -> tuple[str, ...]:
        return (*self.needs, *self.may_have)


GIVENS = {
    "range": Kind({"range": ["", ""], "step": ""}, ("size",)),
    "choices": Kind({"choices": []}, ("size",)),
    "value": Kind({"value": ""}),
    "table": Kind({}, ("column", "series", "text")),
    "formula": Kind({"formula": ""}, ("figures", "decimals", "empirical")),
    "normal": Kind({"normal": ["", ""]}, ("size", "figures", "decimals")),
}
_OF_A_NUMBER = ("unit", "signed", "bounds", "modulo", "mistake", "tolerance", "partial")
STEPS = {
    "number": Kind({"formula": ""}, (*_OF_A_NUMBER, "empirical", "polar", "also", "within")),
    "size": Kind({"formula": "", "sizes": []}, ("unit", "empirical", "mistake")),
    "count": Kind({"formula": "", "count": True}, ("empirical", "mistake")),
    "option": Kind(
        {"option": [{"right": True}, {}]},
        ("lettered", "several", "shuffle", "show", "unit", "empirical"),
    ),
    "row": Kind({"table": "", "row": ""}),
    "column": Kind({"column": ""}, _OF_A_NUMBER),
    "expression": Kind(
        {"expression": "", "variables": []}, ("unit", "tolerance", "partial", "empirical", "plus_constant")
    ),
    "order": Kind({"order": {}}),
    "text": Kind({"text": []}),
}


def kinds_at(place: Place) -> dict[str, Kind]:
    return {"given": GIVENS, "step": STEPS}.get(str(place[0]), {}) if len(place) == 2 else {}


def kind_of(entry: dict[str, Any], kinds: dict[str, Kind]) -> str:
    present = {key for key, value in entry.items() if value is not False}
    # Of equally good ones, that which lacks least: a formula alone is a number, and no key at all a table's given.
    return max(kinds, key=lambda name: (len(present & kinds[name].needs.keys()), -len(kinds[name].needs)))
