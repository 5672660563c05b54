"""The fields for the way of working. The project holds their values, and a change acts at once."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from zonify.actions.operation import change_operation, describe_way, start_from
from zonify.city.model import City
from zonify.plan.model import Plan
from zonify.plan.words import amount_of
from zonify.routes.basis import capacity_of
from zonify.routes.loading import describe_loading, household_bins
from zonify.routes.network.roads import USUAL_TRUCK
from zonify.routes.network.traffic_side import traffic_side
from zonify.routes.pace import describe_pace
from zonify.settings.fleet import FleetSettings
from zonify.settings.operation import TRUCK_FIELDS
from zonify.settings.routes import SIDE_STREET_KMH, USUAL_SECONDS_PER_HOUSEHOLD, RouteSettings
from zonify.settings.setting import changed_from_default, settings_of
from zonify.settings.truck import TRUCK_SIZES
from zonify.settings.ways_of_working import WAYS_OF_WORKING
from zonify.text.messages import Message
from zonify.ui.setting_fields import setting_field
from zonify.ui.widgets import Setter, choice, kept, literal, say, t
from zonify.ui.workspace import Workspace
from zonify.waste.stops import describe_stops

MOST_TIPS = 20
USUAL_SHORT_M = 50.0
USUAL_TRIP = {"kg": 8000.0, "count": 60.0}


def route_field(workspace: Workspace, name: str, **options: Any) -> Any:
    def change(value: Any) -> None:
        workspace.apply(change_operation, **{name: value})

    value = getattr(workspace.opened.route_settings, name)
    return setting_field(RouteSettings, name, "route", value, on_set=change, **options)


def collecting(workspace: Workspace, city: City) -> None:
    if stops := city.waste.stops:
        route_field(workspace, "visit", widget=st.radio)
        st.caption(literal(describe_stops(stops)))
    way = workspace.opened.route_settings
    offer_streets_with_waste(workspace, city)
    if route_field(workspace, "collect", widget=st.radio) == "both-sides" or way.one_side_roads:
        route_field(workspace, "one_side_roads", placeholder=t("No roads"))
    sides = dict(settings_of(RouteSettings)["drive_on"].choices or {})
    guess = traffic_side(city, replace(way, drive_on="auto")).name
    sides["auto"] = Message("{side} (detected)", side=sides[guess])
    route_field(workspace, "drive_on", choices=sides)
    question = t("Collect short dead ends from their mouth")
    if _switch(workspace, question, "route.stays_out", {"from_mouth_under_m": USUAL_SHORT_M}):
        route_field(workspace, "from_mouth_under_m")


def offer_streets_with_waste(workspace: Workspace, city: City) -> None:
    """Only where it would change anything."""
    way, blocks = workspace.opened.route_settings, city.blocks
    is_empty = (blocks.street_m > 0) & ~city.waste.load.reshape(-1, 2).any(axis=1)
    if way.serve == "waste" or (is_empty.any() and way.visit == "streets"):
        route_field(workspace, "serve", widget=st.radio, disabled=workspace.busy)


def _switch(workspace: Workspace, question: str, name: str, usual: dict[str, float]) -> bool:
    """A check box that gives settings their usual values, or takes them away."""
    way = workspace.opened.route_settings

    def change(is_ticked: bool) -> None:
        workspace.apply(change_operation, **(usual if is_ticked else dict.fromkeys(usual)))

    is_on = any(getattr(way, each) is not None for each in usual)
    return kept(st.checkbox, question, name, is_on, change)


def facilities(workspace: Workspace) -> None:
    """There is always one empty field, for another tip."""
    way = workspace.opened.route_settings
    label = t("Depot")
    _place_field(label, "route.depot", way.depot, partial(set_depot, workspace))
    for index, place in enumerate((*way.tips, None)[:MOST_TIPS]):
        label = tip_name(index, len(way.tips) + 1 if index else len(way.tips))
        _place_field(label, f"route.tip.{index}", place, partial(set_tip, workspace, index))
    st.caption(t("You can also set them with a click on the map."))


def set_depot(workspace: Workspace, text: str) -> None:
    workspace.apply(change_operation, depot=text.strip() or None)


def set_tip(workspace: Workspace, index: int, text: str) -> None:
    """An index past the last adds one, and no text takes one away."""
    tips: list[Any] = list(workspace.opened.route_settings.tips)
    tips[index : index + 1] = [text] if text.strip() else []
    workspace.apply(change_operation, tip=next(iter(tips), None), more_tips=tips[1:])


def tip_name(index: int, count: int) -> str:
    return t("Tip {number}", number=str(index + 1)) if count > 1 else t("Tip")


def _place_field(label: str, name: str, place: tuple[float, float] | None, on_set: Setter) -> None:
    text = ", ".join(map(str, place or ()))
    kept(st.text_input, label, name, text, on_set, placeholder=t("latitude, longitude"))


def truck(workspace: Workspace, plan: Plan) -> None:
    way, unit = workspace.opened.route_settings, plan.city.waste.unit
    if plan.typed or workspace.opened.problem.fleet:
        st.caption(t("Each type of truck has its own size and capacity, set on the Zones page."))
        return
    switch = partial(_switch, workspace)
    usual_size = dict(zip(TRUCK_SIZES, USUAL_TRUCK, strict=True))
    if switch(t("Keep out of streets that it does not fit"), "route.has_size", usual_size):
        for name in TRUCK_SIZES:
            if getattr(way, name):
                route_field(workspace, name)
            else:  # The command line may have given only some.
                label = settings_of(RouteSettings)[name].title()
                switch(say(label), f"route.has_{name}", {name: usual_size[name]})
    if plan.problem.capacity or workspace.opened.present_problem.capacity:
        load = amount_of(capacity_of(plan, way), unit)
        st.caption(t("It carries {load} on a trip. That is set on the Zones page.", load=load))
    elif switch(t("Empty it when it is full"), "route.fills", {"trip_capacity": USUAL_TRIP[unit]}):
        route_field(
            workspace, "trip_capacity", label=settings_of(FleetSettings)["capacity"].title(unit)
        )


def _ways_of_working(workspace: Workspace) -> None:
    def start(way: str | None) -> None:
        if way:
            workspace.apply(start_from, way)

    project, titles = workspace.opened, {name: w.title for name, w in WAYS_OF_WORKING.items()}
    in_use = next((name for name in titles if start_from(project, name) is project), None)
    own = {None: Message("The figures below")}
    choice(st.selectbox, t("Way of working"), "route.way", own | titles, in_use, on_set=start)
    if in_use:
        st.caption(say(describe_way(project, in_use)))
    else:
        loading = describe_loading(project.city, project.route_settings)
        st.caption(t("The hours allow {loading}.", loading=loading))


def _own_time_for_households(workspace: Workspace, city: City) -> bool:
    """It is asked only where households are known, or the items may be their bins."""
    way, usual = workspace.opened.route_settings, USUAL_SECONDS_PER_HOUSEHOLD
    is_known = household_bins(city, replace(way, seconds_per_household=usual)) is not None
    if not is_known and way.seconds_per_household is None:
        return False
    question = t("Give a time for each household's bin")
    return _switch(workspace, question, "route.by_households", {"seconds_per_household": usual})


def times(workspace: Workspace, city: City) -> None:
    """Every number that is not about the truck, so that a new one has its field here."""
    for said in describe_pace(city, workspace.opened.route_settings):
        st.caption(literal(said))
    _ways_of_working(workspace)
    idle = {"minutes_per_item" if city.waste.unit == "kg" else "minutes_per_tonne"}
    if workspace.opened.route_settings.seconds_per_household is not None:
        idle = {"minutes_per_item", "minutes_per_tonne"}
    hidden = {*TRUCK_FIELDS, *idle} - changed_from_default(
        workspace.opened.operation.way_of_working
    ).keys()
    if not _own_time_for_households(workspace, city):
        hidden.add("seconds_per_household")

    def use_one_speed(is_ticked: bool) -> None:
        workspace.apply(change_operation, driving_kmh=SIDE_STREET_KMH, one_speed=is_ticked)

    question, is_one = t("One speed on every road"), workspace.opened.route_settings.one_speed
    if not kept(st.checkbox, question, "route.one_speed", is_one, use_one_speed):
        st.caption(
            t("While not collecting, a truck goes at the speed of each road's class or limit.")
        )
        hidden.add("driving_kmh")
    hidden.add("from_mouth_under_m")
    names = [
        name
        for name, each in settings_of(RouteSettings).items()
        if each.bounds and name not in hidden
    ]
    columns = st.columns(2, vertical_alignment="top")
    for index, name in enumerate(names):
        with columns[2 * index // len(names)]:
            route_field(workspace, name)
