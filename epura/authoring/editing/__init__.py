"""Changing a problem's TOML text piece by piece, as a form does."""
