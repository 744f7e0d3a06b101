"""A beam under a vibrating machine and a falling weight, on rigid supports and on springs."""
