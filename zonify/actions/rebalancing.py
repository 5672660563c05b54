"""Change today's zones, or a plan, as little as will meet a request."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise
from threading import Event
from typing import Any

import numpy as np

from zonify.actions.runs import find_routes, open_plan, with_run, with_version
from zonify.actions.solving import asked_of
from zonify.actions.today import todays_zones
from zonify.findings.model import ranked
from zonify.findings.search import outlasting
from zonify.fleet.demand import FULLEST, trucks_needed
from zonify.numeric.arrays import Flags
from zonify.plan.model import Plan
from zonify.plan.problem import Problem
from zonify.project.model import Project, Run
from zonify.project.streams import lead_of
from zonify.settings.fleet import ANY_TOLERANCE, FleetSettings, tolerance_of
from zonify.support.progress import ProgressCallback
from zonify.today.as_plan import plan_from_zones
from zonify.today.reading import MOST_ZONES
from zonify.week.loads import total_for_week


@dataclass(frozen=True, kw_only=True)
class Rebalancing:
    """The limits are the project's. By default the zones stay as many, unless those need more."""

    method: Mapping[str, Any] = field(default_factory=dict)  # The `FleetSettings` that were given.
    zones: int | None = None  # In place of a number of trucks for each round.
    only_limits: bool = False  # The zones need not be equal, and trucks are added if need be.
    max_moved: float | None = None
    change_frequency: bool = False
    pinned: Flags | None = None  # Blocks that stay in their zones, as they were moved by hand.
    with_steps: bool = False  # The plans on the way there are kept too.


def rebalance(
    project: Project,
    request: Rebalancing,
    start: Plan | None = None,
    progress: ProgressCallback | None = None,
    stop: Event | None = None,
) -> Project:
    """From today's zones, unless there is a plan to `start` from."""
    from zonify.solvers.least_change import LeastChange
    from zonify.solvers.same_days import SameDays

    start = start or plan_from_zones(project.city, todays_zones(project))
    problem, settings = asked_of(project, _settings(project.problem, request, start))
    if request.max_moved == 0 and not (request.zones or request.method.get("trucks")):
        problem = replace(problem, operation=problem.operation.with_count(None))
    lead = None if request.max_moved == 0 else lead_of(project)
    same_days = lead and SameDays(problem, settings, lead, start)
    if same_days:
        start, problem, settings = same_days.start, same_days.problem, same_days.settings
    change = LeastChange(
        start,
        problem,
        settings,
        request.max_moved,
        progress,
        stop,
        request.pinned,
        request.change_frequency,
    )
    plans = change.trade_off() if request.with_steps else (change.plan(),)
    plans = tuple(map(same_days.dated, plans)) if same_days else plans
    return with_run(project, Run(plans[-1:], trade_off=plans if request.with_steps else ()))


def open_today_as_plan(
    project: Project, progress: ProgressCallback | None = None, stop: Event | None = None
) -> Project:
    as_they_are = Rebalancing(method=project.settings.shared, max_moved=0)
    return rebalance(project, as_they_are, None, progress, stop)


def balance_plan(
    project: Project, progress: ProgressCallback | None = None, stop: Event | None = None
) -> Project:
    plan = open_plan(project)
    return rebalance(project, Rebalancing(method=plan.settings.shared), plan, progress, stop)


def meet_the_request(
    project: Project,
    only_limits: bool = False,
    change_frequency: bool = False,
    progress: ProgressCallback | None = None,
    stop: Event | None = None,
) -> Project:
    """The least change that brings the open plan within its own tolerance and the limits.

    With `only_limits`, trucks are added if the limits need them. The week and what was edited by
    hand are kept, and routes are found again, so that no finding goes only for lack of them.
    """
    from zonify.solvers.rebalancing import keeps_to_its_week

    plan, run = open_plan(project), project.run
    assert run
    own, method = plan.settings, dict(plan.settings.shared)
    is_equal = any(tolerance_of(own, balance) is not None for balance in ("load", "hours"))
    if isinstance(own, FleetSettings) and is_equal:
        method |= {"tolerance": own.tolerance, "balance": own.balance}
    if isinstance(own, FleetSettings) and plan.week and keeps_to_its_week(plan):
        method["week"] = own.week
    request = Rebalancing(
        method=method,
        only_limits=only_limits or not is_equal,
        change_frequency=change_frequency,
        pinned=_moved_by_hand(run),
    )
    changed = open_plan(rebalance(project, request, plan, progress, stop))
    if _is_no_other_plan(changed, plan):
        return project
    if plan.baseline:  # What changes is still told against the zones that residents know.
        recorded = tuple(ranked((*outlasting(plan.recorded), *changed.recorded)))
        changed = replace(
            changed, baseline=plan.baseline, first_labels=plan.first_labels, recorded=recorded
        )
    mended = with_run(project, Run((changed,), run.routes))
    return find_routes(mended, None, progress, stop) if run.routes else mended


def _moved_by_hand(run: Run) -> Flags | None:
    """Since the zones were last numbered. One that is loose, or across a district, cannot stay."""
    from zonify.fleet.restart import whole_zones

    plan = run.plan
    moved = np.zeros(len(plan.labels), bool)
    for later, earlier in pairwise(reversed(run.versions)):
        if earlier.count != plan.count or earlier.settings != plan.settings:
            break
        if earlier.solver == later.solver:
            moved |= (earlier.labels != later.labels) & (later.labels == plan.labels)
    if not moved.any():
        return None
    kerb_m, unlocked = plan.city.blocks.total(plan.city.blocks.kerb_m), np.zeros(plan.count, bool)
    return moved & (whole_zones(plan.city, plan.labels, kerb_m, unlocked) >= 0)


def _is_no_other_plan(changed: Plan, plan: Plan) -> bool:
    return (
        np.array_equal(changed.owners, plan.owners)
        and (changed.schedules, changed.problem.limits) == (plan.schedules, plan.problem.limits)
        and changed.city.districts is plan.city.districts
        and np.array_equal(changed.loads, plan.loads)
    )


def unpainted_plan(project: Project) -> Plan | None:
    """The open plan before the blocks that were moved since its last search. It is None if none
    were, or if the plan has no balance to restore."""
    plan = unpainted = open_plan(project)
    assert project.run
    for version in reversed(project.run.versions):
        if version.count != plan.count or version.solver != plan.solver:
            break
        unpainted = version
    is_painted = (unpainted.labels != plan.labels).any()
    has_balance = (
        isinstance(plan.settings, FleetSettings) and plan.settings.tolerance < ANY_TOLERANCE
    )
    return unpainted if is_painted and has_balance else None


def fix_around_edit(
    project: Project,
    unpainted: Plan,
    progress: ProgressCallback | None = None,
    stop: Event | None = None,
) -> Project:
    from zonify.solvers.around_edit import balanced_around

    return with_version(project, balanced_around(open_plan(project), unpainted, progress, stop))


def _settings(problem: Problem, request: Rebalancing, start: Plan) -> FleetSettings:
    # Zones that are taken as they are need not be equal, unless a tolerance was given.
    values = {"tolerance": ANY_TOLERANCE} if request.max_moved == 0 else {}
    given: dict[str, Any] = {**values, **request.method, **problem.limits}
    if given.get("trucks"):
        return FleetSettings(**given)
    if request.only_limits and (problem.capacity or problem.shift_limit):
        settings = FleetSettings(**given)
        return replace(settings, tolerance=ANY_TOLERANCE) if problem.fleet else settings
    given["trucks"] = 1
    settings, zones = FleetSettings(**given), start.count
    if request.max_moved != 0:
        city = start.with_its_period(problem).city
        total = start.with_city(city).loads.sum()
        total = total_for_week(city, settings.rounds) if settings.week else total
        zones = max(zones, trucks_needed(total, problem.load_limit))
        if problem.fleet:
            zones = _within_the_fleet(problem, start, total, len(settings.week))
    return settings.for_zones(request.zones or zones)


def _within_the_fleet(problem: Problem, start: Plan, total: float, week: int) -> int:
    """As many zones as there are, unless the trucks are fewer or the load needs spare ones too."""
    typed = replace(start, problem=start.with_its_period(problem)).typed
    assert typed
    rounds = week or max(1, round(start.count / max(1, typed.in_use(()).sum())))
    every = (rounds * typed.counts).clip(max=MOST_ZONES)
    spare = (every - np.bincount(typed.types, minlength=len(every))).clip(0)
    added = np.sort(np.repeat(problem.type_limits, spare))[::-1]
    room = typed.limits.sum() + np.append(0, added.cumsum())
    zones = start.count + min(int(np.searchsorted(FULLEST * room, total)), len(added))
    return min(zones, int(every.sum())) if week or not start.schedules else zones
