"""The streets as a graph of legal turns."""

import hashlib
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from zonify.city.model import City, Streets
from zonify.numeric.arrays import Flags, Floats, Ints, Ragged
from zonify.numeric.half_edges import street_of, twin
from zonify.numeric.memo import Memo
from zonify.routes.network.roads import Roads
from zonify.routes.network.speeds import driving_speeds
from zonify.routes.network.turns import Turns, turn_seconds
from zonify.routes.tuning import TUNING
from zonify.settings.routes import KMH, RouteSettings
from zonify.support.road_kinds import AVENUE_KINDS, LINK_KIND, THROUGH_KINDS

HAIR_M = 0.5
SHORTEST_M = 0.01  # A sparse matrix would drop a turn that cost nothing.


@dataclass(frozen=True, eq=False)
class Network:
    """A state is an arc. Further states are arcs driven part-way into a restricted manoeuvre, and
    the parts of arcs that start or end where a truck turns round (turning_places.py).

    A turn costs its own seconds, and those of driving along the state that it enters.
    """

    key: str
    arc: Ints
    # The junctions of its whole arc.
    tail: Ints
    head: Ints
    # The part that is driven, in metres from the tail.
    from_m: Floats
    to_m: Floats
    is_whole: Flags
    seconds: Floats
    turns: Any
    hauls: Any  # The same turns, for the way to a depot or a tip: side streets cost more.
    # States share a circuit when each can be reached from the other; -1 if a truck cannot return.
    circuit: Ints

    @cached_property
    def states_of_arcs(self) -> Ragged:
        return Ragged.grouped(np.arange(len(self.arc)), self.arc, self.arc.max() + 1)

    def passing(self, arcs: Ints, from_m: Floats, to_m: Floats) -> tuple[Ints, Ints]:
        """Pairs of a position in the arguments, and a state that drives that part of the arc."""
        options = self.states_of_arcs.take(arcs)
        row, state = options.owners, options.items
        covers = self.is_whole[state] | (
            (self.from_m[state] < from_m[row] + HAIR_M) & (self.to_m[state] > to_m[row] - HAIR_M)
        )
        return row[covers], state[covers]


_networks: Memo[Network] = Memo(3)


def network_of(city: City, roads: Roads, turns: Turns, route_settings: RouteSettings) -> Network:
    turn_s = turn_seconds(city, route_settings)
    speeds = driving_speeds(city.streets, route_settings)
    digest = hashlib.sha256(city.key.encode() + speeds.tobytes())
    for array in (
        roads.ends,
        roads.allowed,
        roads.doubtful,
        roads.unsure,
        roads.for_access,
        city.streets.roundabout,
        turn_s,
    ):
        digest.update(array.tobytes())
    key = digest.hexdigest()
    return _networks.get(key, lambda: _build(key, city.streets, roads, turns, turn_s, speeds))


def _build(
    key: str, streets: Streets, roads: Roads, turns: Turns, turn_s: Floats, speeds: Floats
) -> Network:
    tail, head = roads.ends.ravel(), roads.ends[:, ::-1].ravel()
    arc, before, after = _restricted(streets.forbidden, _onward(streets, roads))
    street = street_of(arc)
    length = np.maximum(streets.length[street], SHORTEST_M)
    seconds = length / (speeds[street] * KMH)
    seconds += TUNING.tight_street_s * (roads.doubtful[arc].any(axis=1) | roads.unsure[street])
    cost = seconds[after] + turn_s[turns.kinds(arc[before], arc[after])]
    cost += TUNING.new_street_s * (streets.name[street[before]] != streets.name[street[after]])
    graph = csr_array((cost, (before.astype(np.int32), after.astype(np.int32))), (len(arc),) * 2)
    hauls, is_side_street = graph.copy(), ~streets.of_kind(*AVENUE_KINDS, *THROUGH_KINDS)[street]
    added_s = TUNING.side_street_haul * seconds * is_side_street
    hauls.data += (added_s + TUNING.through_access_s * roads.for_access[street])[hauls.indices]
    is_whole = np.ones(len(arc), bool)
    return Network(
        key=key,
        arc=arc,
        tail=tail[arc],
        head=head[arc],
        from_m=np.zeros(len(arc)),
        to_m=streets.length[street],
        is_whole=is_whole,
        seconds=seconds,
        turns=graph,
        hauls=hauls,
        circuit=circuits_of(graph, is_whole),
    )


def circuits_of(graph: Any, is_whole: Flags) -> Ints:
    """To and fro in the middle of one street is no circuit, as no truck could get there."""
    circuit = connected_components(graph, connection="strong")[1].astype(np.int64)
    returns = (np.bincount(circuit)[circuit] > 1) | (graph.diagonal() > 0)
    return np.where(returns & (np.bincount(circuit, is_whole)[circuit] > 0), circuit, -1)


def _onward(streets: Streets, roads: Roads) -> Ragged:
    """The arcs that may follow each, turn restrictions aside."""
    tail, head, allowed = roads.ends.ravel(), roads.ends[:, ::-1].ravel(), roads.allowed
    drivable = np.flatnonzero(allowed)
    exits = Ragged.grouped(drivable, tail[drivable], len(streets.degree)).take(head)
    before, after = exits.owners, exits.items
    # A truck need not go down a service road just to make a U-turn.
    is_link = streets.of_kind(LINK_KIND) & ~streets.served
    goes_on = (after != twin(before)) & ~(is_link[street_of(after)] & ~is_link[street_of(before)])
    at_dead_end = np.bincount(before[goes_on], minlength=len(tail))[before] == 0
    legal = allowed[before] & ((after != twin(before)) | at_dead_end)
    return Ragged.grouped(after[legal], before[legal], len(tail))


def _restricted(forbidden: Ragged, onward: Ragged) -> tuple[Ints, Ints, Ints]:
    """Each state's arc, and the turns between states, with no way through a forbidden run."""
    arcs = len(onward.sizes)
    runs = {tuple(forbidden.row(index).tolist()) for index in range(len(forbidden.sizes))}
    begun = sorted({run[:size] for run in runs for size in range(2, len(run))})
    state = {walk: arcs + index for index, walk in enumerate(begun)}
    first_arcs = sorted({run[0] for run in runs})
    before, after = [], []
    for walk in [(arc,) for arc in first_arcs] + begun:
        for arc in onward.row(walk[-1]).tolist():
            endings = [(*walk[start:], arc) for start in range(len(walk))]
            if not runs.intersection(endings):
                before.append(state.get(walk, walk[0]))
                after.append(next((state[ending] for ending in endings if ending in state), arc))
    plain = ~np.isin(onward.owners, first_arcs)
    return (
        np.array([*range(arcs), *(walk[-1] for walk in begun)], np.int64),
        np.append(onward.owners[plain], before).astype(np.int64),
        np.append(onward.items[plain], after).astype(np.int64),
    )


def walk_back(previous: Any, state: int) -> list[int]:
    """The states from this one to the root of a shortest-path tree."""
    path = [int(state)]
    while previous[path[-1]] >= 0:
        path.append(int(previous[path[-1]]))
    return path
