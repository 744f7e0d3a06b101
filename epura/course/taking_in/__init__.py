"""Submissions on their way into the records: the files, who sent them, and when."""
