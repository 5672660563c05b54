"""Show how each zone's weight varies from day to day."""

import numpy as np
import streamlit as st

from zonify.city.existing import ExistingZones
from zonify.city.model import City
from zonify.today.measured import measured
from zonify.ui.maps.overlay import BLACK, GREEN
from zonify.ui.tables import show_chart, show_table
from zonify.ui.widgets import say, t
from zonify.waste.route_table import WeighedRoute, routes_of
from zonify.waste.zone_weights import zone_weights

LIGHT_DAY, HEAVY_DAY = 10, 90  # Percentiles.


def show_spread(city: City, today: ExistingZones) -> None:
    assert today.weighings
    names, precision_pct = today.keys, city.waste.precision_pct
    found = zone_weights(today.weighings.log, names, today.schedules)
    zones = np.flatnonzero(found.weekly.weighed).tolist()
    spread = {
        zone: np.percentile(found.weights.row(zone), (LIGHT_DAY, 50, HEAVY_DAY)).round()
        for zone in zones
    }
    values = [
        dict(zip(("zone", "light", "usual", "heavy"), (names[z], *spread[z]), strict=True))
        for z in zones
    ]
    along = {
        "field": "zone",
        "type": "nominal",
        "sort": None,
        "title": t("Zone"),
        "axis": {"labelOverlap": True},
    }
    kg = {"type": "quantitative", "title": t("A day's weight (kg)")}
    show_chart(
        {
            "data": {"values": sorted(values, key=lambda row: -row["usual"])},
            "encoding": {"x": along},
            "layer": [
                {
                    "mark": {"type": "bar", "opacity": 0.35, "color": GREEN},
                    "encoding": {"y": kg | {"field": "light"}, "y2": {"field": "heavy"}},
                },
                {
                    "mark": {"type": "tick", "color": BLACK, "tooltip": True},
                    "encoding": {"y": kg | {"field": "usual"}},
                },
            ],
            "height": 270,
        }
    )
    caption = t("Each bar covers 80% of the days. Its line is the usual day.")
    if precision_pct:
        caption += " " + t("90% of the estimates are within ±{n}%.", n=round(precision_pct))
    st.caption(caption)
    loads = measured(city, today).zones
    show_table(
        [
            route_row(route)
            | {
                t("Light day (kg)"): spread[zone][0],
                t("Heavy day (kg)"): spread[zone][-1],
                t("Load planned for (kg)"): round(loads[zone].load),
            }
            for zone, route in zip(zones, routes_of(today), strict=True)
        ],
        height=250,
    )


def route_row(route: WeighedRoute) -> dict[str, str | float]:
    cells = route.cells.items()
    return {say(header): say(cell) if isinstance(cell, str) else cell for header, cell in cells}
