"""The name under which the records know a dismissed flag."""

import hashlib
from collections.abc import Sequence

from epura.gradebook.records.attachments import Attachment
from epura.grader.copies.evidence import FIRST_WORDING
from epura.grader.marks import Flag
from epura.messages import Message

# Dismissals are stored by the flag's English, so a flag that is reworded keeps its first wording here.
_FIRST_WORDINGS = {
    "Only the first {count} attempt counts. Not counted: {files}.": (
        "Only the first {count} attempt(s) count. Not counted: {files}."
    ),
    "{count} wrong answer fits the variant of {who}: {shown}.": (
        "{count} wrong answer(s) fit the variant of {who}: {shown}."
    ),
    "{count} unusual wrong value is the same as that of {name} ({id}): {values}.": (
        "{count} unusual wrong value(s) are the same as those of {name} ({id}): {values}."
    ),
}


def flag_subject(flag: Flag) -> str:
    """Dismissing a flag dismisses that evidence; new evidence raises it again."""
    evidence = flag.detail
    if isinstance(evidence, Message) and isinstance(first := evidence.fields.get(FIRST_WORDING), str):
        evidence = first
    if isinstance(evidence, Message):
        evidence = evidence.reworded(lambda message: _FIRST_WORDINGS.get(message.template, message.template))
    return f"{flag.kind}/{hashlib.sha256(evidence.encode()).hexdigest()[:12]}"


def attachments_subject(attachments: Sequence[Attachment]) -> str:
    """Dismissing it says that there is nothing to type in from these. A new one asks again."""
    return f"attachments/{attachments[-1].digest[:12]}"
