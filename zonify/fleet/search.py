"""Run the kernels: first drafts, then rounds of annealing in two lanes."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from zonify.city.model import OUTSIDE
from zonify.fleet.anneal import LOAD, SHAPE, Layout, anneal
from zonify.fleet.cuts import split_region
from zonify.fleet.goal import Goal
from zonify.fleet.mesh import Mesh
from zonify.fleet.scratch import Scratch, new_scratch
from zonify.numeric.arrays import Flags, Floats, Ints, components, sums
from zonify.numeric.compiled import side_by_side
from zonify.numeric.half_edges import edge_of

LANES = 2
FINAL_WEIGHT = 40.0
LONGEST_ROUND = 2_500_000
FEWEST_ZONES_TO_SHARE = 16


class Schedule(NamedTuple):
    """Heat falls, and the weight of the loads rises, from their first values to their last."""

    work: int
    heat: tuple[float, float]
    weight: tuple[float, float]


class Scored(NamedTuple):
    labels: Ints
    costs: Floats

    def total(self, weight: float) -> float:
        return float(self.costs[:, SHAPE].sum() + weight * self.costs[:, LOAD].sum())


class Search:
    """Labels of -1 mark blocks that take no part, such as those of locked zones."""

    def __init__(self, mesh: Mesh, goal: Goal, seed: int) -> None:
        self.mesh, self.goal = mesh, goal
        self.random = np.random.default_rng(seed)
        self.lanes = [new_scratch(mesh, int(self.random.integers(2**62))) for _ in range(LANES)]

    def draft(self, free: Flags, zones: int, attempts: int = 1) -> Scored:
        """The best of some recursive splits. Each detached piece of `free` gets its own zones."""
        regions = connected_regions(self.mesh, free)
        shares = self._share_out(regions, zones)

        def attempt(work: Scratch) -> Scored:
            drafts = []
            for number in range(attempts):
                labels, used = np.full(len(free), -1), 0
                for blocks, share in zip(regions, shares, strict=True):
                    region, bounds = blocks.copy(), np.empty(share + 1, np.int64)
                    noise = 0.6 if number else 0.1
                    split_region(self.mesh, self.goal, work, region, bounds, 6.0, noise)
                    labels[region] = used + np.repeat(np.arange(share), np.diff(bounds))
                    used += share
                drafts.append(self._run(work, labels, np.ones(used, bool), None, 0, 0.0, 0.0))
            return min(drafts, key=lambda scored: scored.total(3.0))

        return min(side_by_side(attempt, self.lanes), key=lambda scored: scored.total(3.0))

    def score(self, labels: Ints) -> Scored:
        everything = np.ones(labels.max() + 1, bool)
        return self._run(self.lanes[0], labels, everything, None, 0, 0.0, 0.0)

    def improve(
        self,
        start: Scored,
        schedule: Schedule,
        after_round: Callable[[float, Scored], bool],
        focus: Flags | None = None,
        movable: Flags | None = None,
    ) -> Scored:
        """Return the best plan seen. `after_round` gets the share done; it returns True to stop.

        Moves start from the zones in `focus` and change only `movable` ones; by default, all.
        """
        best = current = start
        movable = np.ones(len(start.costs), bool) if movable is None else movable
        rounds = max(24, schedule.work // (LANES * LONGEST_ROUND))
        heats, weights = (np.geomspace(*ends, rounds) for ends in (schedule.heat, schedule.weight))
        for done in range(rounds if len(start.costs) > 1 else 0):
            if after_round(done / rounds, best):
                break
            budget = schedule.work // (LANES * rounds)
            current = self._round(current, focus, movable, budget, heats[done], weights[done])
            best = min(best, current, key=lambda plan: plan.total(schedule.weight[1]))
        return best

    def _round(
        self,
        plan: Scored,
        focus: Flags | None,
        movable: Flags,
        budget: int,
        heat: float,
        weight: float,
    ) -> Scored:
        """Each lane takes half of the city. With few zones both take all, and the better wins."""
        count = len(plan.costs)
        shared = count >= FEWEST_ZONES_TO_SHARE
        first_half = self._half(plan.labels, count) if shared else np.ones(count, bool)
        halves = (first_half, ~first_half if shared else first_half)
        one, other = side_by_side(
            lambda lane: self._run(
                self.lanes[lane], plan.labels, halves[lane] & movable, focus, budget, heat, weight
            ),
            range(LANES),
        )
        for lane in (one, other):
            lane.costs[~movable] = plan.costs[~movable]
        if not shared:
            return min(one, other, key=lambda scored: scored.total(weight))
        return Scored(
            np.where(first_half[plan.labels], one.labels, other.labels),
            np.where(first_half[:, None], one.costs, other.costs),
        )

    def _run(
        self,
        work: Scratch,
        labels: Ints,
        movable: Flags,
        focus: Flags | None,
        budget: int,
        heat: float,
        weight: float,
    ) -> Scored:
        count = len(movable)
        first, after = np.empty(count, np.int64), np.empty(len(labels), np.int64)
        layout = Layout(np.append(labels, -1), first, after, np.zeros((count, 2)))
        starts = np.flatnonzero(movable if focus is None else movable & focus)
        budget *= len(starts) > 0
        anneal(self.mesh, self.goal, work, layout, movable, starts, budget, heat, weight)
        return Scored(layout.label[:-1], layout.costs)

    def _half(self, labels: Ints, count: int) -> Flags:
        """The zones on one side of a random line."""
        mesh, angle = self.mesh, self.random.uniform(0, np.pi)
        places = mesh.points[mesh.point_starts[edge_of(mesh.sides[mesh.side_starts[:-1]])]]
        offset = places @ [np.cos(angle), np.sin(angle)]
        centre = sums(labels, offset, count) / sums(labels, np.ones(len(labels)), count)
        return np.argsort(np.argsort(centre, kind="stable")) < count // 2

    def _share_out(self, regions: list[Ints], zones: int) -> Ints:
        amount = np.array([self.goal.amounts[region, 0].sum() + 1e-12 for region in regions])
        room = np.array([self.mesh.housed[region].sum() for region in regions])
        shares = np.ones(len(regions), np.int64)
        for _ in range(min(zones, room.sum()) - len(regions)):
            shares[np.argmax(np.where(shares < room, amount / shares, -1))] += 1
        return shares


def connected_regions(mesh: Mesh, free: Flags) -> list[Ints]:
    """The connected pieces of the free blocks that hold a street."""
    joined = (mesh.block != OUTSIDE) & (mesh.opposite != OUTSIDE)
    joined &= free[mesh.block] & free[mesh.opposite]
    piece = components(len(free), mesh.block[joined], mesh.opposite[joined])
    return [np.flatnonzero(piece == label) for label in np.unique(piece[free & mesh.housed])]
