"""Save in the background, so that a slow or a full disk never holds up the work."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock, Thread, current_thread
from typing import NamedTuple

from zonify.errors import InputError
from zonify.project.model import Project
from zonify.text.messages import Message
from zonify.ui.saving.store import Card, ProjectStore

MOST_UNSAVED = 5  # Projects that are held in memory while the disk fails.


class Unsaved(NamedTuple):
    name: str
    project: Project
    changed: float  # Seconds since 1970.


class Autosave:
    """A project stays in `unsaved` until it is on disk. Only its latest state is written."""

    def __init__(self, store: ProjectStore) -> None:
        self.store = store
        self.unsaved: dict[str, Unsaved] = {}
        self.failure: Message | None = None
        self.deleted: list[str] = []  # The names of projects that had to make room.
        self._bookmark: dict[str, str | None] = {}
        self._lock, self._is_due = Lock(), False
        self._thread: Thread | None = None

    def keep(self, project_id: str, name: str, project: Project) -> None:
        with self._lock:
            self.unsaved.pop(project_id, None)
            self.unsaved[project_id] = Unsaved(name, project, time.time())
            self.unsaved = dict(list(self.unsaved.items())[-MOST_UNSAVED:])
        self.mark(project=project_id)

    def cards(self) -> list[Card]:
        """Of every project, saved or not; the latest first."""
        waiting = {
            key: Card(key, name, project.city.street_km, project.run_count, changed)
            for key, (name, project, changed) in self.unsaved.copy().items()
        }
        cards = {card.id: card for card in self.store.cards()} | waiting
        return sorted(cards.values(), key=lambda card: card.saved, reverse=True)

    def open(self, project_id: str) -> Project:
        state = self.unsaved.get(project_id)
        return state.project if state else self.store.open(project_id)

    def rename(self, card: Card, name: str) -> None:
        self.wait()
        if state := self.unsaved.get(card.id):
            self.unsaved[card.id] = state._replace(name=name)
        else:
            with _disk_errors():
                self.store.rename(card, name)

    def delete(self, project_id: str) -> None:
        self.wait()
        self.unsaved.pop(project_id, None)
        self.failure = self.failure if self.unsaved else None
        with _disk_errors():
            if self.store.path(project_id).is_file():
                self.store.delete(project_id)

    def mark(self, **bookmark: str | None) -> None:
        """Note what the visitor comes back to, and try again whatever could not be saved."""
        with self._lock:
            self._bookmark |= bookmark
            self._is_due = True
            if self._thread is None:
                # No daemon, so that Ctrl-C waits for the last save.
                self._thread = Thread(target=self._work, daemon=False)
                self._thread.start()

    def wait(self, most_seconds: float | None = None) -> None:
        """Until no save is under way."""
        if thread := self._thread:
            thread.join(most_seconds)

    def _work(self) -> None:
        try:
            while self._take_turn():
                self.failure = self._save_all()
        finally:
            with self._lock:
                if self._thread is current_thread():
                    self._thread = None

    def _take_turn(self) -> bool:
        with self._lock:
            is_due, self._is_due = self._is_due, False
            if not is_due:
                self._thread = None
            return is_due

    def _save_all(self) -> Message | None:
        failure = None
        for project_id, state in self.unsaved.copy().items():
            try:
                self.deleted += [
                    card.name for card in self.store.save(project_id, state.name, state.project)
                ]
                with self._lock:
                    if self.unsaved.get(project_id) is state:
                        del self.unsaved[project_id]
            except (OSError, InputError, MemoryError) as error:
                failure = _failure(error)
        try:
            self.store.set_bookmark(**self.store.bookmark() | self._bookmark)
        except OSError as error:
            failure = _failure(error)
        return failure


@contextmanager
def _disk_errors() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(
            "The saved project cannot be changed ({reason}); check the disk, and try again.",
            reason=error.strerror,
        ) from None


def _failure(error: Exception) -> Message:
    reason = getattr(error, "message", None) or getattr(error, "strerror", None)
    return Message(
        "Your work is not being saved ({reason}). You can go on, but download the project file "
        "on the Print and save page before you leave.",
        reason=reason or type(error).__name__,
    )
