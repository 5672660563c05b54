"""From a plan to its routes."""

from collections.abc import Iterable, Sequence
from threading import Event

from zonify.numeric.compiled import watching_compiler
from zonify.numeric.threads import side_by_side
from zonify.plan.model import Plan
from zonify.routes.route import Route
from zonify.routes.truck_types import settings_by_zone
from zonify.routes.zone_router import ZoneRouter
from zonify.settings.routes import RouteSettings
from zonify.support.progress import Monitor, ProgressCallback
from zonify.text.messages import Message


def plan_routes(
    plan: Plan,
    settings: RouteSettings | None = None,
    *,
    zones: Iterable[int] | None = None,
    progress: ProgressCallback | None = None,
    stop: Event | None = None,
) -> tuple[Route, ...]:
    """Find a legal route through each zone, with few turns and with trips that the truck can carry.

    Args:
        plan: From `solve`, or from a project.
        settings: The truck, its way of collecting, speeds, depot, tips and corrections. By
            default, those that the plan was solved with. The truck's size and capacity
            are the plan's unless they are given.
        zones: The numbers of the zones to route, counted from 1. By default, all.
        progress: Called with each `Progress`, perhaps from another thread.
        stop: Set it to return only the routes done so far.

    Returns:
        The routes, in the order of their zones. Read their `route_warnings`.

    Raises:
        InputError: There is no such zone, a zone has too many streets for one route, the depot or
            a tip is far from the city, or stops are asked for and the waste has none.
    """
    return routes_for(plan, plan.problem.completed_route_settings(settings), zones, progress, stop)


def routes_for(
    plan: Plan,
    route_settings: RouteSettings,
    zones: Iterable[int] | None,
    progress: ProgressCallback | None,
    stop: Event | None,
) -> tuple[Route, ...]:
    labels = None if zones is None else [plan.label_of(number) for number in zones]
    monitor = Monitor(progress, stop)
    with watching_compiler(monitor.compiling_started, monitor.compiling_ended):
        return route_zones(plan, route_settings, labels, monitor)


def route_zones(
    plan: Plan,
    route_settings: RouteSettings,
    labels: Sequence[int] | None,
    monitor: Monitor,
    is_rough: bool = False,
) -> tuple[Route, ...]:
    labels = range(plan.count) if labels is None else labels
    own, done = settings_by_zone(plan, route_settings), []
    routers = {
        each: ZoneRouter(plan, each, monitor, is_rough) for each in {own[label] for label in labels}
    }
    stage = Message("Finding each zone's route")
    monitor.report(stage, 0)

    def route(label: int) -> Route | None:
        if monitor.should_stop():
            return None
        found = routers[own[label]].route(label)
        done.append(label)
        monitor.report(stage, len(done) / len(labels))
        return found

    return tuple(found for found in side_by_side(route, labels) if found)
