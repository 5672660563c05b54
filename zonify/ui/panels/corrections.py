"""The operator's corrections to the streets: made with a click, drawn on the map, and listed."""

from dataclasses import replace

import numpy as np
import shapely
import streamlit as st

from zonify.city.model import City
from zonify.errors import InputError
from zonify.numeric import lines
from zonify.plan.model import Plan
from zonify.routes.basis import label_at
from zonify.routes.network.roads import (
    NO_STREET,
    corrected_streets,
    roads_for,
    sharing_a_place,
    streets_at,
)
from zonify.settings import Correction, RouteSettings
from zonify.text.messages import Message
from zonify.ui.maps.overlay import BLACK, GREEN, PURPLE, RED, Overlay
from zonify.ui.widgets import action, literal, say, t
from zonify.ui.workspace import Workspace

CLICKS = {
    "start": Message("starts a route here"),
    "close": Message("closes a street"),
    "open": Message("opens a street"),
    "reverse": Message("reverses a one-way"),
    "two-way": Message("makes a one-way two-way"),
    "not-served": Message("marks a street as not served"),
    "one-side": Message("collects a street one side at a time"),
}
STATES = {
    "start": Message("Starts here"),
    "close": Message("Closed"),
    "open": Message("Opened"),
    "reverse": Message("Reversed"),
    "two-way": Message("Two-way"),
    "not-served": Message("Not served"),
    "one-side": Message("One side at a time"),
}
COLOURS = {"close": RED, "open": GREEN, "not-served": "#6e7781"}
OPPOSITES = {"close": "open", "open": "close", "reverse": "two-way", "two-way": "reverse"}
DECIMALS = 6


def correct(workspace: Workspace, plan: Plan, what: str, lat: float, lon: float) -> None:
    """A second click on a street takes the correction back."""
    city, work = plan.city, workspace.opened.work
    rows = [Correction(*row) for row in work.corrections]
    if what == "start":
        if (zone := label_at(plan, (lat, lon))) < 0:
            raise InputError("That is outside the zones; click inside the one that starts there.")
        workspace.form["zone"] = zone + 1
        rows = [row for row in rows if row.action != what or label_at(plan, row[1:]) != zone]
        _use(workspace, [*rows, Correction(what, round(lat, DECIMALS), round(lon, DECIMALS))])
        return
    street = int(streets_at(city, [(lat, lon)])[0])
    if street == NO_STREET:
        raise InputError("There is no street there; zoom in, and click on its line.")
    earlier = [
        row
        for row, at in zip(rows, corrected_streets(city, work), strict=True)
        if at == street and row.action in (what, OPPOSITES.get(what))
    ]
    rows = [row for row in rows if row not in earlier]
    is_undone = any(row.action == what or what == "open" for row in earlier)
    if not is_undone:
        _check_it_matters(city, replace(work, corrections=rows), what, street)
        # The middle of a street is nearer to it than to any other.
        middle = lines.points_at(
            city.streets.lines, np.array([street]), city.streets.length[[street]] / 2
        )
        lon, lat = city.projection.degrees(middle)[0].round(DECIMALS).tolist()
        rows.append(Correction(what, lat, lon))
    _use(workspace, rows)


def _check_it_matters(city: City, work: RouteSettings, what: str, street: int) -> None:
    streets = city.streets
    if what in ("reverse", "two-way") and not streets.oneway[street]:
        raise InputError("That street is two-way already; click a one-way street.")
    roads = roads_for(city, work)
    is_limited = streets.closed[street] or roads.too_small[street] or roads.doubtful[street].any()
    at_barrier = any(len(sharing_a_place(streets, end)) > 1 for end in streets.ends[street])
    if what == "open" and not (is_limited or at_barrier):
        raise InputError("That street is open already; click one that is closed or has a barrier.")


def _use(workspace: Workspace, rows: list[Correction]) -> None:
    workspace.update(work=replace(workspace.opened.work, corrections=rows))


def draw(overlay: Overlay, work: RouteSettings, mode: str) -> None:
    """The corrections, and the streets that a click in this mode could change."""
    city, streets = overlay.city, overlay.city.streets
    roads = roads_for(city, work)
    if mode == "open":
        shut = ~roads.allowed.reshape(-1, 2).any(axis=1) | roads.doubtful.any(axis=1)
        overlay.add_lines(streets.shapes[shut], "shut", BLACK, 3, dashed=True)
    if mode in ("reverse", "two-way"):
        ahead, back = roads.legal.reshape(-1, 2).T
        near = shapely.intersects(shapely.box(*city.area.bounds), streets.shapes)
        one_way = [
            *streets.shapes[near & ahead & ~back],
            *shapely.reverse(streets.shapes[near & back & ~ahead]),
        ]
        overlay.add_lines(np.array(one_way, object), "one-way", BLACK, 1, arrows=True)
    for (what, lat, lon), street in zip(
        work.corrections, corrected_streets(city, work), strict=True
    ):
        if what != "start" and street != NO_STREET:
            overlay.add_lines(streets.shapes[street], "corrected", COLOURS.get(what, PURPLE), 6)
        overlay.add_pin((lat, lon), say(STATES[what]), "correction")


def show_list(workspace: Workspace, city: City) -> None:
    work = workspace.opened.work
    if not work.corrections:
        return
    rows = [Correction(*row) for row in work.corrections]
    with st.expander(t("Your corrections ({count})", count=len(rows))):
        for index, street in enumerate(corrected_streets(city, work).tolist()):
            name = city.names[city.streets.name[street]] if street != NO_STREET else ""
            where = name or f"{rows[index].lat}, {rows[index].lon}"
            with st.container(horizontal=True, vertical_alignment="center"):
                others = rows[:index] + rows[index + 1 :]
                action(t("Take back"), _use, workspace, others, key=f"correction.{index}")
                st.markdown(f"**{say(STATES[rows[index].action])}:** {literal(where)}")
