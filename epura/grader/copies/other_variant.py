"""The flag for a sheet that fits a classmate's variant and not its own.

Each task's answers are set against the nearest keys and sheets of the class, and two questions are kept apart. Is the
fit more than chance, counting independent answers only? And does one classmate fit far better than any other?
"""

from collections.abc import Iterator, Mapping, Sequence

from epura.grader.copies.evidence import evidence
from epura.grader.copies.matches import Attempt, Attempts, is_beyond_chance
from epura.grader.copies.notes import Notes
from epura.grader.copies.own_work import marks_by_task
from epura.grader.copies.sources import Sources
from epura.grader.marks import Flag, Result
from epura.handout.tasks import Handout, PersonalTask

_LEAD = 3.0
"""The logarithm of the odds by which a classmate must lead every other to be named."""


def other_variant_flags(
    handouts: Mapping[str, Handout], results: Sequence[Result], notes: Notes
) -> Iterator[tuple[str, Flag]]:
    tasks: dict[str, dict[str, PersonalTask]] = {}
    for student, handout in handouts.items():
        for task in handout.tasks:
            tasks.setdefault(task.issued.slot, {})[student] = task
    by_slot: dict[str, dict[str, Attempt]] = {slot: {} for slot in tasks}
    by_student: dict[str, list[Attempt]] = {result.id: [] for result in results}
    sources = {slot: Sources(tasks[slot], notes, by_student.keys()) for slot in tasks}
    for result in results:
        for task, marks in marks_by_task(handouts[result.id], result):
            peers = by_slot[task.issued.slot]
            peers[result.id] = Attempt(result.id, task, marks, sources[task.issued.slot], peers)
            by_student[result.id].append(peers[result.id])
    for peers in by_slot.values():
        _find_suspects(peers)
    for student, attempts in by_student.items():
        if flag := _flag([attempt for attempt in attempts if attempt.off], handouts):
            yield student, flag


def _find_suspects(attempts: Attempts) -> None:
    """A copy must not pass for the source of another, so only a sheet that is cleared becomes one."""
    cleared = []
    for attempt in sorted(attempts.values(), key=lambda attempt: len(attempt.off)):
        if not attempt.look_for_suspects():
            attempt.sources.add_sheet(attempt.student, attempt.numbers)
            cleared.append(attempt)
    # One misread given can leave the source with more wrong answers than its copy has.
    for attempt in cleared:
        if attempt.is_puzzling:
            attempt.look_for_suspects()


def _flag(attempts: Sequence[Attempt], handouts: Mapping[str, Handout]) -> Flag | None:
    suspects = sorted({other for attempt in attempts for other in attempt.suspects})
    matches = {other: [match for attempt in attempts if (match := attempt.match(other))] for other in suspects}
    # A task that speaks against copying was not copied, and says nothing of the others.
    copied = ([match for match in found if match.odds_at_most > 0] for found in matches.values())
    ranked = sorted(filter(None, copied), key=lambda found: -sum(match.fit for match in found))
    if (best := next(filter(is_beyond_chance, ranked), None)) is None:
        return None
    tasks = {match.attempt for match in best}
    least = sum(match.fit for match in best) - _LEAD
    close = [other for other in suspects if sum(m.fit for m in matches[other] if m.attempt in tasks) > least]
    # The errors that are left over may be those of a classmate whose sheet nobody has seen.
    if all(match.is_doubtful for match in best):
        absent = (other for other in suspects if other not in best[0].attempt.sources.present and other not in close)
        close += [other for other in absent if any(m.attempt in tasks and m.odds_at_most > 0 for m in matches[other])]
    have_one_key = all(match.attempt.sources.key_of.get(other) is match.key for other in close for match in best)
    named = [str(handouts[other].student) for other in close] if have_one_key else []
    return Flag("other_variant", evidence(best, named))
