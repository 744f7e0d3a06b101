"""Dynamic and cyclic loads."""
