"""Run independent jobs on all the cores that there are."""

import os
from collections import deque
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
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
    pending = deque(enumerate(items))
    results: dict[int, Result] = {}

    def work() -> None:
        try:
            while True:
                try:
                    position, item = pending.popleft()
                except IndexError:
                    return
                results[position] = function(item)
        finally:
            pending.clear()  # After an error or Ctrl+C, no more is started.

    threads = min(MOST_THREADS, cores(), len(pending))
    helpers = [_helpers(os.getpid()).submit(work) for _ in range(threads - 1)]
    try:
        work()
    finally:
        # The caller works too, so it never waits for a helper that is busy with other work.
        for helper in helpers:
            if not helper.cancel():
                helper.result()
    return [results[position] for position in range(len(results))]


@cache
def _helpers(process: int) -> ThreadPoolExecutor:
    """Kept, as a search has hundreds of short steps. A forked process needs threads of its own."""
    return ThreadPoolExecutor(MOST_THREADS - 1, f"zonify-{process}")
