"""Where a truck may turn round, although the road goes on: past the end of what its zone serves."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import csr_array

from zonify.city.model import Streets
from zonify.city.spans import TOUCHING_M
from zonify.numeric import lines
from zonify.numeric.arrays import Floats, Ints, Ragged
from zonify.numeric.half_edges import backward, forward, is_backward, street_of, twin
from zonify.routes.network.graph import SHORTEST_M, Network, circuits_of
from zonify.routes.network.roads import Roads
from zonify.routes.network.turns import Turns
from zonify.routes.tuning import TUNING


class Place(NamedTuple):
    arc: int
    metres: float  # From the arc's tail.


class Scout:
    """Looks for the first fit place: a junction, a drive, a track or a turning circle."""

    def __init__(self, streets: Streets, roads: Roads, turns: Turns) -> None:
        self.streets, self.leaving = streets, turns.leaving
        self.is_two_way = np.logical_and(*roads.allowed.reshape(-1, 2).T)
        self.reach_m = np.select(
            [streets.of_kind("motorway", "trunk"), streets.of_kind("primary") | streets.wide],
            [np.inf, TUNING.main_road_turning_reach_m],
            TUNING.turning_reach_m,
        )
        pairs = streets.forbidden.take(np.flatnonzero(streets.forbidden.sizes == 2))
        before, after = pairs.items.reshape(-1, 2).T
        self.no_u_turn = set(before[after == twin(before)].tolist())

    def first_place(self, start: Place) -> Place | None:
        """None if the road soon ends by itself, or if no truck may turn round on it."""
        streets, (arc, metres) = self.streets, start
        if not self.is_two_way[street_of(arc)]:
            return None
        left_m, seen = float(self.reach_m[street_of(arc)]), set()
        while self.is_two_way[street_of(arc)] and arc not in seen:
            seen.add(arc)
            length, junction = float(streets.length[street_of(arc)]), streets.head[arc]
            side_turning = self._first(streets.turning_places.row(street_of(arc)), arc, metres)
            degree = streets.degree[junction]
            # It may as well go on to a junction that is just beyond.
            last_m = length if degree == 2 else length - TUNING.junction_pull_m
            if side_turning <= min(last_m, metres + left_m):
                return Place(arc, side_turning)
            left_m -= length - metres
            if left_m < 0:
                break
            if degree != 2:
                return None if degree == 1 or arc in self.no_u_turn else Place(arc, length)
            exits = self.leaving.row(junction)
            arc, metres = int(exits[exits != twin(arc)][0]), 0.0
        return None if left_m == np.inf else self._on_the_spot(start)

    def _on_the_spot(self, start: Place) -> Place:
        """With no such place near, the driver must choose one. The line ends at a point of the map
        if it can."""
        own = self.streets.lines.take(np.array([street_of(start.arc)]))
        point = self._first(lines.metres_along(own), *start)
        return Place(start.arc, point) if point - start.metres <= TUNING.junction_pull_m else start

    def _first(self, along_m: Floats, arc: int, after_m: float) -> float:
        """`along_m` are from the street's start. The answer is from the arc's tail, or infinite."""
        length = self.streets.length[street_of(arc)]
        ahead_m = length - along_m if is_backward(arc) else along_m
        first = float(ahead_m[ahead_m > max(after_m - TOUCHING_M, TOUCHING_M)].min(initial=np.inf))
        return max(first, after_m)


class _Parts(NamedTuple):
    arc: Ints
    from_m: Floats
    to_m: Floats


def with_turning_places(
    network: Network, streets: Streets, places: Iterable[tuple[int, Place]], u_turn_s: float
) -> Network:
    """Each place comes after the zone that it was found for."""
    places = list(places)
    if not places:
        return network
    length = streets.length
    is_at_junction = [metres > length[street_of(arc)] - TOUCHING_M for _, (arc, metres) in places]
    parts = _parts(
        streets, [each for each, at in zip(places, is_at_junction, strict=True) if not at]
    )
    turning_arcs = [place.arc for (_, place), at in zip(places, is_at_junction, strict=True) if at]
    whole_m = length[street_of(parts.arc)]
    share = (parts.to_m - parts.from_m) / np.maximum(whole_m, SHORTEST_M)
    grown = replace(
        network,
        arc=np.append(network.arc, parts.arc),
        tail=np.append(network.tail, network.tail[parts.arc]),
        head=np.append(network.head, network.head[parts.arc]),
        from_m=np.append(network.from_m, parts.from_m),
        to_m=np.append(network.to_m, parts.to_m),
        is_whole=np.append(network.is_whole, np.zeros(len(share), bool)),
        seconds=np.append(network.seconds, share * network.seconds[parts.arc]),
    )
    turning_s = u_turn_s + TUNING.turning_round_s
    turns, hauls = (
        _graph(grown, graph, length, np.array(turning_arcs, np.int64), turning_s)
        for graph in (network.turns, network.hauls)
    )
    return replace(grown, turns=turns, hauls=hauls, circuit=circuits_of(turns, grown.is_whole))


def _parts(streets: Streets, places: list[tuple[int, Place]]) -> _Parts:
    """Of each street, both ways: from either end or a zone's turning place, to the next."""
    stops: dict[tuple[int, int], tuple[set[float], set[float]]] = defaultdict(
        lambda: (set(), set())
    )
    for zone, (arc, metres) in places:
        starts, ends = stops[zone, street_of(arc)]
        if is_backward(arc):
            starts.add(streets.length[street_of(arc)] - metres)
        else:
            ends.add(metres)
    found = set()
    for (_, street), (starts, ends) in stops.items():
        length = streets.length[street]
        for start, end in product({0.0, *starts}, {length, *ends}):
            if TOUCHING_M < end - start < length:
                found |= {
                    (forward(street), start, end),
                    (backward(street), length - end, length - start),
                }
    arc, from_m, to_m = np.array(sorted(found)).reshape(-1, 3).T
    return _Parts(arc.astype(np.int64), from_m, to_m)


def _graph(grown: Network, graph: Any, length: Floats, turning_arcs: Ints, turning_s: float) -> Any:
    """A part has the turns of its whole arc at any end that is a junction."""
    old, count = graph.shape[0], len(grown.arc)
    parts, to_go_m = np.arange(old, count), length[street_of(grown.arc)] - grown.to_m
    from_junction = parts[grown.from_m[parts] == 0]
    to_junction = parts[to_go_m[parts] < TOUCHING_M]

    sources = np.append(np.arange(old), to_junction)
    copied = graph[np.append(np.arange(old), grown.arc[to_junction])].tocoo()
    before, after, cost = sources[copied.row], copied.col, copied.data
    into = Ragged.grouped(from_junction, grown.arc[from_junction], old).take(grown.arc[after])
    spared_s = grown.seconds[after[into.owners]] - grown.seconds[into.items]

    # Turning round leads to each state of the opposite arc that starts at that very place.
    turning = np.flatnonzero(np.isin(grown.arc, turning_arcs) | (to_go_m >= TOUCHING_M))
    options = grown.states_of_arcs.take(twin(grown.arc[turning]))
    turner, back = turning[options.owners], options.items
    is_plain = (back >= old) | (grown.arc[back] == back)
    meets = is_plain & (np.abs(grown.from_m[back] - to_go_m[turner]) < SHORTEST_M)

    before = np.concatenate([before, before[into.owners], turner[meets]])
    after = np.concatenate([after, into.items, back[meets]])
    cost = np.concatenate(
        [cost, cost[into.owners] - spared_s, turning_s + grown.seconds[back[meets]]]
    )
    # A truck may already turn round where a street is closed beyond.
    first = np.unique(before * count + after, return_index=True)[1]
    ends = before[first].astype(np.int32), after[first].astype(np.int32)
    return csr_array((cost[first], ends), (count, count))
