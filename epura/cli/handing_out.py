"""Commands that get work to students."""

import sys
from pathlib import Path

import click

from epura.cli.terminal import fail_on, jobs_option, opened, print_table


@click.command()
@click.argument("assignment")
@click.option("--no-pdf", is_flag=True, help="Write only the workbooks and the key. Needs no TeX.")
@click.option("--reissue", is_flag=True, help="Give everyone new numbers.")
@click.option("--reissue-for", multiple=True, metavar="STUDENT", help="Give this student new numbers.")
@jobs_option
@click.pass_obj
def generate(
    folder: Path, assignment: str, no_pdf: bool, reissue: bool, reissue_for: tuple[str, ...], jobs: int | None
) -> None:
    """Give each student a variant, and write the files.

    ASSIGNMENT is a file's name in assignments/, such as hw1. Run this again whenever the roster or the assignment
    changes: students keep the numbers that they have, and only what has changed is written.

    \b
    out/hw1/students/<id>/   problems.pdf and answers.xlsx, to hand out
    out/hw1/instructor/      solutions/, print.pdf, key.csv, givens.csv
    """
    with opened(folder) as course:
        report = course.generate(assignment, pdf=not no_pdf, reissue=reissue or reissue_for, jobs=jobs)
    click.echo(
        f"{report.students} student(s), {report.newly_issued} with new numbers; {report.written} file(s) written.\n"
        f"  To hand out:   {report.folder / 'students'}\n"
        f"  For you alone: {report.folder / 'instructor'}"
    )
    fail_on(report.failures)


@click.command()
@click.argument("assignment")
@click.option("--feedback", is_flag=True, help="Send the marked PDFs instead of the sheets and workbooks.")
@click.option("--yes", is_flag=True, help="Send. Without this, only shows what would be sent.")
@click.option("--again", multiple=True, metavar="STUDENT", help="Send to this student even if it was sent before.")
@click.pass_obj
def send(folder: Path, assignment: str, feedback: bool, yes: bool, again: tuple[str, ...]) -> None:
    """Email students their sheets or their feedback.

    Set the server under [mail] in course.toml. The password is asked for, or taken from EPURA_SMTP_PASSWORD. If
    sending stops halfway, run it again: nobody gets the same mail twice.

    \b
    Example:
      epura send hw1          look at what would go
      epura send hw1 --yes    send it
    """
    import os

    from epura.course.course import PASSWORD_VARIABLE
    from epura.settings.course import read_settings

    mail, password = read_settings(folder).mail, ""
    if yes and mail and mail.user and not os.environ.get(PASSWORD_VARIABLE) and sys.stdin.isatty():
        password = click.prompt(f"Password of {mail.user} at {mail.host}", hide_input=True, err=True)
    with opened(folder) as course:
        report = course.send(
            assignment, "feedback" if feedback else "sheets", really=yes, password=lambda: password, again=again
        )
    if yes:
        click.echo(f"Sent {len(report.recipients)} mail(s); {report.already_sent} had been sent before.")
    else:
        if report.recipients:
            print_table(["Id", "Name", "Email"], [(s.id, s.name, s.email) for s in report.recipients])
            click.echo(f"\n{report.sample}")
        click.echo(
            f"Nothing was sent. With --yes, {len(report.recipients)} mail(s) would go; "
            f"{report.already_sent} went before."
        )
    fail_on(report.failures)
