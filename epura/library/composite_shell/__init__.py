"""Pressure vessels wound from fibres."""
