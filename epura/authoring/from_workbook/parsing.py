"""A cell's formula as a tree. openpyxl splits it into tokens, and here they get Excel's precedence."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from openpyxl.formula.tokenizer import Token, Tokenizer, TokenizerError
from openpyxl.utils import column_index_from_string

from epura.authoring.from_workbook.book import Area, Book, NotCarriedError, Place
from epura.messages import msg

_LONGEST, _DEEPEST, _MOST_TOKENS = 8192, 64, 2000
_BINDING = {"^": 5, "*": 4, "/": 4, "+": 3, "-": 3, "&": 2} | dict.fromkeys(("=", "<>", "<", ">", "<=", ">="), 1)
_CORNER = re.compile(r"(?:(\$?)([A-Za-z]{1,3}))?(?:(\$?)([1-9]\d{0,6}))?")
_UNREADABLE = msg("its formula cannot be read")


@dataclass(frozen=True)
class Call:
    """Of a function, or of an operator, which goes by its sign. `{` is an array of rows, and `,` one of them."""

    name: str
    arguments: tuple["Node", ...]


@dataclass(frozen=True)
class Reference:
    area: Area
    follows: tuple[bool, bool] = field(default=(False, False), compare=False)
    """Whether its rows, and its columns, move when the formula is filled into other cells."""


Node = Call | Reference | float | str | bool | None
"""None is an argument that was left out."""


def parse(book: Book, place: Place, text: str) -> Node:
    try:
        return _Parser(book, place).whole(text)
    except (TokenizerError, IndexError, ValueError, RecursionError) as error:
        raise NotCarriedError(_UNREADABLE) from error


def references(node: Node) -> Iterator[Reference]:
    if isinstance(node, Reference):
        yield node
    for argument in node.arguments if isinstance(node, Call) else ():
        yield from references(argument)


class _Parser:
    def __init__(self, book: Book, place: Place) -> None:
        self._book, self._place = book, place
        self._tokens: list[Token] = []
        self._spent = 0

    def whole(self, text: str, depth: int = 0) -> Node:
        outer = self._tokens
        tokens = Tokenizer(text).items if len(text) <= _LONGEST else None
        self._spent += len(tokens or ())
        if tokens is None or self._spent > _MOST_TOKENS:
            raise NotCarriedError(msg("its formula is too long. Split it among several cells"))
        self._tokens = [token for token in reversed(tokens) if token.type != Token.WSPACE]
        node = self._expression(0, depth)
        if self._tokens:
            raise NotCarriedError(_UNREADABLE)
        self._tokens = outer
        return node

    def _is_next(self, kind: str) -> bool:
        return bool(self._tokens) and self._tokens[-1].type == kind

    def _expression(self, binding: int, depth: int) -> Node:
        """All operators group from the left, so 2^3^2 is 64. A sign binds tighter than any, so -2^2 is 4."""
        left = self._operand(depth + 1)
        while self._is_next(Token.OP_IN) and _BINDING.get(sign := self._tokens[-1].value, 0) > binding:
            self._tokens.pop()
            left = Call(sign, (left, self._expression(_BINDING[sign], depth)))
        return left

    def _operand(self, depth: int) -> Node:
        token, node = self._tokens.pop(), None
        if depth > _DEEPEST:
            raise NotCarriedError(_UNREADABLE)
        if token.type == Token.OP_PRE:
            operand = self._operand(depth + 1)
            return Call("NEGATIVE", (operand,)) if token.value == "-" else operand
        if token.type == Token.OPERAND:
            node = self._literal(token, depth)
        elif token.subtype != Token.OPEN:
            raise NotCarriedError(_UNREADABLE)
        elif token.type == Token.ARRAY:
            node = Call("{", tuple(Call(",", row) for row in self._rows(depth)))
        elif token.type == Token.FUNC:
            node = Call(re.sub(r"^(_XL\w+\.)+", "", token.value[:-1].upper()), self._rows(depth)[0])
        else:
            node = self._expression(0, depth)
            if self._tokens.pop().subtype != Token.CLOSE:
                raise NotCarriedError(_UNREADABLE)
        while self._is_next(Token.OP_POST):
            self._tokens.pop()
            node = node / 100 if isinstance(node, float) else Call("/", (node, 100.0))
        return node

    def _rows(self, depth: int) -> list[tuple[Node, ...]]:
        """All up to the closing bracket."""
        rows: list[list[Node]] = [[]]
        while True:
            is_left_out = self._is_next(Token.SEP) or self._tokens[-1].subtype == Token.CLOSE
            rows[-1].append(None if is_left_out else self._expression(0, depth))
            if (token := self._tokens.pop()).subtype == Token.CLOSE:
                return [()] if rows == [[None]] else [*map(tuple, rows)]
            if token.type != Token.SEP:
                raise NotCarriedError(_UNREADABLE)
            rows += [[]] * (token.subtype == Token.ROW)

    def _literal(self, token: Token, depth: int) -> Node:
        text: str = token.value
        if token.subtype == Token.TEXT:
            return text[1:-1].replace('""', '"')
        if token.subtype == Token.NUMBER and math.isfinite(float(text)):
            return float(text)
        if text.upper() in ("TRUE", "FALSE"):
            return text.upper() == "TRUE"
        if text == "#N/A":
            return Call("NA", ())
        if token.subtype == Token.ERROR or "#REF!" in text:
            raise NotCarriedError(msg("its formula has the error {error} in it", error=text))
        return self._reference(text, depth)

    def _reference(self, text: str, depth: int) -> Node:
        if (table := self._book.tables.get(text.partition("[")[0].casefold())) and (part := self._part(*table, text)):
            return part
        title, local = text.partition("!")[::2] if "!" in text else ("", text)
        sheet, titles = self._place.sheet, [each.name.casefold() for each in self._book.sheets]
        local = local.replace(f":{title}!", ":")
        if (title := title.removeprefix("'").removesuffix("'").replace("''", "'").casefold()) in titles:
            sheet, title = titles.index(title), ""
        defined = self._book.names.get((sheet, local.casefold())) or self._book.names.get((None, local.casefold()))
        if defined and not title:
            # A name without dollar signs means other cells, depending on where it is used.
            node = self.whole(defined[1], depth)
            if not any(any(each.follows) for each in references(node)):
                return node
        elif not title and (found := self._cells(sheet, local)):
            return found
        raise NotCarriedError(msg("{reference} is not a fixed cell or range of this workbook", reference=text))

    def _part(self, area: Area, titles: list[str], text: str) -> Reference | None:
        """Of a named table, as in Steels[Grade] or Steels[[#This Row],[Grade]]."""
        words = [word.casefold() for word in re.findall(r"\[([^\[\]]+)\]", text)]
        is_own_row, named = "#this row" in words, [word for word in words if word not in ("#this row", "#data")]
        if not set(named) <= set(titles):
            return None
        columns = [area.columns[titles.index(word)] for word in named] or area.columns
        rows = range(self._place.row, self._place.row + 1) if is_own_row else area.rows
        return Reference(Area(area.sheet, rows, range(min(columns), max(columns) + 1)), (is_own_row, False))

    def _cells(self, sheet: int, text: str) -> Reference | None:
        corners = [corner for part in text.split(":") if part and (corner := _CORNER.fullmatch(part))]
        if len(corners) != text.count(":") + 1 or (len(corners) == 1 and not (corners[0][2] and corners[0][4])):
            return None
        grid = self._book.sheets[sheet].rows
        columns = [column_index_from_string(corner[2]) for corner in corners if corner[2]]
        rows = [int(corner[4]) for corner in corners if corner[4]]
        follows = any(each[4] and not each[3] for each in corners), any(each[2] and not each[1] for each in corners)
        rows, columns = rows or [1, len(grid) or 1], columns or [1, max(map(len, grid), default=1) or 1]
        return Reference(Area(sheet, range(min(rows) - 1, max(rows)), range(min(columns) - 1, max(columns))), follows)
