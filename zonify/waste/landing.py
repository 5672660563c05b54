"""Find the kerbs that each row of a waste table belongs to."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple, Self

import numpy as np
import shapely

from zonify.city.model import City
from zonify.errors import InputError
from zonify.messages import Message
from zonify.names import folded
from zonify.numeric.arrays import Floats, Ints, Ragged, Shapes, ranks, sums
from zonify.numeric.half_edges import edge_of
from zonify.readers.layers import AREAS, LINES, POINTS, in_wgs84, simple_parts
from zonify.readers.numbers import read_coordinates
from zonify.readers.table import Table
from zonify.waste.columns import WasteColumns
from zonify.waste.kerbs import NOWHERE, SAMPLE_STEP_M, kerb_of_points, kerbs_in_areas

FARTHEST_M = 1e6  # The city's projection means nothing beyond this.
WHOLE_SHARE = 0.95  # An area with more of itself in the service area counts in full.
MOST_SAMPLES = 2_000  # Along one line.
NOT_ZERO_M2 = 1e-9


class Landing(NamedTuple):
    """The share of a row's amount that goes to a kerb."""

    row: Ints
    kerb: Ints
    share: Floats

    @classmethod
    def joined(cls, *landings: "Landing") -> Self:
        return cls(*(np.concatenate(column) for column in zip(*landings, strict=True)))


def land(
    city: City, table: Table, columns: WasteColumns, crs: str | None
) -> tuple[Landing, list[Message]]:
    """Where each row goes, and for each row what to say if it goes nowhere."""
    if columns.way or columns.street:
        unknown = Message("no such street in the service area")
        return _on_streets(city, table, columns), [unknown] * len(table.rows)
    if columns.x and columns.y:
        xy = np.column_stack([read_coordinates(table, name) for name in (columns.x, columns.y)])
        points = shapely.points(np.nan_to_num(xy))
        points[~np.isfinite(xy).all(axis=1)] = None
        table = replace(table, shapes=points, crs=None)
    near = (city.projection.lon, city.projection.lat)

    def attempt(shapes: Shapes | None) -> Landing:
        degrees = in_wgs84(replace(table, shapes=shapes), crs, near).shapes
        return _on_shapes(city, city.projection.to_metres(degrees))

    landing = attempt(table.shapes)
    if not len(landing.row) and len(attempt(shapely.transform(table.shapes, np.fliplr)).row):
        raise InputError(
            "“{name}” has latitude and longitude swapped; swap the two columns.", name=table.name
        )
    far, blank = Message("outside the service area"), Message("position missing or unreadable")
    return landing, [blank if gone else far for gone in shapely.is_missing(table.shapes)]


def _on_streets(city: City, table: Table, columns: WasteColumns) -> Landing:
    """Spread each row over the kerbs of its street, by length."""
    blocks = city.blocks
    served = np.flatnonzero(blocks.kerb_m > 0)
    if columns.way:
        keys = [str(way) for way in city.streets.way[blocks.street[edge_of(served)]]]
        cells = (str(cell).strip().lower() for cell in table.columns[columns.way])
        wanted = [c.removeprefix("way/").removeprefix("w").removesuffix(".0") for c in cells]
    else:
        plain = [folded(name) for name in city.names]
        keys = [plain[name] for name in blocks.name[edge_of(served)]]
        wanted = [folded(str(cell)) for cell in table.columns[columns.street or ""]]
    kerbs_of: dict[str, list[int]] = defaultdict(list)
    for key, kerb in zip(keys, served.tolist(), strict=True):
        kerbs_of[key].append(kerb)
    kerbs = Ragged.of([np.array(kerbs_of[key] if key else [], np.int64) for key in wanted])
    row, metres = kerbs.owners, blocks.kerb_m[kerbs.items]
    return Landing(row, kerbs.items, metres / sums(row, metres, len(wanted))[row])


def _on_shapes(city: City, shapes: Shapes) -> Landing:
    """Of a row with several kinds of shape, only the areas count."""
    coordinates, owner = shapely.get_coordinates(shapes, return_index=True)
    shapes[owner[~(np.abs(coordinates) < FARTHEST_M).all(axis=1)]] = None
    others = shapes.copy()
    others[simple_parts(shapes, AREAS)[1]] = None
    return Landing.joined(_on_areas(city, shapes), _on_points_and_lines(city, others))


def _on_areas(city: City, shapes: Shapes) -> Landing:
    """Spread each area over the kerbs in it. One that holds none goes to the nearest."""
    areas, row = simple_parts(shapes, AREAS)
    areas = shapely.make_valid(areas, method="structure")
    inside = shapely.intersection(areas, city.area)
    row_m2 = np.maximum(sums(row, shapely.area(areas), len(shapes)), NOT_ZERO_M2)
    share = shapely.area(inside) / row_m2[row]
    row_share = sums(row, share, len(shapes))[row]
    share = np.where(row_share > WHOLE_SHARE, share / np.maximum(row_share, WHOLE_SHARE), share)

    area, kerb, metres = kerbs_in_areas(city.blocks, areas) if len(areas) else (row, row, share)
    kerb_m = sums(area, metres, len(areas))
    spread = Landing(row[area], kerb, share[area] * metres / kerb_m[area])
    enclosed = (kerb_m == 0) & (share > 0)
    centres = shapely.point_on_surface(inside[enclosed])
    return Landing.joined(spread, _at_nearest_kerbs(city, centres, row[enclosed], share[enclosed]))


def _on_points_and_lines(city: City, shapes: Shapes) -> Landing:
    """A row is shared equally among its points, and among points all along its lines."""
    points, point_row = simple_parts(shapes, POINTS)
    courses, line_row = simple_parts(shapes, LINES)
    steps = np.ceil(shapely.length(courses) / SAMPLE_STEP_M).astype(np.int64).clip(1, MOST_SAMPLES)
    position = (ranks(steps) + 0.5) / np.repeat(steps, steps)
    samples = shapely.line_interpolate_point(np.repeat(courses, steps), position, normalized=True)
    row = np.concatenate([point_row, np.repeat(line_row, steps)])
    share = 1 / np.bincount(row)[row]
    return _at_nearest_kerbs(city, np.concatenate([points, samples]), row, share)


def _at_nearest_kerbs(city: City, points: Shapes, row: Ints, share: Floats) -> Landing:
    kerb = kerb_of_points(city.blocks, shapely.get_coordinates(points))
    landed = kerb != NOWHERE
    return Landing(row[landed], kerb[landed], share[landed])
