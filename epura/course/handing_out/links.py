"""Personal links to the student's page: making them, revoking them, and mailing them."""

import hashlib
from collections.abc import Callable, Collection

from epura.course.folder.workspace import Workspace
from epura.course.handing_out.issuing import warn_of_changed_ids
from epura.course.handing_out.mail import Mailing, SendReport, send_mailing
from epura.course.handing_out.parcels import Parcel
from epura.errors import EpuraError
from epura.gradebook.online.links import change_links, holders, link_at
from epura.gradebook.records.mail_log import MailLog
from epura.messages import at, msg, sentences
from epura.problem.text import plain
from epura.settings.course import checked_address
from epura.tabular.writer import csv_bytes
from epura.templates import say
from epura.variants.roster import Student


def address_in_force(workspace: Workspace, given: str | None) -> str:
    try:
        if address := given or workspace.settings.address:
            return checked_address(address)
    except ValueError as error:
        raise EpuraError(at(given, error)) from error
    raise EpuraError(
        msg(
            "Links need the address at which students reach their page. Put it into course.toml, as in "
            'address = "https://homework.example.edu".'
        ).on_page("Links need the address at which students reach their page. Fill it in under “Student’s page”.")
    )


def personal_links(workspace: Workspace, address: str | None) -> dict[str, str]:
    """By id, in the roster's order. Whoever has no link gets one."""
    address = address_in_force(workspace, address)
    _renew(workspace, [student for student in workspace.roster if student.id not in workspace.tokens])
    return {student.id: link_at(address, workspace.tokens[student.id]) for student in workspace.roster}


def links_csv(links: dict[str, str]) -> bytes:
    return csv_bytes([("student", "link"), *links.items()])


def revoke(workspace: Workspace, who: str) -> Student:
    """They get another, which leads to the same drafts and receipts."""
    student = workspace.student(who)
    if student.id not in workspace.tokens:
        raise EpuraError(msg("{student} has no link to revoke.", student=student))
    _renew(workspace, [student])
    return student


def _renew(workspace: Workspace, students: Collection[Student]) -> None:
    if not students:
        return
    # The records have to know who holds a stamp before any link leads to it.
    warn_of_changed_ids(workspace)
    workspace.records.remember(workspace.roster)
    stamps, store = workspace.student_stamps, workspace.open_portal()
    stamps.enter(student.id for student in students)
    workspace.records.commit()
    earlier = {stamps.owner(stamp): stamp for stamp in holders(store)}
    change_links(
        store,
        {earlier.get(student.id, stamps.of(student.id)): student for student in students},
        [stamp for student in students if student.id in earlier for stamp in stamps.all_of(student.id)],
    )
    del workspace.tokens
    try:
        store.back_up()
    except EpuraError as error:
        workspace.warnings.append(sentences(msg("The links are saved, but have no new backup."), error))


def send_links(
    workspace: Workspace, address: str | None, really: bool, password: Callable[[], str], again: Collection[str]
) -> SendReport:
    """A link that is new, or at a new address, is mailed anew."""
    title, language = workspace.settings.title, workspace.language

    def parcels() -> list[Parcel]:
        links = personal_links(workspace, address)
        return [Parcel(s, {}, hashlib.sha256(links[s.id].encode()).hexdigest()[:16]) for s in workspace.roster]

    def body(student: Student) -> str:
        link = link_at(address_in_force(workspace, address), workspace.tokens[student.id])
        greeting, advice = say("mail_link", name=student.name, title=title), say("link_is_personal")
        return "\n\n".join([plain(greeting, language), link, plain(advice, language)])

    subject = f"{title}. {plain(say('your_page'), language)}"
    mailing = Mailing(MailLog(workspace.records, "", "links"), parcels, subject, body)
    return send_mailing(workspace, mailing, really, password, again)
