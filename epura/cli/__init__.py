"""The command line: a thin front over `epura.course`. Commands import what they need when they run."""

import io
import sys
from pathlib import Path
from typing import Any

import click

from epura.cli import authoring, handing_out, hosting, keeping, marking, reviewing, starting
from epura.cli.language import local, translate_help
from epura.errors import EpuraError
from epura.messages import at, msg
from epura.tuning import tune_own_process

_SECTIONS = {
    msg("Start"): [starting.demo, starting.serve, starting.init, starting.doctor],
    msg("Problems"): [authoring.problems, authoring.solve, authoring.new, authoring.check],
    msg("Hand out"): [handing_out.generate, handing_out.send],
    msg("The student's page"): [hosting.online, hosting.links, hosting.host],
    msg("Mark"): [marking.grade, marking.status, marking.feedback, marking.export],
    msg("Review"): [reviewing.interpret, reviewing.override, reviewing.assign, reviewing.attach, reviewing.dismiss],
    msg("Records"): [keeping.roster, keeping.rename, keeping.restore, keeping.new_term],
}


class _Epura(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except EpuraError as error:
            raise click.ClickException(local(str(error))) from error
        except BrokenPipeError:
            raise
        except OSError as error:
            fault = msg(
                "{cause}. Check the file's rights and the room on the disk, and run the command again.", cause=error
            )
            raise click.ClickException(local(at(error.filename or "", fault))) from error

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for title, section in _SECTIONS.items():
            with formatter.section(local(title)):
                formatter.write_dl([(f"{command.name:9}", command.get_short_help_str(66)) for command in section])


@click.group(
    cls=_Epura,
    commands=[command for section in _SECTIONS.values() for command in section],
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog="'epura COMMAND --help' explains each, with examples.",
)
@click.option(
    "-C",
    "folder",
    type=click.Path(file_okay=False, path_type=Path),
    default=".",
    metavar="FOLDER",
    help="The course folder; by default, the current one.",
)
@click.version_option(package_name="epura")
@click.pass_context
def _epura(context: click.Context, folder: Path) -> None:
    """Personal homework for every student: sheets, solutions, marks.

    \b
    See it all on a simulated class:
      epura demo try-epura
    \b
    Work in your browser:
      epura serve my-course
    \b
    Or here:
      epura init my-course               then put your class in roster.csv
      epura -C my-course generate hw1    a sheet and a workbook for each
      epura -C my-course grade hw1 FOLDER-WITH-WORKBOOKS
      epura -C my-course export hw1 --output grades.xlsx
    """
    context.obj = folder


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # Redirected output on Windows would otherwise fail on the first Cyrillic name.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    tune_own_process(700_000)
    translate_help(_epura)
    _epura(prog_name="epura")
