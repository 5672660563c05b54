"""Change a plan by hand."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
import shapely
import streamlit as st

from zonify.actions.rebalancing import fix_around_edit, unpainted_plan
from zonify.actions.runs import edit_plan
from zonify.actions.solving import solve_rest
from zonify.city.pieces import loose_blocks
from zonify.findings.model import Finding
from zonify.findings.routes import OVER_SHIFT
from zonify.findings.zones import OUTSIDE_TOLERANCE, OVER_CAPACITY, UNEVEN_HOURS
from zonify.numeric.arrays import Floats
from zonify.plan import edit, strokes
from zonify.plan.model import Plan
from zonify.plan.words import zone_facts
from zonify.project.findings import findings_of, of_plan
from zonify.project.model import Project
from zonify.settings.fleet import FleetSettings
from zonify.text.messages import Message
from zonify.ui.links import link
from zonify.ui.maps.leaflet import show_map
from zonify.ui.maps.overlay import BLACK, BLUE, ORANGE, PURPLE, RED, Overlay
from zonify.ui.panels import districts, load_bars, week_fields
from zonify.ui.setting_fields import as_choices
from zonify.ui.tools import Tool, choose_tool
from zonify.ui.views import block_at, pick_zone, show_figures, zone_picker
from zonify.ui.week_views import wants_colours_by_day
from zonify.ui.widgets import action, choice, guarded, literal, say, t
from zonify.ui.workspace import Workspace

TOOLS = {
    "pick": Tool("near_me", Message("Pick"), Message("Click a zone to work on it.")),
    "move": Tool("ads_click", Message("Block"), Message("Click a block to give it to this zone.")),
    "brush": Tool(
        "brush", Message("Brush"), Message("Drag over blocks to give them to this zone.")
    ),
    "lasso": Tool(
        "lasso_select", Message("Lasso"), Message("Drag around blocks to give them to this zone.")
    ),
}
MAP_HEIGHT, DETAILS_HEIGHT = 570, 105
STROKES = {"brush": strokes.brushed, "lasso": strokes.lassoed}


def show(workspace: Workspace) -> None:
    plan, edits = workspace.plan, workspace.edits
    assert plan
    findings = findings_of(workspace.opened, of_plan)
    with st.container(key="map_first"):
        side, main = st.columns([1, 2.1], gap="medium")
    with side:
        show_figures(plan.figures, ("zones", "legs_mean", "load_dev_max_pct"))
        bars = st.container(key="under_the_map")
        number = zone_picker(plan, t("Zone"), label_visibility="collapsed")
        with bars:
            load_bars.show(plan, number, _last_changed(workspace))
        with st.container(key="zone_details", height=DETAILS_HEIGHT, border=False):
            st.markdown(literal(zone_facts(plan.zones[number - 1], plan.city)))
            st.caption(literal(plan.outlines[number - 1]))
        _offer_solving(workspace)
        _merge_and_rename(workspace, plan, number)
        with st.container() if plan.days else st.expander(t("Days and truck")):
            week_fields.edit_days_and_truck(plan, number, workspace.edit)
        if plan.typed:
            names, own = (
                [each.name for each in plan.problem.fleet],
                plan.zones[number - 1].truck_type,
            )
            change = partial(workspace.edit, edit.set_truck_type, number)
            choice(
                st.selectbox,
                t("Type of truck"),
                "adjust.type",
                as_choices(names),
                own,
                on_set=change,
            )
        if edits and isinstance(plan.settings, FleetSettings) and plan.settings.is_timed:
            link("routes", t("Edits change the hours: check the routes again"))
    with main:
        with st.container(horizontal=True, vertical_alignment="center", key="toolbar"):
            mode = choose_tool("adjust.mode", TOOLS)
            _buttons(workspace, plan, number)
            is_by_day = wants_colours_by_day(plan)
        overlay = Overlay(plan.city, tool=mode if mode in STROKES else None).add_zones(plan)
        if is_by_day:
            overlay.colour_by_day(plan)
        legend = _mark_faults(overlay, plan, findings)
        overlay.add_lines(plan.shapes[number - 1].boundary, "chosen", BLACK, 3)
        show_map(
            overlay,
            "adjust_map",
            MAP_HEIGHT,
            on_click=partial(_click, workspace),
            on_stroke=partial(_stroke, workspace),
            blocks=True,
        )
        panning = [t("Pan with the right button, or two fingers.")] * (mode in STROKES)
        st.caption(" &nbsp; ".join([say(TOOLS[mode].does), *panning, *legend]))


def _buttons(workspace: Workspace, plan: Plan, number: int) -> None:
    undo = {"icon": ":material/undo:", "shortcut": "Ctrl+Z", "disabled": not workspace.edits}
    redo = {"icon": ":material/redo:", "shortcut": "Ctrl+Y", "disabled": not workspace.can_redo}
    action(t("Undo"), workspace.undo, **undo)
    action(t("Redo"), workspace.redo, **redo)
    split = partial(_in_worker, workspace, edit_plan, edit.split_zone, number)
    action(t("Split in two"), split, icon=":material/content_cut:")
    toggled = [label + 1 for label in plan.locked ^ {number - 1}]
    label, icon = (t("Unlock"), "lock_open") if number - 1 in plan.locked else (t("Lock"), "lock")
    action(label, workspace.edit, edit.lock_zones, toggled, icon=f":material/{icon}:")


def _last_changed(workspace: Workspace) -> list[int]:
    """The zones that gave or took blocks in the last edit."""
    assert workspace.opened.run
    *earlier, plan = workspace.opened.run.versions
    if not earlier or earlier[-1].count != plan.count:
        return []
    moved = earlier[-1].labels != plan.labels
    return (np.union1d(earlier[-1].labels[moved], plan.labels[moved]) + 1).tolist()


def _mark_faults(overlay: Overlay, plan: Plan, findings: Sequence[Finding]) -> list[str]:
    """And what an edit must respect. Returns the legend."""
    loose, locked = loose_blocks(plan.city, plan.zoned_labels), sorted(plan.locked)
    missing = (OVER_CAPACITY, OUTSIDE_TOLERANCE, OVER_SHIFT, UNEVEN_HOURS)
    off = sorted({n - 1 for each in findings if each.is_of(*missing) for n in each.zones})
    districts.draw(overlay, BLUE)
    overlay.mark_blocks(loose, "loose", ORANGE)
    overlay.add_lines(shapely.boundary(plan.shapes[off]), "off-load", RED, 16, faint=True)
    overlay.add_lines(shapely.boundary(plan.shapes[locked]), "locked", PURPLE, 5, dashed=True)
    legend = {
        f":orange[■ {t('loose piece')}]": loose.any(),
        f":red[▢ {t('too heavy or too light')}]": off,
        f":violet[┅ {t('locked')}]": locked,
        f":blue[━ {t('district border')}]": plan.city.districts,
    }
    return [entry for entry, is_drawn in legend.items() if is_drawn]


def _offer_solving(workspace: Workspace) -> None:
    unpainted = unpainted_plan(workspace.opened)
    with st.container(horizontal=True, gap="small"):
        action(
            t("Fix the rest around my edit"),
            partial(_in_worker, workspace, fix_around_edit, unpainted),
            type="primary",
            disabled=unpainted is None,
            help=t(
                "The blocks that you moved stay. Other blocks move to restore the balance, "
                "as few as possible."
            ),
        )
        tip = t("Locked zones stay as they are; the others are cut afresh to equal loads.")
        action(t("Solve the rest again"), _in_worker, workspace, solve_rest, help=tip)


def _merge_and_rename(workspace: Workspace, plan: Plan, number: int) -> None:
    pairs = plan.city.blocks.neighbours(plan.zoned_labels)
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
