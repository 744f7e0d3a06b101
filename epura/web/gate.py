"""Who may reach the page at all.

The token is the first part of every path, and not a cookie: a cookie would go to any other local port too.
"""

import secrets
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from epura.problem.text import LANGUAGES, plain
from epura.web.words import say


class Gate:
    def __init__(self, app: WSGIApplication, token: str) -> None:
        self._app, self._token = app, token
        self.port = 0

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        token, slash, rest = environ.get("PATH_INFO", "").removeprefix("/").partition("/")
        host = environ.get("HTTP_HOST", "")
        # Any other host name means that some site has pointed its own name at this computer.
        is_our_host = host in (f"127.0.0.1:{self.port}", f"localhost:{self.port}")
        is_our_origin = environ.get("HTTP_ORIGIN", f"http://{host}") == f"http://{host}"
        if is_our_host and is_our_origin and secrets.compare_digest(token.encode(), self._token.encode()):
            environ["SCRIPT_NAME"], environ["PATH_INFO"] = f"/{token}", slash + rest
            return self._app(environ, start_response)
        start_response("403 Forbidden", [("Content-Type", "text/plain; charset=utf-8")])
        return ["\n".join(plain(say("forbidden"), language) for language in LANGUAGES).encode()]
