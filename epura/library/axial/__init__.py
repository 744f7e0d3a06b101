"""Tension and compression."""
