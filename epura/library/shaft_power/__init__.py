"""The power that a shaft carries, from its measured twist."""
