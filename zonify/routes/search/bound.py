"""A length that no closed route along a zone's tasks can be under."""

import numpy as np
from scipy.sparse import csr_array, vstack

from zonify.city.model import Streets
from zonify.city.spans import TOUCHING_M
from zonify.numeric.arrays import Array, Ints
from zonify.numeric.half_edges import is_backward, street_of
from zonify.routes.network.graph import Network
from zonify.routes.search.tasks import Tasks, Ways


def least_metres(
    streets: Streets, network: Network, states: Ints, tasks: Tasks, ways: Ways
) -> float:
    """The linear relaxation of a flow that is balanced at each junction. It ignores turns."""
    from scipy.optimize import linprog  # It is slow to import, and only routes need it.

    # The states of one whole arc are one link. Each part of an arc is a link of its own.
    names = np.where(network.is_whole[states], network.arc[states], states)
    _, first, link = np.unique(names, return_index=True, return_inverse=True)
    way_link, states = link[np.searchsorted(states, ways.state)], states[first]
    tail, head = _ends(streets, network, states)
    junctions = max(tail.max(), head.max()) + 1

    def rows(row: Ints, wanted: Array) -> csr_array:
        """For each wanted value, a row that adds up the links that have it."""
        column = np.flatnonzero(np.isin(row, wanted))
        entries = np.ones(len(column)), (np.searchsorted(wanted, row[column]), column)
        return csr_array(entries, (len(wanted), len(states)))

    pairs = np.divmod(np.unique(ways.task * len(states) + way_link), len(states))
    needed = csr_array((np.ones(len(pairs[0])), pairs), (len(tasks.arc), len(states)))
    # A route leaves a junction as often as it arrives, so an odd one is passed once more.
    is_whole = np.bincount(ways.task, ~network.is_whole[ways.state]) == 0
    whole = np.flatnonzero(is_whole)[np.unique(tasks.arc[is_whole], return_index=True)[1]]
    one_link = needed.indices[needed.indptr[whole]]
    degree = np.bincount(np.append(tail[one_link], head[one_link]), minlength=junctions)
    odd, every = np.flatnonzero(degree % 2), np.arange(junctions)
    found = linprog(
        network.to_m[states] - network.from_m[states],
        -vstack([needed, rows(head, odd)]),
        -np.append(np.ones(needed.shape[0]), (degree[odd] + 1) / 2),
        rows(head, every) - rows(tail, every),
        np.zeros(junctions),
        options={"presolve": False},  # It takes longer than it saves.
    )
    return float(found.fun or 0.0)


def _ends(streets: Streets, network: Network, states: Ints) -> Ints:
    """Number the junctions and the turning places, for the tails and then for the heads."""
    arc = np.tile(network.arc[states], 2)
    length = streets.length[street_of(arc)]
    metres = np.append(network.from_m[states], network.to_m[states])
    junction = np.append(network.tail[states], network.head[states])
    to_junction_m = np.where(np.arange(len(arc)) < len(states), metres, length - metres)
    along = np.round(np.where(is_backward(arc), length - metres, metres) / TOUCHING_M)
    is_junction = to_junction_m < TOUCHING_M
    spot = street_of(arc) * (int(along.max()) + 1) + along.astype(np.int64)
    places = np.where(is_junction, junction, -1 - spot)
    return np.unique(places, return_inverse=True)[1].reshape(2, -1)
