"""Make plans. The solvers are imported on first use, as the pages' own process never needs them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from threading import Event
from typing import Any

import numpy as np

from zonify.actions.runs import open_plan, with_runs, with_version
from zonify.errors import InputError
from zonify.findings.search import STOPPED_EARLY
from zonify.plan.followed_days import days_digest
from zonify.plan.model import Plan
from zonify.plan.problem import AnySettings, Problem
from zonify.project.model import Project, Run, SweepTable
from zonify.project.streams import lead_of, usual_week
from zonify.settings.fleet import FleetSettings, Settings
from zonify.settings.routes import RouteSettings
from zonify.solvers.sweep import Trial, sweep
from zonify.support.progress import Monitor, ProgressCallback
from zonify.text.messages import Message
from zonify.week.usual_week import week_of

ProjectDrafts = Callable[[Project], None]


def choose_settings(project: Project, settings: Settings) -> Project:
    """The latest choice is kept, even if nothing is solved with it."""
    return project if settings == project.settings else replace(project, settings=settings)


def solve(
    project: Project,
    settings: Settings,
    progress: ProgressCallback | None = None,
    stop: Event | None = None,
    on_draft: ProjectDrafts | None = None,
) -> Project:
    from zonify.solvers.wiring import solve_problem

    lead = lead_of(project)
    problem, settings = asked_of(project, _with_usual_week(project, settings))
    project = replace(project, settings=settings, operation=problem.operation)
    drafts = as_drafts(on_draft, lambda plan: with_runs(project, plan))
    plan = solve_problem(problem, settings, progress, stop, drafts, earlier=project.plan, lead=lead)
    return with_runs(project, plan)


def try_values(
    project: Project,
    parameter: str,
    values: Sequence[str],
    settings: Settings,
    progress: ProgressCallback | None = None,
    stop: Event | None = None,
    on_draft: ProjectDrafts | None = None,
) -> Project:
    """Solve once for each value of one setting."""

    def with_trials(trials: list[Trial]) -> Project:
        tried = project
        rows: list[tuple[str, int | Message]] = []
        for value, plan, refusal in trials:
            tried = with_runs(tried, plan) if plan else tried
            rows.append((value, refusal or tried.current))
        return replace(tried, sweep=SweepTable(parameter, tuple(rows)))

    def show(trials: list[Trial]) -> None:
        if on_draft:
            on_draft(with_trials(trials))

    lead = lead_of(project)
    problem, settings = asked_of(project, _with_usual_week(project, settings))
    watching: dict[str, Any] = {"progress": progress, "stop": stop, "on_draft": show}
    return with_trials(sweep(problem, parameter, values, settings, lead=lead, **watching))


def try_fleet_sizes(
    project: Project,
    counts: Sequence[str],
    settings: Settings,
    progress: ProgressCallback | None = None,
    stop: Event | None = None,
) -> Project:
    """With no week of their own the plans have today's, or else that of the open plan, so that a
    truck means the same in all."""
    today = project.earlier_zones or project.plan
    if not isinstance(settings, FleetSettings):
        settings = FleetSettings(trucks=1, **settings.shared)
    if today and not (settings.week or settings.district_weeks or project.same_day_as):
        own = today.settings if isinstance(today, Plan) and today.district_weeks else None
        if isinstance(own, FleetSettings):
            settings = replace(settings, week=own.week, district_weeks=own.district_weeks)
        else:
            settings = replace(settings, week=week_of([s for s in today.schedules if s.days]))
    return try_values(project, "trucks", counts, settings, progress, stop)


def _with_usual_week(project: Project, settings: Settings) -> Settings:
    """A stream cannot keep to another's days without rounds of its own."""
    if not (project.same_day_as and isinstance(settings, FleetSettings)) or settings.week:
        return settings
    return replace(settings, week=usual_week(project))


def solve_rest(
    project: Project,
    progress: ProgressCallback | None = None,
    stop: Event | None = None,
    on_draft: ProjectDrafts | None = None,
) -> Project:
    """Around the locked zones, with the project's present waste and districts."""
    from zonify.solvers.unlocked import solve_unlocked

    plan = open_plan(project)
    drafts = as_drafts(on_draft, lambda draft: with_version(project, draft))
    return with_version(
        project, solve_unlocked(plan, problem_for(project, plan), progress, stop, drafts)
    )


def remeasure(project: Project) -> Project:
    """The open plan's zones as they are, with the project's present waste."""
    from zonify.solvers.reweigh import reweighed

    plan = open_plan(project)
    return with_version(project, reweighed(plan, plan.with_its_period(project.problem).city))


def asked_of(project: Project, settings: AnySettings) -> tuple[Problem, AnySettings]:
    """The settings choose the method, and may give limits. All else is the project's."""
    method = settings
    if isinstance(method, FleetSettings):
        method = replace(method, work=RouteSettings())
    problem = project.problem.with_settings(method)
    return problem, problem.completed(method)


def problem_for(project: Project, plan: Plan) -> Problem:
    """The project's, with any limit of the plan's own that is tighter."""
    problem = plan.with_its_period(project.problem).with_tighter_capacity(plan.problem)
    own_shift = plan.problem.shift_limit
    if (own_shift or math.inf) >= (problem.shift_limit or math.inf):
        return problem
    limit = {"shift_hours": own_shift, "has_shift_limit": True}
    return replace(problem, operation=problem.operation.changed(project.city.waste.unit, **limit))


def as_drafts(
    on_draft: ProjectDrafts | None, keep: Callable[[Plan], Project]
) -> Callable[[Plan], None] | None:
    """A draft is kept only if the search has to be ended by force, and it says so."""
    if on_draft is None:
        return None
    monitor = Monitor()
    return lambda plan: on_draft(keep(plan.timed(monitor.seconds, cut_short=True)))


def is_solved_with(project: Project, run: Run, settings: Settings) -> bool:
    """Whether solving the project with these settings would give that run's first plan again."""
    try:
        lead = lead_of(project)
    except InputError:
        return False
    plan, (problem, settings) = (
        run.versions[0],
        asked_of(project, _with_usual_week(project, settings)),
    )
    return (
        plan.followed_days == days_digest(lead)
        and _deciding(plan.settings) == _deciding(settings)
        and plan.problem.limits == problem.limits
        and plan.baseline is None
        and plan.city.districts is project.city.districts
        and plan.city.waste.is_same_as(project.city.waste)
        and np.allclose(plan.loads, plan.with_city(problem.city).loads)
        and not any(finding.is_of(STOPPED_EARLY) for finding in plan.recorded)
    )


def _deciding(settings: Settings) -> Settings:
    """Without what cannot change a plan that was finished."""
    if isinstance(settings, FleetSettings) and not settings.is_timed:
        only_hours = RouteSettings(measured_hours=settings.work.measured_hours)
        settings = replace(settings, work=only_hours)
    return replace(settings, time_limit=None)
