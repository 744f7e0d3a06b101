"""Speed and memory on the three-task torsion assignment, as ratios within one run. Linux only.

Usage: python -m benchmarks.speed [--students N] [--scale]
Every figure is of a whole process. Needs pdflatex. Prints a Markdown table, and exits with 1 if a target is missed.
--scale repeats the cycle with ten times the students, which takes several minutes and about 3 GB of disk.
"""

import argparse
import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from benchmarks import class_of_many
from benchmarks.class_of_many import ASSIGNMENT
from epura.course.folder.workspace import open_workspace
from epura.course.marking.marker import Marker
from epura.generator.press import Document
from epura.parallel import Crew

_ONE_PAGE = r"\documentclass{article}\usepackage{amsmath}\begin{document}Find $\tau=\frac{T}{W_p}$.\end{document}"
_READ_WITH_PANDAS = (
    "import sys, pathlib, pandas\n"
    "for path in pathlib.Path(sys.argv[1]).iterdir(): pandas.read_excel(path, engine='openpyxl')"
)
_SAMPLE = 30


@dataclass(frozen=True)
class Cost:
    seconds: float
    processor_seconds: float
    tex_seconds: float
    megabytes: float
    """Of the largest process."""


def run(*command: object, folder: Path | None = None) -> Cost:
    start, tex = time.perf_counter(), {}
    with tempfile.TemporaryFile() as errors:
        process = subprocess.Popen(list(map(str, command)), cwd=folder, stdout=subprocess.DEVNULL, stderr=errors)
        watches_tex = "generate" in command
        while not (ended := os.wait4(process.pid, os.WNOHANG * watches_tex))[0]:
            tex |= _tex_processor_seconds(process.pid)
            time.sleep(0.05)
        seconds, (_, process.returncode, usage) = time.perf_counter() - start, ended
        errors.seek(0)
        if process.returncode:
            sys.exit(f"{command} failed: {errors.read().decode()}")
    return Cost(seconds, usage.ru_utime + usage.ru_stime, sum(tex.values()), usage.ru_maxrss / 1024)


def _tex_processor_seconds(parent: int) -> dict[int, float]:
    """So far, of each TeX process that descends from `parent`."""
    found = {}
    try:
        tasks = Path(f"/proc/{parent}/task").glob("*/children")
        for child in (int(pid) for task in tasks for pid in task.read_text().split()):
            name, _, fields = Path(f"/proc/{child}/stat").read_text().rpartition(")")
            if name.endswith(("xelatex", "xdvipdfmx")):
                found[child] = sum(map(int, fields.split()[11:13])) / os.sysconf("SC_CLK_TCK")
            found |= _tex_processor_seconds(child)
    except OSError:
        pass  # It has just ended.
    return found


def epura(folder: Path, *arguments: object) -> Cost:
    return run(sys.executable, "-m", "epura", "-C", folder, *arguments)


def pdflatex_per_student(scratch: Path) -> float:
    (scratch / "page.tex").write_text(_ONE_PAGE)
    command = ("pdflatex", "-interaction=batchmode", "page.tex")
    return 2 * statistics.median(run(*command, folder=scratch).seconds for _ in range(2 * _SAMPLE))


def own_documents_one_by_one(folder: Path, scratch: Path) -> float:
    """Seconds a student, with a TeX run for each sheet and each solution, in sequence."""
    with open_workspace(folder) as workspace:
        assignment = workspace.assignment(ASSIGNMENT)
        marker = Marker(workspace, assignment, workspace.issued(assignment))
        documents, students = workspace.documents(assignment), workspace.roster[: _SAMPLE // 3]
        bodies = [partial(w, marker.handout(s.id)) for s in students for w in (documents.sheet, documents.solution)]
        start = time.perf_counter()
        with workspace.press(assignment, documents, Crew(1)) as press:
            outcome = press.typeset([[Document("", scratch / "alone.pdf", body)] for body in bodies], lambda *_: None)
        assert not outcome.failures
        return (time.perf_counter() - start) / len(students)


def cycle(folder: Path, students: int) -> dict[str, Cost]:
    class_of_many.create(folder, students)
    costs = {"generate": epura(folder, "generate", ASSIGNMENT), "again": epura(folder, "generate", ASSIGNMENT)}
    # In a process of its own, since a child's peak memory starts from its parent's.
    submit = "import sys, pathlib, benchmarks.class_of_many as c; c.submit(*map(pathlib.Path, sys.argv[1:]))"
    run(sys.executable, "-c", submit, folder, folder / "inbox")
    costs["grade"] = epura(folder, "grade", ASSIGNMENT, folder / "inbox")
    costs["feedback"] = epura(folder, "feedback", ASSIGNMENT)
    costs["export"] = epura(folder, "export", ASSIGNMENT, "--output", folder / "grades.xlsx")
    with (folder / "roster.csv").open("a", encoding="utf-8") as roster:
        roster.write(class_of_many.roster_line(students))
    costs["joiner"] = epura(folder, "generate", ASSIGNMENT)
    return costs


def start_up() -> tuple[float, float]:
    """Of `epura --help` and of importing pandas, beyond the interpreter's own start."""
    commands = [("-c", "pass"), ("-m", "epura", "--help"), ("-c", "import pandas")]
    rounds = [[run(sys.executable, *command).seconds for command in commands] for _ in range(15)]
    bare, ours, pandas = map(statistics.median, zip(*rounds, strict=True))
    return ours - bare, pandas - bare


class Table:
    def __init__(self) -> None:
        self.is_missed = False
        print("| Measure | Epura | Against | Ratio | Target |\n| --- | --- | --- | --- | --- |")

    def row(self, what: str, ours: float, other: float, ratio: str, target: str = "", is_met: bool = True) -> None:
        self.is_missed |= not is_met
        ratio = ratio if is_met else f"**{ratio}**"
        print(f"| {what} | {ours:.3g} s | {other:.3g} s | {ratio} | {target} |", flush=True)

    def faster(self, what: str, ours: float, other: float, least: float = 0) -> None:
        target = f"{least:g} times" if least else ""
        self.row(what, ours, other, f"{other / ours:.1f} times as fast", target, other / ours >= least)

    def share(self, what: str, ours: float, other: float, most: float = 0) -> None:
        target = f"{most:.0%}" if most else ""
        self.row(what, ours, other, f"{ours / other:.1%}", target, not most or ours / other <= most)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=1000)
    parser.add_argument("--scale", action="store_true")
    options = parser.parse_args()
    # As an installation does. Otherwise a checkout may compile its modules again in every process.
    compileall.compile_dir(Path(__file__).parents[1] / "epura", quiet=1)
    table, students = Table(), options.students
    with tempfile.TemporaryDirectory() as temporary:
        scratch = Path(temporary)
        course = scratch / "course"
        # A shared machine's pace drifts, so the baseline is taken on both sides.
        before, costs = pdflatex_per_student(scratch), cycle(course, students)
        baseline = (before + pdflatex_per_student(scratch)) / 2
        first = costs["generate"]
        table.faster("`generate`, against two pdflatex runs a student", first.seconds, students * baseline, 7)
        alone = students * own_documents_one_by_one(course, scratch)
        table.faster("`generate`, against our own documents one by one", first.seconds, alone)
        table.share("TeX's processor time in `generate`, against all of it", first.tex_seconds, first.processor_seconds)
        table.share("`generate` with nothing changed, against the first", costs["again"].seconds, first.seconds, 0.1)
        table.share("`generate` for a late joiner, against the first", costs["joiner"].seconds, first.seconds)
        pandas = run(sys.executable, "-c", _READ_WITH_PANDAS, course / "inbox").seconds
        table.faster("`grade`, against `pandas.read_excel` alone", costs["grade"].seconds, pandas, 1)
        table.share("`epura --help`, against `import pandas`", *start_up(), 0.3)
        larger = cycle(scratch / "larger", 10 * students) if options.scale else {}
        for name in ("generate", "grade", "feedback", "export") if larger else ():
            cost, ratio = larger[name], larger[name].seconds / costs[name].seconds
            table.row(
                f"`{name}` for {10 * students:,}, against {students:,}",
                cost.seconds,
                costs[name].seconds,
                f"{ratio:.1f} times; {cost.megabytes:.0f} MB",
                "12 times; 1,000 MB",
                ratio <= 12 and cost.megabytes <= 1000,
            )
    return int(table.is_missed)


if __name__ == "__main__":
    sys.exit(main())
