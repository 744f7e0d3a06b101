"""The records, their statistics, and exports."""
