"""`generate` and `check` against the first release, in one run and on the same files. Linux only.

Usage: python -m benchmarks.everyday [--students N ...] [--problems NAME ...] [--rounds N]
Epura keeps nothing between these runs: each is a new process on a fresh copy of the course, so every figure is cold.
Prints a Markdown table, and exits with 1 if a target is missed.
"""

import argparse
import compileall
import shutil
import statistics
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

from benchmarks.class_of_many import ASSIGNMENT
from benchmarks.first_release import FirstRelease
from benchmarks.speed import Cost, Table, epura

_SMALL_CLASS = 30
_SLOWEST = ("frame", "beam", "continuous-beam", "section-properties")
"""Of the first release's library."""
_CREATE = "import sys, pathlib, benchmarks.class_of_many as c; c.create(pathlib.Path(sys.argv[1]), int(sys.argv[2]))"


def generated(run: Callable[..., Cost], course: Path, settings: str = "") -> Cost:
    copy = shutil.copytree(course, course.with_name("copy"))
    file = copy / "assignments" / f"{ASSIGNMENT}.toml"
    file.write_text(settings + file.read_text("utf-8"), "utf-8")
    cost = run(copy, "generate", ASSIGNMENT)
    shutil.rmtree(copy)
    return cost


def compare(
    table: Table, first: Callable[[], Cost], ours: dict[str, tuple[Callable[[], Cost], float]], rounds: int
) -> None:
    """Each of `ours` comes with its target. They take turns with `first`, as a shared machine's pace drifts."""
    runs = [first, *(run for run, _ in ours.values())]
    theirs, *own = zip(*([run() for run in runs] for _ in range(rounds)), strict=True)
    for (what, (_, target)), costs in zip(ours.items(), own, strict=True):
        table.faster(what, *(statistics.median(each.seconds for each in some) for some in (costs, theirs)), target)
        busy = (statistics.median(each.processor_seconds for each in some) for some in (costs, theirs))
        table.share("Its processor time", *busy)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, nargs="*", default=[_SMALL_CLASS, 1000])
    parser.add_argument("--problems", nargs="*", default=_SLOWEST)
    parser.add_argument("--rounds", type=int, default=3, help="Figures are medians. A small class has two more.")
    options = parser.parse_args()
    compileall.compile_dir(Path(__file__).parents[1] / "epura", quiet=1)
    with tempfile.TemporaryDirectory() as temporary:
        scratch = Path(temporary)
        first, table = FirstRelease(scratch), Table()
        for students in options.students:
            course, is_small = scratch / str(students), students <= _SMALL_CLASS
            first.python(_CREATE, course, students)
            what = f"`generate` for {students:,}"
            ours = {
                what: (partial(generated, epura, course), 1.6 if is_small else 1),
                f"{what}, with diagrams and points by work": (
                    partial(generated, epura, course, 'weights = "work"\ndiagrams = true\n'),
                    0,
                ),
            }
            compare(table, partial(generated, first.epura, course), ours, options.rounds + 2 * is_small)
        for name in options.problems:
            ours = {f"`check {name}`": (partial(epura, scratch, "check", name), 4)}
            compare(table, partial(first.epura, scratch, "check", name), ours, options.rounds)
    return int(table.is_missed)


if __name__ == "__main__":
    sys.exit(main())
