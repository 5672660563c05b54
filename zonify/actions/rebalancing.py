"""Change today's zones, or a plan, as little as will meet a request."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from threading import Event
from typing import Any

from zonify.actions.runs import open_plan, with_run, with_runs, with_version
from zonify.actions.solving import asked_of
from zonify.actions.today import todays_zones
from zonify.findings.model import ranked
from zonify.findings.search import outlasting
from zonify.fleet.demand import trucks_needed
from zonify.plan.model import Plan
from zonify.plan.problem import Problem
from zonify.project.model import Project, Run
from zonify.settings.fleet import ANY_TOLERANCE, FleetSettings
from zonify.support.progress import ProgressCallback
from zonify.today.as_plan import plan_from_zones
from zonify.week.loads import total_for_week


@dataclass(frozen=True, kw_only=True)
class Rebalancing:
    """The limits are the project's. By default the zones stay as many, unless those need more."""

    method: Mapping[str, Any] = field(default_factory=dict)  # The `FleetSettings` that were given.
    zones: int | None = None  # In place of a number of trucks for each round.
    only_limits: bool = False  # The zones need not be equal, and trucks are added if need be.
    max_moved: float | None = None
    change_frequency: bool = False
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

    start = start or plan_from_zones(project.city, todays_zones(project))
    problem, settings = asked_of(project, _settings(project.problem, request, start))
    if request.max_moved == 0 and not (request.zones or request.method.get("trucks")):
        problem = replace(problem, operation=problem.operation.with_count(None))
    change = LeastChange(
        start,
        problem,
        settings,
        request.max_moved,
        progress,
        stop,
        change_frequency=request.change_frequency,
    )
    if not request.with_steps:
        return with_runs(project, change.plan())
    plans = change.trade_off()
    return with_run(project, Run(plans[-1:], trade_off=plans))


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

    With `only_limits`, trucks are added if the limits need them.
    """
    plan = open_plan(project)
    own, method = plan.settings, dict(plan.settings.shared)
    is_equal = isinstance(own, FleetSettings) and own.trucks and own.tolerance < ANY_TOLERANCE
    if isinstance(own, FleetSettings) and is_equal:
        method |= {"tolerance": own.tolerance, "balance": own.balance}
    request = Rebalancing(
        method=method, only_limits=only_limits or not is_equal, change_frequency=change_frequency
    )
    changed = open_plan(mended := rebalance(project, request, plan, progress, stop))
    if plan.baseline is None:
        return mended
    # What changes is still told against the zones that residents and drivers know.
    recorded = (*outlasting(plan.recorded), *changed.recorded)
    changed = replace(changed, baseline=plan.baseline, first_labels=plan.first_labels)
    return with_runs(project, replace(changed, recorded=tuple(ranked(recorded))))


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
    if given.get("trucks") or (request.only_limits and (problem.capacity or problem.shift_limit)):
        return FleetSettings(**given)
    given["trucks"] = 1
    settings, zones = FleetSettings(**given), start.count
    if request.max_moved != 0:
        city = start.with_its_period(problem).city
        total = start.with_city(city).loads.sum()
        total = total_for_week(city, settings.rounds) if settings.week else total
        zones = max(zones, trucks_needed(total, problem.load_limit))
    return settings.for_zones(request.zones or zones)
