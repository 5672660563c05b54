"""The worker processes: started when needed, kept for a while, and ended when spare."""

import contextlib
import pickle
import subprocess
import time
from threading import Lock
from typing import Any

from zonify.errors import InputError
from zonify.support.failures import cause_of_exit
from zonify.support.limits import limit
from zonify.support.processes import start_python
from zonify.text.messages import Message

SPARE_SECONDS, LAST_SPARE_SECONDS = 60, 900
EXIT_SECONDS = 5


class Worker:
    def __init__(self) -> None:
        self.process = start_python("zonify.ui.jobs.worker", "serve", subprocess.PIPE)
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
            return "died", cause_of_exit(self._exit_code())

    def _exit_code(self) -> int:
        try:
            return self.process.wait(EXIT_SECONDS)
        except subprocess.TimeoutExpired:  # It lives, but its answer made no sense.
            return 1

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
                    Message(
                        "The server is already running {count} job; try again in a minute.",
                        "The server is already running {count} jobs; try again in a minute.",
                        count=limit("JOBS"),
                    )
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
