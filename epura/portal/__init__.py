"""The student's page: a thin front over `epura.course.hosting`, with none of the instructor's routes."""
