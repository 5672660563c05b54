"""Run the cut method, and hold it to the hours and loads that the finished zones really have.

The search adds up blocks. Routes and shared border streets are not sums of blocks, and a block's
load depends on its zone's days. Where that matters the zones are measured, the blocks' amounts
corrected, and the plan mended.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from zonify.city.model import City
from zonify.errors import InputError
from zonify.findings.model import Finding
from zonify.findings.search import NO_WASTE, TOO_FEW_BLOCKS
from zonify.fleet.demand import HOURS, LOAD, Anchor, Demand, trucks_needed
from zonify.fleet.method import Zoning, zoning_for
from zonify.fleet.tuning import TUNING
from zonify.numeric.arrays import Flags, Floats, Ints, sums
from zonify.plan.figures import departures
from zonify.plan.model import Plan
from zonify.routes.hours import estimated_hours
from zonify.routes.pace import pace_of
from zonify.routes.route import Route
from zonify.routes.router import route_zones
from zonify.settings.fleet import ANY_TOLERANCE, FleetSettings
from zonify.solvers.typing_zones import mixed_fleet, with_found_types
from zonify.support.progress import Monitor

# Both take the labels of the first draft, and then the present ones.
PlanMaker = Callable[[Ints, Ints], Plan]
DraftShower = Callable[[Ints, Ints], None]
SEARCH_SHARE = 0.4  # Of a timed pass's progress; routing takes the rest.
NOT_ZERO = 1e-12


class _Aim(NamedTuple):
    """What one pass asks of the search."""

    settings: FleetSettings
    demand: Demand
    start: Ints | None = None


class _Faults(NamedTuple):
    """Passes are ranked by these, the first deciding."""

    over_limits: float
    outside_tolerance: float
    zones: int


@dataclass(frozen=True)
class _Outcome:
    """A pass's plan. The plan numbers its zones anew; the rest is by the search's own labels."""

    plan: Plan
    labels: Ints
    routes: tuple[Route, ...]
    measured: Floats  # Each zone's load and hours.
    types: Ints | None

    @property
    def zones(self) -> int:
        return len(self.measured)

    @property
    def access(self) -> Floats:
        """What every zone spends on reaching the depot and the tip, whatever its blocks."""
        amounts = np.zeros(len((LOAD, HOURS)))
        amounts[HOURS] = min((r.access_hours for r in self.routes), default=self.plan.day_hours)
        return amounts


def plan_by_fleet(
    city: City,
    settings: FleetSettings,
    free: Flags,
    plan_of: PlanMaker,
    show: DraftShower,
    monitor: Monitor,
    anchor: Anchor | None = None,
    quotas: Ints | None = None,
    anchored: Plan | None = None,
) -> Plan:
    """Zone the free blocks in passes of searching and measuring, and return the best pass.

    The settings are what the search aims at. What the plan is made for is up to `plan_of`.
    `anchored` is the plan that the anchor is of. `quotas` are by district, and perhaps by type too.
    """
    demand = replace(estimated_demand(city, settings, free), anchor=anchor, quotas=quotas)
    mixed = mixed_fleet(city, settings, anchored)
    if mixed and quotas is not None and quotas.ndim > 1:
        mixed, demand = mixed._replace(by_district=quotas), replace(demand, quotas=quotas.sum(1))
    demand = replace(demand, mixed=mixed)
    passes = _Passes(city, settings, plan_of, show, monitor)
    aim: _Aim | None = _first_aim(city, settings, demand)
    outcomes: list[_Outcome] = []
    while aim and len(outcomes) < len(TUNING.aims):
        outcome = passes.run(aim, number=len(outcomes))
        if monitor.cut_short and outcomes:
            break  # Its routes may be unfinished, so it would look better than it is.
        aim = _next_aim(settings, demand, aim, outcome, number=len(outcomes))
        outcomes.append(outcome)
        if monitor.cut_short:
            break
    best = min(outcomes, key=lambda each: _faults(settings, demand, each))
    return best.plan.with_findings(*_findings(city, settings, best.zones))


def _first_aim(city: City, settings: FleetSettings, demand: Demand) -> _Aim:
    """Measured hours have a part that belongs to the day, and the search shares only the rest."""
    if not (settings.is_timed and (pace := pace_of(city, settings.work))):
        return _Aim(settings, demand)
    access = np.zeros(len((LOAD, HOURS)))
    access[HOURS] = pace.day_hours
    if settings.balance == "hours" and settings.trucks:
        zones = len(np.unique(demand.anchor.labels[~demand.free])) if demand.anchor else 0
        on_streets = demand.amounts[demand.free, HOURS].sum() / max(1, settings.trucks - zones)
        tolerance = settings.tolerance * (1 + pace.day_hours / max(on_streets, NOT_ZERO))
        settings = replace(settings, tolerance=min(tolerance, ANY_TOLERANCE))
    return _Aim(settings, replace(demand, limits=_room(demand.limits, access)))


def routes_to_time(plan: Plan, is_timed: bool, monitor: Monitor) -> tuple[Route, ...]:
    """Measured hours need no routes."""
    route_settings = plan.problem.route_settings
    if not is_timed or pace_of(plan.collected_city, route_settings):
        return ()
    return route_zones(plan, route_settings, None, monitor)


def measured_plan(plan: Plan, routes: tuple[Route, ...]) -> Plan:
    """The plan with its bound, and with its measured hours, or else those of all its routes."""
    problem = plan.problem
    # The bound is the whole city's, whatever is locked. None is proven for hours.
    bound = trucks_needed(plan.collected_city.waste.total, problem.load_limit)
    pace = pace_of(plan.collected_city, problem.route_settings)
    by_routes = _kerb_hours(plan, routes) if len(routes) == plan.count else None
    return replace(
        plan,
        solver={"lower_bound": bound} if problem.capacity else {},
        kerb_hours=pace.kerb_hours if pace else by_routes,
        day_hours=pace.day_hours if pace else 0.0,
        hours_are_estimates=False,
    )


def _kerb_hours(plan: Plan, routes: tuple[Route, ...]) -> Floats:
    estimates = estimated_hours(plan.collected_city, routes[0].route_settings)
    by_zone = np.maximum(sums(plan.owners, estimates, plan.count), NOT_ZERO)
    return estimates * (np.array([route.hours for route in routes]) / by_zone)[plan.owners]


def estimated_demand(city: City, settings: FleetSettings, free: Flags) -> Demand:
    load, pace = city.waste.load, pace_of(city, settings.work)
    hours = pace.kerb_hours if pace else estimated_hours(city, settings.work)
    return Demand(
        amounts=np.column_stack([city.blocks.total(load), city.blocks.total(hours)]),
        limits=np.array([settings.load_limit, settings.shift_hours or np.inf]),
        free=free,
    )


@dataclass
class _Passes:
    city: City
    settings: FleetSettings
    plan_of: PlanMaker
    show: DraftShower
    monitor: Monitor
    first_draft: Ints = field(default_factory=lambda: np.full(1, -1))

    def run(self, aim: _Aim, number: int) -> _Outcome:
        if not self.settings.is_timed or pace_of(self.city, self.settings.work):
            return _measured(*self._search(aim), routes=())
        # Nobody knows how many passes there will be, so each takes half of what is left of the bar.
        with self.monitor.within(1 - 0.5**number, 1 - 0.5 ** (number + 1)):
            with self.monitor.within(0, SEARCH_SHARE):
                plan, found = self._search(aim)
            with self.monitor.within(SEARCH_SHARE, 1):
                routes = route_zones(plan, plan.problem.route_settings, None, self.monitor)
        return _measured(plan, found, routes)

    def _search(self, aim: _Aim) -> tuple[Plan, Zoning]:
        found = zoning_for(
            self.city,
            aim.settings,
            aim.demand,
            self.monitor,
            self._on_draft,
            aim.start,
            on_sketch=lambda labels: self.show(labels, labels),
        )
        plan = self.plan_of(self.first_draft, found.labels)
        return with_found_types(plan, found, self.city.district_labels), found

    def _on_draft(self, labels: Ints) -> None:
        if labels.max() != self.first_draft.max():  # Each count of zones has its own first draft.
            self.first_draft = labels
        self.show(self.first_draft, labels)


def _measured(plan: Plan, found: Zoning, routes: tuple[Route, ...]) -> _Outcome:
    labels, searched = found.labels, found.labels >= 0
    label_in_plan = np.zeros(labels.max() + 1, np.int64)
    label_in_plan[labels[searched]] = plan.labels[searched]
    plan = measured_plan(plan, routes)
    hours = np.zeros(plan.count) if routes or plan.hours is None else plan.hours
    hours[[route.zone - 1 for route in routes]] = [route.hours for route in routes]
    measured = np.column_stack([plan.loads, hours])[label_in_plan]
    return _Outcome(plan, labels, routes, measured, found.types)


def _next_aim(
    settings: FleetSettings, demand: Demand, aim: _Aim, outcome: _Outcome, number: int
) -> _Aim | None:
    """What to ask of the next pass, or None if no other pass could do better."""
    added_up = sums(outcome.labels, aim.demand.amounts[:, LOAD], outcome.zones)
    is_by_blocks = not outcome.routes and settings.border_streets == "each-kerb"
    if is_by_blocks and np.allclose(added_up, outcome.measured[:, LOAD]):
        return None  # The search's own sums were exact.
    room, by_blocks = _room(demand.limits, outcome.access), outcome.measured - outcome.access
    needed = (by_blocks.sum(axis=0) / room).max()
    if settings.trucks and needed > outcome.zones:
        return None
    # The estimates were so high that a whole truck is spare: mending would keep it.
    start_afresh = (
        number == 0
        and bool(outcome.routes)
        and not settings.trucks
        and not demand.anchor
        and needed * TUNING.packing_slack < outcome.zones - 1
    )
    faults = _faults(settings, demand, outcome)
    if not (faults.over_limits or faults.outside_tolerance or start_afresh):
        return None
    as_collected = estimated_demand(outcome.plan.collected_city, settings, demand.free)
    amounts = _corrected(as_collected.amounts, outcome.labels, by_blocks)
    if demand.mixed and not demand.anchor:
        demand = replace(demand, mixed=demand.mixed._replace(of_zones=outcome.types))
    return _Aim(
        settings=replace(settings, tolerance=aim.settings.tolerance * TUNING.tolerance_shrink),
        demand=replace(demand, amounts=amounts, limits=room * TUNING.aims[number]),
        start=None if start_afresh else outcome.labels,
    )


def _room(limits: Floats, access: Floats) -> Floats:
    if access[HOURS] > TUNING.most_access_share * limits[HOURS]:
        raise InputError(
            "The breaks, and the trips to the depot and the tip, alone take {hours} hours; "
            "lengthen the shift, or check those settings.",
            hours=round(access[HOURS], 1),
        )
    return limits - access


def _faults(settings: FleetSettings, demand: Demand, outcome: _Outcome) -> _Faults:
    measured = outcome.measured.copy()
    if demand.mixed and outcome.types is not None:
        measured[:, LOAD] /= demand.mixed.sizes[outcome.types]
    off = np.abs(departures(measured[:, HOURS if settings.balance == "hours" else LOAD]))
    uneven = np.maximum(off - settings.tolerance, 0).sum() if settings.trucks else 0.0
    return _Faults(
        over_limits=float(np.maximum(measured / demand.limits - 1, 0).sum()),
        outside_tolerance=float(uneven),
        zones=outcome.zones,
    )


def _corrected(amounts: Floats, labels: Ints, measured: Floats) -> Floats:
    """Scale each zone's blocks, so that they add up to what was measured."""
    added_up = np.column_stack([sums(labels, column, len(measured)) for column in amounts.T])
    return amounts * np.where(added_up > 0, measured / np.maximum(added_up, NOT_ZERO), 1)[labels]


def _findings(city: City, settings: FleetSettings, zones: int) -> Iterator[Finding]:
    if not city.waste.total:
        yield NO_WASTE()
    if settings.zone_count and zones < settings.zone_count:
        yield TOO_FEW_BLOCKS(trucks=settings.zone_count, count=int(zones))
