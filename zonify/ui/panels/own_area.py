"""Offer today's zones their own area, before they take in streets that are not theirs."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from zonify.actions.city import request_for_todays_area
from zonify.today.as_plan import LARGE_GAP_SHARE
from zonify.today.measured import MeasuredZones
from zonify.ui.panels.loading import load_again
from zonify.ui.tabs import this_tab
from zonify.ui.widgets import action, guarded, t
from zonify.ui.workspace import Workspace


def serve_only_theirs(workspace: Workspace, then_press: str | None = None) -> None:
    """`then_press` is the label of an `action_on_today` to carry on with, in the new area."""

    def built() -> None:
        workspace.form["today.due"] = then_press
        workspace.form.pop("city.area", None)  # Or the City page would offer the earlier area.

    workspace.form.pop("today.asking", None)
    load_again(workspace, request_for_todays_area(workspace.opened), built)


def action_on_today(
    workspace: Workspace, today: MeasuredZones, label: str, act: Callable[[], None], **options: Any
) -> None:
    """A button that asks first, if the zones leave out much of the service area."""
    left_out_pct, form = 100 - today.figures["covered_pct"], workspace.form
    if form.get("today.due") == label and not workspace.busy and this_tab().watched is None:
        _carry_on(workspace, act)
    if left_out_pct <= 100 * LARGE_GAP_SHARE:
        action(label, act, **options)
        return
    if form.get("today.asking") != label:
        action(label, form.update, {"today.asking": label}, **options)
        return

    def go_on() -> None:
        form.pop("today.asking", None)
        act()

    st.warning(
        t(
            "{percent}% of the streets are in none of today's zones. In a plan, the nearest zones "
            "would take them in, and their loads would not be today's.",
            percent=round(left_out_pct),
        )
    )
    use_theirs = partial(serve_only_theirs, workspace, then_press=label)
    action(t("Use the zones' own area"), use_theirs, type="primary", width="stretch")
    action(t("Go on with all the streets"), go_on, width="stretch")


def _carry_on(workspace: Workspace, act: Callable[[], None]) -> None:
    """The page does this, and not the job that built the area, as `act` reads the page's fields."""
    del workspace.form["today.due"]
    guarded(act)()
    if workspace.job:  # What became of the earlier plans must still be there to read at the end.
        workspace.job.notice = this_tab().notice
    st.rerun()
