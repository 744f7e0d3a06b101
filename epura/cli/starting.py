"""Commands for getting started."""

from pathlib import Path

import click

from epura.cli.language import local
from epura.cli.marks_table import print_marks
from epura.cli.terminal import fail_on, language_option, progress_bars, show
from epura.messages import msg


@click.command()
@click.argument("folder", type=click.Path(path_type=Path))
@language_option
@click.pass_obj
def demo(base: Path, folder: Path, language: str | None) -> None:
    """Run the whole cycle on a simulated class of 30.

    Makes a course in the new FOLDER and writes its sheets and solutions. Simulated students then fill in their
    workbooks, some rightly, some wrongly and some not at all, and the real grader marks them.
    """
    from epura.course.demo import demo as run_demo

    with progress_bars() as progress:
        outcome = run_demo(base / folder, language or "en", progress)
    print_marks(outcome.marks)
    click.echo()
    show(msg("A second assignment has diagrams as answers, and a problem made from an example:"))
    _print_files(outcome.more)
    show(
        msg("To answer it as a student, run 'epura -C {folder} host' and open one of the links.", folder=base / folder)
    )
    show(msg("To see the instructor's page, run 'epura serve {folder}'.", folder=base / folder))
    click.echo()
    show(msg("The students are simulated; their marks come from the real grader. Open these:"))
    _print_files(outcome.files)
    fail_on(outcome.failures)


def _print_files(files: dict[str, Path]) -> None:
    for what, path in files.items():
        click.echo(f"  {local(what) + ':':25} {path}")


@click.command()
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path))
@click.option("--title", help="The course's title, printed on every sheet.")
@language_option
@click.option(
    "--with",
    "plans",
    multiple=True,
    metavar="PLAN",
    help="Ready assignments: hw1 (one task), torsion (three) or semester (every topic). By default, the first two.",
)
@click.pass_obj
def init(base: Path, folder: Path, title: str | None, language: str | None, plans: tuple[str, ...]) -> None:
    """Start a course, with a sample roster and assignments.

    \b
    Example:
      epura init mechanics --language uk --title "Опір матеріалів"
    """
    from epura.course.course import Course

    course = Course.create(base / folder, title=title, language=language or "en", assignments=plans or None)
    place = f'"{course.folder}"' if " " in str(course.folder) else course.folder
    first = course.assignments()[0]
    show(
        msg(
            "Started a course in {folder}, with the assignments {names}. Next:\n"
            "  1. Replace the simulated students in {roster} with your class.\n"
            "  2. Set the title and the deadline in {path}.toml.\n"
            "  3. Run: epura -C {place} generate {first}",
            folder=course.folder,
            names=", ".join(course.assignments()),
            roster=course.folder / "roster.csv",
            path=course.folder / "assignments" / first,
            place=place,
            first=first,
        )
    )


@click.command()
@click.option("--install", is_flag=True, help="Run this system's install commands if something is missing.")
def doctor(install: bool) -> None:
    """Check that TeX and the fonts are there.

    Typesets a test page. If that fails, prints the commands that install what is missing. Everything but the PDFs
    works without TeX.
    """
    from epura.generator.doctor import check_tex, install_tex
    from epura.generator.installation import find_xelatex

    faults = check_tex()
    if faults and install:
        show(msg("TeX or its fonts are missing. Installing them; this takes a few minutes."), err=True)
        faults = install_tex(lambda stage, done, total: show(stage, err=True), in_terminal=True)
    fail_on(faults)
    show(msg("TeX works ({path}), and its fonts have Latin and Cyrillic letters.", path=find_xelatex()))


@click.command()
@click.argument("folder", required=False, type=click.Path(file_okay=False, path_type=Path))
@click.option("--port", type=click.IntRange(0, 65535), default=0, metavar="N", help="By default, any free port.")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@click.pass_obj
def serve(base: Path, folder: Path | None, port: int, no_browser: bool) -> None:
    """Open the instructor's page in your browser.

    The whole cycle without a terminal, over the same files. FOLDER is a course, or a new folder to start one in.
    Only this computer can reach the page, and only with the address that is printed. Ctrl-C stops it.
    """
    import webbrowser

    from epura.web.server import Server

    server = Server(base / (folder or "."), port)
    click.echo(server.address)
    show(msg("Keep this window open while you work. Ctrl-C stops the page."), err=True)
    if not no_browser:
        webbrowser.open(server.address)
    server.run()
