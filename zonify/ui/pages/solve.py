"""Choose how zones are to be made, and watch them take shape."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

import streamlit as st

from zonify.cover.preview import quadrant_lines, sample_candidates
from zonify.errors import InputError
from zonify.fleet.demand import suggested_trucks, trucks_needed
from zonify.plan.model import Plan
from zonify.plan.words import amount_of
from zonify.settings import LABELS, SHARED, CoverSettings, FleetSettings, Settings
from zonify.text.messages import Message
from zonify.ui.maps.leaflet import show_map
from zonify.ui.maps.overlay import GREEN, PURPLE, Overlay
from zonify.ui.number_fields import capacity_label, setting
from zonify.ui.panels import districts, route_fields, week_fields
from zonify.ui.panels.loading import start_solve
from zonify.ui.views import CLIP_ORDERS, EFFORT_NAMES
from zonify.ui.widgets import action, choice, kept, say, t
from zonify.ui.workspace import Workspace

METHODS = {
    "size": Message("By zone size"),
    "trucks": Message("By number of trucks"),
    "capacity": Message("By truck capacity"),
}
BORDERS = {
    "each-kerb": Message("Each kerb by its own zone"),
    "one-truck": Message("One truck for both sides"),
}
BALANCES = {"load": Message("Waste"), "hours": Message("Estimated hours")}
USUAL_TRUCK_KG = 7_000.0


def show(workspace: Workspace) -> None:
    project = workspace.opened
    side, main = st.columns([1, 2], gap="medium")
    with side:
        last = project.settings
        method = choice(
            st.radio, t("How should the zones be made?"), "solve.method", METHODS, _method_of(last)
        )
        fields, button, advanced = st.container(), st.container(), st.expander(t("Advanced"))
        with fields:
            if method == "size":
                _by_size(last if isinstance(last, CoverSettings) else CoverSettings(), advanced)
            else:
                _by_fleet(workspace, method)
        with advanced:
            tip = t("Quick searches a quarter as long as normal, and thorough six times as long.")
            choice(
                st.radio,
                say(LABELS["effort"]),
                "solve.effort",
                EFFORT_NAMES,
                last.effort,
                horizontal=True,
                help=tip,
            )
            choice(
                st.selectbox,
                say(LABELS["border_streets"]),
                "solve.border_streets",
                BORDERS,
                last.border_streets,
            )
            setting(
                "time_limit",
                last.time_limit or 86_400,
                help=t("When it is up, the best plan so far is kept."),
            )
            setting(
                "seed",
                last.seed,
                help=t("The same seed gives the same plan; another gives an alternative."),
            )
            if method != "size":
                districts.show_fields(workspace)
        with suppress(InputError):  # "Make zones" says what is wrong.
            workspace.update(settings=chosen_settings(workspace))
        with button:
            districts.show_in_use(workspace)
            action(t("Make zones"), _solve, workspace, type="primary", width="stretch")
    with main:
        draft = workspace.job.draft if workspace.job and workspace.busy else None
        overlay = Overlay(project.city).add_lines(project.city.area.boundary, "boundary", GREEN, 2)
        districts.draw(overlay)
        if isinstance(draft, Plan):
            overlay.add_zones(draft)
        settings, caption = workspace.opened.settings, ""
        if method == "size" and isinstance(settings, CoverSettings) and not workspace.busy:
            caption = _preview(overlay, settings)
        show_map(overlay, "solve_map", 620)
        st.caption(caption)


def _preview(overlay: Overlay, settings: CoverSettings) -> str:
    """Draw the quadrants and a few candidates, and return their caption."""
    overlay.add_lines(quadrant_lines(overlay.city, settings), "quadrants", PURPLE, 1.5, dashed=True)
    if len(candidates := sample_candidates(overlay.city, settings)):
        overlay.add_polygons(candidates)
        return t("Dashed: the quadrants. Blue: a few of the candidate polygons in this range.")
    return t(
        "Dashed: the quadrants. A quick look found no candidate polygon in this range; "
        "try another, or plan by number of trucks."
    )


def chosen_settings(workspace: Workspace) -> Settings:
    """What the page's fields hold now; the project's settings if it has not been opened yet."""
    form, project = workspace.form, workspace.opened
    if "solve.method" not in form:
        return project.settings

    def values(*names: str) -> dict[str, Any]:
        return {name: form[f"solve.{name}"] for name in names if f"solve.{name}" in form}

    if form["solve.method"] == "size":
        return CoverSettings(**values(*vars(CoverSettings())))
    names = list(SHARED)
    names += (
        ["trucks", "tolerance", "balance"]
        if form["solve.method"] == "trucks"
        else ["capacity", "trips"]
    )
    # A field that was typed in just before the click has not reached the project yet.
    work = replace(project.work, shift_hours=form.get("work.shift_hours", project.work.shift_hours))
    limit = work.shift_hours if form.get("solve.has_shift") else None
    return FleetSettings(
        **values(*names),
        week=week_fields.chosen_rounds(workspace, "solve"),
        shift_hours=limit,
        work=work,
    )


def offer_starts(workspace: Workspace) -> None:
    """Both methods with one click each, for the City page."""
    settings, form = workspace.opened.settings, workspace.form
    trucks = settings.trucks if isinstance(settings, FleetSettings) else None
    trucks = trucks or form.get("solve.trucks") or suggested_trucks(workspace.opened.city.street_km)

    def start(method: str) -> None:
        if method == "trucks":
            workspace.form["solve.trucks"] = trucks
        workspace.form["solve.method"] = method
        # The fields of a project that was just opened hold nothing yet, but its settings do.
        start_solve(
            workspace, settings if method == _method_of(settings) else chosen_settings(workspace)
        )

    week = settings.week if isinstance(settings, FleetSettings) and settings.trucks else None
    rounds = len(week_fields.chosen_rounds(workspace, "solve") if week is None else week) or 1
    action(
        t("Make {count} zone", "Make {count} balanced zones", count=trucks * rounds),
        start,
        "trucks",
        type="primary",
        width="stretch",
    )
    action(t("Make zones by size"), start, "size", width="stretch")


def _method_of(settings: Settings) -> str:
    if isinstance(settings, CoverSettings):
        return "size"
    return "trucks" if settings.trucks else "capacity"


def _solve(workspace: Workspace) -> None:
    start_solve(workspace, chosen_settings(workspace))


def _by_size(last: CoverSettings, advanced: Any) -> None:
    def pair(*names: str) -> None:
        for column, name in zip(st.columns(2), names, strict=True):
            with column:
                setting(name, getattr(last, name))

    pair("min_km", "max_km")
    st.caption(t("Distance range: how far a zone measures from corner to corner."))
    pair("quadrant_width_km", "quadrant_height_km")
    st.caption(
        t(
            "How much of the city changes at a time. Small quadrants are quicker but need "
            "more polygons; ones over two diagonals wide are slower and hardly better."
        )
    )
    pair("max_overlap", "alpha")
    left, right = st.columns(2)
    left.caption(t("How many polygons may share a street before clipping."))
    right.caption(t("The cost of a shared street; a polygon costs 1."))
    with advanced:
        tip = t("Later polygons lose what earlier ones have taken.")
        choice(
            st.selectbox,
            say(LABELS["clip_order"]),
            "solve.clip_order",
            CLIP_ORDERS,
            last.clip_order,
            help=tip,
        )
        tip = t("A zone under this share of the mean area joins its smallest neighbour.")
        setting("merge_threshold", last.merge_threshold, help=tip)
        tip = t("Misshapen zones are redrawn along streets. Their number stays.")
        kept(st.checkbox, say(LABELS["tidy"]), "solve.tidy", last.tidy, help=tip)


def _by_fleet(workspace: Workspace, method: str) -> None:
    project = workspace.opened
    city, last = project.city, project.settings
    suggested = suggested_trucks(city.street_km)
    last = last if isinstance(last, FleetSettings) else FleetSettings(trucks=suggested)
    total, unit = city.waste.total, city.waste.unit
    left, right = st.columns(2)
    share = st.container()
    week_fields.ask_for_rounds(workspace, "solve", t("Plan a whole week"), last.week)
    rounds = len(week_fields.chosen_rounds(workspace, "solve")) or 1
    if method == "trucks":
        with left:
            trucks = setting("trucks", last.trucks or suggested)
        with right:
            setting("tolerance", last.tolerance, help=t("How far a zone may be from the mean."))
        load = amount_of(total / trucks / rounds, unit)
        share.caption(
            t("{zones} zones of about {load}.", zones=trucks * rounds, load=load)
            if rounds > 1
            else t("About {load} for each truck.", load=load)
        )
        choice(
            st.radio,
            say(LABELS["balance"]),
            "solve.balance",
            BALANCES,
            last.balance,
            horizontal=True,
        )
    else:
        is_kg = unit == "kg"
        with left:
            usual = (
                min(USUAL_TRUCK_KG, round(total / 2) + 1) if is_kg else round(total / suggested) + 1
            )
            capacity = setting("capacity", last.capacity or usual, label=capacity_label(unit))
        with right:
            trips = setting("trips", last.trips, help=t("How often a truck empties at the tip."))
        bound = trucks_needed(total / rounds, capacity * trips)
        share.caption(
            t(
                "{load} in all needs at least {count} truck.",
                "{load} in all needs at least {count} trucks.",
                load=amount_of(total, unit),
                count=bound,
            )
        )
    tip = t("Hours come from the speeds, depot and tip on the Routes page.")
    if kept(
        st.checkbox,
        t("Keep each route within a shift"),
        "solve.has_shift",
        bool(last.shift_hours),
        help=tip,
    ):
        # The same field as on the Routes page.
        hours = setting("shift_hours", project.work.shift_hours, "work")
        workspace.update(work=replace(project.work, shift_hours=hours))
    by_hours = method == "trucks" and workspace.form["solve.balance"] == "hours"
    if by_hours or workspace.form["solve.has_shift"]:
        with st.popover(say(LABELS["collect"]), width="stretch"):
            route_fields.collecting(workspace, city)
