"""Find each zone's route, follow it step by step, and correct what the map has wrong."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path

import streamlit as st

from zonify.actions.corrections import correct_street
from zonify.actions.runs import find_routes
from zonify.export.formats import route_bytes
from zonify.plan.model import Plan
from zonify.project.findings import findings_of, of_routes
from zonify.routes.route import Route
from zonify.text.messages import Message
from zonify.ui.maps.leaflet import show_map
from zonify.ui.maps.overlay import BLACK, PURPLE, RED, Overlay
from zonify.ui.panels import corrections, directions, route_fields
from zonify.ui.tables import show_table
from zonify.ui.views import pick_zone, zone_picker
from zonify.ui.widgets import action, choice, download, file_stem, say, show_findings, t
from zonify.ui.workspace import Workspace

CLICK_MODES = {
    "pick": Message("picks a zone"),
    "depot": Message("sets the depot"),
    "tip": Message("adds a tip"),
    **corrections.CLICKS,
}
MAP_HEIGHT = 520


def show(workspace: Workspace) -> None:
    plan = workspace.plan
    assert plan
    with st.container(key="map_first"):
        side, main = st.columns([1, 2.1], gap="medium")
    with main:
        mode = _toolbar(workspace, plan)
    routes, route_settings = workspace.routes(), workspace.opened.route_settings
    overlay = Overlay(plan.city, fill=0.15).add_zones(plan)
    with side:
        number = zone_picker(plan, t("Zone"), label_visibility="collapsed")
        overlay.add_lines(plan.shapes[number - 1].boundary, "chosen", BLACK, 1.5)
        _find_buttons(workspace, plan, number)
        if route := routes.get(number):
            _show_route(overlay, route)
        else:
            st.caption(t("Set how your trucks work above the map, and then find the routes."))
    if mode in corrections.CLICKS:
        overlay.focus = None  # The map stays where the user is working.
    corrections.draw(overlay, route_settings, mode)
    if route_settings.depot:
        overlay.add_pin(route_settings.depot, t("Depot"))
    for index, place in enumerate(route_settings.tips):
        overlay.add_pin(place, route_fields.tip_name(index, len(route_settings.tips)))
    with main:
        click = partial(_click, workspace)
        show_map(overlay, "routes_map", MAP_HEIGHT, on_click=click, view="routes")
        if route:
            st.caption(
                t(
                    "Blue: collect. Orange dashes: drive. Red: no legal route reaches it. "
                    "Purple: a kerb on the truck's other side."
                )
            )
    show_findings(findings_of(workspace.opened, of_routes))
    corrections.show_list(workspace, plan.city)
    if routes:
        _show_all(workspace, plan, list(routes.values()))


def _toolbar(workspace: Workspace, plan: Plan) -> str:
    """Returns what a click on the map does."""
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        with st.popover(t("Collecting")):
            route_fields.collecting(workspace, plan.city)
        with st.popover(t("Depot and tips")):
            route_fields.facilities(workspace)
        with st.popover(t("Truck")):
            route_fields.truck(workspace, plan)
        with st.popover(t("Assumed times")):
            route_fields.times(workspace, plan.city)
        modes = {mode: Message("A click {does}", does=text) for mode, text in CLICK_MODES.items()}
        label = t("A click on the map")
        return choice(st.selectbox, label, "routes.mode", modes, label_visibility="collapsed")


def _find_buttons(workspace: Workspace, plan: Plan, number: int) -> None:
    known = workspace.routes()
    lacking = [zone.number for zone in plan.zones if zone.number not in known]
    with st.container(horizontal=True):
        action(
            t("Find all routes"), _find, workspace, lacking, type="primary", disabled=not lacking
        )
        action(t("This zone only"), _find, workspace, [number], disabled=number in known)


def _show_route(overlay: Overlay, route: Route) -> None:
    with st.container(horizontal=True, gap="medium"):
        for label, value in _figures(route).items():
            st.metric(label, say(value), width="content")
    shapes = route.city.streets.shapes
    overlay.add_lines(shapes[route.remarks.wrong_side], "wrong-side", PURPLE, 7, faint=True)
    overlay.add_lines(shapes[route.remarks.missed], "unreachable", RED, 4)
    if route.steps:
        directions.draw(overlay, route, *directions.show(route))


def _figures(route: Route) -> Mapping[str, float]:
    return {
        t("Collecting (km)"): round(route.collecting_km, 1),
        t("Driving empty (km)"): round(route.empty_km, 1),
        t("Hours"): round(route.hours, 1),
    }


def _show_all(workspace: Workspace, plan: Plan, routes: list[Route]) -> None:
    with st.container(horizontal=True):
        for label, ending in (
            (t("Directions as CSV"), "directions.csv"),
            (t("A GPX file for each driver"), "routes.zip"),
            (t("Routes as {format}", format="GPX"), "routes.gpx"),
            (t("Routes as {format}", format="GeoJSON"), "routes.geojson"),
        ):
            make = partial(route_bytes, routes, Path(ending).suffix, workspace.language)
            download(label, f"{file_stem(plan.city.name)}-{ending}", make)
    rows = [
        {
            t("Zone"): route.zone,
            **_figures(route),
            t("Trips"): len(route.trips),
            t("Over the shift"): route.hours > route.route_settings.shift_hours,
            t("Streets that no legal route reaches"): say(route.unreachable),
            t("Passed on the other side"): say(
                route.ids_of(route.remarks.wrong_side_stops) or route.wrong_side
            ),
        }
        for route in routes
    ]
    show_table(rows)


def _click(workspace: Workspace, lat: float, lon: float) -> None:
    form = workspace.form
    mode, place = form.get("routes.mode", "pick"), f"{lat:.5f}, {lon:.5f}"
    if mode == "pick":
        pick_zone(lat, lon)
    elif mode == "depot":
        route_fields.set_depot(workspace, place)
        form["routes.mode"] = "pick"
    elif mode == "tip":
        route_fields.set_tip(workspace, len(workspace.opened.route_settings.tips), place)
        form["routes.mode"] = "pick"
    else:
        routed = workspace.routes().keys()
        workspace.apply(correct_street, mode, lat, lon)
        if mode == "start":
            pick_zone(lat, lon)
        touched = sorted(routed - workspace.routes().keys())
        if touched and not workspace.busy:
            _find(workspace, touched)


def _find(workspace: Workspace, zones: list[int]) -> None:
    workspace.run(find_routes, zones, wait=0.4)
