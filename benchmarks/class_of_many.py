"""A course with the three-task torsion assignment and a large simulated class."""

import io
import random
import re
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

import epura
from epura.course.folder.out_files import student_files
from epura.course.folder.workspace import open_workspace
from epura.course.marking.marker import Marker
from epura.course.simulation import HABITS, simulated_answers
from epura.generator.diagrams.rows import arranged

ASSIGNMENT = "torsion"
_FIRST_QUESTION_ROW = 6


def roster_line(number: int) -> str:
    return f"s{number:05},Симульований Студент {number:05},SIM-{number // 25 + 1}\n"


def create(folder: Path, students: int) -> None:
    folder.mkdir(parents=True)
    (folder / "roster.csv").write_text("id,name,group\n" + "".join(map(roster_line, range(students))), "utf-8")
    epura.Course.create(folder, language="uk", assignments=[ASSIGNMENT])
    settings = folder / "course.toml"
    settings.write_text(re.sub(r'seed = "\w+"', 'seed = "benchmark"', settings.read_text("utf-8")), "utf-8")


def submit(folder: Path, inbox: Path) -> None:
    """Everyone hands in their workbook, with the demo's mix of right, wrong, unfinished and copied work."""
    rng, habits = random.Random(0), [habit for habit in HABITS if habit not in ("missing", "damaged")]
    inbox.mkdir()
    with open_workspace(folder) as workspace:
        assignment, roster = workspace.assignment(ASSIGNMENT), workspace.roster
        marker = Marker(workspace, assignment, workspace.issued(assignment))
        for student in roster:
            habit = rng.choice(habits)
            source = marker.handout((rng.choice(roster) if habit == "copied" else student).id)
            answers = simulated_answers(source, habit, rng)
            rows = arranged(marker.handout(student.id), "uk")[0]
            cells = [question and answers.get(question.key) for question in rows]
            blank = student_files(workspace.out(assignment), student)[1]
            (inbox / f"{student.id}.xlsx").write_bytes(_filled(blank, cells))


def _filled(blank: Path, answers: list) -> bytes:
    """Types into the sheet's XML, since openpyxl would take longer than the whole benchmark."""

    def typed(cell: re.Match[str]) -> str:
        index = int(cell[1]) - _FIRST_QUESTION_ROW
        if not 0 <= index < len(answers) or (answer := answers[index]) is None:
            return cell[0]
        text = answer if isinstance(answer, str) else f"{answer:g}".replace(".", ",")
        return f'<c r="D{cell[1]}" s="{cell[2]}" t="inlineStr"><is><t>{escape(text)}</t></is></c>'

    content = io.BytesIO()
    with zipfile.ZipFile(blank) as source, zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            target.writestr(
                name, re.sub(r'<c r="D(\d+)" s="(\d+)"[^<>]*(?:/>|></c>)', typed, source.read(name).decode())
            )
    return content.getvalue()
