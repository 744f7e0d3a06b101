"""Choosing ciphers so that, in each place, every digit goes to as many students as any other."""

import random
from collections import Counter
from collections.abc import Callable, Iterator

_SWAPS = 200
"""Tries to mend one cipher that is taken or not allowed."""


def even_ciphers(
    count: int,
    length: int,
    used: Counter[str],
    held: Counter[str],
    is_allowed: Callable[[str], bool],
    rng: random.Random,
) -> Iterator[str]:
    """Up to `count` ciphers that even out the digits of those `held`. None is `used` again before all have been."""
    used, held, level = used.copy(), held.copy(), 0
    while count:
        spent = {cipher for cipher, uses in used.items() if uses > level}
        if count < 10**length - len(spent):
            yield from _part_of_a_round(count, length, held, spent, is_allowed, rng)
            return
        ciphers = (f"{number:0{length}}" for number in range(10**length))
        rest = [cipher for cipher in ciphers if cipher not in spent and is_allowed(cipher)]
        if not rest and not spent:
            return
        rng.shuffle(rest)
        yield from rest
        used.update(rest)
        held.update(rest)
        count, level = count - len(rest), level + 1


def _part_of_a_round(
    count: int, length: int, held: Counter[str], spent: set[str], is_allowed: Callable[[str], bool], rng: random.Random
) -> list[str]:
    """Even columns of digits, side by side. Swapping digits within a column mends a cipher and keeps them even."""
    columns = [_even_digits(count, Counter(each[place] for each in held.elements()), rng) for place in range(length)]
    ciphers = list(map("".join, zip(*columns, strict=True)))
    planned = Counter(ciphers)

    def is_free(cipher: str) -> bool:
        return cipher not in spent and is_allowed(cipher)

    for index in range(count):
        for _ in range(_SWAPS):
            if planned[mine := ciphers[index]] == 1 and is_free(mine):
                break
            other, place = rng.randrange(count), rng.randrange(length)
            theirs = ciphers[other]
            new = [one[:place] + two[place] + one[place + 1 :] for one, two in ((mine, theirs), (theirs, mine))]
            # Only the other has to come out well: this one may pass through several states.
            if not planned[new[1]] and is_free(new[1]):
                planned.subtract((mine, theirs))
                planned.update(new)
                ciphers[index], ciphers[other] = new
    return [cipher for cipher in dict.fromkeys(ciphers) if is_free(cipher)]


def _even_digits(count: int, uses: Counter[str], rng: random.Random) -> list[str]:
    order, digits = rng.sample("0123456789", 10), []
    for _ in range(count):
        digits.append(min(order, key=uses.__getitem__))
        uses[digits[-1]] += 1
    rng.shuffle(digits)
    return digits
