"""The controls beside the maps, and the settings that they add up to."""

import json
import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import streamlit as st

from zonify.actions.operation import change_operation
from zonify.fleet.demand import suggested_trucks, trucks_needed
from zonify.plan.model import Plan
from zonify.plan.words import amount_of
from zonify.project.model import Project
from zonify.schedule.reading import read_rounds
from zonify.settings.cover import QUADRANT_HELP, RANGE_HELP, CoverSettings
from zonify.settings.fleet import ANY_TOLERANCE, FleetSettings, Settings
from zonify.settings.routes import RouteSettings
from zonify.settings.search import SearchSettings
from zonify.settings.setting import settings_in, settings_of
from zonify.text.messages import Message
from zonify.ui.panels import (
    districts,
    fleet_table,
    limit_fields,
    route_fields,
    search_fields,
    streams,
    week_fields,
)
from zonify.ui.setting_fields import in_form, other_fields, setting_field
from zonify.ui.sliders import boxes, round_numbers, slider, steps
from zonify.ui.widgets import choice, kept, say, t
from zonify.ui.workspace import Workspace
from zonify.week.loads import total_for_week

METHODS = {
    "size": Message("By size"),
    "trucks": Message("By trucks"),
    "capacity": Message("By capacity"),
}
# The page opens on the zones as merging leaves them.
FIRST_TRY = CoverSettings(tidy=False)
RANGE, QUADRANT = ("min_km", "max_km"), ("quadrant_width_km", "quadrant_height_km")
OVERLAP = ("max_overlap", "alpha")
DIAGONALS_KM = steps(0.3, 3.0, 0.1)
QUADRANTS_KM = steps(0.5, 5.0, 0.1)
OVERLAP_LIMITS = range(1, 11)
ALPHAS = (0.0, 0.0001, 0.0003, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1.0)
TOLERANCES = steps(1.0, 25.0, 1.0)
TIMES_THE_USUAL_TRUCKS = 3
# The server hears of a box only when it is left, so the browser flags a range meanwhile.
BACKWARDS_SCRIPT = """(words) => document.oninput = document.onpointerup = (event) => {
    const row = document.querySelector('.st-key-boxes_min_km');
    const [low, high] = [...(row?.querySelectorAll('input') ?? [])].map(
        (box) => parseFloat(box.value.replace(',', '.')));
    if (low > high && row.contains(event.target)) row.dataset.backwards = words;
    else row?.removeAttribute('data-backwards');
}"""


def show(workspace: Workspace, advanced: Any) -> str:
    """Returns the method. The less usual fields go into `advanced`."""
    method = choice(
        st.segmented_control,
        t("How should the zones be made?"),
        "solve.method",
        METHODS,
        method_of(workspace.opened.settings),
        required=True,
        label_visibility="collapsed",
        width="stretch",
    )
    if method == "size":
        _by_size(workspace, advanced)
    else:
        _by_fleet(workspace, method, advanced)
    with advanced:
        search_fields.show(workspace)
        if method != "size":
            districts.show_fields(workspace)
    if method != "capacity":
        limit_fields.show_in_force(as_chosen(workspace).problem)
    districts.show_in_use(workspace)
    return method


def method_of(settings: Settings) -> str:
    if isinstance(settings, CoverSettings):
        return "size"
    return "trucks" if settings.trucks else "capacity"


def last_by_size(project: Project) -> CoverSettings:
    last = project.settings
    if not isinstance(last, CoverSettings) or (last == CoverSettings() and not project.runs):
        return replace(FIRST_TRY, **last.shared)
    return last


def last_by_trucks(project: Project) -> FleetSettings:
    last, trucks = project.settings, suggested_trucks(project.city.street_km)
    if not isinstance(last, FleetSettings):
        return FleetSettings(trucks=trucks, **last.shared)
    return last if last.trucks else replace(last, trucks=math.ceil(trucks / max(1, len(last.week))))


def trucks_and_rounds(workspace: Workspace) -> tuple[int, Sequence[str]]:
    """Those of the controls, or the project's latest if the controls have not been shown."""
    form, last = workspace.form, last_by_trucks(workspace.opened)
    week = week_fields.chosen_rounds(workspace, "solve") if "solve.has_week" in form else last.week
    return int(form.get("solve.trucks", last.trucks or 1)), week


def chosen_settings(workspace: Workspace) -> Settings:
    """What the controls hold now; the project's settings if they have not been shown yet."""
    method, project = workspace.form.get("solve.method"), as_chosen(workspace)
    if (method or method_of(project.settings)) == "size":
        return replace(last_by_size(project), **in_form(CoverSettings, "solve"))
    if method is None and method_of(project.settings) == "capacity":
        return project.settings
    last, (trucks, week) = last_by_trucks(project), trucks_and_rounds(workspace)
    has_balance = method != "capacity" or bool(project.problem.fleet)
    names = [*settings_of(SearchSettings), "tolerance", *["balance"] * has_balance]
    return FleetSettings(
        **{name: getattr(last, name) for name in names} | in_form(FleetSettings, "solve", names),
        **project.problem.limits,
        trucks=None if method == "capacity" else trucks,
        week=week,
        district_weeks=districts.chosen_weeks(workspace, last.district_weeks),
    )


def as_chosen(workspace: Workspace) -> Project:
    """The project as it would be with the limits in the fields."""
    return change_operation(workspace.opened, **_limits(workspace))


def use_chosen_limits(workspace: Workspace) -> None:
    limit_fields.use_limits(workspace, _limits(workspace))


def set_to(workspace: Workspace, plan: Plan) -> None:
    """Give the controls a plan's values. Those of the other methods stay."""
    settings, form = plan.settings, workspace.form
    values = {name: getattr(settings, name) for name in settings_in(settings)}
    if isinstance(settings, FleetSettings):
        week = list(values.pop("week"))
        values |= {"has_week": bool(week), **({"week": week} if week else {})}
        districts.set_weeks_to(workspace, settings.district_weeks)
        is_by_shift = not (settings.trucks or settings.capacity or settings.fleet)
        values["only_shift"] = is_by_shift and not workspace.opened.problem.capacity
        if settings.tolerance == ANY_TOLERANCE:
            values["tolerance"] = FleetSettings.tolerance
    form |= {f"solve.{name}": value for name, value in values.items() if value is not None}
    form["solve.method"] = method_of(settings)
    workspace.screen.week = None


def _limits(workspace: Workspace) -> dict[str, Any]:
    is_by_capacity = workspace.form.get("solve.method") == "capacity"
    only_shift = workspace.form.get("solve.only_shift", False)
    return limit_fields.chosen_limits(workspace, not only_shift if is_by_capacity else None)


def _by_size(workspace: Workspace, advanced: Any) -> None:
    last, title = last_by_size(workspace.opened), t("Distance range (km)")
    low, high = boxes(title, say(RANGE_HELP), last, "solve", *RANGE, between=t("to"))
    backwards = t("The range runs backwards; put the smaller number first.")
    with st.container(key="backwards"):
        script = f"<script>({BACKWARDS_SCRIPT})({json.dumps(backwards)})</script>"
        st.html(script, unsafe_allow_javascript=True)
        if low > high:
            st.error(backwards)
    slider(title, DIAGONALS_KM, *(f"solve.{name}" for name in RANGE), is_range=True)
    title = t("Quadrant size (km)")
    boxes(title, say(QUADRANT_HELP), last, "solve", *QUADRANT, between="×")
    slider(title, QUADRANTS_KM, *(f"solve.{name}" for name in QUADRANT))
    _slider_field(last, "max_overlap", OVERLAP_LIMITS)
    _slider_field(last, "alpha", ALPHAS)
    with advanced:
        shown = (*RANGE, *QUADRANT, *OVERLAP, "tidy", *settings_of(SearchSettings))
        other_fields(last, "solve", shown)
        # Zones by size are only checked against the limits, so there is none to add here.
        problem = workspace.opened.problem
        if problem.capacity:
            limit_fields.optional_capacity(workspace)
        if problem.shift_limit:
            limit_fields.optional_shift(workspace)


def _slider_field(last: Settings, name: str, ticks: Any) -> Any:
    declared = settings_in(last)[name]
    title = say(declared.title())
    (value,) = boxes(title, declared.help and say(declared.help), last, "solve", name)
    slider(title, ticks, f"solve.{name}")
    return value


def _by_fleet(workspace: Workspace, method: str, advanced: Any) -> None:
    project = workspace.opened
    last = last_by_trucks(project)
    first = st.container()
    week_fields.ask_for_rounds(workspace, "solve", t("Plan a whole week"), last.week)
    districts.ask_for_weeks(workspace, last.district_weeks)
    streams.ask_for_lead(workspace, "solve")
    week = read_rounds(week_fields.chosen_rounds(workspace, "solve"))
    rounds, total = len(week) or 1, total_for_week(project.problem.city, week)
    by_hours = False
    if method == "trucks":
        with first:
            _truck_fields(workspace, last, rounds, total)
        balance = setting_field(
            FleetSettings, "balance", "solve", last.balance, widget=st.radio, horizontal=True
        )
        by_hours = balance == "hours"
        with advanced:
            limit_fields.optional_capacity(workspace)
    elif project.problem.fleet:
        with first:
            fleet_table.ask_for_types(workspace)
            fleet_table.show(workspace)
            limit_fields.show_in_force(project.problem)
        balance = setting_field(
            FleetSettings, "balance", "solve", last.balance, widget=st.radio, horizontal=True
        )
        by_hours = balance == "hours"
        with advanced:
            setting_field(FleetSettings, "tolerance", "solve", last.tolerance)
    else:
        with advanced:
            setting_field(FleetSettings, "tolerance", "solve", last.tolerance)
            is_by_shift = method_of(project.settings) == "capacity" and not (
                last.capacity or last.fleet
            )
            only_shift = kept(
                st.checkbox, t("Only the shift limits a zone"), "solve.only_shift", is_by_shift
            )
        if not only_shift:
            with first:
                _capacity_fields(workspace, rounds, total)
                fleet_table.ask_for_types(workspace)
    if limit_fields.optional_shift(workspace) or by_hours:
        with st.popover(say(settings_of(RouteSettings)["collect"].label), width="stretch"):
            route_fields.collecting(workspace, project.city)


def _truck_fields(workspace: Workspace, last: FleetSettings, rounds: int, total: float) -> None:
    city, screen = workspace.opened.city, workspace.screen
    _keep_the_zones(workspace, rounds)
    most = TIMES_THE_USUAL_TRUCKS * suggested_trucks(city.street_km)
    trucks = _slider_field(last, "trucks", range(1, max(10, math.ceil(most / rounds)) + 1))
    if screen.week != (trucks, rounds):
        screen.week, screen.zones_without_week = (trucks, rounds), trucks * rounds
    _slider_field(last, "tolerance", TOLERANCES)
    load = amount_of(total / trucks / rounds, city.waste.unit)
    if workspace.form.get(districts.HAS_WEEKS) or workspace.opened.problem.fleet:
        return  # The zones are then neither so many nor equal.
    if rounds > 1:
        words = Message(
            "{trucks} × {rounds} rounds = {zones} zones of about {load}.",
            trucks=Message("{count} truck", "{count} trucks", count=trucks),
            rounds=rounds,
            zones=trucks * rounds,
            load=load,
        )
    else:
        words = Message("About {load} for each truck.", load=load)
    st.caption(say(words))


def _keep_the_zones(workspace: Workspace, rounds: int) -> None:
    """With more rounds, fewer trucks serve about as many zones."""
    screen = workspace.screen
    if screen.week is None:
        return
    trucks, earlier_rounds = screen.week
    if rounds != earlier_rounds and workspace.form.get("solve.trucks") == trucks:
        workspace.form["solve.trucks"] = trucks = math.ceil(screen.zones_without_week / rounds)
        screen.week = trucks, rounds


def _capacity_fields(workspace: Workspace, rounds: int, total: float) -> None:
    city = workspace.opened.city
    capacity, trips = limit_fields.capacity_fields(workspace)
    if usual := total / suggested_trucks(city.street_km):
        ticks = round_numbers(usual / TIMES_THE_USUAL_TRUCKS, usual * TIMES_THE_USUAL_TRUCKS)
        slider(t("Truck capacity"), ticks, f"{limit_fields.GROUP}.capacity")
    st.caption(
        t(
            "{load} in all needs at least {count} truck.",
            "{load} in all needs at least {count} trucks.",
            load=amount_of(total, city.waste.unit),
            count=trucks_needed(total / rounds, capacity * trips),
        )
    )
