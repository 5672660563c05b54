"""All the routes at a glance: on the map, as totals, and each one's hours against the shift."""

from collections.abc import Callable, Sequence

import numpy as np
import shapely
import streamlit as st

from zonify.numeric.arrays import Flags
from zonify.numeric.half_edges import street_of
from zonify.plan.model import Plan
from zonify.routes.route import Route
from zonify.ui.maps.overlay import BLACK, GREEN, RED, Overlay
from zonify.ui.tables import show_chart
from zonify.ui.widgets import guarded, say, t

CHART_HEIGHT, HEADROOM = 200, 1.1
SIMPLIFIED_M = 3


def draw(overlay: Overlay, plan: Plan, routes: Sequence[Route]) -> None:
    """Each route in its zone's colour, over the streets that trucks only drive along."""

    def joined(lines: list[shapely.Geometry]) -> shapely.Geometry:
        return shapely.simplify(shapely.line_merge(shapely.MultiLineString(lines)), SIMPLIFIED_M)

    collected = [_lines(route, route.collects) for route in routes]
    driven = {key: line for route in routes for key, line in _lines(route, ~route.collects).items()}
    if only_driven := driven.keys() - {key for own in collected for key in own}:
        overlay.add_lines(
            joined([driven[key] for key in sorted(only_driven)]), "empty", BLACK, 1.5, dashed=True
        )
    for route, own in zip(routes, collected, strict=True):
        if own:
            overlay.add_lines(
                joined(list(own.values())), "route", plan.colours[route.zone - 1], 1.5
            )
    missed = np.concatenate([route.remarks.missed for route in routes])
    overlay.add_lines(routes[0].served_lines(missed), "unreachable", BLACK, 6)


def _lines(route: Route, chosen: Flags) -> dict[tuple[int, int], shapely.Geometry]:
    """What is driven at these positions, by its street and its length, and so each line once."""
    streets, driven_m, found = route.city.streets, route.course.driven_m, {}
    for position in np.flatnonzero(chosen).tolist():
        street = int(street_of(route.arcs[position]))
        is_whole = driven_m[position] >= streets.length[street]
        part = slice(position, position + 1)
        line = streets.shapes[street] if is_whole else shapely.LineString(route.points_of(part))
        found[street, round(driven_m[position])] = line
    return found


def show_totals(plan: Plan, routes: Sequence[Route]) -> None:
    totals = {
        t("Routes"): t("{done} of {zones}", done=len(routes), zones=plan.count),
        t("Total (km)"): round(sum(each.collecting_km + each.empty_km for each in routes)),
        t("Total hours"): round(sum(each.hours for each in routes), 1),
        t("Longest (hours)"): round(max(each.hours for each in routes), 1),
        t("Places to turn round or reverse"): sum(each.turn_rounds for each in routes),
    }
    with st.container(horizontal=True, gap="medium"):
        for label, value in totals.items():
            st.metric(label, say(value), width="content")


def show_hours(plan: Plan, routes: Sequence[Route], on_click: Callable[[int], None]) -> None:
    """`on_click` gets a zone's number."""
    shift = routes[0].route_settings.shift_hours
    values = [
        {
            "zone": each.zone,
            "hours": round(each.hours, 2),
            "colour": RED if each.hours > shift else GREEN,
        }
        for each in routes
    ]
    top = HEADROOM * max(shift, *(each.hours for each in routes))
    labels = {"labelAngle": 0, "labelOverlap": True}
    bars = {
        "mark": {"type": "bar", "cursor": "pointer"},
        "params": [{"name": "bar", "select": {"type": "point", "fields": ["zone"]}}],
        "encoding": {
            "x": {"field": "zone", "type": "ordinal", "title": t("Zone"), "axis": labels},
            "y": {
                "field": "hours",
                "type": "quantitative",
                "title": t("Hours"),
                "scale": {"domainMax": top},
            },
            "color": {"field": "colour", "type": "nominal", "scale": None},
            "tooltip": [
                {"field": "zone", "title": t("Zone")},
                {"field": "hours", "title": t("Hours")},
            ],
        },
    }
    line = {
        "data": {"values": [{}]},
        "mark": {"type": "rule", "color": BLACK, "size": 2, "aria": False},
        "encoding": {"y": {"datum": shift}},
    }

    lacking = sorted(set(range(1, plan.count + 1)) - {each.zone for each in routes})
    gaps = {
        "data": {"values": [{"zone": zone} for zone in lacking]},
        "mark": {"type": "text", "text": "?", "dy": -10, "fontWeight": "bold", "aria": False},
        "encoding": {"x": {"field": "zone", "type": "ordinal"}, "y": {"datum": 0}},
    }

    def clicked() -> None:
        for bar in st.session_state["hours_chart"]["selection"].get("bar") or ():
            on_click(int(bar["zone"]))

    chart = {
        "data": {"values": values},
        "layer": [bars, line, *[gaps] * bool(lacking)],
        "height": CHART_HEIGHT,
    }
    show_chart(chart, key="hours_chart", on_select=guarded(clicked))
    st.caption(
        t("The black line is the shift, {n} h. Click a bar or a zone to see its route.", n=shift)
    )
    if lacking:
        st.caption(t("A ? marks a route that is out of date, or not found yet."))
