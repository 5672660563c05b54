"""Choose how zones are to be made, and watch them take shape."""

from contextlib import suppress
from typing import Any

import streamlit as st

from zonify.actions.operation import change_operation
from zonify.actions.solving import choose_settings, solve
from zonify.cover.preview import quadrant_lines, sample_candidates
from zonify.errors import InputError
from zonify.fleet.demand import suggested_trucks, trucks_needed
from zonify.plan.words import amount_of
from zonify.project.model import Project
from zonify.settings.cover import CoverSettings
from zonify.settings.fleet import FleetSettings, Settings
from zonify.settings.routes import RouteSettings
from zonify.settings.search import SearchSettings
from zonify.settings.setting import settings_of
from zonify.text.messages import Message
from zonify.ui.frame import go_to
from zonify.ui.maps.leaflet import show_map
from zonify.ui.maps.overlay import GREEN, PURPLE, Overlay
from zonify.ui.panels import districts, limit_fields, route_fields, search_fields, week_fields
from zonify.ui.setting_fields import in_form, other_fields, setting_field
from zonify.ui.widgets import action, choice, kept, say, t
from zonify.ui.workspace import Workspace

METHODS = {
    "size": Message("By zone size"),
    "trucks": Message("By number of trucks"),
    "capacity": Message("By truck capacity"),
}
MAIN_FIELDS = (
    "min_km",
    "max_km",
    "quadrant_width_km",
    "quadrant_height_km",
    "max_overlap",
    "alpha",
)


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
                _by_size(workspace, advanced)
            else:
                _by_fleet(workspace, method, advanced)
        with advanced:
            search_fields.show(workspace)
            if method != "size":
                districts.show_fields(workspace)
        with suppress(InputError):  # "Make zones" says what is wrong.
            workspace.apply(choose_settings, chosen_settings(workspace))
        with button:
            if method != "capacity":
                limit_fields.show_in_force(_as_chosen(workspace).problem)
            districts.show_in_use(workspace)
            action(t("Make zones"), _solve, workspace, type="primary", width="stretch")
    with main:
        draft = workspace.job.draft if workspace.job and workspace.busy else None
        overlay = Overlay(project.city).add_lines(project.city.area.boundary, "boundary", GREEN, 2)
        districts.draw(overlay)
        if isinstance(draft, Project) and draft.plan:
            overlay.add_zones(draft.plan)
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
    method, project = workspace.form.get("solve.method"), _as_chosen(workspace)
    if method is None:
        return (
            project.problem.completed(project.settings)
            if _method_of(project.settings) == "trucks"
            else project.settings
        )
    if method == "size":
        return CoverSettings(**in_form(CoverSettings, "solve"))
    names = [
        *settings_of(SearchSettings),
        "tolerance",
        *(["trucks", "balance"] * (method == "trucks")),
    ]
    return FleetSettings(
        **in_form(FleetSettings, "solve", names),
        **project.problem.limits,
        week=week_fields.chosen_rounds(workspace, "solve"),
    )


def _limits(workspace: Workspace) -> dict[str, Any]:
    is_by_capacity = workspace.form.get("solve.method") == "capacity"
    only_shift = workspace.form.get("solve.only_shift", False)
    return limit_fields.chosen_limits(workspace, not only_shift if is_by_capacity else None)


def _as_chosen(workspace: Workspace) -> Project:
    """The project as it would be with the limits in the fields."""
    return change_operation(workspace.opened, **_limits(workspace))


def use_chosen_limits(workspace: Workspace) -> None:
    limit_fields.use_limits(workspace, _limits(workspace))


def _solve(workspace: Workspace) -> None:
    _start(workspace, chosen_settings(workspace))


def _start(workspace: Workspace, settings: Settings) -> None:
    workspace.check_room_for_runs(1)
    use_chosen_limits(workspace)
    workspace.apply(choose_settings, settings)
    workspace.run(solve, settings, journey=("solve", "result"))
    go_to("solve")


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
        is_same = method == _method_of(settings)
        _start(
            workspace,
            _as_chosen(workspace).problem.completed(settings)
            if is_same
            else chosen_settings(workspace),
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


def _by_size(workspace: Workspace, advanced: Any) -> None:
    last = workspace.opened.settings
    last = last if isinstance(last, CoverSettings) else CoverSettings()
    for pair in zip(MAIN_FIELDS[::2], MAIN_FIELDS[1::2], strict=True):
        for column, name in zip(st.columns(2), pair, strict=True):
            with column:
                setting_field(CoverSettings, name, "solve", getattr(last, name), help=None)
        # Their help is always in view. Two fields of one thing share theirs.
        helps = dict.fromkeys(settings_of(CoverSettings)[name].help for name in pair)
        for column, text in zip(st.columns(len(helps)), helps, strict=True):
            column.caption(say(text))
    with advanced:
        other_fields(last, "solve", shown=(*MAIN_FIELDS, *settings_of(SearchSettings)))
        # Zones by size are only checked against the limits, so there is none to add here.
        problem = workspace.opened.problem
        if problem.capacity:
            limit_fields.optional_capacity(workspace)
        if problem.shift_limit:
            limit_fields.optional_shift(workspace)


def _by_fleet(workspace: Workspace, method: str, advanced: Any) -> None:
    city, last = workspace.opened.city, workspace.opened.settings
    last = last if isinstance(last, FleetSettings) else FleetSettings(trucks=1)
    first, share = st.container(), st.container()
    week_fields.ask_for_rounds(workspace, "solve", t("Plan a whole week"), last.week)
    rounds = len(week_fields.chosen_rounds(workspace, "solve")) or 1
    by_hours = False
    if method == "trucks":
        with first:
            share.caption(_truck_fields(workspace, last, rounds))
        balance = setting_field(
            FleetSettings, "balance", "solve", last.balance, widget=st.radio, horizontal=True
        )
        by_hours = balance == "hours"
        with advanced:
            limit_fields.optional_capacity(workspace)
    else:
        with advanced:
            setting_field(FleetSettings, "tolerance", "solve", last.tolerance)
            is_by_shift = not (last.trucks or last.capacity)
            only_shift = kept(
                st.checkbox, t("Only the shift limits a zone"), "solve.only_shift", is_by_shift
            )
        if not only_shift:
            with first:
                share.caption(_capacity_fields(workspace, rounds))
    if limit_fields.optional_shift(workspace) or by_hours:
        with st.popover(say(settings_of(RouteSettings)["collect"].label), width="stretch"):
            route_fields.collecting(workspace, city)


def _truck_fields(workspace: Workspace, last: FleetSettings, rounds: int) -> str:
    """Returns their caption."""
    city = workspace.opened.city
    asked = last.trucks if last is workspace.opened.settings else None
    left, right = st.columns(2)
    with left:
        trucks = setting_field(
            FleetSettings, "trucks", "solve", asked or suggested_trucks(city.street_km)
        )
    with right:
        setting_field(FleetSettings, "tolerance", "solve", last.tolerance)
    load = amount_of(city.waste.total / trucks / rounds, city.waste.unit)
    if rounds > 1:
        return t("{zones} zones of about {load}.", zones=trucks * rounds, load=load)
    return t("About {load} for each truck.", load=load)


def _capacity_fields(workspace: Workspace, rounds: int) -> str:
    """Returns their caption."""
    waste = workspace.opened.city.waste
    capacity, trips = limit_fields.capacity_fields(workspace)
    return t(
        "{load} in all needs at least {count} truck.",
        "{load} in all needs at least {count} trucks.",
        load=amount_of(waste.total, waste.unit),
        count=trucks_needed(waste.total / rounds, capacity * trips),
    )
