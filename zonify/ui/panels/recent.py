"""The City page's list of the projects that were saved for this visitor."""

from datetime import UTC, datetime, timedelta

import streamlit as st

from zonify.errors import InputError
from zonify.support.limits import limit
from zonify.text.messages import Message
from zonify.text.names import one_line
from zonify.ui.links import go_to
from zonify.ui.saving.autosave import Autosave
from zonify.ui.saving.store import Card
from zonify.ui.visitors import VISITORS
from zonify.ui.widgets import action, choice, guarded, t
from zonify.ui.workspace import Workspace

LONGEST_NAME = 80


def show(workspace: Workspace, autosave: Autosave) -> None:
    cards = {card.id: card for card in autosave.cards()}
    if not cards:
        return
    with st.expander(t("Recent projects"), expanded=workspace.project is None):
        labels = {card.id: _label(number, card) for number, card in enumerate(cards.values(), 1)}
        # A choice made under another open project must not be the one that is renamed or deleted.
        name = f"recent.{workspace.project_id}"
        card = cards[choice(st.selectbox, t("Project"), name, labels, workspace.project_id)]
        st.caption(t("Last changed on {time}.", time=_local_time(card.saved)))
        with st.container(horizontal=True):
            is_open = card.id == workspace.project_id
            action(t("Open it"), _open_at_plan, workspace, autosave, card, disabled=is_open)
            with st.popover(t("Rename")):
                key = f"project_name.{card.id}"
                st.session_state[key] = card.name
                rename = guarded(lambda: _rename(workspace, autosave, card, st.session_state[key]))
                st.text_input(
                    t("Project's name"), key=key, on_change=rename, max_chars=LONGEST_NAME
                )
            with st.popover(t("Delete"), key=f"delete.{card.id}"):
                label = t("Delete it for good, with its plans")
                action(label, _delete, workspace, autosave, card, key=f"confirm.{card.id}")
        st.caption(
            t(
                "Every change is saved for this browser: up to {count} projects, for {days} days "
                "after your last visit.",
                count=limit("KEPT_PROJECTS"),
                days=limit("KEPT_DAYS"),
            )
        )
    if previous := cards.get(workspace.previous_id or ""):
        label = t("Go back to the previous city and its plans")
        action(label, _open, workspace, autosave, previous, type="tertiary")


def _label(number: int, card: Card) -> Message:
    return Message(
        "{number}. {name} · {km} km · plans: {runs}",
        number=number,
        name=card.name,
        km=round(card.street_km),
        runs=card.runs,
    )


def _local_time(seconds: float) -> str:
    behind_utc = timedelta(minutes=st.context.timezone_offset or 0)
    return f"{datetime.fromtimestamp(seconds, UTC) - behind_utc:%Y-%m-%d %H:%M}"


def _open(workspace: Workspace, autosave: Autosave, card: Card) -> None:
    VISITORS.make_room(workspace)
    project = autosave.open(card.id)
    workspace.check_idle()
    workspace.previous_id = None
    workspace.open(project, card.id, card.name)
    autosave.mark(project=card.id)


def _open_at_plan(workspace: Workspace, autosave: Autosave, card: Card) -> None:
    _open(workspace, autosave, card)
    if workspace.plan:
        go_to("zones")


def _rename(workspace: Workspace, autosave: Autosave, card: Card, text: str) -> None:
    if not (name := one_line(text)):
        raise InputError("A project needs a name; type one.")
    if card.id == workspace.project_id:
        workspace.project_name = name
    autosave.rename(card, name)


def _delete(workspace: Workspace, autosave: Autosave, card: Card) -> None:
    autosave.delete(card.id)
    if card.id == workspace.project_id:
        workspace.close()
        autosave.mark(project=None)
