"""Plane stress at a point, with Mohr's circle."""
