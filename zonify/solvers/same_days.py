"""Plan a stream within the weekdays of another, so that a household keeps one day for its bins."""

import math
from dataclasses import replace

import numpy as np

from zonify.findings.model import Finding
from zonify.findings.streams import UNEVEN_DAY_AREAS
from zonify.numeric.arrays import Ints
from zonify.numeric.half_edges import twin
from zonify.plan.changes import changes_from
from zonify.plan.crewing import rostered
from zonify.plan.figures import departures
from zonify.plan.followed_days import days_digest
from zonify.plan.model import Plan
from zonify.plan.problem import Problem
from zonify.schedule.model import NO_SCHEDULE, Schedule
from zonify.settings.fleet import FleetSettings, tolerance_of
from zonify.solvers.by_fleet import DraftShower, PlanMaker, plan_by_fleet
from zonify.solvers.day_areas import day_areas, pieces_of
from zonify.solvers.day_rounds import rounds_of_zones, zones_by_area
from zonify.solvers.frequencies import within_areas
from zonify.support.progress import Monitor
from zonify.week.fewest import fewest_trucks
from zonify.week.loads import collected_at
from zonify.week.same_days import DaysByKerb, agreeing_kerbs
from zonify.week.trucks import NO_TRUCK, without_clashes


class SameDays:
    """A search is given `problem` and `settings`: one day's zones, within the areas of the
    weekdays. `dated` then makes its plan one of the week that was asked for."""

    def __init__(
        self, problem: Problem, settings: FleetSettings, lead: Plan, start: Plan | None = None
    ) -> None:
        """With no week, the rounds are those of `start`, or else the lead's."""
        self._asked, self._asked_settings, self._lead, self._start = problem, settings, lead, start
        city = problem.city
        rounds = settings.rounds or _rounds_in(start) or _rounds_in(lead)
        self._areas = day_areas(city, lead, rounds, settings.zone_count, start)
        collected = collected_at(city, self._areas.frequencies[city.blocks.block])
        self.problem = replace(problem, city=within_areas(collected, self._areas.labels))
        self.settings = settings.for_one_day()
        # The days come first. A finding tells of the trucks that this takes.
        if zones := self.settings.trucks:
            pieces = int(pieces_of(self.problem.city).max()) + 1
            self.settings = replace(self.settings, trucks=max(zones, pieces))

    def planned(self, plan_of: PlanMaker, show: DraftShower, monitor: Monitor) -> Plan:
        """From nothing."""
        city, settings, quotas = self.problem.city, self.settings, None
        # With the user's districts too, zones go by the loads, and a finding tells of extra trucks.
        if (trucks := self._asked_settings.trucks) and not self._asked.city.districts:
            quotas = zones_by_area(city, self._areas, trucks)
            settings = replace(settings, trucks=int(quotas.sum()))
        everything = np.ones(city.blocks.count, bool)
        return self.dated(
            plan_by_fleet(city, settings, everything, plan_of, show, monitor, quotas=quotas)
        )

    @property
    def start(self) -> Plan:
        """With no days, as the areas give them."""
        assert self._start
        return replace(self._start, schedules=(), trucks=())

    def dated(self, plan: Plan) -> Plan:
        start = self._start
        plan = replace(plan, problem=self._asked, settings=self._asked_settings)
        earlier = self._earlier_zones(plan)
        before = [
            start.zone_schedules[zone] if start and zone >= 0 else NO_SCHEDULE for zone in earlier
        ]
        schedules = rounds_of_zones(plan, self._areas, before, self._fleet(plan))
        plan = replace(plan, schedules=schedules, followed_days=days_digest(self._lead))
        plan = plan.with_findings(*self._uneven_areas(plan))
        if start and not start.is_as_drawn:
            plan = replace(plan, baseline=start.as_baseline())
        if plan.settings.border_streets == "one-truck":
            plan = replace(plan, owners=self._with_border_streets(plan))
        trucks = (
            start.trucks
            if start and start.trucks and (start.truck_names or not start.is_as_drawn)
            else ()
        )
        kept = [
            trucks[zone] if trucks and old == new else NO_TRUCK
            for zone, old, new in zip(earlier, before, plan.schedules, strict=True)
        ]
        kept = without_clashes(plan.schedules, kept)
        return rostered(plan, kept)

    def _uneven_areas(self, plan: Plan) -> list[Finding]:
        """If even the mean load of some area's zones is outside the tolerance."""
        blocks, tolerance = plan.city.blocks, tolerance_of(plan.settings, "load")
        piece, kerb_m = pieces_of(self.problem.city), blocks.total(blocks.kerb_m)
        piece_of_zone = np.zeros(plan.count, np.int64)
        longest_last = np.argsort(kerb_m)
        piece_of_zone[plan.labels[longest_last]] = piece[longest_last]
        area = np.unique(piece_of_zone, return_inverse=True)[1]
        off_pct = np.bincount(area, departures(plan.even_loads)) / np.bincount(area)
        is_uneven = tolerance is not None and np.abs(off_pct).max() > tolerance
        return [UNEVEN_DAY_AREAS(count=len(off_pct))] * bool(is_uneven)

    def _earlier_zones(self, plan: Plan) -> list[int]:
        """For each zone, the one of `start` that it carries on, or -1."""
        earlier = np.full(plan.count, -1)
        if self._start:
            blank = (NO_SCHEDULE,) * plan.count
            matched = changes_from(
                self._start.as_baseline(), plan.city, plan.owners, blank
            ).matched_zone
            earlier[matched[matched >= 0]] = np.flatnonzero(matched >= 0)
        return earlier.tolist()

    def _fleet(self, plan: Plan) -> int:
        """The trucks that were given, or else those that the zones had."""
        if plan.week:
            return self._asked_settings.trucks or math.ceil(plan.count / len(plan.week))
        return fewest_trucks(self._start.schedules) if self._start else 0

    def _with_border_streets(self, plan: Plan) -> Ints:
        """Where one truck of the lead takes both sides of a street, so does one of that weekday."""
        lead = DaysByKerb(self._lead.owners, self._lead.zone_schedules)
        across = plan.owners[twin(np.arange(len(plan.owners)))]
        agrees, would_agree = (
            agreeing_kerbs(DaysByKerb(owners, plan.schedules), lead)[0]
            for owners in (plan.owners, across)
        )
        district = self._asked.city.district_labels
        is_within = district[plan.city.blocks.block] == district[plan.city.blocks.opposite]
        return np.where(would_agree & ~agrees & is_within & (plan.owners >= 0), across, plan.owners)


def _rounds_in(plan: Plan | None) -> list[Schedule]:
    return [each.schedule for each in plan.rounds if each.schedule.days] if plan else []
