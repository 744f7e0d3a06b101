"""Where each student's files lie in out/, and the report on writing them."""

from dataclasses import dataclass, field
from pathlib import Path

from epura.variants.roster import Student

WORKBOOK = "answers.xlsx"


@dataclass
class FilesReport:
    """What `generate` or `feedback` did. The job is done if there are no failures."""

    folder: Path
    students: int
    newly_issued: int = 0
    written: int = 0
    failures: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def student_files(out: Path, student: Student) -> tuple[Path, Path, Path]:
    """Their sheet, workbook and solution."""
    own = out / "students" / student.folder
    return own / "problems.pdf", own / WORKBOOK, out / "instructor" / "solutions" / f"{student.folder}.pdf"


def feedback_file(out: Path, student: Student) -> Path:
    return out / "feedback" / f"{student.folder}.pdf"
