"""A timber beam loaded out of its principal planes."""
