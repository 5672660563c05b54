"""Rebalance a plan, moving as little waste to another truck as will do."""

from dataclasses import replace
from threading import Event
from typing import Any

import numpy as np
from scipy.sparse import csr_array

from zonify.errors import InputError
from zonify.fleet.demand import Anchor
from zonify.fleet.restart import matched_zones
from zonify.fleet.tuning import TUNING
from zonify.numeric.arrays import Ints
from zonify.numeric.compiled import watching_compiler
from zonify.plan.borders import kerb_owners
from zonify.plan.changes import other_days
from zonify.plan.checks import ROUNDING, across_districts
from zonify.plan.figures import departures
from zonify.plan.model import Plan
from zonify.routes.router import route_zones
from zonify.settings import ANY_TOLERANCE, LABELS, RANGES, FleetSettings, checked_number, work_of
from zonify.solvers.by_fleet import measured_plan, plan_by_fleet
from zonify.solvers.rounds import with_week
from zonify.solvers.wiring import finished
from zonify.support.progress import Monitor, ProgressCallback
from zonify.text.messages import Message
from zonify.week.checks import zones_a_round
from zonify.week.trucks import NO_TRUCK, with_trucks

# The points of a trade-off, as shares of the way from the plan's imbalance to that asked for.
STEPS = (0.3, 0.55, 0.75, 0.9)
STEP_WORK = 0.3
HALVINGS = 5  # In search of the fairest plan that moves no more than is allowed.


def rebalance(
    plan: Plan,
    settings: FleetSettings | None = None,
    *,
    max_moved: float | None = None,
    progress: ProgressCallback | None = None,
    stop: Event | None = None,
) -> Plan:
    """Change a plan as little as will meet a tolerance, a capacity or a shift.

    Zones keep their names, and locked ones their blocks. They keep their days too, unless the
    settings have a `week`: then as little waste changes its days as its rounds allow. A plan that
    already meets the request comes back with the same zones.

    Args:
        plan: Any, such as one from `plan_from_zones`.
        settings: By default, the plan's own number of trucks, within 5%. With a limit and no
            `trucks`, trucks are added only if it cannot be met without.
        max_moved: The most waste that may change truck, in percent. If the request takes more, the
            plan goes as far towards it as that allows, and its `warnings` say so.
        progress: Called with each `Progress`, perhaps from another thread.
        stop: Set it to end the search with the best plan so far.

    Returns:
        A plan whose `figures` have "moved_pct", for `write_changes`.

    Raises:
        InputError: Every zone is locked, or the trucks are too few for the districts or the locks.
    """
    change = _Change(plan, settings, progress, stop)
    with watching_compiler(change.monitor.compiling_started, change.monitor.compiling_ended):
        return change.done(change.capped(max_moved))


def trade_off(
    plan: Plan,
    settings: FleetSettings | None = None,
    *,
    max_moved: float | None = None,
    progress: ProgressCallback | None = None,
    stop: Event | None = None,
) -> tuple[Plan, ...]:
    """Rebalance by degrees, to see how much fairness each share of moved waste buys.

    Args:
        plan: Any, such as one from `plan_from_zones`.
        settings: What the last plan should meet, as for `rebalance`.
        max_moved: The most waste that may change truck, in percent.
        progress: Called with each `Progress`, perhaps from another thread.
        stop: Set it to return the plans so far.

    Returns:
        The plan as it is, plans that move more and more, and last that of `rebalance`.

    Raises:
        InputError: As `rebalance` does.
    """
    change = _Change(plan, settings, progress, stop)
    monitor, plans = change.monitor, [change.start]
    with watching_compiler(monitor.compiling_started, monitor.compiling_ended):
        with monitor.within(0, 0.5):
            last = change.capped(max_moved)
        for number, share in enumerate(STEPS, len(STEPS)):
            if not change.is_met and not monitor.should_stop():
                with monitor.within(number / len(STEPS) / 2, (number + 1) / len(STEPS) / 2):
                    plans.append(change.part_way(share * change.reach))
    return tuple(change.done(each) for each in _worth_showing([*plans, last]))


def _worth_showing(plans: list[Plan]) -> list[Plan]:
    """Leave out those in between that change nothing, or move no less than a later one."""
    first, *between, last = plans
    kept = [last]
    for plan in reversed(between):
        is_gentler = plan.figures["moved_pct"] < kept[0].figures["moved_pct"]
        if is_gentler and not np.array_equal(plan.labels, first.labels):
            kept.insert(0, plan)
    return kept if np.array_equal(first.labels, last.labels) else [first, *kept]


class _Change:
    def __init__(
        self,
        plan: Plan,
        settings: FleetSettings | None,
        progress: ProgressCallback | None,
        stop: Event | None,
    ) -> None:
        if settings is None:
            own = plan.settings
            settings = FleetSettings(
                trucks=1,
                week=plan.week if _keeps_to_its_week(plan) else (),
                border_streets=own.border_streets,
                effort=own.effort,
                work=work_of(own),
            ).for_zones(plan.count)
        if not isinstance(settings, FleetSettings):
            raise InputError("To rebalance, the settings must be FleetSettings.")
        if len(plan.locked) == plan.count:
            raise InputError("Every zone is locked; unlock those that should be solved again.")
        self.request, self.settings, self.city = settings, settings.for_one_day(), plan.city
        self.monitor = Monitor(progress, stop, settings.time_limit)
        self.start = plan if plan.is_as_drawn else _as_its_own_baseline(plan)
        self.free = ~np.isin(plan.labels, list(plan.locked))
        self.anchor = _anchor_of(self.start)
        self.reach = 1.0  # The share of the way to the request that `max_moved` allowed.
        with watching_compiler(self.monitor.compiling_started, self.monitor.compiling_ended):
            timed = settings.is_timed
            self.routes = route_zones(plan, settings.work, None, self.monitor) if timed else ()
        hours = np.array([route.hours for route in self.routes] or [0.0])
        # What the plan would meet as it is.
        shared = hours if settings.balance == "hours" else plan.loads
        self.as_it_is = {
            "tolerance": float(np.abs(departures(shared)).max()),
            "capacity": float(plan.loads.max()) / settings.trips,
            "shift_hours": float(hours.max()),
        }

    @property
    def is_met(self) -> bool:
        settings, start = self.settings, self.start
        crosses = bool(across_districts(self.city, start.labels))
        within = all(
            self.as_it_is[name] <= asked * (1 + ROUNDING) + ROUNDING
            for name, asked in self._asked().items()
        )
        return within and settings.trucks in (None, start.count) and not crosses

    def _asked(self) -> dict[str, float]:
        settings = self.settings
        limits = {name: getattr(settings, name) for name in ("capacity", "shift_hours")}
        asked = {name: limit for name, limit in limits.items() if limit}
        return asked | ({"tolerance": settings.tolerance} if settings.trucks else {})

    def whole(self) -> Plan:
        if not self.is_met:
            return self._searched(self.settings, self.anchor)
        same = replace(self.start, settings=self.settings)
        same = measured_plan(same, self.settings, same.count, self.routes)
        same = self._with_days(same)
        if same.figures.get("day_changed_pct", 0) > self.start.figures.get("day_changed_pct", 0):
            return replace(same, notes=self.start.notes)
        note = Message("The zones already meet the request, so nothing moved.")
        return replace(same, notes=(*self.start.notes, note))

    def part_way(self, share: float) -> Plan:
        """Towards the request, by this share of what the plan misses it by."""
        eased: dict[str, Any] = {}
        for name, asked in self._asked().items():
            value = asked + (1 - share) * max(0.0, self.as_it_is[name] - asked)
            eased[name] = min(max(asked, round(value, 1)), RANGES[name][1])
        return self._searched(
            replace(self.settings, **eased), self.anchor._replace(budget_share=STEP_WORK)
        )

    def capped(self, max_moved: float | None) -> Plan:
        if max_moved is None:
            return self.whole()
        cap = checked_number(LABELS["max_moved"], max_moved, *RANGES["max_moved"])
        best, low, high = self.start, 0.0, 1.0
        if self.start.figures["moved_pct"] < cap or self.is_met:
            with self.monitor.within(0, 1 / 3):
                whole = self.whole()
            if whole.figures["moved_pct"] <= cap or self.is_met:
                return whole
            for number in range(HALVINGS):
                with self.monitor.within(*(1 + 2 * np.array([number, number + 1]) / HALVINGS) / 3):
                    tried = self.part_way((low + high) / 2)
                if tried.figures["moved_pct"] <= cap:
                    best, low = tried, (low + high) / 2
                else:
                    high = (low + high) / 2
        self.reach = low
        if best is self.start and self.request.week:
            best = with_week(
                best, replace(self.request.for_zones(best.count), tolerance=ANY_TOLERANCE)
            )
        note = Message(
            "The request takes more than the {cap}% of the waste that may move. This is the "
            "nearest plan found, with {zones} zones and {moved}% moved.",
            cap=cap,
            zones=best.count,
            moved=best.figures["moved_pct"],
        )
        return replace(best, notes=(*best.notes, note))

    def _searched(self, settings: FleetSettings, anchor: Anchor) -> Plan:
        def plan_of(_: Ints, labels: Ints) -> Plan:
            return self._plan(settings, labels)

        found = plan_by_fleet(
            self.city, settings, self.free, plan_of, lambda *_: None, self.monitor, anchor
        )
        said_of_today = self.start.notes if self.start.is_as_drawn else ()
        return self._with_days(replace(found, notes=(*said_of_today, *found.notes)))

    def _with_days(self, plan: Plan) -> Plan:
        """Trucks that were only dealt out to today's zones are dealt again."""
        if self.start.is_as_drawn:
            plan = replace(plan, trucks=())
        if not self.request.week:
            return replace(plan, trucks=with_trucks(plan.days, plan.efforts, plan.trucks))
        assert isinstance(plan.settings, FleetSettings)
        asked = {name: getattr(self.request, name) for name in ("week", "trucks", "zones")}
        return with_week(plan, replace(plan.settings, **asked))

    def _plan(self, settings: FleetSettings, labels: Ints) -> Plan:
        """Zones that carry on come first, in their old order."""
        start = self.start
        carried_on, days_from = matched_zones(self.anchor, labels)
        order = np.argsort(np.where(carried_on < 0, start.count, carried_on), kind="stable")
        labels, carried_on = np.argsort(order)[labels], carried_on[order].tolist()
        locked = frozenset(np.unique(labels[~self.free]).tolist())
        new_label = np.array(
            [carried_on.index(z) if z in carried_on else -1 for z in range(start.count)] + [-1]
        )
        trucks = (start.trucks[old] if old >= 0 else NO_TRUCK for old in carried_on)
        return replace(
            start,
            settings=settings,
            labels=labels,
            owners=kerb_owners(self.city, settings, labels, new_label[start.owners], locked),
            names=tuple(start.names[old] if old >= 0 else "" for old in carried_on),
            days=tuple(start.days[old] for old in days_from[order]) if start.days else (),
            trucks=tuple(trucks) if start.days else (),
            locked=locked,
        )

    def done(self, plan: Plan) -> Plan:
        return finished(plan, self.monitor)


def _keeps_to_its_week(plan: Plan) -> bool:
    """Days that were changed by hand are not to be put back unasked."""
    counts = zones_a_round(plan.week, plan.rounds)
    return sum(counts) == plan.count and max(counts) - min(counts) <= 1


def _as_its_own_baseline(plan: Plan) -> Plan:
    return replace(
        plan,
        baseline=plan.as_baseline(),
        first_labels=plan.labels,
        stages=None,
        solver={},
        notes=(),
        kerb_hours=None,
    )


def _anchor_of(plan: Plan) -> Anchor:
    assert plan.baseline and plan.changes
    blocks, baseline, held = plan.city.blocks, plan.baseline, plan.changes.holdings
    kerbs = np.flatnonzero(blocks.kerb_m > 0)
    by_kerb = TUNING.moved_kerb_share * blocks.kerb_m[kerbs] / blocks.kerb_m.sum()
    # A large block with little waste, such as the city's rim, would make a cheap tail for any zone.
    size = np.sqrt(blocks.area_m2) / blocks.total(np.sign(blocks.kerb_m)).clip(1)
    by_kerb += TUNING.moved_land_share * size[blocks.block[kerbs]] / size[blocks.block[kerbs]].sum()
    block = blocks.block[np.append(held.kerb, kerbs)]
    old = np.append(held.zone, baseline.owners[kerbs])
    share = np.append(held.load / held.load.sum(), by_kerb)
    # By block and zone of the baseline. What had no zone costs nothing anywhere.
    had = csr_array(
        (share[old >= 0], (block[old >= 0], old[old >= 0])),
        (blocks.count, len(baseline.names)),
        np.float32,
    )
    elsewhere = plan.changes.heir[:, None] != np.arange(plan.count + 1)
    return Anchor(
        labels=plan.labels,
        moved=had @ elsewhere.astype(np.float32),
        other_days=had @ other_days(baseline.days, plan.zone_days).astype(np.float32),
    )
