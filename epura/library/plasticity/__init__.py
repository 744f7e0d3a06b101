"""Limit loads."""
