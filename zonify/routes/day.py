"""A truck's day: its zone's tour, with the trips from the depot and to the tip."""

from dataclasses import dataclass, field

import numpy as np

from zonify.fleet.demand import trucks_needed
from zonify.numeric.arrays import Floats
from zonify.numeric.half_edges import street_of
from zonify.routes.network import Network
from zonify.routes.postman import Tour
from zonify.routes.yards import Yard


@dataclass
class Day:
    states: list[int] = field(default_factory=list)
    collects: list[bool] = field(default_factory=list)
    # Positions in `states` before which the truck is at the tip.
    stops: list[int] = field(default_factory=list)
    off_map_m: float = 0.0

    def drive(self, states: list[int]) -> None:
        self.states += states
        self.collects += [False] * len(states)

    def serve(self, stretch: list[int]) -> None:
        """Collect along the stretch's first state, and drive the rest."""
        self.drive(stretch)
        self.collects[-len(stretch)] = True


def plan_day(
    network: Network, tour: Tour, yards: tuple[Yard, Yard] | None, load: Floats, capacity: float
) -> Day:
    """`yards` are the depot and the tip, and `load` is by street."""
    day = Day()
    if yards is None:
        for stretch in tour.stretches:
            day.serve(stretch)
        return day
    depot, tip = yards
    stretches = _opened(network, tour.stretches, depot, tip)
    served = [stretch[0] for stretch in stretches]
    full_after = _trip_ends(load[street_of(network.arc[served])], capacity)
    day.drive(depot.way_out(served[0]))
    for index, stretch in enumerate(stretches):
        if index not in full_after:
            day.serve(stretch)
            continue
        day.serve([served[index]])
        day.drive(tip.way_back(served[index]))
        day.stops.append(len(day.states))
        is_last = index == len(stretches) - 1
        day.drive(tip.way_to(depot) if is_last else tip.way_out(served[index + 1]))
    one_way_m = len(day.stops) * tip.off_map_m + depot.off_map_m * (depot is not tip)
    day.off_map_m = 2 * one_way_m
    return day


def _opened(
    network: Network, stretches: list[list[int]], depot: Yard, tip: Yard
) -> list[list[int]]:
    """Start the tour where going by the tip and the depot adds least."""
    serving = np.array([stretch[0] for stretch in stretches])
    between = [network.length[stretch].sum() for stretch in stretches]
    following = np.roll(serving, -1)
    trips_m = tip.back_m[serving] + depot.out_m[following] - network.length[following]
    first = int((trips_m + network.length[serving] - between).argmin()) + 1
    return stretches[first:] + stretches[:first]


def _trip_ends(loads: Floats, capacity: float) -> set[int]:
    """The stretches after which the truck goes to the tip: between equal shares, and at the end."""
    collected = np.cumsum(loads)
    trips = min(trucks_needed(collected[-1], capacity), len(loads))
    shares = collected[-1] * np.arange(1, trips) / trips
    return {*np.searchsorted(collected, shares).tolist(), len(loads) - 1}
