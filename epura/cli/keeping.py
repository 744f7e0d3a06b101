"""Commands that keep marks with their people: new ids and names, backups, and the next term."""

from pathlib import Path

import click

from epura.cli.language import local
from epura.cli.terminal import opened, print_table, show
from epura.messages import msg, plural


@click.group(invoke_without_command=True)
@click.option("--follow-names", is_flag=True, help="The list was renumbered: numbers and marks go with the names.")
@click.option("--keep-ids", is_flag=True, help="Names were changed: each id is still the same person.")
@click.pass_context
def roster(context: click.Context, follow_names: bool, keep_ids: bool) -> None:
    """Show the class list as Epura reads it, or change it.

    When an id in the list has come to mean someone else, everything stops until you choose one of the options.
    """
    if follow_names and keep_ids:
        raise click.UsageError(local(msg("Give either --follow-names or --keep-ids.")))
    if context.invoked_subcommand:
        if follow_names or keep_ids:
            raise click.UsageError(
                local(msg("Give --follow-names or --keep-ids alone, and change the list afterwards."))
            )
        return
    with opened(context.obj) as course:
        if follow_names:
            for old, new in course.follow_names().items():
                show(msg("The records of {old} are now those of {new}.", old=old, new=new))
        elif keep_ids:
            course.keep_ids()
        warnings, students = course.warnings, course.students()
        course.warnings = list(dict.fromkeys([*warnings, *course.warnings]))
    rows = [(student.id, student.name, student.group, student.email) for student in students]
    print_table([msg("Id"), msg("Name"), msg("Group"), msg("Email")], rows)
    show(plural("{count} student", "{count} students", len(students)))


@roster.command()
@click.argument("name")
@click.option("--id", default="", help="Without one, Epura makes one up.")
@click.option("--group", default="", help="The student's group.")
@click.option("--email", default="", help="The student's email address.")
@click.option("--variant", default="", help="The variant that the student is to get.")
@click.pass_obj
def add(folder: Path, /, name: str, **fields: str) -> None:
    """Add a student to the class."""
    with opened(folder) as course:
        student = course.add_student(name, **fields)
    show(msg("{student} is in the class. Generate again to give them their work.", student=student))


@roster.command()
@click.argument("student")
@click.option("--id", help="The student's id.")
@click.option("--name", help="The student's name.")
@click.option("--group", help="The student's group.")
@click.option("--email", help="The student's email address.")
@click.option("--variant", help="The variant that the student is to get.")
@click.pass_obj
def edit(folder: Path, /, student: str, **fields: str | None) -> None:
    """Change a student's row. Their marks stay theirs."""
    if all(text is None for text in fields.values()):
        raise click.UsageError(local(msg("Say what to change, as in --group MT-22.")))
    with opened(folder) as course:
        changed = course.edit_student(student, **fields)
    show(msg("{student} is saved. Generate again to update their files.", student=changed))


@roster.command()
@click.argument("student")
@click.pass_obj
def remove(folder: Path, student: str) -> None:
    """Take a student off the list. Their marks stay in the records."""
    with opened(folder) as course:
        leaver = course.remove_student(student)
    show(msg("{student} is off the list. Their work and marks stay in the records.", student=leaver))


@roster.command("import")
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--replace", is_flag=True, help="Replace the class with this list.")
@click.pass_obj
def import_list(folder: Path, file: Path, replace: bool) -> None:
    """Add a list to the class. Nobody is added twice."""
    with opened(folder) as course:
        count = len((course.replace_students if replace else course.add_students)(file))
    if replace:
        show(plural("{count} student", "{count} students", count))
    else:
        show(plural("{count} student was added.", "{count} students were added.", count))


@click.command()
@click.argument("what", type=click.Choice(["student", "assignment"]))
@click.argument("old")
@click.argument("new")
@click.pass_obj
def rename(folder: Path, what: str, old: str, new: str) -> None:
    """Give a student another id, or an assignment another name.

    Numbers, submissions, marks and files go along, and workbooks that are out stay valid. Change a student's id in
    the roster first.

    \b
    Examples:
      epura rename student 240110 240101
      epura rename assignment hw1 torsion
    """
    with opened(folder) as course:
        (course.rename_student if what == "student" else course.rename_assignment)(old, new)
    show(msg("The records of {old} are now those of {new}.", old=old, new=new))


@click.command()
@click.argument("copy", required=False)
@click.pass_obj
def restore(folder: Path, copy: str | None) -> None:
    """List the backups of the records, or bring one back.

    Epura backs the records up after each change. The records that you replace become a backup too, so a restore can
    be undone. 'epura restore present' goes on with the records as they are.

    \b
    Example:
      epura restore       list them
      epura restore 12    bring back number 12
    """
    with opened(folder) as course:
        if copy:
            course.restore(copy)
            return show(msg("Epura goes on with these records. Take in again any files that came after them."))
        found = course.backups()
    if not found:
        return show(msg("There are no backups. To go on without records, run 'epura restore present'."))
    titles = [msg("Copy"), msg("Made"), msg("Assignments"), msg("Submissions"), msg("Decisions"), ""]
    rows = [(c.name, f"{c.time:%Y-%m-%d %H:%M}", c.assignments, c.submissions, c.decisions, c.kind) for c in found]
    print_table(titles, rows, right=[2, 3, 4])
    return show(msg("To go on with one of them, run 'epura restore COPY'."))


@click.command()
@click.argument("new", metavar="FOLDER", type=click.Path(file_okay=False, path_type=Path))
@click.pass_obj
def new_term(folder: Path, new: Path) -> None:
    """Start the next term from this course.

    The new FOLDER gets the settings, assignments, problems and templates, with a new seed and no deadlines. This
    course keeps its records. If you have put the new class's list here already, it moves to the new folder.

    \b
    Example:
      epura new-term ../mechanics-2028
    """
    with opened(folder) as course:
        course.new_term(new)
    show(msg("The new term is in {folder}. It needs its class list and its deadlines.", folder=new))
