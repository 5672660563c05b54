"""The one entry point to both methods."""

import math
from collections.abc import Callable
from dataclasses import replace
from threading import Event

import numpy as np

from zonify.city.model import City
from zonify.cover.candidates import Generator, street_quadrilaterals
from zonify.errors import InputError
from zonify.numeric.arrays import Ints
from zonify.numeric.compiled import watching_compiler
from zonify.numeric.memory import give_back_memory
from zonify.plan.borders import kerb_owners
from zonify.plan.model import Plan
from zonify.plan.numbering import in_reading_order
from zonify.plan.problem import Problem
from zonify.settings.cover import CoverSettings
from zonify.settings.fleet import FleetSettings, Settings
from zonify.solvers.by_district_weeks import plan_by_district_weeks
from zonify.solvers.by_fleet import DraftShower, PlanMaker, plan_by_fleet
from zonify.solvers.by_size import plan_by_size
from zonify.solvers.by_types import plan_by_types
from zonify.solvers.by_week import plan_by_week
from zonify.solvers.same_days import SameDays
from zonify.solvers.typing_zones import with_access
from zonify.support.progress import Monitor, ProgressCallback
from zonify.text.messages import Message

DraftCallback = Callable[[Plan], None]
# Drawing a draft takes time from the search, and more in a larger city.
BLOCKS_PER_SECOND_BETWEEN_DRAFTS = 1_000
LEAST_SECONDS_BETWEEN_DRAFTS = 2.0


def solve(
    city: City,
    settings: Settings | None = None,
    *,
    progress: ProgressCallback | None = None,
    stop: Event | None = None,
    on_draft: DraftCallback | None = None,
    generator: Generator = street_quadrilaterals,
) -> Plan:
    """Divide a city into zones.

    The same city and settings give the same plan, unless the search is cut short. The first call
    after an install also compiles the solvers.

    Args:
        city: From `load_city`, with any waste.
        settings: `CoverSettings` for zones of a size, which is the default, or `FleetSettings`
            for a number of trucks or a truck's limits.
        progress: Called with each `Progress`, perhaps from another thread.
        stop: Set it to end the search with the best plan so far.
        on_draft: Called with complete plans along the way.
        generator: Internal: the source of the cover method's candidates (docs/architecture.md).

    Returns:
        A plan of the whole service area. If it misses a request, its `warnings` say so.

    Raises:
        InputError: The settings allow no plan here, as when no polygon fits the distance range.
    """
    settings = CoverSettings() if settings is None else settings
    if not isinstance(settings, CoverSettings | FleetSettings):
        raise InputError("The settings must be CoverSettings or FleetSettings.")
    problem = Problem(city).with_settings(settings)
    return solve_problem(problem, settings, progress, stop, on_draft, generator)


def solve_problem(
    problem: Problem,
    settings: Settings,
    progress: ProgressCallback | None = None,
    stop: Event | None = None,
    on_draft: DraftCallback | None = None,
    generator: Generator = street_quadrilaterals,
    earlier: Plan | None = None,
    lead: Plan | None = None,
) -> Plan:
    """The settings' limits are the problem's. Steps of an `earlier` plan may be used again. The
    zones keep to the weekdays of a `lead`."""
    city = problem.city
    if city.districts and isinstance(settings, CoverSettings):
        raise InputError(
            "Zones by size cannot keep to districts; give a number of trucks or a capacity."
        )
    if lead and isinstance(settings, CoverSettings):
        raise InputError(
            "Zones by size cannot keep to another stream's days; give a number of trucks or a "
            "capacity."
        )
    if lead and isinstance(settings, FleetSettings) and settings.district_weeks:
        raise InputError(
            "A stream that keeps to another's days has no rounds by district; leave one out."
        )
    monitor = Monitor(progress, stop, settings.time_limit)

    def plans_for(problem: Problem) -> tuple[PlanMaker, DraftShower]:
        def plan_of(first: Ints, labels: Ints) -> Plan:
            city = problem.city
            if city.districts:  # A piece of one may have no street, and so no zone of its own.
                labels = city.blocks.spread(city.blocks.spread(labels, city.districts.labels))
            labels = in_reading_order(city.blocks, labels)
            owners = kerb_owners(problem, settings, labels)
            return Plan(problem, settings, labels, owners, first, ("",) * (labels.max() + 1))

        return plan_of, drafts_at_intervals(plan_of, on_draft, monitor)

    def by_fleet(aim: FleetSettings) -> Plan:
        if lead:
            same_days = SameDays(problem, aim, lead)
            plan = same_days.planned(*plans_for(same_days.problem), monitor)
        elif aim.district_weeks:
            plan = plan_by_district_weeks(problem, aim, plans_for, monitor)
        elif aim.week:
            plan = plan_by_week(problem, aim, plans_for, monitor)
        else:
            everything = np.ones(city.blocks.count, bool)
            plan = plan_by_fleet(city, aim, everything, *plans_for(problem), monitor)
        return plan if aim is settings else replace(plan, settings=settings)

    with watching_compiler(monitor.compiling_started, monitor.compiling_ended):
        if isinstance(settings, CoverSettings):
            plan = plan_by_size(problem, settings, on_draft, monitor, generator, earlier)
            plan = with_access(plan)
        elif settings.fleet:
            plan = plan_by_types(problem, settings, by_fleet, monitor)
        else:
            plan = by_fleet(settings)
        return finished(plan, monitor)


def drafts_at_intervals(
    plan_of: Callable[[Ints, Ints], Plan], on_draft: DraftCallback | None, monitor: Monitor
) -> Callable[[Ints, Ints], None]:
    due = -math.inf

    def show(first: Ints, labels: Ints) -> None:
        nonlocal due
        if on_draft and monitor.seconds > due and not monitor.cut_short:
            on_draft(plan_of(first, labels))
            due = monitor.seconds + max(
                LEAST_SECONDS_BETWEEN_DRAFTS, len(labels) / BLOCKS_PER_SECOND_BETWEEN_DRAFTS
            )

    return show


def finished(plan: Plan, monitor: Monitor) -> Plan:
    give_back_memory()
    monitor.report(Message("Done"), 1.0, int(plan.solver.get("selected", plan.count)))
    return plan.timed(monitor.seconds, monitor.cut_short)
