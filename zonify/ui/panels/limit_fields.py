"""The fields for the limits that zones keep within. Every page that makes a plan shows these same
ones, and they become the project's when a plan is asked for."""

from typing import Any

import numpy as np
import streamlit as st

from zonify.actions.operation import change_operation
from zonify.fleet.demand import suggested_trucks
from zonify.plan.mixed_fleet import describe_trucks
from zonify.plan.model import Plan
from zonify.plan.problem import Problem
from zonify.plan.words import amount_of
from zonify.settings.fleet import FleetSettings
from zonify.text.messages import Message
from zonify.ui.panels import route_fields
from zonify.ui.setting_fields import in_form, setting_field
from zonify.ui.widgets import kept, t
from zonify.ui.workspace import Workspace

GROUP = "limits"
USUAL_TRUCK_KG = 7_000.0


def capacity_fields(workspace: Workspace, usual: float | None = None) -> tuple[float, int]:
    """Returns the capacity and the trips."""
    project = workspace.opened
    problem, last, total = project.problem, project.settings, project.city.waste.total
    if usual is None and project.city.waste.unit == "kg":
        usual = min(USUAL_TRUCK_KG, round(total / 2) + 1)
    usual = usual or round(total / suggested_trucks(project.city.street_km)) + 1
    chosen = (
        last if isinstance(last, FleetSettings) and last.capacity else FleetSettings(capacity=usual)
    )
    left, right = st.columns(2)
    with left:
        capacity = setting_field(
            FleetSettings, "capacity", GROUP, problem.trip_capacity or chosen.capacity
        )
    with right:
        trips = setting_field(
            FleetSettings, "trips", GROUP, problem.operation.trips or chosen.trips
        )
    return capacity, trips


def optional_capacity(workspace: Workspace, usual: float | None = None) -> None:
    if workspace.opened.problem.fleet:  # Each type has its own.
        return
    has_one = workspace.opened.problem.capacity is not None
    if kept(st.checkbox, t("Keep each zone within a capacity"), f"{GROUP}.has_capacity", has_one):
        capacity_fields(workspace, usual)


def optional_shift(workspace: Workspace) -> bool:
    has_one = workspace.opened.operation.has_shift_limit
    tip = t("Hours come from the speeds, depot and tip on the Routes page.")
    is_ticked = kept(
        st.checkbox,
        t("Keep each route within a shift"),
        f"{GROUP}.has_shift_limit",
        has_one,
        help=tip,
    )
    if is_ticked:
        route_fields.route_field(workspace, "shift_hours")
    return is_ticked


def chosen_limits(workspace: Workspace, has_capacity: bool | None = None) -> dict[str, Any]:
    """As `change_operation` takes them. A limit whose field was not shown stays as it is."""
    form, values = workspace.form, in_form(FleetSettings, GROUP, ["has_shift_limit"])
    if workspace.opened.problem.fleet:
        return values
    has_capacity = form.get(f"{GROUP}.has_capacity") if has_capacity is None else has_capacity
    if has_capacity:
        return values | in_form(FleetSettings, GROUP, ["capacity", "trips"])
    # One in another unit was never offered, so it was not taken away either.
    is_removed = has_capacity is False and workspace.opened.problem.capacity
    return values | ({"capacity": None} if is_removed else {})


def use_limits(workspace: Workspace, limits: dict[str, Any]) -> None:
    workspace.apply(change_operation, **limits)
    forget(workspace)


def forget(workspace: Workspace) -> None:
    """So that the fields show the project's limits again."""
    workspace.form = {k: v for k, v in workspace.form.items() if not k.startswith(f"{GROUP}.")}


def show_in_force(problem: Problem) -> None:
    """Their fields may be folded away."""
    limits = []
    if problem.capacity:
        load = amount_of(problem.load_limit, problem.city.waste.unit)
        limits.append(Message("{load} a zone", load=load))
    limits += describe_trucks(problem, np.array([each.count for each in problem.fleet], np.int64))
    limits += [Message("shift {n} h", n=problem.shift_limit)] * bool(problem.shift_limit)
    if limits:
        st.caption(t("Limits: {limits}.", limits=limits))


def set_to(workspace: Workspace, plan: Plan) -> None:
    """Give the fields the limits that made a plan by capacity. No limit is taken away by this."""
    forget(workspace)
    problem, settings = plan.problem, plan.settings
    if not isinstance(settings, FleetSettings) or settings.trucks:
        return
    if problem.fleet or problem.capacity:
        workspace.apply(change_operation, fleet=problem.fleet)
    if problem.capacity and problem.truck.unit == workspace.opened.city.waste.unit:
        values = {"capacity": problem.capacity, "trips": problem.operation.trips}
        workspace.form |= {f"{GROUP}.{name}": value for name, value in values.items()}
    if problem.shift_limit:
        workspace.apply(change_operation, shift_hours=problem.shift_limit, has_shift_limit=True)
