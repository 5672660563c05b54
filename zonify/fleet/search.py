"""Run the kernels: first drafts, then rounds of annealing in two lanes."""

from collections.abc import Callable
from itertools import chain
from typing import NamedTuple

import numpy as np

from zonify.city.model import OUTSIDE
from zonify.fleet.anneal import Layout, Round, anneal
from zonify.fleet.cuts import split_region
from zonify.fleet.goal import LEADING, Goal
from zonify.fleet.mesh import Mesh
from zonify.fleet.scratch import BALANCE_COST, NONE, SHAPE_COST, Scratch, new_costs, new_scratch
from zonify.fleet.shortlist import NOT_ZERO
from zonify.fleet.tuning import TUNING
from zonify.numeric.arrays import Flags, Floats, Ints, components, sums
from zonify.numeric.threads import side_by_side
from zonify.numeric.half_edges import edge_of

NO_WORK = Round(work=0, heat=0.0, weight=0.0)
LARGEST_SEED = 2**62


class Schedule(NamedTuple):
    """Heat falls, and the weight of the loads rises, from their first values to their last."""

    work: int
    first_heat: float
    first_weight: float
    last_heat: float = TUNING.last_heat
    last_weight: float = TUNING.last_weight

    def rounds(self) -> list[Round]:
        """The rounds that each lane runs."""
        count = max(TUNING.fewest_rounds, self.work // (TUNING.lanes * TUNING.longest_round_work))
        heats = np.geomspace(self.first_heat, self.last_heat, count).tolist()
        weights = np.geomspace(self.first_weight, self.last_weight, count).tolist()
        work = self.work // (TUNING.lanes * count)
        return [Round(work, heat, weight) for heat, weight in zip(heats, weights, strict=True)]


class Scored(NamedTuple):
    labels: Ints
    costs: Floats  # By zone.

    @property
    def zones(self) -> int:
        return len(self.costs)

    def total(self, weight: float) -> float:
        return float(self.costs[:, SHAPE_COST].sum() + weight * self.costs[:, BALANCE_COST].sum())


class Search:
    """Labels of -1 mark blocks that take no part, such as those of locked zones."""

    def __init__(self, mesh: Mesh, goal: Goal, seed: int) -> None:
        self.mesh, self.goal = mesh, goal
        self.random = np.random.default_rng(seed)
        seeds = [int(self.random.integers(LARGEST_SEED)) for _ in range(TUNING.lanes)]
        self.lanes = [new_scratch(mesh, lane_seed) for lane_seed in seeds]

    def draft(self, free: Flags, zones: int, attempts: int) -> Scored:
        """The best of some recursive splits. Each detached piece of `free` gets its own zones."""
        regions = connected_regions(self.mesh, free)
        shares = self._share_out(regions, zones)
        noises = [TUNING.first_draft_noise] + [TUNING.later_draft_noise] * (attempts - 1)

        def drafts_of(lane: Scratch) -> list[Scored]:
            return [self._split(lane, regions, shares, noise) for noise in noises]

        drafts = chain.from_iterable(side_by_side(drafts_of, self.lanes))
        return min(drafts, key=lambda draft: draft.total(TUNING.draft_choice_weight))

    def score(self, labels: Ints) -> Scored:
        everything = np.ones(labels.max() + 1, bool)
        return self._run(self.lanes[0], labels, everything, None, NO_WORK)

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
        movable = np.ones(start.zones, bool) if movable is None else movable
        rounds = schedule.rounds() if start.zones > 1 else []
        for done, this_round in enumerate(rounds):
            if after_round(done / len(rounds), best):
                break
            current = self._round(current, focus, movable, this_round)
            best = min(best, current, key=lambda plan: plan.total(schedule.last_weight))
        return best

    def _split(self, lane: Scratch, regions: list[Ints], shares: Ints, noise: float) -> Scored:
        labels, used = np.full(len(self.mesh.part), -1), 0
        for blocks, share in zip(regions, shares, strict=True):
            region, bounds = blocks.copy(), np.empty(share + 1, np.int64)
            split_region(self.mesh, self.goal, lane, region, bounds, TUNING.draft_cut_weight, noise)
            labels[region] = used + np.repeat(np.arange(share), np.diff(bounds))
            used += share
        return self._run(lane, labels, np.ones(used, bool), None, NO_WORK)

    def _round(
        self, plan: Scored, focus: Flags | None, movable: Flags, this_round: Round
    ) -> Scored:
        """Each lane takes half of the city. With few zones both take all, and the better wins."""
        shared = plan.zones >= TUNING.fewest_zones_to_share
        first_half = self._half(plan.labels, plan.zones) if shared else np.ones(plan.zones, bool)
        halves = (first_half, ~first_half if shared else first_half)

        def run(lane: int) -> Scored:
            mine = halves[lane] & movable
            annealed = self._run(self.lanes[lane], plan.labels, mine, focus, this_round)
            annealed.costs[~movable] = plan.costs[~movable]
            return annealed

        one, other = side_by_side(run, range(TUNING.lanes))
        if not shared:
            return min(one, other, key=lambda scored: scored.total(this_round.weight))
        return Scored(
            np.where(first_half[plan.labels], one.labels, other.labels),
            np.where(first_half[:, None], one.costs, other.costs),
        )

    def _run(
        self, lane: Scratch, labels: Ints, movable: Flags, focus: Flags | None, this_round: Round
    ) -> Scored:
        layout = Layout(
            label=np.append(labels, NONE),
            first_block=np.empty(len(movable), np.int64),
            next_block=np.empty(len(labels), np.int64),
            costs=new_costs(len(movable)),
            movable=movable,
        )
        starts = np.flatnonzero(movable if focus is None else movable & focus)
        anneal(self.mesh, self.goal, lane, layout, starts, this_round if len(starts) else NO_WORK)
        return Scored(layout.label[:-1], layout.costs)

    def _half(self, labels: Ints, count: int) -> Flags:
        """The zones on one side of a random line."""
        mesh, angle = self.mesh, self.random.uniform(0, np.pi)
        places = mesh.points[mesh.point_starts[edge_of(mesh.sides[mesh.side_starts[:-1]])]]
        offset = places @ [np.cos(angle), np.sin(angle)]
        centre = sums(labels, offset, count) / sums(labels, np.ones(len(labels)), count)
        return np.argsort(np.argsort(centre, kind="stable")) < count // 2

    def _share_out(self, regions: list[Ints], zones: int) -> Ints:
        """Give each region a zone, and each further zone to the one whose zones are heaviest."""
        amount = np.array(
            [self.goal.amounts[region, LEADING].sum() + NOT_ZERO for region in regions]
        )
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
