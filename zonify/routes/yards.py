"""The ways to and from the depot and the tip, where a truck may turn round."""

import numpy as np
from scipy.sparse import csr_array, vstack
from scipy.sparse.csgraph import dijkstra

from zonify.city.model import City
from zonify.errors import InputError
from zonify.messages import Message
from zonify.routes.network import Network, walk_back
from zonify.routes.tuning import TUNING

FARTHEST_M = 150_000.0


class Yard:
    """A place tied to the nearest junction of one circuit of the network."""

    def __init__(
        self, label: Message, place: tuple[float, float], city: City, network: Network, circuit: int
    ) -> None:
        states = np.flatnonzero(network.circuit == circuit)
        offset = city.streets.junction_points[network.head[states]] - city.projection.point(place)
        gap = np.hypot(*offset.T)
        if not gap.min() < FARTHEST_M:
            raise InputError(
                "{label} is over {km} km from the streets; check that its latitude comes first.",
                label=label,
                km=FARTHEST_M / 1000,
            )
        junction = network.head[states[gap.argmin()]]
        self.off_map_m = float(gap.min()) * TUNING.road_per_straight_metre
        self.arrivals = states[network.head[states] == junction]
        exits = states[city.streets.ends.ravel()[network.arc[states]] == junction]
        count = len(network.arc)
        gate = csr_array(
            (network.length[exits], (np.zeros(len(exits), np.int32), exits.astype(np.int32))),
            (1, count),
        )
        graph = vstack([network.turns, gate]).tocsr()
        graph.resize((count + 1, count + 1))
        # Both distances include the far state's length only when the truck drives it on the way.
        self.out_m, self._came_from = dijkstra(graph, indices=count, return_predecessors=True)
        self.back_m, self._goes_to, _ = dijkstra(
            network.reverse, indices=self.arrivals, return_predecessors=True, min_only=True
        )

    def way_out(self, state: int) -> list[int]:
        """From here up to the state, without it."""
        return walk_back(self._came_from, state)[-2:0:-1]

    def way_back(self, state: int) -> list[int]:
        """From the end of the state to here."""
        return walk_back(self._goes_to, state)[1:]

    def way_to(self, other: "Yard") -> list[int]:
        if np.array_equal(self.arrivals, other.arrivals):
            return []
        last = int(other.arrivals[self.out_m[other.arrivals].argmin()])
        return [*self.way_out(last), last]
