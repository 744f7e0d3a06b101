"""Keeping marks with their people over time: new names, backups, and the next term."""
