"""The service roads without which a truck could not reach a served street, or come back from it."""

from typing import Any

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from zonify.numeric.arrays import Flags, Floats, Ints, renumbered, sums

# A metre of public road counts for this much of a service road, so that few of those are taken.
PUBLIC_SHARE = 0.02
SHORTEST_M = 0.01  # A sparse matrix would drop a step that cost nothing.


def needed_links(
    tail: Ints,
    head: Ints,
    *,
    metres: Floats,
    oneway: Flags,
    usable: Flags,
    served: Flags,
    spare: Flags,
) -> Flags:
    """Which of the `spare` segments are needed. Every argument is by segment."""
    needed = np.zeros(len(tail), bool)
    if not spare.any():
        return needed
    tail, head = renumbered(np.concatenate([tail, head])).reshape(2, -1)
    nodes = max(tail.max(), head.max()) + 1
    cost = np.maximum(metres * np.where(spare, 1, PUBLIC_SHARE), SHORTEST_M)

    def graph(chosen: Flags) -> Any:
        back = chosen & ~oneway
        ends = np.append(tail[chosen], head[back]), np.append(head[chosen], tail[back])
        indexes = tuple(end.astype(np.int32) for end in ends)
        return csr_array((np.append(cost[chosen], cost[back]), indexes), (nodes, nodes))

    # Nodes are in one part when each can be reached from the other.
    public_part = connected_components(graph(usable & ~spare), connection="strong")[1]
    whole_part = connected_components(graph(usable), connection="strong")[1]
    is_main = _in_main_part(public_part, whole_part, sums(tail, metres * served, nodes))
    within = usable & (whole_part[tail] == whole_part[head])
    stranded = np.unique([tail[served & within], head[served & within]])
    stranded = stranded[~is_main[stranded]]
    if not len(stranded):
        return needed
    outward = graph(within)
    for steps in (outward, outward.T.tocsr()):
        _, previous, _ = dijkstra(
            steps, indices=np.flatnonzero(is_main), return_predecessors=True, min_only=True
        )
        passed = _on_the_way(previous, stranded)
        needed |= (passed[head] & (previous[head] == tail)) | (
            passed[tail] & (previous[tail] == head)
        )
    return needed & spare


def _in_main_part(public_part: Ints, whole_part: Ints, served_m: Floats) -> Flags:
    """The nodes of the public part with the most served street, in each whole part."""
    longest_last = np.argsort(np.bincount(public_part, served_m)[public_part], kind="stable")
    main = np.zeros(whole_part.max() + 1, np.int64)
    main[whole_part[longest_last]] = public_part[longest_last]
    return public_part == main[whole_part]


def _on_the_way(previous: Ints, targets: Ints) -> Flags:
    """The nodes between the roots of a shortest-path tree and the targets."""
    passed = np.zeros(len(previous), bool)
    while len(targets := targets[targets >= 0]):
        targets = targets[~passed[targets]]
        passed[targets] = True
        targets = np.unique(previous[targets])
    return passed
