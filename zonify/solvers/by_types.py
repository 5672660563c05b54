"""Choose which trucks of a mixed fleet go out: the fewest that will do, or the cheapest."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from zonify.errors import InputError
from zonify.findings.fleet import STREETS_OF_ANOTHER_TYPE
from zonify.fleet.demand import FULLEST
from zonify.numeric.arrays import Floats, Ints
from zonify.numeric.mip import Program, minimise
from zonify.plan.checks import ROUNDING
from zonify.plan.model import Plan
from zonify.plan.problem import Problem
from zonify.routes.truck_types import access_of
from zonify.settings.fleet import FleetSettings
from zonify.solvers.typing_zones import with_counts
from zonify.support.progress import Monitor
from zonify.week.by_district import weeks_of_districts
from zonify.week.loads import total_for_week

LEAST_GROWTH = 1.01  # Of the trucks' room, after a plan that did not fit.
TIE_BREAK = 1e-4  # Of a truck: of equal choices, the one with more room is taken.
MOST_NODES = 5_000


def plan_by_types(
    problem: Problem,
    settings: FleetSettings,
    solved_for: Callable[[FleetSettings], Plan],
    monitor: Monitor,
) -> Plan:
    """More trucks are tried until every zone is within the limits, or all are in use."""
    counts = np.array([each.count for each in problem.fleet], np.int64)
    if (settings.trucks or 0) > counts.sum():
        raise InputError(
            "The fleet has {count} trucks, and not {trucks}; give fewer, or add some to it.",
            count=int(counts.sum()),
            trucks=settings.trucks,
        )
    limits, city = problem.type_limits, problem.city
    weeks = weeks_of_districts(city, settings) or (settings.rounds,)
    # The most that any district's rounds allow, so that the first try is not too large.
    rounds = max(1, len({each for week in weeks for each in week}))
    room = min(total_for_week(city, week) for week in weeks) / rounds / FULLEST
    fewest, start = settings.trucks or 1, 0.0
    while True:
        chosen = _chosen(problem, room, fewest, settings.trucks, rounds)
        trucks = int(chosen.sum())
        is_last = trucks == counts.sum() or bool(settings.trucks and start)
        end = 1.0 if is_last else (1 + start) / 2
        with monitor.within(start, end):
            fleet = with_counts(problem.fleet, chosen)
            plan = solved_for(replace(settings, trucks=trucks, fleet=fleet))
        fill, overrun = plan.loads / plan.load_limits, _overrun(plan)
        is_heavy = _is_heavy(plan) or any(f.is_of(STREETS_OF_ANOTHER_TYPE) for f in plan.findings)
        if is_last or not (is_heavy or overrun > 1) or monitor.should_stop():
            return plan
        if is_heavy:
            room = float(chosen @ limits) * max(LEAST_GROWTH, fill.mean() / FULLEST)
        if overrun > 1 and not settings.trucks:
            fewest = min(max(trucks + 1, math.floor(trucks * overrun)), int(counts.sum()))
        start = end


def _is_heavy(plan: Plan) -> bool:
    """A zone that one block puts over the largest capacity cannot be helped."""
    by_block = plan.city.blocks.total(plan.collected_city.waste.load)
    helpless = plan.labels[by_block > plan.problem.type_limits.max()]
    return bool(np.delete(plan.loads > plan.load_limits * (1 + ROUNDING), helpless).any())


def _overrun(plan: Plan) -> float:
    """Over 1 if a route is longer than the shift: by how much more the mean one is, if it is."""
    hours, shift = plan.hours, plan.problem.shift_limit
    if hours is None or not shift or hours.max() <= shift * (1 + ROUNDING):
        return 1.0
    return max(LEAST_GROWTH, float(hours.mean()) / shift)


def _chosen(problem: Problem, room: float, fewest: int, most: int | None, rounds: int) -> Ints:
    """By type. If no choice has the room, it is the one that has most."""
    fleet, limits = problem.fleet, problem.type_limits
    counts = np.array([each.count for each in fleet], float)
    prices = np.array([each.cost for each in fleet], float)
    is_priced = not np.isnan(prices[counts > 0]).any() and np.nanmax(prices) > 0
    prices = np.nan_to_num(prices) / np.nanmax(prices) if is_priced else np.ones(len(fleet))
    rows = [(limits, room), *_needs_of_narrow_streets(problem, rounds)]
    program = Program(
        cost=prices + TIE_BREAK * (2 - limits / limits.max()),
        matrix=np.array([np.ones(len(fleet)), *(row for row, _ in rows)]),
        low=np.array([fewest, *(min(least, row @ counts) for row, least in rows)]),
        high=np.array([most or np.inf, *[np.inf] * len(rows)]),
        ceiling=counts,
        whole=np.ones(len(fleet), bool),
    )
    if (values := minimise(program, {"limits/nodes": MOST_NODES}).values) is None:
        # The trucks that were asked for are too few. Each narrow street still gets one that fits.
        low = np.array([fewest, 0, *(row[row > 0].min() for row, _ in rows[1:])])
        for each in (low, low * (np.arange(len(low)) == 0)):
            values = minimise(replace(program, cost=-limits, low=each), {}).values
            if values is not None:
                break
    assert values is not None
    return values.round().astype(np.int64)


def _needs_of_narrow_streets(problem: Problem, rounds: int) -> list[tuple[Floats, float]]:
    """For the kerbs that the same types can reach: those types' limits, and the room they need."""
    fleet, city = problem.fleet, problem.city
    barred = access_of(city, problem.route_settings, fleet).barred_kerbs
    if not barred:
        return []
    kerbs = np.unique(np.concatenate(list(barred.values())))
    can = np.column_stack([~np.isin(kerbs, barred.get(each.name, [])) for each in fleet])
    needs = []
    for able in np.unique(can, axis=0):
        load = city.waste.load[kerbs[~can[:, ~able].any(axis=1)]].sum() / rounds
        needs.append((problem.type_limits * able, max(load, problem.type_limits[able].min())))
    return needs
