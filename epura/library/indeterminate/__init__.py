"""Statically indeterminate systems."""
