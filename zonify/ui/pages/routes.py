"""Check that each zone can be driven, and in how long."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import shapely
import streamlit as st

from zonify.errors import InputError
from zonify.export.formats import route_bytes
from zonify.messages import Message
from zonify.numeric.half_edges import street_of
from zonify.plan.model import Plan
from zonify.routes.route import Route, route_warnings
from zonify.settings import LABELS
from zonify.ui.jobs import tasks
from zonify.ui.maps.leaflet import show_map
from zonify.ui.maps.overlay import BLACK, RED, Overlay
from zonify.ui.number_fields import setting
from zonify.ui.tables import show_table
from zonify.ui.views import pick_zone, zone_picker
from zonify.ui.widgets import (
    action,
    choice,
    download,
    file_stem,
    kept,
    literal,
    say,
    t,
    warn,
)
from zonify.ui.workspace import Workspace

CLICK_MODES = {
    "pick": Message("picks a zone"),
    "depot": Message("sets the depot"),
    "tip": Message("sets the tip"),
}
COLLECTING, EMPTY = "#0b4f9e", "#d9480f"


def show(workspace: Workspace) -> None:
    plan = workspace.plan
    assert plan
    with st.container(key="map_first"):
        side, main = st.columns([1, 2.1], gap="medium")
    with side:
        top = st.container()
        _assumptions(workspace, plan)
    routes, work = workspace.routes(plan), workspace.opened.work
    with top:
        number = zone_picker(plan, t("Zone"))
        with st.container(horizontal=True):
            action(
                t("Find all routes"),
                _find,
                workspace,
                None,
                type="primary",
                disabled=len(routes) == plan.count,
            )
            action(t("This zone only"), _find, workspace, [number], disabled=number in routes)
        if route := routes.get(number):
            with st.container(horizontal=True, gap="medium"):
                for label, value in _figures(route).items():
                    st.metric(label, say(value), width="content")
            st.caption(
                t("Blue: collecting. Orange dashes: driving empty. Red: no legal route reaches it.")
            )
    with main:
        show_map(
            _overlay(workspace, plan, number, routes.get(number)),
            "routes_map",
            600,
            on_click=partial(_click, workspace),
            view="routes",
        )
        found = [routes[zone] for zone in sorted(routes)]
        warn(route_warnings(found, work.shift_hours))
    if found:
        with st.container(horizontal=True):
            for label, suffix in (("GPX", ".gpx"), ("GeoJSON", ".geojson")):
                name = f"{file_stem(plan.city.name)}-routes{suffix}"
                download(
                    t("Routes as {format}", format=label),
                    name,
                    partial(route_bytes, found, suffix, workspace.language),
                )
        rows = [
            {
                t("Zone"): route.zone,
                **_figures(route),
                t("Over the shift"): route.hours > work.shift_hours,
                t("Streets that no legal route reaches"): say(route.unreachable),
            }
            for route in found
        ]
        show_table(rows)


def _figures(route: Route) -> Mapping[str, float]:
    return {
        t("Collecting (km)"): round(route.collecting_km, 1),
        t("Driving empty (km)"): round(route.empty_km, 1),
        t("Hours"): round(route.hours, 1),
    }


def _assumptions(workspace: Workspace, plan: Plan) -> None:
    work = workspace.opened.work
    choice(st.radio, t("A click on the map"), "routes.mode", CLICK_MODES, horizontal=True)
    places: dict[str, Any] = {}
    for column, name in zip(st.columns(2), ("depot", "tip"), strict=True):
        with column:
            known = ", ".join(str(part) for part in getattr(work, name) or ())
            text = kept(
                st.text_input,
                say(LABELS[name]),
                f"work.{name}",
                known,
                placeholder=t("latitude, longitude"),
            )
            places[name] = text.strip() or None
    loading = "minutes_per_tonne" if plan.city.waste.unit == "kg" else "minutes_per_item"
    numbers = {}
    with st.expander(t("Assumed speeds and times")):
        for name in ("collecting_kmh", "driving_kmh", loading, "tip_minutes", "shift_hours"):
            numbers[name] = setting(name, getattr(work, name), "work")
    try:
        workspace.update(work=replace(work, **numbers, **places))
    except InputError as error:
        st.error(literal(error.message), icon=":material/error:")


def _click(workspace: Workspace, lat: float, lon: float) -> None:
    mode = workspace.form.get("routes.mode", "pick")
    if mode == "pick":
        pick_zone(lat, lon)
    else:
        workspace.form |= {f"work.{mode}": f"{lat:.5f}, {lon:.5f}", "routes.mode": "pick"}


def _find(workspace: Workspace, zones: list[int] | None) -> None:
    plan = workspace.plan
    assert plan
    known = workspace.routes(plan)

    def keep(routes: tuple[Route, ...]) -> None:
        known.update({route.zone: route for route in routes})

    workspace.start(tasks.plan_routes, plan, workspace.opened.work, zones, on_done=keep, wait=0.4)


def _overlay(workspace: Workspace, plan: Plan, number: int, route: Route | None) -> Overlay:
    overlay = Overlay(plan.city, fill=0.18).add_zones(plan)
    overlay.add_lines(plan.shapes[number - 1].boundary, "chosen", BLACK, 3)
    if route and len(route.arcs):
        stretches = route.stretches()
        for collects, role, colour in ((True, "collecting", COLLECTING), (False, "empty", EMPTY)):
            lines = [shapely.LineString(points) for kind, points in stretches if kind == collects]
            overlay.add_lines(
                shapely.MultiLineString(lines), role, colour, 2.2, dashed=not collects, arrows=True
            )
        start = next(points for collects, points in stretches if collects)[0]
        overlay.add_pin(overlay.latlon(start)[0], t("Start"))
        overlay.focus = overlay.latlon(
            shapely.total_bounds(plan.city.streets.shapes[street_of(route.arcs[route.collects])])
        )
    if route:
        overlay.add_lines(plan.city.streets.shapes[route.missed], "unreachable", RED, 4)
    for name in ("depot", "tip"):
        if place := getattr(workspace.opened.work, name):
            overlay.add_pin(place, say(LABELS[name]))
    return overlay
