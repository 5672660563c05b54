"""Which workspace belongs to which browser, and when one is let go."""

import secrets
import time
from threading import Lock, Thread

from zonify.errors import InputError
from zonify.limits import limit
from zonify.ui.jobs.job import warm_a_worker
from zonify.ui.jobs.pool import POOL
from zonify.ui.workspace import Workspace

ABANDONED_JOB_SECONDS = 600
EMPTY_WORKSPACE_SECONDS = 600
CROWDED_OUT_SECONDS = 1800


class Visitors:
    def __init__(self) -> None:
        self.workspaces: dict[str, Workspace] = {}
        self._lock = Lock()
        self._janitor = Thread(target=self._tidy_for_ever, daemon=True)

    def admit(self, token: str | None, language: str) -> tuple[str, Workspace]:
        """Only a token that this server gave out finds a workspace; any other gets a new one."""
        with self._lock:
            if token is None or token not in self.workspaces:
                token = secrets.token_urlsafe(24)
                self.workspaces[token] = Workspace(language)
            return token, self.workspaces[token]

    def seen(self, token: str, workspace: Workspace) -> None:
        """Note a sign of life, and have a worker ready for what the visitor does next."""
        with self._lock:
            workspace.last_seen = time.monotonic()
            self.workspaces[token] = workspace
            if not self._janitor.is_alive():
                self._janitor.start()
        warm_a_worker()

    def make_room(self, workspace: Workspace) -> None:
        def others() -> int:
            return sum(
                w is not workspace and w.project is not None for w in list(self.workspaces.values())
            )

        if workspace.project is None and others() >= limit("VISITORS"):
            self.tidy(time.monotonic(), CROWDED_OUT_SECONDS)
            if others() >= limit("VISITORS"):
                raise InputError(
                    "The server already holds the cities of {limit} visitors; try again later.",
                    limit=limit("VISITORS"),
                )

    def tidy(self, now: float, idle_seconds: float) -> None:
        with self._lock:
            for token, workspace in list(self.workspaces.items()):
                away = now - workspace.last_seen
                if workspace.job and away > ABANDONED_JOB_SECONDS:
                    workspace.job.stop()
                if away > (idle_seconds if workspace.project else EMPTY_WORKSPACE_SECONDS):
                    del self.workspaces[token]
        POOL.release_idle(now)

    def _tidy_for_ever(self) -> None:
        while True:
            time.sleep(20)
            self.tidy(time.monotonic(), 60 * limit("IDLE_MINUTES"))


VISITORS = Visitors()
