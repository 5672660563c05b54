"""Find the kerbs that each row of a waste table belongs to."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from zonify.city.model import City
from zonify.errors import InputError
from zonify.messages import Message
from zonify.names import folded
from zonify.numeric.arrays import Floats, Ints, Ragged, Shapes, ranks, sums
from zonify.numeric.half_edges import edge_of
from zonify.readers.layers import AREAS, LINES, in_wgs84, simple_parts
from zonify.readers.numbers import read_coordinates
from zonify.readers.table import Table
from zonify.waste.columns import WasteColumns
from zonify.waste.kerbs import SAMPLE_STEP_M, kerb_of_points, kerbs_in_areas


class Landing(NamedTuple):
    """The share of a row's amount that goes to a kerb."""

    row: Ints
    kerb: Ints
    share: Floats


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
    """Points go to the nearest kerb; lines and areas are spread evenly along theirs."""
    count = len(shapes)
    coordinates, owner = shapely.get_coordinates(shapes, return_index=True)
    shapes[owner[~(np.abs(coordinates) < 1e6).all(axis=1)]] = None
    areas, area_row = simple_parts(shapes, AREAS)
    areas = shapely.make_valid(areas, method="structure")
    inside = shapely.intersection(areas, city.area)
    # An area on the edge of the service area counts in full; one well past it, in proportion.
    share = (
        shapely.area(inside)
        / np.maximum(sums(area_row, shapely.area(areas), count), 1e-9)[area_row]
    )
    row_share = sums(area_row, share, count)[area_row]
    share = np.where(row_share > 0.95, share / np.maximum(row_share, 0.95), share)
    part, kerb, metres = kerbs_in_areas(city.blocks, areas) if len(areas) else (area_row,) * 3
    kerb_m = sums(part, metres, len(areas))
    spread = Landing(area_row[part], kerb, share[part] * metres / kerb_m[part])

    enclosed = (kerb_m == 0) & (share > 0)
    centres = shapely.get_coordinates(shapely.point_on_surface(inside[enclosed]))
    lines, line_row = simple_parts(shapes, LINES)
    steps = np.ceil(shapely.length(lines) / SAMPLE_STEP_M).astype(np.int64).clip(1, 2_000)
    position = (ranks(steps) + 0.5) / np.repeat(steps, steps)
    marks = shapely.line_interpolate_point(np.repeat(lines, steps), position, normalized=True)
    points, point_row = simple_parts(shapes, 0)
    mark_row = np.concatenate([point_row, np.repeat(line_row, steps)])
    mark_share = 1 / np.bincount(mark_row, minlength=count)[mark_row]
    kept = ~np.isin(mark_row, area_row)
    xy = np.vstack([shapely.get_coordinates(np.concatenate([points, marks])[kept]), centres])
    row = np.concatenate([mark_row[kept], area_row[enclosed]])
    shares = np.concatenate([mark_share[kept], share[enclosed]])
    nearest = kerb_of_points(city.blocks, xy)
    spots = (row[nearest >= 0], nearest[nearest >= 0], shares[nearest >= 0])
    return Landing._make(np.concatenate(pair) for pair in zip(spread, spots, strict=True))
