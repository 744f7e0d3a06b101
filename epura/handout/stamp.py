"""The line in a workbook that says whose it is. It is a visible cell, so it survives saving in any format."""

import re
from dataclasses import dataclass
from urllib.parse import quote, unquote

_PATTERN = re.compile(r"epura/1/(\w+)/([^/\s]+)/([^/\s]+)/([0-9a-f.]+)")


@dataclass(frozen=True)
class Stamp:
    course_tag: str
    assignment: str
    student: str
    fingerprints: tuple[str, ...]
    """Of the numbers in each task."""

    def __str__(self) -> str:
        assignment, student = quote(self.assignment, safe=""), quote(self.student, safe="")
        return f"epura/1/{self.course_tag}/{assignment}/{student}/{'.'.join(self.fingerprints)}"

    @classmethod
    def parse(cls, text: str) -> "Stamp | None":
        match = _PATTERN.fullmatch(text)
        return cls(match[1], unquote(match[2]), unquote(match[3]), tuple(match[4].split("."))) if match else None
