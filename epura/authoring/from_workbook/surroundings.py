"""Which of the texts around a cell belong to it."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import reduce
from itertools import pairwise
from operator import or_

from epura.authoring.from_workbook.book import DOWN, RIGHT, Book, Place
from epura.authoring.from_workbook.captions import Caption, caption_in, is_symbol, may_be_either, unit_in
from epura.tabular.sheet import cell_text

_REACH, _LONGEST_RUN = 8, 200
_LONGEST_LABEL, _LONGEST_UNIT = 120, 12


class Surroundings:
    def __init__(self, book: Book, used: Collection[Place]) -> None:
        """`used` are the givens. A text among them is a value and no label."""
        self._book, self._used = book, used
        self.taken: set[Place] = set()
        """The texts that have been read as captions."""

    def caption(self, place: Place) -> tuple[Caption, str | None]:
        """With what tells it from its neighbours, if it stands in a table of like values."""
        in_row, in_column = (self._has_neighbour(place, direction) for direction in (RIGHT, DOWN))
        beside = self._beside(place)
        if in_row:
            above, left = self.heading(place, DOWN), self.heading(place, RIGHT)
            if _is_telling(above) and not (above.unit is None and left.unit is not None):
                return above, self._which(place, RIGHT) if in_column else None
            if left.label or left.symbol:
                return left | beside, self._which(place, DOWN)
            return above | beside, self._which(place, RIGHT) if in_column else None
        if beside.label or beside.symbol:
            return beside | Caption(unit=self._unit_of_column(place)) | self._line_above(place, beside), None
        below = self._book.text(place.moved(DOWN))
        under = Caption(unit=None if is_symbol(below) and not may_be_either(below) else unit_in(below))
        return beside | self.heading(place, DOWN) | under, self._which(place, RIGHT) if in_column else None

    def _line_above(self, place: Place, beside: Caption) -> Caption:
        """A report says in one line what it finds, and finds it in the next."""
        if beside.label or place not in self._book.formulas or self._texts(place, -1)[1]:
            return Caption()
        (texts, value), end = self._texts(place.moved(DOWN, -1).moved(RIGHT), -1), self._texts(place.moved(DOWN, -1), 1)
        after = self._book.is_filled(place.moved(DOWN)) or any(
            self._texts(place.moved(DOWN), side)[1] for side in (-1, 1)
        )
        if len(texts) != 1 or value or any(end) or after:
            return Caption()
        self.taken.add(self._origin(texts[0]))
        return Caption(caption_in(self._book.text(texts[0])).label[:_LONGEST_LABEL])

    def heading(self, place: Place, direction: tuple[int, int]) -> Caption:
        """From the texts that its column, or its row, starts with."""
        return self._read(self._head(place, direction), [], direction[::-1])

    def stands_alone(self, place: Place) -> bool:
        """It is no cell's caption, and no title of a column among others."""
        others = (self._origin(place.moved(RIGHT, step)) for step in range(-_REACH, _REACH + 1))
        return place not in self.taken and not any(each != place and self._book.is_filled(each) for each in others)

    def title_of(self, place: Place, direction: tuple[int, int]) -> str:
        return " ".join(map(self._book.text, self._head(place, direction)))

    def _head(self, place: Place, direction: tuple[int, int]) -> list[Place]:
        book, found, gaps = self._book, list[Place](), 0
        for step in range(1, _LONGEST_RUN):
            other = place.moved(direction, -step)
            if min(other) < 0 or len(found) == 3:
                break
            if self._is_text(other):
                # A title that stands alone, or is merged across columns, says nothing about one of them.
                beside = [self._origin(other.moved(direction[::-1], step)) for step in (-1, 1)]
                if found and (self._origin(other) in beside or not any(map(book.is_filled, beside))):
                    break
                found += [other] * (self._origin(other) not in map(self._origin, found))
            elif found or (gaps := gaps + (not book.is_filled(other))) > 1:
                break
        return found[::-1]

    def _which(self, place: Place, direction: tuple[int, int]) -> str:
        """The name or the number of its row, or of its column."""
        if head := self._head(place, direction):
            return self._book.text(head[-1])
        run = [place]
        while len(run) < _LONGEST_RUN and self._book.is_filled(run[-1].moved(direction, -1)):
            run.append(run[-1].moved(direction, -1))
        return "" if self._is_value(run[-1]) else cell_text(self._book.values.get(run[-1], ""))

    def _unit_of_column(self, place: Place) -> str | None:
        """As in "Значення, мм"."""
        head = self._head(place, DOWN)
        caption = caption_in(self._book.text(head[-1])) if head else Caption()
        return None if caption.label or caption.symbol else caption.unit

    def _origin(self, place: Place) -> Place:
        return Place(place.sheet, *self._book.sheets[place.sheet].origin(place.row, place.column))

    def _is_value(self, place: Place) -> bool:
        return place in self._used or place in self._book.formulas

    def _is_text(self, place: Place) -> bool:
        return bool(self._book.text(place)) and self._origin(place) not in self._used

    def _has_neighbour(self, place: Place, direction: tuple[int, int]) -> bool:
        return any(self._is_value(place.moved(direction, step)) for step in (-1, 1))

    def _texts(self, place: Place, sign: int) -> tuple[list[Place], Place | None]:
        """Those in its row on one side, from left to right, and the value that ends them."""
        texts: list[Place] = []
        for step in range(1, _REACH + 1):
            if self._is_value(other := place.moved(RIGHT, sign * step)):
                return texts[::sign], other
            if self._is_text(other) and self._origin(other) not in map(self._origin, texts):
                texts.append(other)
        return texts[::sign], None

    def _beside(self, place: Place) -> Caption:
        (left, earlier), (right, later) = self._texts(place, -1), self._texts(place, 1)
        if earlier:
            left = left[self._share(earlier, left, place) :]
        if later:
            right = right[: self._share(place, right, later)]
        apart = [
            n + 1 for n, (a, b) in enumerate(pairwise(left)) if self._is_gap(a, b) and self._is_value(a.moved(DOWN))
        ]
        left = left[max(apart, default=0) :]
        # What stands far to the right, or beyond a gap on the left, belongs to something else.
        right = right if right and right[0].column - place.column <= 2 else []
        right = right[: next((n + 1 for n, (a, b) in enumerate(pairwise(right)) if self._is_gap(a, b)), len(right))]
        return self._read(left, right, DOWN)

    def _is_gap(self, one: Place, other: Place) -> bool:
        between = (one.moved(RIGHT, step) for step in range(1, other.column - one.column))
        return any(self._origin(each) not in (self._origin(one), self._origin(other)) for each in between)

    def _share(self, first: Place, texts: Sequence[Place], second: Place) -> int:
        """How many of the texts between two values belong to the first."""
        if not self._texts(first, -1)[0] and not self._head(first, DOWN):
            return len(texts)
        gaps = [n for n, (one, other) in enumerate(pairwise([first, *texts, second])) if self._is_gap(one, other)]
        if inner := [n for n in gaps if n < len(texts)]:
            # A gap after a label is only a cell that was left empty.
            named = [n for n, each in enumerate(texts) if caption_in(self._book.text(each)).label]
            return max((n for n in inner if not named or n <= named[-1]), default=0) or self._leading_unit(texts, gaps)
        return len(texts) if gaps and not self._texts(first, -1)[0] else self._leading_unit(texts, gaps)

    def _leading_unit(self, texts: Sequence[Place], gaps: Sequence[int]) -> int:
        if not texts or 0 in gaps or unit_in(text := self._book.text(texts[0])) is None:
            return 0
        return int(not may_be_either(text) or self._vote(texts[0], DOWN) + len(texts) - 1 > 0)

    def _vote(self, place: Place, direction: tuple[int, int]) -> int:
        """Above zero if the cells in line with it are units, and below if they are symbols."""
        votes = 0
        for text in (self._book.text(place.moved(direction, step)) for step in range(-12, 13)):
            if text and not may_be_either(text):
                is_unit = unit_in(text) is not None or re.match(
                    r"(?i)units?\b|од(\.|иниц)|ед(\.|иниц)|р[оа]зм[іе]рн", text
                )
                votes += (
                    1
                    if is_unit
                    else -(is_symbol(text.rstrip(" =")) or bool(re.match("(?i)symbol|познач|обознач", text)))
                )
        return votes

    def _read(self, before: Sequence[Place], after: Sequence[Place], direction: tuple[int, int]) -> Caption:
        """`direction` is that in which cells of the same kind lie."""
        places = [*before, *after]
        texts = {place: self._book.text(place) for place in places}
        units = [place for place in (*after, *before[::-1]) if unit_in(texts[place]) is not None]
        sure = [place for place in units if not may_be_either(texts[place])]
        symbols = [place for place in places if place not in sure and is_symbol(texts[place].partition("=")[0].strip())]
        likely = [
            place
            for place in units
            if (self._vote(place, direction) or place in after or symbols[:1] not in ([], [place])) > 0
        ]
        # A dash in the column of symbols is no unit.
        chosen = next((place for place in (*sure, *likely) if unit_in(texts[place])), next(iter(sure), None))
        others = [place for place in places if place != chosen and place not in sure]
        has_symbol = any(place in symbols for place in others)
        nearest = sorted(
            others,
            key=lambda place: (
                place not in symbols,
                place in after,
                place in after[:1] and len(texts[place]) < _LONGEST_UNIT,
                -place.column * (place in before),
                -place.row,
            ),
        )
        captions = {place: caption_in(texts[place], has_symbol, chosen is not None) for place in nearest}
        captions = {place: each for place, each in captions.items() if len(each.label) <= _LONGEST_LABEL}
        found = unit_in(texts[chosen]) if chosen else None
        caption = reduce(or_, captions.values(), Caption(unit="N" if found == "H" else found))
        if direction == DOWN:
            # A row may also have a formula as text, or a remark such as "chosen".
            labels = [each.label for place, each in captions.items() if place in before]
            caption = Caption(max(labels, key=len, default="")) | caption
        self.taken |= {self._origin(place) for place, each in captions.items() if each.label in ("", caption.label)}
        if (
            caption.unit is None
            and after
            and len(own := texts[after[0]]) < _LONGEST_UNIT
            and own != caption.label
            and own.count(" ") < 2
            and after[0] not in symbols
        ):
            # It may be a unit that Epura does not know, and the student must still see it.
            return replace(caption, label=f"{caption.label} ({own})" if caption.label else "")
        return caption


def _is_telling(caption: Caption) -> bool:
    return bool(caption.symbol or caption.unit is not None)
