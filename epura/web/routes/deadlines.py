"""An assignment's deadlines: its own, each group's, and each student's extension or excusal."""

from datetime import datetime

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from epura.course.course import Course
from epura.course.folder.deadlines import DeadlineChanges, set_deadlines
from epura.course.views.overview import overview
from epura.errors import EpuraError
from epura.problem.text import plain
from epura.variants.groups import by_group, group_key
from epura.web import forms
from epura.web.desk import desk, language
from epura.web.routes.roster import students_or_fault
from epura.web.routes.tex import failures_of
from epura.web.words import say

pages = Blueprint("deadlines", __name__, url_prefix="/assignments/<name>/deadlines")


@pages.get("")
def show(name: str) -> ResponseReturnValue:
    view, students = overview(desk().folder, name), students_or_fault()
    members, set_for = by_group(students), view.assignment.settings.groups
    names = {key: group[0].group for key, group in members.items()}
    names |= {group_key(group): group for group in set_for if group_key(group) not in names}
    dues = {group_key(group): settings.due for group, settings in set_for.items()}
    groups = [(group, len(members.get(key, ())), dues.get(key)) for key, group in names.items()]
    return render_template("assignment/deadlines.html", view=view, students=students, groups=groups)


@pages.post("")
def save(name: str) -> ResponseReturnValue:
    page, then = desk(), url_for(".show", name=name)
    excused = {who: f"excused:{who}" in request.form for who in forms.with_prefix("was-excused:")}
    changes = DeadlineChanges(
        _changed("general"),
        _changed("group"),
        _changed("student"),
        {who: is_now for who, is_now in excused.items() if is_now != bool(request.form[f"was-excused:{who}"])},
    )
    set_deadlines(page.folder, name, changes)
    if changes == DeadlineChanges() or not overview(page.folder, name).issued:
        page.tell("done", [say("saved")])
        return redirect(then, 303)

    def refresh(course: Course) -> None:
        report = None
        try:
            report = course.refresh(name)
        finally:
            is_rewritten = report and report.written and not failures_of(report)
            page.tell("done", [say("deadlines_files_ready" if is_rewritten else "saved")])
        page.tell("error", failures_of(report) if report else [])
        page.tell("warning", [] if report else [say("deadlines_files_wait")])

    return page.start(refresh, then)


def _changed(kind: str) -> dict[str, datetime | None]:
    """Only what differs from what the form showed, so that seconds, zones and changes made elsewhere are left alone."""
    changed = {}
    for subject in forms.with_prefix(f"day:{kind}:"):
        day, time, shown = (forms.text(f"{part}:{kind}:{subject}") for part in ("day", "time", "was"))
        # Clearing the day takes a deadline away, but a time alone is half of one.
        if time and not day and not shown:
            raise EpuraError(plain(say("time_without_day", time=time), language()))
        if (typed := day and f"{day}T{time or '23:59'}") != shown:
            changed[subject] = forms.as_moment(typed)
    return changed
