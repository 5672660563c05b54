"""Keep plans, edit them by hand, and find their routes."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache
from threading import Event
from typing import Any

from zonify.errors import InputError
from zonify.plan.edit import LONGEST_NAME
from zonify.plan.model import Plan
from zonify.project.model import Project, Run
from zonify.routes.route import Route
from zonify.support.progress import ProgressCallback
from zonify.text.names import one_line

MOST_UNDO_STEPS = 100


def open_plan(project: Project) -> Plan:
    return _open_run(project).plan


def with_runs(project: Project, *plans: Plan) -> Project:
    """The last of them is opened."""
    runs = (*project.runs, *(Run((plan,)) for plan in plans))
    return replace(project, runs=runs, current=len(runs) - 1)


def with_run(project: Project, run: Run) -> Project:
    return replace(project, runs=(*project.runs, run), current=len(project.runs))


def with_each_plan(project: Project, change: Callable[[Plan], Plan]) -> Project:
    """A run's first version is also a point of its trade-off, and stays the same object."""
    changed = cache(change)
    runs = tuple(
        replace(
            run,
            versions=tuple(map(changed, run.versions)),
            trade_off=tuple(map(changed, run.trade_off)),
        )
        for run in project.runs
    )
    return replace(project, runs=runs)


def name_run(project: Project, name: str) -> Project:
    return _with_open_run(project, name=one_line(name)[:LONGEST_NAME])


def choose_trade_off(project: Project, plan: Plan) -> Project:
    """Another point of the open run's trade-off. A run that was edited stays beside it."""
    run = _open_run(project)
    for position, each in enumerate(project.runs):
        if each.versions[0] is plan:
            return open_run(project, position)
    if len(run.versions) > 1:
        return with_run(project, Run((plan,), trade_off=run.trade_off))
    return _with_open_run(project, versions=(plan,))


def open_run(project: Project, position: int) -> Project:
    return replace(project, current=position)


def delete_other_runs(project: Project) -> Project:
    return replace(project, runs=(_open_run(project),), current=0, sweep=None)


def edit_plan(project: Project, change: Callable[..., Plan], *arguments: Any) -> Project:
    """`change` is one of plan/edit.py."""
    return with_version(project, change(open_plan(project), *arguments))


def with_version(project: Project, plan: Plan) -> Project:
    """The plan as it was solved is always kept."""
    first, *later = _open_run(project).versions
    return _with_open_run(project, versions=(first, *later[1 - MOST_UNDO_STEPS :], plan))


def undo(project: Project) -> Project:
    *earlier, _ = _open_run(project).versions
    return _with_open_run(project, versions=tuple(earlier)) if earlier else project


def find_routes(
    project: Project,
    zones: Iterable[int] | None = None,
    progress: ProgressCallback | None = None,
    stop: Event | None = None,
) -> Project:
    """By default, for the zones that lack one. Routes that no longer fit are dropped."""
    from zonify.routes.router import routes_for

    plan, known = open_plan(project), {route.zone: route for route in project.current_routes}
    lacking = [number for number in range(1, plan.count + 1) if number not in known]
    wanted = lacking if zones is None else zones
    found = routes_for(plan, project.route_settings, wanted, progress, stop)
    return with_routes(project, (known | {route.zone: route for route in found}).values())


def with_routes(project: Project, routes: Iterable[Route]) -> Project:
    return _with_open_run(project, routes=tuple(routes))


def _open_run(project: Project) -> Run:
    if project.run is None:
        raise InputError("There is no plan yet.")
    return project.run


def _with_open_run(project: Project, **changes: Any) -> Project:
    runs = list(project.runs)
    runs[project.current] = replace(_open_run(project), **changes)
    return replace(project, runs=tuple(runs))
