"""Moving all that is recorded of a student, or of an assignment, to another name."""

from collections.abc import Mapping
from dataclasses import replace

from epura.gradebook.records.database import Records
from epura.gradebook.records.results import Results

_TABLES = ("issued", "submissions", "attachments", "decisions", "moodle_names", "mail")
_WORK = "assignment = ? AND student = ?"
Work = tuple[str, str]
"""An assignment and a student."""


def rename_students(records: Records, new_ids: Mapping[str, str]) -> None:
    """All at once, so that two may swap. An id that stays in use takes the other's work in with its own."""
    # No id has a line break in it.
    for step in ({old: f"\n{old}" for old in new_ids}, {f"\n{old}": new for old, new in new_ids.items()}):
        run = records.connection.execute
        work = run("SELECT DISTINCT assignment, student FROM issued").fetchall()
        for assignment, student in work:
            if student in step:
                _move(records, (assignment, student), (assignment, step[student]))
        for old, new in step.items():
            run("UPDATE OR REPLACE students SET id = ? WHERE id = ?", (new, old))
            run("UPDATE stamps SET owner = ? WHERE kind = 'student' AND owner = ?", (new, old))
            run("UPDATE OR REPLACE mail SET student = ? WHERE assignment = '' AND student = ?", (new, old))


def rename_assignment(records: Records, old: str, new: str) -> None:
    run = records.connection.execute
    for (student,) in run("SELECT DISTINCT student FROM issued WHERE assignment = ?", (old,)).fetchall():
        _move(records, (old, student), (new, student))
    for table in ("set_aside", "seen", "moodle_names"):
        run(f"UPDATE OR REPLACE {table} SET assignment = ? WHERE assignment = ?", (new, old))
    run("UPDATE stamps SET owner = ? WHERE kind = 'assignment' AND owner = ?", (new, old))
    if records.fact(f"marked/{new}") != "":
        records.set_fact(f"marked/{new}", records.fact(f"marked/{old}") or "")


def _move(records: Records, old: Work, new: Work) -> None:
    run = records.connection.execute
    results = Results(records, old[0])
    result, taken = results.of(old[1]), _last_edition(records, new)
    if taken:
        # Both sets of numbers stay valid. The first stay current, unless the others have been answered.
        is_answered = run(f"SELECT 1 FROM submissions WHERE {_WORK}", new).fetchone()
        later, shift = (new, _last_edition(records, old)) if is_answered else (old, taken)
        for table in ("issued", "submissions"):
            run(f"UPDATE {table} SET edition = -edition - ? WHERE {_WORK}", (shift, *later))
            run(f"UPDATE {table} SET edition = -edition WHERE {_WORK}", later)
        Results(records, new[0]).forget(new[1])
        records.set_fact(f"marked/{new[0]}", "")
    elif result:
        Results(records, new[0]).save(replace(result, id=new[1]))
    results.forget(old[1])
    for table in _TABLES:
        run(f"UPDATE OR REPLACE {table} SET assignment = ?, student = ? WHERE {_WORK}", (*new, *old))


def _last_edition(records: Records, work: Work) -> int:
    return int(records.connection.execute(f"SELECT max(edition) FROM issued WHERE {_WORK}", work).fetchone()[0] or 0)
