"""Marks in the terminal: a class's, and one student's."""

from collections import Counter
from typing import TYPE_CHECKING

from epura.cli.terminal import print_table, show
from epura.errors import EpuraError
from epura.messages import all_of, at, joined, msg, plural, sentences

if TYPE_CHECKING:
    from epura.course.marking.whole_class import GradeReport
    from epura.gradebook.standing import Standing
    from epura.grader.marks import Result

VERDICTS = {
    "correct": msg("correct"),
    "carried": msg("carried"),
    "wrong": msg("wrong"),
    "blank": msg("blank"),
    "review": msg("review"),
}
_STATES = {"marked": msg("marked"), "review": msg("review"), "missing": msg("missing"), "excused": msg("excused")}
_OUTCOMES = {"accepted": msg("accepted"), "returned": msg("returned")}


def _notes(result: "Result") -> str:
    counts = Counter(mark.verdict for mark in result.answers if mark.verdict != "correct" and mark.manual is None)
    notes = [
        msg("{number} {verdict}", number=count, verdict=VERDICTS[verdict])
        for verdict, count in sorted(counts.items(), reverse=True)
    ]
    if overrides := sum(mark.manual is not None for mark in result.answers):
        notes.append(msg("{number} overridden", number=overrides))
    if result.attempts > 1:
        notes.append(plural("{count} attempt", "{count} attempts", result.attempts))
    if result.ungiven:
        notes.append(msg("no points yet for {parts}", parts=all_of(part.name for part in result.ungiven)))
    if result.penalty:
        notes.append(msg("{points:.2f} off for lateness", points=float(result.late_cost)))
    notes += [_OUTCOMES[result.outcome]] if result.outcome else []
    # A flag's kind stays as it is, since `dismiss` takes it.
    return joined(", ", [*notes, *dict.fromkeys(flag.kind for flag in result.flags)])


def _score(result: "Result") -> str:
    return msg("{score:.2f} / {most:g}", score=result.score, most=result.max_score)


def print_marks(report: "GradeReport") -> None:
    from epura.gradebook.standing import flag_items

    if report.students:
        rows = [(result.id, result.name, _score(result), _notes(result)) for result in report.students]
        print_table([msg("Id"), msg("Name"), msg("Score"), msg("Notes")], rows, right=[2])
    for move in report.moved:
        moved = msg(
            "Moved: {student} from {before:g} to {after:g}", student=move.student, before=move.before, after=move.after
        )
        show(sentences(moved, ", ".join(move.questions)))
    for item in report.set_aside:
        show(msg("Set aside: {file}: {reason}", file=item.file, reason=item.reason))
    if report.attached:
        show(
            plural("{count} photo or PDF was attached.", "{count} photos or PDFs were attached.", len(report.attached))
        )
    waiting = sum(len(result.unreadable) for result in report.students)
    counts = [
        msg("{marked} marked, {missing} missing", marked=len(report.students), missing=report.missing),
        plural("{count} file set aside", "{count} files set aside", len(report.set_aside)),
        plural("{count} answer to review", "{count} answers to review", waiting),
        plural("{count} flag.", "{count} flags.", len(flag_items(report.students))),
    ]
    show(joined(", ", counts))


def print_standing(standing: "Standing", lists_class: bool) -> None:
    states = Counter(standing.state(student.id) for student in standing.students)
    counts = [
        msg(
            "{submitted} submitted, {missing} missing, {excused} excused",
            submitted=len(standing.ordered),
            missing=states["missing"],
            excused=states["excused"],
        ),
        plural("{count} open review", "{count} open reviews", standing.open_reviews),
    ]
    show(at(standing.assignment, joined(", ", counts)), bold=True)
    rows = []
    for each in standing.students if lists_class else ():
        result = standing.counted(each.id)
        marks = (_score(result), _notes(result)) if result else ("", "")
        rows.append((each.id, each.name, _STATES[standing.state(each.id)], *marks))
    if rows:
        print_table([msg("Id"), msg("Name"), msg("Status"), msg("Score"), msg("Notes")], rows, right=[3])
    for result, mark in standing.reviews:
        show(
            msg(
                "Review: {id} {question} '{entered}' in {file}, {remark}",
                id=result.id,
                question=mark.question,
                entered=mark.entered,
                file=result.file,
                remark=mark.remark,
            )
        )
    for student in standing.untyped:
        show(
            msg(
                "Only photos or PDFs: {student}. Grade a table of their answers, override 'all', or dismiss "
                "'attachments'.",
                student=student,
            )
        )
    for item in standing.set_aside:
        show(msg("Set aside: {file} (code {code}): {reason}", file=item.file, code=item.code, reason=item.reason))
    for flagged in standing.flag_items:
        ids = ", ".join(result.id for result in flagged.results)
        show(msg("Flag: {id} {kind}: {detail}", id=ids, kind=flagged.flag.kind, detail=flagged.evidence))
    if standing.open_reviews or standing.flags:
        show(msg("Settle these with 'epura interpret', 'override', 'assign', 'attach' or 'dismiss'."))


def print_answers(standing: "Standing", who: str) -> None:
    from epura.variants.directory import Directory

    if (student := Directory(standing.students).called(who)) is None:
        raise EpuraError(msg("There is no student '{who}'.", who=who))
    for each in standing.attachments.get(student.id, ()):
        show(msg("Attached: {file} (code {code})", file=each.file, code=each.code))
    if (result := standing.results.get(student.id)) is None:
        if student.id in standing.attachments:
            return
        raise EpuraError(msg("{student} has no marked work.", student=student))
    source = result.file or msg("overrides alone")
    show(msg("{student}: {score}, from {source}", student=student, score=_score(result), source=source), bold=True)
    rows = list[tuple[str, ...]]()
    for m in result.answers:
        remark = m.remark
        if m.manual is not None:
            remark = msg("Overridden from {points:.2f}: {why}", points=float(m.automatic), why=m.why)
        key = m.key if isinstance(m.key, str) else msg("{key:.4g}", key=m.key)
        points = msg("{points:.2f} / {most:.2f}", points=float(m.points), most=float(m.most))
        rows.append((m.question, m.entered, key, VERDICTS[m.verdict], points, remark))
    for part in result.parts:
        given = msg("{points:.2f} / {most:.2f}", points=float(part.points or 0), most=float(part.most))
        rows.append((part.name, "", "", msg("not marked yet") if part.points is None else "", given, part.why))
    titles = [msg("Question"), msg("Answer"), msg("Key"), msg("Verdict"), msg("Points"), msg("Remark")]
    print_table(titles, rows, right=[1, 2, 4])
    for number, attempt in enumerate(result.history if result.attempts > 1 or result.penalty else (), 1):
        when = format(attempt.submitted, "%Y-%m-%d %H:%M") if attempt.submitted else msg("no time")
        line = msg("Attempt {number}, {when}: {points:.2f}", number=number, when=when, points=float(attempt.points))
        late = msg(
            "late, less {percent:g}% of {points:.2f}",
            percent=float(100 * attempt.penalty),
            points=float(attempt.charged),
        )
        show(joined(", ", [line, late if attempt.late_cost else ""]))
