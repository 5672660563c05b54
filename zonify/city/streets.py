"""Cut the roads of a file into streets that run from junction to junction."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from zonify.city.model import Streets
from zonify.city.restrictions import forbidden_runs
from zonify.city.service_links import needed_links
from zonify.city.street_rules import rule_fields, turning_places
from zonify.errors import InputError
from zonify.numeric.arrays import Array, Flags, Floats, Ints, Ragged, offsets
from zonify.readers.extract import Extract, Road
from zonify.support.road_kinds import LINK_KIND, ROAD_KINDS, SERVED_KINDS, THROUGH_KINDS


def checked_kinds(kinds: tuple[str, ...] | list[str] | None) -> tuple[str, ...]:
    chosen = SERVED_KINDS if kinds is None else tuple(kinds)
    if not chosen or not set(chosen) <= set(ROAD_KINDS):
        raise InputError(
            "The kinds of road to serve are “{value}”; choose one or more of: {choices}.",
            value=chosen,
            choices=ROAD_KINDS,
        )
    return chosen


class Segments(NamedTuple):
    """Steps from one node to the next, in the order of their roads."""

    road: Ints
    tail: Ints
    head: Ints

    def take(self, chosen: Array) -> "Segments":
        return Segments(*(column[chosen] for column in self))


def build_streets(
    extract: Extract, xy: Floats, kept: Flags, kinds: tuple[str, ...], names: dict[str, int]
) -> Streets:
    """Use the segments that touch a `kept` node. New street names are added to `names`."""
    public = kinds + SERVED_KINDS + THROUGH_KINDS
    roads = [
        road
        for road in extract.roads
        if road.kind in public or (road.kind == LINK_KIND and not road.closed)
    ]
    served = np.array([road.kind in kinds and not road.closed for road in roads], bool)
    closed = np.array([road.closed for road in roads], bool)
    spare = np.array([road.kind not in public for road in roads], bool)
    segments = _segments(roads, xy, kept, preference=np.select([served, closed | spare], [0, 2], 1))
    if not served[segments.road].any():
        raise no_streets_served()
    segments, node_in_map = _cut_at(extract.blocked_nodes, segments, len(xy))
    xy = xy[node_in_map]
    needed = needed_links(
        segments.tail,
        segments.head,
        metres=np.hypot(*(xy[segments.head] - xy[segments.tail]).T),
        oneway=np.array([road.oneway for road in roads], bool)[segments.road],
        usable=~closed[segments.road],
        served=served[segments.road],
        spare=spare[segments.road],
    )
    road, tail, head = segments = segments.take(needed | ~spare[segments.road])

    degree = np.bincount(np.concatenate([tail, head]))
    starts = (np.diff(road, prepend=-1) != 0) | (tail != np.roll(head, 1)) | (degree[tail] != 2)
    first = np.flatnonzero(starts)
    last = np.append(first[1:], len(tail)) - 1
    junction_nodes, ends = _numbered_as_met(np.column_stack([tail[first], head[last]]))
    sources = [roads[index] for index in road[first]]
    nodes = Ragged(np.insert(head, first, tail[first]), offsets(last - first + 2))
    streets = Streets(
        lines=Ragged(xy[nodes.items], nodes.starts),
        ends=ends,
        way=np.array([source.way for source in sources], np.int64),
        kind=np.array([ROAD_KINDS.index(source.kind) for source in sources], np.int64),
        name=np.array([names.setdefault(source.name, len(names)) for source in sources], np.int64),
        oneway=np.array([source.oneway for source in sources], bool),
        served=served[road[first]],
        closed=closed[road[first]],
        doorless=np.array([source.doorless for source in sources], bool),
        roundabout=np.array([source.roundabout for source in sources], bool),
        wide=np.array([source.wide for source in sources], bool),
        **rule_fields(extract, sources, nodes),
        turning_places=turning_places(extract, nodes, xy[nodes.items]),
        forbidden=Ragged.of([]),
    )
    return replace(streets, forbidden=forbidden_runs(streets, junction_nodes, extract.restrictions))


def _segments(roads: list[Road], xy: Floats, kept: Flags, preference: Ints) -> Segments:
    """Where ways lie on top of each other, the segment of the lowest `preference` is used."""
    nodes = Ragged.of([road.nodes for road in roads])
    road, tail, head = every = Segments(nodes.owners[1:], nodes.items[:-1], nodes.items[1:])
    wanted = np.flatnonzero((road == nodes.owners[:-1]) & (tail != head))
    wanted = wanted[kept[tail[wanted]] | kept[head[wanted]]]
    wanted = wanted[np.isfinite(xy[tail[wanted]] + xy[head[wanted]]).all(axis=1)]
    wanted = wanted[np.argsort(preference[road[wanted]], kind="stable")]
    pair = np.minimum(tail, head) * len(xy) + np.maximum(tail, head)
    return every.take(np.sort(wanted[np.unique(pair[wanted], return_index=True)[1]]))


def _cut_at(blocked: Ints, segments: Segments, nodes: int) -> tuple[Segments, Ints]:
    """Give each segment that meets a barrier a node of its own there, which makes a dead end.

    Also returns, for each node, the node of the map that it stands for.
    """
    ends = np.stack([segments.tail, segments.head])
    at_barrier = np.isin(ends, blocked)
    node_in_map = np.append(np.arange(nodes), ends[at_barrier])
    ends[at_barrier] = np.arange(nodes, len(node_in_map))
    return Segments(segments.road, *ends), node_in_map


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
