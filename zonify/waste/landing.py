"""Find the kerbs that each row of a waste table belongs to."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple, Self

import numpy as np
import shapely

from zonify.city.model import City
from zonify.errors import InputError
from zonify.findings.model import Finding
from zonify.findings.waste import AREAS_OFF_THE_MAP
from zonify.numeric.arrays import Floats, Ints, Ragged, Shapes, ranks, sums
from zonify.numeric.half_edges import edge_of
from zonify.readers.cell_shapes import read_pairs
from zonify.readers.layers import AREAS, LINES, POINTS, in_wgs84, simple_parts
from zonify.readers.numbers import read_coordinates
from zonify.readers.table import Table
from zonify.settings.reading import WasteColumns
from zonify.text.messages import Message
from zonify.text.street_names import StreetNames
from zonify.waste.kerbs import NOWHERE, SAMPLE_STEP_M, kerb_beyond_m, kerb_of_points, kerbs_in_areas

FARTHEST_M = 1e6  # The city's projection means nothing beyond this.
WHOLE_SHARE = 0.95  # An area with more of its streets in the service area counts in full.
MOSTLY_OUTSIDE_SHARE = 0.5
MOST_SAMPLES = 2_000  # Along one line.


class Landing(NamedTuple):
    """The share of a row's amount that goes to a kerb."""

    row: Ints
    kerb: Ints
    share: Floats

    @classmethod
    def joined(cls, *landings: "Landing") -> Self:
        return cls(*(np.concatenate(column) for column in zip(*landings, strict=True)))


class Landed(NamedTuple):
    landing: Landing
    misplaced: list[Message]  # For each row, what to say if it went nowhere.
    findings: list[Finding]
    points: Floats | None = (
        None  # Where each share of the landing lies, if all the rows are points.
    )


def land(city: City, table: Table, columns: WasteColumns, crs: str | None) -> Landed:
    if columns.way or columns.street:
        unknown = Message("no such street in the service area")
        return Landed(_on_streets(city, table, columns), [unknown] * len(table.rows), [])
    table = placed_by_columns(table, columns)
    far, blank = Message("outside the service area"), Message("position missing or unreadable")
    misplaced = [blank if gone else far for gone in shapely.is_missing(table.shapes)]

    def attempt(shapes: Shapes | None) -> Landed:
        degrees = in_wgs84(replace(table, shapes=shapes), crs, city.street_points).shapes
        metres = _within_reach(city.projection.to_metres(degrees))
        if shapely.get_dimensions(metres).max() > 0:
            landing, findings = _on_shapes(city, metres)
            return Landed(landing, misplaced, findings)
        points, row = simple_parts(metres, POINTS)
        xy = shapely.get_coordinates(points)
        kerb, share = kerb_of_points(city.blocks, xy), 1 / np.bincount(row)[row]
        lands = kerb != NOWHERE
        return Landed(Landing(row[lands], kerb[lands], share[lands]), misplaced, [], xy[lands])

    landed = attempt(table.shapes)
    if len(landed.landing.row):
        return landed
    swapped = attempt(shapely.transform(table.shapes, np.fliplr))
    # No header says which comes first in a cell that holds both.
    if len(swapped.landing.row) and not columns.point:
        raise InputError(
            "“{name}” has latitude and longitude swapped; swap the two columns.",
            option="x" if columns.x else None,
            name=table.name,
        )
    return swapped


def placed_by_columns(table: Table, columns: WasteColumns) -> Table:
    """With a point for each row, if the columns give coordinates."""
    if columns.point:
        return _with_points(table, read_pairs(table, columns.point))
    if columns.x and columns.y:
        xy = np.column_stack([read_coordinates(table, name) for name in (columns.x, columns.y)])
        return _with_points(table, xy)
    return table


def _with_points(table: Table, xy: Floats) -> Table:
    points = shapely.points(np.nan_to_num(xy))
    points[~np.isfinite(xy).all(axis=1)] = None
    return replace(table, shapes=points, crs=None)


def _on_streets(city: City, table: Table, columns: WasteColumns) -> Landing:
    """Spread each row over the kerbs of its street, by length."""
    blocks = city.blocks
    served = np.flatnonzero(blocks.kerb_m > 0)
    if columns.way:
        keys = [str(way) for way in city.streets.way[blocks.street[edge_of(served)]]]
        cells = (str(cell).strip().lower() for cell in table.columns[columns.way])
        wanted = [c.removeprefix("way/").removeprefix("w").removesuffix(".0") for c in cells]
        found = {key: {key} for key in wanted}
    else:
        keys = [city.names[name] for name in blocks.name[edge_of(served)]]
        wanted, names = table.texts(columns.street or ""), StreetNames(city.names)
        found = {text: names.same(text) for text in set(wanted)}
    kerbs_of: dict[str, list[int]] = defaultdict(list)
    for key, kerb in zip(keys, served.tolist(), strict=True):
        kerbs_of[key].append(kerb)
    along = {text: sorted(k for key in own for k in kerbs_of[key]) for text, own in found.items()}
    kerbs = Ragged.of([np.array(along[text], np.int64) for text in wanted])
    row, metres = kerbs.owners, blocks.kerb_m[kerbs.items]
    return Landing(row, kerbs.items, metres / sums(row, metres, len(wanted))[row])


def _within_reach(shapes: Shapes) -> Shapes:
    coordinates, owner = shapely.get_coordinates(shapes, return_index=True)
    shapes[owner[~(np.abs(coordinates) < FARTHEST_M).all(axis=1)]] = None
    return shapes


def _on_shapes(city: City, shapes: Shapes) -> tuple[Landing, list[Finding]]:
    """Of a row with several kinds of shape, only the areas count."""
    others = shapes.copy()
    others[simple_parts(shapes, AREAS)[1]] = None
    on_areas = _on_areas(city, shapes)
    findings = _unmapped_findings(city, shapes, on_areas)
    return Landing.joined(on_areas, _on_points_and_lines(city, others)), findings


def _on_areas(city: City, shapes: Shapes) -> Landing:
    """Share each area among its kerbs, served or not: people live along streets, not in parks.

    An area with no street in it, such as a building, goes to the kerb nearest to it.
    """
    areas, row = simple_parts(shapes, AREAS)
    if not len(areas):
        return Landing(row, row, np.empty(0))
    areas = shapely.make_valid(areas, method="structure")
    area, kerb, metres = kerbs_in_areas(city.blocks, areas)
    inside_m = sums(row[area], metres, len(shapes))
    all_m = inside_m + sums(row, kerb_beyond_m(city, areas), len(shapes))
    shared_over_m = np.where(inside_m > WHOLE_SHARE * all_m, inside_m, all_m)
    spread = Landing(row[area], kerb, metres / shared_over_m[row[area]])

    streetless = (all_m[row] == 0) & (shapely.area(areas) > 0)
    areas, row = areas[streetless], row[streetless]
    share = shapely.area(areas) / sums(row, shapely.area(areas), len(shapes))[row]
    centres = shapely.point_on_surface(areas)
    return Landing.joined(spread, _at_nearest_kerbs(city, centres, row, share))


def _unmapped_findings(city: City, shapes: Shapes, on_areas: Landing) -> list[Finding]:
    """Where the map ends at the boundary, nobody can tell how many streets an area has beyond."""
    in_full = np.isclose(sums(on_areas.row, on_areas.share, len(shapes)), 1)
    areas = shapely.make_valid(shapes[in_full], method="structure")
    mapped = shapely.multipoints(city.streets.junction_points).convex_hull.union(city.area)
    off_the_map = shapely.area(shapely.difference(areas, mapped))
    count = int((off_the_map > MOSTLY_OUTSIDE_SHARE * shapely.area(areas)).sum())
    finding = AREAS_OFF_THE_MAP(count=count)
    return [finding] if count else []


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
