"""Run the cut method, and hold it to the hours and loads that the finished zones really have."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from zonify.arrays import Flags, Floats, Ints, sums
from zonify.city.model import City
from zonify.errors import InputError
from zonify.fleet.method import HOURS, LOAD, Demand, fleet_zones
from zonify.messages import Message
from zonify.plan.checks import numbers
from zonify.plan.figures import departures
from zonify.plan.model import Plan
from zonify.plan.routes.hours import estimated_hours
from zonify.plan.routes.route import Route, shift_warnings
from zonify.plan.routes.router import route_zones
from zonify.progress import Monitor
from zonify.settings import FleetSettings

MOST_ROUNDS = 4
TIGHTENING = 0.985
PACKING_SLACK = 1.04


def plan_by_fleet(
    city: City,
    settings: FleetSettings,
    free: Flags,
    plan_of: Callable[[Ints, Ints], Plan],
    show: Callable[[Ints, Ints], None],
    monitor: Monitor,
) -> Plan:
    """The search adds up blocks. Routes and shared border streets are not sums of blocks, so
    where they matter the zones are measured, the blocks' amounts corrected, and the plan mended."""
    blocks = city.blocks
    timed = settings.balance == "hours" or settings.shift_hours is not None
    amounts = np.column_stack(
        [blocks.total(city.waste.load), blocks.total(estimated_hours(city, settings.work))]
    )
    limits = np.array([settings.load_limit, settings.shift_hours or np.inf])
    demand = Demand(amounts, limits, free)
    drafts: list[Ints] = []
    start, bound = None, None

    def on_draft(labels: Ints) -> None:
        if not drafts or drafts[0].max() != labels.max():
            drafts[:] = [labels]
        show(drafts[0], labels)

    for attempt in range(MOST_ROUNDS):
        span = (1 - 0.5**attempt, 1 - 0.5 ** (attempt + 1)) if timed else (0.0, 1.0)
        with monitor.within(*span):
            with monitor.within(0, 0.4 if timed else 1):
                zones = fleet_zones(city, settings, demand, monitor, on_draft, start)
            plan = plan_of(drafts[0], zones.labels)
            bound = zones.bound if attempt == 0 else bound
            with monitor.within(0.4, 1):
                routes = route_zones(plan, settings.work, None, monitor) if timed else ()
        if monitor.cut_short or not (timed or settings.border_streets == "one-truck"):
            break
        label = np.zeros(zones.labels.max() + 1, np.int64)
        label[zones.labels[zones.labels >= 0]] = plan.labels[zones.labels >= 0]
        hours = np.array([route.hours for route in routes] if routes else np.zeros(plan.count))
        measured = np.column_stack([plan.loads, hours])[label]
        access = min((route.access_hours for route in routes), default=0.0)
        room = _room(limits, access)
        needed = (measured - [0, access]).sum(axis=0) / room
        if timed:
            bound = int(np.ceil(needed.max() - 1e-9)) if needed.any() else None
        too_many = (
            attempt == 0
            and timed
            and not settings.trucks
            and needed.max() * PACKING_SLACK < len(label) - 1
        )
        if _acceptable(settings, measured, limits) and not too_many:
            break
        corrected = _corrected(amounts, zones.labels, measured - [0, access])
        demand = Demand(corrected, room * TIGHTENING ** (attempt + 1), free)
        start = None if too_many else zones.labels
    solver = (
        {}
        if bound is None
        else {"lower_bound": min(bound, plan.count) if not settings.trucks else bound}
    )
    return replace(
        plan, solver=solver, notes=_notes(city, settings, zones.labels.max() + 1, routes)
    )


def _room(limits: Floats, access_hours: float) -> Floats:
    if access_hours > 0.9 * limits[HOURS]:
        raise InputError(
            "The trips to the depot and the tip alone take {hours} hours; "
            "lengthen the shift, or check where they are.",
            hours=round(access_hours, 1),
        )
    return limits - [0, access_hours]


def _acceptable(settings: FleetSettings, measured: Floats, limits: Floats) -> bool:
    balanced = measured[:, HOURS if settings.balance == "hours" else LOAD]
    even = not settings.trucks or np.abs(departures(balanced)).max() <= settings.tolerance
    hopeless = bool(settings.trucks) and (measured.mean(axis=0) > limits).any()
    return bool(even and (hopeless or (measured <= limits).all()))


def _corrected(amounts: Floats, labels: Ints, measured: Floats) -> Floats:
    added_up = np.column_stack([sums(labels, column, len(measured)) for column in amounts.T])
    return amounts * np.where(added_up > 0, measured / np.maximum(added_up, 1e-12), 1)[labels]


def _notes(
    city: City, settings: FleetSettings, zones: int, routes: tuple[Route, ...]
) -> tuple[Message, ...]:
    notes = []
    if not city.waste.total:
        notes.append(Message("There is no waste at all, so the zones share the street length."))
    if settings.trucks and zones < settings.trucks:
        notes.append(
            Message(
                "{trucks} trucks were asked for, but only {zones} blocks have a street; "
                "each of them is a zone.",
                trucks=settings.trucks,
                zones=int(zones),
            )
        )
    if settings.shift_hours:
        notes += shift_warnings(routes, settings.shift_hours)
    off = np.abs(departures(np.array([route.hours for route in routes])))
    if settings.trucks and settings.balance == "hours" and (off > settings.tolerance).any():
        notes.append(
            Message(
                "The routes of zone {zones} are up to {worst}% off the mean hours, outside the "
                "tolerance; widen it, or move blocks by hand.",
                zones=numbers(np.flatnonzero(off > settings.tolerance)),
                worst=round(off.max(), 1),
            )
        )
    return tuple(notes)
