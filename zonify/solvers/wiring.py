"""The one entry point to both methods."""

import math
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from threading import Event

import numpy as np

from zonify.city.model import City
from zonify.cover import stages
from zonify.cover.candidates import Generator, street_quadrilaterals
from zonify.cover.method import choose_polygons
from zonify.errors import InputError
from zonify.fleet.mesh import mesh_of
from zonify.numeric.arrays import Ints, Ragged
from zonify.numeric.compiled import watching_compiler
from zonify.numeric.memory import give_back_memory
from zonify.plan.borders import kerb_owners
from zonify.plan.model import Plan, in_reading_order
from zonify.plan.problem import Problem
from zonify.settings.cover import CoverSettings
from zonify.settings.fleet import FleetSettings, Settings
from zonify.solvers.by_fleet import DraftShower, PlanMaker, plan_by_fleet
from zonify.solvers.by_week import plan_by_week
from zonify.solvers.complete import clip_and_merge, tidied
from zonify.support.progress import Monitor, ProgressCallback
from zonify.text.messages import Message

DraftCallback = Callable[[Plan], None]
# Drawing a draft takes time from the search, and more in a larger city.
BLOCKS_PER_SECOND_BETWEEN_DRAFTS = 1_000
LEAST_SECONDS_BETWEEN_DRAFTS = 2.0
QUICK_CITY_BLOCKS = 5_000  # Its cover is finished before a draft would be of use.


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
) -> Plan:
    """The settings' limits are the problem's."""
    city = problem.city
    if city.districts and isinstance(settings, CoverSettings):
        raise InputError(
            "Zones by size cannot keep to districts; give a number of trucks or a capacity."
        )
    monitor = Monitor(progress, stop, settings.time_limit)

    def plan_of(first: Ints, labels: Ints) -> Plan:
        if city.districts:  # A piece of one may have no street, and so no zone of its own.
            labels = city.blocks.spread(city.blocks.spread(labels, city.districts.labels))
        labels = in_reading_order(city.blocks, labels)
        owners = kerb_owners(problem, settings, labels)
        return Plan(problem, settings, labels, owners, first, ("",) * (labels.max() + 1))

    show = drafts_at_intervals(plan_of, on_draft, monitor)
    with watching_compiler(monitor.compiling_started, monitor.compiling_ended):
        if isinstance(settings, FleetSettings) and settings.week:
            return finished(plan_by_week(city, settings, plan_of, show, monitor), monitor)
        if isinstance(settings, FleetSettings):
            everything = np.ones(city.blocks.count, bool)
            return finished(
                plan_by_fleet(city, settings, everything, plan_of, show, monitor), monitor
            )
        show_cover = show if on_draft and city.blocks.count > QUICK_CITY_BLOCKS else None
        return finished(
            _plan_by_size(city, settings, plan_of, show_cover, monitor, generator), monitor
        )


def _plan_by_size(
    city: City,
    settings: CoverSettings,
    plan_of: PlanMaker,
    show: DraftShower | None,
    monitor: Monitor,
    generator: Generator,
) -> Plan:
    with ThreadPoolExecutor(1) as spare_core:
        mesh = spare_core.submit(mesh_of, city)  # For the cuts, once the polygons are chosen.

        def show_first(polygons: Ragged) -> None:
            if show:
                mesh.result()
                draft = clip_and_merge(city, polygons, settings)
                show(draft.before, draft.stages.merged)

        cover = choose_polygons(city, settings, monitor, show_first, generator)
    monitor.report(Message("Clipping and merging"), stages.CLIPPING, len(cover.polygons.sizes))
    merging = clip_and_merge(city, cover.polygons, settings)
    monitor.report(Message("Tidying the outlines"), stages.TIDYING, len(cover.polygons.sizes))
    plan = plan_of(merging.before, tidied(city, merging, settings, monitor))
    return replace(plan, solver=cover.figures, recorded=cover.findings, stages=merging.stages)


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
