"""Listening on loopback."""

import logging
import secrets
from pathlib import Path
from typing import Any

from waitress.server import create_server

from epura.course.hosting.site import check_port_is_free
from epura.errors import EpuraError
from epura.messages import msg
from epura.web.app import UPLOAD_BYTES, create_app
from epura.web.gate import Gate

_HOST = "127.0.0.1"


class Server:
    def __init__(self, folder: Path, port: int = 0) -> None:
        token = secrets.token_urlsafe(18)
        gate = Gate(create_app(folder.resolve()), token)
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        try:
            check_port_is_free(_HOST, port)
            # Above the page's own limit, so that an upload slightly too large gets the page's sentence.
            server: Any = create_server(gate, host=_HOST, port=port, threads=6, max_request_body_size=4 * UPLOAD_BYTES)
        except OSError as error:
            raise EpuraError(
                msg("Port {port} cannot be used ({cause}). Leave --port out.", port=port, cause=error)
            ) from error
        self._server, gate.port = server, int(server.effective_port)
        self.address = f"http://{_HOST}:{gate.port}/{token}/"

    def run(self) -> None:
        self._server.run()
