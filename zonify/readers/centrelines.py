"""A municipality's own street lines, which have no shared nodes to tell where they meet."""

import re
from dataclasses import replace

import numpy as np
import shapely

from zonify.errors import InputError
from zonify.findings.city import NOT_LINES
from zonify.numeric.arrays import Flags, Floats, Ints, Shapes, components
from zonify.numeric.nearest import tree_of
from zonify.numeric.projection import Projection
from zonify.readers.collector import Collector
from zonify.readers.extract import OPENSTREETMAP, Extract
from zonify.readers.headers import words_of
from zonify.readers.layers import LINES, simple_parts
from zonify.readers.line_levels import Levels, junctions_by_level, levels_of
from zonify.readers.numbering import Numbering
from zonify.readers.range_columns import ranges_in
from zonify.readers.street_columns import meaning_by_row, read_columns
from zonify.readers.street_report import column_findings, column_notes
from zonify.readers.street_values import COMPASS
from zonify.readers.table import Table
from zonify.settings.streets import StreetColumns
from zonify.text.messages import Message

NEARLY_M = 3.0
GRID_M = 0.05
ONEWAY_TAGS = {"forward": "yes", "backward": "-1"}
ROUTE_NUMBER = re.compile(r"\b(hwy|highway|rte|route|ruta|I-)\s*\d", re.I)
LONGEST_WAY_ID = 17


def read_centrelines(table: Table, given: StreetColumns) -> Extract:
    """Build streets from a layer in WGS 84. Lines that cross or nearly meet form a junction, if
    they are on one level."""
    reading = read_columns(table, given)
    names, directions, kinds = (
        meaning_by_row(table, reading, r) for r in ("name", "direction", "kind")
    )
    courses, row = simple_parts(np.asarray(table.shapes), LINES)
    not_lines = len(table.rows) - len(np.unique(row))
    ranges = ranges_in(table, courses, row, names)
    is_road = np.array([kinds[index] != "none" for index in row], bool)
    if not is_road.any():
        raise InputError(
            "“{name}” has no road with usable coordinates; check its coordinate system and its "
            "column of classes.",
            name=table.name,
        )
    courses, row = courses[is_road], row[is_road]
    projection = Projection.around(shapely.get_coordinates(courses))
    courses, joined = _join_near_ends(projection.to_metres(courses))
    # Where lines lie on each other, a street's own name is better than a route's number.
    is_numbered = np.array([not names[i] or bool(ROUTE_NUMBER.search(names[i])) for i in row])
    pieces, course = _pieces(courses, is_numbered)
    levels = levels_of(table, reading, given, kinds)
    junctions = _junctions(pieces, courses[course], levels, row[course])

    collector = Collector(table.name)
    spans = np.diff(_end_points(courses), axis=1)[:, 0]
    for number, piece in enumerate(projection.to_degrees(pieces)):
        index = row[course[number]]
        tags = _tags(names[index], directions[index], kinds[index], spans[course[number]])
        tags["bridge"] = "yes" if levels.doorless[index] else "no"
        collector.add_way(number, _nodes(collector, piece, junctions[number]), tags)
    extract = collector.finish()
    way_ids = _way_ids(table)
    notes = [
        *column_notes(reading),
        *levels.notes,
        Message(
            "Joined to a street within {m} m: {count} loose end.",
            "Joined to a street within {m} m: {count} loose ends.",
            m=NEARLY_M,
            count=joined,
        ),
        *[
            Message(
                "Left out, not a road: {count} line.",
                "Left out, not roads: {count} lines.",
                count=int((~is_road).sum()),
            )
        ]
        * (not is_road.all()),
    ]
    lost = [NOT_LINES(count=not_lines)] * bool(not_lines)
    is_from_osm = any(words_of(header)[:1] in (["osm"], ["osmid"]) for header in table.columns)
    return replace(
        extract,
        roads=[road._replace(way=way_ids[row[course[road.way]]]) for road in extract.roads],
        notes=(*extract.notes, *notes),
        findings=(*table.findings, *column_findings(reading, given), *lost),
        credit=table.credit or (OPENSTREETMAP if is_from_osm else ""),
        has_directions=bool(reading.columns["direction"].header),
        reading=reading,
        numbering=Numbering(ranges=ranges),
    )


def _pieces(courses: Shapes, is_second_best: Flags) -> tuple[Shapes, Ints]:
    """Cut the lines wherever they touch. Each piece runs as its line does, which is also given."""
    pieces = _without_overshoots(shapely.get_parts(shapely.union_all(courses, grid_size=GRID_M)))
    middle, ahead = (shapely.line_interpolate_point(pieces, t, normalized=True) for t in (0.5, 0.6))
    tree = shapely.STRtree(courses)
    course = tree.nearest(middle)
    piece, rival = tree.query(middle, "dwithin", GRID_M)
    runs_along = shapely.dwithin(courses[rival], ahead[piece], GRID_M)
    piece, rival = piece[runs_along], rival[runs_along]
    best_last = np.lexsort((rival, is_second_best[rival]))[::-1]
    course[piece[best_last]] = rival[best_last]
    before, after = (shapely.line_locate_point(courses[course], at) for at in (middle, ahead))
    return np.where(after < before, shapely.reverse(pieces), pieces), course


def _end_points(courses: Shapes) -> Floats:
    """By line, its first and its last point."""
    ends = [shapely.get_coordinates(shapely.get_point(courses, end)) for end in (0, -1)]
    return np.stack(ends, axis=1)


def _junctions(pieces: Shapes, courses: Shapes, levels: Levels, row: Ints) -> Ints:
    """By piece, the junctions at its two ends. `courses` and `row` are by piece too."""
    xy = _end_points(pieces).reshape(-1, 2)
    share = shapely.line_locate_point(np.repeat(courses, 2), shapely.points(xy), normalized=True)
    level = np.where(share < 0.5, np.repeat(levels.first[row], 2), np.repeat(levels.last[row], 2))
    point = np.unique(xy, axis=0, return_inverse=True)[1].ravel()
    return junctions_by_level(point, level).reshape(-1, 2)


def _nodes(collector: Collector, piece: shapely.LineString, junctions: Ints) -> list[int]:
    first, *between, last = piece.coords
    for junction, point in zip(junctions.tolist(), (first, last), strict=True):
        collector.add_node(junction, *point)
    return [junctions[0], *(collector.add_point(*point) for point in between), junctions[1]]


def _tags(name: str, direction: str, kind: str, span: Floats) -> dict[str, str]:
    """A line as OpenStreetMap would have it. `span` runs from its first point to its last."""
    if direction in COMPASS:
        direction = "forward" if span @ COMPASS[direction] > 0 else "backward"
    return {
        "name": name,
        "highway": "residential" if kind == "private" else kind,
        "oneway": ONEWAY_TAGS.get(direction, "no"),
        "access": "private" if kind == "private" or direction == "closed" else "yes",
    }


def _way_ids(table: Table) -> list[int]:
    """The file's OpenStreetMap ids, or else its row numbers."""
    header = table.find("way")
    texts = table.texts(header) if header else [""] * len(table.rows)
    return [
        int(text) if text.isdecimal() and len(text) <= LONGEST_WAY_ID else number
        for text, number in zip(texts, table.rows, strict=True)
    ]


def _join_near_ends(lines: Shapes) -> tuple[Shapes, int]:
    """Move ends that nearly meet to one point, and run other loose ends into the nearest line."""
    points, owner = shapely.get_coordinates(lines, return_index=True)
    last = np.cumsum(np.bincount(owner)) - 1
    ends = np.concatenate([[0], last[:-1] + 1, last])
    pairs = tree_of(points[ends]).query_pairs(NEARLY_M, output_type="ndarray")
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
