"""Compile on more than one core. Numba compiles only one kernel at a time in a process."""

import subprocess
from collections.abc import Iterator
from contextlib import contextmanager

from zonify.numeric.compiled import is_cache_writable, nothing_is_compiled, watching_compiler
from zonify.numeric.threads import cores
from zonify.support.processes import start_python

# By name, so that they can be started before the solvers are imported.
WARM_UP, CUTS, ANNEALING = "zonify.solvers.warm_up", "compile_cuts", "compile_annealing"


@contextmanager
def compiling_ahead(drafts_first: bool = False) -> Iterator[None]:
    """As soon as any kernel has to be compiled, give the two largest to processes of their own.

    No draft needs the annealing. With `drafts_first` it gets only spare cores, so on a small
    computer the first draft comes sooner and the finished plan later.
    """
    helpers: list[subprocess.Popen[bytes]] = []

    def start_helpers() -> None:
        if not helpers and cores() > 1 and is_cache_writable():
            helpers.append(start_python(WARM_UP, CUTS, subprocess.DEVNULL))
            helpers.append(start_python(WARM_UP, ANNEALING, subprocess.DEVNULL, drafts_first))

    try:
        if nothing_is_compiled():
            start_helpers()
        with watching_compiler(start_helpers, lambda: None):
            yield
    finally:
        for helper in helpers:
            helper.kill()
            helper.wait()
