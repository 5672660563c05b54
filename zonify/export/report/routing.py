"""Routes for a comparison: those that the project has, and for the other zones new ones."""

from collections.abc import Sequence

from zonify.numeric.memo import Memo
from zonify.plan.model import Plan
from zonify.routes.basis import still_right
from zonify.routes.route import Route
from zonify.routes.router import route_zones
from zonify.settings.routes import RouteSettings
from zonify.support.progress import Monitor

# A rough route that overruns its shift by less may fit it after the full search.
DOUBTFUL_OVERRUN = 0.04
ROUGH_SHARE = 0.9  # Of the progress bar.
# Both sides of the last few reports, so that another language or rate needs no search.
_rough: Memo[list[Route]] = Memo(4)


def routes_of(
    plan: Plan,
    route_settings: RouteSettings,
    known: Sequence[Route],
    monitor: Monitor,
    is_rough: bool,
) -> tuple[Route, ...]:
    """By zone. Some are lacking if it was stopped."""
    kept = still_right(known, plan, route_settings)
    lacking = _lacking(range(plan.count), kept)
    found = (_roughly if is_rough else _fully)(plan, route_settings, lacking, monitor)
    return tuple(sorted((*kept, *found), key=lambda route: route.zone))


def _fully(
    plan: Plan, route_settings: RouteSettings, labels: list[int], monitor: Monitor
) -> tuple[Route, ...]:
    return route_zones(plan, route_settings, labels, monitor) if labels else ()


def _roughly(
    plan: Plan, route_settings: RouteSettings, labels: list[int], monitor: Monitor
) -> tuple[Route, ...]:
    key = (plan.city.key, plan.city.waste.key, plan.owners.tobytes())
    remembered = _rough.get(key, list)
    routes = [r for r in still_right(remembered, plan, route_settings) if r.zone - 1 in labels]
    if lacking := _lacking(labels, routes):
        with monitor.within(0, ROUGH_SHARE):
            routes += route_zones(plan, route_settings, lacking, monitor, is_rough=True)
        if monitor.should_stop():
            return ()
        remembered[:] = routes
    shift = route_settings.shift_hours
    doubtful = [r.zone - 1 for r in routes if 0 < r.hours / shift - 1 < DOUBTFUL_OVERRUN]
    with monitor.within(ROUGH_SHARE, 1):
        better = _fully(plan, route_settings, sorted(doubtful), monitor)
    return (*better, *(route for route in routes if route.zone - 1 not in doubtful))


def _lacking(labels: Sequence[int], routes: Sequence[Route]) -> list[int]:
    return sorted(set(labels) - {route.zone - 1 for route in routes})
