"""Numba kernels: how they are compiled and cached."""

import gc
import os
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache, partial
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar, cast

import numba
from filelock import FileLock, Timeout
from numba.core import event
from numba.core.compiler_lock import global_compiler_lock
from numba.extending import register_jitable, typeof_impl

from zonify.numeric import half_edges
from zonify.numeric.sources import digest_with_imports
from zonify.support.environment import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])
# Numba's event, and ours for the time that another process spends on a kernel that we need.
COMPILING, WAITING = "numba:compile", "zonify:waiting"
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


def read_as_constants(record: Any) -> None:
    """Let kernels read a one-off record's fields as a module's constants. Numba would build the
    whole record wherever one field is used, which is slow to compile if it has many."""
    constants = ModuleType(type(record).__name__)
    vars(constants).update(record._asdict())
    typeof_impl.register(type(record))(lambda *_: numba.types.Module(constants))


def _compile(function: Function, counts_references: bool) -> Function:
    users_choice = numba.config.CACHE_DIR  # type: ignore[attr-defined]
    numba.config.CACHE_DIR = str(_kernel_folder(function.__module__))  # type: ignore[attr-defined]
    options = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
    options["_nrt"] = counts_references
    compiler: Any = numba.njit
    try:
        dispatcher = compiler(cache=True, **options)(function)
    except RuntimeError:  # No folder is writable: compile in every process.
        return cast(Function, compiler(**options)(function))
    finally:
        numba.config.CACHE_DIR = users_choice  # type: ignore[attr-defined]
    lock_file = _kernel_folder(function.__module__) / f"{function.__name__}.lock"
    dispatcher.compile = partial(_load_or_compile, dispatcher.compile, lock_file)
    return cast(Function, dispatcher)


def _load_or_compile(numbas_own: Callable[[Any], Any], lock_file: Path, signature: Any) -> Any:
    """If another process is compiling this kernel, wait for it, and find its code in the cache."""
    # Numba's lock comes first, or two threads could each hold one lock and want the other.
    with global_compiler_lock, ExitStack() as held:
        with suppress(OSError, NotImplementedError):  # A cache without locks is still a cache.
            lock = FileLock(lock_file)
            try:
                held.enter_context(lock.acquire(timeout=0))
            except Timeout:
                with event.trigger_event(WAITING):
                    held.enter_context(lock.acquire())
        # The compiler makes millions of objects, and looking for garbage takes a sixth of its time.
        if gc.isenabled():
            gc.disable()
            held.callback(gc.enable)
        try:
            return numbas_own(signature)
        except OSError:  # The disk is full. Numba has the code by now, and only failed to keep it.
            return numbas_own(signature)


@cache
def _kernel_folder(module: str) -> Path:
    """Numba notices a change to a kernel's own file only. But the kernels that it calls, and the
    constants that it reads, are compiled into it too, and so are bounds checks."""
    checked = "-checked" if numba.config.BOUNDSCHECK else ""  # type: ignore[attr-defined]
    return cache_folder() / "kernels" / f"{digest_with_imports(module)}{checked}"


def is_cache_writable() -> bool:
    with suppress(OSError):
        cache_folder().mkdir(parents=True, exist_ok=True)
    return os.access(cache_folder(), os.W_OK)


def is_compiled(kernel: Any) -> bool:
    """Whether a call would start at once, without a wait for the compiler."""
    folder = _kernel_folder(kernel.py_func.__module__)
    return bool(kernel.signatures) or any(folder.glob(f"*/*.{kernel.__name__}-*.nbc"))


def nothing_is_compiled() -> bool:
    return not any((cache_folder() / "kernels").glob("*/*/*.nbc"))


@contextmanager
def watching_compiler(started: Callable[[], None], ended: Callable[[], None]) -> Iterator[None]:
    """Tell of each spell of compiling, or of waiting for it. Loading cached code is not one."""

    class Listener(event.Listener):
        depth = 0

        def on_start(self, _: Any) -> None:
            self.depth += 1
            if self.depth == 1:
                started()

        def on_end(self, _: Any) -> None:
            self.depth -= 1
            if self.depth == 0:
                ended()

    listener = Listener()
    with event.install_listener(COMPILING, listener), event.install_listener(WAITING, listener):
        yield
