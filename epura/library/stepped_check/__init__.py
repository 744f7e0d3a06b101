"""A strength check of a stepped shaft."""
