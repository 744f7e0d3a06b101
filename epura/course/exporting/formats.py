"""The names of the export formats. A module of its own, so that `--help` need not load the exporters."""

GRADE_FORMATS = ("xlsx", "csv", "moodle", "moodle-worksheet", "canvas", "blackboard", "brightspace")
PARCEL_FORMATS = (
    "sheets-zip",
    "feedback-zip",
    "sheets-by-name",
    "feedback-by-name",
    "moodle-sheets",
    "moodle-feedback",
)
ZIP_FORMATS = (*PARCEL_FORMATS, "submissions-zip")
PAPER_TEST, MOODLE_QUIZ = "paper-test", "moodle-quiz"
QUIZ_VARIANTS, MOST_QUIZ_VARIANTS = 30, 500
"""Of each task."""
GROUP_FORMATS = (*PARCEL_FORMATS, PAPER_TEST)
"""Those that can be written for one group."""
FORMATS = (*GRADE_FORMATS, *ZIP_FORMATS, PAPER_TEST, MOODLE_QUIZ)
