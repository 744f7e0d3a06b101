"""Watching the running job."""

from flask import Blueprint, jsonify, redirect, render_template, request
from flask.typing import ResponseReturnValue

from epura.web.desk import desk, sentence

pages = Blueprint("jobs", __name__)


@pages.get("/working")
def watch() -> ResponseReturnValue:
    if desk().job is None:
        # Under the token's prefix, so it cannot lead to another site.
        return redirect(f"{request.script_root}/{request.args.get('then', '').lstrip('/')}", 303)
    return render_template("working.html")


@pages.get("/progress")
def progress() -> ResponseReturnValue:
    job = desk().job
    return jsonify({"stage": sentence(job.stage), "done": job.done, "total": job.total} if job else None)
