"""Getting work to students: their numbers, their files, and the mail."""
