"""Fracture mechanics."""
