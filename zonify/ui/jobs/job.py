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
from zonify.ui.jobs.pool import POOL, Worker
from zonify.ui.jobs.worker import Stop

STOP_GRACE_SECONDS = 1.3
STOPPED = Message("Stopped before there was a result.")
_warming, _numbers = Lock(), itertools.count()


class Job:
    """`on_done` gets the result, or the latest draft if the job had to be ended by force.

    A job that `replaces` another discards it, and waits for its worker, which holds work to reuse.
    """

    def __init__(
        self,
        function: Callable[..., Any],
        arguments: tuple[Any, ...],
        on_done: Callable[[Any], None],
        shared: list[Any] | None = None,
        replaces: "Job | None" = None,
    ) -> None:
        self.number, self._replaced = next(_numbers), replaces
        self.worker = None if replaces else POOL.take()
        self.started = time.monotonic()
        self.progress = Progress(Message("Starting"), 0.0, 0.0)
        self.draft: Any = None
        self.problem: Message | None = None
        self.notice: Message | None = None
        self.stopping = self.forced = self.reported = False
        self.finished = Event()
        self._on_done, self._ending = on_done, Lock()
        self._answered = self.discarded = False
        if replaces:
            replaces.discard()
        Thread(target=self._follow, args=(function, arguments, shared or []), daemon=True).start()

    @property
    def seconds(self) -> float:
        return time.monotonic() - self.started

    def discard(self) -> None:
        """End it with no result. It is not forced, as a new worker would take longer."""
        self.discarded = True
        self._ask_to_stop()

    def stop(self) -> None:
        if replaced := self._replaced:
            replaced.stop()
        self._ask_to_stop()
        timer = Timer(STOP_GRACE_SECONDS, self._force)
        timer.daemon = True
        timer.start()

    def _ask_to_stop(self) -> None:
        with self._ending:
            if self.worker and not (self.stopping or self._answered):
                Thread(target=self.worker.send, args=(Stop(self.number),), daemon=True).start()
            self.stopping = True

    def _force(self) -> None:
        with self._ending:
            if self.worker and not self._answered:
                self.forced = True
                self.worker.process.kill()

    def _follow(
        self, function: Callable[..., Any], arguments: tuple[Any, ...], shared: list[Any]
    ) -> None:
        try:
            kind, value = self._answer(
                self.worker or self._next_worker(), function, arguments, shared
            )
            if not self.discarded:
                self._conclude(kind, value)
        except ZonifyError as error:
            self.problem = None if self.discarded else error.message
        finally:
            self.finished.set()

    def _next_worker(self) -> Worker:
        assert self._replaced
        self._replaced.finished.wait()
        with self._ending:
            self._replaced = None
            if self.stopping:
                raise InputError(STOPPED)
            self.worker = POOL.take()
            return self.worker

    def _answer(
        self,
        worker: Worker,
        function: Callable[..., Any],
        arguments: tuple[Any, ...],
        shared: list[Any],
    ) -> tuple[str, Any]:
        reply: tuple[str, Any] = ("died", None)
        try:
            worker.send((self.number, function, arguments, shared))
            while (reply := worker.receive(shared))[0] in ("progress", "draft"):
                setattr(self, *reply)
            return reply
        finally:
            with self._ending:
                self._answered = True
            is_alive = reply[0] in ("done", "error") and not self.forced
            POOL.give_back(worker, is_alive, latest=bool(arguments))

    def _conclude(self, kind: str, value: Any) -> None:
        if kind == "done":
            self._on_done(value)
        elif kind == "error" or not self.forced:
            self.problem = value
        elif self.draft is None:
            self.problem = STOPPED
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
