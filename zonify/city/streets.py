"""Cut the roads of a file into streets that run from junction to junction."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from zonify.city.model import Streets
from zonify.errors import InputError
from zonify.numeric.arrays import Flags, Floats, Ints, Ragged, offsets
from zonify.numeric.half_edges import backward, forward, street_of, twin
from zonify.readers.extract import Extract, Restriction
from zonify.road_kinds import ROAD_KINDS, SERVED_KINDS, THROUGH_KINDS


def checked_kinds(kinds: tuple[str, ...] | list[str] | None) -> tuple[str, ...]:
    chosen = SERVED_KINDS if kinds is None else tuple(kinds)
    if not chosen or not set(chosen) <= set(ROAD_KINDS):
        raise InputError(
            "The kinds of road to serve are “{value}”; choose one or more of: {choices}.",
            value=chosen,
            choices=ROAD_KINDS,
        )
    return chosen


def build_streets(
    extract: Extract, xy: Floats, kept: Flags, kinds: tuple[str, ...], names: dict[str, int]
) -> Streets:
    """Use the segments that touch a `kept` node. New street names are added to `names`."""
    roads = [road for road in extract.roads if road.kind in kinds + SERVED_KINDS + THROUGH_KINDS]
    served = np.array([road.kind in kinds and not road.closed for road in roads], bool)
    nodes = Ragged.of([road.nodes for road in roads])
    road, tail, head = nodes.owners[1:], nodes.items[:-1], nodes.items[1:]
    wanted = np.flatnonzero((road == nodes.owners[:-1]) & (tail != head))
    wanted = wanted[kept[tail[wanted]] | kept[head[wanted]]]
    wanted = wanted[np.isfinite(xy[tail[wanted]] + xy[head[wanted]]).all(axis=1)]
    # Where ways lie on top of each other, one segment is kept, a served one if there is any.
    wanted = wanted[np.argsort(~served[road[wanted]], kind="stable")]
    pair = np.minimum(tail, head) * len(xy) + np.maximum(tail, head)
    wanted = np.sort(wanted[np.unique(pair[wanted], return_index=True)[1]])
    road, tail, head = road[wanted], tail[wanted], head[wanted]
    if not served[road].any():
        raise no_streets_served()

    degree = np.bincount(np.concatenate([tail, head]))
    starts = (np.diff(road, prepend=-1) != 0) | (tail != np.roll(head, 1)) | (degree[tail] != 2)
    first = np.flatnonzero(starts)
    last = np.append(first[1:], len(tail)) - 1
    junction_nodes, ends = _numbered_as_met(np.column_stack([tail[first], head[last]]))
    sources = [roads[index] for index in road[first]]
    streets = Streets(
        lines=Ragged(xy[np.insert(head, first, tail[first])], offsets(last - first + 2)),
        ends=ends,
        way=np.array([source.way for source in sources], np.int64),
        kind=np.array([ROAD_KINDS.index(source.kind) for source in sources], np.int64),
        name=np.array([names.setdefault(source.name, len(names)) for source in sources], np.int64),
        oneway=np.array([source.oneway for source in sources], bool),
        served=served[road[first]],
        closed=np.array([source.closed for source in sources], bool),
        forbidden=Ragged.of([]),
    )
    return replace(streets, forbidden=_forbidden(streets, junction_nodes, extract.restrictions))


def no_streets_served() -> InputError:
    return InputError(
        "The service area holds no streets of the kinds that are served; "
        "choose another area or more kinds of road."
    )


def _numbered_as_met(nodes: Ints) -> tuple[Ints, Ints]:
    """Number junctions by first use, so that the file's node ids have no say in a plan."""
    distinct, first, inverse = np.unique(nodes, return_index=True, return_inverse=True)
    order = np.argsort(first)
    return distinct[order], np.argsort(order)[inverse].reshape(nodes.shape)


def _forbidden(streets: Streets, junction_nodes: Ints, restrictions: list[Restriction]) -> Ragged:
    tail, head = streets.ends.ravel(), streets.ends[:, ::-1].ravel()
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
