"""Which workspace belongs to which browser, and when one is let go."""

import secrets
import time
from threading import Lock, Thread
from weakref import WeakValueDictionary

from zonify.errors import InputError
from zonify.support.limits import limit
from zonify.text.messages import LANGUAGES, Message
from zonify.ui.jobs.job import warm_a_worker
from zonify.ui.jobs.pool import POOL
from zonify.ui.saving.autosave import Autosave
from zonify.ui.saving.store import ProjectStore, clear_out
from zonify.ui.workspace import Workspace

ABANDONED_JOB_SECONDS = 600
EMPTY_WORKSPACE_SECONDS = 600
CROWDED_OUT_SECONDS = 1800
TIDY_SECONDS, TIDIES_BETWEEN_CLEAR_OUTS = 20, 180


class Visitors:
    def __init__(self) -> None:
        self.workspaces: dict[str, Workspace] = {}
        # Also those that were let go, but that an open tab still holds.
        self._alive: WeakValueDictionary[str, Workspace] = WeakValueDictionary()
        self._lock, self._admitting = Lock(), Lock()
        self._janitor = Thread(target=self._tidy_for_ever, daemon=True)

    def admit(self, token: str | None, language: str) -> tuple[str, Workspace]:
        """Only a token that this server gave out finds any work; any other is replaced."""
        with self._admitting:
            workspace = self._alive.get(token or "")
            if token is None or (workspace is None and not ProjectStore(token).exists):
                token = secrets.token_urlsafe(24)
            workspace = workspace or self._from_shelf(ProjectStore(token), language)
            ProjectStore(token).touch()
            with self._lock:
                self.workspaces[token] = self._alive[token] = workspace
            return token, workspace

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
                    Message(
                        "The server already holds the city of {count} visitor; try again later.",
                        "The server already holds the cities of {count} visitors; try again later.",
                        count=limit("VISITORS"),
                    )
                )

    def tidy(self, now: float, idle_seconds: float) -> None:
        with self._lock:
            for token, workspace in list(self.workspaces.items()):
                away = now - workspace.last_seen
                if workspace.job and away > ABANDONED_JOB_SECONDS:
                    workspace.job.stop()
                if workspace.autosave and workspace.autosave.failure:
                    workspace.autosave.mark()
                if away > (idle_seconds if workspace.project else EMPTY_WORKSPACE_SECONDS):
                    del self.workspaces[token]
        POOL.release_idle(now)

    def _from_shelf(self, store: ProjectStore, language: str) -> Workspace:
        """A workspace as the visitor left it; an empty one for a newcomer."""
        bookmark, cards = store.bookmark(), store.cards()
        language = bookmark["language"] if bookmark.get("language") in LANGUAGES else language
        workspace = Workspace(language, autosave=Autosave(store))
        last_open = [card for card in cards if card.id == bookmark.get("project", cards[0].id)]
        for card in last_open:
            try:
                self.make_room(workspace)
                workspace.open(store.open(card.id), card.id, card.name)
            except InputError as error:
                workspace.problem = error.message
        return workspace

    def _tidy_for_ever(self) -> None:
        while True:
            clear_out(time.time())
            for _ in range(TIDIES_BETWEEN_CLEAR_OUTS):
                time.sleep(TIDY_SECONDS)
                self.tidy(time.monotonic(), 60 * limit("IDLE_MINUTES"))


VISITORS = Visitors()
