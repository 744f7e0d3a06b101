"""Writing an assignment's files."""

import codecs
import hashlib
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import ExitStack, suppress
from functools import cache, partial
from itertools import accumulate, chain, pairwise
from operator import methodcaller
from pathlib import Path
from typing import NamedTuple

from epura.atomic import write_atomically
from epura.course.folder.assignment import Assignment
from epura.course.folder.ledger import Ledger, recipe
from epura.course.folder.out_files import WORKBOOK, FilesReport, stand_in, student_files
from epura.course.folder.stand_ins import Wanted, settle_stand_ins
from epura.course.folder.terms import REISSUE
from epura.course.folder.workspace import Workspace
from epura.course.handing_out.issuing import issue_numbers
from epura.errors import EpuraError
from epura.generator import keys
from epura.generator.documents import Documents
from epura.generator.press import FEW_DOCUMENTS, Document, Pages, Press
from epura.generator.printing import write_print_file
from epura.generator.workbook import stamp_of, workbook_maker
from epura.gradebook.records.issued import record_questions
from epura.grader.answer_files import read_answers
from epura.handout.tasks import Cover, Handout
from epura.messages import at, msg, sentences
from epura.parallel import LEAST_FOR_PROCESSES, Advance, Crew
from epura.progress import tracked
from epura.tabular.reader import read_limited
from epura.tabular.writer import csv_bytes

_TABLES = {"key.csv": (keys.KEY_HEADER, keys.key_rows), "givens.csv": (keys.GIVENS_HEADER, keys.givens_rows)}


def generate(
    workspace: Workspace, assignment: Assignment, again: Collection[str], pdf: bool, jobs: int | None
) -> FilesReport:
    if assignment.settings.qr_code:
        from epura.course.handing_out.links import personal_links

        personal_links(workspace, None)
    with ExitStack() as stack:
        crew = stack.enter_context(workspace.crew(assignment, jobs))
        documents = cache(partial(workspace.documents, assignment))
        press = cache(lambda: stack.enter_context(workspace.press(assignment, documents(), crew)))
        # What goes wrong here will do so again in its turn.
        with suppress(EpuraError, OSError):
            if pdf and (again or not (workspace.out(assignment) / "instructor" / "print.pdf").exists()):
                if 2 * len(workspace.roster) < FEW_DOCUMENTS:
                    press().warm_up(2)
                elif not again:
                    crew.muster(crew.jobs)
        issue = issue_numbers(workspace, assignment, again, jobs)
        report = FilesReport(
            workspace.out(assignment), len(issue.handouts), len(issue.served), warnings=workspace.warnings
        )
        with Ledger(report.folder) as ledger:
            run = _Run(workspace, assignment, issue.handouts, ledger, report)
            # Everything is solved before the numbers are recorded, and they are recorded before any file shows them.
            workbooks, tables = run.solve(crew, issue.editions)
            run.remove_outdated_pdfs(issue.changed)
            workspace.records.commit()
            # What is written is let go of, since joining a large class's print file needs the room.
            for name in list(tables):
                run.write_table(name, tables.pop(name))
            waiting = [workbook for _, workbook in workbooks if callable(workbook)]
            if not (pdf and waiting):
                run.write_workbooks(workbooks)
                workbooks.clear()
            if pdf:
                try:
                    run.write_pdfs(documents(), press(), lambda: [make() for make in waiting])
                finally:
                    run.write_workbooks(workbooks)
                run.settle_stand_ins()
    return report


_Workbook = bytes | Callable[[], bytes]
"""A small class's are put off until TeX is at work."""


class _Solved(NamedTuple):
    workbook: _Workbook | None
    lines: dict[str, bytes]
    """The student's, of the tables that were ordered."""
    questions: dict[str, list[str]]
    """By slot, where they are not recorded yet."""
    added: list[str]


def _solve(
    cover: Cover, puts_off: bool, orders: Sequence[tuple[Handout, list[str]]], advance: Advance
) -> list[_Solved]:
    solved = []
    for done, (handout, names) in enumerate(orders):
        advance(done)
        try:
            content = {name: csv_bytes(_TABLES[name][1](handout), for_excel=False) for name in names if name in _TABLES}
            make = workbook_maker(cover, handout) if WORKBOOK in names else None
            workbook = make and (cache(make) if puts_off else make())
            fresh = (task for task in handout.tasks if task.issued.questions is None)
            questions = {task.issued.slot: list(task.worked().solution.questions) for task in fresh}
            solved.append(
                _Solved(workbook, content, questions, [key for task in handout.tasks for key in task.worked().added])
            )
        except EpuraError as error:
            raise EpuraError(
                msg("{student}: {cause}\nNothing was issued.", student=handout.student, cause=error)
            ) from error
    return solved


class _Run:
    def __init__(
        self,
        workspace: Workspace,
        assignment: Assignment,
        handouts: Sequence[Handout],
        ledger: Ledger,
        report: FilesReport,
    ) -> None:
        self.workspace, self.assignment, self.handouts = workspace, assignment, handouts
        self.ledger, self.report, self.cover = ledger, report, workspace.cover(assignment)
        digest = workspace.digest(assignment, "problems", "templates") + workspace.course_tag
        self.recipes = {handout.student.id: recipe(digest, handout) for handout in handouts}
        self.files = {handout.student.id: student_files(report.folder, handout.student) for handout in handouts}
        self.instructor = report.folder / "instructor"

    def solve(
        self, crew: Crew, editions: Mapping[str, int]
    ) -> tuple[list[tuple[Handout, _Workbook]], dict[str, list[bytes]]]:
        """The workbooks that have to be written, and each student's lines of the tables that have."""
        stale = [name for name in _TABLES if not self.ledger.is_whole(self.instructor / name, self.recipes)]
        kept = {name: self._kept_lines(self.instructor / name) for name in stale}
        orders = []
        for handout in self.handouts:
            student = handout.student.id
            has_workbook = self.ledger.is_fresh(self.files[student][1], self.recipes[student])
            if names := [name for name in stale if student not in kept[name]] + [WORKBOOK] * (not has_workbook):
                orders.append((handout, names))
        progress = partial(self.workspace.progress, msg("Solving"))
        solve = partial(_solve, self.cover, len(orders) < LEAST_FOR_PROCESSES)
        solved = list(chain.from_iterable(crew.map(solve, crew.batches(orders, 250), progress)))
        workbooks: list[tuple[Handout, _Workbook]] = []
        if added := {key: None for each in solved for key in each.added}:
            warning = msg(
                "{questions}: added after the numbers were issued, and so not asked of those who have them.",
                questions=", ".join(added),
            )
            self.report.warnings.append(sentences(warning, REISSUE))
        for (handout, _), each in zip(orders, solved, strict=True):
            student = handout.student.id
            asked = ((student, editions[student], slot, names) for slot, names in each.questions.items())
            record_questions(self.workspace.records, self.assignment.name, asked)
            workbooks += [(handout, each.workbook)] if each.workbook else []
            for name, content in each.lines.items():
                kept[name][student] = content
        return workbooks, {name: [kept[name][student] for student in self.recipes] for name in stale}

    def _kept_lines(self, path: Path) -> dict[str, bytes]:
        parts = self.ledger.parts(path, self.recipes)
        content = path.read_bytes() if parts else b""
        return {student: content[part.start : part.stop] for student, part in parts.items()}

    def write_table(self, name: str, chunks: list[bytes]) -> None:
        mark = b"" if all(chunk.isascii() for chunk in chunks) else codecs.BOM_UTF8
        header = mark + csv_bytes([_TABLES[name][0]])
        if self._write(self.instructor / name, b"".join([header, *chunks])):
            ends = accumulate(map(len, chunks), initial=len(header))
            self.ledger.note_parts(self.instructor / name, self.recipes, [range(*span) for span in pairwise(ends)])

    def write_workbooks(self, workbooks: Sequence[tuple[Handout, _Workbook]]) -> None:
        for handout, workbook in tracked(workbooks, msg("Writing workbooks"), self.workspace.progress):
            self._write_workbook(handout, workbook() if callable(workbook) else workbook)

    def _write_workbook(self, handout: Handout, content: bytes) -> None:
        path = self.files[handout.student.id][1]
        if path.is_file() and not self.ledger.note_of(path) and not self._may_replace(path, handout):
            return
        if self._write(path, content):
            self._note(path, handout)

    def _may_replace(self, path: Path, handout: Handout) -> bool:
        """Somebody may have typed answers into the very file that we wrote. They are never lost."""
        try:
            content = read_limited(path)
        except EpuraError as error:
            self.report.failures.append(at(path, error))
            return False
        with suppress(EpuraError):
            answers = read_answers(content)[0]
            if not answers.entries:
                return True
            if answers.stamp == stamp_of(self.cover, handout):
                self.report.warnings.append(msg("{path} has answers in it, so it was left as it is.", path=path))
                return False
        copy = self.instructor / "kept" / f"{handout.student.folder}-{hashlib.sha256(content).hexdigest()[:8]}.xlsx"
        self.report.warnings.append(
            msg("{path} had been changed by hand. That version is now {copy}.", path=path, copy=copy)
        )
        return self._write(copy, content)

    def remove_outdated_pdfs(self, changed: Collection[str]) -> None:
        """A PDF with other numbers than the records have must not stay, even if no new one can be made."""
        outdated = [path for student in changed for path in self.files[student][::2]]
        for path in [*outdated, *map(stand_in, outdated), self.instructor / "print.pdf"] if outdated else ():
            try:
                path.unlink(missing_ok=True)
            except OSError as error:
                raise EpuraError(
                    msg(
                        "{path} cannot be replaced ({cause}). Close it and run the command again. Nothing was issued.",
                        path=path,
                        cause=error,
                    ).on_page("{path} cannot be replaced ({cause}). Close it and try again. Nothing was issued.")
                ) from error

    def write_pdfs(self, documents: Documents, press: Press, meanwhile: Callable[[], object]) -> None:
        print_file = self.instructor / "print.pdf"
        printed = {s: Pages(print_file, pages) for s, pages in self.ledger.parts(print_file, self.recipes).items()}
        sheets, solutions, owners = [], [], {}
        for handout in self.handouts:
            student = handout.student
            sheet, _, solution = self.files[student.id]
            owners[sheet] = owners[solution] = handout
            if student.id not in printed or not self.ledger.is_fresh(sheet, self.recipes[student.id]):
                sheets.append(
                    Document(
                        msg("The sheet of {student}", student=student), sheet, partial(documents.sheet, handout), True
                    )
                )
            if not self.ledger.is_fresh(solution, self.recipes[student.id]):
                solutions.append(
                    Document(
                        msg("The solution for {student}", student=student),
                        solution,
                        partial(documents.solution, handout),
                    )
                )
        try:
            outcome = press.typeset(
                [solutions, sheets], partial(self.workspace.progress, msg("Typesetting")), meanwhile
            )
        finally:
            for path in press.outcome.made:
                self._note(path, owners[path])
        self.report.written += len(outcome.made)
        self.report.failures += outcome.failures
        self.report.warnings += outcome.warnings
        printed |= {owners[d.path].student.id: outcome.made[d.path] for d in sheets if d.path in outcome.made}
        self._write_print_file(print_file, printed)

    def _write_print_file(self, path: Path, printed: dict[str, Pages]) -> None:
        recipes = {student: made_from for student, made_from in self.recipes.items() if student in printed}
        if recipes and not self.ledger.is_whole(path, recipes):
            self.workspace.progress(msg("Joining the print file"), 0, 1)
            try:
                self.ledger.note_parts(path, recipes, write_print_file(path, [printed[student] for student in recipes]))
                self.report.written += 1
            except EpuraError as error:
                self.report.failures.append(str(error))
            self.workspace.progress(msg("Joining the print file"), 1, 1)

    def settle_stand_ins(self) -> None:
        wanted = [
            Wanted(path, self.recipes[handout.student.id], methodcaller(kind, handout))
            for handout in self.handouts
            for kind, path in zip(("sheet", "solution"), self.files[handout.student.id][::2], strict=True)
        ]
        settle_stand_ins(wanted, self.cover, self.ledger, self.report, self.workspace.progress)

    def _note(self, path: Path, handout: Handout) -> None:
        self.ledger.note(path, self.recipes[handout.student.id])

    def _write(self, path: Path, content: bytes) -> bool:
        try:
            write_atomically(path, content)
        except EpuraError as error:
            self.report.failures.append(str(error))
            return False
        self.report.written += 1
        return True
