"""A cracked strip in tension."""
