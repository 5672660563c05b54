"""Find each zone's route, follow it step by step, and correct what the map has wrong."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

import shapely
import streamlit as st

from zonify.actions.corrections import correct_street
from zonify.actions.runs import find_routes
from zonify.export.formats import route_bytes
from zonify.plan.model import Plan
from zonify.routes.network.traffic_side import traffic_side
from zonify.routes.route import Route
from zonify.text.messages import Message
from zonify.ui.maps.leaflet import show_map
from zonify.ui.maps.overlay import BLACK, PURPLE, RED, Overlay
from zonify.ui.panels import corrections, directions, fleet_routes, route_fields
from zonify.ui.tables import show_table
from zonify.ui.tools import Tool, choose_tool
from zonify.ui.views import pick_zone, zone_picker
from zonify.ui.widgets import action, choice, download, say, stream_stem, t
from zonify.ui.workspace import Workspace

VIEWS = {"all": Message("All routes"), "one": Message("One route")}
TOOLS = {
    "pick": Tool("near_me", Message("Pick"), Message("picks a zone")),
    "depot": Tool("garage_home", Message("Depot"), Message("sets the depot")),
    "tip": Tool("delete", Message("Tip"), Message("adds a tip")),
    **corrections.TOOLS,
}
FIRST_STEP = Message(
    "The buttons above the map set how your trucks work. Check them, and then find the routes."
)
MAP_HEIGHT = 520


def show(workspace: Workspace) -> None:
    plan = workspace.plan
    assert plan
    with st.container(key="map_first"):
        panel, main = st.columns([1, 2.1], gap="medium")
    with main:
        mode = _toolbar(workspace, plan)
    route_settings = workspace.opened.route_settings
    overlay = Overlay(plan.city, fill=0.15).add_zones(plan)
    with panel:
        hidden: dict[str, Any] = {"label_visibility": "collapsed", "required": True}
        view = choice(
            st.segmented_control, t("Routes"), "routes.view", VIEWS, width="stretch", **hidden
        )
        legend = (_show_fleet if view == "all" else _show_one)(workspace, plan, overlay)
    looked_at = view, workspace.form.get("zone")
    if mode in corrections.TOOLS and workspace.form.get("routes.looked_at") == looked_at:
        overlay.focus = None  # The map stays where the user is working.
    workspace.form["routes.looked_at"] = looked_at
    corrections.draw(overlay, route_settings, mode)
    if route_settings.depot:
        overlay.add_pin(route_settings.depot, t("Depot"))
    for index, place in enumerate(route_settings.tips):
        overlay.add_pin(place, route_fields.tip_name(index, len(route_settings.tips)))
    with main:
        click = partial(_click, workspace)
        show_map(overlay, "routes_map", MAP_HEIGHT, on_click=click, view="routes")
        side = say(traffic_side(plan.city, route_settings).sentence)
        st.caption(f"{t('A click {does}', does=TOOLS[mode].does)}. {legend} {side}")
    corrections.show_list(workspace, plan.city)
    if routes := workspace.routes():
        _show_all(workspace, plan, list(routes.values()))


def _show_fleet(workspace: Workspace, plan: Plan, overlay: Overlay) -> str:
    """This and the next return the map's legend."""
    routes = workspace.opened.current_routes
    with st.container(key="above_the_map"):
        _offer_all(workspace, plan, width="stretch")
    if routes:
        fleet_routes.draw(overlay, plan, routes)
        fleet_routes.show_totals(plan, routes)
        fleet_routes.show_hours(plan, routes, partial(_open_route, workspace))
        if routes[0].paced_hours is not None:
            st.caption(t("These hours rest on the measured ones."))
    else:
        st.caption(say(FIRST_STEP))
    if "routes.step_shown" in workspace.form:  # The map was on a part of one route.
        overlay.focus = overlay.latlon(shapely.total_bounds(plan.shapes))
    return t("Dashes: driving only. Thick black: no legal route reaches it.") if routes else ""


def _show_one(workspace: Workspace, plan: Plan, overlay: Overlay) -> str:
    number = zone_picker(plan, t("Zone"), label_visibility="collapsed")
    overlay.add_lines(plan.shapes[number - 1].boundary, "chosen", BLACK, 1.5)
    if (route := workspace.routes().get(number)) is None:
        with st.container(horizontal=True, key="above_the_map"):
            _offer_all(workspace, plan)
            action(t("This zone only"), _find, workspace, [number])
        st.caption(say(FIRST_STEP))
        return ""
    _show_route(overlay, route)
    workspace.form["routes.step_shown"] = True
    return t(
        "Blue: collect. Orange dashes: drive. Red: no legal route reaches it. "
        "Purple: a kerb on the truck's other side. Red rings: turn round or reverse."
    )


def _open_route(workspace: Workspace, number: int) -> None:
    workspace.form |= {"zone": number, "routes.view": "one"}


def _toolbar(workspace: Workspace, plan: Plan) -> str:
    """Returns what a click on the map does."""
    with st.container(
        horizontal=True, vertical_alignment="center", gap="small", key="route_fields"
    ):
        with st.popover(t("Collecting")):
            route_fields.collecting(workspace, plan.city)
        with st.popover(t("Depot and tips")):
            route_fields.facilities(workspace)
        with st.popover(t("Truck")):
            route_fields.truck(workspace, plan)
        with st.popover(t("Assumed times")):
            route_fields.times(workspace, plan.city)
    return choose_tool("routes.mode", TOOLS)


def _offer_all(workspace: Workspace, plan: Plan, **options: Any) -> None:
    known = workspace.routes()
    if lacking := [zone.number for zone in plan.zones if zone.number not in known]:
        action(t("Find all routes"), _find, workspace, lacking, type="primary", **options)


def _show_route(overlay: Overlay, route: Route) -> None:
    with st.container(horizontal=True, gap="medium"):
        for label, value in _figures(route).items():
            st.metric(label, say(value), width="content")
    overlay.add_lines(
        route.served_lines(route.remarks.wrong_side), "wrong-side", PURPLE, 7, faint=True
    )
    overlay.add_lines(route.served_lines(route.remarks.missed), "unreachable", RED, 4)
    if route.steps:
        with st.container(key="directions"):
            directions.draw(overlay, route, *directions.show(route))


def _figures(route: Route) -> Mapping[str, float]:
    return {
        t("Collecting (km)"): round(route.collecting_km, 1),
        t("Not collecting (km)"): round(route.empty_km, 1),
        t("Hours"): round(route.hours, 1),
        t("Turning round"): route.turn_rounds,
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
            download(label, f"{stream_stem(workspace.opened)}-{ending}", make)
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
        if form.get("zone") in workspace.routes():
            form["routes.view"] = "one"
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
