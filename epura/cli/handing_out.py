"""Commands that get work to students."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from epura.cli.language import local
from epura.cli.terminal import fail_on, files_written, jobs_option, opened, print_table, show
from epura.messages import msg, plural

if TYPE_CHECKING:
    from epura.course.handing_out.mail import SendReport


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
    students = plural("{count} student", "{count} students", report.students)
    show(
        msg(
            "{students}, {issued} with new numbers; {written}.\n  To hand out:   {handed_out}\n  For you alone: {kept}",
            students=students,
            issued=report.newly_issued,
            written=files_written(report.written),
            handed_out=report.folder / "students",
            kept=report.folder / "instructor",
        )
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
    password = ask_password(folder, yes)
    with opened(folder) as course:
        report = course.send(
            assignment, "feedback" if feedback else "sheets", really=yes, password=lambda: password, again=again
        )
    show_sending(report, yes)


def ask_password(folder: Path, yes: bool) -> str:
    import os

    from epura.course.course import PASSWORD_VARIABLE
    from epura.settings.course import read_settings

    mail, password = read_settings(folder).mail, ""
    if yes and mail and mail.user and not os.environ.get(PASSWORD_VARIABLE) and sys.stdin.isatty():
        password = click.prompt(
            local(msg("Password of {user} at {host}", user=mail.user, host=mail.host)), hide_input=True, err=True
        )
    return password


def show_sending(report: "SendReport", yes: bool) -> None:
    mails = plural("{count} mail", "{count} mails", len(report.recipients))
    if yes:
        show(msg("Sent {mails}; {before} had been sent before.", mails=mails, before=report.already_sent))
    else:
        if report.recipients:
            print_table([msg("Id"), msg("Name"), msg("Email")], [(s.id, s.name, s.email) for s in report.recipients])
            click.echo()
            show(report.sample)
        show(
            msg(
                "Nothing was sent. With --yes, {mails} would go; {before} went before.",
                mails=mails,
                before=report.already_sent,
            )
        )
    fail_on(report.failures)
