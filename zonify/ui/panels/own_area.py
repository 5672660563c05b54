"""Offer today's zones their own area, before they take in streets that are not theirs."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from zonify.actions.city import request_for_todays_area
from zonify.today.as_plan import LARGE_GAP_SHARE
from zonify.today.measured import MeasuredZones
from zonify.ui.panels.loading import load_again
from zonify.ui.widgets import action, t
from zonify.ui.workspace import Workspace


def serve_only_theirs(workspace: Workspace) -> None:
    workspace.form.pop("today.asking", None)
    load_again(workspace, request_for_todays_area(workspace.opened))


def action_on_today(
    workspace: Workspace, today: MeasuredZones, label: str, act: Callable[[], None], **options: Any
) -> None:
    """A button that asks first, if the zones leave out much of the service area."""
    left_out_pct, form = 100 - today.figures["covered_pct"], workspace.form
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
    action(
        t("Use the zones' own area"), serve_only_theirs, workspace, type="primary", width="stretch"
    )
    action(t("Go on with all the streets"), go_on, width="stretch")
