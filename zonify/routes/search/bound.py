"""A length that no closed route along a zone's tasks can be under."""

import numpy as np
from scipy.sparse import csr_array, vstack

from zonify.numeric.arrays import Array, Ints
from zonify.numeric.half_edges import street_of
from zonify.routes.network.graph import Network
from zonify.routes.search.tasks import Tasks


def least_metres(network: Network, states: Ints, tasks: Tasks) -> float:
    """The linear relaxation of a flow that is balanced at each junction. It ignores turns."""
    from scipy.optimize import linprog  # It is slow to import, and only routes need it.

    arcs, first = np.unique(network.arc[states], return_index=True)
    states = states[first]
    ends = np.unique([network.tail[states], network.head[states]], return_inverse=True)[1]
    tail, head = ends.reshape(2, -1)
    junctions = ends.max() + 1

    def rows(row: Ints, wanted: Array) -> csr_array:
        """For each wanted value, a row that adds up the arcs that have it."""
        column = np.flatnonzero(np.isin(row, wanted))
        entries = np.ones(len(column)), (np.searchsorted(wanted, row[column]), column)
        return csr_array(entries, (len(wanted), len(arcs)))

    every = np.arange(junctions)
    either = rows(street_of(arcs), np.unique(tasks.street[tasks.either_way]))
    fixed = rows(arcs, np.unique(tasks.arc[~tasks.either_way]))
    needed = vstack([either, fixed]).tocsr()
    # A route leaves a junction as often as it arrives, so an odd one is passed once more.
    one_arc = needed.indices[needed.indptr[:-1]]
    degree = np.bincount(np.append(tail[one_arc], head[one_arc]), minlength=junctions)
    odd = np.flatnonzero(degree % 2)
    found = linprog(
        network.length[states],
        -vstack([needed, rows(head, odd)]),
        -np.append(np.ones(needed.shape[0]), (degree[odd] + 1) / 2),
        rows(head, every) - rows(tail, every),
        np.zeros(junctions),
    )
    return float(found.fun or 0.0)
