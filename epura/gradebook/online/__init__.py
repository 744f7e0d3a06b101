"""portal.sqlite: what the student's page keeps. It is apart from the records, so that no command holds students up."""
