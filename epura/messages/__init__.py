"""What Epura tells people: written in English where it arises, and translated where it is shown."""

from epura.messages.catalogue import LOCALE_FOLDER, translated
from epura.messages.message import Message, at, joined, msg, outside, plural, sentences
from epura.messages.stored import decoded, encoded
from epura.messages.wording import all_of, one_of

__all__ = [
    "LOCALE_FOLDER",
    "Message",
    "all_of",
    "at",
    "decoded",
    "encoded",
    "joined",
    "msg",
    "one_of",
    "outside",
    "plural",
    "sentences",
    "translated",
]
