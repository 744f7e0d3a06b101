"""Writing each student's marked sheet."""

import hashlib
from functools import partial
from pathlib import Path

from epura.course.folder.assignment import Assignment
from epura.course.folder.ledger import Ledger, recipe
from epura.course.folder.out_files import FilesReport, as_made, feedback_file
from epura.course.folder.stand_ins import Wanted, settle_stand_ins
from epura.course.folder.workspace import Workspace
from epura.course.marking.feedback_sheet import feedback
from epura.course.marking.marker import Marker
from epura.course.marking.whole_class import bring_up_to_date
from epura.errors import EpuraError
from epura.generator.press import Document
from epura.gradebook.standing import Standing
from epura.grader.marks import Result
from epura.messages import msg, plural


def marks_digest(result: Result) -> str:
    """The mail log knows feedback by this, so marks that format version 1 could hold must keep theirs."""
    answers = (repr(mark).removesuffix(f", cause={mark.cause!r})") + ")" for mark in result.answers)
    more = repr((result.parts, result.outcome)) if result.parts or result.outcome else ""
    return hashlib.sha256(f"([{', '.join(answers)}], {result.penalty!r}){more}".encode()).hexdigest()[:16]


def lacks_feedback(out: Path, standing: Standing) -> bool:
    ledger = Ledger(out)
    marked = ((student, result) for student in standing.students if (result := standing.counted(student.id)))
    notes = ((ledger.note_of(as_made(feedback_file(out, student))), result) for student, result in marked)
    return any(not str(note).startswith(marks_digest(result)) for note, result in notes)


def write_feedback(
    workspace: Workspace, assignment: Assignment, key: bool, solution: bool, jobs: int | None
) -> FilesReport:
    issued = workspace.issued(assignment)
    bring_up_to_date(workspace, assignment, issued)
    marker, documents = Marker(workspace, assignment, issued), workspace.documents(assignment)
    results = list(marker.results)
    if not results:
        raise EpuraError(
            msg(
                "Nobody's work is marked yet. Run 'epura grade {assignment} FOLDER' first.", assignment=assignment.name
            ).on_page("Nobody’s work is marked yet. First drop the submissions on the “Marks” tab.")
        )
    out, digest = workspace.out(assignment), workspace.digest(assignment, "problems", "templates")
    report = FilesReport(out / "feedback", len(results), warnings=workspace.warnings)

    with (
        Ledger(out) as ledger,
        workspace.crew(assignment, jobs) as crew,
        workspace.press(assignment, documents, crew) as press,
    ):
        wanted, recipes, stand_ins = [], {}, []
        for result in results:
            handout = marker.handout(result.id, result.edition)
            path = feedback_file(out, handout.student)
            recipes[path] = (
                f"{marks_digest(result)}/{recipe(digest, handout, key, solution, result.history, result.pending)}"
            )
            body = partial(feedback, handout=handout, result=result, key=key or solution, solution=solution)
            stand_ins.append(Wanted(path, recipes[path], body))
            if not ledger.is_fresh(path, recipes[path]):
                label = msg("The feedback for {student}", student=handout.student)
                wanted.append(Document(label, path, partial(body, documents)))
        try:
            outcome = press.typeset([wanted], partial(workspace.progress, msg("Typesetting")))
        finally:
            for path in press.outcome.made:
                ledger.note(path, recipes[path])
        report.written, report.failures = len(outcome.made), outcome.failures
        settle_stand_ins(stand_ins, documents.cover, ledger, report, workspace.progress)
    report.warnings += outcome.warnings
    if (key or solution) and assignment.policy.counts == "rework" and assignment.policy.limit != 1:
        report.warnings.append(
            msg("This feedback has the right answers, and students may still send a rework with the same numbers.")
        )
    if waiting := sum(len(result.unreadable) for result in results):
        report.warnings.append(
            plural(
                "{count} answer still awaits your review, and the feedback says so.",
                "{count} answers still await your review, and the feedback says so.",
                waiting,
            )
        )
    return report
