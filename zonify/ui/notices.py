"""What is said above every page: refusals, the running job, and failed saves."""

import streamlit as st

from zonify.support.progress import describe
from zonify.text.messages import Message
from zonify.ui.saving.autosave import Autosave
from zonify.ui.tabs import Tab, this_tab
from zonify.ui.visitors import VISITORS
from zonify.ui.widgets import action, literal, t
from zonify.ui.workspace import Workspace

JOB_POLL_SECONDS, JOB_WAIT_SECONDS, SAVE_PATIENCE_SECONDS = 0.25, 0.18, 1.0
# On these pages a line of text must not push the map from under the user's hand.
FIXED_LAYOUTS = ("zones", "adjust", "routes")


def show_answer(tab: Tab, page: str) -> None:
    """How the last action went. It stays until the next."""
    floats = page in FIXED_LAYOUTS
    with st.container(horizontal=True, wrap=False, key="floating_answer" if floats else "answer"):
        if tab.problem:
            st.error(literal(tab.problem), icon=":material/error:")
        if tab.notice:
            st.info(literal(tab.notice), icon=":material/info:")
        if floats and (tab.problem or tab.notice):
            st.button(t("Close"), key="close_answer")


def show_notices(tab: Tab, page: str) -> None:
    workspace = tab.workspace
    if tab.watched and page != "zones":  # It has a place of its own for the bar.
        follow_job(tab.watched.draft)
    if workspace.unapplied and page not in ("waste", "addresses"):  # One leads to the other.
        _unapplied_waste(workspace)


@st.fragment(run_every=JOB_POLL_SECONDS)
def follow_job(draft_on_screen: object) -> None:
    tab = this_tab()
    job = tab.watched
    VISITORS.seen(tab.token, tab.workspace)
    if job and tab.is_drawn and job.draft is draft_on_screen:
        job.finished.wait(
            JOB_WAIT_SECONDS
        )  # So that its end is seen at once, not at the next poll.
    if job is None or job.finished.is_set() or job.draft is not draft_on_screen:
        st.rerun()
    text = Message("{stage} · {seconds} s", stage=describe(job.progress), seconds=int(job.seconds))
    with st.container(horizontal=True, vertical_alignment="center", key="job"):
        st.progress(job.progress.fraction, literal(text))
        # With a key of its own, a late click cannot be taken for one on the next job's button.
        key, icon = f"stop_{job.number}", ":material/stop:"
        st.button(t("Stop"), on_click=job.stop, disabled=job.stopping, icon=icon, key=key)


def show_saving(autosave: Autosave) -> None:
    """Call it once the page is drawn, as it waits a moment to learn how the latest save went."""
    autosave.wait(SAVE_PATIENCE_SECONDS)
    if autosave.failure:
        st.warning(literal(autosave.failure), icon=":material/save:")
    if autosave.deleted:
        gone = Message(
            "Deleted from the recent projects, to make room: {names}.", names=autosave.deleted
        )
        with st.container(horizontal=True, vertical_alignment="center"):
            st.info(literal(gone))
            st.button(t("Close"), on_click=autosave.deleted.clear)


def _unapplied_waste(workspace: Workspace) -> None:
    said = Message(
        "What you changed on the Waste page is not in use until you press “Use this waste” there. "
        "In use: {source}",
        source=workspace.opened.city.waste.source,
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        st.warning(literal(said), icon=":material/warning:")
        action(t("Discard those changes"), _discard, workspace)


def _discard(workspace: Workspace) -> None:
    workspace.form |= workspace.unapplied
    workspace.unapplied = {}
