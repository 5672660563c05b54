"""A plan is one zone number for each block. Everything else is derived from that."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import shapely

from zonify.city.across import kerbs_across_m
from zonify.city.empty_parts import unjoined
from zonify.city.existing import ExistingZones
from zonify.city.model import City
from zonify.errors import InputError
from zonify.findings.model import Finding, texts_of
from zonify.findings.search import STOPPED_EARLY, TOO_FEW_BLOCKS
from zonify.findings.zones import ROUND_IN_PIECES, TOO_MUCH_MOVED
from zonify.numeric.arrays import Flags, Floats, Ints, Shapes, sums
from zonify.numeric.colours import colours_of
from zonify.numeric.half_edges import edge_of
from zonify.outline.legs import Ring, leg_counts, rings_of
from zonify.outline.words import describe_outlines
from zonify.plan.borders import kerb_owners
from zonify.plan.changes import Changes, changes_from
from zonify.plan.checks import (
    count_findings,
    hours_findings,
    naming_locks,
    unzoned_findings,
    zone_findings,
)
from zonify.plan.figures import (
    Zone,
    departures,
    measure_zones,
    summarise,
    with_days,
    with_households,
)
from zonify.plan.households import household_figures, households_by_zone
from zonify.plan.idle import fleet_values, idle_findings, lapsed_findings
from zonify.plan.mixed_fleet import TypedZones
from zonify.plan.numbering import in_reading_order
from zonify.plan.problem import Problem
from zonify.plan.range_checks import in_range, range_findings
from zonify.plan.stages import Fate, Stages, succession
from zonify.schedule.model import NO_SCHEDULE, Schedule
from zonify.settings.cover import CoverSettings
from zonify.settings.fleet import FleetSettings, Settings
from zonify.support.record import Record
from zonify.text.messages import Message
from zonify.text.names import natural_order
from zonify.week.by_district import district_week_findings, weeks_of_districts
from zonify.week.checks import fleet_findings, week_findings
from zonify.week.loads import collected_at, frequencies_of, with_period_of
from zonify.week.own_trucks import count_of_trucks, unread_findings
from zonify.week.rounds import Round, round_of_zones, rounds_of
from zonify.week.service import ServiceCut, service_cut
from zonify.week.trucks import weeks_of_trucks


@dataclass(frozen=True, eq=False, repr=False)
class Plan(Record):
    """A city divided into zones. `solve` makes one; none ever changes.

    Attributes:
        city: The city, with the waste that the plan was made for.
        settings: What it was solved with.
        zones: Each `Zone`, numbered from 1 in rows from the north-west.
        outlines: Each zone's outline in words, clockwise from the north.
        figures: Numbers by name, such as "corners_mean" (docs/command-line.md).
        warnings: Sentences on any request that the plan misses.
        before: The plan before merging or rebalancing, or the first draft. Its zones have the
            numbers that they go on to have, where they can.
        merged: A plan by size after merging, and before tidying. Any other plan is its own.
    """

    problem: Problem
    settings: Settings  # They choose the method. The limits that count are the problem's.
    labels: Ints  # By block. Labels count from 0, and -1 is no zone.
    # The zone that serves each kerb: that of its block, unless one truck takes both sides.
    owners: Ints
    first_labels: Ints
    names: tuple[str, ...]
    locked: frozenset[int] = frozenset()
    solver: Mapping[str, float] = field(default_factory=dict)
    recorded: tuple[Finding, ...] = ()  # What only the making of the plan could tell.
    # If it was solved for hours: each route's hours, shared out among its zone's kerbs.
    kerb_hours: Floats | None = None
    day_hours: float = 0.0  # With measured hours: what each zone has beside those of its kerbs.
    hours_are_estimates: bool = False  # The zones were edited since those routes were found.
    stages: Stages | None = None
    fates: tuple[Fate, ...] = ()  # By zone, if this is an earlier stage of another plan.
    schedules: tuple[Schedule, ...] = ()  # By zone, if any zone has days.
    baseline: ExistingZones | None = None  # The zones that it was changed from.
    # By zone, if there are days and all are understood. They count from 1, and 0 is none.
    trucks: tuple[int, ...] = ()
    truck_names: tuple[str, ...] = ()  # Of trucks 1, 2 and so on, if today's file named them.
    max_moved: float | None = None  # The share of the waste that may differ from the baseline.
    followed_days: str = ""  # A digest of another stream's days, if it was made to keep to them.
    planned_types: tuple[str, ...] = ()  # By zone: its type of truck. `typed` fills in any "".
    # By the name of a type: the kerbs that it cannot reach, and another type can.
    barred_kerbs: Mapping[str, Ints] = field(default_factory=dict)

    def __repr__(self) -> str:
        return f"<Plan of {self.city.name!r}: {self.count} zones>"

    @property
    def city(self) -> City:
        return self.problem.city

    @property
    def count(self) -> int:
        return len(self.names)

    @property
    def count_before(self) -> int:
        """That of `before`, without drawing it."""
        return len(np.unique(self.first_labels[self.first_labels >= 0]))

    @cached_property
    def merged(self) -> "Plan":
        """The zones after merging and before tidying. A plan with no such stage is its own."""
        return self._earlier(self.stages.merged, self) if self.stages else self

    @cached_property
    def before(self) -> "Plan":
        """The zones before merging (cover method), or the first draft (cut method)."""
        is_as_merged = self.stages is None or np.array_equal(self.stages.merged, self.labels)
        before = self._earlier(self.first_labels, self if is_as_merged else self.merged)
        if self.stages is None:
            return before
        area_m2 = self.city.blocks.area_m2
        unreached, too_small = (
            sums(before.labels, area_m2 * flags, before.count) > 0
            for flags in (self.stages.unreached, self.stages.too_small)
        )
        fates = (
            fate._replace(unreached=bool(unreached[zone]), too_small=bool(too_small[zone]))
            for zone, fate in enumerate(before.fates)
        )
        return replace(before, fates=tuple(fates))

    def _earlier(self, labels: Ints, later: "Plan") -> "Plan":
        """Zones keep the number and the colour that they go on to have, so that maps compare."""
        blocks = self.city.blocks
        labels, becomes, keeps = succession(blocks, in_reading_order(blocks, labels), later.labels)
        fates = tuple(
            Fate(int(successor) + 1, later.colours[zone] if keeps[zone] else "")
            for zone, successor in enumerate(becomes)
        )
        settings = self.settings
        if isinstance(settings, FleetSettings):
            settings = settings.for_one_day()
        return replace(
            self.with_city(self.collected_city),  # It has no days, and so takes its loads along.
            settings=replace(settings, border_streets="each-kerb"),
            labels=labels,
            owners=blocks.sides(unjoined(self.city, labels)),
            names=("",) * len(fates),
            locked=frozenset(),
            stages=None,
            fates=fates,
            schedules=(),
            trucks=(),
            planned_types=(),
            baseline=None,
        )

    @cached_property
    def zoned_labels(self) -> Ints:
        """Like the land between parts, a detached part with no waste has a label but no zone."""
        blocks = self.city.blocks
        if not blocks.part.max():
            return self.labels
        has_owner = blocks.total((self.owners >= 0).astype(float)) > 0
        return np.where(has_owner | blocks.void, self.labels, -1)

    @cached_property
    def shapes(self) -> Shapes:
        return self.city.blocks.dissolve(self.zoned_labels, self.count)

    @cached_property
    def collected_city(self) -> City:
        """With the loads that the trucks meet, on the days of each kerb's zone."""
        return collected_at(self.city, frequencies_of(self.zone_schedules, self.owners))

    @cached_property
    def loads(self) -> Floats:
        return sums(self.owners, self.collected_city.waste.load, self.count)

    @cached_property
    def typed(self) -> TypedZones | None:
        """The zones with their types of truck, if the fleet is mixed."""
        if not self.problem.fleet:
            return None
        planned = self.planned_types or ("",) * self.count
        own_trucks = self.trucks if self.truck_names else ()
        of_zones = self.loads, self.zone_schedules, self.owners
        return TypedZones(self.problem, planned, *of_zones, self.barred_kerbs, own_trucks)

    @property
    def load_limits(self) -> Floats:
        """By zone: what its truck can collect in a shift."""
        return self.typed.limits if self.typed else np.full(self.count, self.problem.load_limit)

    @property
    def even_loads(self) -> Floats:
        """The loads that should be equal. With a mixed fleet, each is as if for the mean truck."""
        if not self.typed:
            return self.loads
        fills = self.loads / self.load_limits
        return fills * self.load_limits.mean()

    @cached_property
    def across_m(self) -> Floats:
        return kerbs_across_m(self.city.blocks, self.owners, self.count)

    @cached_property
    def rings(self) -> list[Ring]:
        return rings_of(self.city, self.zoned_labels)

    @cached_property
    def zones(self) -> tuple[Zone, ...]:
        street_m = sums(self.owners, self.city.blocks.kerb_m, self.count) / 2
        legs = leg_counts(self.rings, self.count)
        whole = self.city.area if self.zoned_labels.min() >= 0 else shapely.union_all(self.shapes)
        zones = measure_zones(
            self.city,
            self.shapes,
            self.names,
            street_m,
            self.across_m,
            self.loads,
            legs,
            self.colours,
            whole,
        )
        zones = with_households(zones, households_by_zone(self.city, self.owners, self.count))
        if types := self.typed.names if self.typed else self.planned_types:
            zones = tuple(replace(z, truck_type=own) for z, own in zip(zones, types, strict=True))
        return with_days(zones, self.schedules, self.trucks, self.truck_names)

    @cached_property
    def colours(self) -> list[str]:
        """Merging and tidying change no colour that they need not change."""
        wanted = [fate.colour for fate in self.fates]
        merged = self.stages.merged if self.stages else self.labels
        if merged.max() + 1 == self.count and not np.array_equal(merged, self.labels):
            wanted = colours_of(self.city.blocks.dissolve(merged, self.count))
        return colours_of(self.shapes, wanted)

    @property
    def days(self) -> tuple[str, ...]:
        """The schedules as they were written."""
        return tuple(schedule.text for schedule in self.schedules)

    @property
    def zone_schedules(self) -> tuple[Schedule, ...]:
        return self.schedules or (NO_SCHEDULE,) * self.count

    @property
    def week(self) -> tuple[Schedule, ...]:
        """The rounds that were asked for."""
        settings = self.settings
        return (
            settings.rounds
            if isinstance(settings, FleetSettings) and not settings.district_weeks
            else ()
        )

    @property
    def district_weeks(self) -> tuple[tuple[Schedule, ...], ...]:
        """By district: the rounds that it may have, if each was given its own."""
        return weeks_of_districts(self.city, self.settings)

    @cached_property
    def rounds(self) -> tuple[Round, ...]:
        return rounds_of(self.schedules, self.week)

    @cached_property
    def round_labels(self) -> Ints:
        """By block: its position in `rounds`."""
        return np.append(round_of_zones(self.rounds), -1)[self.zoned_labels]

    @cached_property
    def round_shapes(self) -> Shapes:
        return self.city.blocks.dissolve(self.round_labels, len(self.rounds))

    @cached_property
    def round_rings(self) -> list[Ring]:
        return rings_of(self.city, self.round_labels)

    @cached_property
    def round_outlines(self) -> tuple[Message, ...]:
        return describe_outlines(self.city, self.round_labels, self.round_rings, None)

    @property
    def hours(self) -> Floats | None:
        """By zone, if the plan was solved for them or with measured ones."""
        if self.kerb_hours is None:
            return None
        return self.day_hours + sums(self.owners, self.kerb_hours, self.count)

    @property
    def workloads(self) -> Floats:
        """By zone: what the trucks share. That is hours, if the plan was solved for them."""
        settings, hours = self.settings, self.hours
        by_hours = isinstance(settings, FleetSettings) and (
            settings.balance == "hours"
            or (settings.is_timed and not (settings.trucks or self.typed))
        )
        return hours if by_hours and hours is not None else self.even_loads

    @cached_property
    def changes(self) -> Changes | None:
        if self.baseline is None:
            return None
        return changes_from(self.baseline, self.city, self.owners, self.zone_schedules)

    def service_cut_from(self, earlier: ExistingZones) -> ServiceCut | None:
        return service_cut(self.city, earlier, self.owners, self.schedules)

    def as_baseline(self) -> ExistingZones:
        types = self.typed.names if self.typed else self.planned_types
        shapes, schedules = self.shapes, self.zone_schedules
        return ExistingZones(shapes, self.names, schedules, owners=self.owners, truck_types=types)

    @property
    def is_as_drawn(self) -> bool:
        """Whether these are today's zones, only fitted to the blocks."""
        is_drawn = self.baseline is not None and self.baseline.is_drawn
        return is_drawn and np.array_equal(self.labels, self.first_labels)

    @cached_property
    def outlines(self) -> tuple[Message, ...]:
        """Each zone's outline in words, clockwise from the north."""
        one_truck = self.settings.border_streets == "one-truck"
        owners = self.owners if one_truck else None
        return describe_outlines(self.city, self.zoned_labels, self.rings, owners)

    @cached_property
    def unserved(self) -> Flags:
        """The edges of served streets that have a zone on neither side."""
        return (self.city.blocks.street_m > 0) & (self.owners.reshape(-1, 2) < 0).all(axis=1)

    @cached_property
    def figures(self) -> dict[str, float]:
        kerb_m = self.city.blocks.kerb_m
        figures = summarise(self.zones, kerb_m[self.owners >= 0].sum() / kerb_m.sum(), 0)
        if isinstance(self.settings, CoverSettings):
            figures["in_range_pct"] = round(
                100 * float(in_range(self.settings, self.across_m).mean()), 1
            )
        if changes := self.changes:
            figures["moved_pct"] = changes.percent(changes.moves)
            if any(self.schedules) and self.baseline and any(self.baseline.schedules):
                figures["day_changed_pct"] = changes.percent(changes.changes_days)
        if self.typed:
            fills = 100 * self.loads / self.load_limits
            figures["load_dev_max_pct"] = round(float(np.abs(departures(fills)).max()), 2)
            figures["fill_min_pct"] = round(float(fills.min()), 2)
            figures["fill_max_pct"] = round(float(fills.max()), 2)
        if (hours := self.hours) is not None:
            figures["hours_max"] = round(float(hours.max()), 2)
            figures["hours_dev_max_pct"] = round(float(np.abs(departures(hours)).max()), 2)
        figures |= household_figures(
            self.city, self.owners, self.zone_schedules, self.baseline, self.changes
        )
        return figures | (self._week_figures() if self.trucks else {}) | dict(self.solver)

    def _week_figures(self) -> dict[str, float]:
        in_use = np.unique([truck - 1 for truck in self.trucks if truck])
        weeks = weeks_of_trucks(self.trucks, self.schedules, self.even_loads)[in_use]
        dated = [bool(each.schedule) for each in self.rounds]
        return {
            "trucks": len(in_use),
            "rounds": sum(dated),
            "round_legs_max": int(leg_counts(self.round_rings, len(dated))[dated].max()),
            "truck_dev_max_pct": round(float(np.abs(departures(weeks)).max()), 2),
        }

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """What the search recorded, and what is wrong with the zones as they now stand."""
        problem, settings = replace(self.problem, city=self.collected_city), self.settings
        cut = self.baseline and self.service_cut_from(self.baseline)
        found = [
            *([cut.finding] if cut else []),
            *self.recorded,
            *hours_findings(problem, settings, self.hours, self.hours_are_estimates),
            *naming_locks(
                zone_findings(
                    problem, settings, self.zoned_labels, self.owners, self.loads, self.load_limits
                ),
                self.locked,
            ),
            *unzoned_findings(self.city, self.zoned_labels != self.labels),
            *idle_findings(problem, fleet_values(settings)),
            *lapsed_findings(problem),
        ]
        if self.typed and not self.fates:
            found += self.typed.findings(self.city.blocks.sides(self.zoned_labels), self.trucks)
        if by_district := self.district_weeks:
            found += district_week_findings(
                self.city, by_district, problem.truck, self.labels, self.schedules, self.trucks
            )
        if isinstance(settings, CoverSettings) and not self.fates:
            solved = self.stages.solved if self.stages else self.labels
            found += range_findings(self.city.blocks, settings, self.labels, solved, self.across_m)
        if self.trucks and self.week:
            of_week = week_findings(
                self.city, self.week, problem.truck, self.rounds, self.round_labels, self.trucks
            )
            # A round that keeps to another stream's days lies wherever those do.
            found += [f for f in of_week if not (self.followed_days and f.is_of(ROUND_IN_PIECES))]
        # More trucks are no news to whoever asked for them.
        if self.baseline and not (problem.truck.count and (self.week or self._has_more_zones)):
            own = count_of_trucks(self.baseline) if self.baseline.trucks else 0
            rostered = len(set(self.trucks) - {0}) if self.typed else 0
            found += fleet_findings(self.baseline.schedules, self.schedules, own, rostered)
        found += unread_findings(self.schedules)
        # At 0 the zones were only opened, to be edited.
        if self.max_moved and (moved := self.figures.get("moved_pct", 0)) > self.max_moved:
            found.append(TOO_MUCH_MOVED(moved=moved, cap=self.max_moved))
        if not (
            self.week
            or self.district_weeks
            or any(each.is_of(TOO_FEW_BLOCKS) for each in self.recorded)
        ):
            found += count_findings(problem.truck, self.count)
        return tuple(found)

    @property
    def _has_more_zones(self) -> bool:
        return self.baseline is not None and self.count > len(self.baseline.names)

    @property
    def warnings(self) -> tuple[Message, ...]:
        return texts_of(self.findings)

    def forget_derived(self) -> None:
        """Free what can be worked out again, for a plan that is only kept for undoing."""
        for name in vars(self).keys() - self.__getstate__().keys():
            del vars(self)[name]

    def label_of(self, number: int) -> int:
        if not 1 <= number <= self.count:
            raise InputError(
                "There is no zone {zone}; choose from 1 to {count}.",
                zone=str(number),
                count=self.count,
            )
        return int(number) - 1

    def with_city(self, city: City) -> "Plan":
        """`city` has the same map."""
        return replace(self, problem=replace(self.problem, city=city))

    def with_its_period(self, problem: Problem) -> Problem:
        """If the problem's loads stand for no known days, this plan's or its baseline's tell."""
        city, own = problem.city, self.city.waste
        if city.waste.gap_days is None and own.gap_days is not None and own.is_same_as(city.waste):
            city = replace(city, waste=own)
        city = with_period_of(city, self.baseline)
        return problem if city is problem.city else replace(problem, city=city)

    def made_for(self, problem: Problem, settings: Settings) -> "Plan":
        """The same blocks in each zone. Border streets are shared anew if need be."""
        is_same_rule = settings.border_streets == self.settings.border_streets
        owners = self.owners
        has_same_districts = np.array_equal(problem.city.district_labels, self.city.district_labels)
        has_same_parts = np.array_equal(unjoined(problem.city, self.labels), self.zoned_labels)
        if not (is_same_rule and has_same_districts and (has_same_parts or self.is_as_drawn)):
            previous = self.owners if is_same_rule else None
            owners = kerb_owners(
                problem, settings, self.labels, previous, self.locked, self.schedules
            )
        barred = self.barred_kerbs if problem.fleet == self.problem.fleet else {}
        # The types go with their fleet. Those that were only named in today's file stay.
        types = () if self.problem.fleet and not problem.fleet else self.planned_types
        plan = replace(self, problem=problem, settings=settings, planned_types=types)
        return replace(plan, owners=owners, barred_kerbs=barred)

    def with_findings(self, *findings: Finding) -> "Plan":
        return replace(self, recorded=(*self.recorded, *findings))

    def timed(self, seconds: float, cut_short: bool) -> "Plan":
        timed = replace(self, solver={**self.solver, "seconds": round(seconds, 2)})
        return timed.with_findings(STOPPED_EARLY()) if cut_short else timed

    def street_names(self, label: int) -> list[str]:
        """The named streets that a zone serves, in natural order."""
        blocks = self.city.blocks
        edges = edge_of(np.flatnonzero((self.owners == label) & (blocks.kerb_m > 0)))
        names = (self.city.names[name] for name in np.unique(blocks.name[edges]) if name)
        return sorted(names, key=natural_order)
