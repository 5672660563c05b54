"""Build a city again from its own streets, for a project that does not hold its map file."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from zonify.city.model import Along, City, Streets
from zonify.findings.city import MAP_NOT_KEPT
from zonify.findings.model import ranked
from zonify.numeric.arrays import Flags, Floats, Ints
from zonify.numeric.half_edges import backward, forward, street_of, twin
from zonify.numeric.lines import metres_along
from zonify.readers.extract import OPENSTREETMAP, Barrier, Extract, Restriction, Road
from zonify.readers.road_rules import Limits, Rules
from zonify.support.road_kinds import ROAD_KINDS, SERVED_KINDS


def extract_of(city: City) -> Extract:
    """Each street is a road whose `way` is its position, so that turn restrictions stay exact.
    `with_ways_of` puts the map's own ids back."""
    streets, blocks = city.streets, city.blocks
    xy, nodes = _nodes(streets)
    barriers = np.flatnonzero(np.isin(blocks.along, (Along.RIVER, Along.RAILWAY)))
    lines = city.projection.to_degrees(blocks.edge_shapes[barriers])
    cautions = defaultdict(list)
    for street, tag in streets.cautions:
        cautions[street].append(tag)
    return Extract(
        name=city.name,
        lonlat=city.projection.degrees(xy),
        roads=[
            _road(city, street, run, cautions[street])
            for street, run in enumerate(np.split(nodes, streets.lines.starts[1:-1]))
        ],
        barriers=[
            Barrier(blocks.along[edge] == Along.RIVER, city.names[blocks.name[edge]], line)
            for edge, line in zip(barriers, lines, strict=True)
        ],
        restrictions=[
            _restriction(streets, streets.forbidden.row(run))
            for run in range(len(streets.forbidden.sizes))
        ],
        buildings=np.column_stack(
            [city.projection.degrees(city.buildings[:, :-1]), city.buildings[:, -1]]
        ),
        area=city.projection.to_degrees(city.area),
        turning_nodes=nodes[_are_turning_places(streets)],
        latin_names=dict(city.latin_names),
        numbering=city.numbering.moved(city.projection.degrees),
        credit=city.credit,
        findings=ranked([*city.findings, MAP_NOT_KEPT()]),
        has_directions=OPENSTREETMAP in city.credit or bool(streets.oneway.any()),
    )


def with_ways_of(earlier: City, city: City) -> City:
    return replace(city, streets=replace(city.streets, way=earlier.streets.way[city.streets.way]))


def served_kinds(city: City) -> tuple[str, ...]:
    """The kinds that it serves, and the usual ones that its map happens to lack."""
    streets = city.streets
    return tuple(
        kind
        for kind in ROAD_KINDS
        if (streets.of_kind(kind) & streets.served).any()
        or (kind in SERVED_KINDS and not (streets.of_kind(kind) & ~streets.closed).any())
    )


def _nodes(streets: Streets) -> tuple[Floats, Ints]:
    """The place of each node, and the node at each point of the streets. Junctions come first."""
    starts, junctions = streets.lines.starts, len(streets.degree)
    nodes = junctions + np.arange(starts[-1])
    nodes[starts[:-1]], nodes[starts[1:] - 1] = streets.ends.T
    return np.vstack([streets.junction_points, streets.lines.items]), nodes


def _are_turning_places(streets: Streets) -> Flags:
    """By point of the streets."""
    places, apart_m = streets.turning_places, streets.length.max() + 1
    points_m = streets.lines.owners * apart_m + metres_along(streets.lines)
    return np.isin(points_m.round(2), (places.owners * apart_m + places.items).round(2))


def _road(city: City, street: int, nodes: Ints, cautions: list[str]) -> Road:
    streets = city.streets
    return Road(
        way=street,
        nodes=nodes,
        kind=ROAD_KINDS[streets.kind[street]],
        name=city.names[streets.name[street]],
        oneway=bool(streets.oneway[street]),
        closed=bool(streets.closed[street]),
        doorless=bool(streets.doorless[street]),
        roundabout=bool(streets.roundabout[street]),
        wide=bool(streets.wide[street]),
        rules=Rules(
            along=Limits(*streets.limits[forward(street)]),
            against=Limits(*streets.limits[backward(street)]),
            for_access=bool(streets.for_access[street]),
            cautions=tuple(cautions),
            max_speed_kmh=float(streets.max_speed_kmh[street]),
        ),
    )


def _restriction(streets: Streets, arcs: Ints) -> Restriction:
    first_junction = int(streets.ends.ravel()[twin(arcs[0])])
    return Restriction(tuple(street_of(arcs).tolist()), first_junction, only=False)
