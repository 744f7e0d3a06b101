"""What students are doing on their page. It changes nothing and waits for no command, so it can be asked often."""

from contextlib import suppress
from datetime import datetime
from typing import NamedTuple

from epura.course.folder.out_files import student_files
from epura.course.hosting.handing_in import is_unsent
from epura.course.hosting.snapshot import Snapshot
from epura.errors import EpuraError
from epura.gradebook.online.drafts import Draft, class_drafts
from epura.gradebook.online.hand_ins import HandIn, hand_ins
from epura.grader.marks import Result
from epura.variants.roster import Student


class Arrival(NamedTuple):
    student: Student
    typed: int
    """Answers in their drafts."""
    checks: int
    is_unsent: bool
    handed_in: datetime | None
    receipt: str
    """Their last."""
    pictures: int
    result: Result | None


def arrivals(snapshot: Snapshot, name: str) -> list[Arrival]:
    """In the roster's order. None while the assignment is hidden."""
    if name not in snapshot.assignments:
        return []
    workspace, cover, zone = snapshot.workspace, snapshot.covers[name], snapshot.assignments[name].policy.zone
    drafts, sent = dict[str, dict[str, Draft]](), dict[str, list[HandIn]]()
    for stamp, own in class_drafts(snapshot.store, cover.stamped_as).items():
        drafts.setdefault(workspace.student_stamps.owner(stamp), {}).update(own)
    for each in hand_ins(snapshot.store):
        if workspace.assignment_stamps.owner(each.assignment) == name:
            sent.setdefault(workspace.student_stamps.owner(each.student), []).append(each)
    found = []
    for key, student in snapshot.students.items():
        if handout := snapshot.handout(name, key):
            own, handed_in, result = drafts.get(key, {}), sent.get(key, []), None
            present = [own[task] for task in handout.fingerprints if task in own]
            with suppress(EpuraError):
                result = snapshot.result(name, key, handed_in) if handed_in else None
            found.append(
                Arrival(
                    student,
                    sum(len(draft.answers) for draft in present),
                    sum(draft.checks for draft in present),
                    is_unsent(cover, handout, own, handed_in),
                    datetime.fromisoformat(handed_in[-1].time).astimezone(zone) if handed_in else None,
                    handed_in[-1].receipt if handed_in else "",
                    sum(each.kind == "picture" for each in handed_in),
                    result,
                )
            )
    return found


def lacking_sheets(snapshot: Snapshot, name: str) -> int:
    """The number of students whose page offers no PDF, since theirs is missing or outdated."""
    if name not in snapshot.assignments:
        return 0
    out = snapshot.workspace.out(snapshot.assignments[name])
    handouts = filter(None, (snapshot.handout(name, student) for student in snapshot.students))
    return sum(not snapshot.is_made_from(name, student_files(out, each.student)[0], each) for each in handouts)
