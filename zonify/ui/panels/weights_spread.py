"""Show how each zone's weight varies from day to day."""

import numpy as np
import streamlit as st

from zonify.city.existing import ExistingZones
from zonify.city.model import City
from zonify.today.measured import measured
from zonify.ui.maps.overlay import BLACK, GREEN
from zonify.ui.tables import show_chart, show_table
from zonify.ui.widgets import t
from zonify.waste.weighed import zone_weights

LIGHT_DAY, HEAVY_DAY = 10, 90  # Percentiles.


def show_spread(city: City, today: ExistingZones) -> None:
    assert today.weighings
    names, precision_pct = today.keys, city.waste.precision_pct
    found = zone_weights(today.weighings.log, names, today.schedules)
    weekly, zones = found.weekly, np.flatnonzero(found.weekly.weighed).tolist()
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
    show_table(
        [
            {
                t("Zone"): names[zone],
                t("Days a week"): round(weekly.collections_per_week[zone], 1),
                t("Days weighed"): int(weekly.weighed[zone]),
                t("Light day (kg)"): spread[zone][0],
                t("Heavy day (kg)"): spread[zone][-1],
                t("A week (kg)"): round(weekly.kg[zone]),
                t("Load planned for (kg)"): round(measured(city, today).zones[zone].load),
            }
            for zone in zones
        ],
        height=250,
    )
