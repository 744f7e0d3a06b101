"""What leaves the course: gradebooks and zips."""
