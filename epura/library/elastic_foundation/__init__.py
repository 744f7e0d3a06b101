"""A long strip footing on an elastic foundation."""
