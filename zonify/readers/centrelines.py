"""A municipality's own street lines, which have no shared nodes to tell where they meet."""

from dataclasses import replace

import numpy as np
import shapely
from scipy.spatial import KDTree

from zonify.errors import InputError
from zonify.messages import Message
from zonify.numeric.arrays import Shapes, components
from zonify.numeric.projection import Projection
from zonify.readers.collector import Collector
from zonify.readers.extract import Extract
from zonify.readers.layers import LINES, simple_parts
from zonify.readers.table import Table
from zonify.road_kinds import ROAD_KINDS

NEARLY_M = 3.0
GRID_M = 0.05
NOT_ROADS = ("cycleway", "steps", "construction", "proposed", "bridleway", "platform")
DIRECTIONS = {"yes": "yes", "true": "yes", "1": "yes", "si": "yes", "sí": "yes", "ft": "yes"}
DIRECTIONS |= {"-1": "-1", "tf": "-1"}


def read_centrelines(table: Table) -> Extract:
    """Build streets from a layer in WGS 84. Lines that cross or nearly meet form a junction."""
    assert table.shapes is not None
    lines, row = simple_parts(table.shapes, LINES)
    if not len(lines):
        raise InputError(
            "“{name}” has no usable coordinates; check its coordinate system.", name=table.name
        )
    projection = Projection.around(shapely.get_coordinates(lines))
    lines, joined = _join_near_ends(projection.to_metres(lines))
    pieces = _without_overshoots(shapely.get_parts(shapely.union_all(lines, grid_size=GRID_M)))
    ahead, behind = (shapely.line_interpolate_point(pieces, t, normalized=True) for t in (0.6, 0.5))
    source = shapely.STRtree(lines).nearest(behind)
    # Noding may reverse a line, which matters on one-way streets.
    positions = [shapely.line_locate_point(lines[source], point) for point in (behind, ahead)]
    pieces = np.where(positions[1] < positions[0], shapely.reverse(pieces), pieces)

    headers = {role: table.find(role) for role in ("street", "kind", "oneway", "way")}

    def cell(role: str, index: int) -> str:
        header = headers[role]
        return str(table.columns[header][index]).strip() if header else ""

    collector = Collector(table.name)
    way_ids: list[int] = []
    for piece, index in zip(projection.to_degrees(pieces), row[source], strict=True):
        kind, way = cell("kind", index).lower(), cell("way", index)
        tags = {
            "highway": kind if kind in ROAD_KINDS + NOT_ROADS else "residential",
            "name": cell("street", index),
            "oneway": DIRECTIONS.get(cell("oneway", index).lower(), "no"),
        }
        collector.add_way(len(way_ids), [collector.add_point(*p) for p in piece.coords], tags)
        way_ids.append(int(way) if way.isdecimal() and len(way) < 18 else table.rows[index])
    extract = collector.finish()
    notes = (
        Message("Joined to a street within {m} m: {n} loose ends.", m=NEARLY_M, n=joined),
        Message("Lines that cross are taken to meet, bridges included."),
        Message("Street names come from the column “{column}”.", column=headers["street"])
        if headers["street"]
        else Message("No column of street names was found; call it “name”."),
        Message("Left out, not lines: {n} features.", n=len(table.rows) - len(set(row.tolist()))),
    )
    roads = [road._replace(way=way_ids[road.way]) for road in extract.roads]
    return replace(extract, roads=roads, notes=table.notes + extract.notes + notes)


def _join_near_ends(lines: Shapes) -> tuple[Shapes, int]:
    """Move ends that nearly meet to one point, and run other loose ends into the nearest line."""
    points, owner = shapely.get_coordinates(lines, return_index=True)
    last = np.cumsum(np.bincount(owner)) - 1
    ends = np.concatenate([[0], last[:-1] + 1, last])
    pairs = KDTree(points[ends]).query_pairs(NEARLY_M, output_type="ndarray")
    cluster = components(len(ends), *pairs.T)
    target = points[ends[np.unique(cluster, return_index=True)[1]]]
    before = points[ends]
    points[ends] = target[cluster]
    lines = shapely.linestrings(points, indices=owner)

    spots = shapely.points(target)
    spot, line = shapely.STRtree(lines).query(spots, "dwithin", NEARLY_M)
    foreign = ~np.isin(spot * len(lines) + line, cluster * len(lines) + owner[ends])
    spot, first = np.unique(spot[foreign], return_index=True)
    line = line[foreign][first]
    along = shapely.line_locate_point(lines[line], spots[spot])
    target[spot] = shapely.get_coordinates(shapely.line_interpolate_point(lines[line], along))
    points[ends] = target[cluster]
    lines = shapely.linestrings(points, indices=owner)
    for index, meeting in zip(line, shapely.points(target[spot]), strict=True):
        lines[index] = shapely.snap(lines[index], meeting, GRID_M)
    return lines, int((np.hypot(*(points[ends] - before).T) > GRID_M).sum())


def _without_overshoots(pieces: Shapes) -> Shapes:
    ends = np.vstack([shapely.get_coordinates(shapely.get_point(pieces, i)) for i in (0, -1)])
    _, node, degree = np.unique(ends, axis=0, return_inverse=True, return_counts=True)
    loose = (degree[node] == 1).reshape(2, -1).any(axis=0)
    return pieces[~(loose & (shapely.length(pieces) < NEARLY_M))]
