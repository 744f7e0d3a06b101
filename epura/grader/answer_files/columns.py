"""What tables and forms share: the columns that name a student, and those that nothing reads."""

import re
from collections.abc import Collection

from epura.messages import msg
from epura.tabular.headers import Header, columns_titled, named_columns
from epura.tabular.sheet import Sheet

WHO = ("id", "email", "username", "name")
NAME_PARTS = ("last_name", "first_name", "middle_name")
_HOLDS_NO_ANSWER = re.compile(
    "no|№|№ ?[зп]/п|#|description|quantity|опис|описание|величина|(total )?(score|points)|quiz feedback|"
    "start time|last modified time|grade posted time|час початку|время начала|час останньої зміни|"
    "время последнего изменения|(загальна кількість|усього|всього) балів|всего баллов|бали|баллы",
    re.IGNORECASE,
)


class SplitName:
    """The columns that hold the parts of a name."""

    def __init__(self, sheet: Sheet, row: int) -> None:
        # Of two columns with one title, the first is Microsoft's and the last is the form's own.
        found = {part: columns[-1] for part, columns in named_columns(sheet, row, (*NAME_PARTS, "name")).items()}
        # Beside a `Surname`, a `Name` is the first one.
        whole = found.pop("name", None)
        if "last_name" in found and whole is not None:
            found.setdefault("first_name", whole)
        self.columns = found

    def claims(self, sheet: Sheet, row: int) -> list[str]:
        """The name with the patronymic and without it, since the roster may have either."""
        last, first, middle = (sheet.text(row, self.columns.get(part)) for part in NAME_PARTS)
        short = first if last in first.split() and first != last else f"{last} {first}".strip()
        return [f"{short} {middle}", short] if short and middle else [short] if short else []


def unused_columns(header: Header, used: Collection[int]) -> list[str]:
    """A warning for each filled column that could have held answers."""
    sheet, rows = header.sheet, header.body()
    known = {*used, *columns_titled(sheet, header.row, *WHO, *NAME_PARTS, "group", "variant", "time")}
    filled = {column for row in rows for column, cell in enumerate(sheet.rows[row]) if cell != ""}
    notes: list[str] = []
    for column in sorted(filled - known)[:100]:
        title, place = sheet.text(header.row, column), sheet.place(header.row, column)
        if not title:
            notes.append(msg("The column under {place} is filled in, but has no title and was not used.", place=place))
        elif not _HOLDS_NO_ANSWER.fullmatch(title):
            notes.append(
                msg("The column '{title}' ({place}) is filled in, but was not used.", title=title[:100], place=place)
            )
    return notes
