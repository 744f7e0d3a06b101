"""Those who have left the roster. No platform gets their marks, and nobody stands twice in a gradebook."""

from collections.abc import Sequence

from epura.course.folder.workspace import Workspace
from epura.gradebook.standing import Standing
from epura.messages import joined, msg, one_of, plural
from epura.variants.directory import Directory
from epura.variants.roster import Student


def leavers(workspace: Workspace) -> list[Student]:
    listed = {student.id for student in workspace.roster}
    return [student for student in workspace.directory.students.values() if student.id not in listed]


def name_leavers(workspace: Workspace, standings: Sequence[Standing], *, for_platform: bool) -> set[str]:
    """Warns of the leavers with a mark whom this export leaves out, and returns their ids."""
    marked = {student for standing in standings for student in standing.results}
    gone = [student for student in leavers(workspace) if student.id in marked]
    namesakes = _namesakes(gone, workspace.roster) if gone else {}
    for leaver, listed in namesakes.items():
        if len(same := [s for s in workspace.roster if s.name == listed.name]) > 1:
            workspace.warnings.append(
                msg(
                    "{leaver} of {group} has a mark but is no longer on the roster. The mark was left out. If they "
                    "are {students}, join the two with 'epura rename student'.",
                    leaver=leaver,
                    group=leaver.group or "–",
                    students=one_of(f"{each} {each.group}".strip() for each in same),
                ).on_page(
                    "{leaver} of {group} has a mark but is no longer on the class list. The mark was left out. If "
                    "they are {students}, say so on the “Records” page."
                )
            )
            continue
        workspace.warnings.append(
            msg(
                "{leaver} has a mark but is no longer on the roster, which has {listed}. The mark was left out. If "
                "they are one person, run 'epura rename student {old} {new}'.",
                leaver=leaver,
                listed=listed,
                old=leaver.id,
                new=listed.id,
            ).on_page(
                "{leaver} has a mark but is no longer on the class list, which has {listed}. The mark was left out. "
                "If they are one person, say so on the “Records” page."
            )
        )
    if for_platform and (others := [student for student in gone if student not in namesakes]):
        workspace.warnings.append(
            plural(
                "{count} student is no longer on the roster, and was left out: {students}.",
                "{count} students are no longer on the roster, and were left out: {students}.",
                len(others),
                students=joined(", ", others),
            )
        )
    return {student.id for student in (gone if for_platform else namesakes)}


def _namesakes(gone: Sequence[Student], roster: Sequence[Student]) -> dict[Student, Student]:
    """For each leaver, someone on the roster who has their name. Either may lack the patronymic."""
    former, listed = Directory(gone), Directory(roster)
    # A directory finds nobody by a name that two people share.
    same = {student.name.casefold(): student for student in roster}
    shorter = {leaver: student for student in roster if (leaver := former.by_name(student.name))}
    found = {s: listed.by_name(s.name) or shorter.get(s) or same.get(s.name.casefold()) for s in gone}
    return {leaver: student for leaver, student in found.items() if student}
