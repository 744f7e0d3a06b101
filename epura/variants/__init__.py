"""Who is in the class, which variants a problem has, and who gets which."""
