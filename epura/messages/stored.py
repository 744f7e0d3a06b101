"""Messages as the records keep them: template and fields, so that they can be shown in any language later."""

import json
from functools import lru_cache
from typing import Any

from epura.messages.message import Message

_OPENING = '{"template":'


@lru_cache(maxsize=4096, typed=True)
def encoded(text: str) -> str:
    return json.dumps(_tree(text), ensure_ascii=False, separators=(",", ":")) if isinstance(text, Message) else text


@lru_cache(maxsize=4096)
def decoded(stored: str) -> str:
    return _message(json.loads(stored)) if stored.startswith(_OPENING) else stored


def _tree(message: Message) -> dict[str, object]:
    fields = {name: _tree(value) if isinstance(value, Message) else value for name, value in message.fields.items()}
    optional = {"plural": message.plural, "page": message.page}
    return {"template": message.template, "fields": fields} | {name: text for name, text in optional.items() if text}


def _message(tree: dict[str, Any]) -> Message:
    fields = {name: _message(value) if isinstance(value, dict) else value for name, value in tree["fields"].items()}
    return Message(tree["template"], fields, tree.get("plural", ""), tree.get("page", ""))
