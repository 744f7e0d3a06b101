"""The changes that a form makes to a problem's text."""

import itertools
from collections.abc import Callable, Collection
from copy import deepcopy
from typing import Any

from epura.authoring.editing import toml_text
from epura.authoring.editing.kinds import kind_of, kinds_at
from epura.authoring.editing.notation import Notation, way_of
from epura.authoring.editing.renaming import with_uses_renamed
from epura.authoring.editing.toml_text import Content, Place, content_of, value_at
from epura.authoring.problem_file import check_name
from epura.errors import EpuraError
from epura.messages import msg

_NEW: Content = {
    "given": {"range": ["", ""], "step": ""},
    "table": {"columns": [], "rows": []},
    "step": {"formula": ""},
    "option": {},
    "mistake": {},
    "conventions": "",
}
_FIRST_NAMES = {"given": "x", "step": "y", "table": "table"}


def has_usual_shape(content: Content) -> bool:
    """Whether its sections are sections, whatever they say."""

    def are_sections(entries: Any, container: type) -> bool:
        items = entries.values() if isinstance(entries, dict) else entries
        return isinstance(entries, container) and all(isinstance(item, dict) for item in items)

    return (
        all(are_sections(content.get(key, {}), dict) for key in ("given", "table"))
        and are_sections(steps := content.get("step", []), list)
        and all(are_sections(step.get(key, []), list) for step in steps for key in ("option", "mistake"))
        and isinstance(variants := content.get("variants", {}), dict)
        and isinstance(variants.get("lookup", {}), dict)
        and all(isinstance(each, list) for each in (content.get("conventions", []), variants.get("ignore", [])))
    )


def free_name(wanted: str, taken: Collection[str], joint: str = "") -> str:
    names = itertools.chain([wanted], (f"{wanted}{joint}{number}" for number in itertools.count(2)))
    return next(name for name in names if name not in taken)


class Changes:
    """In a reworded library problem, a step's place has its name in the stead of an index."""

    def __init__(self, text: str, notation: Notation) -> None:
        content = content_of(text)
        if content is None or not has_usual_shape(content):
            raise EpuraError(msg("The form cannot show this file. Correct the file's text first."))
        self._text, self._notation, self.content = text, notation, content
        self.is_based = "based_on" in content

    def text(self) -> str:
        return toml_text.with_content(self._text, self.content)

    def names(self) -> list[str]:
        steps = (str(step.get("name")) for step in self.content.get("step", []))
        return [*self.content.get("given", {}), *self.content.get("table", {}), *steps]

    def type_in(self, place: Place, typed: str) -> None:
        place = self._indexed(place)
        *owner, last = place
        way = way_of(str(owner[-1] if isinstance(last, int) else last))
        value = self._notation.read("value" if way == "pair" else way, typed, value_at(self.content, place))
        if way == "pair":
            old = value_at(self.content, place := tuple(owner))
            pair = [*old, "", ""][:2] if isinstance(old, list) else ["", ""]
            pair[int(last)] = "" if value is None else value
            value = None if pair == ["", ""] else pair
        self.put(place, value)

    def put(self, place: Place, value: Any) -> None:
        """None takes the setting out."""
        *owner, key = place = self._indexed(place)
        parent: Any = self.content
        if value is None and value_at(parent, place) is None:
            return
        for part in owner:
            parent = parent[int(part)] if isinstance(parent, list) else parent.setdefault(part, {})
        if value is None and (kinds := kinds_at(place[:-1])):
            value = deepcopy(kinds[kind_of(parent, kinds)].needs.get(str(key)))
        if value is not None or isinstance(parent, list):
            parent[key] = "" if value is None else value
        else:
            parent.pop(key, None)
        if not parent and self.is_based and owner[:1] == ["given"]:
            self.remove(tuple(owner))

    def choose_kind(self, place: Place, name: str) -> None:
        kinds = kinds_at(place)
        if (entry := value_at(self.content, place)) is None:
            self.put(place, entry := {})
        value = entry.get("value")
        carried: Content = {"choices": [value], "range": [value, ""]} if isinstance(value, int | float) else {}
        for key in {key for kind in kinds.values() for key in kind.keys} - set(kinds[name].keys):
            entry.pop(key, None)
        for key, blank in kinds[name].needs.items():
            entry[key] = entry.get(key) or carried.get(key) or deepcopy(blank)

    def add(self, place: Place) -> None:
        entry = deepcopy(_NEW[key := str(place[-1])])
        name = free_name(_FIRST_NAMES.get(key, ""), self.names())
        if key in ("given", "table"):
            self.put((key, name), entry)
        else:
            self.put(
                place, [*(value_at(self.content, place) or []), {"name": name, **entry} if key == "step" else entry]
            )

    def remove(self, place: Place) -> None:
        self._rearrange(lambda text: toml_text.without(text, place))
        del (siblings := value_at(self.content, place[:-1]))[place[-1]]
        # An empty list of conventions takes the library's away.
        if not siblings and not (self.is_based and place[0] == "conventions"):
            value_at(self.content, place[:-2]).pop(place[-2])

    def move(self, place: Place, by: int) -> None:
        siblings = value_at(self.content, owner := place[:-1])
        keys: list[Any] = list(siblings if isinstance(siblings, dict) else range(len(siblings)))
        if not 0 <= (first := keys.index(place[-1]) + min(by, 0)) < len(keys) - 1:
            return
        self._rearrange(lambda text: toml_text.swapped(text, (*owner, keys[first]), (*owner, keys[first + 1])))
        keys[first], keys[first + 1] = keys[first + 1], keys[first]
        self.put(
            owner,
            {key: siblings[key] for key in keys} if isinstance(siblings, dict) else [siblings[key] for key in keys],
        )

    def rename(self, place: Place, name: str) -> None:
        """Whatever uses the old name gets the new one, unless another step has either."""
        section, entry = place[0], value_at(self.content, place)
        old, steps = str(entry.get("name") if section == "step" else place[1]), self.content.get("step", [])
        if name == old:
            return
        try:
            check_name(name)
        except EpuraError as error:
            raise EpuraError(msg("'{name}' cannot be used: {cause}.", name=name, cause=error)) from error
        is_a_case = section == "step" and any(step.get("name") == name for step in steps)
        if name in self.names() and not is_a_case:
            raise EpuraError(msg("This name is already taken. Give each given and step a name of its own."))
        if section == "step":
            entry["name"] = name
        else:
            self._rearrange(lambda text: toml_text.with_key_renamed(text, place, name))
            self.content[str(section)] = {
                name if key == old else key: each for key, each in self.content[str(section)].items()
            }
        if section == "given" and kind_of(entry, kinds_at(place)) == "table" and self._has_tables():
            entry.setdefault("column", old)
        for step in steps if section == "table" else ():
            step |= {"table": name} if step.get("table") == old else {}
        if old not in self.names() and not is_a_case:
            self.content = with_uses_renamed(self.content, old, name)

    def _has_tables(self) -> bool:
        return bool(self.content.get("variants", {}).keys() & {"table", "lookup"})

    def _rearrange(self, change: Callable[[str], str]) -> None:
        """Moves lines with their comments, where the layout allows it. `text` makes up for whatever is left."""
        if content_of(changed := change(self._text)) is not None:
            self._text = changed

    def _indexed(self, place: Place) -> Place:
        if place[0] != "step" or len(place) == 1 or isinstance(place[1], int):
            return place
        steps = self.content.setdefault("step", [])
        if place[1] not in (names := [step.get("name") for step in steps]):
            steps.append({"name": place[1]})
        return ("step", [*names, place[1]].index(place[1]), *place[2:])
