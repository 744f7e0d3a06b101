"""Writing each student's marked sheet."""

import hashlib
from functools import partial
from pathlib import Path

from epura.course.assessing import Assessor
from epura.course.assignment import Assignment
from epura.course.generating import FilesReport
from epura.course.grading import bring_up_to_date
from epura.course.ledger import Ledger, recipe
from epura.course.workspace import Workspace
from epura.errors import EpuraError
from epura.generator.press import Document
from epura.grader.feedback import feedback
from epura.grader.marks import Result
from epura.variants.roster import Student


def feedback_file(out: Path, student: Student) -> Path:
    return out / "feedback" / f"{student.folder}.pdf"


def marks_digest(result: Result) -> str:
    return hashlib.sha256(repr((result.answers, result.penalty)).encode()).hexdigest()[:16]


def write_feedback(
    workspace: Workspace, assignment: Assignment, key: bool, solution: bool, jobs: int | None
) -> FilesReport:
    issued = workspace.issued(assignment)
    bring_up_to_date(workspace, assignment, issued)
    assessor, documents = Assessor(workspace, assignment, issued), workspace.documents(assignment)
    results = list(assessor.results)
    if not results:
        raise EpuraError(f"Nobody's work is marked yet. Run 'epura grade {assignment.name} FOLDER' first.")
    out, digest = workspace.out(assignment), workspace.digest(assignment, "problems", "templates")
    report = FilesReport(out / "feedback", len(results), warnings=workspace.warnings)

    with (
        Ledger(out) as ledger,
        workspace.crew(assignment, jobs) as crew,
        workspace.press(assignment, documents, crew) as press,
    ):
        wanted, recipes = [], {}
        for result in results:
            handout = assessor.handout(result.id, result.edition)
            path = feedback_file(out, handout.student)
            recipes[path] = f"{marks_digest(result)}/{recipe(digest, handout, key, solution)}"
            if not ledger.is_fresh(path, recipes[path]):
                body = partial(feedback, documents, handout, result, key=key or solution, solution=solution)
                wanted.append(Document(f"The feedback for {handout.student}", path, body))
        try:
            outcome = press.typeset([wanted], partial(workspace.progress, "Typesetting"))
        finally:
            for path in press.outcome.made:
                ledger.note(path, recipes[path])
    report.written, report.failures = len(outcome.made), outcome.failures
    report.warnings += outcome.warnings
    if waiting := sum(mark.awaits_review for result in results for mark in result.answers):
        report.warnings.append(f"{waiting} answer(s) still await your review, and the feedback says so.")
    return report
