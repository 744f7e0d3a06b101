"""The names of the export formats. A module of its own, so that `--help` need not load the exporters."""

GRADE_FORMATS = ("xlsx", "csv", "moodle", "moodle-worksheet", "canvas", "blackboard", "brightspace")
ZIP_FORMATS = ("sheets-zip", "feedback-zip", "moodle-sheets", "moodle-feedback", "submissions-zip")
FORMATS = GRADE_FORMATS + ZIP_FORMATS
