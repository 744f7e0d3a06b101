"""Marking diagrams: what follows from a student's own diagram, and what is wrong with it."""
