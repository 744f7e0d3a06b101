"""What one more submission costs in a class that is marked, as ratios within one run. Linux only.

Usage: python -m benchmarks.one_more [--students N] [--rounds N] [--processor-time]
Every figure is the median of whole `epura grade` processes. Prints a Markdown table, and exits with 1 if a target is
missed or a mark or flag differs from a full run's. --processor-time is steadier on a busy machine, but flatters the
ratios, since only a full run uses every core.
"""

import argparse
import compileall
import shutil
import sqlite3
import statistics
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from benchmarks.class_of_many import ASSIGNMENT
from benchmarks.first_release import COMMIT, FirstRelease
from benchmarks.speed import Cost, Table, epura, run

_PREPARE = f"""
import pathlib, sys, epura, benchmarks.class_of_many as many
folder = pathlib.Path(sys.argv[1])
many.create(folder / "issued", int(sys.argv[2]))
epura.Course(folder / "issued").generate({ASSIGNMENT!r}, pdf=False)
many.submit(folder / "issued", folder / "inbox")
"""
_WAYS = {"file": "One more file", "folder": "The folder again with one more", "zip": "The zip again with one more"}
_MOST = 0.25


def _copy(source: Path, name: str) -> Path:
    """Without the students' own files, which marking does not read."""
    shutil.rmtree(target := source.with_name(name), ignore_errors=True)
    return shutil.copytree(source, target, ignore=shutil.ignore_patterns("students"))


def _stored_results(course: Path) -> list[tuple[str, str]]:
    with closing(sqlite3.connect(course / "records.sqlite")) as records:
        return sorted(records.execute("SELECT student, result FROM results"))


def prepare(folder: Path) -> dict[str, Path]:
    """Marks all but one in a copy of the course. Returns what to give `grade` for the last, in each way."""
    inbox, files = folder / "inbox", sorted((folder / "inbox").iterdir())
    last = files[len(files) // 2]
    held = last.rename(folder / last.name)
    # Records of an older format are converted here, and not while the clock runs.
    epura(_copy(folder / "issued", "unmarked"), "status", ASSIGNMENT)
    epura(_copy(folder / "unmarked", "marked"), "grade", ASSIGNMENT, inbox)
    held.rename(last)
    return {"file": last, "folder": inbox, "zip": Path(shutil.make_archive(str(inbox), "zip", inbox))}


def measure(folder: Path, rounds: int, release: FirstRelease | None) -> dict[str, list[Cost]]:
    """The kinds of run take turns, as a shared machine's pace drifts."""
    ways, costs, outcomes = prepare(folder), dict[str, list[Cost]](), []
    for _ in range(rounds):
        own = {"all": epura(_copy(folder / "unmarked", "trial"), "grade", ASSIGNMENT, ways["folder"])}
        if release:
            own[COMMIT] = release.epura(_copy(folder / "issued", "trial"), "grade", ASSIGNMENT, ways["folder"])
        for way in reversed(ways):
            own[way] = epura(_copy(folder / "marked", "trial"), "grade", ASSIGNMENT, ways[way])
            outcomes += [_stored_results(folder / "trial")] if way != "zip" else []
        for kind, cost in own.items():
            costs.setdefault(kind, []).append(cost)
    shutil.rmtree(folder / "trial" / "out")
    epura(folder / "trial", "grade", ASSIGNMENT)
    if any(outcome != _stored_results(folder / "trial") for outcome in outcomes):
        sys.exit("The marks or flags differ from those of a full run.")
    return costs


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=1000)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--processor-time", action="store_true")
    options = parser.parse_args()
    compileall.compile_dir(Path(__file__).parents[1] / "epura", quiet=1)

    def seconds(costs: dict[str, list[Cost]]) -> dict[str, float]:
        clock = "processor_seconds" if options.processor_time else "seconds"
        return {kind: statistics.median(getattr(cost, clock) for cost in own) for kind, own in costs.items()}

    table = Table()
    with tempfile.TemporaryDirectory() as temporary:
        scratch = Path(temporary)
        run(sys.executable, "-c", _PREPARE, scratch / "today", options.students)
        taken = seconds(measure(scratch / "today", options.rounds, None))
        for way, what in _WAYS.items():
            table.share(f"{what}, against `grade` for all", taken[way], taken["all"], _MOST)
        # Both versions can read only what the older one issued.
        release = FirstRelease(scratch)
        release.python(_PREPARE, scratch / "then", options.students)
        taken = seconds(measure(scratch / "then", options.rounds, release))
        for way, what in _WAYS.items():
            table.share(f"{what}, against {COMMIT}'s `grade` for all", taken[way], taken[COMMIT], _MOST)
        table.share(f"`grade` for all, against {COMMIT}'s", taken["all"], taken[COMMIT])
    return int(table.is_missed)


if __name__ == "__main__":
    sys.exit(main())
