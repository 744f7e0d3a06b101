"""The course as its students reach it: reading tasks, answering, handing in, and seeing what was released."""
