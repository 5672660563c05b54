"""The stretches of street that each zone serves, and where those end on a road that goes on."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from zonify.city.model import Streets
from zonify.city.spans import gaps_before
from zonify.numeric import lines
from zonify.numeric.arrays import Flags, Floats, Ints, maxima
from zonify.numeric.half_edges import backward, forward, is_backward, street_of
from zonify.routes.network.graph import Network
from zonify.routes.network.turning_places import Place
from zonify.routes.pickups import Pickups
from zonify.routes.tuning import TUNING


class Stretches(NamedTuple):
    street: Ints
    # In metres from the street's start.
    from_m: Floats
    to_m: Floats

    @classmethod
    def around(cls, pickups: Pickups, group: Ints) -> "Stretches":
        """The pickups of a group are on one street. Groups are numbered with no gaps."""
        first = np.unique(group, return_index=True)[1]
        from_m = np.full(len(first), np.inf)
        np.minimum.at(from_m, group, pickups.from_m)
        return cls(pickups.street[first], from_m, maxima(group, pickups.to_m, len(first)))

    def along(self, streets: Streets, rows: Ints, arcs: Ints) -> tuple[Floats, Floats]:
        """Where each starts and ends, in metres from the tail of one of its street's arcs."""
        length, from_m, to_m = streets.length[street_of(arcs)], self.from_m[rows], self.to_m[rows]
        runs_back = is_backward(arcs)
        return np.where(runs_back, length - to_m, from_m), np.where(
            runs_back, length - from_m, to_m
        )

    def both_ways(self) -> tuple[Ints, Ints]:
        """Each position twice, and the two arcs of its street."""
        arcs = lines.both_ways(forward(self.street), backward(self.street))
        return np.repeat(np.arange(len(self.street)), 2), arcs

    def drivable(self, streets: Streets, network: Network, circuit: int) -> Flags:
        """By stretch, forward and back."""
        rows, arcs = self.both_ways()
        passed, state = network.passing(arcs, *self.along(streets, rows, arcs))
        found = np.bincount(passed[network.circuit[state] == circuit], minlength=len(arcs))
        return found.reshape(-1, 2) > 0


def stretch_numbers(pickups: Pickups, zone: Ints) -> Ints:
    """By pickup. A zone has one stretch of a street, or two if they are far apart."""
    group = np.unique(
        zone * (pickups.street.max(initial=0) + 1) + pickups.street, return_inverse=True
    )[1]
    order, gap_m = gaps_before(group, pickups.from_m, pickups.to_m)
    is_first = np.isinf(gap_m)
    gap_m[is_first] = 0
    widest_m = maxima(group[order], gap_m, len(order))[group[order]]
    numbers = np.empty(len(order), np.int64)
    numbers[order] = np.cumsum(is_first | ((gap_m == widest_m) & (gap_m >= TUNING.apart_m))) - 1
    return numbers


def loose_ends(streets: Streets, stretches: Stretches, zone: Ints) -> Iterator[tuple[int, Place]]:
    """The ends at which no other stretch of the zone goes on, each after that zone."""
    rows, arcs = stretches.both_ways()
    end_m, head = stretches.along(streets, rows, arcs)[1], streets.head[arcs]
    is_loose = end_m < streets.length[street_of(arcs)]
    at_junction = np.flatnonzero(~is_loose)
    meeting = zone[rows[at_junction]] * len(streets.degree) + head[at_junction]
    _, which, met = np.unique(meeting, return_inverse=True, return_counts=True)
    is_loose[at_junction] = (met[which] == 1) & (streets.degree[head[at_junction]] > 1)
    columns = (each[is_loose].tolist() for each in (zone[rows], arcs, end_m))
    return ((owner, Place(arc, metres)) for owner, arc, metres in zip(*columns, strict=True))
