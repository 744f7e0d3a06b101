"""Marks answers that language models wrote from the problem sheets alone, with no sight of the steps or the grader.

Usage: python -m benchmarks.blind [--show] [SET]...
`tuning` was looked at while the search for slips was written. `held-out` was not, so it gives the figure to quote.
"""

import argparse
import json
import statistics
from dataclasses import replace
from pathlib import Path

from benchmarks.fairness import handout_for, marked
from epura.authoring.catalog import find_problem
from epura.grader.marks import Result
from epura.handout.tasks import Task
from epura.problem.rules import RulesInForce
from epura.variants.space import VariantSpace

FOLDER = Path(__file__).with_name("model_written")


def mark_set(name: str) -> list[tuple[dict[str, str], Result]]:
    results = []
    for sheet in json.loads((FOLDER / f"{name}.json").read_text("utf-8")):
        # The sheets were set with the questions that every assignment asks.
        problem = find_problem(sheet["problem"], None)
        variant = VariantSpace(problem).named(sheet["variant"])
        problem = replace(problem, asked=frozenset(problem.solution(variant.givens).questions))
        results.append(
            (sheet, marked(handout_for(Task(problem, rules=RulesInForce(weights="work")), variant), sheet["answers"]))
        )
    return results


def lost(result: Result) -> list[str]:
    return [mark.question for mark in result.answers if mark.points < mark.most]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", nargs="*", default=["held-out", "tuning"])
    parser.add_argument("--show", action="store_true")
    options = parser.parse_args()
    print("| Set | Kind | Sheets | Exactly one answer lost | Mean share of the points |", "| --- " * 5 + "|", sep="\n")
    for name in options.sets:
        results = mark_set(name)
        for kind in ("right", "slip", "guessed", "absurd"):
            own = [(sheet, result) for sheet, result in results if sheet["kind"] == kind]
            points = statistics.fmean(result.score / result.max_score for _, result in own)
            print(
                f"| {name} | {kind} | {len(own)} | {sum(len(lost(result)) == 1 for _, result in own)} | {points:.0%} |"
            )
            for sheet, result in own if options.show else ():
                remarks = [f"{mark.question}: {mark.remark}" for mark in result.answers if mark.verdict == "wrong"]
                print(f"  {sheet['problem']} {result.score}: {sheet['what']}", *remarks, sep="\n    ")


if __name__ == "__main__":
    main()
