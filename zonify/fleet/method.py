"""Zones for a number of trucks, or the fewest zones within a truck's limits."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from zonify.city.empty_parts import in_empty_parts, without_empty_parts
from zonify.city.model import City
from zonify.errors import InputError
from zonify.fleet.anchored import anchored
from zonify.fleet.anneal import anneal
from zonify.fleet.demand import HOURS, LOAD, ROUNDING, Anchor, Demand, trucks_needed
from zonify.fleet.goal import LEADING, NO_PENALTY, SECOND, Band, Goal, make_goal
from zonify.fleet.mesh import half_edges_in, mesh_of, with_waste
from zonify.fleet.mixed import MixedFleet, dealt
from zonify.fleet.restart import matched_zones, reassignment_penalty_for, restarted, unchanged
from zonify.fleet.scratch import BALANCE_COST, SHAPE_COST
from zonify.fleet.search import Schedule, Scored, Search, connected_regions, share_out
from zonify.fleet.tuning import TUNING
from zonify.numeric.arrays import Flags, Floats, Ints, sums
from zonify.numeric.compiled import is_compiled
from zonify.settings.fleet import FleetSettings
from zonify.settings.search import EFFORTS
from zonify.support.progress import Monitor
from zonify.text.messages import Message

# The share of the progress bar at which each stage starts.
DRAFTING, TRYING, POLISHING_A_TRIAL, SETTLING, REPAIRING, DONE = 0.02, 0.05, 0.3, 0.75, 0.9, 0.95


class Zoning(NamedTuple):
    labels: Ints
    types: Ints | None  # By zone, for a mixed fleet.


def fleet_zones(city: City, settings: FleetSettings, demand: Demand, monitor: Monitor) -> Ints:
    return zoning_for(city, settings, demand, monitor).labels


def zoning_for(
    city: City,
    settings: FleetSettings,
    demand: Demand,
    monitor: Monitor,
    on_draft: Callable[[Ints], None] = lambda labels: None,
    start: Ints | None = None,
    on_sketch: Callable[[Ints], None] = lambda labels: None,
) -> Zoning:
    """Blocks that are not free get -1. A `start` is kept, and only mended, if that is enough.

    `on_sketch` gets zones to show meanwhile, if the first draft has to wait for the compiler.
    """
    monitor.report(Message("Drawing a first draft"), DRAFTING)
    if not demand.anchor and demand.free.all():  # Else some zones may be in those parts already.
        demand = replace(demand, amounts=demand.amounts * ~in_empty_parts(city)[:, None])
        city = without_empty_parts(city)
    fleet = _Fleet(city, settings, demand, monitor, on_draft, on_sketch)
    found = fleet.least_changed(demand.anchor, start) if demand.anchor else fleet.anew(start)
    return Zoning(found.labels, fleet.types)


class _Fleet:
    def __init__(
        self,
        city: City,
        settings: FleetSettings,
        demand: Demand,
        monitor: Monitor,
        on_draft: Callable[[Ints], None],
        on_sketch: Callable[[Ints], None],
    ) -> None:
        self.city, self.settings, self.monitor = city, settings, monitor
        self.on_draft, self.on_sketch = on_draft, on_sketch
        self.mesh, self.free, self.limits = mesh_of(city), demand.free, demand.limits
        self.waste_weight = 0.0
        if not demand.anchor:  # Today's shapes are no reason to move anything.
            self.mesh, self.waste_weight = with_waste(self.mesh, city)
        amounts = demand.amounts * self.free[:, None]
        self.regions = connected_regions(self.mesh, self.free, city.district_labels)
        self.kerb_m = city.blocks.total(city.blocks.kerb_m) * self.free
        limited = np.isfinite(self.limits)
        self.bound = trucks_needed(amounts.sum(axis=0), self.limits) if limited.any() else None
        # A block over the limit by itself gets a truck to itself; no search can do better.
        self.amounts = np.minimum(amounts, self.limits)
        self.leading = HOURS if settings.balance == "hours" else LOAD
        if limited.any() and not settings.trucks:  # The limit that needs the most trucks leads.
            self.leading = int(np.argmax(self.amounts.sum(axis=0) / self.limits + limited))
        self.effort, self.quotas = EFFORTS[settings.effort] * demand.budget_share, demand.quotas
        usual_budget = TUNING.budget_per_half_edge * half_edges_in(self.mesh, self.free)
        self.budget = int(self.effort * usual_budget)
        self.mixed = demand.mixed
        self.types = demand.mixed.of_zones if demand.mixed else None  # Of the latest search.

    def anew(self, start: Ints | None) -> Scored:
        at_least = 1
        if start is not None:
            mended = self.mend(start)
            if self.settings.trucks or self.fits(mended):
                return mended
            at_least = mended.zones + 1
        if self.settings.trucks:
            return self.polish(*self.draft(self.feasible_count(self.settings.trucks)))
        return self.fewest(at_least)

    def feasible_count(self, wanted: int) -> int:
        """Each piece of the free blocks needs a zone, and each zone a block with a street."""
        pieces = len(self.regions)
        if self.settings.trucks and wanted < pieces and self.city.districts:
            raise InputError(
                "The districts make {pieces} separate areas, and each needs a truck; add trucks.",
                pieces=pieces,
            )
        if self.settings.trucks and wanted < pieces:
            raise InputError(
                "The locked zones cut the rest into {pieces} pieces; add trucks or unlock a zone.",
                pieces=pieces,
            )
        return max(pieces, min(wanted, int((self.mesh.housed & self.free).sum())))

    def draft(self, zones: int) -> tuple[Search, Scored]:
        search = self._search(zones)
        shares = search.share_out(self.regions, zones)
        if self.mixed:
            self.types, shares = self._dealt(self.mixed, shares)
            search.goal = self._goal(zones, self.types)
        if not is_compiled(anneal):  # It scores the drafts, and takes the longest to compile.
            self.on_sketch(search.sketch(self.regions, shares))
        draft = search.best_draft(self.regions, shares, TUNING.drafts)
        self.on_draft(draft.labels)
        roughness = draft.costs[:, SHAPE_COST].mean() / TUNING.grid_zone_cost
        roughness = float(np.clip(roughness, 1, TUNING.most_roughness))
        search.goal = search.goal._replace(roughness=roughness)
        return search, search.score(draft.labels)

    def _dealt(self, mixed: MixedFleet, shares: Ints) -> tuple[Ints, Ints]:
        """The types of the zones, region by region, and how many each region then has."""
        types = mixed.for_zones(int(shares.sum()))
        loads = np.array([self.amounts[region, LOAD].sum() for region in self.regions])
        if self.quotas is None and self.leading == LOAD:
            room = np.array([self.mesh.housed[region].sum() for region in self.regions])
            region_of = dealt(mixed.sizes[types], loads, room)
        else:
            district = self.city.district_labels[[region[0] for region in self.regions]]
            types, region_of = mixed.dealt_by_district(loads, shares, district)
        return types[np.argsort(region_of, kind="stable")], np.bincount(region_of)

    def polish(self, search: Search, draft: Scored, gently: bool = False) -> Scored:
        roughness = search.goal.roughness
        wished = self.budget * max(TUNING.small_city_factor, roughness**TUNING.budget_power)
        ample = self.effort * TUNING.ample_budget
        budget = int(max(self.budget, min(wished, ample)))
        plenty = min(budget / self.budget, TUNING.most_extra_temperature)
        if gently:
            schedule = Schedule(
                budget=budget // TUNING.gentle_budget_divisor,
                first_temperature=TUNING.gentle_first_temperature,
                first_weight=TUNING.gentle_first_weight,
            )
        else:
            schedule = Schedule(
                budget=budget,
                first_temperature=TUNING.first_temperature * roughness * plenty,
                last_temperature=TUNING.last_temperature * roughness**TUNING.last_temperature_power,
                first_weight=TUNING.first_weight * roughness**TUNING.weight_power,
                replicas=replica_count(draft.zones),
            )
        stage = Message("Simplifying and balancing the zones")
        reporter = self._reporter(stage, POLISHING_A_TRIAL if gently else TRYING, REPAIRING)
        plan = search.improve(draft, schedule, reporter)
        return self._repair(
            search, plan, budget // TUNING.repair_budget_divisor, TUNING.repair_temperature
        )

    def mend(self, labels: Ints) -> Scored:
        search = self._search(labels.max() + 1, self.types)
        budget = self.budget // TUNING.mend_budget_divisor
        return self._repair(search, search.score(labels), budget, TUNING.mend_temperature)

    def fewest(self, at_least: int) -> Scored:
        """Try counts upward from the bound, briefly, and polish the first that fits."""
        zones, step = self.feasible_count(max(at_least, self.fewest_possible())), 1.0
        trial = Schedule(
            budget=int(self.budget * TUNING.trial_budget_share),
            first_temperature=TUNING.first_temperature,
            last_temperature=TUNING.trial_last_temperature,
            first_weight=TUNING.trial_first_weight,
        )
        while True:
            search, draft = self.draft(zones)
            stage = Message("Trying {count} zone", "Trying {count} zones", count=zones)
            tried = search.improve(draft, trial, self._reporter(stage, TRYING, POLISHING_A_TRIAL))
            if self.fits(tried):
                polished = self.polish(search, tried, gently=True)
                return polished if self.fits(polished) else tried
            more = self.feasible_count(zones + int(max(step, zones / TUNING.zones_per_count_step)))
            if more == zones or self.monitor.should_stop():
                return tried
            zones, step = more, step * TUNING.count_step_growth

    def fewest_possible(self) -> int:
        return sum(trucks_needed(self.amounts[r].sum(axis=0), self.limits) for r in self.regions)

    def least_changed(self, anchor: Anchor, start: Ints | None) -> Scored:
        """With no number of trucks, some are added only until the limits are met."""
        labels = anchor.labels if start is None else start
        wanted = (self.settings.trucks or labels.max() + 1) - int(self._locked(labels).sum())
        if not self.settings.trucks:
            wanted = max(wanted, self.fewest_possible())
        zones, step = self.feasible_count(wanted), 1.0
        while True:
            plan = self._anchored(anchor, labels, zones)
            more = self.feasible_count(zones + int(max(step, zones / TUNING.zones_per_count_step)))
            if (
                self.settings.trucks
                or self.fits(plan)
                or more == zones
                or self.monitor.should_stop()
            ):
                return plan
            zones, step = more, step * TUNING.count_step_growth

    def _anchored(self, anchor: Anchor, before: Ints, zones: int) -> Scored:
        only_limits, mixed = not self.settings.trucks, self.mixed
        search = self._search(zones, only_limits=only_limits)
        if mixed and self.leading == LOAD:  # A block weighs the more, the smaller its truck is.
            sizes = mixed.sizes[mixed.carried_on(matched_zones(anchor, before)[0])]
            search.goal.amounts[:, LEADING] /= sizes[before]
        amount, shares = search.goal.amounts[:, LEADING], search.share_out(self.regions, zones)
        labels = restarted(self.city, before, amount, self._locked(before), self.regions, shares)
        if mixed:
            self.types = mixed.carried_on(matched_zones(anchor, labels)[0])
            search.goal = self._goal(zones, self.types, only_limits, ~self._locked(labels))
        budget = anchor.budget_share * max(self.budget, self.effort * TUNING.least_anchored_budget)
        stage = Message("Moving as few blocks as will do")
        return anchored(
            search,
            self.city.blocks,
            labels,
            reassignment_penalty=reassignment_penalty_for(anchor, labels),
            movable=~self._locked(labels),
            redrawn=~np.isin(np.arange(labels.max() + 1), unchanged(before, labels)),
            budget=budget,
            reporters=(
                self._reporter(stage, TRYING, SETTLING),
                self._reporter(stage, SETTLING, DONE),
            ),
        )

    def _locked(self, labels: Ints) -> Flags:
        """By zone."""
        return np.isin(np.arange(labels.max() + 1), labels[~self.free])

    def fits(self, plan: Scored) -> bool:
        """Whether every zone is within the limits, and in one piece in each part of the city."""
        blocks = self.city.blocks
        carried = np.column_stack([sums(plan.labels, each, plan.zones) for each in self.amounts.T])
        if self.mixed and self.types is not None:
            carried[:, LOAD] /= self.mixed.sizes[self.types]
        planned = self.free & ~blocks.void
        pieces = np.unique(blocks.pieces(plan.labels)[planned])
        parts = np.unique(np.column_stack([plan.labels, blocks.part])[planned], axis=0)
        return bool((carried <= self.limits * (1 + ROUNDING)).all()) and len(pieces) == len(parts)

    def _search(self, zones: int, types: Ints | None = None, only_limits: bool = False) -> Search:
        goal = self._goal(zones, types, only_limits)
        return Search(self.mesh, goal, self.settings.seed, self.city.district_labels, self.quotas)

    def _goal(
        self,
        zones: int,
        types: Ints | None,
        only_limits: bool = False,
        movable: Flags | None = None,
    ) -> Goal:
        """`types` and `movable` are by zone, the locked ones included."""
        order = [LOAD, HOURS] if self.leading == LOAD else [HOURS, LOAD]
        amounts, limits = self.amounts[:, order], self.limits[order]
        amounts[:, SECOND] *= np.isfinite(limits[SECOND])
        if not amounts[:, LEADING].any():
            amounts[:, LEADING], limits[LEADING] = self.kerb_m, np.inf
        amounts[:, LEADING] = _levelled(amounts[:, LEADING], zones)
        has_districts = len(self.regions) > 1 and self.city.districts
        if has_districts and self.quotas is None and np.isinf(limits).all():
            amounts[:, LEADING] = self._evened_out(amounts[:, LEADING], zones)
        sizes = np.ones((zones if types is None else len(types), len(order)))
        if self.mixed and types is not None:
            sizes[:, order.index(LOAD)] = self.mixed.sizes[types]
        total_size = (sizes if movable is None else sizes[movable]).sum(axis=0)
        if types is not None and not only_limits:
            # Trucks that cannot carry it all share the excess, or the largest would get it.
            load = order.index(LOAD)
            if amounts[:, load].sum() > limits[load] * total_size[load]:
                limits[load] = np.inf
        bands = (Band() if only_limits else self._band(limits), Band())
        area_m2 = self.mesh.area_m2[self.free].sum()
        goal = make_goal(amounts, zones, bands, limits, self.kerb_m.sum(), area_m2, total_size)
        goal = goal._replace(
            concavity_cost=TUNING.concavity_cost + TUNING.waste_concavity_cost * self.waste_weight,
            divided_waste_cost=TUNING.divided_waste_cost * self.waste_weight,
        )
        if self.mixed is None or types is None:
            return goal
        barred_m = self.mixed.barred_m * self.free[:, None]
        cost = TUNING.barred_block_cost * (barred_m > 0)
        cost += TUNING.barred_kerb_cost * barred_m / goal.zone_kerb_m
        return goal._replace(
            sizes=sizes,
            type_of_zone=types,
            barred_cost=np.ascontiguousarray(cost, np.float32) if cost.any() else NO_PENALTY,
        )

    def _evened_out(self, amounts: Floats, zones: int) -> Floats:
        """No outline can make up for a district's being far off its whole number of trucks. Its
        zones are then held to their own mean."""
        shares = share_out(self.mesh, self.regions, amounts, zones, fairly=True)
        evened = amounts.copy()
        leeway = TUNING.district_leeway * self.settings.tolerance / 100
        for region, share in zip(self.regions, shares, strict=True):
            ratio = amounts[region].sum() / share / (amounts.sum() / zones)
            if ratio and abs(ratio - 1) > leeway:
                evened[region] /= ratio
        return evened

    def _band(self, limits: Floats) -> Band:
        slack = self.settings.tolerance / 100
        if self.settings.trucks:
            return Band(1 - slack, 1 + slack)
        if np.isfinite(limits).all():
            return Band(low=TUNING.lightest_share)
        return Band(1 - TUNING.tolerances_under * slack, 1 + slack)

    def _repair(self, search: Search, plan: Scored, most_budget: int, temperature: float) -> Scored:
        """Reheat the neighbourhoods of the few zones that still miss their loads."""
        reporter = self._reporter(Message("Balancing the last zones"), REPAIRING, DONE)
        for _ in range(TUNING.repairs):
            off = plan.costs[:, BALANCE_COST] >= TUNING.step_cost
            if not off.any():
                break
            focus = self.city.blocks.with_neighbours(plan.labels, off)
            schedule = Schedule(
                budget=min(most_budget, TUNING.budget_per_repaired_zone * int(focus.sum())),
                first_temperature=temperature,
                first_weight=TUNING.last_weight,
                last_weight=TUNING.repair_weight_growth * TUNING.last_weight,
            )
            plan = search.improve(plan, schedule, reporter, focus)
        return plan

    def _reporter(
        self, stage: Message, start: float, end: float
    ) -> Callable[[float, Scored], bool]:
        def after_epoch(done: float, best: Scored) -> bool:
            self.monitor.report(stage, start + done * (end - start), best.zones, self.bound)
            self.on_draft(best.labels)
            return self.monitor.should_stop()

        return after_epoch


def replica_count(zones: int) -> int:
    """In pairs, as cores come in pairs."""
    return max(1, 2 * min(round(TUNING.replica_zones / zones / 2), TUNING.most_replicas // 2))


def _levelled(amounts: Floats, zones: int) -> Floats:
    """Count a block that outweighs a fair share as one share, so that the rest still balance."""
    heaviest = np.sort(amounts)[::-1]
    for apart in range(zones):
        share = heaviest[apart:].sum() / (zones - apart)
        if heaviest[apart] <= share:
            return np.minimum(amounts, share) if share > 0 else amounts
    return amounts
