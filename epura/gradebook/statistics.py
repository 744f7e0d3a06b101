"""How the class did, question by question."""

import statistics
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from operator import truediv

from epura.grader.marks import Mark, Result

VERDICTS = ("correct", "carried", "wrong", "blank", "review")


@dataclass(frozen=True)
class QuestionStatistics:
    question: str
    verdicts: Counter[str]
    difficulty: float
    """The share of the question's points that the class earned."""
    discrimination: float | None
    """Pearson's correlation with the rest of the sheet. None if either never varies."""


@dataclass(frozen=True)
class CommonMistake:
    explanation: str
    students: int
    questions: list[str]


def question_statistics(results: Sequence[Result]) -> list[QuestionStatistics]:
    columns: dict[str, tuple[list[Mark], list[float], list[float]]] = {}
    for result in results:
        points = [truediv(*mark.points.as_integer_ratio()) for mark in result.answers]
        total = sum(points)
        for mark, own in zip(result.answers, points, strict=True):
            marks, earned, rest = columns.get(mark.question) or columns.setdefault(mark.question, ([], [], []))
            marks.append(mark)
            earned.append(own)
            rest.append(total - own)
    found = []
    for question, (marks, earned, rest) in columns.items():
        most = sum([truediv(*mark.most.as_integer_ratio()) for mark in marks])
        varies = max(earned) - min(earned) > 1e-9 and max(rest) - min(rest) > 1e-9
        verdicts: Counter[str] = Counter([mark.verdict for mark in marks])
        discrimination = statistics.correlation(earned, rest) if varies else None
        found.append(QuestionStatistics(question, verdicts, sum(earned) / most if most else 0.0, discrimination))
    return found


def common_mistakes(results: Sequence[Result]) -> list[CommonMistake]:
    seen: dict[str, tuple[set[str], dict[str, None]]] = {}
    for result in results:
        for mark in result.answers:
            if mark.diagnosis:
                students, questions = seen.setdefault(mark.cause or mark.remark, (set(), {}))
                students.add(result.id)
                questions[mark.question] = None
    mistakes = [CommonMistake(text, len(students), list(questions)) for text, (students, questions) in seen.items()]
    return sorted(mistakes, key=lambda mistake: -mistake.students)


def histogram(results: Sequence[Result]) -> list[int]:
    """Students in each tenth of the maximum. The last includes full marks."""
    tenths = Counter(min(int(10 * r.exact_score / r.exact_most), 9) for r in results if r.exact_most)
    return [tenths[tenth] for tenth in range(10)]


def mean_and_median(results: Sequence[Result]) -> tuple[float, float] | None:
    scores = [float(result.exact_score) for result in results]
    return (statistics.fmean(scores), statistics.median(scores)) if scores else None
