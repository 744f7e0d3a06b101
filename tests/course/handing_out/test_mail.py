import socket
import ssl
from email import message_from_bytes, policy

import pytest
import trustme
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

from epura.errors import EpuraError

PASSWORD = "correct horse"
pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore:Requiring AUTH")


class Mailbox:
    def __init__(self):
        self.mail, self.refused, self.cut_off = [], set(), set()

    async def handle_DATA(self, server, session, envelope):
        (recipient,) = envelope.rcpt_tos
        if recipient in self.refused:
            return "451 Try later"
        self.mail.append((recipient, message_from_bytes(envelope.content, policy=policy.default)))
        if recipient in self.cut_off:
            server.transport.abort()
        return "250 OK"


@pytest.fixture
def serve(room, monkeypatch):
    controllers = []

    def start(security="starttls", trusted=True):
        authority, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        authority.issue_cert("127.0.0.1").configure_cert(context)
        (authority if trusted else trustme.CA()).cert_pem.write_to_path(room.folder / "ca.pem")
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
        tls = {"starttls": {"tls_context": context}, "tls": {"ssl_context": context, "auth_require_tls": False}}
        controller = Controller(
            Mailbox(),
            hostname="127.0.0.1",
            port=port,
            server_hostname="localhost",
            authenticator=lambda *login: AuthResult(success=login[-1].password == PASSWORD.encode(), handled=False),
            auth_required=True,
            **tls.get(security, {"auth_require_tls": False}),
        )
        controller.start()
        controllers.append(controller)
        mail = (
            f'host = "127.0.0.1"\nport = {port}\nsender = "Instructor <i@example.edu>"\nuser = '
            f'"i"\nca_file = "ca.pem"\n'
        )
        room.edit(
            "course.toml",
            'seed = "test"\n',
            'seed = "test"\n[mail]\n' + mail + 'security = "tls"' * (security == "tls"),
        )
        monkeypatch.setenv("EPURA_SMTP_PASSWORD", PASSWORD)
        room.issue(pdf=True)
        return controller.handler

    yield start
    for controller in controllers:
        controller.stop()


@pytest.mark.parametrize("security", ["starttls", "tls"])
def test_a_preview_sends_nothing_and_each_gets_only_their_own_files(room, serve, security):
    room.edit("roster.csv", "Simulated Two", '"Ґудзь, <b>\nBcc: x@example.edu"')
    box = serve(security)
    assert "3 mails would go" in room.run("send", "hw1").stdout
    assert box.mail == []
    assert len(room.course.send("hw1", really=True).recipients) == 3
    for recipient, message in box.mail:
        folder = room.out / "students" / recipient.partition("@")[0]
        attached = {part.get_filename(): part.get_payload(decode=True) for part in message.iter_attachments()}
        assert attached == {path.name: path.read_bytes() for path in folder.iterdir()}
        assert ([address.addr_spec for address in message["To"].addresses], message["Bcc"]) == ([recipient], None)
    assert not any(PASSWORD.encode() in path.read_bytes() for path in room.folder.rglob("*") if path.is_file())


def test_sending_resumes_and_never_sends_twice(room, serve):
    box = serve()
    box.refused, box.cut_off = {"s1@example.edu"}, {"s2@example.edu"}
    assert len(room.course.send("hw1", really=True).failures) == 2
    box.refused = box.cut_off = set()
    assert "--again s2" in room.course.send("hw1", really=True).warnings[0]
    assert room.course.send("hw1", really=True).already_sent == 2
    assert sorted(recipient[:2] for recipient, _ in box.mail) == ["s1", "s2", "s3"]
    room.submit("s3")
    with pytest.raises(EpuraError, match="Run 'epura feedback hw1' first"):
        room.course.send("hw1", "feedback", really=True)
    room.course.feedback("hw1")
    assert [student.id for student in room.course.send("hw1", "feedback", really=True).recipients] == ["s3"]


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ("no TLS", "No encrypted connection"),
        ("an untrusted certificate", "certificate .* is not trusted .* ca_file"),
        ("a wrong password", "refused the user name or the password"),
    ],
)
def test_nothing_goes_over_a_connection_that_is_not_secure(room, serve, monkeypatch, fault, cause):
    box = serve("none" if fault == "no TLS" else "starttls", trusted="untrusted" not in fault)
    monkeypatch.setenv("EPURA_SMTP_PASSWORD", "wrong" if "password" in fault else PASSWORD)
    with pytest.raises(EpuraError, match=f"{cause}.*Nothing was sent"):
        room.course.send("hw1", really=True)
    assert box.mail == []


def test_a_password_in_the_course_folder_is_refused(room):
    room.edit(
        "course.toml",
        'seed = "test"\n',
        'seed = "test"\n[mail]\nhost = "127.0.0.1"\nsender = "i@example.edu"\npassword = "p4ss"',
    )
    with pytest.raises(EpuraError, match="must not be kept here") as refusal:
        room.course.send("hw1")
    assert "p4ss" not in str(refusal.value)


def test_each_student_is_mailed_their_own_link_once_and_again_when_it_is_revoked(room, serve):
    mailbox, address = serve(), "https://homework.example.edu"
    for _ in range(2):
        room.course.send_links(address, really=True, password=PASSWORD)
    first = room.course.links(address)
    room.course.revoke_link("s2")
    room.course.send_links(address, really=True, password=PASSWORD)
    expected = [*first.items(), ("s2", room.course.links(address)["s2"])]
    sent = [(to, [word for word in mail.get_content().split() if "://" in word]) for to, mail in mailbox.mail]
    assert sent == [(f"{student}@example.edu", [link]) for student, link in expected]
