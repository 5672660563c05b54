"""The streets as a graph of legal turns."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from zonify.city.model import City, Streets
from zonify.numeric import lines
from zonify.numeric.arrays import Floats, Ints, Ragged
from zonify.numeric.half_edges import street_of, twin
from zonify.numeric.memo import Memo
from zonify.road_kinds import LINK_KIND

SHORTEST_M = 0.01  # A sparse matrix would drop a turn that cost nothing.


@dataclass(frozen=True, eq=False)
class Network:
    """A state is an arc. Further states are arcs driven part-way into a restricted manoeuvre.

    A turn costs the length of the state that it enters.
    """

    arc: Ints
    head: Ints
    length: Floats
    turns: Any
    reverse: Any
    # States share a circuit when each can be reached from the other; -1 if a truck cannot return.
    circuit: Ints


_networks: Memo[Network] = Memo(1)


def network_of(city: City) -> Network:
    return _networks.get(city.key, lambda: _build(city.streets))


def _build(streets: Streets) -> Network:
    tail, head = streets.ends.ravel(), streets.ends[:, ::-1].ravel()
    allowed = lines.both_ways(~streets.closed, ~streets.closed & ~streets.oneway)
    drivable = np.flatnonzero(allowed)
    exits = Ragged.grouped(drivable, tail[drivable], len(streets.degree)).take(head)
    before, after = exits.owners, exits.items
    # A truck need not go down a service road just to turn round.
    is_link = streets.of_kind(LINK_KIND) & ~streets.served
    goes_on = (after != twin(before)) & ~(is_link[street_of(after)] & ~is_link[street_of(before)])
    at_dead_end = np.bincount(before[goes_on], minlength=len(tail))[before] == 0
    legal = allowed[before] & ((after != twin(before)) | at_dead_end)
    arc, before, after = _restricted(
        streets.forbidden, Ragged.grouped(after[legal], before[legal], len(tail))
    )
    length = np.maximum(streets.length[street_of(arc)], SHORTEST_M)
    turns = csr_array(
        (length[after], (before.astype(np.int32), after.astype(np.int32))), (len(arc),) * 2
    )
    circuit = connected_components(turns, connection="strong")[1].astype(np.int64)
    returns = (np.bincount(circuit)[circuit] > 1) | (turns.diagonal() > 0)
    return Network(arc, head[arc], length, turns, turns.T.tocsr(), np.where(returns, circuit, -1))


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
