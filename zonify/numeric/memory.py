"""Hand freed memory back to the system."""

import ctypes
import sys


def give_back_memory() -> None:
    """Linux's C library keeps what millions of small shapes have freed, and neither large arrays
    nor other threads can use it. Elsewhere this does nothing."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
