"""Commands for the instructor's own decisions. Each survives marking again."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from epura.cli.language import local
from epura.cli.marks_table import VERDICTS
from epura.cli.terminal import opened, show
from epura.messages import joined, msg

if TYPE_CHECKING:
    from epura.grader.marks import Result


def _print_result(result: "Result | None", question: str = "") -> None:
    if result is None:
        show(msg("Done."))
        return
    for mark in result.answers:
        if mark.question == question:
            given = msg(
                "{question} is {verdict}: {points:.2f} of {most:.2f}",
                question=question,
                verdict=VERDICTS[mark.verdict],
                points=float(mark.points),
                most=float(mark.most),
            )
            if mark.manual is not None:
                given = msg("{given} (the grader gave {points:.2f})", given=given, points=float(mark.automatic))
            show(joined("", [given, "."]))
    show(
        msg(
            "{name} ({id}) now has {score:g} of {most:g}.",
            name=result.name,
            id=result.id,
            score=result.score,
            most=result.max_score,
        )
    )


def _points(context: click.Context, parameter: click.Parameter, text: str | None) -> float | None:
    try:
        return None if text is None else float(text.replace(",", "."))
    except ValueError as error:
        raise click.BadParameter(local(msg("'{text}' is not a number.", text=text))) from error


@click.command()
@click.argument("assignment")
@click.argument("student")
@click.argument("question")
@click.argument("points", required=False, callback=_points)
@click.option("--why", metavar="TEXT", help="The reason. It is recorded, and the student sees it in their feedback.")
@click.option("--remove", is_flag=True, help="Go back to the grader's points.")
@click.pass_obj
def override(
    folder: Path, assignment: str, student: str, question: str, points: float | None, why: str | None, remove: bool
) -> None:
    """Give your own points for an answer, a task, the sheet or a part.

    QUESTION is a question's key, a task's number, 'all', or the name of a part. Only a part needs no reason. The
    grader's points stay in the records beside yours. 'epura status ASSIGNMENT STUDENT' shows what each is worth.

    \b
    Examples:
      epura override hw1 s07 1.d 0.4 --why "Right in the working, miscopied"
      epura override hw1 s07 2 0 --why "Not your own variant"
      epura override hw1 s07 defence 4
    """
    if remove == (points is not None) or not (remove or why or "." not in question):
        raise click.UsageError(local(msg("Give POINTS and --why, or else --remove.")))
    with opened(folder) as course:
        result = course.override(assignment, student, question, points, why=why or "")
    _print_result(result, question)


@click.command(context_settings={"ignore_unknown_options": True})
@click.argument("assignment")
@click.argument("student")
@click.argument("question")
@click.argument("meaning")
@click.pass_obj
def interpret(folder: Path, assignment: str, student: str, question: str, meaning: str) -> None:
    """Say what an unreadable answer meant.

    It is then marked as if the student had typed MEANING, and so are the answers that follow from it. An empty
    MEANING ("") takes that back.

    \b
    Example:
      epura interpret hw1 s07 1.tau1 5.12
    """
    with opened(folder) as course:
        result = course.interpret(assignment, student, question, meaning)
    _print_result(result, question)


@click.command()
@click.argument("assignment")
@click.argument("file")
@click.argument("student", required=False)
@click.option("--nobody", is_flag=True, help="The file counts for nobody. It stays in the records.")
@click.pass_obj
def assign(folder: Path, assignment: str, file: str, student: str | None, nobody: bool) -> None:
    """Say whose a file is.

    FILE is the name or the code that 'epura status' shows. It is marked against STUDENT's numbers. If it is a photo
    or a PDF, each question goes on the review list for you to read; see also 'epura attach'.

    \b
    Example:
      epura assign hw1 "answers (3).xlsx" s07
    """
    if nobody == bool(student):
        raise click.UsageError(local(msg("Give either STUDENT or --nobody.")))
    with opened(folder) as course:
        result = course.assign(assignment, file, student)
    _print_result(result)


@click.command()
@click.argument("assignment")
@click.argument("file")
@click.argument("student")
@click.pass_obj
def attach(folder: Path, assignment: str, file: str, student: str) -> None:
    """Keep a photo or a PDF beside a student's answers.

    FILE is a file on the disk, or the name or the code that 'epura status' shows. It changes no mark.

    \b
    Example:
      epura attach hw1 IMG_0412.jpg s07
    """
    with opened(folder) as course:
        course.attach(assignment, file, student)
    _print_result(None)


@click.command()
@click.argument("assignment")
@click.argument("student")
@click.argument("flag")
@click.pass_obj
def dismiss(folder: Path, assignment: str, student: str, flag: str) -> None:
    """Drop a flag that you have looked into.

    \b
    Example:
      epura dismiss hw1 s07 other_variant
    """
    with opened(folder) as course:
        result = course.dismiss(assignment, student, flag)
    _print_result(result)
