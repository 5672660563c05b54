"""The maps of the Zones page. The right-hand one, or the only one, is always the plan."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import shapely
import streamlit as st

from zonify.city.model import City
from zonify.findings.search import STOPPED_EARLY
from zonify.plan.model import Plan
from zonify.plan.range_checks import in_range
from zonify.schedule.model import Schedule
from zonify.settings.cover import CoverSettings
from zonify.text.messages import Message, first_few
from zonify.today.as_drawn import in_service_area
from zonify.today.measured import MeasuredZones, measured
from zonify.ui.maps.leaflet import show_map
from zonify.ui.maps.overlay import BLACK, GREEN, Overlay
from zonify.ui.panels import districts
from zonify.ui.views import HEADLINE, draw_zones, figure_names, pick_zone, show_figures
from zonify.ui.widgets import choice, literal, t
from zonify.ui.zones import effects
from zonify.ui.zones.sentences import search_note

MAP_HEIGHT = 450  # Until static/app.css fits it to the window.
POLYGON_FILL, FILL_UNDER_AN_EFFECT = 0.22, 0.2
BY_SIZE = ("zones", "legs_mean", "in_range_pct", "across_km_max", "load_dev_max_pct")
MOST_ZONES_NAMED = 6


@dataclass
class Pane:
    """One map, with what stands above and below it."""

    title: Message
    overlay: Overlay
    legend: list[str] = field(default_factory=list)  # Markdown.
    figures: Mapping[str, float] = field(default_factory=dict)
    names: Sequence[str] = ()
    schedules: Sequence[Schedule] = ()  # By zone, if any has days.


def empty_pane(title: Message, city: City) -> Pane:
    overlay = Overlay(city).add_lines(city.area.boundary, "boundary", GREEN, 2)
    districts.draw(overlay)
    return Pane(title, overlay)


def zones_pane(
    title: Message, source: Plan | MeasuredZones, city: City, colour_by: str = "zone"
) -> Pane:
    overlay, legend = draw_zones(source, city, colour_by)
    districts.draw(overlay)
    names = figure_names(source, BY_SIZE if "in_range_pct" in source.figures else HEADLINE)
    return Pane(
        title, overlay, legend, source.figures, names, [zone.schedule for zone in source.zones]
    )


def plan_pane(plan: Plan, edits: int, colour_by: str) -> Pane:
    pane = zones_pane(_plan_title(plan, edits), plan, plan.city, colour_by)
    if isinstance(plan.settings, CoverSettings):
        outside = ~in_range(plan.settings, plan.across_m)
        borders = shapely.boundary(shapely.simplify(plan.shapes[outside], 2))
        pane.overlay.add_lines(borders, "out-of-range", BLACK, 3, dashed=True)
        numbers = [str(zone.number) for zone in plan.zones if outside[zone.number - 1]]
        named = first_few(numbers, MOST_ZONES_NAMED)
        pane.legend += [f"┅ {t('far outside the range: {zones}', zones=named)}"] * bool(numbers)
    return pane


def earlier_pane(plan: Plan) -> Pane:
    """What the plan was made from."""
    if plan.baseline and plan.baseline.is_drawn:
        today = measured(plan.city, in_service_area(plan.city, plan.baseline))
        return zones_pane(Message("Today's zones"), today, plan.city)
    before = plan.before
    if not isinstance(plan.settings, CoverSettings):
        return zones_pane(_earlier_title(plan), before, plan.city)
    figures = {
        "zones": before.count,
        "in_range_pct": 100 * in_range(plan.settings, before.across_m).mean(),
        "across_km_max": before.across_m.max() / 1000,
    }
    return Pane(
        _earlier_title(plan), *draw_zones(before, plan.city, "zone"), figures, list(figures)
    )


def draft_pane(draft: Plan) -> Pane:
    return Pane(Message("Draft"), Overlay(draft.city).add_draft(draft.labels))


def earlier_draft_pane(draft: Plan) -> Pane:
    return Pane(_earlier_title(draft), Overlay(draft.city).add_draft(draft.first_labels))


def add_effects(
    pane: Pane, chosen: Sequence[str], plan: Plan | None, settings: CoverSettings
) -> None:
    if not chosen:
        return
    overlay = pane.overlay
    overlay.fill = FILL_UNDER_AN_EFFECT
    if plan and plan.stages and "polygons" in chosen:
        overlay.fill, pane.title, pane.names = POLYGON_FILL, Message("Chosen polygons"), ()
        overlay.add_polygons(plan.stages.polygon_shapes(plan.city.blocks))
        overlay.lines = [line for line in overlay.lines if line["role"] != "too-small"]
        pane.legend = [literal(search_note(plan))]
    of_the_zones, pane.legend = pane.legend, []
    if plan and plan.stages and "shared" in chosen:
        pane.legend += effects.draw_shared_streets(overlay, plan, settings.max_overlap)
    if "candidates" in chosen:
        pane.legend += effects.draw_candidates(overlay, settings)
    if "quadrants" in chosen:
        pane.legend += effects.draw_quadrants(overlay, settings)
    pane.legend += of_the_zones


def choose_colours(plan: Plan) -> str:
    """A changed plan first shows what has changed, and a week its days."""
    labels = {"zone": Message("Changes") if plan.baseline else Message("By zone")}
    labels |= {"load": Message("By load")} | ({"day": Message("By day")} if plan.days else {})
    is_week = bool(plan.days) and not plan.baseline
    return choice(
        st.segmented_control,
        t("Colours"),
        "zones.week_colours" if is_week else "zones.colours",
        labels,
        "day" if is_week else "zone",
        required=True,
        label_visibility="collapsed",
    )


def pane_header(key: str) -> tuple[Any, Any]:
    """Places for the title, and for the controls beside it."""
    header = st.container(
        horizontal=True, wrap=False, vertical_alignment="center", key=f"header_{key}"
    )
    return header.container(width="stretch"), header


def show_pane(pane: Pane, title: Any, key: str, view: str) -> None:
    """Each part keeps its place even when it is empty, or the browser would load the map anew."""
    pane.overlay.title = t("Map: {title}", title=pane.title)
    title.markdown(f"**{literal(pane.title)}**")
    with st.container(key=f"filling_{key}"):
        on_click = pick_zone if key == "plan_map" else None
        show_map(pane.overlay, key, MAP_HEIGHT, on_click=on_click, view=view, fills=True)
    with st.container(key=f"legend_{key}"):
        st.markdown(" &nbsp; ".join(pane.legend))
    with st.container(key=f"figures_{key}"):
        show_figures(pane.figures, pane.names)


def _plan_title(plan: Plan, edits: int) -> Message:
    if edits:
        return Message("Edited plan (changes: {count})", count=edits)
    if plan.is_as_drawn:
        return Message("Fitted to the blocks")
    if plan.stages and isinstance(plan.settings, CoverSettings):
        was_stopped = any(finding.is_of(STOPPED_EARLY) for finding in plan.recorded)
        never_began = was_stopped and (plan.stages.solved == plan.stages.merged).all()
        is_tidied = plan.settings.tidy and not never_began
        return Message("After merging and tidying") if is_tidied else Message("After merging")
    return Message("Final plan")


def _earlier_title(plan: Plan) -> Message:
    if plan.baseline:
        return Message("Before rebalancing")
    by_size = isinstance(plan.settings, CoverSettings)
    return Message("Before merging") if by_size else Message("First draft")
