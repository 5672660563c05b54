"""Plan a week in which each district has its own rounds, and all share one fleet."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from zonify.city.model import City
from zonify.city.pieces import pieces_and_parts
from zonify.errors import InputError
from zonify.fleet.demand import HOURS, LOAD
from zonify.fleet.mesh import mesh_of
from zonify.fleet.search import connected_regions, share_out
from zonify.numeric.arrays import Ints, sums
from zonify.outline.legs import leg_counts, rings_of
from zonify.plan.crewing import rostered
from zonify.plan.model import Plan
from zonify.plan.problem import Problem
from zonify.schedule.model import NO_SCHEDULE
from zonify.settings.fleet import FleetSettings
from zonify.solvers.by_fleet import DraftShower, PlanMaker, estimated_demand, plan_by_fleet
from zonify.support.progress import Monitor
from zonify.week.by_district import Weeks, district_names, districts_of_zones, weeks_of_districts
from zonify.week.loads import collected_at
from zonify.week.sharing_rounds import shared_among_rounds

DIRECTIONS = 8
NOT_ZERO = 1e-12


def plan_by_district_weeks(
    problem: Problem,
    settings: FleetSettings,
    plans_for: Callable[[Problem], tuple[PlanMaker, DraftShower]],
    monitor: Monitor,
) -> Plan:
    """With a number of trucks, the zones are as many as those can serve. Otherwise they are the
    fewest within the limits. Either way their rounds are those that need the fewest trucks."""
    weeks = _checked_weeks(problem.city, settings)
    frequencies = np.array([week[0].collections_per_week if week else 0 for week in weeks])
    city = problem.city
    city = collected_at(city, frequencies[city.district_labels[city.blocks.block]])
    aim, quotas = replace(settings, week=(), district_weeks=()), None
    if settings.trucks:
        quotas = (
            _zones_by_type(city, aim, weeks)
            if aim.fleet
            else _most_zones(city, aim, weeks, settings.trucks)
        )
        aim = replace(aim, trucks=int(quotas.sum()))
    everything = np.ones(city.blocks.count, bool)
    makers = plans_for(replace(problem, city=city))
    plan = plan_by_fleet(city, aim, everything, *makers, monitor, quotas=quotas)
    return rostered(_with_rounds(replace(plan, problem=problem), weeks))


def _checked_weeks(city: City, settings: FleetSettings) -> Weeks:
    if not (weeks := weeks_of_districts(city, settings)):
        raise InputError("Rounds by district need districts; give their file.")
    names = district_names(city)
    known = {name.casefold() for name in names}
    if unknown := [name for name, _ in settings.district_weeks if name.casefold() not in known]:
        raise InputError(
            "There is no district “{name}”; choose one of: {choices}.",
            name=unknown[0],
            choices=names,
        )
    in_use = np.unique(city.district_labels[city.blocks.total(city.blocks.kerb_m) > 0]).tolist()
    for district in in_use:
        if len({each.collections_per_week for each in weeks[district]}) == 1:
            continue
        if district == len(names):
            raise InputError(
                "Some streets are in no district; give a week for them too, whose rounds all come "
                "as often.",
                option="week",
            )
        raise InputError(
            "The district “{name}” has no rounds of its own; give it some, or give a week whose "
            "rounds all come as often.",
            option="week",
            name=names[district],
        )
    return weeks


def _most_zones(city: City, aim: FleetSettings, weeks: Weeks, trucks: int) -> Ints:
    """By district. Of the counts that fit the trucks, it is the one with the lightest zones."""
    mesh, everything = mesh_of(city), np.ones(city.blocks.count, bool)
    regions = connected_regions(mesh, everything, city.district_labels)
    district = city.district_labels[[region[0] for region in regions]]
    amounts = estimated_demand(city, aim, everything).amounts
    shared = amounts[:, HOURS if aim.balance == "hours" else LOAD]
    shared = shared if shared.any() else mesh.kerb_m

    def quotas(zones: int) -> Ints:
        shares = share_out(mesh, regions, shared, zones)
        return np.bincount(district, shares, len(weeks)).astype(np.int64)

    rounds = len({each for week in weeks for each in week})
    fewest, most = len(regions), max(len(regions), min(trucks * rounds, int(mesh.housed.sum())))
    while fewest < most:
        zones = (fewest + most + 1) // 2
        fits = shared_among_rounds(weeks, quotas(zones)).trucks <= trucks
        fewest, most = (zones, most) if fits else (fewest, zones - 1)
    return quotas(fewest)


def _zones_by_type(city: City, aim: FleetSettings, weeks: Weeks) -> Ints:
    """By district and type. The fullest district gets the largest truck that is free on its days,
    until none is."""
    blocks, capacities = city.blocks, np.array([each.capacity for each in aim.fleet], float)
    loads = sums(city.district_labels, blocks.total(city.waste.load), len(weeks))
    housed = sums(city.district_labels, mesh_of(city).housed, len(weeks))
    quotas = np.zeros((len(weeks), len(capacities)), np.int64)

    def is_free(district: int, kind: int) -> bool:
        zones = quotas[:, kind] + (np.arange(len(weeks)) == district)
        return shared_among_rounds(weeks, zones).trucks <= (aim.fleet[kind].count or 0)

    largest_first = np.argsort(-capacities, kind="stable").tolist()
    while (has_room := quotas.sum(axis=1) < housed).any():
        room = quotas @ capacities
        fills = np.where(room > 0, loads / room.clip(NOT_ZERO), np.inf)
        district = int(np.lexsort((loads, np.where(has_room, fills, -1)))[-1])
        kind = next((each for each in largest_first if is_free(district, each)), None)
        if kind is None and room[district]:
            break
        quotas[district, largest_first[-1] if kind is None else kind] += 1
    return quotas


def _with_rounds(plan: Plan, weeks: Weeks) -> Plan:
    """Each type of truck is shared out by itself, as no other can stand in for it."""
    district = districts_of_zones(plan.city, plan.labels)
    types = plan.typed.types if plan.typed else np.zeros(plan.count, np.int64)
    centres = np.array([shape.representative_point().coords[0] for shape in plan.shapes])
    shares = {
        kind: shared_among_rounds(weeks, np.bincount(district[types == kind], minlength=len(weeks)))
        for kind in np.unique(types).tolist()
    }
    schedules = [NO_SCHEDULE] * plan.count
    for own in np.unique(district).tolist():
        tried = []
        for angle in np.linspace(0, 2 * np.pi, DIRECTIONS, endpoint=False):
            # The rounds are handed out in the order in which a sweeping line meets the zones.
            order = np.argsort(centres @ [np.cos(angle), np.sin(angle)], kind="stable")
            round_of = np.full(plan.count, -1)
            for kind, share in shares.items():
                zones = order[((district == own) & (types == kind))[order]]
                round_of[zones] = np.repeat(np.arange(len(weeks[own])), share.zones[own])
            tried.append(round_of)
        simplest = min(np.unique(tried, axis=0), key=lambda each: _faults(plan, each))
        for zone in np.flatnonzero(simplest >= 0):
            schedules[zone] = weeks[own][simplest[zone]]
    return replace(plan, schedules=tuple(schedules))


def _faults(plan: Plan, round_of: Ints) -> tuple[int, int]:
    areas = np.unique(round_of, return_inverse=True)[1][plan.labels]
    pieces, parts = pieces_and_parts(plan.city, areas)
    legs = leg_counts(rings_of(plan.city, areas), areas.max() + 1)
    return int((pieces - parts).sum()), int(legs.sum())
