"""Adding, editing and removing students. The roster and the records change together."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from epura.course.folder.class_list import put_roster, roster_csv, roster_files
from epura.course.folder.workspace import Workspace, assignment_names
from epura.course.keeping.renaming import moving_students
from epura.course.marking.whole_class import bring_up_to_date
from epura.errors import EpuraError
from epura.gradebook.records.issued import issued_assignments
from epura.gradebook.records.results import Results
from epura.messages import joined, msg, sentences
from epura.tabular.sheet import tidy
from epura.variants.directory import Directory, loose_id
from epura.variants.identity import MADE_UP, mismatches, with_lasting_ids
from epura.variants.merging import already_listed, completed, differences, may_be_one
from epura.variants.names import is_respelt, name_words
from epura.variants.roster import Student, read_roster

_MOST_SHOWN = 5
_UNCHANGED = msg("Nothing was changed.")


def add_student(workspace: Workspace, typed: Mapping[str, str]) -> Student:
    present, student = _class(workspace), _with(Student("", ""), typed)
    for other in present:
        has_own_email = student.email and other.email and student.email.casefold() != other.email.casefold()
        if name_words(other.name) == name_words(student.name) and may_be_one(other, student) and not has_own_email:
            raise EpuraError(
                msg(
                    "{student} is in the class already. A namesake needs another id, group or email, or something "
                    "added to the name.",
                    student=other,
                )
            )
    _refuse_taken_ids(workspace, [student], present)
    (student,) = _admitted(workspace, present, [student])
    _save(workspace, [*present, student])
    return student


def add_list(workspace: Workspace, source: Path) -> list[Student]:
    """Returns the newcomers. Those who are in the class already only gain what their row lacks."""
    present, further = _class(workspace), read_roster(source, source.name)
    workspace.warnings += further.warnings
    known = already_listed(present, further.students)
    updated = {was.id: completed(was, further.students[place]) for place, was in known.items()}
    places = [place for place in range(len(further.students)) if place not in known]
    newcomers = [further.students[place] for place in places]
    new_ids = {old: student.id for old, student in updated.items() if student.id != old}
    _refuse_taken_ids(workspace, [*newcomers, *(updated[old] for old in new_ids)], present)
    students = [updated.get(student.id, student) for student in present]
    newcomers = _admitted(workspace, students, newcomers, [further.aliases[place] for place in places], new_ids)
    _save(workspace, [*students, *newcomers], new_ids)
    for place, was in known.items():
        if said := differences(updated[was.id], further.students[place]):
            workspace.warnings.append(
                msg(
                    "{student} is in the class already, and was left as they are, though the list says: {said}.",
                    student=updated[was.id],
                    said=", ".join(said),
                )
            )
    return newcomers


def edit_student(workspace: Workspace, who: str, typed: Mapping[str, str]) -> Student:
    present, was = workspace.roster, _listed(workspace, who)
    now = _with(was, typed)
    if now.id in ("", was.id):
        now = replace(now, id=was.id)
    else:
        _refuse_taken_ids(workspace, [now], [student for student in present if student is not was], but=was.id)
        now = replace(now, accounts={name: account for name, account in now.accounts.items() if name != MADE_UP})
    if now != was:
        _save(workspace, [now if student is was else student for student in present], {was.id: now.id})
    return now


def remove_student(workspace: Workspace, who: str) -> Student:
    leaver = _listed(workspace, who)
    if len(workspace.roster) == 1:
        raise EpuraError(msg("A class needs at least one student. Add another before you remove this one."))
    for name in assignment_names(workspace.folder):
        with suppress(EpuraError):
            assignment = workspace.assignment(name)
            # An assignment that names someone whom neither the roster nor the records know would not load.
            if leaver.id in assignment.extensions or leaver.id in assignment.excused:
                workspace.records.remember(workspace.roster)
    _save(workspace, [student for student in workspace.roster if student is not leaver])
    return leaver


def mark_by_new_groups(workspace: Workspace) -> None:
    """A student who has changed groups may have another deadline."""
    for name in sorted(issued_assignments(workspace.records)):
        # An assignment that does not load says so when it is next used, and is marked again then.
        with suppress(EpuraError):
            if (assignment := workspace.assignment(name)).settings.groups:
                bring_up_to_date(workspace, assignment)


def _class(workspace: Workspace) -> list[Student]:
    return workspace.roster if roster_files(workspace.folder) else []


def _listed(workspace: Workspace, who: str) -> Student:
    listed = Directory(workspace.roster)
    if found := listed.find(who):
        return found
    raise listed.no_such(who)


def _with(student: Student, typed: Mapping[str, str]) -> Student:
    changed = replace(student, accounts=student.accounts, **{field: tidy(text) for field, text in typed.items()})
    if not any(map(str.isalpha, changed.name)):
        raise EpuraError(msg("A student needs a name."))
    if changed.email not in ("", student.email) and not re.fullmatch(r"[^@\s]+@[^@\s]+", changed.email):
        raise EpuraError(msg("'{email}' is not an email address. Correct it, or leave it empty.", email=changed.email))
    return changed


def _refuse_taken_ids(
    workspace: Workspace, students: Sequence[Student], present: Sequence[Student], but: str = ""
) -> None:
    """The id of someone who has left is theirs for good, as their marks are kept under it."""
    listed = {loose_id(student.id): student for student in present}
    recorded = {loose_id(student.id): student for student in workspace.records.students() if student.id != but}
    faults = []
    for student in students:
        key, fields = loose_id(student.id), {"name": student.name, "id": student.id}
        if key in listed:
            faults.append(msg("{name} cannot have the id {id}: {owner} has it.", owner=listed[key].name, **fields))
        elif key in recorded and not is_respelt(recorded[key].name, student.name):
            faults.append(
                msg(
                    "{name} cannot have the id {id}: the records keep it for {owner}, who has left the class.",
                    owner=recorded[key].name,
                    **fields,
                )
            )
    if faults:
        advice = msg("Give each their own id. For a student who has none, Epura makes one up.")
        more = "..." * (len(faults) > _MOST_SHOWN)
        raise EpuraError(joined("\n", [*faults[:_MOST_SHOWN], more, sentences(advice, _UNCHANGED)]))


def _admitted(
    workspace: Workspace,
    present: Sequence[Student],
    newcomers: Sequence[Student],
    aliases: Sequence[Sequence[str]] = (),
    moving: Mapping[str, str] | None = None,
) -> list[Student]:
    """The newcomers with their ids: their own, the one that they had before they left, or a made-up one."""
    recorded = {s.id: s for s in workspace.records.students() if s.id not in (moving or ())}
    everyone = with_lasting_ids([*present, *newcomers], list(recorded.values()), [*[()] * len(present), *aliases])
    namesakes = {name_words(student.name): student for student in present}
    for student in everyone[len(present) :]:
        if was := recorded.get(student.id):
            workspace.warnings.append(
                msg("{name} is taken for {former}, who had left, and has their work.", name=student.name, former=was)
            )
        elif other := namesakes.get(name_words(student.name)):
            workspace.warnings.append(
                msg(
                    "{student} was added beside the namesake {other}. If they are one person, remove the new one.",
                    student=student,
                    other=other,
                )
            )
    return everyone[len(present) :]


def _save(workspace: Workspace, students: Sequence[Student], edited: Mapping[str, str] | None = None) -> None:
    """`edited` has the present id of each student who is certainly the same person, by their earlier one."""
    content, records, edited = roster_csv(students), workspace.records, edited or {}
    earlier = [(path.suffix, path.read_bytes()) for path in roster_files(workspace.folder)]
    before = _class(workspace)
    if before:
        workspace.known_groups()
    is_written = False
    try:
        with moving_students(workspace, edited, Directory([*records.students(), *before]).find):
            recorded = {student.id for student in records.students()}
            records.remember(student for student in students if student.id in recorded)
            records.remember(now for _, now in mismatches(students, records.students()) if now.id in edited.values())
            _rename_results(workspace, [student for student in students if student.id in edited.values()])
            put_roster(workspace.folder, ".csv", content)
            is_written = True
    except BaseException:
        for ending, old in earlier if is_written else ():
            put_roster(workspace.folder, ending, old)
        raise
    if earlier and earlier[0][0].lower() != ".csv":
        workspace.warnings.append(msg("The class list is now roster.csv. The earlier file is kept in old-rosters/."))


def _rename_results(workspace: Workspace, students: Sequence[Student]) -> None:
    for name in issued_assignments(workspace.records):
        results = Results(workspace.records, name)
        for student in students:
            if (result := results.of(student.id)) and result.name != student.name:
                results.save(replace(result, name=student.name))
