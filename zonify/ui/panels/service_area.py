"""The City page's choice of service area and kinds of road."""

from dataclasses import replace
from typing import Any

import numpy as np
import shapely
import streamlit as st

from zonify.city.model import City
from zonify.city.request import CityRequest
from zonify.errors import InputError
from zonify.numeric.projection import circle
from zonify.readers.places import Place
from zonify.settings.streets import MapSettings
from zonify.text.messages import Message
from zonify.ui.maps.overlay import RED, Overlay
from zonify.ui.panels.loading import load_again
from zonify.ui.setting_fields import setting_field
from zonify.ui.widgets import action, choice, kept, t, uploader
from zonify.ui.workspace import Workspace

USUAL_RADIUS_KM = 2.0


def show(workspace: Workspace, request: CityRequest) -> None:
    usual = {Place: Message("The downloaded area"), City: Message("The project's own area")}
    ways = {
        "same": Message("As it is now"),
        "default": usual.get(type(request.source), Message("The built-up area")),
        "named": Message("A boundary in the map file"),
        "file": Message("A polygon from a file"),
        "circle": Message("A radius around a point"),
        "drawn": Message("Drawn on the map"),
    }
    if not workspace.boundaries:
        del ways["named"]
    if request.boundary is None and request.boundary_name is None:
        del ways["same"]
    with st.expander(t("Service area and roads"), expanded=True):
        way = choice(st.selectbox, t("Service area"), "city.area", ways)
        area = st.container()
        with st.popover(t("Kinds of road and coordinates"), width="stretch"):
            roads = setting_field(MapSettings, "roads", "city", request.roads)
            crs = setting_field(MapSettings, "crs", "city", request.crs, placeholder="EPSG:32721")
            credit = request.credit
            if workspace.reading is None:  # Or it is asked for beside the file's columns.
                credit = setting_field(MapSettings, "credit", "city", credit)
        base = replace(
            request, boundary=None, boundary_name=None, roads=tuple(roads), crs=crs, credit=credit
        )
        with area:
            _fields(workspace, way, base)
        action(t("Apply"), _apply, workspace, way, base, width="stretch", key="apply_area")


def radius_field() -> float:
    return setting_field(MapSettings, "radius_km", "city", USUAL_RADIUS_KM)


def click(workspace: Workspace, lat: float, lon: float) -> None:
    if workspace.form.get("city.area") == "drawn":
        workspace.drawn.append((lon, lat))
    elif workspace.form.get("city.area") == "circle":
        workspace.form["city.centre"] = f"{lat:.5f}, {lon:.5f}"


def sketch(workspace: Workspace, overlay: Overlay) -> None:
    """Show the area that is being drawn."""
    way, outline = workspace.form.get("city.area"), None
    if way == "drawn":
        for number, (lon, lat) in enumerate(workspace.drawn, 1):
            overlay.add_pin((lat, lon), str(number))
        if len(workspace.drawn) > 1:
            outline = shapely.LineString([*workspace.drawn, workspace.drawn[0]])
    elif way == "circle":
        try:
            outline = _circle(workspace).boundary
        except InputError:
            return  # Apply says what is wrong.
    if outline is not None:
        outline = overlay.city.projection.to_metres(outline)
        if np.isfinite(shapely.get_coordinates(outline)).all():
            overlay.add_lines(outline, "sketch", RED, 2, dashed=True)


def _fields(workspace: Workspace, way: str, base: CityRequest) -> None:
    if way == "named":
        ranked = sorted(workspace.boundaries.items(), key=lambda item: not item[1])
        labels = {
            name: name if whole else Message("{name}: incomplete", name=name)
            for name, whole in ranked
        }
        choice(st.selectbox, t("Boundary"), "city.boundary", labels)
    elif way == "file":
        label = t("GeoJSON, KML, KMZ, GeoPackage or a zipped shapefile")
        uploader(
            label, "boundary_file", lambda file: load_again(workspace, replace(base, boundary=file))
        )
    elif way == "circle":
        kept(
            st.text_input,
            t("Centre: click the map, or type latitude, longitude"),
            "city.centre",
            "",
        )
        radius_field()
    elif way == "drawn":
        st.caption(t("Click the corners of the area on the map, in order."))
        action(t("Remove the last corner"), workspace.drawn.pop, disabled=not workspace.drawn)


def _circle(workspace: Workspace) -> shapely.Geometry:
    return circle(
        workspace.form.get("city.centre", ""), workspace.form.get("city.radius_km", USUAL_RADIUS_KM)
    )


def _apply(workspace: Workspace, way: str, base: CityRequest) -> None:
    changes: dict[str, Any] = {}
    if way == "same" and (now := workspace.request):
        changes = {"boundary": now.boundary, "boundary_name": now.boundary_name}
    elif way == "named":
        changes["boundary_name"] = workspace.form["city.boundary"]
    elif way == "circle":
        changes["boundary"] = _circle(workspace)
    elif way == "drawn" and len(workspace.drawn) > 2:
        changes["boundary"] = shapely.Polygon(workspace.drawn)
    elif way != "default":
        changes["boundary"] = workspace.request and workspace.request.boundary
        if changes["boundary"] is None:
            raise InputError("Choose a file, or click three corners or more, before applying.")
    load_again(workspace, replace(base, **changes))
