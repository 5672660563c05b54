"""Measure today's zones and the proposal in one way, and tell which differences are real."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from zonify.city.existing import ExistingZones
from zonify.export.report.routing import routes_of
from zonify.findings.model import Finding, ranked
from zonify.numeric.arrays import Floats
from zonify.plan.changes import Changes, changes_from
from zonify.plan.checks import ROUNDING
from zonify.plan.figures import departures
from zonify.plan.households import household_figures, households_by_kerb
from zonify.plan.model import Plan
from zonify.project.findings import (
    findings_of,
    of_addresses,
    of_city,
    of_districts,
    of_earlier_waste,
    of_hours,
    of_plan,
    of_routes,
    of_streams,
    of_today,
    of_unused_weighings,
    of_waste,
)
from zonify.project.model import Project, Run
from zonify.routes.coverage import coverage_of
from zonify.routes.pins import own_edges
from zonify.routes.route import Route
from zonify.schedule.model import NO_SCHEDULE, Schedule
from zonify.settings.rates import Rates
from zonify.settings.routes import RouteSettings
from zonify.support.progress import Monitor
from zonify.text.messages import Message
from zonify.today.as_drawn import in_service_area, worked_as_drawn
from zonify.today.measured import MeasuredZones, measured
from zonify.week.own_trucks import count_of_trucks
from zonify.week.service import ServiceCut
from zonify.week.trucks import NO_TRUCK, collections_per_week

WEEKS_A_YEAR = 52
# Routes are good ones and not the best, so a smaller difference may come of the search alone.
NOISE = 0.02
# Rough routes are about 1% longer, which favours a proposal whose routes had the full search.
UNEVEN_NOISE = 0.03
# Of all the streets or hours: a side that misses or overruns this much more is no fair match.
UNFAIR_SHARE = 0.01
MOST_UNDATED_SHARE = 0.05  # With more zones that have no days, the trucks cannot be counted.


@dataclass(frozen=True, eq=False)
class Side:
    """Today's zones or the proposal, with their routes."""

    shown: Plan | MeasuredZones  # Its zones, with their outlines and loads. Today's are as drawn.
    plan: Plan  # What was routed.
    routes: tuple[Route, ...]
    trucks: int | None  # None if days are lacking to count them by.
    collections: Floats  # How often each route counts: in a week, or once.

    @property
    def loads(self) -> Floats:
        """Those that should be equal."""
        if self.plan.typed:
            return self.plan.even_loads
        return np.array([zone.load for zone in self.shown.zones])

    @property
    def schedules(self) -> tuple[Schedule, ...]:
        return _schedules_of(self.shown)

    @property
    def frequency(self) -> float:
        """A street's collections a week, on average."""
        return _mean_by_streets(self.plan, self.collections)

    @property
    def km(self) -> float:
        return float(
            self.collections @ [route.collecting_km + route.empty_km for route in self.routes]
        )

    @cached_property
    def route_hours(self) -> Floats:
        return np.array([route.hours for route in self.routes])

    @property
    def hours(self) -> float:
        return float(self.collections @ self.route_hours)

    @property
    def worst_hours_pct(self) -> float:
        return round(float(np.abs(departures(self.route_hours)).max()), 1)

    @property
    def priced_trucks(self) -> tuple[float, int]:
        """A year's cost of the trucks whose type has one, and how many others there are."""
        if (typed := self.plan.typed) is None:
            return 0.0, self.trucks or 0
        in_use = typed.in_use(self.plan.trucks if self.shown is self.plan else ())
        prices = np.array([each.cost for each in self.plan.problem.fleet], float)
        return float(np.nansum(in_use * prices)), int(in_use[np.isnan(prices)].sum())

    def trucks_cost(self, rates: Rates) -> float:
        own_prices, others = self.priced_trucks
        return own_prices + rates.cost_per_truck_year * others

    @property
    def lifted(self) -> float:
        return float(self.collections @ self.plan.loads)

    @property
    def overtime(self) -> Floats:
        return np.maximum(self.route_hours - self.routes[0].route_settings.shift_hours, 0)

    @property
    def over_capacity(self) -> int:
        return int(np.count_nonzero(self.plan.loads > self.plan.load_limits * (1 + ROUNDING)))

    @property
    def missed_km(self) -> float:
        missed = [own_edges(self.plan, route, route.remarks.missed) for route in self.routes]
        return float(self.plan.city.blocks.street_m[np.unique(np.concatenate(missed))].sum()) / 1000


@dataclass(frozen=True, eq=False)
class Comparison:
    proposal: Side
    today: Side | None
    baseline: ExistingZones | None  # Today's zones as they were given.
    route_settings: RouteSettings
    rates: Rates
    is_weekly: bool  # Or else the figures are of one collection of every zone.
    frequency: Message  # How that was decided.
    findings: tuple[Finding, ...]  # Of the proposal with its routes, and of today's zones.
    noise: float = NOISE  # A difference of up to this share counts as none.

    @property
    def sides(self) -> tuple[Side, ...]:
        return (self.today, self.proposal) if self.today else (self.proposal,)

    @cached_property
    def changes(self) -> Changes | None:
        plan = self.proposal.plan
        if self.baseline is None:
            return None
        return changes_from(self.baseline, plan.city, plan.owners, plan.zone_schedules)

    @cached_property
    def households(self) -> dict[str, float]:
        """As in a plan's figures. It is empty unless the addresses or the waste tell of any."""
        plan = self.proposal.plan
        count = household_figures if plan.city.addresses else households_by_kerb
        waste = plan.city.waste.unweighed or plan.city.waste
        if plan.city.addresses is None and waste.homes is None:
            return {}
        is_collected = coverage_of(plan, self.route_settings).is_collected
        return count(
            plan.city, plan.owners, plan.zone_schedules, self.baseline, self.changes, is_collected
        )

    @cached_property
    def service_cut(self) -> ServiceCut | None:
        return self.proposal.plan.service_cut_from(self.baseline) if self.baseline else None

    @property
    def has_measured_hours(self) -> bool:
        return self.proposal.routes[0].paced_hours is not None

    @property
    def both_have_days(self) -> bool:
        return self.today is not None and all(side.schedules for side in self.sides)

    @property
    def prices_trucks(self) -> bool:
        """A year's cost of the trucks can be added only to a year's driving."""
        are_known = all(side.trucks for side in self.sides)
        return bool(self.proposal.trucks_cost(self.rates)) and self.is_weekly and are_known

    def cost(self, side: Side) -> float:
        """In a year, or of one collection."""
        driving = side.km * self.rates.cost_per_km + side.hours * self.rates.cost_per_hour
        return driving * self._periods + side.trucks_cost(self.rates) * self.prices_trucks

    def co2_kg(self, side: Side) -> float:
        return side.km * self.rates.co2_kg_per_km * self._periods

    @property
    def _periods(self) -> int:
        return WEEKS_A_YEAR if self.is_weekly else 1

    @property
    def doubt(self) -> Message | None:
        """Why lower figures would be no saving."""
        today, proposal = self.today, self.proposal
        if today is None:
            return None
        if self.service_cut and not self.service_cut.is_minor:
            return Message("No saving is claimed, as the proposal collects less often.")
        if proposal.missed_km - today.missed_km > UNFAIR_SHARE * proposal.plan.city.street_km:
            return Message("No saving is claimed, as the proposal's routes reach fewer streets.")
        if proposal.lifted < (1 - NOISE) * today.lifted:
            return Message("No saving is claimed, as the proposal's figures are for less waste.")
        if proposal.overtime.sum() - today.overtime.sum() > UNFAIR_SHARE * today.route_hours.sum():
            return Message(
                "No saving is claimed, as the proposal's routes overrun the shift more than "
                "today's."
            )
        return None


def compare(
    project: Project, today: ExistingZones | None, monitor: Monitor, is_rough: bool = False
) -> Comparison | None:
    """The project's routes are used again where they fit. Returns None if it was stopped."""
    plan, route_settings, known = (
        project.printed_plan,
        project.route_settings,
        project.current_routes,
    )
    shown: list[Plan | MeasuredZones] = [plan]
    plans = [plan]
    if today:
        shown.append(measured(plan.city, in_service_area(plan.city, today)))
        plans.append(worked_as_drawn(plan.problem, today, plan.settings.border_streets))
    collections, is_weekly, frequency = _collections(plans, project.rates)
    sides: list[Side] = []
    for number, each in enumerate(plans):
        with monitor.within(number / len(plans), (number + 1) / len(plans)):
            routes = routes_of(each, route_settings, known, monitor, is_rough)
        if len(routes) < each.count:
            return None
        known = (*known, *routes)  # A zone that does not change then shows no difference.
        is_like_the_other = bool(each.schedules) or not any(other.schedules for other in plans)
        trucks = _trucks(shown[number]) if is_like_the_other else None
        sides.append(Side(shown[number], each, routes, trucks, collections[number]))
    findings = _open_points(project, sides[0], today, plans[1].recorded if today else ())
    return Comparison(
        sides[0],
        sides[1] if today else None,
        today,
        route_settings,
        project.rates,
        is_weekly,
        frequency,
        findings,
        UNEVEN_NOISE if is_rough and project.current_routes else NOISE,
    )


def _open_points(
    project: Project, proposal: Side, today: ExistingZones | None, of_fitting: Iterable[Finding]
) -> tuple[Finding, ...]:
    """Those of the waste that the proposal was made for, and of the routes that were just found."""
    runs = (Run((proposal.plan,), proposal.routes),)
    shown = replace(project, city=proposal.plan.city, runs=runs, current=0, today=today)
    return ranked(
        [
            *findings_of(shown, of_addresses),
            *findings_of(shown, of_city, of_waste, of_today, of_districts, of_plan, of_routes),
            *findings_of(project, of_unused_weighings, of_earlier_waste, of_hours, of_streams),
            *of_fitting,
        ]
    )


def _schedules_of(zones: Plan | MeasuredZones) -> tuple[Schedule, ...]:
    """By zone, or none if no zone has any."""
    schedules = tuple(zone.schedule for zone in zones.zones)
    return schedules if any(schedules) else ()


def _trucks(zones: Plan | MeasuredZones) -> int | None:
    """A plan's are those of its roster. Today's are their own, or the fewest that will do."""
    schedules = _schedules_of(zones)
    if not schedules:
        return len(zones.zones)
    is_unread = any(schedule.unread for schedule in schedules)
    if is_unread or schedules.count(NO_SCHEDULE) > MOST_UNDATED_SHARE * len(schedules):
        return None
    if isinstance(zones, Plan):
        return len(set(zones.trucks) - {NO_TRUCK})
    return count_of_trucks(zones.existing)


def _collections(plans: list[Plan], rates: Rates) -> tuple[list[Floats], bool, Message]:
    """By side, how often each route counts; whether that is in a week; and why."""
    by_days = [_collections_by_days(plan) for plan in plans]
    means = [
        _mean_by_streets(plan, collections)
        for plan, collections in zip(plans, by_days, strict=True)
        if collections is not None
    ]
    usual = means[0] if means else rates.collections_a_week
    once = [np.ones(plan.count) for plan in plans]
    if not usual:
        return (
            once,
            False,
            Message(
                "How often a street is served is not known, so the figures are of one collection."
            ),
        )
    weekly = [usual * ones if own is None else own for ones, own in zip(once, by_days, strict=True)]
    if len(means) == len(plans):
        return weekly, True, Message("Each route counts once for each of its days in a week.")
    return (
        weekly,
        True,
        Message(
            "Where no days are given, a zone is assumed to be served once a week.",
            "Where no days are given, a zone is assumed to be served {count} times a week.",
            count=round(usual, 2),
        ),
    )


def _mean_by_streets(plan: Plan, by_zone: Floats) -> float:
    return float(np.average(by_zone, weights=[zone.street_km for zone in plan.zones]))


def _collections_by_days(plan: Plan) -> Floats | None:
    """The zones with no days go out as often as the others."""
    own = collections_per_week(plan.zone_schedules)
    has_days = own > 0
    return np.where(has_days, own, own[has_days].mean()) if has_days.any() else None
