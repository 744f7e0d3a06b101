"""Mailing students their files. Nobody is sent the same thing twice, even after a crash."""

import re
from collections.abc import Callable, Collection, Iterable
from contextlib import closing
from dataclasses import dataclass, field
from email.headerregistry import Address
from email.message import EmailMessage
from email.utils import formatdate, make_msgid, parseaddr
from typing import Literal, NamedTuple

from epura.course.folder.assignment import Assignment
from epura.course.folder.workspace import Workspace
from epura.course.handing_out.mail_connection import ServerBusyError
from epura.course.handing_out.mail_server import MailServer, MaybeSentError, RefusedError
from epura.course.handing_out.parcels import Parcel, What, parcels
from epura.errors import EpuraError
from epura.gradebook.records.mail_log import MailLog
from epura.messages import msg, sentences
from epura.problem.text import plain
from epura.progress import tracked
from epura.settings.course import MailSettings
from epura.tabular.sheet import tidy
from epura.templates import say
from epura.variants.roster import Student

_ADDRESS = re.compile(r"[A-Za-z0-9_%+'=-]+(\.[A-Za-z0-9_%+'=-]+)*@[A-Za-z0-9-]+(\.[A-Za-z0-9-]+)*")
_TYPES = {
    ".pdf": "application/pdf",
    ".html": "text/html",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


class Letter(NamedTuple):
    student: Student
    files: list[str]
    state: Literal["waiting", "sent", "doubtful", "no_address"]
    warning: str = ""


@dataclass
class SendReport:
    recipients: list[Student] = field(default_factory=list)
    """Who was mailed or, in a preview, would be."""
    already_sent: int = 0
    sample: str = ""
    failures: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    letters: list[Letter] = field(default_factory=list)
    """Each student who has something to get, as things stood before sending."""


@dataclass(frozen=True)
class Mailing:
    log: MailLog
    parcels: Callable[[], Iterable[Parcel]]
    subject: str
    body: Callable[[Student], str]


def is_sender(text: str) -> bool:
    """Whether it is an address, with or without a name before it."""
    return bool(_ADDRESS.fullmatch(parseaddr(text)[1]))


def send(
    workspace: Workspace,
    assignment: Assignment,
    what: What,
    really: bool,
    password: Callable[[], str],
    again: Collection[str],
) -> SendReport:
    language, title = workspace.language, assignment.settings.title
    kind = plain(say("sheet" if what == "sheets" else "feedback"), language)
    mailing = Mailing(
        MailLog(workspace.records, assignment.name, what),
        lambda: parcels(workspace, assignment, what),
        f"{workspace.settings.title}: {title}. {kind}",
        lambda student: plain(say(f"mail_{what}", name=student.name, title=title), language),
    )
    return send_mailing(workspace, mailing, really, password, again)


def send_mailing(
    workspace: Workspace, mailing: Mailing, really: bool, password: Callable[[], str], again: Collection[str]
) -> SendReport:
    settings = workspace.settings.mail
    if settings is None or not is_sender(settings.sender):
        raise EpuraError(
            msg(
                "{path} needs your mail server and address, at its end:\n"
                "[mail]\n"
                'host = "smtp.example.edu"\n'
                'sender = "you@example.edu"\n'
                'user = "you"',
                path=workspace.folder / "course.toml",
            ).on_page("First fill in your server and address under “Mail server”.")
        )
    log, report = mailing.log, SendReport(warnings=workspace.warnings)
    repeats = {workspace.student(who).id for who in again}
    waiting = []
    for parcel in mailing.parcels():
        student = parcel.student
        state = None if student.id in repeats else log.state(student.id, parcel.version)
        letter = Letter(student, list(parcel.files), "waiting")
        if state == "sent":
            letter = letter._replace(state="sent")
            report.already_sent += 1
        elif state == "sending":
            letter = letter._replace(state="doubtful", warning=_doubt(student))
        elif not _ADDRESS.fullmatch(student.email):
            warning = msg("{student} gets no mail: the roster has no usable address for them.", student=student)
            letter = letter._replace(state="no_address", warning=warning)
        else:
            waiting.append(parcel)
        report.letters.append(letter)
    report.warnings += [letter.warning for letter in report.letters if letter.warning]

    def message(parcel: Parcel) -> EmailMessage:
        return _message(mailing, settings, parcel)

    if waiting:
        first = message(waiting[0])
        body = next(part.get_content() for part in first.walk() if part.get_content_maintype() == "text")
        report.sample = msg(
            "To: {to}\nSubject: {subject}\nFiles: {files}\n\n{body}",
            to=first["To"],
            subject=first["Subject"],
            files=", ".join(waiting[0].files) or "–",
            body=body,
        )
    if not really or not waiting:
        report.recipients = [parcel.student for parcel in waiting]
        return report
    with closing(MailServer(settings, workspace.folder, password() if settings.user else "")) as server:
        _open(server, settings)
        _deliver_all(server, tracked(waiting, msg("Sending"), workspace.progress), message, log, report)
    return report


def _open(server: MailServer, settings: MailSettings) -> None:
    try:
        server.open()
    except ServerBusyError as error:
        fault = msg("{host} is busy or hangs up ({cause}). Try again later.", host=settings.host, cause=error)
        raise EpuraError(sentences(fault, msg("Nothing was sent."))) from error
    except EpuraError as error:
        raise EpuraError(sentences(error, msg("Nothing was sent."))) from error


def _deliver_all(
    server: MailServer,
    waiting: Iterable[Parcel],
    message: Callable[[Parcel], EmailMessage],
    log: MailLog,
    report: SendReport,
) -> None:
    stopped = msg("Sending has stopped. Run the command again to go on from there.").on_page(
        "Sending has stopped. Send again to go on from there."
    )
    broken = 0
    for parcel in waiting:
        student = parcel.student
        try:
            _deliver(server, message(parcel), parcel, log)
        except RefusedError as error:
            report.failures.append(
                msg("The server refused the mail to {student}: {cause}.", student=student, cause=error)
            )
        except (ServerBusyError, MaybeSentError) as error:
            broken += 1
            fault = msg("The connection broke during the mail to {student} ({cause}).", student=student, cause=error)
            unsent = msg("It was not sent, and will go when you run the command again.").on_page(
                "It was not sent, and will go when you send again."
            )
            report.failures.append(sentences(fault, _doubt(student) if isinstance(error, MaybeSentError) else unsent))
        except EpuraError as error:
            report.failures.append(sentences(error, stopped))
            return
        else:
            broken = 0
            report.recipients.append(student)
        # One mail that upsets the server must not hold up the rest, nor a failing server put the whole class in doubt.
        if broken == 2:
            report.failures.append(stopped)
            return


def _deliver(server: MailServer, message: EmailMessage, parcel: Parcel, log: MailLog) -> None:
    student = parcel.student
    earlier = log.state(student.id, parcel.version)

    def on_doubt(may_have_gone: bool) -> None:
        # A repeat that fails leaves the first mail as sent, or as doubtful, as it was.
        log.set(student.id, parcel.version, "sending" if may_have_gone else earlier or "refused")

    server.send(message, message["From"].addresses[0].addr_spec, student.email, on_doubt)
    log.set(student.id, parcel.version, "sent")


def _doubt(student: Student) -> str:
    return msg(
        "The mail to {student} may or may not have gone. To repeat it, use --again {id}.",
        student=student,
        id=student.id,
    ).on_page("The mail to {student} may or may not have gone. To repeat it, tick “Send again” beside the name.")


def _message(mailing: Mailing, settings: MailSettings, parcel: Parcel) -> EmailMessage:
    student, (name, address) = parcel.student, parseaddr(settings.sender)
    message = EmailMessage()
    message["From"] = Address(_header_text(name), addr_spec=address)
    message["To"] = Address(_header_text(student.name), addr_spec=student.email)
    message["Subject"] = _header_text(mailing.subject)
    message["Date"], message["Message-ID"] = formatdate(localtime=True), make_msgid(domain=address.partition("@")[2])
    message.set_content(mailing.body(student), cte="quoted-printable")
    for file_name, path in parcel.files.items():
        maintype, subtype = _TYPES[path.suffix].split("/")
        message.add_attachment(path.read_bytes(), maintype=maintype, subtype=subtype, filename=file_name)
    return message


def _header_text(text: str) -> str:
    """One line, in which nothing can pass for an encoded word."""
    return tidy(text).replace("=?", "= ?")
