"""What the instructor's page shows of a course."""
