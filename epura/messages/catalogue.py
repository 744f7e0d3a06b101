"""Translating messages, through the gettext catalogues in locale/."""

import gettext
from functools import cache
from pathlib import Path

from epura.messages.message import Message, msg

LOCALE_FOLDER = Path(__file__).with_name("locale")
# Translators: the mark between a number's whole part and its fraction.
_DECIMAL_MARK = msg("0.5")


def translated(text: str, language: str, *, on_page: bool = False) -> str:
    """Plain text, such as a student's own or what format version 1 recorded, stays as it is."""
    if not isinstance(text, Message):
        return text
    catalogue = _catalogue(language)

    def wording(message: Message) -> str:
        if on_page and message.page:
            return catalogue.gettext(message.page)
        if message.plural:
            return catalogue.ngettext(message.template, message.plural, int(message.fields["count"]))
        # The empty text is the name of a catalogue's own header.
        return message.template and catalogue.gettext(message.template)

    return text.reworded(wording, wording(_DECIMAL_MARK).strip("05"))


@cache
def _catalogue(language: str) -> gettext.NullTranslations:
    return gettext.translation("epura", LOCALE_FOLDER, [language], fallback=True)
