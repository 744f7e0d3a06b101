"""The form of one problem. Each request brings edits, and gets the form back as it then stands."""

import difflib
import json
import threading
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from flask import Blueprint, Response, abort, jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from epura.authoring.editing.columns import answer_columns, is_among, table_columns
from epura.authoring.editing.findings import Finding
from epura.authoring.editing.notation import Notation
from epura.authoring.editing.toml_text import Place, content_of, value_at
from epura.course.drafting import pictures
from epura.course.drafting.drafts import Draft
from epura.course.drafting.editor import Edit, apply_edit, outline_of, unmatched
from epura.course.drafting.saving import Saving, delete, save, uses_of
from epura.course.drafting.trial import Trial, loaded
from epura.errors import EpuraError
from epura.messages import msg
from epura.problem.text import LANGUAGES, plain
from epura.web import forms
from epura.web.desk import desk, language, sentence
from epura.web.routes.downloads import file_url
from epura.web.words import has_phrase, say

pages = Blueprint("editor", __name__)
_WRITING = threading.Lock()


def _notation() -> Notation:
    wording = request.values.get("wording", "")
    return Notation(language(), wording if wording in LANGUAGES else language())


def _typed(text: str) -> str:
    return text.replace("\r\n", "\n")


def _edits() -> list[Edit]:
    try:
        sent = json.loads(request.form.get("edits", "[]"))
        return [Edit(str(action), tuple(place), _typed(str(value))) for action, place, value in sent]
    except (ValueError, TypeError):
        abort(400)


def _checked(draft: Draft) -> Trial:
    (trial := loaded(draft, language())).check()
    return trial


@pages.get("/own/<name>/")
def show(name: str) -> ResponseReturnValue:
    draft = Draft.open(desk().folder, name)
    uses = uses_of(draft.folder, name)
    return render_template("editor/problem.html", uses=uses, **_view(_checked(draft)))


@pages.post("/own/<name>/")
def edit(name: str) -> ResponseReturnValue:
    refusals: list[Finding] = []
    saving, then = None, forms.text("then")
    with _WRITING:
        draft = Draft.open(desk().folder, name)
        if not draft.goes_on_from(_typed(request.form["text"]), forms.text("base")):
            return render_template("editor/body.html", is_behind=True, **_view(_checked(draft)))
        with forms.Uploads(required=False) as paths:
            files = {path.name: path.read_bytes() for path in paths}
        for each in _edits():
            try:
                apply_edit(draft, each, _notation(), files)
            except EpuraError as error:
                refusals.append(Finding("fault", each.place, str(error)))
        draft.keep()
        if then in ("save", "consent", "overwrite", "overwrite consent") and not refusals:
            saving = save(draft, has_consent="consent" in then, overwrites="overwrite" in then)
    if then == "check":
        (trial := loaded(draft, language())).check_fully()
    else:
        trial = saving.trial if saving else _checked(draft)
    return render_template("editor/body.html", then=then, **_view(trial, refusals, saving))


@pages.post("/own/<name>/discard")
def discard(name: str) -> ResponseReturnValue:
    with _WRITING:
        (draft := Draft.open(desk().folder, name)).discard()
    return redirect(url_for(".show", name=name) if draft.path.exists() else url_for("problems.own"), 303)


@pages.post("/own/<name>/delete")
def delete_problem(name: str) -> ResponseReturnValue:
    with _WRITING:
        aside = delete(Draft.open(desk().folder, name))
    desk().tell("done", [msg("{name} is deleted. A copy of its file is in {path}.", name=name, path=aside)])
    return redirect(url_for("problems.own"), 303)


@pages.post("/own/<name>/<any(sheet, solution):kind>")
def typeset(name: str, kind: str) -> ResponseReturnValue:
    trial = loaded(Draft.open(desk().folder, name), language())
    paths = trial.pages(kind, forms.text("variant"))
    findings = [{"tone": tone, "place": place, "message": sentence(message)} for tone, place, message in trial.findings]
    return jsonify(pages=[*map(file_url, paths)], findings=findings)


@pages.get("/own/picture")
def picture() -> ResponseReturnValue:
    # Its address names the file's time, so it may be kept.
    headers = {"Cache-Control": "private, max-age=86400"}
    return Response(pictures.thumbnail(desk().folder, request.args["file"]), mimetype="image/png", headers=headers)


def _view(trial: Trial, refusals: Sequence[Finding] = (), saving: Saving | None = None) -> dict[str, Any]:
    draft, notation = trial.draft, _notation()
    outline, folder = outline_of(draft, notation), draft.path.parent
    content = content_of(draft.text) if outline else None
    columns = table_columns(content, folder, outline.given_names()) if outline and content else []
    variant, solution = trial.specimen(request.values.get("variant", "")) or (None, None)
    saved = draft.saved_text()
    difference = difflib.unified_diff((saved or "").splitlines(), draft.text.splitlines(), n=0, lineterm="")

    def phrase(key: str, otherwise: str = "") -> str:
        return plain(say(key), language()) if has_phrase(key) else otherwise

    def picture_url(path: Path) -> str:
        return url_for(".picture", file=path.relative_to(folder).as_posix(), of=path.stat().st_mtime_ns)

    def pictures_at(place: Place) -> pictures.PictureSet:
        return pictures.pictures_named(folder, value_at(content, place))

    def is_in_specimen(place: Place) -> bool:
        """Of the steps that share a name, a variant has one."""
        when = value_at(content, (*place, "when"))
        with suppress(EpuraError):
            return not when or bool(solution and solution.blank().holds(when))
        return True

    def finding_title(place: Place) -> str:
        if place[:1] == ("step",) and place[1:]:
            return str(value_at(content, (*place[:2], "name")) or "")
        return str(place[1]) if place[:1] in (("given",), ("table",)) and place[1:] else ""

    return {
        "draft": draft,
        "is_saved": saved == draft.text,
        "exists": saved is not None,
        "difference": list(difference)[2:] if draft.is_overtaken() else [],
        "outline": outline,
        "value_at": lambda *place: value_at(content, place),
        "wording": notation.wording,
        "trial": trial,
        "findings": [each._replace(message=sentence(each.message)) for each in (*refusals, *trial.findings)],
        "saving": saving,
        "variant": variant,
        "solution": solution,
        "columns": columns,
        "unmatched": unmatched(columns, content or {}),
        "answers": [column for column in columns if is_among(column, answer_columns(content or {}))],
        "specimens": trial.specimens(variant),
        "is_in_specimen": is_in_specimen,
        "finding_title": finding_title,
        "phrase": phrase,
        "pictures_at": pictures_at,
        "picture_url": picture_url,
    }
