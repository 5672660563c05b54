"""Zones drawn elsewhere, such as those that a city uses today, measured as plans are."""

from dataclasses import dataclass

import numpy as np
import shapely

from zonify.city.boundary import check_on_streets
from zonify.city.model import City, Waste
from zonify.errors import InputError
from zonify.messages import Message
from zonify.names import one_line
from zonify.numeric.arrays import Flags, Shapes, sums
from zonify.numeric.half_edges import edge_of
from zonify.plan.figures import Zone, measure_zones, summarise
from zonify.readers.files import Source
from zonify.readers.layers import AREAS, in_wgs84, open_source, read_table, simple_parts
from zonify.waste.kerbs import kerb_samples

MOST_ZONES = 5_000
MARKED_SHARE = 0.45  # Of an edge's kerbs: about one whole side.


@dataclass(frozen=True, eq=False)
class Survey:
    """`gaps` and `overlaps` mark the city's edges that lie in no zone, or in several."""

    name: str
    waste: Waste
    shapes: Shapes
    zones: tuple[Zone, ...]
    figures: dict[str, float]
    gaps: Flags
    overlaps: Flags
    warnings: tuple[Message, ...]


def score_zones(city: City, source: Source, *, crs: str | None = None) -> Survey:
    """Measure zones that were drawn elsewhere, as a plan is measured.

    Args:
        city: Its streets and waste are what the zones are weighed by.
        source: A path, bytes or an open binary file: a GIS layer, or a table with a WKT column.
        crs: The EPSG code of projected coordinates, if the file does not state it.

    Returns:
        An object with `zones`, `figures` and `warnings`, as a `Plan` has.

    Raises:
        InputError: The file holds no zones, or they miss the city's streets.
    """
    table = read_table(open_source(source), dimension=AREAS)
    shapes = np.asarray(in_wgs84(table, crs, (city.projection.lon, city.projection.lat)).shapes)
    parts, row = simple_parts(shapes, AREAS)
    mended = int((~shapely.is_valid(parts)).sum())
    parts = shapely.make_valid(parts, method="structure", keep_collapsed=False)
    rows = np.unique(row[shapely.area(parts) > 0])
    if not 0 < len(rows) <= MOST_ZONES:
        raise InputError("The file must hold from 1 to {limit} zones.", limit=MOST_ZONES)
    shapes = np.array([shapely.union_all(parts[row == index]) for index in rows], object)
    junctions = city.projection.degrees(city.streets.junction_points)
    check_on_streets(Message("The file of zones"), shapely.union_all(shapes), junctions)
    header = table.find("zone")
    names = tuple(one_line(table.columns[header][index]) if header else "" for index in rows)
    notes = list(table.notes)
    if mended:
        notes.append(Message("Mended, as they cross themselves: {n} outlines.", n=mended))
    if skipped := len(table.rows) - len(rows):
        notes.append(Message("Left out, with no readable polygon: {n} rows.", n=skipped))
    in_metres = shapely.make_valid(city.projection.to_metres(shapes), method="structure")
    return survey_of(city, table.name, in_metres, names, tuple(notes))


def remeasured(survey: Survey, city: City) -> Survey:
    """The same zones under the city's present waste."""
    if survey.waste is city.waste:
        return survey
    names = tuple(zone.name for zone in survey.zones)
    return survey_of(city, survey.name, survey.shapes, names, survey.warnings)


def survey_of(
    city: City, name: str, shapes: Shapes, names: tuple[str, ...], notes: tuple[Message, ...]
) -> Survey:
    blocks = city.blocks
    xy, kerb, share = kerb_samples(blocks)
    zone, sample = shapely.STRtree(shapely.points(xy)).query(shapes, "contains")
    metres, claims = share * blocks.kerb_m[kerb], np.bincount(sample, minlength=len(xy))
    street_m = sums(zone, metres[sample], len(shapes)) / 2
    loads = sums(zone, (share * city.waste.load[kerb])[sample], len(shapes))
    whole = shapely.union_all(shapes)
    zones = measure_zones(shapes, city.projection.to_degrees(shapes), names, street_m, loads, whole)

    def marked(samples: Flags) -> Flags:
        edge_m = sums(edge_of(kerb), metres, len(blocks.ends))
        return sums(edge_of(kerb), metres * samples, len(blocks.ends)) > MARKED_SHARE * edge_m

    figures = summarise(zones, *(metres[claims > n].sum() / metres.sum() for n in (0, 1)))
    return Survey(
        name, city.waste, shapes, zones, figures, marked(claims == 0), marked(claims > 1), notes
    )
