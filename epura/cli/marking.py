"""Commands from submissions to the gradebook."""

from datetime import datetime
from pathlib import Path

import click

from epura.cli.language import local
from epura.cli.marks_table import print_answers, print_marks, print_standing
from epura.cli.terminal import fail_on, files_written, jobs_option, opened, print_json, show
from epura.course.exporting.formats import FORMATS
from epura.messages import all_of, msg, plural, sentences

_TIME_FORMATS = ["%Y-%m-%dT%H:%M:%S", "%Y-%m-%dT%H:%M", "%Y-%m-%d %H:%M:%S", "%Y-%m-%d %H:%M", "%Y-%m-%d"]
_TIME_FORMATS += ["%d.%m.%Y %H:%M:%S", "%d.%m.%Y %H:%M", "%d.%m.%Y"]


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
    show(msg("Details: {places}", places=all_of(filter(None, (f"'epura status {assignment}'", report.report)))))


@click.command()
@click.argument("assignment", required=False)
@click.argument("student", required=False)
@click.pass_obj
def status(folder: Path, assignment: str | None, student: str | None) -> None:
    """Show who has submitted and what waits for review.

    With a STUDENT, shows their answers beside the key. With no ASSIGNMENT, shows each in turn.
    """
    with opened(folder) as course:
        names = [assignment] if assignment else course.assignments(with_archived=False)
        standings, warnings = [], []
        for name in names:
            standings.append(course.status(name))
            warnings += course.warnings
        course.warnings = list(dict.fromkeys(warnings))
    for standing in standings:
        if student:
            print_answers(standing, student)
        else:
            print_standing(standing, lists_class=bool(assignment or standing.results))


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
    written = files_written(report.written)
    show(
        plural(
            "Feedback for {count} student is in {folder}; {written}.",
            "Feedback for {count} students is in {folder}; {written}.",
            report.students,
            folder=report.folder,
            written=written,
        )
    )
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
@click.option("--group", metavar="NAME", help="Hand out to this group alone.")
@click.option("--variants", type=int, metavar="N", help="How many of each task a Moodle quiz has; 30 unless you say.")
@click.pass_obj
def export(
    folder: Path,
    assignment: str | None,
    kind: str | None,
    output: Path,
    into: Path | None,
    column: str | None,
    group: str | None,
    variants: int | None,
) -> None:
    """Write the gradebook, or files to hand out.

    With no ASSIGNMENT, writes the whole course. Missing work is left empty, not zero.

    \b
    xlsx, csv                          the gradebook
    moodle, canvas, brightspace        grades to import; these may take --into
    moodle-worksheet, blackboard       grades filled into the file given with --into
    sheets-zip, feedback-zip           a folder for each student
    moodle-sheets, moodle-feedback     the same, as Moodle's feedback files
    sheets-by-name, feedback-by-name   by group, named by student
    paper-test                         a leaf each, with boxes for the answers
    moodle-quiz                        questions for Moodle to set and mark
    submissions-zip                    every file that came in, from the records

    \b
    Example:
      epura export hw1 --format xlsx --output grades.xlsx
    """
    kind = kind or {".xlsx": "xlsx", ".csv": "csv"}.get(output.suffix.lower())
    if kind is None:
        raise click.UsageError(local(msg("Say which format with --format: {formats}.", formats=", ".join(FORMATS))))
    with opened(folder) as course:
        report = course.export(
            assignment, format=kind, output=output, into=into, column=column, group=group, variants=variants
        )
    if report.questions:
        wrote = plural(
            "Wrote {path}, with {count} question.",
            "Wrote {path}, with {count} questions.",
            report.questions,
            path=report.output,
        )
        show(sentences(wrote, msg("Import it into Moodle's question bank, as 'Moodle XML format'.")))
    else:
        show(msg("Wrote {path}, for a class of {size}.", path=report.output, size=report.students))
