"""The Flask application: what holds for every request."""

import logging
import math
from contextlib import suppress
from datetime import datetime
from typing import Any

from flask import Flask, g, jsonify, render_template, request, send_file
from flask.typing import ResponseReturnValue
from werkzeug import Response
from werkzeug.exceptions import HTTPException, TooManyRequests

from epura.course.hosting import limits
from epura.course.hosting.limits import NotThereError, RefusalError
from epura.course.hosting.site import Site
from epura.course.marking.penalties import on_course_clock
from epura.errors import EpuraError
from epura.generator.html import MATH_FONT, STYLESHEET
from epura.messages import translated
from epura.portal import addresses, handing_in, overview, tasks
from epura.portal.pace import Pace
from epura.portal.words import say, site
from epura.problem.text import plain
from epura.tabular.limits import MEGABYTE
from epura.templates.html import decimal
from epura.templates.media_types import pin_media_types

_log = logging.getLogger(__name__)
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; "
    "img-src 'self' data:; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "X-Robots-Tag": "noindex, nofollow",
    "Cache-Control": "no-store",
}


def create_app(course: Site) -> Flask:
    pin_media_types()
    app = Flask(__name__, template_folder="pages")
    app.config.update(MAX_CONTENT_LENGTH=limits.FORM_BYTES)
    app.json.sort_keys = app.json.ensure_ascii = False  # type: ignore[attr-defined]
    app.jinja_options = {"trim_blocks": True, "lstrip_blocks": True}
    # Flask's own redirects are absolute, and so wrong behind a proxy.
    app.url_map.merge_slashes = app.url_map.strict_slashes = False
    app.extensions["site"], pace = course, Pace()
    for module in (overview, tasks, handing_in):
        app.register_blueprint(module.pages, url_prefix="/s/<token>")
    app.add_url_rule("/", "welcome", lambda: render_template("notice.html", text=say("use_your_link")))
    app.add_url_rule("/static/task.css", "task_style", lambda: send_file(STYLESHEET))
    app.add_url_rule(f"/static/{MATH_FONT.name}", "font", lambda: send_file(MATH_FONT, "font/woff", max_age=86400))
    app.before_request(lambda: _admit(pace))
    app.after_request(_harden)
    app.jinja_env.globals.update(_template_functions())
    app.register_error_handler(Exception, _as_sentence)
    return app


def _admit(pace: Pace) -> Response | None:
    """A route gets the link's owner, and the assignment as they have it. It never sees the token."""
    arguments = request.view_args or {}
    if "token" not in arguments:
        return None
    visit, is_upload = site().visit(arguments.pop("token")), request.endpoint == "handing_in.upload"
    if seconds := pace.seconds_to_wait(visit.stamp, limits.UPLOAD_COST if is_upload else 1):
        raise TooManyRequests(retry_after=math.ceil(seconds))
    if request.url_rule and request.url_rule.rule.endswith("/") and not request.path.endswith("/"):
        return addresses.see(f"{addresses.last_part()}/")
    g.visit = visit
    if "work" in arguments:
        arguments["work"] = visit.homework(arguments["work"])
    return None


def _harden(response: Response) -> Response:
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    return response


def _template_functions() -> dict[str, Any]:
    def moment(time: datetime, zone: Any = None) -> str:
        return (on_course_clock(time, zone) if zone else time).strftime(say("date_format"))

    return {
        "language": lambda: site().language,
        "say": say,
        "words": lambda words: plain(words, site().language),
        "number": lambda value: decimal(value, site().language),
        "moment": moment,
        "static": addresses.static,
        "own": addresses.own,
    }


def _as_sentence(error: Exception) -> ResponseReturnValue:
    headers = {}
    if isinstance(error, RefusalError):
        status, text = 404 if isinstance(error, NotThereError) else 409, translated(str(error), site().language)
    elif isinstance(error, HTTPException):
        status = error.code or 400
        key = {413: "too_much", 429: "too_fast", 503: "being_drawn"}.get(status, "no_such_page")
        text = say(key, megabytes=limits.UPLOAD_BYTES // MEGABYTE)
        headers = {name: value for name, value in error.get_headers() if name == "Retry-After"}
        if headers and request.method == "GET":
            headers["Refresh"] = headers["Retry-After"]
    else:
        _log.error(str(error), exc_info=None if isinstance(error, EpuraError) else error)
        status, text = 503, say("out_of_order")
    if request.accept_mimetypes.best == "application/json":
        return jsonify(message=text), status, headers
    # Without a script, this page takes the place of the form and of all that was typed into it.
    unsaved = {}
    with suppress(HTTPException):
        if request.blueprint == tasks.pages.name:
            unsaved = {key: typed for key, typed in tasks.changed_answers().items() if typed}
    page = render_template("notice.html", text=text, is_error="Refresh" not in headers, unsaved=unsaved)
    return page, status, headers
