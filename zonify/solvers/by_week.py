"""Plan a whole week: a district for each round, and in each a zone for every truck."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from zonify.city.model import City
from zonify.errors import InputError
from zonify.fleet.demand import HOURS, LOAD, ROUNDING, Demand, trucks_needed
from zonify.fleet.mesh import mesh_of
from zonify.fleet.method import fleet_zones
from zonify.fleet.search import connected_regions
from zonify.fleet.tuning import TUNING
from zonify.numeric.arrays import Flags, Floats, Ints, maxima, sums
from zonify.outline.legs import leg_counts, rings_of
from zonify.plan.figures import departures
from zonify.plan.model import Plan
from zonify.plan.numbering import in_reading_order
from zonify.plan.problem import Problem
from zonify.settings.fleet import FleetSettings
from zonify.settings.search import SEEDS
from zonify.solvers.by_fleet import DraftShower, PlanMaker, estimated_demand, plan_by_fleet
from zonify.solvers.frequencies import frequencies_for_week, within_areas
from zonify.solvers.rounds import with_rounds, with_week
from zonify.support.progress import Monitor
from zonify.week.loads import collected_at

MEASURING_SHARE, DISTRICTS_SHARE = 0.3, 0.25  # Of the progress bar that is left for each.


def plan_by_week(
    problem: Problem,
    settings: FleetSettings,
    plans_for: Callable[[Problem], tuple[PlanMaker, DraftShower]],
    monitor: Monitor,
) -> Plan:
    """With no number of trucks, one more is tried until every zone is within the limits."""
    with monitor.within(0, 0):
        frequencies = frequencies_for_week(problem.city, settings, monitor)
    city = collected_at(problem.city, frequencies[problem.city.blocks.block])
    week = _Week(city, frequencies, settings, *plans_for(replace(problem, city=city)), monitor)
    with monitor.within(0, MEASURING_SHARE * settings.is_timed):
        trucks = week.first_guess()
    start = MEASURING_SHARE * settings.is_timed
    while True:
        end = 1.0 if settings.trucks else (1 + start) / 2
        with monitor.within(start, end):
            plan = week.for_trucks(trucks)
        if settings.trucks or not week.is_short_of_trucks(plan, trucks) or monitor.should_stop():
            return replace(plan, problem=problem)
        trucks, start = trucks + max(1, trucks // TUNING.zones_per_count_step), end


class _Week:
    def __init__(
        self,
        city: City,
        frequencies: Floats,
        settings: FleetSettings,
        plan_of: PlanMaker,
        show: DraftShower,
        monitor: Monitor,
    ) -> None:
        """By block, `frequencies` are those that the city's loads are for, or 0 for any."""
        self.has_districts, self.frequencies = bool(city.districts), frequencies
        self.city = within_areas(city, frequencies) if np.ptp(frequencies) else city
        self.settings, self.monitor = settings, monitor
        self.round_frequencies = np.array([each.collections_per_week for each in settings.rounds])
        self.plan_of, self.show = plan_of, show
        self.rounds = len(settings.week)
        self.everything: Flags = np.ones(city.blocks.count, bool)
        self.demand = estimated_demand(city, settings, self.everything)
        self.housed = int((city.blocks.total(city.blocks.kerb_m) > 0).sum())
        if self.housed < self.rounds:
            raise InputError(
                "The week has {rounds} rounds, but only {blocks} blocks have a street; "
                "give fewer rounds.",
                rounds=self.rounds,
                blocks=self.housed,
            )
        self.fewest_too_long = 0  # The zones that overran their shift in the best plan for one day.

    def first_guess(self) -> int:
        """Hours are not known until routes are found, so a plan for one day measures them first."""
        settings = self.settings
        carried = np.minimum(self.demand.amounts[:, LOAD], settings.load_limit).sum()
        zones = trucks_needed(carried, settings.load_limit)
        if settings.is_timed:
            plan = plan_by_fleet(
                self.city,
                settings.for_one_day(),
                self.everything,
                self.plan_of,
                self.show,
                self.monitor,
            )
            zones, self.fewest_too_long = plan.count, _too_long(plan)
            if plan.kerb_hours is not None:
                self.demand.amounts[:, HOURS] = self.city.blocks.total(plan.kerb_hours)
                self.demand.limits[HOURS] -= plan.day_hours
        return settings.trucks or math.ceil(zones / self.rounds)

    def for_trucks(self, trucks: int) -> Plan:
        settings, zones = self._for_zones(trucks), self.settings.zone_count or trucks * self.rounds
        if (
            self.has_districts
            or self._has_loose_areas
            or zones != trucks * self.rounds
            or zones > self.housed
        ):
            # Borders drawn first would cut the user's districts into parts of truckloads.
            zoned = self._zones(self.city, replace(settings, trucks=zones), None)
            return with_week(zoned, self.frequencies)
        with self.monitor.within(0, DISTRICTS_SHARE):
            district = self._districts(settings, trucks)
        with self.monitor.within(DISTRICTS_SHARE, 1):
            quotas = np.full(self.rounds, trucks)
            plan = self._zones(within_areas(self.city, district), settings, quotas)
        round_of, real = np.zeros(plan.count, np.int64), ~self.city.blocks.void
        round_of[plan.labels[real]] = self._rounds_of(district)[district[real]]
        return with_rounds(plan, round_of)

    @property
    def _has_loose_areas(self) -> bool:
        """Whether the streets of one frequency lie in pieces, which a round could not join."""
        if not np.ptp(self.frequencies):
            return False
        regions = connected_regions(mesh_of(self.city), self.everything, self.city.district_labels)
        return len(regions) != len(set(self.round_frequencies))

    def _rounds_of(self, district: Ints) -> Ints:
        """Each district gets the next round of its frequency."""
        own = maxima(district, self.frequencies * ~self.city.blocks.void, self.rounds)
        rounds = np.empty(self.rounds, np.int64)
        rounds[np.argsort(own, kind="stable")] = np.argsort(
            self.round_frequencies * self.frequencies.any(), kind="stable"
        )
        return rounds

    def is_short_of_trucks(self, plan: Plan, trucks: int) -> bool:
        """A zone that one block puts over the capacity cannot be helped, and does not count."""
        blocks, limit = self.city.blocks, self.settings.load_limit
        excess = np.maximum(blocks.total(self.city.waste.load) - limit, 0)
        loads = plan.loads - sums(plan.labels, excess, plan.count)
        is_heavy = bool((loads > limit * (1 + ROUNDING)).any())
        is_slow = _too_long(plan) > self.fewest_too_long
        return (is_heavy or is_slow) and trucks * self.rounds < self.housed

    def _for_zones(self, trucks: int) -> FleetSettings:
        settings = replace(self.settings.for_one_day(), trucks=trucks * self.rounds)
        if self.settings.trucks:
            return settings
        # Only limits were asked for. The tighter one is then shared out, and loosely.
        leading = np.argmax(self.demand.amounts.sum(axis=0) / self.demand.limits)
        return replace(
            settings,
            balance="hours" if leading == HOURS else "load",
            tolerance=min(100.0, TUNING.tolerances_under * settings.tolerance),
        )

    def _districts(self, settings: FleetSettings, trucks: int) -> Ints:
        """Nearly equal ones, so that their zones can use the tolerance for their own outlines."""
        if self.rounds == 1:
            return np.zeros(self.city.blocks.count, np.int64)
        amounts = np.minimum(self.demand.amounts, self.demand.limits)
        # Of the room that the trucks have to spare, most is left for the zones.
        mean, most = amounts.sum(axis=0) / self.rounds, self.demand.limits * trucks
        limits = np.where(most > mean, mean + TUNING.round_leeway * (most - mean), np.inf)
        asked = replace(
            settings,
            trucks=self.rounds,
            tolerance=TUNING.round_leeway * self.settings.tolerance if trucks > 1 else 0,
        )
        demand = Demand(amounts, limits, self.everything, budget_share=TUNING.round_budget_share)
        if np.ptp(self.frequencies):
            demand = replace(
                demand, quotas=np.unique(self.round_frequencies, return_counts=True)[1]
            )
        drafts: list[Ints] = []
        seeds = np.random.default_rng(settings.seed).integers(SEEDS, size=TUNING.round_drafts)
        for number, seed in enumerate(seeds.tolist()):
            if drafts and self.monitor.should_stop():
                break
            with self.monitor.within(number / len(seeds), (number + 1) / len(seeds)):
                drafts.append(
                    fleet_zones(self.city, replace(asked, seed=seed), demand, self.monitor)
                )
        shared = amounts[:, HOURS if settings.balance == "hours" else LOAD]

        def faults(labels: Ints) -> tuple[int, float]:
            count = labels.max() + 1
            off_pct = np.abs(departures(sums(labels, shared, count))).max()
            legs = leg_counts(rings_of(self.city, labels), count)
            return int(max(0, off_pct - asked.tolerance)), legs.max() + legs.mean()

        return in_reading_order(self.city.blocks, min(drafts, key=faults))

    def _zones(self, city: City, settings: FleetSettings, quotas: Ints | None) -> Plan:
        return plan_by_fleet(
            city, settings, self.everything, self.plan_of, self.show, self.monitor, quotas=quotas
        )


def _too_long(plan: Plan) -> int:
    hours, shift = plan.hours, plan.problem.shift_limit
    return 0 if hours is None or not shift else int((hours > shift * (1 + ROUNDING)).sum())
