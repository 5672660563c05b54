"""Change a plan by hand."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import shapely
import streamlit as st

from zonify.actions.runs import edit_plan
from zonify.actions.solving import solve_rest
from zonify.numeric.arrays import Floats
from zonify.plan import edit, strokes
from zonify.plan.figures import departures
from zonify.plan.model import Plan
from zonify.plan.words import zone_facts
from zonify.project.findings import findings_of, of_plan
from zonify.project.model import Project
from zonify.settings.fleet import FleetSettings
from zonify.text.messages import Message
from zonify.ui.frame import link
from zonify.ui.maps.leaflet import show_map
from zonify.ui.maps.overlay import BLACK, PURPLE, Overlay
from zonify.ui.panels import week_fields
from zonify.ui.views import block_at, pick_zone, show_figures, zone_picker
from zonify.ui.week_views import wants_colours_by_day
from zonify.ui.widgets import action, choice, guarded, literal, show_findings, t
from zonify.ui.workspace import Workspace

CLICK_MODES = {
    "pick": Message("picks a zone"),
    "move": Message("moves a block to this zone"),
    "brush": Message("brush: drag over blocks"),
    "lasso": Message("lasso: drag round blocks"),
}
MAP_HEIGHT, TOGGLE_HEIGHT = 670, 40
STROKES = {"brush": strokes.brushed, "lasso": strokes.lassoed}


def show(workspace: Workspace) -> None:
    plan, edits = workspace.plan, workspace.edits
    assert plan
    with st.container(key="map_first"):
        side, main = st.columns([1, 2.1], gap="medium")
    with side:
        show_figures(plan.figures, ("zones", "legs_mean", "load_dev_max_pct"))
        number = zone_picker(plan, t("Zone"))
        zone = plan.zones[number - 1]
        off = Message("{n}% from the mean.", n=round(float(departures(plan.loads)[number - 1]), 1))
        with st.container(key="zone_details"):
            st.markdown(f"{literal(zone_facts(zone, plan.city))} {literal(off)}")
            st.caption(literal(plan.outlines[number - 1]))
        mode = choice(
            st.radio, t("A click on the map"), "adjust.mode", CLICK_MODES, horizontal=True
        )
        if mode in STROKES:
            st.caption(
                t("Those blocks go to this zone. Pan with the right button, or two fingers.")
            )
        with st.container(horizontal=True):
            action(t("Undo"), workspace.undo, disabled=not edits, icon=":material/undo:")
            action(t("Split in two"), _in_worker, workspace, edit_plan, edit.split_zone, number)
        _merge_and_rename(workspace, plan, number)
        with st.container() if plan.days else st.expander(t("Days and truck")):
            week_fields.edit_days_and_truck(plan, number, workspace.edit)
        _locks(workspace, plan, number)
        show_findings(findings_of(workspace.opened, of_plan))
        if edits and isinstance(plan.settings, FleetSettings) and plan.settings.is_timed:
            link("routes", t("Edits change the hours: check the routes again"))
    with main:
        overlay = Overlay(plan.city, tool=mode if mode in STROKES else None).add_zones(plan)
        if wants_colours_by_day(plan):
            overlay.colour_by_day(plan)
        overlay.add_lines(
            shapely.boundary(plan.shapes[sorted(plan.locked)]), "locked", PURPLE, 4, dashed=True
        )
        overlay.add_lines(plan.shapes[number - 1].boundary, "chosen", BLACK, 4)
        show_map(
            overlay,
            "adjust_map",
            MAP_HEIGHT - TOGGLE_HEIGHT * bool(plan.days),
            on_click=partial(_click, workspace),
            on_stroke=partial(_stroke, workspace),
            blocks=True,
        )


def _merge_and_rename(workspace: Workspace, plan: Plan, number: int) -> None:
    pairs = plan.city.blocks.neighbours(plan.labels)
    around = {
        int(other) + 1: plan.zones[other].title for other in pairs[pairs[:, 0] == number - 1, 1]
    }
    if around:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            choice(st.selectbox, t("Merge with"), "adjust.other", around)
            action(
                t("Merge"),
                lambda: workspace.edit(edit.merge_zones, number, workspace.form["adjust.other"]),
            )
    st.session_state["zone_name"] = plan.names[number - 1]
    rename = guarded(
        lambda: workspace.edit(edit.rename_zone, number, st.session_state["zone_name"])
    )
    st.text_input(t("Name"), key="zone_name", on_change=rename, max_chars=edit.LONGEST_NAME)


def _locks(workspace: Workspace, plan: Plan, number: int) -> None:
    toggled = [label + 1 for label in plan.locked ^ {number - 1}]
    is_locked = number - 1 in plan.locked
    with st.container(horizontal=True):
        icon = ":material/lock_open:" if is_locked else ":material/lock:"
        action(
            t("Unlock") if is_locked else t("Lock"),
            workspace.edit,
            edit.lock_zones,
            toggled,
            icon=icon,
        )
        tip = t("Locked zones stay as they are; the others are cut afresh to equal loads.")
        action(t("Solve the rest again"), _in_worker, workspace, solve_rest, help=tip)
    if plan.locked:
        st.caption(
            t(
                "Locked (purple dashes): zone {zones}.",
                zones=sorted(label + 1 for label in plan.locked),
            )
        )


def _click(workspace: Workspace, lat: float, lon: float) -> None:
    plan, number = workspace.plan, workspace.form.get("zone", 1)
    if plan is None or workspace.form.get("adjust.mode") != "move":
        pick_zone(lat, lon)
    elif (block := block_at(plan.city, lat, lon)) is not None and plan.labels[block] != number - 1:
        workspace.edit(edit.move_blocks, [block], number)


def _stroke(workspace: Workspace, places: Floats) -> None:
    """One stroke is one step of undo. It passes over locked zones."""
    plan, number = workspace.plan, workspace.form.get("zone", 1)
    assert plan
    tool = STROKES.get(workspace.form.get("adjust.mode", ""))
    xy = plan.city.projection.metres(places[:, ::-1])
    if tool is None or not np.isfinite(xy).all():
        return
    blocks = tool(plan.city, xy)
    blocks = blocks[plan.labels[blocks] != number - 1]
    unlocked = blocks[~np.isin(plan.labels[blocks], list(plan.locked))]
    if len(blocks):  # If all are locked, the edit says so.
        workspace.edit(edit.move_blocks, unlocked if len(unlocked) else blocks, number)


def _in_worker(workspace: Workspace, slow_action: Callable[..., Project], *arguments: Any) -> None:
    workspace.check_room_for_runs(0)
    workspace.run(slow_action, *arguments, wait=0.7)
