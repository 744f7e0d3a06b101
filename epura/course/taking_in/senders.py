"""Who sent a file, going by its name and its folders. Nothing inside the file has a say here."""

import re
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from epura.course.taking_in.platform_names import PlatformName, name_in_receipt, platform_names, without_moodle_number
from epura.variants.directory import Directory
from epura.variants.roster import Student


@dataclass(frozen=True)
class Sender:
    """With neither a student nor a platform's account, the sender is the instructor."""

    student: Student | None = None
    platform: PlatformName | None = None
    called_for: Student | None = None
    """Whom the sender's own name for the file names, where the account fits nobody."""
    has_link: bool = False
    """It came through a personal link. If the records no longer know its student, nobody stands in for them."""

    @property
    def is_instructor(self) -> bool:
        return not (self.student or self.platform or self.has_link)

    @property
    def account(self) -> str:
        return self.platform.account if self.platform else ""


class Senders:
    def __init__(self, directory: Directory) -> None:
        self._directory = directory
        self._introduced: dict[str, Student] = {}

    def of(self, path: str) -> Sender:
        """The outermost part that names somebody decides, as all that lies within it is the sender's own to name.

        A part of a name counts only where nothing else does, as a folder may be called after the instructor.
        """
        *folders, file = PurePosixPath(path).parts or ("",)
        parts = [*(folder.removesuffix(".zip") for folder in folders), file]
        is_from_moodle = "_assignsubmission_" in path
        for place, part in enumerate(parts):
            for name in platform_names(part):
                if (student := self._holder(name)) or name.is_certain:
                    own_name = " ".join([part[name.end :], *parts[place + 1 :]])
                    return Sender(student, name, None if student else self._named(PurePosixPath(own_name).stem))
            stem = PurePosixPath(part).stem if place == len(folders) else part
            if student := self._named(without_moodle_number(stem) if is_from_moodle else stem):
                return Sender(student)
        hints = map(self._directory.hinted_in, [PurePosixPath(file).stem, *reversed(parts[:-1])])
        return Sender(next(filter(None, hints), None))

    def account_in(self, path: str) -> str:
        return self.of(path).account

    def read_receipt(self, account: str, content: bytes) -> None:
        """Blackboard names a file by the user name, which a roster may lack, and gives the full name only here."""
        if student := self._directory.by_name(name_in_receipt(content[:500].decode("utf-8-sig", "replace"))):
            self._introduced[account] = student

    def folders_above(self, path: Path) -> str:
        """Those that name the sender of a path that is given by itself: a platform's, or the student's own."""
        folder = path.resolve() if path.is_dir() else path.resolve().parent
        for place, part in enumerate(folder.parts):
            # Canvas makes no folders, and ordinary ones are often called like its files.
            if any(not name.canvas_id for name in platform_names(part)):
                return "".join(f"{each}/" for each in folder.parts[place:])
        is_own = not re.fullmatch(r"\d{1,3}|20\d\d", folder.name) and self._directory.find(folder.name)
        return f"{folder.name}/" if is_own and not (folder / "course.toml").exists() else ""

    def _named(self, text: str) -> Student | None:
        """Files are handed out as `Name - Title`, and a title may name anyone."""
        directory, head = self._directory, text.partition(" - ")[0]
        return (
            directory.students.get(text)
            or directory.named_in(text)
            or (head != text and directory.named_in(head))
            or None
        )

    def _holder(self, name: PlatformName) -> Student | None:
        directory = self._directory
        accounts = (directory.by_account(user) or directory.by_mailbox(user) for user in name.usernames)
        return (
            self._introduced.get(name.account)
            or directory.by_canvas_id(name.canvas_id)
            or next(filter(None, accounts), None)
            or directory.by_name(name.name)
            or directory.named_in(name.name)
        )
