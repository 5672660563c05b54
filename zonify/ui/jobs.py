"""Work that outlives a page's script: started in a worker process, and followed by a thread."""

import contextlib
import os
import pickle
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from threading import Event, Lock, Thread, Timer
from typing import Any

from zonify.errors import InputError
from zonify.limits import limit
from zonify.messages import Message
from zonify.progress import Progress
from zonify.ui.worker import STOP

STOP_GRACE_SECONDS = 1.3
SPARE_SECONDS, LAST_SPARE_SECONDS = 60, 900


class Worker:
    def __init__(self) -> None:
        # The app may run from a checkout that is not installed.
        paths = [str(Path(__file__).parents[2]), *filter(None, [os.environ.get("PYTHONPATH")])]
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "zonify.ui.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(paths)},
            start_new_session=True,
        )
        self.idle_since = time.monotonic()
        self._sending = Lock()

    def send(self, request: Any) -> None:
        assert self.process.stdin
        with (
            self._sending,
            contextlib.suppress(OSError, ValueError),
        ):  # Its death shows in `receive`.
            pickle.dump(request, self.process.stdin, pickle.HIGHEST_PROTOCOL)
            self.process.stdin.flush()

    def receive(self, shared: list[Any]) -> tuple[str, Any]:
        class Unpickler(pickle.Unpickler):
            def persistent_load(self, position: int) -> Any:
                return shared[position]

        assert self.process.stdout
        try:
            return Unpickler(self.process.stdout).load()
        except (EOFError, OSError, pickle.UnpicklingError):
            return "died", None

    def close(self) -> None:
        self.process.kill()
        with contextlib.suppress(OSError), self.process:  # Closes the pipes, and waits.
            pass


class Pool:
    def __init__(self) -> None:
        self.idle: list[Worker] = []
        self.busy: set[Worker] = set()
        self._lock = Lock()

    def take(self) -> Worker:
        with self._lock:
            if len(self.busy) >= limit("JOBS"):
                raise InputError(
                    "The server is already running {limit} jobs; try again in a minute.",
                    limit=limit("JOBS"),
                )
            self.idle = [worker for worker in self.idle if worker.process.poll() is None]
            # The latest worker probably still holds the work that this job can reuse.
            worker = self.idle.pop() if self.idle else Worker()
            self.busy.add(worker)
            return worker

    def give_back(self, worker: Worker, alive: bool, latest: bool) -> None:
        with self._lock:
            self.busy.discard(worker)
            worker.idle_since = time.monotonic()
            if alive:
                self.idle.insert(len(self.idle) if latest else 0, worker)
        if not alive:
            worker.close()

    def release_idle(self, now: float) -> None:
        """End spare workers, and with them the cities that they have cached."""
        with self._lock:
            spare = [w for w in self.idle[:-1] if now - w.idle_since > SPARE_SECONDS]
            spare += [w for w in self.idle[-1:] if now - w.idle_since > LAST_SPARE_SECONDS]
            self.idle = [worker for worker in self.idle if worker not in spare]
        for worker in spare:
            worker.close()


POOL = Pool()


class Job:
    """`on_done` gets the result, or the latest draft if the job had to be ended by force."""

    def __init__(
        self,
        function: Callable[..., Any],
        arguments: tuple[Any, ...],
        on_done: Callable[[Any], None],
        shared: list[Any] | None = None,
    ) -> None:
        self.worker = POOL.take()
        self.started = time.monotonic()
        self.progress = Progress(Message("Starting"), 0.0, 0.0)
        self.draft: Any = None
        self.problem: Message | None = None
        self.stopping = self.forced = False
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
            Thread(target=self._ask_to_stop, daemon=True).start()
        timer = Timer(STOP_GRACE_SECONDS, self._force)
        timer.daemon = True
        timer.start()

    def _ask_to_stop(self) -> None:
        if not self._answered:
            self.worker.send(STOP)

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
            self.worker.send((function, arguments, shared))
            while (reply := self.worker.receive(shared))[0] in ("progress", "draft"):
                setattr(self, *reply)
            kind, value = reply
        finally:
            with self._ending:
                self._answered = True
            POOL.give_back(self.worker, kind != "died" and not self.forced, latest=bool(arguments))
            try:
                self._conclude(kind, value)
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
