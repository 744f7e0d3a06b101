"""Finding the people in a class list as a dean's office or a platform lays it out."""
