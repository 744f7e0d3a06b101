"""Servers with limits and faults, each on loopback."""

import shutil
import socket
import ssl
from email import message_from_bytes, policy

import certifi
import pytest
import trustme
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import SMTP, AuthResult

from epura.course.handing_out import mail_server
from epura.errors import EpuraError
from tests.classroom import Classroom

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")
CLASS = [f"s{n}" for n in range(1, 15)]


class Session(SMTP):
    """Like Exim, it hangs up after ten commands that carry no mail. A fault is a last reply, or "" for none."""

    idle = taken = 0

    async def gives_up(self, reply):
        if reply is None:
            return False
        if reply:
            await self.push(reply)
        if not reply or reply.startswith("421"):
            self.transport.close()
        return True

    async def is_too_idle(self):
        self.idle += 1
        return await self.gives_up("421 Too many nonmail commands" if self.idle > 10 else None)

    async def smtp_NOOP(self, argument):
        self.event_handler.noops += 1
        if not await self.is_too_idle():
            await super().smtp_NOOP(argument)

    async def smtp_RSET(self, argument):
        if not await self.is_too_idle():
            await super().smtp_RSET(argument)

    async def smtp_MAIL(self, argument):
        post = self.event_handler
        if not await self.gives_up(post.over_cap if self.taken >= post.cap else None):
            await super().smtp_MAIL(argument)

    async def smtp_RCPT(self, argument):
        if not await self.gives_up(self.event_handler.fault("RCPT", argument[4:])):
            await super().smtp_RCPT(argument)

    async def smtp_DATA(self, argument):
        post, (recipient,) = self.event_handler, self.envelope.rcpt_tos
        if (fault := post.fault("body", recipient)) is not None:
            await self.push("354 Go on")
            await self.gives_up(fault)
        elif not await self.gives_up(post.fault("DATA", recipient)):
            await super().smtp_DATA(argument)


class Post:
    def __init__(self):
        self.got, self.texts, self.greetings, self.logins, self.noops = [], [], set(), 0, 0
        self.cap, self.over_cap, self.faults = 1000, "", {}
        self.password, self.refusal, self.most_logins = "secret", None, 1000

    def fault(self, stage, address):
        replies = self.faults.get((stage, address.partition("@")[0]))
        return replies.pop(0) if replies else None

    def sign_in(self, server, session, envelope, mechanism, login):
        self.logins += 1
        refusal = self.refusal if self.logins <= self.most_logins else "454 4.7.0 Too many logins"
        is_right = login.password == self.password.encode() and not refusal
        return AuthResult(success=is_right, handled=False, message=refusal)

    async def handle_DATA(self, server, session, envelope):
        fault = self.fault("end", envelope.rcpt_tos[0])
        if fault:
            return fault
        self.got.append(envelope.rcpt_tos[0].partition("@")[0])
        self.texts.append(message_from_bytes(envelope.content, policy=policy.default).get_body().get_content())
        self.greetings.add(session.host_name)
        server.taken += 1
        if fault == "":
            server.transport.abort()
        return "250 OK"


class Server(Controller):
    def factory(self):
        return Session(self.handler, **self.SMTP_kwargs)


@pytest.fixture(scope="module")
def generated(tmp_path_factory):
    roster = "id,name,email\n" + "".join(f"{s},Simulated {s},{s}@example.test\n" for s in CLASS)
    room = Classroom.create(tmp_path_factory.mktemp("mail") / "course", roster=roster)
    room.issue(pdf=True)
    return room.folder


@pytest.fixture
def room(generated, tmp_path):
    return Classroom(shutil.copytree(generated, tmp_path / "course"))


@pytest.fixture
def serve(room, monkeypatch):
    servers = []
    monkeypatch.setenv("EPURA_SMTP_PASSWORD", "secret")
    monkeypatch.setattr(mail_server, "_PAUSES", (0, 0))

    def start(name="127.0.0.1", settings='user = "i"\nca_file = "ca.pem"', **options):
        authority, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        authority.issue_cert(name).configure_cert(context)
        authority.cert_pem.write_to_path(room.folder / "ca.pem")
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
        post = Post()
        options |= {"tls_context": context, "authenticator": post.sign_in, "auth_required": True}
        servers.append(Server(post, hostname="127.0.0.1", port=port, server_hostname="localhost", **options))
        servers[-1].start()
        mail = f'[mail]\nhost = "127.0.0.1"\nport = {port}\nsender = "i@example.test"\n{settings}\n'
        room.edit("course.toml", 'seed = "test"\n', f'seed = "test"\n{mail}')
        return post

    yield start
    for server in servers:
        server.stop()


def send(room, **options):
    return room.course.send("hw1", really=True, **options)


def test_one_connection_carries_a_class(room, serve):
    post = serve()
    assert send(room).failures == []
    assert (post.got, post.logins, post.noops) == (CLASS, 1, 0)


def test_refused_addresses_may_use_up_the_commands_that_a_connection_allows(room, serve):
    post = serve()
    post.faults = {("RCPT", student): ["550 No such user"] for student in CLASS[:12]}
    assert [failure.endswith("550 No such user.") for failure in send(room).failures] == [True] * 12
    assert (post.got, post.logins) == (CLASS[12:], 2)


@pytest.mark.parametrize("reply", ["421 Too many messages", "452 4.4.5 Too many messages", "550 Enough", ""])
def test_a_cap_on_the_mails_of_one_connection(room, serve, reply):
    post = serve()
    post.cap, post.over_cap = 4, reply
    assert send(room).failures == []
    assert (post.got, post.logins) == (CLASS, 4)


def test_a_mail_that_was_not_taken_is_tried_on_a_new_connection(room, serve):
    post = serve()
    stages = [(stage, reply) for stage in ("RCPT", "DATA", "body") for reply in ("", "421 Closing")]
    stages += [("end", "421 Closing"), ("RCPT", "452 Too many recipients")]
    post.faults = {(stage, student): [reply] for (stage, reply), student in zip(stages, CLASS, strict=False)}
    assert send(room).failures == []
    assert (post.got, post.logins) == (CLASS, 9)


@pytest.mark.parametrize("stage", ["RCPT", "DATA", "body"])
def test_an_unsent_mail_is_never_doubtful_and_holds_nobody_up(room, serve, stage):
    post = serve()
    post.faults = {(stage, "s2"): [""] * 9}
    (failure,) = send(room).failures
    assert "(s2)" in failure
    assert "It was not sent" in failure
    post.faults = {}
    assert send(room).warnings == []
    assert post.got == ["s1", *CLASS[2:], "s2"]


def test_a_mail_that_may_have_gone_is_repeated_only_on_request(room, serve):
    post = serve()
    post.faults = {("end", student): [""] for student in ("s2", "s4", "s5")}
    assert "Sending has stopped" in send(room).failures[-1]
    assert post.got == CLASS[:5]
    post.faults = {("end", "s1"): ["554 No"], ("end", "s2"): ["554 No"]}
    assert len(send(room, again=["s1", "s2"]).failures) == 2
    assert [warning[-3:] for warning in send(room).warnings] == ["s2.", "s4.", "s5."]
    assert post.got == CLASS
    send(room, again=["s4"])
    assert post.got == [*CLASS, "s4"]


def test_a_server_that_takes_no_further_connection(room, serve):
    post = serve()
    post.cap, post.most_logins = 4, 1
    report = send(room)
    assert "Too many logins" in report.failures[0]
    assert "Nothing was sent" not in " ".join(report.failures)
    post.most_logins = 1000
    assert (send(room).warnings, post.got) == ([], CLASS)


@pytest.mark.parametrize(
    ("name", "greeting"),
    [
        ("КАФЕДРА-ПК.local", "[127.0.0.1]"),
        ("my_pc.example.test", "[127.0.0.1]"),
        ("Olena's Mac.local", "[127.0.0.1]"),
        (b"\xcf\xca.local", "[127.0.0.1]"),
        ("pc-7.example.test", "pc-7.example.test"),
    ],
)
def test_any_computer_name(room, serve, monkeypatch, name, greeting):
    post = serve()
    monkeypatch.setattr(socket, "getfqdn", lambda: name.decode() if isinstance(name, bytes) else name)
    send(room)
    assert (post.got, post.greetings) == (CLASS, {greeting})


@pytest.mark.parametrize("without", ["PLAIN", "LOGIN"])
def test_a_cyrillic_password(room, serve, monkeypatch, without):
    post = serve(auth_exclude_mechanism=[without])
    post.password = "ґанок 7"
    monkeypatch.setenv("EPURA_SMTP_PASSWORD", "ґанок 7")
    send(room)
    assert post.got == CLASS


def test_a_python_without_root_certificates(room, serve, monkeypatch):
    post = serve(settings='user = "i"')
    for variable in ("SSL_CERT_FILE", "SSL_CERT_DIR"):
        monkeypatch.setenv(variable, str(room.folder / "nothing"))
    with pytest.raises(EpuraError, match="is not trusted"):
        send(room)
    monkeypatch.setattr(certifi, "where", lambda: str(room.folder / "ca.pem"))
    send(room)
    assert post.got == CLASS


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        ("535 5.7.139 Authentication unsuccessful, basic authentication is disabled.", "even the right one"),
        ("550 5.7.30 Basic authentication is not supported for Client Submission.", "even the right one"),
        ("535 5.7.139 Authentication unsuccessful, the user credentials were incorrect.", "refused the user name"),
        ("534 5.7.9 Application-specific password required.", "in place of your usual one"),
    ],
)
def test_why_signing_in_failed(room, serve, reply, cause):
    post = serve()
    post.refusal = reply
    with pytest.raises(EpuraError, match=f"{cause}.*{reply[:9]}.*Nothing was sent"):
        send(room)
    assert post.logins == 1


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"name": "other.example.test"}, "made out for another name"),
        ({"settings": 'ca_file = "lost.pem"'}, "lost.pem: no certificate can be read"),
        ({"settings": 'ca_file = "ca.pem"\nsecurity = "tls"'}, "port 587 usually goes with"),
    ],
)
def test_why_there_is_no_connection(room, serve, options, cause):
    serve(**options)
    with pytest.raises(EpuraError, match=f"{cause}.*Nothing was sent"):
        send(room)


def test_a_refusal_that_concerns_everyone_is_told_once(room, serve):
    serve(settings='ca_file = "ca.pem"')
    (failure,) = send(room).failures
    assert "Add 'user' to [mail]" in failure


def test_a_line_that_begins_with_a_full_stop(room, serve):
    post, title = serve(), "." * 200
    room.edit("assignments/hw1.toml", "Homework", title)
    room.issue(pdf=True)
    send(room)
    assert title in post.texts[0]
