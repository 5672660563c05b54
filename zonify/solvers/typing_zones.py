"""Between a plan's types of truck and the search's."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from zonify.city.model import City
from zonify.findings.fleet import NO_TYPE_FITS
from zonify.fleet.method import Zoning
from zonify.fleet.mixed import MixedFleet
from zonify.numeric.arrays import Ints, sums
from zonify.plan.crewing import with_types
from zonify.plan.mixed_fleet import streets_of_kerbs
from zonify.plan.model import Plan
from zonify.plan.problem import Problem
from zonify.routes.truck_types import access_of
from zonify.settings.fleet import FleetSettings
from zonify.settings.truck import TruckType
from zonify.week.truck_types import NO_TYPE, within_counts

MOST_IN_A_POOL = 5_000  # Of one type. No plan has more zones.


def mixed_fleet(city: City, settings: FleetSettings, start: Plan | None) -> MixedFleet | None:
    """The settings' fleet has a truck for each zone. Those of a `start` keep their own."""
    if not (fleet := settings.fleet):
        return None
    blocks, capacities = city.blocks, np.array([each.capacity for each in fleet], float)
    route_settings = Problem(city).with_settings(settings).route_settings
    barred = access_of(city, route_settings, fleet).barred_kerbs
    kerbs = (barred.get(truck.name, np.zeros(0, np.int64)) for truck in fleet)
    barred_m = [sums(blocks.block[own], blocks.kerb_m[own], blocks.count) for own in kerbs]
    mixed = MixedFleet(capacities / capacities.max(), np.column_stack(barred_m), _pool(fleet))
    if not (start and start.typed):
        return mixed
    in_use = start.typed.in_use(())
    rounds = max(1, round(start.count / max(1, in_use.sum())))
    spare = rounds * (start.typed.counts - in_use).clip(0)
    pool = np.append(_pool(with_counts(fleet, spare)), np.bincount(start.typed.types).argmax())
    return mixed._replace(pool=pool, of_zones=start.typed.types)


def with_counts(fleet: Sequence[TruckType], counts: Ints) -> list[TruckType]:
    return [replace(each, count=int(count)) for each, count in zip(fleet, counts, strict=True)]


def _pool(fleet: Sequence[TruckType]) -> Ints:
    """Any first part of it has about the fleet's own mix."""
    turns = [
        ((number + 0.5) / truck.count, -(truck.capacity or 0), kind)
        for kind, truck in enumerate(fleet)
        if truck.count
        for number in range(min(truck.count, MOST_IN_A_POOL))
    ]
    return np.array([kind for *_, kind in sorted(turns)], np.int64)


def with_access(plan: Plan) -> Plan:
    """With the streets that each type cannot reach, and a finding of those that none can."""
    if not (fleet := plan.problem.fleet):
        return plan
    barred, closed = access_of(plan.city, plan.problem.route_settings, fleet)
    recorded = [each for each in plan.recorded if not each.is_of(NO_TYPE_FITS)]
    recorded += [NO_TYPE_FITS(**streets_of_kerbs(plan.city, closed))] if len(closed) else []
    return replace(plan, barred_kerbs=barred, recorded=tuple(recorded))


def with_found_types(plan: Plan, found: Zoning, areas: Ints) -> Plan:
    """`plan` has the zones that were found, under its own numbers."""
    if found.types is None:
        return plan
    names, searched = list(plan.planned_types or [""] * plan.count), found.labels >= 0
    for label, own in set(zip(plan.labels[searched], found.labels[searched], strict=True)):
        names[label] = plan.problem.fleet[found.types[own]].name
    previous = plan.owners if plan.locked else None
    return with_types(with_access(plan), names, previous, areas)


def with_types_at_hand(plan: Plan) -> Plan:
    """Zones that have a type of which there are too few get another."""
    if (typed := plan.typed) is None or (typed.in_use(()) <= typed.counts).all():
        return plan
    kept = within_counts(typed.types, plan.zone_schedules, typed.counts, plan.loads)
    names = ("" if kind == NO_TYPE else name for kind, name in zip(kept, typed.names, strict=True))
    return replace(plan, planned_types=tuple(names))
