"""Dealing variants so that no two students share one while unused ones remain."""

import hashlib
import heapq
import random
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import chain

from epura.errors import EpuraError
from epura.messages import msg, plural
from epura.variants.ciphers import even_ciphers
from epura.variants.roster import Student
from epura.variants.space import Variant, VariantSpace

Preference = Callable[[Variant], bool]

# The search for preferred variants may pass over so many at first, and so many more for each that it finds.
_FIRST_PASSES, _PASSES_PER_FIND = 40, 10


@dataclass(frozen=True)
class Deal:
    variants: dict[str, Variant]
    """By student id."""
    warnings: list[str]


def deal(
    space: VariantSpace,
    students: Sequence[Student],
    taken: Iterable[str],
    seed: str,
    *,
    by_id: bool = True,
    held: Iterable[str] | None = None,
    prefer: Preference | None = None,
) -> Deal:
    """Variants for `students`, given the names of those that others hold. The roster's order has no effect.

    A cipher is the end of the student's id, or without `by_id` it is dealt so as to even out the class's digits.
    `held` are the taken variants that the class still has, if some have been replaced.
    Variants that `prefer` accepts go first, but never at the price of sharing one, or of uneven rows or digits.
    """
    dealer = _Dealer(space, taken, random.Random(seed), prefer)
    replaced = Counter[str]() if held is None else dealer.uses - Counter(held)
    queue = sorted(students, key=lambda student: hashlib.sha256(f"{seed}/{student.id}".encode()).digest())
    variants, warnings = {}, list[str]()
    for student in queue:
        if student.variant:
            pinned = dealer.take_from(space.numbers_named(student.variant))
            if pinned is None:
                raise EpuraError(
                    msg(
                        "The roster's variant for {student} cannot be used. {cause}",
                        student=student,
                        cause=space.no_such(student.variant),
                    )
                )
            variants[student.id] = pinned
    for student in queue if by_id else ():
        cipher = re.sub("[^0-9]", "", student.id)[-space.cipher_length :] if space.cipher_length else ""
        if cipher and len(cipher) == space.cipher_length and student.id not in variants:
            if own := dealer.take_from(space.numbers_named(cipher), only_unused=True):
                variants[student.id] = own
            else:
                warnings.append(
                    msg(
                        "{student} gets another cipher for {problem}, as {cipher} is not free.",
                        student=student,
                        problem=space.problem.name,
                        cipher=cipher,
                    )
                )
    rest = [student for student in queue if student.id not in variants]
    even = dealer.spread_digits(len(rest), replaced) if space.cipher_length and not by_id else ()
    variants |= zip((student.id for student in rest), chain(even, dealer.spread()), strict=False)
    if shared := sum(dealer.uses[variant.name] > 1 for variant in variants.values()):
        warnings.append(
            plural(
                "{count} of the new students shares their variant of {problem} with someone.",
                "{count} of the new students share their variant of {problem} with someone.",
                shared,
                problem=space.problem.name,
            )
        )
    return Deal(variants, warnings)


class _Dealer:
    def __init__(
        self, space: VariantSpace, taken: Iterable[str], rng: random.Random, prefer: Preference | None
    ) -> None:
        self._space, self._rng, self._prefer = space, rng, prefer
        self._preferred: dict[str, bool] = {}
        self.uses = Counter(taken)
        self._decks: dict[range, Iterator[tuple[int, Variant]]] = {}

    def take_from(self, numbers: range | None, *, only_unused: bool = False) -> Variant | None:
        if numbers is None:
            return None
        deck = self._decks.setdefault(numbers, self._deck(numbers))
        uses, variant = next(deck, (0, None))
        if variant is None or (only_unused and uses):
            return None
        self.uses[variant.name] += 1
        return variant

    def spread_digits(self, count: int, replaced: Counter[str]) -> Iterator[Variant]:
        """Up to `count` variants whose ciphers even out the digits that the class has."""
        space, length = self._space, self._space.cipher_length

        def ciphers(names: Counter[str]) -> Counter[str]:
            firsts = (name.partition("-")[0] for name in names.elements())
            return Counter(first for first in firsts if len(first) == length and first.isdigit())

        @cache
        def is_allowed(cipher: str) -> bool:
            return space.problem.allows is None or any(space.walk(space.numbers_named(cipher) or range(0), self._rng))

        used, held = ciphers(self.uses), ciphers(self.uses - replaced)
        for cipher in even_ciphers(count, length, used, held, is_allowed, self._rng):
            # Where a cipher has several variants, another cipher may still have unused ones.
            if variant := self.take_from(space.numbers_named(cipher), only_unused=space.row_size > 1):
                yield variant

    def spread(self) -> Iterator[Variant]:
        """Variants without end: the least used first, and among those, from the least used row of the table."""
        span = self._space.row_size if self._space.has_rows else self._space.size
        row_uses: Counter[int] = Counter()
        for name, count in self.uses.items():
            if numbers := self._space.numbers_named(name):
                row_uses[numbers.start // span] += count
        # A row's first card is drawn only when it comes to the top, so a long table costs little.
        heap = [(0, row_uses[row], False, self._rng.random(), row) for row in range(self._space.size // span)]
        heapq.heapify(heap)
        decks: dict[int, Iterator[tuple[int, Variant]]] = {}
        held: dict[int, tuple[int, Variant]] = {}
        while heap:
            level, row_count, is_put_off, luck, row = heapq.heappop(heap)
            deck = decks.setdefault(row, self._deck(range(row * span, (row + 1) * span)))
            card = held.pop(row, None) or next(deck, None)
            if card and (card[0] > level or not (is_put_off or self._is_preferred(card[1]))):
                held[row] = card
                heapq.heappush(heap, (card[0], row_count, not self._is_preferred(card[1]), luck, row))
            elif card:
                self.uses[card[1].name] += 1
                heapq.heappush(heap, (level, row_count + 1, False, self._rng.random(), row))
                yield card[1]
        raise EpuraError(self._space.no_such(None))

    def _deck(self, numbers: range) -> Iterator[tuple[int, Variant]]:
        """These variants in rounds, shuffled: the unused, then those used once, and so on. Each with its round."""
        level, any_allowed = 0, True
        while any_allowed:
            any_allowed = False
            for variant in self._preferred_first(self._space.walk(numbers, self._rng)):
                any_allowed = True
                if self.uses[variant.name] <= level:
                    yield level, variant
            level += 1

    def _preferred_first(self, variants: Iterator[Variant]) -> Iterator[Variant]:
        """The same variants. Where preferred ones prove rare the search ends, as a vast grid may have none."""
        passed, patience = [], _FIRST_PASSES
        for variant in variants:
            if self._is_preferred(variant):
                patience += _PASSES_PER_FIND
                yield variant
            else:
                passed.append(variant)
                if len(passed) > patience:
                    break
        yield from chain(passed, variants)

    def _is_preferred(self, variant: Variant) -> bool:
        if self._prefer and variant.name not in self._preferred:
            self._preferred[variant.name] = self._prefer(variant)
        return self._preferred.get(variant.name, True)
