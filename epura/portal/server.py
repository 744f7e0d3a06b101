"""Listening for students."""

import logging
import re
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from waitress.server import create_server

from epura.course.course import Course
from epura.course.hosting import limits
from epura.course.hosting.site import Site, cannot_listen, check_port_is_free
from epura.course.hosting.terms import hosting_warnings
from epura.errors import EpuraError
from epura.messages import msg
from epura.portal.app import create_app

_log = logging.getLogger(__name__)
_SECONDS_BETWEEN_BACKUPS = 600
_FILES_PER_CONNECTION = 3
"""Its socket, and what waitress spools to the disk each way."""


class Server:
    def __init__(self, folder: Path, port: int, host: str) -> None:
        self._site = _open_site(folder.resolve())
        try:
            check_port_is_free(host, port)
            server: Any = create_server(create_app(self._site), host=host, port=port, **listening_options())
        except (OSError, ValueError) as error:
            raise cannot_listen(host, port, error) from error
        # A name such as localhost may stand for several addresses.
        self._server, port = server, getattr(server, "effective_port", None) or server.effective_listen[0][1]
        self.address = f"http://{f'[{host}]' if ':' in host else host}:{port}/"

    def warnings(self) -> list[str]:
        snapshot = self._site.snapshot()
        if not snapshot.assignments:
            return [msg("No assignment is open to students yet. Open one with 'epura online ASSIGNMENT open'.")]
        found = (hosting_warnings(snapshot.workspace, assignment) for assignment in snapshot.assignments.values())
        return list({warning: None for warnings in found for warning in warnings})

    def run(self) -> None:
        stopped = threading.Event()
        keeper = threading.Thread(target=self._keep_backing_up, args=[stopped], daemon=True)
        keeper.start()
        try:
            self._server.run()
        finally:
            stopped.set()
            keeper.join()

    def _keep_backing_up(self, stopped: threading.Event) -> None:
        backed_up, is_last = -1, False
        while not is_last:
            is_last = backed_up >= 0 and stopped.wait(_SECONDS_BETWEEN_BACKUPS)
            try:
                if (changes := self._site.store.changes()) != backed_up:
                    backed_up = changes
                    self._site.store.back_up()
            except EpuraError as error:
                _log.warning(str(error))
                backed_up = sys.maxsize


def listening_options() -> dict[str, Any]:
    return {
        "ident": "Epura",
        "threads": 8,
        "connection_limit": _most_connections(),
        # A browser keeps several connections open, and idle ones must not crowd out the rest of the class.
        "channel_timeout": 30,
        "cleanup_interval": 5,
        "asyncore_use_poll": True,
        # Above the page's own limit, so that an upload slightly too large gets the page's sentence.
        "max_request_body_size": 3 * limits.UPLOAD_BYTES // 2,
        "max_request_header_size": 32_000,
    }


def log_without_links(local: Callable[[str], str]) -> None:
    """Epura logs no request, but waitress names the path of one that fails."""

    class Formatter(logging.Formatter):
        def format(self, record: logging.LogRecord) -> str:
            record.msg = local(record.msg) if isinstance(record.msg, str) else record.msg
            return re.sub(r"(?<![a-z0-9])[a-z2-7]{26}(?![a-z0-9])", "...", super().format(record))

    handler = logging.StreamHandler()
    handler.setFormatter(Formatter("%(asctime)s %(message)s", "%Y-%m-%d %H:%M:%S"))
    logging.basicConfig(handlers=[handler], level=logging.WARNING, force=True)
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)


def _open_site(folder: Path) -> Site:
    with suppress(EpuraError):
        return Site(folder)
    # Only a command may upgrade the records, and it has the fuller words for what else may be wrong.
    Course(folder).students()
    return Site(folder)


def _most_connections() -> int:
    if sys.platform == "win32":
        # Its select() takes no more than 512.
        return 500
    import resource

    wanted, (soft, hard) = 8192, resource.getrlimit(resource.RLIMIT_NOFILE)
    if 0 <= soft < wanted:
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted if hard < 0 else min(wanted, hard), hard))
    soft = resource.getrlimit(resource.RLIMIT_NOFILE)[0]
    return 2000 if soft < 0 else min(2000, soft // _FILES_PER_CONNECTION)
