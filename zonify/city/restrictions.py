"""Turn restrictions, as runs of arcs that a truck may not drive."""

from collections import defaultdict

import numpy as np

from zonify.city.model import Streets
from zonify.numeric.arrays import Ints, Ragged
from zonify.numeric.half_edges import backward, forward, street_of, twin
from zonify.readers.extract import Restriction


def forbidden_runs(
    streets: Streets, junction_nodes: Ints, restrictions: list[Restriction]
) -> Ragged:
    tail, head = streets.ends.ravel(), streets.head
    exits = Ragged.grouped(np.arange(len(tail)), tail, len(junction_nodes))
    arcs_of: dict[int, list[int]] = defaultdict(list)
    mentioned = [way for restriction in restrictions for way in restriction.ways]
    for street in np.flatnonzero(np.isin(streets.way, mentioned)).tolist():
        arcs_of[int(streets.way[street])] += [forward(street), backward(street)]

    def manoeuvres(walk: list[int], via: set[int], target: int, unmet: set[int]) -> list[list[int]]:
        found = []
        for arc in exits.row(head[walk[-1]]).tolist():
            way = int(streets.way[street_of(arc)])
            if way == target and not unmet:
                found.append([*walk, arc])
            elif way in via and all(street_of(arc) != street_of(earlier) for earlier in walk):
                found += manoeuvres([*walk, arc], via, target, unmet - {way})
        return found

    runs: set[tuple[int, ...]] = set()
    for (source, *via, target), node, only in restrictions:
        for arc in arcs_of[source]:
            if node is not None and junction_nodes[head[arc]] != node:
                continue
            walks = manoeuvres([arc], set(via), target, set(via))
            if source == target and not via and not only:  # A U-turn, not driving straight on.
                walks = [walk for walk in walks if walk[1] == twin(arc)]
            allowed = {tuple(walk[:n]) for walk in walks for n in range(1, len(walk) + 1)}
            if only:
                open_walks = allowed - {tuple(walk) for walk in walks}
                runs |= {(*w, int(a)) for w in open_walks for a in exits.row(head[w[-1]])} - allowed
            else:
                runs |= {tuple(walk) for walk in walks}
    return Ragged.of([np.array(run, np.int64) for run in sorted(runs)])
