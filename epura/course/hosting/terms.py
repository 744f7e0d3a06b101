"""What students may do with an assignment on their page."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta

from epura.course.folder.assignment import Assignment, generate_first
from epura.course.folder.editing import apply_settings, edited_assignment
from epura.course.folder.workspace import Workspace
from epura.course.handing_out.links import address_in_force
from epura.course.marking.penalties import on_course_clock
from epura.gradebook.records.issued import issued_students
from epura.messages import msg, plural, sentences
from epura.settings.course import CourseSettings, Online, Release

USUAL_CHECKS = 3


@dataclass(frozen=True)
class Terms:
    online: Online
    checks: int
    """Of each task."""
    practice: bool
    release: Release
    qr_code: bool

    @property
    def takes_work(self) -> bool:
        """Whoever can read the solutions can no longer hand in."""
        return self.online == "open" and self.release != "solutions"


def terms_of(course: CourseSettings, assignment: Assignment) -> Terms:
    own = assignment.settings
    checks = next(count for count in (own.checks, course.checks, USUAL_CHECKS) if count is not None)
    practice = course.practice if own.practice is None else own.practice
    return Terms("hidden" if own.archived else own.online, checks, bool(practice), own.release, own.qr_code)


def terms_for(student: str, course: CourseSettings, assignment: Assignment) -> Terms:
    """Nothing is released to a student while they have more time than the class."""
    terms, zone = terms_of(course, assignment), assignment.policy.zone
    if terms.release != "nothing" and (own := assignment.own_deadlines.get(student)):
        end, general = on_course_clock(own, zone), assignment.settings.due
        # A deadline of 23:59 includes that whole minute.
        is_ahead = on_course_clock(datetime.now(UTC), zone) < end + timedelta(minutes=1) + assignment.policy.grace
        if is_ahead and not (general and end <= on_course_clock(general, zone)):
            return replace(terms, release="nothing")
    return terms


def set_terms(workspace: Workspace, assignment: Assignment, changes: Mapping[str, str | float]) -> Terms:
    if changes.get("qr_code"):
        address_in_force(workspace, None)
    if changes:
        with edited_assignment(workspace, assignment) as document:
            apply_settings(document, changes)
        assignment = workspace.assignment(assignment.name)
    workspace.warnings += hosting_warnings(workspace, assignment)
    return terms_of(workspace.settings, assignment)


def hosting_warnings(workspace: Workspace, assignment: Assignment) -> list[str]:
    terms, warnings = terms_of(workspace.settings, assignment), list[str]()
    if terms.online == "hidden":
        return []
    served = issued_students(workspace.records, assignment.name) | assignment.excused
    if lacking := sum(student.id not in served for student in workspace.roster):
        fault = plural(
            "{count} student has no numbers for {assignment} yet, and does not see it.",
            "{count} students have no numbers for {assignment} yet, and do not see it.",
            lacking,
            assignment=assignment.name,
        )
        warnings.append(sentences(fault, generate_first(assignment.name)))
    if (assignment.settings.due or assignment.own_deadlines) and not assignment.policy.zone:
        fault = msg("The course has no time zone, so work that is late by a few hours may not count as late.")
        advice = msg('Put yours into course.toml, as in timezone = "Europe/Kyiv".').on_page(
            "Set the course’s “Time zone”."
        )
        warnings.append(sentences(fault, advice))
    return warnings
