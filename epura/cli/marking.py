"""Commands from submissions to the gradebook."""

from collections import Counter
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

import click

from epura.cli.terminal import fail_on, jobs_option, opened, print_json, print_table
from epura.course.exporting.formats import FORMATS

if TYPE_CHECKING:
    from epura.course.marking.whole_class import GradeReport
    from epura.gradebook.standing import Standing
    from epura.grader.marks import Result

_TIME_FORMATS = ["%Y-%m-%dT%H:%M:%S", "%Y-%m-%dT%H:%M", "%Y-%m-%d %H:%M:%S", "%Y-%m-%d %H:%M", "%Y-%m-%d"]


def _notes(result: "Result") -> str:
    counts = Counter(mark.verdict for mark in result.answers if mark.verdict != "correct" and mark.manual is None)
    overrides = sum(mark.manual is not None for mark in result.answers)
    notes = [f"{count} {verdict}" for verdict, count in sorted(counts.items(), reverse=True)]
    notes += [f"{overrides} overridden"] * bool(overrides) + [f"{result.attempts} attempts"] * (result.attempts > 1)
    return ", ".join([*notes, *dict.fromkeys(flag.kind for flag in result.flags)])


def _score(result: "Result") -> str:
    return f"{result.score:.2f} / {result.max_score:g}"


def print_marks(report: "GradeReport") -> None:
    if report.students:
        print_table(
            ["Id", "Name", "Score", "Notes"], [(r.id, r.name, _score(r), _notes(r)) for r in report.students], right=[2]
        )
    for move in report.moved:
        click.echo(f"Moved: {move.student} from {move.before:g} to {move.after:g} {', '.join(move.questions)}".rstrip())
    for item in report.set_aside:
        click.echo(f"Set aside: {item.file}: {item.reason}")
    waiting = sum(mark.awaits_review for result in report.students for mark in result.answers)
    flags = sum(len(result.flags) for result in report.students)
    click.echo(
        f"{len(report.students)} marked, {report.missing} missing, {len(report.set_aside)} file(s) set aside, "
        f"{waiting} answer(s) to review, {flags} flag(s)."
    )


@click.command()
@click.argument("assignment")
@click.argument("paths", nargs=-1, type=click.Path(path_type=Path), metavar="[PATH]...")
@click.option("--json", "as_json", is_flag=True, help="Print every mark as JSON.")
@click.option(
    "--submitted-at",
    type=click.DateTime(_TIME_FORMATS),
    metavar="TIME",
    help="When these files were handed in, such as 2027-03-02T10:00.",
)
@click.option(
    "--times",
    type=click.Path(dir_okay=False, path_type=Path),
    help="A table of when each student handed in, such as Moodle's grading worksheet.",
)
@jobs_option
@click.pass_obj
def grade(
    folder: Path,
    assignment: str,
    paths: tuple[Path, ...],
    as_json: bool,
    submitted_at: datetime | None,
    times: Path | None,
    jobs: int | None,
) -> None:
    """Take in submissions, and mark them.

    A PATH is a workbook, a folder, a zip from Moodle or Canvas, a form's export, or a table with the columns
    student, question, value. A file that cannot be read is set aside with its reason, and the rest are marked. The
    same file twice changes nothing. With no PATH, marks again and lists whose marks moved.

    \b
    Example:
      epura grade hw1 Downloads/submissions.zip
    """
    with opened(folder) as course:
        report = course.grade(assignment, paths, submitted_at=submitted_at, times=times, jobs=jobs)
    if as_json:
        print_json(report.as_json())
        return
    print_marks(report)
    click.echo(f"Details: 'epura status {assignment}'" + (f" and {report.report}" if report.report else ""))


@click.command()
@click.argument("assignment", required=False)
@click.argument("student", required=False)
@click.pass_obj
def status(folder: Path, assignment: str | None, student: str | None) -> None:
    """Show who has submitted and what waits for review.

    With a STUDENT, shows their answers beside the key. With no ASSIGNMENT, shows each in turn.
    """
    with opened(folder) as course:
        names = [assignment] if assignment else course.assignments()
        standings, warnings = [], []
        for name in names:
            standings.append(course.status(name))
            warnings += course.warnings
        course.warnings = list(dict.fromkeys(warnings))
    for standing in standings:
        if student:
            _print_answers(standing, student)
        else:
            _print_standing(standing, lists_class=bool(assignment or standing.results))


def _print_standing(standing: "Standing", lists_class: bool) -> None:
    states = Counter(standing.state(student.id) for student in standing.students)
    click.secho(
        f"{standing.assignment}: {len(standing.ordered)} submitted, {states['missing']} missing, "
        f"{states['excused']} excused, {standing.open_reviews} open review(s)",
        bold=True,
    )
    rows = []
    for each in standing.students if lists_class else ():
        result = standing.counted(each.id)
        rows.append(
            (each.id, each.name, standing.state(each.id), *((_score(result), _notes(result)) if result else ("", "")))
        )
    if rows:
        print_table(["Id", "Name", "Status", "Score", "Notes"], rows, right=[3])
    for result, mark in standing.reviews:
        click.echo(f"Review: {result.id} {mark.question} '{mark.entered}' in {result.file}, {mark.remark}")
    for item in standing.set_aside:
        click.echo(f"Set aside: {item.file} (code {item.code}): {item.reason}")
    for result, flag in standing.flags:
        click.echo(f"Flag: {result.id} {flag.kind}: {flag.detail}")
    if standing.open_reviews or standing.flags:
        click.echo("Settle these with 'epura interpret', 'override', 'assign' or 'dismiss'.")


def _print_answers(standing: "Standing", who: str) -> None:
    from epura.variants.directory import Directory

    student = Directory(standing.students).find(who)
    result = student and standing.results.get(student.id)
    if not result:
        raise click.ClickException(f"{student} has no marked work." if student else f"There is no student '{who}'.")
    click.secho(f"{student}: {_score(result)}, from {result.file or 'overrides alone'}", bold=True)
    rows = []
    for m in result.answers:
        remark = m.remark if m.manual is None else f"Overridden from {float(m.automatic):.2f}: {m.why}"
        key = m.key if isinstance(m.key, str) else f"{m.key:.4g}"
        rows.append((m.question, m.entered, key, m.verdict, f"{float(m.points):.2f} / {float(m.most):.2f}", remark))
    print_table(["Question", "Answer", "Key", "Verdict", "Points", "Remark"], rows, right=[1, 2, 4])


@click.command()
@click.argument("assignment")
@click.option("--key", is_flag=True, help="Show the right answers too.")
@click.option("--solution", is_flag=True, help="Show the right answers, and add the worked solution.")
@jobs_option
@click.pass_obj
def feedback(folder: Path, assignment: str, key: bool, solution: bool, jobs: int | None) -> None:
    """Write each student a marked PDF.

    It has their answer, its verdict, its points and, where one fits, what went wrong. It gives nothing away unless
    you ask, so it can go out before the deadline. Flags never appear in it.
    """
    with opened(folder) as course:
        report = course.feedback(assignment, key=key, solution=solution, jobs=jobs)
    click.echo(f"Feedback for {report.students} student(s) is in {report.folder}; {report.written} file(s) written.")
    fail_on(report.failures)


@click.command()
@click.argument("assignment", required=False)
@click.option(
    "--format",
    "kind",
    type=click.Choice(FORMATS),
    metavar="FORMAT",
    help="See above. For xlsx and csv, the output's ending is enough.",
)
@click.option(
    "--output", "-o", required=True, type=click.Path(dir_okay=False, path_type=Path), help="The file to write."
)
@click.option(
    "--into",
    type=click.Path(dir_okay=False, path_type=Path),
    help="A file downloaded from the platform, to fill in a copy of.",
)
@click.option("--column", metavar="TITLE", help="The platform's name for the assignment, if it is not its title here.")
@click.pass_obj
def export(
    folder: Path, assignment: str | None, kind: str | None, output: Path, into: Path | None, column: str | None
) -> None:
    """Write the gradebook, or a zip to hand out.

    With no ASSIGNMENT, writes the whole course. Missing work is left empty, not zero.

    \b
    xlsx, csv                        the gradebook
    moodle, canvas, brightspace      grades to import; the last two take --into
    moodle-worksheet, blackboard     grades filled into the file given with --into
    sheets-zip, feedback-zip         a folder for each student
    moodle-sheets, moodle-feedback   the same, as Moodle's feedback files
    submissions-zip                  every file that came in, from the records

    \b
    Example:
      epura export hw1 --format xlsx --output grades.xlsx
    """
    kind = kind or {".xlsx": "xlsx", ".csv": "csv"}.get(output.suffix.lower())
    if kind is None:
        raise click.UsageError(f"Say which format with --format: {', '.join(FORMATS)}.")
    with opened(folder) as course:
        report = course.export(assignment, format=kind, output=output, into=into, column=column)
    click.echo(f"Wrote {report.output}, for a class of {report.students}.")
