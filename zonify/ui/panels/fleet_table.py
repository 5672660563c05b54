"""The types of a mixed fleet: a small table to type in, or a file."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from zonify.actions.fleet import mark_narrow_areas, marked_areas, read_fleet, use_fleet
from zonify.actions.operation import change_operation
from zonify.fleet.demand import suggested_trucks, trucks_needed
from zonify.project.model import Project
from zonify.settings.fleet import FleetSettings
from zonify.settings.routes import CAPACITIES, RouteSettings
from zonify.settings.setting import settings_of
from zonify.settings.truck import TRUCK_SIZES, TruckType
from zonify.settings.truck_types import COST, COUNT, LONGEST_NAME, MOST_TYPES, TRUCK_COUNTS
from zonify.text.messages import Message
from zonify.text.numbers import number_text
from zonify.ui.number_fields import SHOWN_DECIMALS, number_field, typed_number
from zonify.ui.panels import limit_fields
from zonify.ui.setting_fields import setting_field
from zonify.ui.widgets import action, kept, say, t, uploader
from zonify.ui.workspace import Workspace

GROUP = "limits.fleet"
WIDTH = 900
ROOM_TO_SPARE = 1.1  # Of the first table, which is only there to be changed.


def ask_for_types(workspace: Workspace) -> None:
    def switch(is_mixed: bool) -> None:
        limit_fields.forget(workspace)
        workspace.apply(change_operation, fleet=_first_fleet(workspace.opened) if is_mixed else ())

    has_fleet = bool(workspace.opened.problem.fleet)
    kept(st.checkbox, t("The trucks are of several types"), "fleet.is_mixed", has_fleet, switch)


def show(workspace: Workspace) -> None:
    fleet = workspace.opened.problem.fleet
    with st.popover(t("Types of truck"), width="stretch"), st.container(width=WIDTH):
        for position, truck in enumerate(fleet):
            _row(workspace, position, truck)
        with st.container(horizontal=True, vertical_alignment="bottom"):
            action(t("Add a type"), _add, workspace, disabled=len(fleet) >= MOST_TYPES)
            change = partial(_set_trips, workspace)
            trips = workspace.opened.operation.trips
            setting_field(FleetSettings, "trips", GROUP, trips, on_set=change, width=160)
        st.caption(
            t(
                "Sizes and costs may stay empty. A truck keeps out of streets with a lower limit. "
                "If every type has a cost, the cheapest trucks are used, and else the fewest."
            )
        )
        left, right = st.columns(2)
        with left:
            label = t("Or a table with the columns name, count and capacity")
            uploader(label, "fleet_file", partial(workspace.apply, read_fleet))
        with right:
            label = t("Areas that only the smallest type may enter: a file of polygons")
            uploader(label, "narrow_file", partial(workspace.run, mark_narrow_areas))
            if count := len(marked_areas(workspace.opened)):
                label = t("Remove the {count} area", "Remove the {count} areas", count=count)
                action(label, workspace.apply, mark_narrow_areas, None)


def _row(workspace: Workspace, position: int, truck: TruckType) -> None:
    def setter(field: str) -> Any:
        return lambda value: _change(workspace, position, **{field: value})

    project, key = workspace.opened, f"{GROUP}.{position}"
    shown: dict[str, Any] = {"label_visibility": "collapsed" if position else "visible"}
    columns = iter(
        st.columns(
            [1.5, 1, 1.3, *[1] * len(TRUCK_SIZES), 1.2, 0.6],
            vertical_alignment="bottom",
            gap="xsmall",
        )
    )
    with next(columns):
        kept(
            st.text_input,
            t("Name"),
            f"{key}.name",
            truck.name,
            setter("name"),
            max_chars=LONGEST_NAME,
            **shown,
        )
    capacity = settings_of(FleetSettings)["capacity"].title(project.city.waste.unit)
    for field, label, bounds in (
        ("count", COUNT, TRUCK_COUNTS),
        ("capacity", capacity, CAPACITIES),
    ):
        with next(columns):
            number_field(
                label, f"{key}.{field}", getattr(truck, field), bounds, setter(field), **shown
            )
    optional = {name: settings_of(RouteSettings)[name].title() for name in TRUCK_SIZES}
    for field, label in (optional | {"cost": COST}).items():
        with next(columns):
            _optional_number(
                workspace, label, f"{key}.{field}", getattr(truck, field), setter(field), **shown
            )
    with next(columns):
        is_last = len(project.problem.fleet) == 1
        options = {"help": t("Remove this type"), "type": "tertiary", "disabled": is_last}
        action("✕", _remove, workspace, position, key=f"{key}.remove", **options)


def _optional_number(
    workspace: Workspace,
    label: Message,
    name: str,
    value: float | None,
    on_set: Any,
    **options: Any,
) -> None:
    def take(text: str) -> None:  # What is no number goes on as it is, to be refused by its check.
        number = typed_number(text, workspace.language)
        on_set(number if number is not None else text.strip() or None)

    text = "" if value is None else number_text(value, workspace.language, SHOWN_DECIMALS)
    kept(st.text_input, say(label), name, text, take, autocomplete="off", **options)


def _change(workspace: Workspace, position: int, **values: Any) -> None:
    fleet = list(workspace.opened.problem.fleet)
    fleet[position] = replace(fleet[position], **values)
    workspace.apply(change_operation, fleet=fleet)


def _set_trips(workspace: Workspace, trips: int) -> None:
    workspace.apply(change_operation, trips=trips)


def _add(workspace: Workspace) -> None:
    fleet = workspace.opened.problem.fleet
    names = (t("type {number}", number=str(n)) for n in range(len(fleet) + 1, 3 * MOST_TYPES))
    name = next(each for each in names if each not in {truck.name for truck in fleet})
    workspace.apply(use_fleet, [*fleet, TruckType(name=name, count=1, capacity=fleet[-1].capacity)])


def _remove(workspace: Workspace, position: int) -> None:
    fleet = workspace.opened.problem.fleet
    workspace.apply(change_operation, fleet=[*fleet[:position], *fleet[position + 1 :]])


def _first_fleet(project: Project) -> list[TruckType]:
    total = project.city.waste.total * ROOM_TO_SPARE
    usual = total / suggested_trucks(project.city.street_km)
    large = project.problem.trip_capacity or float(f"{max(usual, 1):.2g}")
    count = trucks_needed(total / 2, large)
    return [
        TruckType(name=t("large"), count=count, capacity=large),
        TruckType(name=t("small"), count=2 * count, capacity=large / 2),
    ]
