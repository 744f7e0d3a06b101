"""Commands about problems. They need no course, but see its own problems if there is one."""

from itertools import groupby
from pathlib import Path
from textwrap import shorten

import click

from epura.cli.language import local
from epura.cli.terminal import (
    course_language,
    fail_on,
    language_option,
    print_json,
    print_table,
    progress_bars,
    show,
    warn,
)
from epura.errors import EpuraError
from epura.messages import at, msg, plural, sentences


@click.command()
@click.argument("words", nargs=-1)
@click.option("--examples", "of_examples", is_flag=True, help="List the examples to start your own from.")
@language_option
@click.pass_obj
def problems(folder: Path, words: tuple[str, ...], of_examples: bool, language: str | None) -> None:
    """List the problems that an assignment can set, by topic.

    With WORDS, lists those that have them all in their name, title, topic or statement.

    Put a name into an assignment's file as problem = "NAME". To see one first, run
    'epura solve NAME --sheet sheet.pdf --pdf solution.pdf'.
    """
    from epura.authoring.examples import examples
    from epura.authoring.listing import problems as list_problems

    if of_examples:
        show(msg("Examples to start your own from, with 'epura new NAME --example ...'"), bold=True)
        for example in examples(course_language(folder, language)):
            click.echo(f"  {example.name:14}  {example.topic}: {example.title}")
        return
    found = list_problems(course_language(folder, language), folder, " ".join(words))
    if not found:
        show(msg("No problem has all of these words. Try fewer, or only their beginnings."))
    width = max((len(info.name) for info in found), default=0)
    for (is_own, topic), group in groupby(found, key=lambda info: (info.is_own, info.topic)):
        show(at(msg("Your own"), topic) if is_own else topic, bold=True)
        for info in group:
            title = info.title or local(msg("(cannot be loaded)"))
            click.echo(f"  {info.name:{width}}  {title}")
    if not words:
        show(msg("To start a problem of your own from an example, see 'epura problems --examples'."))
    warn([info.fault for info in found if info.fault])


def _settings(context: click.Context, parameter: click.Parameter, pairs: tuple[str, ...]) -> dict[str, str]:
    for pair in pairs:
        if "=" not in pair:
            raise click.BadParameter(local(msg("'{pair}' should be NAME=VALUE, as in n=478.", pair=pair)))
    return {name.strip(): value.strip() for name, _, value in (pair.partition("=") for pair in pairs)}


@click.command()
@click.argument("problem")
@click.option("--variant", metavar="V", help="A variant's name, or a table's row; by default, the first.")
@click.option(
    "--set",
    "given",
    multiple=True,
    metavar="NAME=VALUE",
    callback=_settings,
    help="Change a given. A plain number is in its declared unit.",
)
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@click.option("--pdf", type=click.Path(dir_okay=False, path_type=Path), help="Write the worked solution here.")
@click.option("--sheet", type=click.Path(dir_okay=False, path_type=Path), help="Write the problem sheet here.")
@language_option
@click.pass_obj
def solve(
    folder: Path,
    problem: str,
    variant: str | None,
    given: dict[str, str],
    as_json: bool,
    pdf: Path | None,
    sheet: Path | None,
    language: str | None,
) -> None:
    """Solve one variant of a problem.

    \b
    Examples:
      epura solve pulley-shaft --variant 7 --pdf solution.pdf
      epura solve pulley-shaft --set n=478 --set "l1=40 cm" --json
    """
    from epura.authoring.solving import solve as solve_problem

    solved = solve_problem(
        problem, variant, given, pdf=pdf, sheet=sheet, language=course_language(folder, language), folder=folder
    )
    parts = {"given": solved.given, "answers": solved.answers}
    if as_json:
        amounts = {
            title: {name: {"value": a.value, "unit": a.unit} for name, a in part.items()}
            for title, part in parts.items()
        }
        print_json({"problem": solved.problem, "variant": solved.variant, **amounts}, indent=2)
        return
    show(msg("{problem}, variant {variant}", problem=solved.problem, variant=solved.variant))
    for title, part, digits in ((msg("Given"), solved.given, 12), (msg("Answers"), solved.answers, 4)):
        click.echo()
        rows = [
            (name, _shown(value, max(digits, solved.figures.get(name, 0))), unit, words.replace("\n\n", "; "))
            for name, (value, unit, words) in part.items()
        ]
        print_table([title, msg("Value"), msg("Unit"), ""], rows, right=[1])
    for path in filter(None, (sheet, pdf)):
        click.echo()
        show(msg("Wrote {path}", path=path))


def _shown(value: float | str, digits: int = 4) -> str:
    if isinstance(value, str):
        return shorten(value, 80) if ";" in value else value
    return f"{float(f'{value:.{digits}g}'):.{max(digits, 6)}g}"


@click.command()
@click.argument("name")
@click.option("--python", is_flag=True, help="A Python module, for loops, branches or a drawing.")
@click.option("--example", metavar="NAME", help="Start from one of those that 'epura problems --examples' lists.")
@click.option(
    "--from",
    "workbook",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Make it from the formulas of your own xlsx workbook.",
)
@language_option
@click.pass_obj
def new(
    folder: Path, name: str, python: bool, example: str | None, workbook: Path | None, language: str | None
) -> None:
    """Start a problem of your own, from a commented example or from your workbook.

    Writes problems/NAME.toml. Edit it in any text editor, try it with 'epura check NAME', and set it in an
    assignment with problem = "NAME".
    """
    from epura.course.folder.starting import create_problem, problem_from_workbook

    if python and example:
        raise click.UsageError(local(msg("The examples are in TOML, so leave out --python.")))
    if workbook and (python or example):
        raise click.UsageError(local(msg("With --from, leave out --python and --example.")))
    if workbook:
        imported = problem_from_workbook(
            folder, name, _content(workbook), workbook.name, course_language(folder, language)
        )
        path = imported.path
        for note in imported.notes:
            show(note)
    else:
        path = create_problem(folder, name, python, example)
    show(
        msg(
            "Wrote {path}. Edit it, then run 'epura check {name}' and 'epura solve {name} --pdf solution.pdf'.",
            path=path,
            name=name,
        )
    )


def _content(path: Path) -> bytes:
    from epura.tabular.reader import read_limited

    try:
        return read_limited(path)
    except EpuraError as error:
        raise EpuraError(at(path, error)) from error


@click.command()
@click.argument("names", nargs=-1, metavar="[NAME]...")
@click.pass_obj
def check(folder: Path, names: tuple[str, ...]) -> None:
    """Try a problem or an assignment on every variant, before students do.

    Solves all variants, or a seeded sample of 10,000, checks each formula's dimensions, and typesets specimens. Shows
    the range of each answer, the answers that never vary or that the sheet gives away, and how many variants can be
    told apart. Exits with 1 on a fault.

    With no NAME, checks the course's own problems, or the whole library if it has none.
    """
    from epura.course.checking import check as check_problems

    with progress_bars() as progress:
        reports = check_problems(names, folder, progress)
    for report in reports:
        tried = plural("{count} variant", "{count} variants", report.tried)
        if report.is_sample:
            tried = plural("a sample of {count} variant", "a sample of {count} variants", report.tried)
        verdict = msg("FAULTY in {tried}", tried=tried) if report.faults else msg("no faults in {tried}", tried=tried)
        show(at(report.problem, verdict), bold=True)
        lines = [at(msg("Fault"), fault) for fault in report.faults[:10]]
        lines += [at(msg("Note"), warning) for warning in report.warnings]
        if not report.faults and report.tried > 1:
            lines.append(
                msg(
                    "At least {distinct} can all be told apart within tolerance. {alike} have a look-alike among the "
                    "others.",
                    alike=report.alike,
                    distinct=report.distinguishable,
                )
            )
        for name, (least, most, unit) in report.ranges.items() if len(reports) < 4 and not report.faults else ():
            lines.append(at(name, sentences(msg("{least} to {most}", least=_shown(least), most=_shown(most)), unit)))
        lines += [msg("Wrote {path}", path=path) for path in report.files]
        for line in lines:
            click.echo(f"  {local(line)}")
    if faulty := [report.problem for report in reports if report.faults]:
        fail_on([msg("Faults in: {problems}.", problems=", ".join(faulty))])
