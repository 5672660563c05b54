"""One search that starts from a plan's zones, and gives them back with their names and days."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from zonify.city.model import City
from zonify.errors import InputError
from zonify.findings.search import BORDER_STREETS_MOVED, NUMBERS_REUSED
from zonify.fleet.demand import Anchor
from zonify.fleet.mesh import mesh_of
from zonify.fleet.restart import matched_zones
from zonify.fleet.search import connected_regions
from zonify.numeric.arrays import Flags, Floats, Ints
from zonify.plan.borders import kerb_owners
from zonify.plan.model import Plan
from zonify.settings.fleet import FleetSettings
from zonify.solvers.by_fleet import plan_by_fleet
from zonify.solvers.frequencies import within_areas
from zonify.support.progress import Monitor
from zonify.week.loads import collected_at
from zonify.week.trucks import NO_TRUCK

Finish = Callable[[Plan], Plan] | None  # What is done to each pass before it is measured.


@dataclass(frozen=True)
class AnchoredSearch:
    start: Plan
    aim: FleetSettings
    anchor: Anchor
    frequencies: Floats  # By block: the collections a week that its load is taken at.
    monitor: Monitor

    def within_frequencies(self, finish: Finish = None) -> Plan:
        """No zone has blocks of two frequencies, so the search's own sums are true."""
        if not np.ptp(self.frequencies):
            return self.across_frequencies(finish)
        city = within_areas(self._city, self.frequencies)
        areas, had = (
            len(connected_regions(mesh_of(each), self._free, each.district_labels))
            for each in (city, self._city)
        )
        if self.aim.trucks and had <= self.aim.trucks - len(self.start.locked) < areas:
            raise InputError(
                "Streets with the same number of collections a week form {count} separate areas, "
                "and each needs a zone; add zones, or let that number change.",
                option="change-frequency",
                count=areas,
            )
        return self._run(city, finish)

    def across_frequencies(self, finish: Finish = None) -> Plan:
        """A block that changes its frequency changes its load, which later passes make up for."""
        return self._run(self._city, finish)

    @property
    def _city(self) -> City:
        city = self.start.city
        return collected_at(city, self.frequencies[city.blocks.block])

    @property
    def _free(self) -> Flags:
        return ~np.isin(self.start.labels, list(self.start.locked))

    def _run(self, city: City, finish: Finish) -> Plan:
        def plan_of(_: Ints, labels: Ints) -> Plan:
            plan = self._plan(labels)
            return finish(plan) if finish else plan

        return plan_by_fleet(
            city,
            self.aim,
            self._free,
            plan_of,
            lambda *_: None,
            self.monitor,
            self.anchor,
            anchored=self.start,
        )

    def _plan(self, labels: Ints) -> Plan:
        """Zones that carry on stay in their old order. New ones fill the gaps, and then follow."""
        start = self.start
        matched, days_from = matched_zones(self.anchor, labels)
        places = matched.copy()
        vacant = np.setdiff1d(np.arange(start.count + len(matched)), matched)
        places[matched < 0] = vacant[: np.count_nonzero(matched < 0)]
        order = np.argsort(places, kind="stable")
        labels, matched = np.argsort(order)[labels], matched[order].tolist()
        locked = frozenset(np.unique(labels[~self._free]).tolist())
        new_label = np.array(
            [matched.index(z) if z in matched else -1 for z in range(start.count)] + [-1]
        )
        trucks = (start.trucks[old] if old >= 0 else NO_TRUCK for old in matched)
        schedules = tuple(start.zone_schedules[old] for old in days_from[order])
        schedules = schedules if any(schedules) else ()
        types = start.typed.names if start.typed else start.planned_types
        reused = [label + 1 for label, old in enumerate(matched) if old < 0 and label < start.count]
        kept = (each for each in start.recorded if not each.is_of(BORDER_STREETS_MOVED))
        aimed_at, previous = start.problem.with_settings(self.aim), new_label[start.owners]
        return replace(
            start,
            labels=labels,
            owners=kerb_owners(aimed_at, self.aim, labels, previous, locked, schedules),
            names=tuple(start.names[old] if old >= 0 else "" for old in matched),
            schedules=schedules,
            trucks=tuple(trucks) if start.trucks and schedules else (),
            locked=locked,
            planned_types=tuple(types[old] for old in days_from[order]) if types else (),
            recorded=(*kept, *[NUMBERS_REUSED(zones=reused)] * bool(reused)),
        )
