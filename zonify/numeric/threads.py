"""Run independent jobs on all the cores that there are."""

import os
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")
MOST_THREADS = 16  # Each has scratch memory of its own.


def cores() -> int:
    """Those that this process may use; a container often has fewer than its machine."""
    count = os.cpu_count() or 1
    return min(count, len(os.sched_getaffinity(0))) if hasattr(os, "sched_getaffinity") else count


def side_by_side(function: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    """Map on a thread for each core. Items are independent, so results ignore the core count."""
    with ThreadPoolExecutor(min(MOST_THREADS, cores())) as pool:
        return list(pool.map(function, items))
