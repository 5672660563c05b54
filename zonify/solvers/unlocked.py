"""Solve again around the zones that are locked."""

from dataclasses import replace
from threading import Event

import numpy as np
from scipy.optimize import linear_sum_assignment

from zonify.city.model import City
from zonify.findings.search import outlasting
from zonify.numeric.arrays import Flags, Ints
from zonify.numeric.compiled import watching_compiler
from zonify.plan.edit import check_some_unlocked, relabelled
from zonify.plan.model import Plan
from zonify.plan.problem import Problem
from zonify.settings.fleet import ANY_TOLERANCE, FleetSettings
from zonify.settings.routes import RouteSettings
from zonify.settings.search import SEEDS
from zonify.solvers.by_fleet import plan_by_fleet
from zonify.solvers.frequencies import present_frequencies, within_areas
from zonify.solvers.typing_zones import with_counts
from zonify.solvers.wiring import DraftCallback, drafts_at_intervals, finished
from zonify.support.progress import Monitor, ProgressCallback
from zonify.week.loads import collected_at


def solve_unlocked(
    plan: Plan,
    problem: Problem,
    progress: ProgressCallback | None = None,
    stop: Event | None = None,
    on_draft: DraftCallback | None = None,
) -> Plan:
    """Keep the locked zones, and cut the rest afresh with the next seed."""
    check_some_unlocked(plan)
    settings = _next_settings(plan, problem)
    problem = problem.with_settings(replace(settings, work=RouteSettings()))
    free, quotas = ~np.isin(plan.labels, list(plan.locked)), None
    frequencies = present_frequencies(plan)
    city = collected_at(problem.city, frequencies[problem.city.blocks.block])
    keeps_count = settings.trucks or settings.week or settings.district_weeks
    rest = replace(
        settings.for_one_day(), trucks=plan.count - len(plan.locked) if keeps_count else None
    )
    if typed := plan.made_for(problem, settings).typed:
        unlocked = np.bincount(np.delete(typed.types, list(plan.locked)), minlength=len(rest.fleet))
        rest = replace(rest, fleet=with_counts(rest.fleet, unlocked))
    if (
        settings.week or settings.district_weeks
    ):  # No household changes its days, and each round keeps its trucks.
        city = within_areas(city, plan.round_labels)
        quotas = _zones_by_district(city, plan.labels, free)
    elif np.ptp(frequencies):
        city = within_areas(city, frequencies)
    monitor = Monitor(progress, stop, settings.time_limit)
    base = replace(
        plan.made_for(problem, settings),
        first_labels=plan.labels,
        solver={},
        recorded=outlasting(plan.recorded),
        kerb_hours=None,
        stages=None,
    )

    def plan_of(_: Ints, labels: Ints) -> Plan:
        merged = np.where(free, np.where(labels < 0, -1, labels + plan.count), plan.labels)
        return _with_names_of(
            plan, relabelled(base, plan.city.blocks.spread(merged), renumber=True)
        )

    with watching_compiler(monitor.compiling_started, monitor.compiling_ended):
        show = drafts_at_intervals(plan_of, on_draft, monitor)
        solved = plan_by_fleet(city, rest, free, plan_of, show, monitor, quotas=quotas)
    return finished(solved, monitor)


def _with_names_of(earlier: Plan, plan: Plan) -> Plan:
    """Names go to the new zones so that as much kerb as can be keeps its zone's name."""
    if not any(earlier.names):
        return plan
    blocks = plan.city.blocks
    shared_m = np.zeros((earlier.count, plan.count))
    np.add.at(shared_m, (earlier.labels, plan.labels), blocks.total(blocks.kerb_m))
    names = list(plan.names)
    for old, new in zip(*linear_sum_assignment(shared_m, maximize=True), strict=True):
        names[new] = earlier.names[old]
    return replace(plan, names=tuple(names))


def _zones_by_district(city: City, labels: Ints, free: Flags) -> Ints:
    """How many each has among the free blocks."""
    district, counted = np.full(labels.max() + 1, -1), free & ~city.blocks.void
    district[labels[counted]] = city.district_labels[counted]
    return np.bincount(district[district >= 0], minlength=city.district_labels.max() + 1)


def _next_settings(plan: Plan, problem: Problem) -> FleetSettings:
    old = plan.settings
    if not isinstance(old, FleetSettings):
        old = FleetSettings(trucks=plan.count, **old.shared)
    is_counted = old.trucks or problem.fleet or not (problem.capacity or problem.shift_limit)
    if is_counted and not old.district_weeks:
        old = old.for_zones(plan.count)
    tolerance = FleetSettings.tolerance if old.tolerance == ANY_TOLERANCE else old.tolerance
    return problem.completed(replace(old, tolerance=tolerance, seed=(old.seed + 1) % SEEDS))
