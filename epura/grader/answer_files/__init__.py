"""Finding the answers in a file: a workbook, a table for many students, or a form's export."""

from epura.grader.answer_files.entries import AnswerSet, Entry, LazyEntries, is_response
from epura.grader.answer_files.forms import form_responses, refuse_nameless_form
from epura.grader.answer_files.tables import names_students, table_sets
from epura.grader.answer_files.workbooks import answer_header, has_key_column, stamp_in, workbook_entries
from epura.messages import msg
from epura.tabular.reader import read_sheets
from epura.tabular.sheet import Sheet, UnreadableFileError
from epura.templates import say

__all__ = ["AnswerSet", "Entry", "LazyEntries", "is_response", "read_answers"]


class NoAnswersError(UnreadableFileError):
    """It can be read, but is something else."""


def read_answers(content: bytes) -> list[AnswerSet]:
    sheets = [sheet for sheet in read_sheets(content) if sheet.name not in say("data_sheet").wordings.values()]
    stamps = [stamp_in(sheet) for sheet in sheets]
    if len(set(filter(None, stamps))) > 1:
        raise UnreadableFileError(msg("It holds the sheets of several workbooks. Save each as a file of its own."))
    if stamp := next(filter(None, stamps), None):
        stamped = [sheet for sheet, found in zip(sheets, stamps, strict=True) if found]
        entries = [entry for sheet in stamped for entry in workbook_entries(sheet)]
        if not entries and any(
            cell != "" for sheet in sheets if sheet not in stamped for r in sheet.rows for cell in r
        ):
            raise UnreadableFileError(
                msg("Its answer cells are empty, though another sheet is not. Look at it yourself.")
            )
        return [AnswerSet(entries=entries, stamp=stamp)]
    found = [sets for sheet in sheets if (sets := _sets_in(sheet)) is not None]
    if not found:
        for sheet in sheets:
            refuse_nameless_form(sheet)
        raise NoAnswersError(
            msg(
                "No answers were found in it. It should be the student's answers.xlsx, a table with the columns "
                "student, question, value, or a form's export whose column titles begin with question keys such as "
                "1.d."
            )
        )
    merged: dict[str, AnswerSet] = {}
    for answers in (answers for sets in found for answers in sets):
        if merged.setdefault(answers.part, answers) is not answers:
            merged[answers.part].entries += answers.entries
            merged[answers.part].notes += answers.notes
    if not merged:
        raise UnreadableFileError(msg("It has a header but no rows of answers. Get the filled-in file."))
    for answers in merged.values():
        answers.notes += [note for sheet in sheets for note in sheet.notes]
    return list(merged.values())


def _sets_in(sheet: Sheet) -> list[AnswerSet] | None:
    header = answer_header(sheet)
    if header and names_students(header):
        return table_sets(header)
    if header is None and (responses := form_responses(sheet)) is not None:
        return responses
    # A workbook whose stamp was deleted, or a list that the student typed.
    if header or has_key_column(sheet):
        return [AnswerSet(entries=list(workbook_entries(sheet)))]
    return None
