"""Commands for the student's page."""

from pathlib import Path
from typing import Any

import click

from epura.cli.handing_out import ask_password, show_sending
from epura.cli.language import local
from epura.cli.terminal import opened, print_table, show, warn
from epura.messages import at, msg, plural

_STATES = {
    "hidden": msg("Students do not see it."),
    "open": msg("It is open: students can answer it and hand it in."),
    "closed": msg("It is closed: students see it, but cannot hand it in."),
}
_RELEASED = {
    "nothing": msg("No marks are released."),
    "marks": msg("Marks and feedback are released."),
    "solutions": msg("Marks, feedback and solutions are released."),
}


@click.command()
@click.option("--port", type=click.IntRange(0, 65535), default=8040, metavar="N", help="By default, 8040.")
@click.option(
    "--listen",
    default="127.0.0.1",
    metavar="ADDRESS",
    help="This computer's address on the local network. By default, only this computer can connect.",
)
@click.pass_obj
def host(folder: Path, port: int, listen: str) -> None:
    """Serve the student's page.

    Students read their tasks, check their answers and hand them in, each through a link from 'epura links'. They see
    what you have opened with 'epura online'. Other commands work meanwhile, and changes reach the page by themselves.
    To reach the internet it needs a proxy with HTTPS in front, such as Caddy. Ctrl-C stops it.
    """
    import signal

    from epura.portal.server import Server, log_without_links

    log_without_links(local)
    server = Server(folder, port, listen)
    # A service is stopped with this signal, and should end with a backup too.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    warnings = server.warnings()
    click.echo(server.address)
    warn(warnings)
    server.run()


@click.command()
@click.option("--address", metavar="URL", help="Where students reach the page; by default, 'address' in course.toml.")
@click.option("--output", "-o", type=click.Path(dir_okay=False, path_type=Path), help="A CSV file to write them to.")
@click.option("--revoke", multiple=True, metavar="STUDENT", help="Stop this student's link, and make them a new one.")
@click.option("--send", is_flag=True, help="Email each student their link.")
@click.option("--yes", is_flag=True, help="Send. Without this, only shows what would be sent.")
@click.option("--again", multiple=True, metavar="STUDENT", help="Send to this student even if it was sent before.")
@click.pass_obj
def links(
    folder: Path,
    address: str | None,
    output: Path | None,
    revoke: tuple[str, ...],
    send: bool,
    yes: bool,
    again: tuple[str, ...],
) -> None:
    """List, mail or revoke the students' personal links.

    A student has one link for the whole course, and needs no password. Whoever has the link can act as that student,
    so give each only their own.

    \b
    Examples:
      epura links --address https://homework.example.edu --output links.csv
      epura links --send --yes
      epura links --revoke s07
    """
    if (yes or again) and not send:
        raise click.UsageError(local(msg("--yes and --again go with --send.")))
    for who in revoke:
        with opened(folder) as course:
            student = course.revoke_link(who)
        show(msg("The link of {student} no longer works. 'epura links' has their new one.", student=student), err=True)
    if output or not (send or (revoke and not address)):
        with opened(folder) as course:
            found = course.links(address, output=output)
        if output:
            show(plural("{count} link is in {path}.", "{count} links are in {path}.", len(found), path=output))
        else:
            print_table([msg("Id"), msg("Link")], found.items())
    if send:
        password = ask_password(folder, yes)
        with opened(folder) as course:
            report = course.send_links(address, really=yes, password=lambda: password, again=again)
        show_sending(report, yes)


@click.command()
@click.argument("assignment")
@click.argument("state", required=False, type=click.Choice(["open", "closed", "hidden"]))
@click.option("--checks", type=click.IntRange(0, 1000), metavar="N", help="Checks of each task; at first, 3.")
@click.option("--practice/--no-practice", default=None, help="Let students practise on other numbers.")
@click.option("--release", type=click.Choice(["nothing", "marks", "solutions"]), help="What students see of results.")
@click.option("--qr-code/--no-qr-code", default=None, help="Print each student's link on their sheet.")
@click.option("--take-drafts", is_flag=True, help="Hand in for those who typed answers, but sent none.")
@click.pass_obj
def online(folder: Path, /, assignment: str, state: Any, take_drafts: bool, **settings: Any) -> None:
    """Open an assignment on the student's page, or release its marks.

    It writes these settings into the assignment's file. With none, it shows them.

    \b
    Examples:
      epura online hw1 open --checks 5 --practice
      epura online hw1 closed --take-drafts
      epura online hw1 --release solutions
    """
    with opened(folder) as course:
        terms = course.put_online(assignment, state, **settings)
    state = "closed" if terms.online == "open" and not terms.takes_work else terms.online
    show(at(assignment, _STATES[state]))
    show(msg("Checks of each task: {checks}.", checks=terms.checks))
    show(msg("Practice is allowed.") if terms.practice else msg("There is no practice."))
    show(_RELEASED[terms.release])
    if settings["qr_code"] is not None:
        show(msg("Run 'epura generate {assignment}' to bring the sheets up to date.", assignment=assignment))
    if take_drafts:
        with opened(folder) as course:
            taken = course.take_drafts(assignment)
        show(plural("{count} student's draft was taken in.", "{count} students' drafts were taken in.", len(taken)))
