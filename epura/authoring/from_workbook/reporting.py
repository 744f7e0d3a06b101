"""What the instructor is told: what was proved, what was left out and why, and what to do next."""

from collections.abc import Iterable

from epura.authoring.from_workbook.book import Book, Place
from epura.authoring.from_workbook.model import Model, is_missing
from epura.authoring.from_workbook.si import is_plain
from epura.authoring.from_workbook.variants import Lines
from epura.authoring.from_workbook.writing import Writer, shown
from epura.messages import msg, plural
from epura.problem.givens import Given

_MOST_ROWS_TRIED = 200


def report(writer: Writer, lines: Lines) -> list[str]:
    model, book = writer.model, writer.book
    kept = {item.place for item in model.items.values()}
    remarks = _by_cause(((place, text) for place, text in model.remarks if place in kept), book)
    return [
        *_proof(model, book, lines),
        *causes(model, book),
        *(msg("{cells}: {cause}.", cells=cells, cause=cause) for cause, cells in remarks.items()),
        *_units(model),
        *_rounding(model),
        *_variation(writer),
        msg("Reword the statement. Students do not see the formulas, so state any constant that stands only in one."),
    ]


def causes(model: Model, book: Book) -> list[str]:
    found = _by_cause(model.left_out.items(), book)
    return [msg("Not carried over, {cells}: {cause}.", cells=cells, cause=cause) for cause, cells in found.items()]


def _by_cause(pairs: Iterable[tuple[Place, str]], book: Book) -> dict[str, str]:
    places: dict[str, list[str]] = {}
    for place, cause in sorted(set(pairs)):
        places.setdefault(cause, []).append(book.address(place))
    return {cause: ", ".join(cells) for cause, cells in places.items()}


def _proof(model: Model, book: Book, lines: Lines) -> list[str]:
    places = {step.place for step in model.steps if not step.is_helper}
    places |= {lines.place_in(name, place) for name in model.variants if name in lines.shifts for place in places}
    proved, unsaved = ([p for p in sorted(places) if book.is_saved(p) == side] for side in (True, False))
    if not proved:
        return [
            msg(
                "The file has no saved values, so nothing could be proved against it. Open it in Excel or "
                "LibreOffice, recalculate and save it, and start again; or compare the answers yourself."
            )
        ]
    notes = [
        plural(
            "The problem gives the value that is saved in the workbook, for {count} formula.",
            "The problem gives the values that are saved in the workbook, for {count} formulas.",
            len(proved),
        )
    ]
    cells = ", ".join(map(book.address, unsaved))
    return [*notes, *[msg("These have no saved value to be proved against: {cells}.", cells=cells)] * bool(unsaved)]


def _units(model: Model) -> list[str]:
    notes: list[str] = []
    if inferred := [f"{step.name} [{step.unit}]" for step in model.inferred if step.key in model.items]:
        notes.append(
            msg("These units were worked out from the formulas. Check them: {units}.", units=", ".join(inferred))
        )
    numbers = [item for item in (*model.givens, *model.steps) if item.key.startswith("n") and not item.is_helper]
    if bare := [item.name for item in numbers if not (item.is_unit_known or is_plain(item))]:
        notes.append(
            msg(
                "No unit was found for these, so they are plain numbers: {names}. If one has a unit, type it beside "
                "its cell and start again.",
                names=", ".join(bare),
            )
        )
    return notes


def _rounding(model: Model) -> list[str]:
    def is_rounded(value: object) -> bool:
        return isinstance(value, float) and Given("x").checked(value) != value

    names = [
        item.name
        for item in model.givens
        if any(is_rounded(shown(item, row.get(item.key, item.value or 0.0))) for row in model.variants.values() or [{}])
    ]
    note = msg(
        "A given has six figures, so these were rounded, and the answers follow: {names}.", names=", ".join(names)
    )
    return [note] if names else []


def _variation(writer: Writer) -> list[str]:
    model = writer.model
    if model.cipher:
        return [msg("The digits of a student's cipher pick the givens from {file}.", file=writer.table_name)]
    if model.variants:
        count, tried = len(model.variants), list(model.variants.items())[:_MOST_ROWS_TRIED]
        notes: list[str] = [
            plural(
                "Its {count} variant is in {file}.",
                "Its {count} variants are in {file}.",
                count,
                file=writer.table_name,
            )
        ]
        if broken := [name for name, row in tried if any(map(is_missing, model.values(row).values()))]:
            notes.append(msg("In these a step has no value. Correct or delete them: {rows}.", rows=", ".join(broken)))
        return notes
    if any(item.choices for item in model.givens):
        return [msg("The cells with RANDBETWEEN vary from student to student. The other givens are fixed.")]
    return [
        msg(
            "Every student would now get the same numbers. To make a given vary, put the range or the choices from "
            "the comment beside it in place of its value."
        ).on_page("Every student would now get the same numbers. To make a given vary, give it a range or choices.")
    ]
