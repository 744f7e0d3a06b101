"""Handing mails to an SMTP server, and knowing of each whether it went."""

import re
import smtplib
import time
from collections.abc import Callable
from contextlib import suppress
from email.message import EmailMessage
from pathlib import Path

from epura.course.handing_out.mail_connection import ServerBusyError, answer, connect, sender_refusal
from epura.errors import EpuraError
from epura.messages import msg, sentences
from epura.settings.course import MailSettings
from epura.tabular.sheet import tidy

_PAUSES = (0.5, 2)
"""Seconds before each further try, when even a fresh connection is dropped."""
_MOMENT = 0.02


class RefusedError(EpuraError):
    """The server will not take this mail."""


class MaybeSentError(EpuraError):
    """The whole mail was handed over, and no answer came."""


class MailServer:
    """Any other EpuraError than the two above and ServerBusyError means that no mail can go."""

    def __init__(self, settings: MailSettings, folder: Path, password: str) -> None:
        self._settings, self._folder, self._password = settings, folder, password
        self._smtp: smtplib.SMTP | None = None
        self._is_fresh = True

    def open(self) -> None:
        self._persist(lambda smtp: None)

    def close(self) -> None:
        if self._smtp:
            with suppress(OSError):
                self._smtp.quit()
        self._drop()

    def send(self, message: EmailMessage, sender: str, recipient: str, on_doubt: Callable[[bool], None]) -> None:
        """`on_doubt(True)` comes just before the mail can have gone, and `on_doubt(False)` if it then has not."""
        content = re.sub(rb"(?m)^\.", b"..", message.as_bytes(policy=message.policy.clone(linesep="\r\n")))

        def attempt(smtp: smtplib.SMTP) -> None:
            self._begin(smtp, sender, recipient)
            smtp.send(content.removesuffix(b"\r\n") + b"\r\n")
            _check_still_listening(smtp)
            _finish(smtp, on_doubt)

        self._persist(attempt)
        self._is_fresh = False

    def _persist(self, action: Callable[[smtplib.SMTP], None]) -> None:
        """Tries again on a new connection. Servers limit what one may carry, and each says so in its own way."""
        pauses = list(_PAUSES)
        while True:
            try:
                if self._smtp is None:
                    self._is_fresh = True
                    self._smtp = connect(self._settings, self._folder, self._password)
                return action(self._smtp)
            except RefusedError:
                self._reset()
                raise
            except (ServerBusyError, OSError) as error:
                self._drop()
                if self._is_fresh:
                    if not pauses:
                        raise ServerBusyError(sentences(error)) from error
                    time.sleep(pauses.pop(0))
            except BaseException:
                # Whatever is said in the middle of a mail, even QUIT, would become a part of it.
                self._drop()
                raise

    def _begin(self, smtp: smtplib.SMTP, sender: str, recipient: str) -> None:
        code, text = smtp.mail(sender)
        if code != 250:
            if code == 421 or not self._is_fresh:
                raise ServerBusyError(answer(code, text))
            raise EpuraError(sender_refusal(self._settings, sender, answer(code, text)))
        code, text = smtp.rcpt(recipient)
        if code in (250, 251):
            code, text = smtp.docmd("DATA")
        if code == 421 or (code < 500 and code != 354 and not self._is_fresh):
            raise ServerBusyError(answer(code, text))
        if code != 354:
            raise RefusedError(answer(code, text))

    def _reset(self) -> None:
        self._is_fresh = False
        with suppress(OSError):
            if self._smtp and self._smtp.rset()[0] == 250:
                return
        self._drop()

    def _drop(self) -> None:
        if self._smtp:
            self._smtp.close()
        self._smtp = None


def _check_still_listening(smtp: smtplib.SMTP) -> None:
    """A server is silent until a mail ends, unless it has given up. Writing to it would not show that."""
    assert smtp.sock
    patience = smtp.sock.gettimeout()
    smtp.sock.settimeout(_MOMENT)
    try:
        said = smtp.sock.recv(512)
    except TimeoutError:
        smtp.sock.settimeout(patience)
        return
    raise ServerBusyError(tidy(said.decode(errors="replace")) or msg("the server hung up"))


def _finish(smtp: smtplib.SMTP, on_doubt: Callable[[bool], None]) -> None:
    """A server delivers nothing before the line that ends the mail."""
    on_doubt(True)
    try:
        smtp.send(b".\r\n")
    except OSError:
        on_doubt(False)
        raise
    try:
        code, text = smtp.getreply()
    except OSError as error:
        raise MaybeSentError(sentences(error)) from error
    if 400 <= code < 600:
        on_doubt(False)
        raise (ServerBusyError if code == 421 else RefusedError)(answer(code, text))
    if not 200 <= code < 300:
        raise MaybeSentError(answer(code, text))
