"""Zones for a number of trucks, or the fewest zones within a truck's limits."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from zonify.city.model import City
from zonify.errors import InputError
from zonify.fleet.anneal import LOAD as LOAD_COST
from zonify.fleet.anneal import SHAPE
from zonify.fleet.goal import STEP_COST, make_goal
from zonify.fleet.mesh import mesh_of
from zonify.fleet.search import FINAL_WEIGHT, Schedule, Scored, Search, connected_regions
from zonify.messages import Message
from zonify.numeric.arrays import Flags, Floats, Ints, sums
from zonify.progress import Monitor
from zonify.settings import FleetSettings

WORK_PER_HALF_EDGE = 2_500
# Irregular cities get more heat, and up to three times the work while that stays below this.
AMPLE_WORK = 100_000_000
REPAIRS, WORK_PER_REPAIRED_ZONE = 4, 1_500_000
GRID_ZONE_COST = 15.0
TRIAL_SHARE = 0.35
LOAD, HOURS = 0, 1


@dataclass(frozen=True)
class Demand:
    """Each block's load and hours, a truck's limit for each, and the blocks to be planned."""

    amounts: Floats
    limits: Floats
    free: Flags


def fleet_zones(
    city: City,
    settings: FleetSettings,
    demand: Demand,
    monitor: Monitor,
    on_draft: Callable[[Ints], None] = lambda labels: None,
    start: Ints | None = None,
) -> Ints:
    """Blocks that are not free get -1. A `start` is kept, and only mended, if that is enough."""
    monitor.report(Message("Drawing a first draft"), 0.02)
    fleet = _Fleet(city, settings, demand, monitor, on_draft)
    if start is not None:
        search = fleet.search(start.max() + 1)
        mended = fleet.repair(search, search.score(start), fleet.work // 6, heat=1.0)
        if settings.trucks or fleet.fits(mended):
            return mended.labels
    if settings.trucks:
        search, draft = fleet.draft(fleet.feasible_count(settings.trucks))
        return fleet.polish(search, draft).labels
    return fleet.fewest(1 if start is None else start.max() + 2)


class _Fleet:
    def __init__(
        self,
        city: City,
        settings: FleetSettings,
        demand: Demand,
        monitor: Monitor,
        on_draft: Callable[[Ints], None],
    ) -> None:
        self.city, self.settings, self.monitor, self.on_draft = city, settings, monitor, on_draft
        self.mesh, self.free, self.limits = mesh_of(city), demand.free, demand.limits
        amounts = demand.amounts * self.free[:, None]
        self.kerb_m = city.blocks.total(city.blocks.kerb_m) * self.free
        limited = np.isfinite(self.limits)
        self.bound = trucks_needed(amounts, self.limits) if limited.any() else None
        # A block over the limit by itself gets a truck to itself; no search can do better.
        self.amounts = np.minimum(amounts, self.limits)
        self.balanced = HOURS if settings.balance == "hours" else LOAD
        if limited.any() and not settings.trucks:
            self.balanced = int(np.argmax(self.amounts.sum(axis=0) / self.limits + limited))
        self.work = WORK_PER_HALF_EDGE * int(self.free[self.mesh.block].sum())

    def feasible_count(self, wanted: int) -> int:
        pieces = len(connected_regions(self.mesh, self.free))
        if self.settings.trucks and wanted < pieces:
            raise InputError(
                "The locked zones cut the rest into {pieces} pieces; add trucks or unlock a zone.",
                pieces=pieces,
            )
        return max(pieces, min(wanted, int((self.mesh.housed & self.free).sum())))

    def search(self, zones: int) -> Search:
        order = [self.balanced, 1 - self.balanced]
        amounts, limits = self.amounts[:, order], self.limits[order]
        amounts[:, 1] *= np.isfinite(limits[1])
        if not amounts[:, 0].any():
            amounts[:, 0], limits[0] = self.kerb_m, np.inf
        amounts[:, 0] = _levelled(amounts[:, 0], zones)
        slack = self.settings.tolerance / 100
        band = [1 - slack, 1 + slack]
        if not self.settings.trucks:  # The limits come first, and the zones need not be equal.
            band = [0.4, 1e9] if np.isfinite(limits).all() else [1 - 3 * slack, 1 + slack]
        area = self.mesh.area_m2[self.free].sum()
        goal = make_goal(
            amounts, zones, np.array([band, [0, 1e9]]), limits, self.kerb_m.sum(), area
        )
        return Search(self.mesh, goal, self.settings.seed)

    def draft(self, zones: int) -> tuple[Search, Scored]:
        search = self.search(zones)
        draft = search.draft(self.free, zones, attempts=3)
        self.on_draft(draft.labels)
        return search, draft

    def polish(self, search: Search, draft: Scored, gently: bool = False) -> Scored:
        roughness = float(np.clip(draft.costs[:, SHAPE].mean() / GRID_ZONE_COST, 1, 3))
        effort = max(1.0, min(roughness, AMPLE_WORK / self.work))
        work = int(self.work * effort)
        schedule = Schedule(
            work, (1.7 * roughness * effort, 0.25), (1.5 * effort**0.6, FINAL_WEIGHT)
        )
        if gently:
            schedule = Schedule(work // 2, (0.8, 0.25), (6.0, FINAL_WEIGHT))
        stage = Message("Simplifying and balancing the zones")
        plan = search.improve(draft, schedule, self._reporter(stage, 0.3 if gently else 0.05, 0.9))
        return self.repair(search, plan, work // 12, heat=4.0)

    def repair(self, search: Search, plan: Scored, most_work: int, heat: float) -> Scored:
        """Heat up the neighbourhoods of the few zones that still miss their loads."""
        for _ in range(REPAIRS):
            off = plan.costs[:, LOAD_COST] >= STEP_COST
            if not off.any():
                break
            focus = self.city.blocks.with_neighbours(plan.labels, off)
            work = min(most_work, WORK_PER_REPAIRED_ZONE * int(focus.sum()))
            schedule = Schedule(work, (heat, 0.25), (FINAL_WEIGHT, 4 * FINAL_WEIGHT))
            stage = Message("Balancing the last zones")
            plan = search.improve(plan, schedule, self._reporter(stage, 0.9, 0.95), focus)
        return plan

    def fewest(self, at_least: int) -> Ints:
        """Try counts upward from the bound, briefly, and polish the first that fits."""
        zones = self.feasible_count(max(at_least, trucks_needed(self.amounts, self.limits)))
        step, trial = 1.0, Schedule(int(self.work * TRIAL_SHARE), (1.7, 0.4), (2.0, FINAL_WEIGHT))
        while True:
            search, draft = self.draft(zones)
            stage = Message("Trying {count} zones", count=zones)
            tried = search.improve(draft, trial, self._reporter(stage, 0.05, 0.3))
            if self.fits(tried):
                polished = self.polish(search, tried, gently=True)
                best = polished if self.fits(polished) else tried
                return best.labels
            more = self.feasible_count(zones + int(max(step, zones / 80)))
            if more == zones or self.monitor.should_stop():
                return tried.labels
            zones, step = more, step * 1.25

    def fits(self, plan: Scored) -> bool:
        count = len(plan.costs)
        carried = np.column_stack([sums(plan.labels, column, count) for column in self.amounts.T])
        whole = self.city.blocks.pieces(plan.labels)[self.free & ~self.city.blocks.void]
        parts = np.unique(
            (plan.labels * len(self.free) + self.mesh.part)[self.free & (self.mesh.part >= 0)]
        )
        return bool((carried <= self.limits * (1 + 1e-9)).all()) and len(set(whole)) == len(parts)

    def _reporter(
        self, stage: Message, start: float, end: float
    ) -> Callable[[float, Scored], bool]:
        def after_round(done: float, best: Scored) -> bool:
            self.monitor.report(stage, start + done * (end - start), len(best.costs), self.bound)
            self.on_draft(best.labels)
            return self.monitor.should_stop()

        return after_round


def trucks_needed(amounts: Floats, limits: Floats) -> int:
    return max(1, math.ceil((amounts.sum(axis=0) / limits).max() - 1e-9))


def _levelled(amounts: Floats, zones: int) -> Floats:
    """Count a block that outweighs a fair share as one share, so that the rest still balance."""
    heaviest = np.sort(amounts)[::-1]
    for apart in range(zones):
        share = heaviest[apart:].sum() / (zones - apart)
        if heaviest[apart] <= share:
            return np.minimum(amounts, share) if share > 0 else amounts
    return amounts
