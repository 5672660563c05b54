"""How many trucks are needed: each size of fleet, measured as the report measures a plan."""

from dataclasses import replace
from threading import Event
from typing import Any

from zonify.export.report.comparison import WEEKS_A_YEAR, Comparison, Side, compare
from zonify.numeric.compiled import watching_compiler
from zonify.project.model import FleetSize, Project
from zonify.support.progress import Monitor, ProgressCallback


def with_fleet_sizes(
    project: Project, progress: ProgressCallback | None = None, stop: Event | None = None
) -> Project:
    """Route the plans of the project's sweep, and today's zones, and keep what they come to."""
    assert project.sweep
    monitor, sweep, sizes = Monitor(progress, stop), project.sweep, list[FleetSize]()
    runs, today = list(project.runs), project.earlier_zones
    positions = [run for _, run in sweep.rows if isinstance(run, int)]
    for done, run in enumerate(positions):
        with (
            watching_compiler(monitor.compiling_started, monitor.compiling_ended),
            monitor.within(done / len(positions), (done + 1) / len(positions)),
        ):
            comparison = compare(replace(project, current=run), None if sizes else today, monitor)
        if comparison is None:
            break
        runs[run] = replace(runs[run], routes=comparison.proposal.routes)
        sizes += [_size(comparison, comparison.today, None)] if comparison.today else []
        sizes.append(_size(comparison, comparison.proposal, run))
    return replace(project, runs=tuple(runs), sweep=replace(sweep, sizes=tuple(sizes)))


def _size(comparison: Comparison, side: Side, run: int | None) -> FleetSize:
    plan, periods = side.plan, WEEKS_A_YEAR if comparison.is_weekly else 1
    loads = plan.loads if plan.typed else side.loads
    limits = plan.load_limits if plan.typed else plan.problem.load_limit
    own_prices, unpriced = side.priced_trucks
    return FleetSize(
        run=run,
        trucks=side.trucks,
        longest_hours=round(float(side.route_hours.max()), 2),
        fullest_load=round(float(loads.max()), 1),
        fullest_pct=round(100 * float((loads / limits).max()), 1) or None,
        km=side.km * periods,
        hours=side.hours * periods,
        own_prices=own_prices,
        unpriced_trucks=unpriced,
        is_yearly=comparison.is_weekly,
    )


def size_rows(project: Project) -> list[dict[str, Any]]:
    """For a file, with the project's present rates."""
    return [
        {
            "trucks": size.trucks,
            "today": int(size.run is None),
            "longest_hours": size.longest_hours,
            "fullest_load": size.fullest_load,
            "fullest_pct": size.fullest_pct,
            "period": "year" if size.is_yearly else "collection",
            "km": round(size.km),
            "hours": round(size.hours, 1),
            "cost": round(size.cost(project.rates)) or None,
        }
        for size in (project.sweep.sizes if project.sweep else ())
    ]
