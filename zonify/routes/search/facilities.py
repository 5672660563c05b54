"""The ways to and from the depot and the tip, where a truck may make a U-turn."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, vstack
from scipy.sparse.csgraph import dijkstra

from zonify.city.model import City
from zonify.city.spans import TOUCHING_M
from zonify.errors import InputError
from zonify.numeric.arrays import Ints
from zonify.numeric.half_edges import street_of
from zonify.routes.network.graph import Network, walk_back
from zonify.routes.network.speeds import off_map_kmh
from zonify.routes.search.problem import FacilityGaps
from zonify.routes.tuning import TUNING
from zonify.settings.routes import KMH, RouteSettings
from zonify.text.messages import Message

FARTHEST_M = 150_000.0


class Facility:
    """A place tied to the nearest junction of one circuit of the network."""

    def __init__(
        self, label: Message, place: tuple[float, float], city: City, network: Network, circuit: int
    ) -> None:
        every = np.flatnonzero(network.circuit == circuit)
        to_go_m = city.streets.length[street_of(network.arc[every])] - network.to_m[every]
        states = every[to_go_m < TOUCHING_M]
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
        exits = every[(network.tail[every] == junction) & (network.from_m[every] == 0)]
        count = len(network.arc)
        gate = csr_array(
            (network.seconds[exits], (np.zeros(len(exits), np.int32), exits.astype(np.int32))),
            (1, count),
        )
        graph = vstack([network.hauls, gate]).tocsr()
        graph.resize((count + 1, count + 1))
        # Both times include the far state's own only when the truck drives it on the way.
        self.out_s, self._came_from = dijkstra(graph, indices=count, return_predecessors=True)
        self.back_s, self._goes_to, _ = dijkstra(
            network.hauls.T.tocsr(), indices=self.arrivals, return_predecessors=True, min_only=True
        )

    def way_out(self, state: int) -> list[int]:
        """From here up to the state, without it."""
        return walk_back(self._came_from, state)[-2:0:-1]

    def way_back(self, state: int) -> list[int]:
        """From the end of the state to here."""
        return walk_back(self._goes_to, state)[1:]

    def way_to(self, other: "Facility") -> list[int]:
        if np.array_equal(self.arrivals, other.arrivals):
            return []
        last = int(other.arrivals[self.out_s[other.arrivals].argmin()])
        return [*self.way_out(last), last]

    def seconds_to(self, other: "Facility") -> float:
        is_same = np.array_equal(self.arrivals, other.arrivals)
        return 0.0 if is_same else float(self.out_s[other.arrivals].min())


class Facilities(NamedTuple):
    """Either a depot or a tip stands in for the other."""

    depot: Facility
    tips: list[Facility]

    def gaps(self, states: Ints, route_settings: RouteSettings) -> FacilityGaps:
        speed = off_map_kmh(route_settings) * KMH
        visit_s = [2 * tip.off_map_m / speed + 60 * route_settings.tip_minutes for tip in self.tips]
        return FacilityGaps(
            from_depot=self.depot.out_s[states],
            to_tip=np.array([tip.back_s[states] for tip in self.tips]) + np.c_[visit_s],
            from_tip=np.array([tip.out_s[states] for tip in self.tips]),
            tip_to_depot=np.array([tip.seconds_to(self.depot) for tip in self.tips]),
        )


def facilities_of(
    city: City, network: Network, circuit: int, route_settings: RouteSettings
) -> Facilities | None:
    tips = [
        Facility(Message("Tip"), place, city, network, circuit) for place in route_settings.tips
    ]
    if route_settings.depot:
        depot = Facility(Message("Depot"), route_settings.depot, city, network, circuit)
        return Facilities(depot, tips or [depot])
    return Facilities(tips[0], tips) if tips else None
