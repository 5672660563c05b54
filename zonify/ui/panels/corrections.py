"""The operator's corrections to the streets: made with a click, drawn on the map, and listed."""

from functools import partial

import numpy as np
import shapely
import streamlit as st

from zonify.actions.operation import change_operation
from zonify.city.model import City
from zonify.routes.network.located import NO_STREET
from zonify.routes.network.roads import (
    corrected_streets,
    roads_for,
)
from zonify.settings.corrections import CORRECTIONS, Correction
from zonify.settings.routes import RouteSettings
from zonify.text.messages import Message
from zonify.ui.maps.overlay import BLACK, GREEN, PURPLE, RED, Overlay
from zonify.ui.tools import Tool
from zonify.ui.widgets import action, literal, say, t
from zonify.ui.workspace import Workspace

TOOLS = {
    "start": Tool("flag", Message("Start"), Message("starts a route here")),
    "close": Tool("block", Message("Close street"), Message("closes a street")),
    "open": Tool("lock_open", Message("Open street"), Message("opens a street")),
    "reverse": Tool("u_turn_left", Message("Reverse"), Message("reverses a one-way")),
    "two-way": Tool("swap_horiz", Message("Two-way"), Message("makes a one-way two-way")),
    "not-served": Tool(
        "delete_forever", Message("Not served"), Message("marks a street as not served")
    ),
    "from-mouth": Tool(
        "directions_walk", Message("On foot"), Message("has a dead end collected from its mouth")
    ),
    "one-side": Tool(
        "border_right", Message("One side"), Message("collects a street one side at a time")
    ),
}
GREY = "#6e7781"
COLOURS = {"close": RED, "open": GREEN, "not-served": GREY}


def draw(overlay: Overlay, route_settings: RouteSettings, mode: str) -> None:
    """The corrections, and the streets that a click in this mode could change."""
    city, streets = overlay.city, overlay.city.streets
    roads = roads_for(city, route_settings)
    if mode == "open":
        overlay.add_lines(streets.shapes[roads.is_limited], "shut", BLACK, 3, dashed=True)
    if mode in ("reverse", "two-way"):
        ahead, back = roads.legal.reshape(-1, 2).T
        near = shapely.intersects(shapely.box(*city.area.bounds), streets.shapes)
        one_way = [
            *streets.shapes[near & ahead & ~back],
            *shapely.reverse(streets.shapes[near & back & ~ahead]),
        ]
        overlay.add_lines(np.array(one_way, object), "one-way", BLACK, 1, arrows=True)
    if (on_foot := roads.is_from_mouth).any():
        overlay.add_lines(streets.shapes[on_foot], "on-foot", PURPLE, 3, dashed=True)
    for (what, lat, lon), street in zip(
        route_settings.corrections, corrected_streets(city, route_settings), strict=True
    ):
        if what not in ("start", "skip-kerb") and street != NO_STREET:
            overlay.add_lines(streets.shapes[street], "corrected", COLOURS.get(what, PURPLE), 6)
        overlay.add_pin((lat, lon), say(CORRECTIONS[what]), "correction")


def show_list(workspace: Workspace, city: City) -> None:
    route_settings = workspace.opened.route_settings
    if not route_settings.corrections:
        return
    rows = [Correction(*row) for row in route_settings.corrections]
    with st.expander(t("Your corrections ({count})", count=len(rows))):
        for index, street in enumerate(corrected_streets(city, route_settings).tolist()):
            name = city.names[city.streets.name[street]] if street != NO_STREET else ""
            where = name or f"{rows[index].lat}, {rows[index].lon}"
            with st.container(horizontal=True, vertical_alignment="center"):
                others = rows[:index] + rows[index + 1 :]
                take_back = partial(workspace.apply, change_operation, corrections=others)
                action(t("Take back"), take_back, key=f"correction.{index}")
                st.markdown(f"**{say(CORRECTIONS[rows[index].action])}:** {literal(where)}")
