"""All but the answers of each file that was read before. That is enough to tell that it is recorded already."""

import hashlib
from typing import cast

from epura.course.folder.assignment import Assignment
from epura.course.folder.memo import Memo
from epura.course.folder.workspace import Workspace
from epura.course.taking_in.inbox import Incoming
from epura.course.taking_in.reading import Found
from epura.gradebook.records.submissions import Submissions
from epura.grader.answer_files import AnswerSet, Entry, LazyEntries, read_answers
from epura.handout.stamp import Stamp


class Outlines:
    def __init__(self, workspace: Workspace, assignment: Assignment) -> None:
        self._memo = Memo(workspace.out(assignment) / "instructor" / ".read", workspace.digest(assignment))
        self._submissions = Submissions(workspace.records, assignment.name)

    def knows(self, content: bytes) -> bool:
        return hashlib.sha256(content).hexdigest() in self._memo.entries

    def recall(self, incoming: Incoming) -> Found | None:
        """The file is read after all if its answers are asked for."""
        digest = hashlib.sha256(incoming.content).hexdigest()
        if incoming.fault or digest not in self._memo.entries or not self._submissions.is_kept(digest):
            return None
        part, stamp, claims = self._memo.entries[digest]
        entries = LazyEntries(lambda: read_answers(self._submissions.content(digest))[0].entries)
        return [AnswerSet(part, cast("list[Entry]", entries), Stamp.parse(stamp), claims)]

    def note(self, digest: str, found: Found) -> None:
        """Only a file with one student's answers, and with no time or warning in it."""
        if not isinstance(found, str) and len(found) == 1:
            (answers,) = found
            if not (answers.time or answers.time_text or answers.notes):
                self._memo.entries[digest] = [answers.part, str(answers.stamp or ""), list(answers.claims)]

    def save(self) -> None:
        self._memo.save()
