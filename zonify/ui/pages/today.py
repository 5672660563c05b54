"""The operation as it is: its zones, their weights, and the least change that makes them fair."""

from functools import partial

import streamlit as st

from zonify.actions.rebalancing import open_today_as_plan
from zonify.city.demo import NAME as DEMO_TOWN
from zonify.city.demo_operation import demo_zones
from zonify.text.messages import Message
from zonify.today.measured import MeasuredZones, measured
from zonify.ui.maps.leaflet import show_map
from zonify.ui.maps.overlay import GREEN, Overlay
from zonify.ui.panels import (
    hours,
    own_area,
    paint,
    rebalance,
    schedule_values,
    weighings,
    zones_file,
)
from zonify.ui.tabs import this_tab
from zonify.ui.views import show_zones, today_title
from zonify.ui.widgets import action, choice, t
from zonify.ui.workspace import Workspace

TABS = {
    "zones": Message("1. Today's zones"),
    "weighings": Message("2. Weighings"),
    "rebalance": Message("3. Rebalance"),
    "hours": Message("Measured hours"),
}
SOURCES = {"file": Message("From a file"), "paint": Message("Paint them on the map")}
FIGURES = ("zones", "legs_mean", "load_dev_max_pct", "covered_pct", "overlap_pct")
WHOLLY_COVERED_PCT = 99.5
MAP_HEIGHT = 520


def show(workspace: Workspace) -> None:
    tab = choice(
        st.segmented_control,
        t("Step"),
        "today.tab",
        TABS,
        required=True,
        label_visibility="collapsed",
    )
    steps = {"zones": _zones, "weighings": weighings.show, "rebalance": rebalance.show}
    (steps | {"hours": hours.show})[tab](workspace)


def _zones(workspace: Workspace) -> None:
    city, today = workspace.opened.city, workspace.opened.today
    side, main = st.columns([1, 2.1], gap="medium")
    with side:
        label = t("This page is optional. Where are the zones that you use now?")
        if choice(st.radio, label, "today.source", SOURCES, horizontal=True) == "paint":
            paint.show(workspace, main)
            return
        if city.name == DEMO_TOWN and today is None:
            action(
                t("Use the demo's fictional zones"),
                lambda: zones_file.read_new(workspace, demo_zones(workspace.opened.stream)),
                type="primary",
                width="stretch",
            )
        for_file, for_buttons = st.container(), st.container()
        is_asked = this_tab().problem or (today is None and workspace.form.get("today.file"))
        reading = st.expander(t("How the file is read"), expanded=bool(is_asked))
        zones_file.show(workspace, for_file, reading, reading)
    with main:
        if today is None:
            overlay = Overlay(city).add_lines(city.area.boundary, "boundary", GREEN, 2)
            show_map(overlay, "today_map", MAP_HEIGHT, view="half")
            return
        scored = measured(city, today)
        with st.container():  # It is there even if empty, so that the map keeps its place.
            schedule_values.show(workspace, today)
        show_zones(today_title(today), scored, city, "today_map", FIGURES, height=MAP_HEIGHT)
    with for_buttons:
        _next_steps(workspace, scored)


def _next_steps(workspace: Workspace, today: MeasuredZones) -> None:
    go_on = {"today.tab": "weighings"}
    action(
        t("Go on to the weighings"), workspace.form.update, go_on, type="primary", width="stretch"
    )
    tip = t("To edit, route or print them as they are.")
    label, act = t("Open them as a plan"), partial(_open_as_plan, workspace)
    own_area.action_on_today(workspace, today, label, act, width="stretch", help=tip)
    if today.figures["covered_pct"] < WHOLLY_COVERED_PCT and "today.asking" not in workspace.form:
        tip = t("Otherwise, the streets that they leave out go to the nearest zone.")
        action(
            t("Serve only what they cover"),
            own_area.serve_only_theirs,
            workspace,
            width="stretch",
            help=tip,
        )


def _open_as_plan(workspace: Workspace) -> None:
    workspace.check_room_for_runs(1)
    workspace.run(open_today_as_plan, journey=("today", "zones"))
