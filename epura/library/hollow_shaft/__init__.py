"""Solid and hollow shafts compared."""
