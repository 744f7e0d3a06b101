"""Where each student's files lie in out/, and the report on writing them."""

from dataclasses import dataclass, field
from itertools import count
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


def stand_in(pdf: Path) -> Path:
    """The web page that is written in its place where there is no TeX. It is removed once the PDF is made."""
    return pdf.with_suffix(".html")


def as_made(pdf: Path) -> Path:
    return stand_in(pdf) if stand_in(pdf).is_file() else pdf


def place_among_kept(out: Path, name: str) -> Path:
    """A free place for something that is in the way, but may have answers typed into it."""
    places = (out / "instructor" / "kept" / (f"{n}-" * (n > 1) + name) for n in count(1))
    return next(place for place in places if not place.exists())
