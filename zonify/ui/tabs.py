"""What one browser tab has on screen. A visitor's tabs share one workspace."""

from dataclasses import dataclass, field
from typing import NamedTuple

import streamlit as st

from zonify.errors import InputError
from zonify.findings.model import Finding
from zonify.text.messages import Message
from zonify.ui.jobs.job import Job
from zonify.ui.workspace import Workspace


class Typo(NamedTuple):
    text: str
    reason: Message


class Spotlight(NamedTuple):
    """A finding that is marked on a page's map."""

    finding: Finding
    page: str


@dataclass
class Tab:
    workspace: Workspace
    token: str
    shown: int = -1  # The workspace's revision when this tab last drew it.
    watched: Job | None = None
    journey: tuple[str, str] | None = None  # A finished job's, until the tab has left its page.
    problem: Message | None = None
    notice: Message | None = None
    # The fields whose text cannot be used, by name; and the fields that are on the page.
    typos: dict[str, Typo] = field(default_factory=dict)
    fields: set[str] = field(default_factory=set)
    changed: set[str] = field(default_factory=set)  # The fields that this run is an answer to.
    spotlight: Spotlight | None = None
    lists_closed: int = 0
    is_drawn: bool = False  # The page's run has ended.
    uploads: dict[str, object] = field(default_factory=dict)  # By the ids of those that were taken.

    # By field: the value that its widget shows, and how often that widget was made anew.
    _widgets: dict[str, tuple[object, int]] = field(default_factory=dict)

    def key_for(self, name: str, value: object) -> str:
        """A widget that is given another value gets a new key. A slow browser may still send the
        old one's value, which would otherwise be taken for the user's choice."""
        shown, generation = self._widgets.get(name, (value, 0))
        generation += shown != value
        self._widgets[name] = value, generation
        return f"{name}.{self.workspace.language}.{generation}"

    def is_news(self, name: str, key: str, value: object) -> bool:
        """Whether the user gave the field this value. Streamlit also reports widgets that have
        left the page, for as long as the browser still has them."""
        shown, generation = self._widgets[name]
        if key != self.key_for(name, shown) or value == shown:
            return False
        self._widgets[name] = value, generation
        return True

    @property
    def is_behind(self) -> bool:
        return self.shown != self.workspace.revision

    def claim(self, upload_id: str) -> bool:
        """True only for the first to ask, even among threads."""
        asker = object()
        return self.uploads.setdefault(upload_id, asker) is asker

    def note_change(self) -> None:
        """What this tab changes puts the others behind, and not itself."""
        was_behind = self.is_behind
        self.workspace.revision += 1
        if not was_behind:
            self.shown = self.workspace.revision

    def begin_action(self) -> None:
        if self.is_behind:
            raise InputError(
                "That was not done, as the project had changed since this page showed it, perhaps "
                "in another tab. The page is up to date now; try again."
            )
        if self.typos:
            raise InputError("That was not done; first correct the field that is marked in red.")
        self.note_change()


def this_tab() -> Tab:
    return st.session_state["tab"]
