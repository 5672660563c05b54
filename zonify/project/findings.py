"""All that the user must be told about a project as it is. Pages, files and --json draw on this."""

from collections.abc import Callable, Iterable, Iterator

from zonify.addresses.checks import address_findings
from zonify.findings.fleet import PLAN_HAS_OTHER_FLEET
from zonify.findings.hours import HOURS_TOLERANCE_TOO_FINE, PLAN_HAS_OTHER_HOURS
from zonify.findings.model import Finding, ranked
from zonify.findings.routes import (
    EARLIER_ROUTES,
    OVER_SHIFT,
    PLAN_HAS_SMALLER_TRUCK,
    ROUTES_LACKING,
    ROUTES_OUT_OF_DATE,
    UNLIKELY_HOURS,
)
from zonify.findings.settings import SHIFT_NOT_CHECKED
from zonify.findings.waste import EARLIER_WASTE
from zonify.findings.weighings import WEIGHED_BY_OTHER_ZONES, WEIGHINGS_NOT_IN_USE
from zonify.plan.idle import idle_findings, lapsed_findings
from zonify.plan.model import Plan
from zonify.plan.words import amount_of
from zonify.project.frequency import frequency_findings
from zonify.project.model import Project
from zonify.project.streams import same_day_findings
from zonify.routes.checks import correction_findings, over_shift, route_findings
from zonify.routes.pace import pace_findings
from zonify.settings.fleet import FleetSettings, tolerance_of
from zonify.settings.setting import changed_from_default
from zonify.week.checks import over_own_hours
from zonify.week.own_trucks import findings_of_zones


def findings_of(project: Project, *topics: "Topic") -> tuple[Finding, ...]:
    """Of every topic, unless some are named. Problems come first."""
    return ranked(finding for topic in topics or TOPICS for finding in topic(project))


def of_city(project: Project) -> Iterable[Finding]:
    return project.city.findings


def of_waste(project: Project) -> Iterable[Finding]:
    return project.city.waste.findings


def of_addresses(project: Project) -> Iterable[Finding]:
    return address_findings(project.city)


def of_streams(project: Project) -> Iterable[Finding]:
    return same_day_findings(project)


def of_today(project: Project) -> Iterable[Finding]:
    return findings_of_zones(project.today) if project.today else ()


def of_hours(project: Project) -> Iterator[Finding]:
    problem, plan = project.problem, project.plan
    measured = problem.route_settings.measured_hours
    yield from pace_findings(problem.city, problem.route_settings)
    if not (plan and isinstance(plan.settings, FleetSettings) and plan.settings.is_timed):
        return
    if plan.problem.route_settings.measured_hours != measured:
        yield PLAN_HAS_OTHER_HOURS()
    tolerance, error = tolerance_of(plan.settings, "hours"), measured and measured.error_pct
    if tolerance is not None and error and tolerance < round(error):
        yield HOURS_TOLERANCE_TOO_FINE(tolerance=tolerance, error=round(error))


def of_districts(project: Project) -> Iterable[Finding]:
    return project.city.districts.findings if project.city.districts else ()


def of_unused_weighings(project: Project) -> Iterator[Finding]:
    waste, today = project.city.waste, project.today
    if project.weighings and not waste.unweighed:
        yield WEIGHINGS_NOT_IN_USE()
    elif waste.weighed_zones and today and not today.is_same_as(waste.weighed_zones):
        yield WEIGHED_BY_OTHER_ZONES()


def of_earlier_waste(project: Project) -> Iterator[Finding]:
    if project.plan and has_earlier_waste(project.plan, project):
        yield EARLIER_WASTE()


def of_plan(project: Project) -> Iterator[Finding]:
    """Once every zone has its route, the routes' own hours take the place of the plan's."""
    if (plan := project.checked_plan) is None:
        return
    yield from frequency_findings(project, plan)
    if plan.problem.fleet != project.present_problem.fleet:
        yield PLAN_HAS_OTHER_FLEET()
    shift = plan.problem.shift_limit
    is_rechecked = is_routed(project) and project.route_settings.shift_hours == shift
    superseded = [OVER_SHIFT] * is_rechecked + [UNLIKELY_HOURS] * is_routed(project)
    yield from (each for each in plan.findings if not each.is_of(*superseded))
    if is_rechecked:
        yield from over_shift(project.current_routes)
    elif shift and plan.hours is None:
        yield SHIFT_NOT_CHECKED(shift=shift)


def of_routes(project: Project) -> Iterator[Finding]:
    if (plan := project.checked_plan) is None:
        return
    problem, route_settings = project.present_problem, project.route_settings
    yield from route_findings(plan, project.current_routes)
    yield from over_own_hours(plan.schedules, {r.zone: r.hours for r in project.current_routes})
    yield from _unrouted(project, plan)
    yield from _routed_for_a_smaller_truck(project, plan)
    if earlier := [route.zone for route in project.current_routes if route.is_from_format_2]:
        yield EARLIER_ROUTES(zones=earlier)
    yield from correction_findings(plan, route_settings)
    yield from idle_findings(problem, changed_from_default(project.operation.way_of_working))
    yield from lapsed_findings(problem)


def _routed_for_a_smaller_truck(project: Project, plan: Plan) -> Iterator[Finding]:
    planned, given = plan.problem.capacity, project.present_problem.trip_capacity
    several = [route.zone for route in project.current_routes if len(route.trips) > 1]
    if several and planned and given and given > planned and not plan.typed:
        unit = plan.city.waste.unit
        yield PLAN_HAS_SMALLER_TRUCK(
            zones=several, planned=amount_of(planned, unit), given=amount_of(given, unit)
        )


def _unrouted(project: Project, plan: Plan) -> Iterator[Finding]:
    """A finding that names fewer zones must not look like a cure."""
    current = {route.zone for route in project.current_routes}
    others = sorted(set(range(1, plan.count + 1)) - current)
    if has_outdated_routes(project):
        yield ROUTES_OUT_OF_DATE(zones=others)
    elif current and others:
        yield ROUTES_LACKING(zones=others)


def is_routed(project: Project) -> bool:
    """Whether every zone of the open plan has a route that still fits it."""
    return project.plan is not None and len(project.current_routes) == project.plan.count


def has_outdated_routes(project: Project) -> bool:
    found = project.run.routes if project.run else ()
    return len(project.current_routes) < len(found) and not is_routed(project)


def has_earlier_waste(plan: Plan, project: Project) -> bool:
    return not plan.city.waste.is_same_as(project.city.waste)


Topic = Callable[[Project], Iterable[Finding]]
INPUT_TOPICS = (of_city, of_addresses, of_waste, of_today, of_districts, of_unused_weighings)
TOPICS: tuple[Topic, ...] = (
    *INPUT_TOPICS,
    of_earlier_waste,
    of_hours,
    of_plan,
    of_streams,
    of_routes,
)
