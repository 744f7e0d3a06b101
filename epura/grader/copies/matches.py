"""One student's answers to one task, set against what classmates have. Odds are natural logarithms."""

import math
from collections.abc import Mapping, Sequence
from functools import cached_property

from epura.grader.copies.own_work import has_one_cause
from epura.grader.copies.resemblance import (
    Answer,
    Answers,
    clues,
    guesswork,
    independent,
    resemblance,
    resolution,
    shifts_in_reach,
)
from epura.grader.copies.sources import Source, Sources
from epura.grader.marks import Mark
from epura.handout.tasks import PersonalTask

# benchmarks/copies.py measures what these figures give.
_BEYOND_CHANCE = 4.0
"""The odds against chance that a flag needs, once the size of the class is allowed for."""
_GUESSING = 2.0
"""The odds against a student having guessed their answers."""
_OTHER_ERRORS = 4.0
"""The odds against a copy that has wrong answers which its source's sheet lacks. Each of them adds one more."""
_SUPPOSING = 2.5
"""The odds against a sheet that nobody has seen having the very slip that is supposed."""
_ROUND_GIVENS = 5.5
"""What a lone clue loses, since a round number that is misread is often just what a classmate was given."""
_SAME_DIGITS = 6.0
"""How much better a sheet fits for being the same digit for digit."""
_IDENTICAL_ANSWERS = 5


class Attempt:
    def __init__(
        self, student: str, task: PersonalTask, marks: Mapping[str, Mark], sources: Sources, peers: "Attempts"
    ) -> None:
        if task.task.rules.diagrams:
            marks = {name: mark for name, mark in marks.items() if name in sources.key_of[student].numbers}
        self.student, self.task, self.marks, self.sources, self._peers = student, task, marks, sources, peers
        self.numbers = {name: mark.value for name, mark in marks.items() if isinstance(mark.value, float)}
        self.off = {name: marks[name] for name in self.numbers if marks[name].is_off}
        self.suspects: list[str] = []
        self._matches: dict[Source, Match] = {}
        self._supposed: dict[str, list[Source]] = {}

    @cached_property
    def answers(self) -> Answers:
        return {
            name: Answer(self.marks[name], value, min(resolution(value), 0.02) / 2, name in self.sources.exact)
            for name, value in self.numbers.items()
            if value
        }

    @cached_property
    def has_one_cause(self) -> bool:
        return self.sources.notes.recall(
            self.student, self.task, "one cause", lambda: has_one_cause(self.task, self.marks)
        )

    @cached_property
    def _independent(self) -> int:
        return len(independent(self.off))

    @property
    def is_puzzling(self) -> bool:
        return self._independent > 2 and not all(mark.diagnosis or mark.cause for mark in self.off.values())

    @cached_property
    def guesswork(self) -> float:
        return guesswork(self.answers)

    @cached_property
    def is_worked_out(self) -> bool:
        """Unlike a few answers, zeros or round guesses, which two students may well share."""
        precise = {value for value in self.numbers.values() if resolution(value) < 0.01}
        return len(self.marks) >= _IDENTICAL_ANSWERS and len(precise) >= 3

    def look_for_suspects(self) -> bool:
        """Whether one of them is beyond chance on this task alone."""
        matches = {other: match for other in self._candidates() if (match := self.match(other))}
        is_settled = any(not match.other_errors and is_beyond_chance([match]) for match in matches.values())
        # Supposing is slow, so it is kept for the few sheets that nothing else explains.
        absent = self.sources.absent_near(self.numbers) if self.is_puzzling and not is_settled else []
        for other in absent if absent and not self.has_one_cause else ():
            if other not in self._supposed:
                self._supposed[other] = self.sources.supposed(other, self.numbers)
            if match := self.match(other):
                matches[other] = match
        self.suspects = list(matches) if any(match.odds_at_most > 0 for match in matches.values()) else []
        return any(is_beyond_chance([match]) for match in matches.values())

    def _candidates(self) -> list[str]:
        if not self.off:
            return []
        twins = self.sources.twins(self.numbers)
        # One slip accounts for a lone clue on a long sheet better than any key does.
        is_lone = self._independent == 1 and self.is_worked_out
        return twins if is_lone else twins + self.sources.classmates_near(self.numbers)

    def match(self, classmate: str) -> "Match | None":
        """The best with anything of theirs, if it is better than with the student's own key."""
        key, own = self.sources.key_of.get(classmate), self.sources.key_of[self.student]
        if key is None or key is own:
            return None
        best = max((self._match(each, key) for each in (key, *self._supposed.get(classmate, ()))), key=lambda m: m.fit)
        if sheet := self.sources.sheet_of.get(classmate):
            match = self._match(sheet, key)
            if (match.is_identical or match.fit > max(best.fit, 0)) and self._could_copy(self._peers[classmate], match):
                best = match
        return best if best.fit > 0 and (best.is_identical or best.fit > self._match(own, own).fit) else None

    def _could_copy(self, other: "Attempt", match: "Match") -> bool:
        """A source suits its own variant, and suits it better than the copy does."""
        is_better = len(other.off) < len(self.off)
        if len(other.off) < 2 or match.odds_at_most <= _BEYOND_CHANCE:
            return is_better
        if self.has_one_cause != other.has_one_cause:
            return other.has_one_cause
        return is_better and (other.has_one_cause or not other.is_puzzling or len(other.off) <= len(other.numbers) / 4)

    def _match(self, source: Source, key: Source) -> "Match":
        if source not in self._matches:
            self._matches[source] = Match(self, source, key)
        return self._matches[source]


Attempts = Mapping[str, Attempt]
"""At one task, by student."""


class Match:
    def __init__(self, attempt: Attempt, source: Source, key: Source) -> None:
        self.attempt, self.source, self.key = attempt, source, key
        self.found = resemblance(attempt.answers, source.numbers, source.kind == "sheet")
        self.is_identical = source.kind == "sheet" and attempt.numbers == source.numbers and attempt.is_worked_out
        self._doubt = _SUPPOSING * (source.kind == "supposed")
        self.fit = self.found.fit + _SAME_DIGITS * self.is_identical - self._doubt

    @cached_property
    def other_errors(self) -> int:
        """The wrong answers that no disguise would account for."""
        wrong = {name: answer.value for name, answer in self.attempt.answers.items() if answer.mark.is_off}
        return len(wrong) - len(shifts_in_reach(wrong, self.source.numbers))

    @property
    def is_doubtful(self) -> bool:
        """The classmate's sheet is at hand, and has not made those other errors."""
        return bool(self.other_errors) and all(holder in self.attempt.sources.present for holder in self.source.holders)

    @cached_property
    def odds_at_most(self) -> float:
        """Against unrelated slips, or guesses, having come so near."""
        if self.is_identical:
            return math.inf
        against_slips = sum(clues(self.attempt.answers, self.found)) - self._doubt
        odds = min(against_slips, self.fit - self.attempt.guesswork + _GUESSING)
        return odds - (_OTHER_ERRORS + self.other_errors if self.is_doubtful else 0)

    @property
    def odds(self) -> float:
        """All that follows from one slip is one clue, and none if a disguise had to be supposed as well."""
        if self.is_identical or not self.attempt.has_one_cause:
            return self.odds_at_most
        best = max(clues(self.attempt.answers, self.found)) - _ROUND_GIVENS
        return min(self.odds_at_most, best if self.found.factor == 1 else 0)


def is_beyond_chance(matches: Sequence[Match]) -> bool:
    """`matches` are with one classmate, in different tasks."""
    sources = matches[0].attempt.sources
    needed = _BEYOND_CHANCE + math.log(len(sources.key_of) if len(matches) > 1 else sources.distinct_keys)
    return sum(match.odds_at_most for match in matches) >= needed and sum(match.odds for match in matches) >= needed
