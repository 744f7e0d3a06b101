"""What makes a process faster, but would be rude in a program that merely imports Epura."""

import atexit
import gc
import os
import sys
from decimal import Decimal
from types import ModuleType


def tune_own_process(objects_between_collections: int) -> None:
    # Marks and steps form no cycles, and looking for some among millions of them took a fifth of a large run.
    gc.set_threshold(objects_between_collections, 20, 100)
    # Nor need they be looked for on the way out.
    atexit.register(gc.freeze)
    _spare_openpyxl_numpy()
    # Or pydantic would look through every installed package for some.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")


def _spare_openpyxl_numpy() -> None:
    """It loads numpy only to know its numbers, which no command gives it. That is a tenth of a small class's time."""
    numbers = ModuleType("openpyxl.compat.numbers")
    vars(numbers).update(NUMERIC_TYPES=(int, float, Decimal), NUMPY=False)
    sys.modules.setdefault(numbers.__name__, numbers)
