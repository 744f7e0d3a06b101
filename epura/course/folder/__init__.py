"""A course's own files: its settings and assignments, opened, edited and started."""
