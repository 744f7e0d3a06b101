"""report.html: one page that needs nothing else."""

from epura.gradebook import statistics
from epura.gradebook.standing import Standing
from epura.templates.html import render_html


def report_html(course: str, standing: Standing, language: str) -> str:
    results = standing.ordered
    return render_html(
        "report.html",
        language,
        course=course,
        standing=standing,
        averages=statistics.mean_and_median(results),
        histogram=statistics.histogram(results),
        questions=statistics.question_statistics(results),
        mistakes=statistics.common_mistakes(results)[:10],
        verdicts=statistics.VERDICTS,
        missing=[student for student in standing.students if standing.state(student.id) == "missing"],
    )
