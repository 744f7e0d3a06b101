"""Files that are in the records already: mostly the same download again, but sometimes a return to earlier work."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from epura.course.taking_in.inbox import Incoming
from epura.gradebook.records.submissions import Submissions
from epura.grader.submission import Submission


@dataclass
class Download:
    """A folder, a zip, or all the loose files of one call."""

    files: list[str] = field(default_factory=list)
    place: str = ""
    has_news: bool = False
    is_new: bool = False

    @property
    def signature(self) -> str:
        """Several files are known by what they hold, wherever they lie. A lone one is known as that very file."""
        facts = sorted(self.files) if len(self.files) > 1 else [*self.files, self.place]
        return hashlib.sha256("\n".join(facts).encode("utf-8", "replace")).hexdigest()


@dataclass
class _Repeat:
    submission: Submission
    download: Download
    is_alone: bool
    has_stayed: bool
    """It was met under this name before."""
    digests: set[str]
    """Of all the student's known files in this call."""


class Repeats:
    def __init__(self, submissions: Submissions) -> None:
        self._submissions = submissions
        self._downloads: dict[int, Download] = {}
        self._last: dict[str, _Repeat] = {}

    def note_file(self, incoming: Incoming, digest: str) -> Download:
        download = self._downloads.setdefault(incoming.download, Download(place=incoming.place))
        download.files.append(f"{PurePosixPath(incoming.name).name}/{digest}")
        return download

    def note_known(self, submission: Submission, download: Download, *, is_alone: bool) -> None:
        earlier = self._last.get(submission.student)
        digests = {submission.digest, *(earlier.digests if earlier else ())}
        place = _place(submission.file)
        recorded = map(_place, self._submissions.names_of(submission))
        has_stayed = any(f"/{place}".endswith(f"/{other}") or other.endswith(f"/{place}") for other in recorded)
        has_stayed = has_stayed or not self._submissions.see(f"{submission.digest}/{place}")
        self._last[submission.student] = _Repeat(submission, download, is_alone, has_stayed, digests)

    def settle(self, newcomers: set[str]) -> Iterator[tuple[Submission, Submission | None]]:
        """For each student who sent nothing new: their latest submission, and the older one that has come again."""
        for download in self._downloads.values():
            download.is_new = self._submissions.see(download.signature)
        for student, repeat in sorted(self._last.items()):
            if student not in newcomers and (history := self._submissions.of(student)):
                is_latest = history[-1].digest in repeat.digests
                yield history[-1], None if is_latest else repeat.submission

    def is_sent_again(self, latest: Submission) -> bool:
        """Whether the student has gone back to the older file, and it has not merely stayed where it was."""
        repeat = self._last[latest.student]
        again, download = repeat.submission, repeat.download
        earlier = [each for each in self._submissions.of(again.student) if each.digest == again.digest]
        if not (earlier and repeat.is_alone and download.is_new) or again.time_text or again.owner:
            return False
        # Format version 1 did not note downloads.
        if repeat.has_stayed and earlier[-1].sender == "unrecorded" and not download.has_news:
            return False
        if again.account:
            return again.account == latest.account
        return len(download.files) == 1 or not repeat.has_stayed or _place(again.file) == _place(latest.file)


def _place(file: str) -> str:
    """Without the name of the zip that it came in."""
    return file.split(".zip/", 1)[-1]
