"""A process that runs the app's jobs, one at a time, so that none can stall or crash the pages.

It exchanges pickles with its parent over its own stdin and stdout, and with nobody else.
"""

import inspect
import os
import pickle
import sys
import traceback
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from queue import SimpleQueue
from threading import Event, Lock, Thread
from typing import IO, Any, NamedTuple, NoReturn

from zonify.errors import ZonifyError
from zonify.support.failures import cause_of_error
from zonify.support.processes import give_way


class Stop(NamedTuple):
    """It names its job, as it may arrive before that job or after it."""

    job: int


class _Replies:
    """Objects that came with the job are sent back as their position, not copied."""

    def __init__(self, stream: IO[bytes], shared: list[Any]) -> None:
        self._stream, self._lock = stream, Lock()
        self._positions = {id(item): position for position, item in enumerate(shared)}

    def send(self, kind: str, value: Any) -> None:
        positions = self._positions

        class Pickler(pickle.Pickler):
            def persistent_id(self, item: Any) -> int | None:
                return positions.get(id(item))

        with self._lock:
            Pickler(self._stream, pickle.HIGHEST_PROTOCOL).dump((kind, value))
            self._stream.flush()


def _fail(error: Exception, replies: _Replies) -> NoReturn:
    """Say why, and end: what this process holds can no longer be trusted."""
    try:
        traceback.print_exception(error)
        replies.send("failed", cause_of_error(error))
    finally:
        os._exit(1)


def _listen(requests: IO[bytes], jobs: SimpleQueue[tuple[Any, Event] | Exception]) -> None:
    stops: dict[int, Event] = defaultdict(Event)
    try:
        while True:
            request = pickle.load(requests)
            if isinstance(request, Stop):
                stops[request.job].set()
            else:
                number, *job = request
                jobs.put((job, stops[number]))
    except (EOFError, BrokenPipeError, pickle.UnpicklingError):
        os._exit(0)  # The parent is gone.
    except Exception as error:  # Reading a job imports its modules.
        jobs.put(error)


def _run(function: Callable[..., Any], arguments: Any, replies: _Replies, stop: Event) -> None:
    offered = {
        "progress": lambda step: replies.send("progress", step),
        "on_draft": lambda draft: replies.send("draft", draft),
        "stop": stop,
    }
    taken = {
        name: offered[name] for name in inspect.signature(function).parameters if name in offered
    }
    try:
        replies.send("done", function(*arguments, **taken))
    except ZonifyError as error:
        replies.send("error", error.message)
    except Exception as error:
        _fail(error, replies)


def _private_pipes() -> tuple[IO[bytes], IO[bytes]]:
    """Take the pipes from and to the parent away from the standard descriptors.

    A library's prints must not reach the parent. And on Windows, loading a native library hangs
    while another thread waits on descriptor 0 (NumPy's issue 24290).
    """
    requests, replies = os.dup(sys.stdin.fileno()), os.dup(sys.stdout.fileno())
    with Path(os.devnull).open("rb") as nothing:
        os.dup2(nothing.fileno(), sys.stdin.fileno())
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    return os.fdopen(requests, "rb"), os.fdopen(replies, "wb")


def serve() -> None:
    requests, output = _private_pipes()
    give_way()
    jobs: SimpleQueue[tuple[Any, Event] | Exception] = SimpleQueue()
    Thread(target=_listen, args=(requests, jobs), daemon=True).start()
    while True:
        if isinstance(job := jobs.get(), Exception):
            _fail(job, _Replies(output, []))
        (function, arguments, shared), stop = job
        _run(function, arguments, _Replies(output, shared), stop)
