"""The search for the least change that meets a request."""

import math
from contextlib import AbstractContextManager, suppress
from dataclasses import replace
from functools import cached_property
from threading import Event
from typing import Any

import numpy as np

from zonify.city.pieces import loose_blocks
from zonify.errors import InputError
from zonify.findings.frequency import FREQUENCY_KEPT
from zonify.findings.search import (
    BORDER_STREETS_MOVED,
    MOVE_LIMIT_REACHED,
    NOTHING_MOVED,
    outlasting,
)
from zonify.fleet.demand import Anchor
from zonify.numeric.arrays import Flags, Floats
from zonify.numeric.compiled import watching_compiler
from zonify.plan.checks import ROUNDING, across_districts
from zonify.plan.crewing import rostered, with_one_type_a_truck
from zonify.plan.edit import check_some_unlocked
from zonify.plan.figures import departures
from zonify.plan.model import Plan
from zonify.plan.problem import Problem
from zonify.settings.change import ChangeSettings
from zonify.settings.fleet import FleetSettings
from zonify.settings.setting import settings_of
from zonify.solvers.anchor import anchor_of
from zonify.solvers.anchored_search import AnchoredSearch
from zonify.solvers.by_fleet import measured_plan, routes_to_time
from zonify.solvers.frequencies import frequencies_for_week, present_frequencies
from zonify.solvers.rounds import with_week
from zonify.solvers.typing_zones import with_access, with_types_at_hand
from zonify.solvers.wiring import finished
from zonify.support.progress import Monitor, ProgressCallback
from zonify.today.as_plan import with_fitting_remeasured
from zonify.week.loads import follows_days

# The points of a trade-off, as shares of the way from the plan's imbalance to that asked for.
STEPS = (0.3, 0.55, 0.75, 0.9)
STEP_BUDGET = 0.3
HALVINGS = 5  # In search of the fairest plan that moves no more than is allowed.


class LeastChange:
    """A search may aim part of the way to the request. Its plan is still made for the whole."""

    def __init__(
        self,
        plan: Plan,
        problem: Problem,
        settings: FleetSettings,
        max_moved: float | None,
        progress: ProgressCallback | None = None,
        stop: Event | None = None,
        pinned: Flags | None = None,
        change_frequency: bool = False,
    ) -> None:
        """The `pinned` blocks stay in their zones, if those can be in one piece with them."""
        self.pinned = pinned
        check_some_unlocked(plan)
        settings = _in_agreement(problem, settings)
        self.aim = settings.for_one_day()
        change = ChangeSettings(max_moved=max_moved, change_frequency=change_frequency)
        self.cap, self.change_frequency = change.max_moved, change.change_frequency
        self.monitor = Monitor(progress, stop, settings.time_limit)
        start = with_access(_starting_from(plan, problem, settings))
        start = start if self.cap == 0 else with_types_at_hand(start)
        dated = with_week(start) if start.week and follows_days(start.city.waste) else start
        with self._watching():
            routes = routes_to_time(dated, settings.is_timed, self.monitor)
        self.start = replace(measured_plan(start, routes), max_moved=self.cap)
        self.reach = 1.0  # The share of the way to the request that the cap allowed.
        hours = np.array([route.hours for route in routes] or [0.0])
        if not routes and (paced := measured_plan(dated, ()).hours) is not None:
            hours = paced
        shared = hours if settings.balance == "hours" else dated.even_loads
        # What the plan would meet as it is.
        self.as_it_is = {
            "tolerance": float(np.abs(departures(shared)).max()),
            "capacity": float(dated.loads.max()) / settings.trips,
            "shift_hours": float(hours.max()),
        }

    def plan(self) -> Plan:
        with self._watching():
            return finished(self._capped(), self.monitor)

    def trade_off(self) -> tuple[Plan, ...]:
        monitor, plans = self.monitor, [with_one_type_a_truck(self.start)]
        with self._watching():
            with monitor.within(0, 0.5):
                last = self._capped()
            for number, share in enumerate(STEPS, len(STEPS)):
                if self.reach and not self._is_met and not monitor.should_stop():
                    with monitor.within(number / len(STEPS) / 2, (number + 1) / len(STEPS) / 2):
                        plans.append(self._part_way(share * self.reach))
        return tuple(finished(each, monitor) for each in _worth_showing([*plans, last]))

    def _watching(self) -> AbstractContextManager[None]:
        return watching_compiler(self.monitor.compiling_started, self.monitor.compiling_ended)

    @cached_property
    def _anchor(self) -> Anchor:
        return anchor_of(self.start, self.pinned)

    @cached_property
    def _is_met(self) -> bool:
        start = self.start
        crosses = bool(across_districts(start.city, start.labels, start.owners))
        within = all(
            self.as_it_is[name] <= asked * (1 + ROUNDING) + ROUNDING
            for name, asked in self._asked().items()
        )
        if start.typed and (_overload(start) > ROUNDING or start.typed.stranded.any()):
            return False
        if self.pinned is not None and loose_blocks(start.city, start.labels).any():
            return False
        return within and self.aim.trucks in (None, start.count) and not crosses

    def _asked(self) -> dict[str, float]:
        limits = {name: getattr(self.aim, name) for name in ("capacity", "shift_hours")}
        asked = {name: limit for name, limit in limits.items() if limit}
        return asked | ({"tolerance": self.aim.tolerance} if self.aim.trucks else {})

    def _capped(self) -> Plan:
        cap, monitor = self.cap, self.monitor
        if cap == 0:  # The zones were asked for as they are. Their checks say what they miss.
            self.reach = 0.0
            return self._with_days(self.start)
        if cap is None or self._is_met:
            return self._whole()
        best, low, high = None, 0.0, 1.0
        if self.start.figures["moved_pct"] < cap:
            with monitor.within(0, 1 / 3):
                whole = self._whole()
            if whole.figures["moved_pct"] <= cap:
                return whole
            for number in range(HALVINGS):
                with monitor.within(*(1 + 2 * np.array([number, number + 1]) / HALVINGS) / 3):
                    tried = self._part_way((low + high) / 2)
                if tried.figures["moved_pct"] <= cap:
                    best, low = tried, (low + high) / 2
                else:
                    high = (low + high) / 2
        self.reach, best = low, best or self._with_days(self.start)
        moved = best.figures["moved_pct"]
        return best.with_findings(MOVE_LIMIT_REACHED(cap=cap, count=best.count, moved=moved))

    def _whole(self) -> Plan:
        if not self._is_met:
            return self._searched(self.aim, self._anchor)
        same = self._with_days(self.start)
        before, after = (each.figures.get("day_changed_pct", 0) for each in (self.start, same))
        has_moved = after > before or any(
            each.is_of(BORDER_STREETS_MOVED) for each in same.recorded
        )
        return same if has_moved else same.with_findings(NOTHING_MOVED())

    def _part_way(self, share: float) -> Plan:
        """Towards the request, by this share of what the plan misses it by."""
        eased: dict[str, Any] = {}
        for name, asked in self._asked().items():
            value = asked + (1 - share) * max(0.0, self.as_it_is[name] - asked)
            _, most = settings_of(FleetSettings)[name].bounds or (0, math.inf)
            eased[name] = min(max(asked, round(value, 1)), most)
        anchor = self._anchor._replace(budget_share=STEP_BUDGET)
        return self._searched(replace(self.aim, **eased), anchor)

    def _searched(self, aim: FleetSettings, anchor: Anchor) -> Plan:
        start = self.start
        search = AnchoredSearch(start, aim, anchor, self._frequencies, self.monitor)
        if start.week:
            # Each pass is measured on the days that it will have.
            finish = self._with_week if follows_days(start.city.waste) else None
            return self._with_days(search.within_frequencies(finish))
        if self.change_frequency:
            return self._with_any_frequency(search)
        found = self._with_days(search.within_frequencies())
        is_held_back = np.ptp(self._frequencies) and _misses(found, aim)
        return found.with_findings(FREQUENCY_KEPT()) if is_held_back else found

    @cached_property
    def _frequencies(self) -> Floats:
        """By block. A street keeps its own, as far as a week that was asked for allows."""
        start, present = self.start, present_frequencies(self.start)
        if not start.week:
            return present
        assert isinstance(start.settings, FleetSettings)
        with self.monitor.within(0, 0):
            return frequencies_for_week(start.city, start.settings, self.monitor, present)

    def _with_any_frequency(self, search: AnchoredSearch) -> Plan:
        """It is allowed, and not asked for, so a plan that does as well without it comes first."""
        found = [self._with_days(self._settled(search.across_frequencies(), search))]
        if np.ptp(self._frequencies) and not self.monitor.should_stop():
            with suppress(InputError):  # The zones are too few for that.
                found.append(self._with_days(search.within_frequencies()))

        def faults(plan: Plan) -> tuple[float, float, float]:
            figures = plan.figures
            return _misses(plan, search.aim), figures.get("trucks", 0), figures["moved_pct"]

        return min(found, key=faults)

    def _settled(self, plan: Plan, search: AnchoredSearch) -> Plan:
        """Streets have changed their frequency, and so their loads. Now no more do."""
        frequencies = present_frequencies(plan)
        if not (np.ptp(frequencies) and _misses(plan, search.aim)) or self.monitor.should_stop():
            return plan
        anchor = anchor_of(plan, self.pinned)._replace(budget_share=search.anchor.budget_share)
        again = replace(search, start=plan, anchor=anchor, frequencies=frequencies)
        return min(plan, again.within_frequencies(), key=lambda each: _misses(each, search.aim))

    def _with_days(self, plan: Plan) -> Plan:
        """Trucks that were only dealt out to today's zones are dealt again."""
        if self.start.is_as_drawn and not plan.truck_names:
            plan = replace(plan, trucks=())
        if plan.week:
            return self._with_week(plan)
        return rostered(plan, plan.trucks)

    def _with_week(self, plan: Plan) -> Plan:
        return with_week(plan, self._frequencies)


def _misses(plan: Plan, aim: FleetSettings) -> float:
    """By how many percent the worst zone misses the tolerance or the capacity, or else 0."""
    off = np.abs(departures(plan.workloads)).max() - aim.tolerance if aim.trucks else 0.0
    worst = max(
        off, 100 * (_overload(plan) if plan.typed else plan.loads.max() / aim.load_limit - 1)
    )
    return float(worst) if worst > ROUNDING else 0.0


def _overload(plan: Plan) -> float:
    return float((plan.loads / plan.load_limits).max()) - 1


def _in_agreement(problem: Problem, settings: FleetSettings) -> FleetSettings:
    """Settings that say all that the problem does are kept as they were given."""
    says_all = Problem(problem.city).with_settings(settings).operation == problem.operation
    return settings if says_all else problem.completed(settings)


def _starting_from(plan: Plan, problem: Problem, settings: FleetSettings) -> Plan:
    """Changes are counted from today's zones as drawn, or else from the plan itself."""
    had = plan.owners
    if plan.is_as_drawn:
        kept = (each for each in outlasting(plan.recorded) if not each.is_of(BORDER_STREETS_MOVED))
        had, plan = plan.city.blocks.sides(plan.labels), replace(plan, recorded=tuple(kept))
    else:
        plan = replace(
            plan, baseline=plan.as_baseline(), first_labels=plan.labels, stages=None, recorded=()
        )
    start, load = plan.made_for(plan.with_its_period(problem), settings), problem.city.waste.load
    start = with_fitting_remeasured(start) if start.is_as_drawn else start
    if moved := load[start.owners != had].sum():
        return start.with_findings(BORDER_STREETS_MOVED(percent=round(100 * moved / load.sum(), 1)))
    return start


def _worth_showing(plans: list[Plan]) -> list[Plan]:
    """Leave out those in between that change nothing, or move no less than a later one."""
    first, *between, last = plans
    kept = [last]
    for plan in reversed(between):
        is_gentler = plan.figures["moved_pct"] < kept[0].figures["moved_pct"]
        if is_gentler and not np.array_equal(plan.labels, first.labels):
            kept.insert(0, plan)
    return kept if np.array_equal(first.labels, last.labels) else [first, *kept]
