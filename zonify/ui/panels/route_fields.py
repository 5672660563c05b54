"""The fields for how the trucks work. Each function shows some, and puts their values in use."""

from dataclasses import replace
from typing import Any

import streamlit as st

from zonify.city.model import City
from zonify.errors import InputError
from zonify.plan.model import Plan
from zonify.plan.words import amount_of
from zonify.routes.network.roads import USUAL_TRUCK
from zonify.routes.network.turns import turns_of
from zonify.settings import LABELS, TRUCK_SIZES, FleetSettings
from zonify.support.road_kinds import WIDE
from zonify.text.messages import Message
from zonify.ui.number_fields import capacity_label, setting
from zonify.ui.widgets import choice, kept, literal, say, t
from zonify.ui.workspace import Workspace
from zonify.waste.stops import describe_stops

WAYS = {
    "both-sides": Message("Both sides in one pass"),
    "right-side": Message("The right side only"),
    "left-side": Message("The left side only"),
}
VISITS = {"streets": Message("Every street"), "stops": Message("Only the stops in my table")}
BUSY_ROADS = {
    "trunk": Message("Trunk roads"),
    "primary": Message("Primary roads"),
    "secondary": Message("Secondary roads"),
    "tertiary": Message("Tertiary roads"),
    WIDE: Message("Roads of four lanes or more"),
}
TIMES = ("tip_minutes", "turn_seconds", "cross_turn_seconds", "u_turn_seconds", "shift_hours")
MOST_TIPS = 20
USUAL_TRIP = {"kg": 8000.0, "count": 60.0}


def use(workspace: Workspace, **values: Any) -> None:
    try:
        workspace.update(work=replace(workspace.opened.work, **values))
    except InputError as error:
        st.error(literal(error.message), icon=":material/error:")


def collecting(workspace: Workspace, city: City) -> None:
    work, stops = workspace.opened.work, city.waste.stops
    values: dict[str, Any] = {"visit": "streets"}
    if stops:
        values["visit"] = choice(st.radio, say(LABELS["visit"]), "work.visit", VISITS, work.visit)
        st.caption(literal(describe_stops(stops)))
    values["collect"] = choice(st.radio, say(LABELS["collect"]), "work.collect", WAYS, work.collect)
    if values["collect"] == "both-sides":
        kinds = {kind: kind for kind in work.one_side_roads} | {
            k: say(v) for k, v in BUSY_ROADS.items()
        }
        values["one_side_roads"] = kept(
            st.multiselect,
            say(LABELS["one_side_roads"]),
            "work.one_side_roads",
            list(work.one_side_roads),
            options=list(kinds),
            format_func=kinds.get,
            placeholder=t("No roads"),
        )
    sides = {"right": Message("right"), "left": Message("left")}
    guess = turns_of(city).keeps_left(replace(work, drive_on="auto", collect=values["collect"]))
    sides["auto"] = Message("{side}, as it seems", side=sides["left" if guess else "right"])
    label = say(LABELS["drive_on"])
    values["drive_on"] = choice(st.selectbox, label, "work.drive_on", sides, work.drive_on)
    use(workspace, **values)


def yards(workspace: Workspace) -> None:
    """There is always one empty field, for another tip."""
    work, form = workspace.opened.work, workspace.form
    for index, place in enumerate(work.tips):
        form.setdefault(f"work.tip.{index}", place_text(place))
    typed = [index for index in range(MOST_TIPS) if form.get(f"work.tip.{index}", "").strip()]
    depot = _place_field(say(LABELS["depot"]), "work.depot", place_text(work.depot))
    tips = [
        _place_field(
            tip_name(index, len(typed) + 1 if index else len(typed)), f"work.tip.{index}", ""
        )
        for index in range(min(MOST_TIPS, max(typed, default=-1) + 2))
    ]
    given = [tip for tip in tips if tip]
    use(workspace, depot=depot, tip=next(iter(given), None), more_tips=given[1:])
    st.caption(t("You can also set them with a click on the map."))


def tip_name(index: int, count: int) -> str:
    return t("Tip {number}", number=str(index + 1)) if count > 1 else say(LABELS["tip"])


def place_text(place: tuple[float, float] | None) -> str:
    return ", ".join(str(part) for part in place or ())


def _place_field(label: str, name: str, default: str) -> str | None:
    hint = t("latitude, longitude")
    return kept(st.text_input, label, name, default, placeholder=hint).strip() or None


def truck(workspace: Workspace, plan: Plan) -> None:
    work, unit = workspace.opened.work, plan.city.waste.unit
    values: dict[str, Any] = {}
    has_size = any(getattr(work, name) for name in TRUCK_SIZES)
    values |= dict.fromkeys(TRUCK_SIZES)
    if kept(st.checkbox, t("Keep out of streets that it does not fit"), "work.has_size", has_size):
        for name, usual in zip(TRUCK_SIZES, USUAL_TRUCK, strict=True):
            values[name] = setting(name, getattr(work, name) or usual, "work")
    if isinstance(plan.settings, FleetSettings) and plan.settings.capacity:
        load = amount_of(plan.settings.capacity, unit)
        st.caption(t("It carries {load} on a trip, as the plan was solved for.", load=load))
    elif kept(st.checkbox, t("Empty it when it is full"), "work.fills", bool(work.trip_capacity)):
        label = capacity_label(unit)
        usual_load = work.trip_capacity or USUAL_TRIP[unit]
        values["trip_capacity"] = setting("trip_capacity", usual_load, "work", label=label)
    else:
        values["trip_capacity"] = None
    use(workspace, **values)


def times(workspace: Workspace, city: City) -> None:
    work = workspace.opened.work
    loading = "minutes_per_tonne" if city.waste.unit == "kg" else "minutes_per_item"
    names = ("collecting_kmh", "driving_kmh", loading, *TIMES)
    columns, values = st.columns(2, vertical_alignment="top"), {}
    for index, name in enumerate(names):
        with columns[2 * index // len(names)]:
            values[name] = setting(name, getattr(work, name), "work")
    use(workspace, **values)
