"""Handing in from the student's page. A receipt is given only for what is on the disk."""

import io
import re
import zipfile
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta

from epura.course.folder.assignment import Assignment
from epura.course.folder.workspace import Workspace
from epura.course.hosting import limits
from epura.course.hosting.answering import rows_of
from epura.course.hosting.homework import Homework
from epura.course.hosting.limits import NotThereError, RefusalError
from epura.course.taking_in.hand_ins import collect
from epura.generator.workbook import stamp_of
from epura.gradebook.online.drafts import Draft, class_drafts
from epura.gradebook.online.hand_ins import HandIn, Item, Typed, add_hand_in, content_of, keep_pictures
from epura.gradebook.records.database import now
from epura.gradebook.records.submissions import Submissions
from epura.grader.answer_files import NoAnswersError, read_answers
from epura.grader.lateness import lateness
from epura.grader.submission import Submission
from epura.handout.stamp import Stamp
from epura.handout.tasks import Cover, Handout
from epura.messages import at, msg, sentences
from epura.tabular.limits import MEGABYTE
from epura.tabular.reader import ZIP_ERRORS, picture_ending
from epura.tabular.sheet import UnreadableFileError, cell_text, tidy
from epura.variants.roster import Student

_TYPED = "answers.csv"
_SECOND_TAP = timedelta(seconds=30)
"""Within this time, the same thing again gets the same receipt."""
_NOTHING = msg("Nothing was handed in.")


@dataclass(frozen=True)
class Receipt:
    code: str
    time: datetime
    files: Sequence[HandIn]
    is_late: bool

    @property
    def has_answers(self) -> bool:
        return any(each.kind != "picture" for each in self.files)


@dataclass(frozen=True)
class Contents:
    rows: Sequence[Sequence[str]]
    """Each question with its answer and unit."""
    is_anothers: bool = False


def hand_in_drafts(homework: Homework) -> str:
    """Returns the receipt's code."""
    homework.check_takes_work()
    if not (item := _typed(homework.cover, homework.handout, homework.drafts)):
        raise RefusalError(sentences(msg("You have not typed any answer yet."), _NOTHING))
    return _keep(homework, [item], now())


def upload(homework: Homework, files: Sequence[tuple[str, bytes]]) -> str:
    """A workbook, photos and PDFs, each with its name. If one cannot be used, none is taken."""
    time = now()
    homework.check_takes_work()
    if not 0 < len(files) <= limits.UPLOAD_FILES:
        raise RefusalError(sentences(msg("Choose from 1 to {limit} files.", limit=limits.UPLOAD_FILES), _NOTHING))
    items = []
    for name, content in files:
        name = re.sub(r'[<>:"|?*]', "_", tidy(re.split(r"[/\\]", name)[-1]))[-100:].strip(". ") or "file"
        try:
            items.append(_examined(homework, name, content))
        except UnreadableFileError as error:
            raise RefusalError(sentences(at(name, error), _NOTHING)) from error
    if sum(item.kind == "workbook" for item in items) > 1:
        raise RefusalError(sentences(msg("Hand in one workbook at a time."), _NOTHING))
    return _keep(homework, items, time)


def receipts(homework: Homework) -> list[Receipt]:
    """Newest first."""
    by_code: dict[str, list[HandIn]] = {}
    for each in homework.handed_in():
        by_code.setdefault(each.receipt, []).append(each)
    return [
        Receipt(code, homework.on_clock(files[0].time), files, is_late(homework, files[0].time))
        for code, files in reversed(by_code.items())
    ]


def is_late(homework: Homework, time: str) -> bool:
    sent = Submission("", "", "", "", (), 0, time, datetime.fromisoformat(time), time_source="server")
    flags = lateness(sent, homework.handout.due, False, homework.assignment.policy)[1]
    return any(flag.kind == "late" for flag in flags)


def receipt(homework: Homework, code: str) -> tuple[Receipt, Contents]:
    found = next((each for each in receipts(homework) if each.code == code), None)
    if found is None:
        raise NotThereError(msg("You have no such receipt."))
    for each in found.files:
        if each.kind != "picture" and (content := content_of(homework.snapshot.store, each)):
            if each.kind == "answers":
                return found, Contents(Typed.parse(content).rows)
            answers = read_answers(content)[0]
            rows = [(entry.question, cell_text(entry.cell), entry.stated_unit) for entry in answers.entries]
            owner = answers.stamp and homework.snapshot.workspace.student_stamps.owner(answers.stamp.student)
            return found, Contents(rows, owner not in (None, homework.student.id))
    return found, Contents([])


def has_unsent_answers(homework: Homework, handed_in: Sequence[HandIn]) -> bool:
    return is_unsent(homework.cover, homework.handout, homework.drafts, handed_in)


def is_unsent(cover: Cover, handout: Handout, drafts: dict[str, Draft], handed_in: Sequence[HandIn]) -> bool:
    """Whether they have typed something since they last handed in answers."""
    last = next((each for each in reversed(handed_in) if each.kind != "picture"), None)
    if _last_typed(handout, drafts) <= (last.time if last else ""):
        return False
    item = _typed(cover, handout, drafts)
    return bool(item and not (last and last.digest == item.digest))


def take_drafts(workspace: Workspace, assignment: Assignment) -> list[Student]:
    """Only of those who have sent no answers, so a draft never displaces work that was meant to count."""
    collect(workspace, assignment)
    if not (store := workspace.portal):
        return []
    issued, cover, taken = workspace.issued(assignment), workspace.cover(assignment), []
    submissions = Submissions(workspace.records, assignment.name)
    for stamp, drafts in class_drafts(store, cover.stamped_as).items():
        student = workspace.student_stamps.owner(stamp)
        if student in issued and not any(each.entries for each in submissions.of(student)):
            handout = workspace.handout(assignment, student, issued[student][max(issued[student])])
            if item := _typed(cover, handout, drafts):
                with store.changing():
                    add_hand_in(store, cover.stamped_as, stamp, _last_typed(handout, drafts), [item])
                taken.append(handout.student)
    collect(workspace, assignment)
    return taken


def _last_typed(handout: Handout, drafts: dict[str, Draft]) -> str:
    return max((drafts[each].time for each in handout.fingerprints if each in drafts), default="")


def _typed(cover: Cover, handout: Handout, drafts: dict[str, Draft]) -> Item | None:
    own = ((task, drafts[task.issued.fingerprint]) for task in handout.tasks if task.issued.fingerprint in drafts)
    rows = [row for task, draft in own for row in rows_of(task, draft, cover.language)]
    return Item("answers", _TYPED, Typed(str(stamp_of(cover, handout)), rows).content()) if rows else None


def _examined(homework: Homework, name: str, content: bytes) -> Item:
    """A student who learns now that a file is no use can still send the right one."""
    most = limits.PICTURE_BYTES if (is_picture := picture_ending(content)) else limits.WORKBOOK_BYTES
    if len(content) > most or (not is_picture and _unpacked_size(content) > limits.WORKBOOK_UNPACKED_BYTES):
        raise UnreadableFileError(
            msg(
                "It is too large. A photo or a PDF may have {picture} MB, and a workbook {workbook} MB.",
                picture=limits.PICTURE_BYTES // MEGABYTE,
                workbook=limits.WORKBOOK_BYTES // MEGABYTE,
            )
        )
    if is_picture:
        return Item("picture", name, content)
    advice = msg("Fill in the workbook from this page, and hand that in.")
    try:
        found = read_answers(content)
    except NoAnswersError as error:
        raise UnreadableFileError(sentences(msg("It is not an answer workbook, a photo or a PDF."), advice)) from error
    if len(found) > 1 or found[0].part:
        raise UnreadableFileError(sentences(msg("It is a table of students' answers, and not a workbook."), advice))
    if not found[0].entries:
        raise UnreadableFileError(msg("It has no answers in it. Check that you saved it after filling it in."))
    if found[0].stamp and not _is_for(homework, found[0].stamp):
        raise UnreadableFileError(sentences(msg("This workbook is for another assignment."), advice))
    return Item("workbook", name, content)


def _is_for(homework: Homework, stamp: Stamp) -> bool:
    assignment = homework.snapshot.workspace.assignment_stamps.owner(stamp.assignment)
    return (stamp.course_tag, assignment) == (homework.cover.course_tag, homework.name)


def _unpacked_size(content: bytes) -> int:
    with suppress(*ZIP_ERRORS), zipfile.ZipFile(io.BytesIO(content)) as archive:
        return sum(member.file_size for member in archive.infolist())
    return 0


def _keep(homework: Homework, items: Sequence[Item], time: str) -> str:
    store = homework.snapshot.store
    if any(item.kind == "picture" for item in items):
        # Once before the pictures take room on the disk, and once more where no other request can come between.
        if same := _same_or_room(homework, items, time):
            return same
        keep_pictures(store, items)
    with store.changing():
        return _same_or_room(homework, items, time) or add_hand_in(
            store, homework.cover.stamped_as, homework.stamp, time, items
        )


def _same_or_room(homework: Homework, items: Sequence[Item], time: str) -> str | None:
    """The last receipt, if this is only a second tap on the button. Raises if the student has no room for more."""
    earlier = homework.handed_in()
    last = [each for each in earlier if each.receipt == earlier[-1].receipt]
    is_same = [each.digest for each in last] == [item.digest for item in items]
    if is_same and datetime.fromisoformat(time) - datetime.fromisoformat(last[0].time) < _SECOND_TAP:
        return last[0].receipt
    pictures = [each.size for each in earlier if each.kind == "picture"]
    new = [len(item.content) for item in items if item.kind == "picture"]
    if new and (len(pictures + new) > limits.PICTURES or sum(pictures + new) > limits.ALL_PICTURES_BYTES):
        fault = msg(
            "An assignment has room for {count} photos and PDFs, of {size} MB together.",
            count=limits.PICTURES,
            size=limits.ALL_PICTURES_BYTES // MEGABYTE,
        )
        raise RefusalError(sentences(fault, _NOTHING))
    if len(new) < len(items) and len(earlier) - len(pictures) >= limits.HAND_INS:
        fault = msg("You have handed in {count} times, which is the most. Ask your instructor.", count=limits.HAND_INS)
        raise RefusalError(sentences(fault, _NOTHING))
    return None
