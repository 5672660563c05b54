"""Run the cut method, and hold it to the hours and loads that the finished zones really have."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from zonify.city.model import City
from zonify.errors import InputError
from zonify.fleet.method import HOURS, LOAD, Demand, fleet_zones, trucks_needed
from zonify.messages import Message
from zonify.numeric.arrays import Flags, Floats, Ints, sums
from zonify.plan.checks import numbers
from zonify.plan.figures import departures
from zonify.plan.model import Plan
from zonify.progress import Monitor
from zonify.routes.hours import estimated_hours
from zonify.routes.route import Route, shift_warnings
from zonify.routes.router import route_zones
from zonify.settings import FleetSettings

# Mending changes routes a little, so each round aims further inside the limits.
AIMS = (0.995, 0.99, 0.98, 0.965, 0.94, 0.9, 0.85)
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
    timed = settings.is_timed
    amounts = np.column_stack(
        [blocks.total(city.waste.load), blocks.total(estimated_hours(city, settings.work))]
    )
    limits = np.array([settings.load_limit, settings.shift_hours or np.inf])
    demand = Demand(amounts, limits, free)
    drafts: list[Ints] = []
    start, aim = None, settings
    bound = trucks_needed(amounts[free, :HOURS], limits[:HOURS])
    rounds: list[tuple[tuple[float, ...], Plan]] = []

    def on_draft(labels: Ints) -> None:
        if not drafts or drafts[0].max() != labels.max():
            drafts[:] = [labels]
        show(drafts[0], labels)

    for attempt, share in enumerate(AIMS):
        span = (1 - 0.5**attempt, 1 - 0.5 ** (attempt + 1)) if timed else (0.0, 1.0)
        with monitor.within(*span):
            with monitor.within(0, 0.4 if timed else 1):
                labels = fleet_zones(city, aim, demand, monitor, on_draft, start)
            plan = plan_of(drafts[0], labels)
            with monitor.within(0.4, 1):
                routes = route_zones(plan, settings.work, None, monitor) if timed else ()
        label = np.zeros(labels.max() + 1, np.int64)
        label[labels[labels >= 0]] = plan.labels[labels >= 0]
        hours = np.zeros(plan.count)
        hours[[route.zone - 1 for route in routes]] = [route.hours for route in routes]
        measured = np.column_stack([plan.loads, hours])[label]
        access = min((route.access_hours for route in routes), default=0.0)
        if monitor.cut_short and rounds:
            break
        room = _room(limits, access)
        needed = ((measured - [0, access]).sum(axis=0) / room).max()
        faults = _faults(settings, measured, limits)
        # Hours depend on the zones, so no count is proven for them.
        solver = {"lower_bound": bound} if settings.capacity else {}
        notes = _notes(city, settings, len(label), routes)
        rounds.append(((*faults, len(label)), replace(plan, solver=solver, notes=notes)))

        counted = timed and not settings.trucks
        too_many = attempt == 0 and counted and needed * PACKING_SLACK < len(label) - 1
        hopeless = settings.trucks and needed > len(label)
        exact = not timed and settings.border_streets == "each-kerb"
        if exact or hopeless or monitor.cut_short or not (any(faults) or too_many):
            break
        corrected = _corrected(amounts, labels, measured - [0, access])
        demand = Demand(corrected, room * share, free)
        aim = replace(settings, tolerance=aim.tolerance * 0.93)
        start = None if too_many else labels
    return min(rounds, key=lambda ranked: ranked[0])[1]


def _room(limits: Floats, access_hours: float) -> Floats:
    if access_hours > 0.9 * limits[HOURS]:
        raise InputError(
            "The trips to the depot and the tip alone take {hours} hours; "
            "lengthen the shift, or check where they are.",
            hours=round(access_hours, 1),
        )
    return limits - [0, access_hours]


def _faults(settings: FleetSettings, measured: Floats, limits: Floats) -> tuple[float, float]:
    """How far the zones pass the limits, and then the tolerance."""
    off = np.abs(departures(measured[:, HOURS if settings.balance == "hours" else LOAD]))
    uneven = np.maximum(off - settings.tolerance, 0).sum() if settings.trucks else 0.0
    return float(np.maximum(measured / limits - 1, 0).sum()), float(uneven)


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
