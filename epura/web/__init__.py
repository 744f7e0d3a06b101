"""The instructor's page: a thin front over `epura.course`, for one person on their own computer."""
