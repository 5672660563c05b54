"""Run the kernels: first drafts, then epochs of annealing, each made of independent jobs."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from zonify.fleet.anneal import Epoch, Layout, anneal
from zonify.fleet.cuts import split_region
from zonify.fleet.goal import LEADING, Goal
from zonify.fleet.mesh import Mesh
from zonify.fleet.paths import Aim
from zonify.fleet.scratch import BALANCE_COST, NONE, SHAPE_COST, Scratch, new_costs, new_scratch
from zonify.fleet.shortlist import NOT_ZERO
from zonify.fleet.tuning import TUNING
from zonify.numeric.arrays import Flags, Floats, Ints, Ragged, components, sums
from zonify.numeric.threads import side_by_side

NO_BUDGET = Epoch(budget=0, temperature=0.0, weight=0.0)
LARGEST_SEED = 2**62


class Schedule(NamedTuple):
    """The temperature falls, and the loads' weight rises, from their first values to their last."""

    budget: int
    first_temperature: float
    first_weight: float
    last_temperature: float = TUNING.last_temperature
    last_weight: float = TUNING.last_weight
    replicas: int = 1  # Plans that share the budget, so that one poor start does not decide.
    fewest_epochs: int = TUNING.fewest_epochs

    def epochs(self, zones: int) -> list[Epoch]:
        count = max(
            self.fewest_epochs,
            self.budget // (self.replicas * zones * TUNING.epoch_budget_per_zone),
        )
        temperatures = np.geomspace(self.first_temperature, self.last_temperature, count).tolist()
        for cold in range(count - count // TUNING.epochs_per_cold_epoch, count):
            temperatures[cold] *= TUNING.cold_share
        weights = np.geomspace(self.first_weight, self.last_weight, count).tolist()
        return [
            Epoch(self.budget // (count * self.replicas), temperature, weight)
            for temperature, weight in zip(temperatures, weights, strict=True)
        ]


class Job(NamedTuple):
    """Anneal some zones while the rest stand still. The result depends on nothing else."""

    movable: Flags
    starts: Ints  # The zones that moves start from.
    epoch: Epoch
    seed: int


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

    def __init__(
        self,
        mesh: Mesh,
        goal: Goal,
        seed: int,
        district: Ints | None = None,
        quotas: Ints | None = None,
    ) -> None:
        self.mesh, self.goal, self.quotas = mesh, goal, quotas
        self.district = np.zeros(len(mesh.part), np.int64) if district is None else district
        self.random = np.random.default_rng(seed)
        self._idle: list[Scratch] = []

    def draft(self, free: Flags, zones: int, attempts: int) -> Scored:
        """The best of some recursive splits. Each detached piece of `free` gets its own zones."""
        regions = connected_regions(self.mesh, free, self.district)
        return self.best_draft(regions, self.share_out(regions, zones), attempts)

    def sketch(self, regions: list[Ints], shares: Ints) -> Ints:
        """One split, with no score. It leaves the search's random numbers as they were."""
        return self._split(regions, shares, TUNING.first_draft_noise, seed=0)

    def best_draft(self, regions: list[Ints], shares: Ints, attempts: int) -> Scored:
        drafts = self.drafts(regions, shares, attempts)
        return min(drafts, key=lambda draft: draft.total(TUNING.draft_choice_weight))

    def drafts(self, regions: list[Ints], shares: Ints, attempts: int) -> list[Scored]:
        """Split each region into its share of zones, which are numbered region by region."""
        seeds = [self._seed() for _ in range(attempts)]

        def attempt(number: int) -> Scored:
            noise = TUNING.later_draft_noise if number > 1 else TUNING.first_draft_noise
            return self.score(self._split(regions, shares, noise, seeds[number]))

        return side_by_side(attempt, range(attempts))

    def share_out(self, regions: list[Ints], zones: int) -> Ints:
        amounts = self.goal.amounts[:, LEADING]
        if self.quotas is None:
            has_no_limit = bool(np.isinf(self.goal.limit).all()) and bool(self.district.any())
            return share_out(self.mesh, regions, amounts, zones, has_no_limit)
        shares, district = np.zeros(len(regions), np.int64), self.district[[r[0] for r in regions]]
        for each in np.unique(district):
            own = np.flatnonzero(district == each)
            shares[own] = share_out(
                self.mesh, [regions[r] for r in own], amounts, self.quotas[each]
            )
        return shares

    def score(self, labels: Ints) -> Scored:
        zones = labels.max() + 1
        unscored = Scored(labels, np.full_like(new_costs(zones), np.nan))
        return self._run(unscored, Job(np.ones(zones, bool), np.arange(zones), NO_BUDGET, seed=0))

    def improve(
        self,
        start: Scored,
        schedule: Schedule,
        after_epoch: Callable[[float, Scored], bool],
        focus: Flags | None = None,
        movable: Flags | None = None,
    ) -> Scored:
        """Return the best plan seen. `after_epoch` gets the share done; it returns True to stop.

        Moves start from the zones in `focus` and change only `movable` ones; by default, all.
        """
        movable = np.ones(start.zones, bool) if movable is None else movable
        focus = movable if focus is None else focus & movable
        if movable.sum() <= 1 or not focus.any():
            return start
        best, replicas = start, [start] * schedule.replicas
        epochs = schedule.epochs(int(focus.sum()))
        for done, epoch in enumerate(epochs):
            if after_epoch(done / len(epochs), best):
                break
            replicas = self._run_epoch(replicas, focus, movable, epoch)
            best = min(best, *replicas, key=lambda plan: plan.total(schedule.last_weight))
            if (done + 1) % max(1, len(epochs) // TUNING.selections) == 0:
                replicas.sort(key=lambda plan: plan.total(epoch.weight))
                replicas[-1] = replicas[0]
        return best

    def _split(self, regions: list[Ints], shares: Ints, noise: float, seed: int) -> Ints:
        labels, used = np.full(len(self.mesh.part), -1), 0
        none = np.zeros_like(labels)
        aim = Aim(TUNING.draft_cut_weight, noise, old_label=none, guide=none, border_preference=0.0)
        with self._scratch(seed) as scratch:
            for blocks, share in zip(regions, shares, strict=True):
                region, bounds = blocks.copy(), np.empty(share + 1, np.int64)
                zones = used + np.arange(share)
                if len(self.goal.sizes):
                    zones = _in_some_order(zones, seed)
                    scratch.shares.size_before[1 : share + 1] = self.goal.sizes[zones].cumsum(0)
                split_region(self.mesh, self.goal, scratch, region, bounds, aim)
                labels[region] = np.repeat(zones, np.diff(bounds))
                used += share
        return labels

    def _run_epoch(
        self, replicas: list[Scored], focus: Flags, movable: Flags, epoch: Epoch
    ) -> list[Scored]:
        """Anneal each replica, one job for each group of its zones."""
        jobs = [
            (replica, job)
            for replica, plan in enumerate(replicas)
            for job in self._jobs(plan, focus, movable, epoch)
        ]

        def run(entry: tuple[int, Job]) -> Scored:
            replica, job = entry
            return self._run(replicas[replica], job)

        after = [Scored(plan.labels.copy(), plan.costs.copy()) for plan in replicas]
        for (replica, job), result in zip(jobs, side_by_side(run, jobs), strict=True):
            changed = result.labels != replicas[replica].labels
            after[replica].labels[changed] = result.labels[changed]
            after[replica].costs[job.movable] = result.costs[job.movable]
        return after

    def _jobs(self, plan: Scored, focus: Flags, movable: Flags, epoch: Epoch) -> Iterator[Job]:
        for group in self._groups(plan, movable):
            if len(starts := group[focus[group]]):
                budget = epoch.budget * len(starts) // int(focus.sum())
                in_group = np.bincount(group, minlength=plan.zones) > 0
                yield Job(in_group, starts, epoch._replace(budget=budget), self._seed())

    def _run(self, plan: Scored, job: Job) -> Scored:
        layout = Layout(
            label=np.append(plan.labels, NONE),
            first_block=np.empty(plan.zones, np.int64),
            next_block=np.empty(len(plan.labels), np.int64),
            costs=plan.costs.copy(),
            movable=job.movable,
        )
        with self._scratch(job.seed) as scratch:
            anneal(self.mesh, self.goal, scratch, layout, job.starts, job.epoch)
        return Scored(layout.label[:-1], layout.costs)

    def _groups(self, plan: Scored, movable: Flags) -> list[Ints]:
        """Halve the movable zones along random lines, until the groups are small enough."""
        sizes = sums(plan.labels, np.ones(len(plan.labels)), plan.zones)
        centres = np.column_stack(
            [sums(plan.labels, axis, plan.zones) / sizes for axis in self.mesh.places.T]
        )

        def halved(zones: Ints) -> list[Ints]:
            if len(zones) < 2 * TUNING.zones_per_group:
                return [zones]
            angle = self.random.uniform(0, np.pi)
            offset = centres[zones, 0] * np.cos(angle) + centres[zones, 1] * np.sin(angle)
            one, other = np.array_split(zones[np.argsort(offset, kind="stable")], 2)
            return halved(one) + halved(other)

        district = np.zeros(plan.zones, np.int64)
        district[plan.labels[plan.labels >= 0]] = self.district[plan.labels >= 0]
        # Zones trade only within a group, so none comes to cross a district's border.
        apart = (np.flatnonzero(movable & (district == each)) for each in np.unique(district))
        return [group for zones in apart if len(zones) > 1 for group in halved(zones)]

    @contextmanager
    def _scratch(self, seed: int) -> Iterator[Scratch]:
        """There are only ever as many as there are threads."""
        try:
            scratch = self._idle.pop()
        except IndexError:
            scratch = new_scratch(self.mesh)
        scratch.random[0] = seed
        yield scratch
        self._idle.append(scratch)

    def _seed(self) -> int:
        return int(self.random.integers(LARGEST_SEED))


def _in_some_order(zones: Ints, seed: int) -> Ints:
    """Zones of one size are numbered together, and stay so: their outlines then fit best."""
    return np.roll(zones, np.random.default_rng(seed).integers(len(zones)))


def share_out(
    mesh: Mesh, regions: list[Ints], amounts: Floats, zones: int, fairly: bool = False
) -> Ints:
    """Give each region a zone, and each further zone to the one whose zones are heaviest.

    `fairly` counts half of that further zone already, so that none is left far too light.
    """
    amount = np.array([amounts[region].sum() + NOT_ZERO for region in regions])
    room = np.array([mesh.housed[region].sum() for region in regions])
    shares = np.ones(len(regions), np.int64)
    for _ in range(min(zones, room.sum()) - len(regions)):
        shares[np.argmax(np.where(shares < room, amount / (shares + fairly / 2), -1))] += 1
    return shares


def connected_regions(mesh: Mesh, free: Flags, group: Ints) -> list[Ints]:
    """The connected pieces of the free blocks of one group that hold a street."""
    group = np.append(np.where(free, group, NONE), NONE)  # The outside takes no part.
    joined = (group[mesh.block] == group[mesh.opposite]) & (group[mesh.block] != NONE)
    piece = components(len(free), mesh.block[joined], mesh.opposite[joined])
    pieces = Ragged.grouped(np.arange(len(free)), piece, len(free))
    return [pieces.row(label) for label in np.unique(piece[free & mesh.housed])]
