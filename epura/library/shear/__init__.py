"""Shear and joints."""
