"""Numba kernels: how they are compiled and cached, and how two run side by side."""

import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.extending import register_jitable

from zonify.environment import cache_folder
from zonify.numeric import half_edges
from zonify.numeric.sources import digest_with_imports
from zonify.progress import Monitor

Function = TypeVar("Function", bound=Callable[..., Any])
Item = TypeVar("Item")
Result = TypeVar("Result")
MOST_THREADS = 2
_inlined: Any = register_jitable(forceinline=True, error_model="numpy", _nrt=False)

# They stay plain functions, so that the pages can use them without importing Numba.
for helper in (half_edges.edge_of, half_edges.twin, half_edges.is_backward):
    _inlined(helper)


def kernel(function: Function) -> Function:
    """Compile on first use, release the GIL, and keep the machine code in the user's cache."""
    return _compile(function, counts_references=True)


def lean_kernel(function: Function) -> Function:
    """A kernel that allocates nothing, and so is spared counting references to its arrays."""
    return _compile(function, counts_references=False)


def inner_kernel(function: Function) -> Function:
    """A lean kernel that only other kernels call. It is compiled into them, so splitting a loop
    into named steps costs no time."""
    return cast(Function, _inlined(function))


def pasted_kernel(function: Function) -> Function:
    """An inner kernel that is pasted into its callers before compiling.

    Numba makes machine code for every inner kernel with all that it calls, so this saves time
    for a large step with one caller. It is also the only way for a lean kernel to return a slice.
    """
    return cast(Function, numba.njit(inline="always")(function))


def _compile(function: Function, counts_references: bool) -> Function:
    users_choice = numba.config.CACHE_DIR  # type: ignore[attr-defined]
    numba.config.CACHE_DIR = str(_kernel_folder(function.__module__))  # type: ignore[attr-defined]
    options = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
    options["_nrt"] = counts_references
    compiler: Any = numba.njit
    try:
        return cast(Function, compiler(cache=True, **options)(function))
    except RuntimeError:  # No folder is writable: compile in every process.
        return cast(Function, compiler(**options)(function))
    finally:
        numba.config.CACHE_DIR = users_choice  # type: ignore[attr-defined]


@cache
def _kernel_folder(module: str) -> Path:
    """Numba notices a change to a kernel's own file only. But the kernels that it calls, and the
    constants that it reads, are compiled into it too, and so are bounds checks."""
    checked = "-checked" if numba.config.BOUNDSCHECK else ""  # type: ignore[attr-defined]
    return cache_folder() / "kernels" / f"{digest_with_imports(module)}{checked}"


@contextmanager
def watching_compiler(monitor: Monitor) -> Iterator[None]:
    """Tell the monitor of each spell of compiling. Loading cached code is not one."""

    class Listener(event.Listener):
        depth = 0

        def on_start(self, _: Any) -> None:
            self.depth += 1
            if self.depth == 1:
                monitor.compiling_started()

        def on_end(self, _: Any) -> None:
            self.depth -= 1
            if self.depth == 0:
                monitor.compiling_ended()

    with event.install_listener("numba:compile", Listener()):
        yield


def side_by_side(work: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    """Map on up to two threads. Items are independent, so results ignore the core count."""
    with ThreadPoolExecutor(min(MOST_THREADS, os.cpu_count() or 1)) as pool:
        return list(pool.map(work, items))
