"""Stress state and strength theories."""
