"""A rectangular and a circular plate in bending."""
