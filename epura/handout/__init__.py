"""What a student was given. The generator writes it out, and the grader marks against it."""
