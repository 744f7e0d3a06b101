"""Torsion."""
