"""Shells and plates."""
