"""The drawing vocabulary of the library. Lengths are millimetres on the page; the axis of a bar is y = 0."""
