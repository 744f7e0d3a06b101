"""An encrypted connection to the mail server, signed in; or else the true cause why there is none."""

import base64
import re
import smtplib
import socket
import ssl
from contextlib import suppress
from pathlib import Path

from epura.errors import EpuraError
from epura.messages import msg, sentences
from epura.settings.course import MailSettings
from epura.tabular.sheet import tidy

_SECONDS = 60
_HOST_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9-]*(\.[A-Za-z0-9][A-Za-z0-9-]*)+")
# Microsoft 365's codes. It also gives the first for a password that is merely wrong, and then says so.
_NO_PASSWORDS = re.compile(r"\b5\.7\.(139|30)\b(?!.*credentials were incorrect)")
_APP_PASSWORD = re.compile(r"app(lication)?[- ](specific )?password", re.IGNORECASE)
_WRONG_NAME, _OUT_OF_DATE = (62, 64), (9, 10)
"""OpenSSL's codes for a certificate's faults."""


class ServerBusyError(EpuraError):
    """The server dropped the connection, or asked for another, before it took a mail."""


def answer(code: int, text: bytes | str) -> str:
    return tidy(f"{code} {text if isinstance(text, str) else text.decode(errors='replace')}").rstrip(".")


def connect(settings: MailSettings, folder: Path, password: str) -> smtplib.SMTP:
    port, context = settings.port or (465 if settings.security == "tls" else 587), _trust(settings, folder)
    smtp: smtplib.SMTP | None = None
    try:
        try:
            # Given no name for this computer, smtplib would look one up, and fail on one that is not ASCII.
            if settings.security == "tls":
                smtp = smtplib.SMTP_SSL(settings.host, port, "localhost", timeout=_SECONDS, context=context)
            else:
                smtp = smtplib.SMTP(settings.host, port, "localhost", timeout=_SECONDS)
            _greet(smtp)
            if settings.security != "tls":
                smtp.starttls(context=context)
                _greet(smtp)
            if settings.user:
                _sign_in(smtp, settings.user, password)
        except (OSError, UnicodeError) as error:
            raise _connection_fault(error, f"{settings.host}:{port}") from error
    except BaseException:
        if smtp:
            smtp.close()
        raise
    return smtp


def _trust(settings: MailSettings, folder: Path) -> ssl.SSLContext:
    if settings.ca_file:
        path = folder / settings.ca_file
        try:
            return ssl.create_default_context(cafile=path)
        except OSError as error:
            raise EpuraError(
                msg("{path}: no certificate can be read from it ({cause}). Check ca_file.", path=path, cause=error)
            ) from error
    import certifi

    # Beside the system's roots, since python.org's build for macOS comes with none.
    context = ssl.create_default_context()
    context.load_verify_locations(certifi.where())
    return context


def _greet(smtp: smtplib.SMTP) -> None:
    """By the computer's name if any server would take it, or else by its address."""
    assert smtp.sock
    address = smtp.sock.getsockname()[0].partition("%")[0]
    smtp.local_hostname = f"[IPv6:{address}]" if ":" in address else f"[{address}]"
    with suppress(OSError, UnicodeError):
        if _HOST_NAME.fullmatch(name := socket.getfqdn()):
            smtp.local_hostname = name
    code, text = smtp.ehlo()
    if code != 250:
        raise smtplib.SMTPHeloError(code, text)


def _sign_in(smtp: smtplib.SMTP, user: str, password: str) -> None:
    """smtplib's own takes only ASCII, and tries again after a refusal, when a server may hang up and hide why."""
    offered = smtp.esmtp_features.get("auth", "").upper().split()
    if not offered:
        raise EpuraError(
            msg("The mail server offers no signing in. Check the port, or delete 'user' from [mail].").on_page(
                "The mail server offers no signing in. Check the port, or leave “User name” empty."
            )
        )
    ways = {"PLAIN": [f"\0{user}\0{password}"], "LOGIN": [user, password]}
    way = next((way for way in ways if way in offered), None)
    if way is None:
        if "CRAM-MD5" not in offered:
            raise EpuraError(_no_passwords(" ".join(["AUTH", *offered])))
        smtp.login(user, password)
        return
    code, text = smtp.docmd("AUTH", way)
    for step in ways[way]:
        if code == 334:
            code, text = smtp.docmd(base64.b64encode(step.encode(errors="replace")).decode())
    if code != 235:
        raise smtplib.SMTPAuthenticationError(code, text)


def _connection_fault(error: Exception, server: str) -> EpuraError:
    if isinstance(error, smtplib.SMTPResponseException):
        said = answer(error.smtp_code, error.smtp_error)
        if error.smtp_code < 500:
            return ServerBusyError(said)
        if isinstance(error, smtplib.SMTPAuthenticationError):
            return EpuraError(_sign_in_refusal(said))
        return EpuraError(msg("{server} refuses this computer ({cause}).", server=server, cause=said))
    if isinstance(error, ssl.SSLCertVerificationError):
        fault = msg("The certificate of {server} is not trusted ({cause}).", server=server, cause=error.verify_message)
        return EpuraError(sentences(fault, _certificate_advice(error.verify_code)))
    is_silent = isinstance(error.__context__, TimeoutError)
    if isinstance(error, smtplib.SMTPServerDisconnected | ConnectionResetError | ssl.SSLEOFError) and not is_silent:
        return ServerBusyError(sentences(error))
    if isinstance(error, smtplib.SMTPNotSupportedError | smtplib.SMTPServerDisconnected | ssl.SSLError):
        return EpuraError(
            msg(
                "No encrypted connection to {server} could be made ({cause}). In [mail], port 587 usually goes with "
                'security = "starttls", and port 465 with security = "tls".',
                server=server,
                cause=error,
            ).on_page(
                "No encrypted connection to {server} could be made ({cause}). Port 587 usually goes with STARTTLS, and "
                "port 465 with TLS."
            )
        )
    return EpuraError(
        msg(
            "{server} cannot be reached ({cause}). Check the network, and the host and port in [mail].",
            server=server,
            cause=error,
        ).on_page("{server} cannot be reached ({cause}). Check the network, and the fields under “Mail server”.")
    )


def _certificate_advice(code: int) -> str:
    if code in _WRONG_NAME:
        return msg("It was made out for another name. Check the host in [mail].").on_page(
            "It was made out for another name. Check the fields under “Mail server”."
        )
    if code in _OUT_OF_DATE:
        return msg("Check this computer's date, and if that is right, tell the server's administrator.")
    return msg("If your institution signs its own certificates, ask for its root one and name it as ca_file in [mail].")


def _sign_in_refusal(said: str) -> str:
    if _NO_PASSWORDS.search(said):
        return _no_passwords(said)
    if _APP_PASSWORD.search(said):
        return msg(
            "The mail server wants an app password in place of your usual one ({cause}). Make one in your mail "
            "account's security settings.",
            cause=said,
        )
    return msg(
        "The mail server refused the user name or the password ({cause}). Check 'user' in [mail], and the keyboard's "
        "language. An account with two-step verification needs an app password.",
        cause=said,
    ).on_page(
        "The mail server refused the user name or the password ({cause}). Check “User name”, and the keyboard’s "
        "language. An account with two-step verification needs an app password."
    )


def _no_passwords(said: str) -> str:
    return msg(
        "The mail server does not let this account sign in with a password, even the right one ({cause}), and Epura "
        "cannot use OAuth. Ask the administrator for an SMTP account that takes a password, or hand the files out "
        "through your learning platform.",
        cause=said,
    )


def sender_refusal(settings: MailSettings, sender: str, said: str) -> str:
    if _NO_PASSWORDS.search(said):
        return _no_passwords(said)
    if said.startswith("530") and not settings.user:
        return msg("The mail server wants you to sign in ({cause}). Add 'user' to [mail].", cause=said).on_page(
            "The mail server wants you to sign in ({cause}). Fill in “User name”."
        )
    return msg("The mail server takes no mail from {sender} ({cause}).", sender=sender, cause=said)
