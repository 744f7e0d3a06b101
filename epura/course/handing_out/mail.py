"""Mailing students their files. Nobody is sent the same thing twice, even after a crash."""

import re
import smtplib
import ssl
from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import dataclass, field
from email.headerregistry import Address
from email.message import EmailMessage
from email.utils import formatdate, make_msgid, parseaddr

from epura.course.folder.assignment import Assignment
from epura.course.folder.workspace import Workspace
from epura.course.handing_out.parcels import Parcel, What, parcels
from epura.errors import EpuraError
from epura.gradebook.records.mail_log import MailLog
from epura.messages import msg
from epura.problem.text import plain
from epura.progress import tracked
from epura.settings.course import MailSettings
from epura.tabular.sheet import tidy
from epura.templates import say
from epura.variants.roster import Student

_ADDRESS = re.compile(r"[A-Za-z0-9_%+'=-]+(\.[A-Za-z0-9_%+'=-]+)*@[A-Za-z0-9-]+(\.[A-Za-z0-9-]+)*")
_TYPES = {".pdf": "pdf", ".xlsx": "vnd.openxmlformats-officedocument.spreadsheetml.sheet"}
_SECONDS = 60


@dataclass
class SendReport:
    recipients: list[Student] = field(default_factory=list)
    """Who was mailed or, in a preview, would be."""
    already_sent: int = 0
    sample: str = ""
    failures: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def send(
    workspace: Workspace,
    assignment: Assignment,
    what: What,
    really: bool,
    password: Callable[[], str],
    again: Collection[str],
) -> SendReport:
    settings = workspace.settings.mail
    if settings is None or not _ADDRESS.fullmatch(parseaddr(settings.sender)[1]):
        raise EpuraError(
            msg(
                "{path} needs your mail server and address, at its end:\n"
                "[mail]\n"
                'host = "smtp.example.edu"\n'
                'sender = "you@example.edu"\n'
                'user = "you"',
                path=workspace.folder / "course.toml",
            )
        )
    log, report = MailLog(workspace.records, assignment.name, what), SendReport(warnings=workspace.warnings)
    repeats = {workspace.student(who).id for who in again}
    waiting = []
    for parcel in parcels(workspace, assignment, what):
        student = parcel.student
        state = None if student.id in repeats else log.state(student.id, parcel.version)
        if state == "sent":
            report.already_sent += 1
        elif state == "sending":
            report.warnings.append(
                msg(
                    "The mail to {student} may or may not have gone. To repeat it, use --again {id}.",
                    student=student,
                    id=student.id,
                )
            )
        elif not _ADDRESS.fullmatch(student.email):
            report.warnings.append(
                msg("{student} gets no mail: the roster has no usable address for them.", student=student)
            )
        else:
            waiting.append(parcel)

    def message(parcel: Parcel) -> EmailMessage:
        return _message(workspace, assignment, what, settings, parcel)

    if waiting:
        first = message(waiting[0])
        body = next(part.get_content() for part in first.walk() if part.get_content_maintype() == "text")
        report.sample = msg(
            "To: {to}\nSubject: {subject}\nFiles: {files}\n\n{body}",
            to=first["To"],
            subject=first["Subject"],
            files=", ".join(waiting[0].files),
            body=body,
        )
    if not really or not waiting:
        report.recipients = [parcel.student for parcel in waiting]
        return report
    server = _connect(workspace, settings, password)
    try:
        for parcel in tracked(waiting, msg("Sending"), workspace.progress):
            if not _deliver(server, message(parcel), parcel, log, report):
                break
    finally:
        with suppress(OSError):
            server.quit()
        server.close()
    return report


def _deliver(server: smtplib.SMTP, message: EmailMessage, parcel: Parcel, log: MailLog, report: SendReport) -> bool:
    """Whether the connection is still of use."""
    student, resume = parcel.student, msg("Run the command again to go on from there.")
    try:
        server.noop()
    except OSError as error:
        report.failures.append(
            msg(
                "The server hung up before the mail to {student} ({cause}). {advice}",
                student=student,
                cause=error,
                advice=resume,
            )
        )
        return False
    # Logged first: a mail that was cut off may have arrived, and then only the instructor may repeat it.
    log.set(student.id, parcel.version, "sending")
    try:
        server.send_message(message, parseaddr(message["From"])[1], [student.email])
    except (smtplib.SMTPRecipientsRefused, smtplib.SMTPResponseException) as error:
        log.set(student.id, parcel.version, "refused")
        report.failures.append(msg("The server refused the mail to {student}: {cause}.", student=student, cause=error))
        return True
    except OSError as error:
        report.failures.append(
            msg(
                "The connection broke during the mail to {student} ({cause}). {advice}",
                student=student,
                cause=error,
                advice=resume,
            )
        )
        return False
    log.set(student.id, parcel.version, "sent")
    report.recipients.append(student)
    return True


def _connect(workspace: Workspace, settings: MailSettings, password: Callable[[], str]) -> smtplib.SMTP:
    port = settings.port or (465 if settings.security == "tls" else 587)
    secret = password() if settings.user else ""
    server: smtplib.SMTP | None = None
    try:
        context = ssl.create_default_context(cafile=workspace.folder / settings.ca_file if settings.ca_file else None)
        if settings.security == "tls":
            server = smtplib.SMTP_SSL(settings.host, port, timeout=_SECONDS, context=context)
        else:
            server = smtplib.SMTP(settings.host, port, timeout=_SECONDS)
            server.starttls(context=context)
        if settings.user:
            server.login(settings.user, secret)
    except (OSError, UnicodeError) as error:
        if server:
            server.close()
        raise EpuraError(
            msg(
                "No secure connection to {host}:{port} could be made ({cause}). Nothing was sent. Check [mail] in "
                "course.toml, and the password.",
                host=settings.host,
                port=port,
                cause=error,
            )
        ) from error
    return server


def _message(
    workspace: Workspace, assignment: Assignment, what: What, settings: MailSettings, parcel: Parcel
) -> EmailMessage:
    language, student, title = workspace.language, parcel.student, assignment.settings.title
    name, address = parseaddr(settings.sender)
    kind = plain(say("sheet" if what == "sheets" else "feedback"), language)
    message = EmailMessage()
    message["From"] = Address(_header_text(name), addr_spec=address)
    message["To"] = Address(_header_text(student.name), addr_spec=student.email)
    message["Subject"] = _header_text(f"{workspace.settings.title}: {title}. {kind}")
    message["Date"], message["Message-ID"] = formatdate(localtime=True), make_msgid(domain=address.partition("@")[2])
    message.set_content(plain(say(f"mail_{what}", name=student.name, title=title), language), cte="quoted-printable")
    for file_name, path in parcel.files.items():
        message.add_attachment(
            path.read_bytes(), maintype="application", subtype=_TYPES[path.suffix], filename=file_name
        )
    return message


def _header_text(text: str) -> str:
    """One line, in which nothing can pass for an encoded word."""
    return tidy(text).replace("=?", "= ?")
