"""What the search for a route's order is given. It knows nothing of maps."""

from dataclasses import dataclass

import numpy as np

from zonify.numeric.arrays import Array, Floats, Ints, Ragged, offsets

NEVER_S = 1e6  # The cost of a step that must not be taken.


@dataclass(frozen=True, eq=False)
class TourProblem:
    """Tasks to be done once each, in a closed order. A task has one way or more of being done,
    such as the two directions of a street. Ways are numbered task after task."""

    gap: Array  # Seconds from the end of one way to the end of another, as float32.
    own: Floats  # By way: the part of any gap that goes in driving along the way itself.
    task: Ints  # By way.
    opposite: Ints  # By way: its task done in the other direction, or the way itself.
    load: Floats  # By task.
    place: Floats  # By task, in metres.

    @property
    def ways(self) -> Ragged:
        return Ragged(np.arange(len(self.task)), offsets(np.bincount(self.task)))

    def seconds(self, order: Ints) -> float:
        return float(self.gap[order, np.roll(order, -1)].sum(dtype=np.float64))


@dataclass(frozen=True, eq=False)
class FacilityGaps:
    """Seconds to and from the depot and the tips. Emptying is part of the way to a tip."""

    from_depot: Floats  # By way.
    to_tip: Floats  # By tip and way.
    from_tip: Floats  # By tip and way.
    tip_to_depot: Floats  # By tip.


def with_facilities(problem: TourProblem, facilities: FacilityGaps, trips: int) -> TourProblem:
    """Add the depot as a task, and then a task for each trip's end, whose ways are the tips."""
    ways, tasks, tips = len(problem.task), len(problem.load), len(facilities.tip_to_depot)
    tip = np.tile(np.arange(tips), trips)
    depot, ends = ways, slice(ways + 1, None)
    gap = np.full((ways + 1 + len(tip),) * 2, NEVER_S, np.float32)
    gap[:ways, :ways] = problem.gap
    gap[depot, :ways] = facilities.from_depot
    gap[:ways, ends] = facilities.to_tip[tip].T
    gap[ends, :ways] = facilities.from_tip[tip]
    gap[ends, depot] = facilities.tip_to_depot[tip]
    added = np.append(0, 1 + np.repeat(np.arange(trips), tips))
    return TourProblem(
        gap=gap,
        own=np.append(problem.own, np.zeros(len(added))),
        task=np.append(problem.task, tasks + added),
        opposite=np.append(problem.opposite, ways + np.arange(len(added))),
        load=np.append(problem.load, np.zeros(1 + trips)),
        place=np.vstack([problem.place, np.zeros((1 + trips, 2))]),
    )
