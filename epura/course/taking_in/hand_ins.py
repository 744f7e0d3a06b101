"""Taking into the records what students have handed in on their page.

The records note each receipt together with its submission. So nothing is taken twice, and records that are put back to
an earlier state take in again what they have lost.
"""

import json
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime

from epura.course.folder.assignment import Assignment
from epura.course.folder.workspace import Workspace, assignment_names
from epura.course.taking_in.inbox import Incoming
from epura.course.taking_in.intake import Intake
from epura.errors import EpuraError
from epura.gradebook.online.hand_ins import HandIn, Typed, content_of, hand_ins
from epura.gradebook.records.issued import Editions
from epura.gradebook.records.submissions import Submissions
from epura.grader.answer_files import AnswerSet, Entry
from epura.handout.stamp import Stamp
from epura.messages import msg
from epura.tabular.writer import csv_bytes

_OF_THE_COURSE = ""
"""Receipts are noted under no assignment, so that renaming one cannot part them from it."""


def typed_entries(rows: Sequence[Sequence[str]]) -> list[Entry]:
    return [Entry(question, text, unit, "") for question, text, unit in rows]


def untaken(workspace: Workspace, handed_in: Sequence[HandIn]) -> list[HandIn]:
    submissions = Submissions(workspace.records, _OF_THE_COURSE)
    return [each for each in handed_in if not submissions.has_seen(each.name)]


def collect(workspace: Workspace, assignment: Assignment) -> set[str]:
    """Returns the students whose work from the page is not marked yet."""
    if not workspace.portal:
        return set()
    unmarked = set(json.loads(workspace.records.fact(f"unmarked/{assignment.name}") or "[]"))
    own = [each for each in hand_ins(workspace.portal) if _assignment_of(workspace, each) == assignment.name]
    if waiting := untaken(workspace, own):
        if newcomers := take_hand_ins(workspace, assignment, workspace.issued_so_far(assignment), waiting):
            unmarked |= newcomers
            workspace.records.set_fact(f"unmarked/{assignment.name}", json.dumps(sorted(unmarked)))
            workspace.records.set_fact(f"marked/{assignment.name}", "")
        workspace.records.commit()
    return unmarked


def note_hand_ins_marked(workspace: Workspace, assignment: Assignment) -> None:
    if workspace.records.fact(f"unmarked/{assignment.name}"):
        workspace.records.set_fact(f"unmarked/{assignment.name}", "")


def collect_all(workspace: Workspace) -> None:
    """What cannot be taken in now stays safe where it is, and the cause is told when its marks are next needed."""
    try:
        waiting = untaken(workspace, hand_ins(workspace.portal)) if workspace.portal else []
    except EpuraError as error:
        return _warn(workspace, str(error))
    for name in sorted({_assignment_of(workspace, each) for each in waiting}):
        if name in assignment_names(workspace.folder):
            with suppress(EpuraError):
                collect(workspace, workspace.assignment(name))
        else:
            warning = msg(
                "Students have handed in work for {name} on their page, but there is no assignments/{name}.toml. The "
                "work is kept until there is.",
                name=name,
            )
            _warn(workspace, warning)


def has_hand_ins(workspace: Workspace, assignment: Assignment) -> bool:
    handed_in = hand_ins(workspace.portal) if workspace.portal else []
    return any(_assignment_of(workspace, each) == assignment.name for each in handed_in)


def take_hand_ins(
    workspace: Workspace, assignment: Assignment, issued: dict[str, Editions], waiting: Sequence[HandIn]
) -> set[str]:
    """Returns the students who have a new submission."""
    assert workspace.portal
    intake, noted = Intake(workspace, assignment, issued), Submissions(workspace.records, _OF_THE_COURSE)
    for each in waiting:
        content, answers = content_of(workspace.portal, each), None
        if content is None:
            warning = msg(
                "'{file}', handed in with the receipt {receipt}, is no longer in attachments/. Put that folder back.",
                file=each.file,
                receipt=each.receipt,
            )
            _warn(workspace, warning)
            continue
        if each.kind == "answers":
            typed = Typed.parse(content)
            answers = AnswerSet(entries=typed_entries(typed.rows), stamp=Stamp.parse(typed.stamp))
            content = csv_bytes([("question", "value", "unit"), *typed.rows, (typed.stamp, "", "")])
        incoming = Incoming(f"{each.receipt}/{each.file}", content)
        intake.take_from_link(incoming, each.student, datetime.fromisoformat(each.time), answers)
        noted.see(each.name)
    return intake.newcomers


def _assignment_of(workspace: Workspace, hand_in: HandIn) -> str:
    return workspace.assignment_stamps.owner(hand_in.assignment)


def _warn(workspace: Workspace, warning: str) -> None:
    workspace.warnings += [warning] * (warning not in workspace.warnings)
