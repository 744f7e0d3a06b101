"""The Flask application: what holds for every request."""

import secrets
from pathlib import Path
from typing import Any

from flask import Flask, abort, jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug import Response
from werkzeug.exceptions import HTTPException

from epura.answers import kind_of
from epura.problem.text import Words, plain
from epura.templates.html import HTML_FOLDER, as_local, decimal, figures
from epura.templates.media_types import pin_media_types
from epura.web.desk import Desk, desk, explained, language, sentence
from epura.web.editor import form, problems
from epura.web.routes import (
    assignments,
    by_hand,
    deadlines,
    downloads,
    home,
    hosting,
    jobs,
    mail,
    marking,
    records,
    roster,
    student,
    tables,
    tex,
    upkeep,
)
from epura.web.words import say

UPLOAD_BYTES = 200_000_000
UPLOAD_FILES = 5_000
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}
_ALWAYS_OPEN = ("static", "base_style", "jobs.watch", "jobs.progress", "hosting.arriving")


def create_app(folder: Path) -> Flask:
    pin_media_types()
    app = Flask(__name__, template_folder="pages")
    app.config.update(MAX_CONTENT_LENGTH=UPLOAD_BYTES, MAX_FORM_PARTS=UPLOAD_FILES)
    app.jinja_options = {"trim_blocks": True, "lstrip_blocks": True}
    app.extensions["desk"] = Desk(folder)
    of_course, of_assignment = (
        (home, roster, records, hosting, jobs),
        (assignments, tables, upkeep, deadlines, mail, downloads),
    )
    for module in (*of_course, *of_assignment, marking, student, by_hand, problems, form, tex):
        app.register_blueprint(module.pages)
    app.add_url_rule("/base.css", "base_style", _base_style)
    app.before_request(_admit)
    app.after_request(_harden)
    app.jinja_env.globals.update(_template_functions())
    app.register_error_handler(Exception, _as_sentence)
    return app


def _base_style() -> Response:
    return Response((HTML_FOLDER / "base.css").read_bytes(), mimetype="text/css")


def _admit() -> Response | None:
    if request.method == "POST" and not secrets.compare_digest(
        request.form.get("form_token", "").encode(), desk().form_token.encode()
    ):
        abort(403)
    if request.endpoint in _ALWAYS_OPEN or request.endpoint is None:
        return None
    # A job holds the course's lock, so any other page would only hang until it ends.
    if job := desk().job:
        if request.method == "POST":
            desk().tell("error", [say("busy")])
        return redirect(url_for("jobs.watch", then=job.return_to.removeprefix(request.script_root)), 303)
    if not (desk().folder / "course.toml").exists() and request.endpoint != "home.start":
        return redirect(url_for("home.start"), 303)
    return None


def _harden(response: Response) -> Response:
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    if response.mimetype == "application/pdf":
        # The policy would keep the browser's own viewer from loading.
        del response.headers["Content-Security-Policy"]
    return response


def _template_functions() -> dict[str, Any]:
    return {
        "language": language,
        "say": lambda key, **fields: plain(say(key, **fields), language()),
        "suggestions": lambda step: kind_of(step).suggestions(step, language()),
        "words": lambda words: plain(words, language()),
        "notice": sentence,
        "number": lambda value, places=2: decimal(value, language(), places),
        "local": lambda typed: as_local(typed, language()),
        "figures": lambda value: figures(value, language()),
        "moment": lambda time: time.strftime(plain(say("date_format"), language())),
        "desk": desk,
    }


def _as_sentence(error: Exception) -> ResponseReturnValue:
    message: Words
    if isinstance(error, HTTPException):
        status = error.code or 400
        if status < 400:
            return error
        too_large = say("too_large", megabytes=UPLOAD_BYTES // 1_000_000, files=UPLOAD_FILES)
        message = {403: say("stale_form"), 413: too_large}.get(status, say("not_found"))
    else:
        status, message = 400, explained(error)
    if request.accept_mimetypes.best == "application/json":
        return jsonify(error=sentence(message)), status
    desk().tell("error", [message])
    came_from = request.referrer or ""
    if request.method == "POST" and status != 403 and came_from.startswith(request.url_root):
        return redirect(came_from, 303)
    return render_template("layout.html", is_error=True), status
