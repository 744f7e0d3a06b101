"""From the records to each student's result, with the instructor's decisions and the feedback."""
