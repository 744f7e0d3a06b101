"""What physics allows a quantity to be, whatever the data and the sign convention."""

import math

POSITIVE = (0.0, math.inf)
AT_LEAST_ONE = (1.0, math.inf)
FRACTION = (0.0, 1.0)
