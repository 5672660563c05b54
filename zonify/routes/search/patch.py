"""The part of the network that one zone's route may use, and the quickest ways within it."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse.csgraph import connected_components, dijkstra

from zonify.numeric.arrays import Array, Flags, Floats, Ints
from zonify.numeric.bundles import Bundle
from zonify.numeric.compiled import inner_kernel, lean_kernel
from zonify.routes.network.graph import Network, walk_back
from zonify.routes.search.tasks import Ways

TIE_BREAK = 1e-6


@dataclass(frozen=True, eq=False)
class _Search(Bundle):
    """A graph in compressed rows, the last tree of quickest ways, and a binary heap."""

    starts: Ints
    onward: Ints
    cost: Floats
    seconds: Floats
    previous: Ints
    heap_seconds: Floats
    heap_state: Ints
    is_target: Flags


class Patch:
    """States that all reach each other. Its methods take and give the network's numbers."""

    def __init__(self, network: Network, states: Ints, added_s: Floats) -> None:
        """`added_s` is by state of the patch: what this zone's truck pays more to enter it."""
        self.states = states
        graph = network.turns[states][:, states]
        self._search = _Search(
            starts=graph.indptr.astype(np.int64),
            onward=graph.indices.astype(np.int64),
            cost=graph.data + added_s[graph.indices],
            seconds=np.zeros(len(states)),
            previous=np.zeros(len(states), np.int64),
            heap_seconds=np.zeros(2 * graph.nnz + 2),
            heap_state=np.zeros(2 * graph.nnz + 2, np.int64),
            is_target=np.zeros(len(states), bool),
        )

    def gaps(self, states: Ints, pause_s: float) -> Array:
        """The seconds from the end of each state to the end of each. From a state to itself there
        are none, as one pass does all that there is to do on it."""
        gap = np.zeros((len(states),) * 2, np.float32)
        _fill_gaps(self._search, np.searchsorted(self.states, states), pause_s, gap)
        return gap

    def between(self, start: int, end: int) -> list[int]:
        """The states on the quickest way from one to the other, or back to the same."""
        source, target = np.searchsorted(self.states, (start, end)).tolist()
        self._search.is_target[target] = True
        _spread(self._search, source, 1)
        self._search.is_target[target] = False
        path = []
        while (target := int(self._search.previous[target])) != source:
            path.append(target)
        return self.states[path[::-1]].tolist()


def connected(network: Network, nearby: Flags, home: Flags, ways: Ways) -> Ints:
    """The nearby states that reach each other, with detours to any task that they lack."""
    states = np.flatnonzero(nearby)
    part = connected_components(network.turns[states][:, states], connection="strong")[1]
    core = states[part == np.bincount(part, np.isin(states, ways.state) + TIE_BREAK).argmax()]
    lacking = ways.state[~np.isin(ways.task, ways.task[np.isin(ways.state, core)])]
    if len(lacking) or len(core) == 1:
        # Going by way of a next state closes the loop even around a lone street.
        exits = network.turns[core[:1]].indices
        detours = [*lacking, *exits[home[exits]][:1]]
        trees = [
            dijkstra(graph, indices=core, return_predecessors=True, min_only=True)[1]
            for graph in (network.turns, network.turns.T.tocsr())
        ]
        return np.unique(np.concatenate([core, *(walk_back(t, s) for t in trees for s in detours)]))
    return core


@lean_kernel
def _fill_gaps(search: _Search, states: Ints, pause_s: float, gap: Array) -> None:
    """Write `gap`. A way that is more than one turn costs `pause_s` more."""
    targets = 0
    for state in states:
        targets += not search.is_target[state]
        search.is_target[state] = True
    for row in range(len(states)):
        search.is_target[states[row]] = False
        _spread(search, states[row], targets - 1)
        search.is_target[states[row]] = True
        for column in range(len(states)):
            if states[column] != states[row]:
                pauses = search.previous[states[column]] != states[row]
                gap[row, column] = search.seconds[states[column]] + pause_s * pauses
    for state in states:
        search.is_target[state] = False


@lean_kernel
def _spread(search: _Search, source: int, targets: int) -> None:
    """Dijkstra's algorithm, until so many targets are reached. The source is reached only by
    coming back to it."""
    for state in range(len(search.seconds)):
        search.seconds[state] = np.inf
    size, state, seconds = 0, source, 0.0
    while True:
        for turn in range(search.starts[state], search.starts[state + 1]):
            onward, arrival = search.onward[turn], seconds + search.cost[turn]
            if arrival < search.seconds[onward]:
                search.seconds[onward], search.previous[onward] = arrival, state
                _push(search, size, arrival, onward)
                size += 1
        while size and search.heap_seconds[0] > search.seconds[search.heap_state[0]]:
            size -= 1
            _pop(search, size)
        if size:
            targets -= search.is_target[search.heap_state[0]]
        if not size or targets <= 0:
            return
        seconds, state = search.heap_seconds[0], search.heap_state[0]
        size -= 1
        _pop(search, size)


@inner_kernel
def _push(search: _Search, slot: int, seconds: float, state: int) -> None:
    while slot:
        parent = (slot - 1) // 2
        if search.heap_seconds[parent] <= seconds:
            break
        search.heap_seconds[slot] = search.heap_seconds[parent]
        search.heap_state[slot] = search.heap_state[parent]
        slot = parent
    search.heap_seconds[slot], search.heap_state[slot] = seconds, state


@inner_kernel
def _pop(search: _Search, size: int) -> None:
    """Drop the first entry, so that `size` are left."""
    seconds, state, slot = search.heap_seconds[size], search.heap_state[size], 0
    while 2 * slot + 1 < size:
        child = 2 * slot + 1
        if child + 1 < size and search.heap_seconds[child + 1] < search.heap_seconds[child]:
            child += 1
        if search.heap_seconds[child] >= seconds:
            break
        search.heap_seconds[slot] = search.heap_seconds[child]
        search.heap_state[slot] = search.heap_state[child]
        slot = child
    search.heap_seconds[slot], search.heap_state[slot] = seconds, state
