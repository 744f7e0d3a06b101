"""What one student may ask of the host. Nothing is counted by network address, which a whole class may share.

docs/hosting.md lists these.
"""

from epura.errors import EpuraError
from epura.messages import msg
from epura.tabular.limits import MEGABYTE

ANSWER_LENGTH = 200
FORM_BYTES = 200_000
UPLOAD_BYTES = 40 * MEGABYTE
UPLOAD_FILES = 10
PICTURE_BYTES = 20 * MEGABYTE
WORKBOOK_BYTES = 1 * MEGABYTE
WORKBOOK_UNPACKED_BYTES = 5 * MEGABYTE

# In each assignment. Pictures never use up the room for answers.
PICTURES = 40
ALL_PICTURES_BYTES = 100 * MEGABYTE
HAND_INS = 50

# For each link: so many requests at once, and then so many a second. An upload counts as several.
BURST = 200
PER_SECOND = 4
UPLOAD_COST = 10


class RefusalError(EpuraError):
    """The only error whose text a student may see. Any other may name a key, a path or a classmate."""


class NotThereError(RefusalError):
    """It does not exist, or is not for this student to know of."""


class NothingCheckedError(RefusalError):
    """The answers were saved all the same."""


def renumbered() -> RefusalError:
    return RefusalError(msg("This task has new numbers now, so those answers were not saved. Open it again."))
