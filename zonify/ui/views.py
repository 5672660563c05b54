"""Pieces that several pages show: a plan with its figures, the zone table, the load chart."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import shapely
import streamlit as st

from zonify.city.existing import ExistingZones
from zonify.city.model import OUTSIDE, City
from zonify.plan.changes import changed_blocks
from zonify.plan.figures import departures
from zonify.plan.model import Plan
from zonify.schedule.words import in_brief
from zonify.settings.fleet import tolerance_of
from zonify.text.messages import Message
from zonify.today.measured import MeasuredZones
from zonify.ui.maps.leaflet import show_map
from zonify.ui.maps.overlay import BLACK, ORANGE, PURPLE, RED, Overlay
from zonify.ui.tables import show_chart, show_table
from zonify.ui.widgets import choice, current, literal, say, t
from zonify.week.rounds import colours_by_day

FIGURE_LABELS = {
    "zones": Message("Zones"),
    "legs_mean": Message("Street names per zone"),
    "legs_max": Message("Most street names"),
    "convexity_min": Message("Worst shape (1 is best)"),
    "in_range_pct": Message("In range (%)"),
    "across_km_max": Message("Widest (km)"),
    "corners_mean": Message("Corners per zone"),
    "corners_max": Message("Most corners"),
    "load_dev_max_pct": Message("Load gap (%)"),
    "covered_pct": Message("Streets in a zone (%)"),
    "overlap_pct": Message("Streets in two zones (%)"),
    "hours_dev_max_pct": Message("Hours off the mean (%)"),
    "moved_pct": Message("Moved (%)"),
    "day_changed_pct": Message("Other days (%)"),
    "households_day_changed": Message("Households with other days"),
    "seconds": Message("Seconds"),
    "candidates": Message("Candidates"),
    "selected": Message("Polygons chosen"),
    "lower_bound": Message("Fewest possible"),
    "objective": Message("Cost of the cover"),
}
FIGURE_HELP = {
    "load_dev_max_pct": Message("The largest difference between a zone's load and the mean load."),
    "in_range_pct": Message(
        "The zones that measure from 0.8 of the shortest diagonal to 1.25 of the longest."
    ),
    "moved_pct": Message("The share of the waste that goes to another zone."),
    "legs_mean": Message(
        "The street names, rivers and so on that a driver needs for an outline: its legs."
    ),
    "convexity_min": Message(
        "Its convexity. A zone with a tail, or bent round another, scores low."
    ),
}
HEADLINE = ("zones", "legs_mean", "corners_mean", "load_dev_max_pct")
CHANGE_FIGURES = (
    "zones",
    "legs_mean",
    "load_dev_max_pct",
    "moved_pct",
    "day_changed_pct",
    "households_day_changed",
)
CHANGES_FILL, GREY = 0.2, "#57606a"
MAP_HEIGHT = 470
TWO_DECIMALS = {"convexity_min", "across_km_max"}


def show_figures(figures: Mapping[str, float], names: Sequence[str] = HEADLINE) -> None:
    with st.container(horizontal=True, gap="medium"):
        for name in names:
            value = round(figures[name], 2 if name in TWO_DECIMALS else 1)
            tip = say(FIGURE_HELP[name]) if name in FIGURE_HELP else None
            st.metric(say(FIGURE_LABELS[name]), say(value), width="content", help=tip)


def show_zones(
    title: Message,
    source: Plan | MeasuredZones,
    city: City,
    key: str,
    names: Sequence[str] = HEADLINE,
    height: int = MAP_HEIGHT,
) -> None:
    """One of two linked maps, with its figures, and its gaps and overlaps marked."""
    overlay, legend = draw_zones(source, city, "zone")
    overlay.title = t("Map: {title}", title=title)
    st.markdown(" &nbsp; ".join([f"**{literal(title)}**", *legend]))
    show_map(overlay, key, height, view="half")
    show_figures(source.figures, figure_names(source, names))


def figure_names(source: Plan | MeasuredZones, names: Sequence[str]) -> Sequence[str]:
    """For a changed plan, the headline is what has changed. One by hours shows those."""
    if not isinstance(source, Plan):
        return names
    if source.changes and names == HEADLINE:
        names = [name for name in CHANGE_FIGURES if name in source.figures]
    if tolerance_of(source.settings, "hours") is None or source.hours is None:
        return names
    return ["hours_dev_max_pct" if name == "load_dev_max_pct" else name for name in names]


def draw_zones(
    source: Plan | MeasuredZones, city: City, colour_by: str
) -> tuple[Overlay, list[str]]:
    """By "zone", "load" or "day". Also returns the legend, in Markdown."""
    overlay = Overlay(city, popups=True).add_zones(source)
    gaps = source.unserved if isinstance(source, Plan) else source.gaps
    overlay.mark_edges(gaps, "gap", RED)
    legend = [f":red[━ {t('streets without a zone')}]"] * bool(gaps.any())
    if isinstance(source, MeasuredZones):
        overlay.mark_edges(source.overlaps, "overlap", PURPLE)
        return overlay, legend + [f":violet[━ {t('in two zones')}]"] * bool(source.overlaps.any())
    if source.fates:
        legend += _mark_fates(overlay, source)
    if colour_by == "day":
        overlay.colour_by_day(source)
    elif colour_by == "load":
        overlay.colour_by_load(source)
    elif source.changes:
        legend += _mark_changes(overlay, source)
    return overlay, legend


def _mark_changes(overlay: Overlay, plan: Plan) -> list[str]:
    """Fill the blocks that move, over the old borders, and return the legend."""
    assert plan.baseline and plan.changes
    moved, new_days = changed_blocks(
        plan.baseline, plan.changes, plan.city, plan.owners, plan.zone_schedules
    )
    overlay.fill = CHANGES_FILL
    overlay.mark_blocks(moved & ~new_days, "moved", ORANGE).mark_blocks(
        new_days, "new-days", PURPLE
    )
    old_borders = shapely.intersection(shapely.boundary(plan.baseline.shapes), plan.city.area)
    once = shapely.line_merge(shapely.union_all(shapely.simplify(old_borders, 2), grid_size=1))
    overlay.add_lines(once, "old-borders", GREY, 1.2, dashed=True)
    overlay.add_lines(shapely.simplify(shapely.boundary(plan.shapes), 2), "new-borders", BLACK, 1.6)
    legend = [f":orange[■ {t('other zone')}]"] * bool((moved & ~new_days).any())
    return [
        *legend,
        *[f":violet[■ {t('other days')}]"] * bool(new_days.any()),
        f"┅ {t('old borders')}",
    ]


def _mark_fates(overlay: Overlay, plan: Plan) -> list[str]:
    """Outline the zones that are too small, and return the legend for an earlier stage."""
    too_small = plan.shapes[[fate.too_small for fate in plan.fates]]
    overlay.add_lines(shapely.boundary(shapely.simplify(too_small, 2)), "too-small", RED, 2.5)
    legend = [f":red[▢ {t('too small')}]"] * bool(len(too_small))
    return legend + [f"▨ {t('no polygon reached it')}"] * any(fate.unreached for fate in plan.fates)


def today_title(today: ExistingZones) -> Message:
    return Message("Today: {name}", name=today.source) if today.source else Message("Today's zones")


def block_at(city: City, lat: float, lon: float) -> int | None:
    block = int(city.blocks.at(city.projection.point((lat, lon))[None])[0])
    return None if block == OUTSIDE or city.blocks.void[block] else block


def pick_zone(lat: float, lon: float) -> None:
    """Make the clicked zone the one that the Adjust and Routes pages work on."""
    plan = current().plan
    if plan and (block := block_at(plan.city, lat, lon)) is not None:
        current().form["zone"] = int(plan.labels[block]) + 1


def zone_picker(plan: Plan, label: str, **options: Any) -> int:
    return choice(
        st.selectbox, label, "zone", {zone.number: zone.title for zone in plan.zones}, **options
    )


def load_header(city: City) -> str:
    return t("Waste (kg)") if city.waste.unit == "kg" else t("Waste (items)")


def show_zone_table(plan: Plan) -> None:
    hours = plan.hours
    has_named_trucks = any(zone.truck_name for zone in plan.zones)
    rows = [
        {
            t("Zone"): zone.number,
            t("Name"): zone.name,
            **(
                {
                    t("Days"): say(in_brief(zone.schedule)),
                    t("Truck"): say(zone.truck_name) if has_named_trucks else zone.truck,
                }
                if plan.days
                else {}
            ),
            **({t("Type of truck"): zone.truck_type} if plan.typed else {}),
            **({} if hours is None else {t("Hours"): round(hours[zone.number - 1], 1)}),
            t("Across (km)"): round(zone.across_km, 2),
            t("Area (km²)"): round(zone.area_km2, 2),
            t("Streets (km)"): round(zone.street_km, 1),
            load_header(plan.city): round(zone.load, 0 if zone.load > 100 else 1),
            **({} if zone.households is None else {t("Households"): zone.households}),
            t("From the mean (%)"): round(off, 1),
            t("Street names"): zone.legs,
            t("Corners"): zone.corners,
            t("Shape (1 is best)"): round(zone.convexity, 2),
            t("Outline"): say(outline),
        }
        for zone, off, outline in zip(
            plan.zones, departures(plan.even_loads), plan.outlines, strict=True
        )
    ]
    show_table(rows)


def show_load_chart(plan: Plan, by_day: bool = False) -> None:
    """Each zone's load, against the tolerance band and the capacity where there are such."""
    loads, limit, title = plan.loads, plan.problem.load_limit, load_header(plan.city)
    if plan.typed:
        loads, limit, title = 100 * loads / plan.load_limits, 100.0, t("How full its truck is (%)")
    mean = float(loads.mean())
    colours = colours_by_day(plan.rounds) if by_day else [zone.colour for zone in plan.zones]
    values = [
        {"zone": zone.number, "load": round(float(loads[zone.number - 1]), 1), "colour": colour}
        for zone, colour in zip(plan.zones, colours, strict=True)
    ]
    headroom = {"domainMax": 1.15 * max(float(loads.max()), 1.0)}
    layers: list[dict[str, Any]] = [
        {
            "mark": {"type": "bar", "tooltip": True, "opacity": Overlay.fill},
            "encoding": {
                "x": {
                    "field": "zone",
                    "type": "ordinal",
                    "title": t("Zone"),
                    "axis": {"labelAngle": 0, "labelOverlap": True},
                },
                "y": {"field": "load", "type": "quantitative", "title": title, "scale": headroom},
                "color": {"field": "colour", "type": "nominal", "scale": None},
            },
        }
    ]

    def guide(mark: dict[str, Any], **levels: float) -> None:
        encoding = {channel: {"datum": level} for channel, level in levels.items()}
        layers.append(
            {"data": {"values": [{}]}, "mark": mark | {"aria": False}, "encoding": encoding}
        )

    guide({"type": "rule", "color": "#24292f"}, y=mean)
    caption = [t("The black line is the mean.")]
    if (tolerance := tolerance_of(plan.settings, "load")) is not None:
        slack = mean * tolerance / 100
        guide(
            {"type": "rect", "color": "#1b7a4e", "opacity": 0.25}, y=mean - slack, y2=mean + slack
        )
        caption.append(t("The green band is the tolerance, ±{n}%.", n=tolerance))
    if math.isfinite(limit):
        headroom["domainMax"] = max(headroom["domainMax"], 1.05 * limit)
        guide({"type": "rule", "color": RED, "size": 2}, y=limit)
        caption.append(t("The red line is the capacity."))
    show_chart({"data": {"values": values}, "layer": layers, "height": 240})
    st.caption(" ".join(caption))
