"""Work that outlives a page's script: started in a worker process, and followed by a thread."""

import contextlib
import itertools
import time
from collections.abc import Callable
from threading import Event, Lock, Thread, Timer
from typing import Any

from zonify.errors import InputError, ZonifyError
from zonify.support.progress import Progress
from zonify.text.messages import Message
from zonify.ui.jobs.pool import POOL
from zonify.ui.jobs.worker import Stop

STOP_GRACE_SECONDS = 1.3
_warming, _numbers = Lock(), itertools.count()


class Job:
    """`on_done` gets the result, or the latest draft if the job had to be ended by force."""

    def __init__(
        self,
        function: Callable[..., Any],
        arguments: tuple[Any, ...],
        on_done: Callable[[Any], None],
        shared: list[Any] | None = None,
    ) -> None:
        self.number, self.worker = next(_numbers), POOL.take()
        self.started = time.monotonic()
        self.progress = Progress(Message("Starting"), 0.0, 0.0)
        self.draft: Any = None
        self.problem: Message | None = None
        self.notice: Message | None = None
        self.stopping = self.forced = self.reported = False
        self.finished = Event()
        self._on_done, self._ending = on_done, Lock()
        self._answered = False
        Thread(target=self._follow, args=(function, arguments, shared or []), daemon=True).start()

    @property
    def seconds(self) -> float:
        return time.monotonic() - self.started

    def stop(self) -> None:
        with self._ending:
            if self.stopping or self._answered:
                return
            self.stopping = True
            Thread(target=self.worker.send, args=(Stop(self.number),), daemon=True).start()
        timer = Timer(STOP_GRACE_SECONDS, self._force)
        timer.daemon = True
        timer.start()

    def _force(self) -> None:
        with self._ending:
            if not self._answered:
                self.forced = True
                self.worker.process.kill()

    def _follow(
        self, function: Callable[..., Any], arguments: tuple[Any, ...], shared: list[Any]
    ) -> None:
        kind, value = "died", None
        try:
            self.worker.send((self.number, function, arguments, shared))
            while (reply := self.worker.receive(shared))[0] in ("progress", "draft"):
                setattr(self, *reply)
            kind, value = reply
        finally:
            with self._ending:
                self._answered = True
            POOL.give_back(self.worker, kind != "died" and not self.forced, latest=bool(arguments))
            try:
                self._conclude(kind, value)
            except ZonifyError as error:
                self.problem = error.message
            finally:
                self.finished.set()

    def _conclude(self, kind: str, value: Any) -> None:
        if kind == "done":
            self._on_done(value)
        elif kind == "error":
            self.problem = value
        elif not self.forced:
            self.problem = Message(
                "The job ended unexpectedly, perhaps for lack of memory. Your work is kept; "
                "try again, or with a smaller area."
            )
        elif self.draft is None:
            self.problem = Message("Stopped before there was a result.")
        else:
            self._on_done(self.draft)


def warm_a_worker() -> None:
    """If there is no worker, start one and have it get ready for whatever comes."""
    with _warming, contextlib.suppress(InputError):
        if not POOL.idle and not POOL.busy:
            Job(_get_ready, (), lambda _: None)


def _get_ready() -> None:
    from zonify.solvers.warm_up import compile_everything

    compile_everything()
