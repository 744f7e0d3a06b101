"""A close-coiled compression spring."""
