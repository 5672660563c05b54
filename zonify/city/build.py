"""From what a map holds to a City: its service area, its streets and its blocks."""

from collections import Counter

import numpy as np
import shapely

from zonify.city.blocks import Barriers, build_blocks
from zonify.city.boundary import BoundaryChoice, chosen_boundary
from zonify.city.built_up import built_up_area, without_stubs
from zonify.city.even_waste import by_street_length
from zonify.city.medians import avenues_of
from zonify.city.model import Along, City, Streets
from zonify.city.streets import build_streets, no_streets_served
from zonify.errors import InputError
from zonify.findings.city import AREA_TOO_FAR
from zonify.findings.model import Finding
from zonify.numeric.arrays import Floats
from zonify.numeric.compiled import watching_compiler
from zonify.numeric.projection import Projection
from zonify.readers.extract import OPENSTREETMAP, Extract
from zonify.support.limits import limit
from zonify.support.progress import Monitor
from zonify.support.road_kinds import LINK_KIND, SERVED_KINDS, THROUGH_KINDS
from zonify.text.messages import Message

ROUTING_MARGIN_M = 8_000.0
WIDEST_M = 400_000.0
SMALLEST_HOLE_M2 = 100.0
MOST_PARTS = 300
PROJECTION_REACH_DEGREES = 2.0
LONGEST_SIDE_DEGREES = 0.02
# The share of the progress bar at which each stage starts.
READING, FINDING_AREA, FINDING_BLOCKS = 0.1, 0.4, 0.6


def build_city(
    extract: Extract,
    boundary: BoundaryChoice | None = None,
    kinds: tuple[str, ...] = SERVED_KINDS,
    crs: str | None = None,
    monitor: Monitor | None = None,
) -> City:
    monitor = monitor or Monitor()
    monitor.report(Message("Finding the service area"), FINDING_AREA)
    street_points = extract.lonlat[np.concatenate([road.nodes for road in extract.roads])]
    projection = Projection.around(street_points)
    findings: list[Finding] = []
    boundary = extract.area if boundary is None else boundary
    if boundary is not None:
        shape, findings = chosen_boundary(boundary, street_points, crs)
        inside = street_points[shapely.intersects_xy(shape, *street_points.T)]
        projection = Projection.around(inside)
        if np.abs(inside - [projection.lon, projection.lat]).max() > PROJECTION_REACH_DEGREES:
            findings.append(AREA_TOO_FAR())
    xy = projection.metres(extract.lonlat)
    names = {"": 0}
    if boundary is None:
        streets = build_streets(extract, xy, np.abs(xy).max(axis=1) < WIDEST_M, kinds, names)
        _check_size(int(streets.served.sum()))
        area = built_up_area(streets)
    else:
        area = _in_metres(shape, projection)
        window = shapely.box(*area.bounds).buffer(ROUTING_MARGIN_M, join_style="mitre")
        streets = build_streets(extract, xy, shapely.contains_xy(window, *xy.T), kinds, names)
    area = _parts_with_streets(area, streets)

    monitor.report(Message("Finding the blocks"), FINDING_BLOCKS)
    lines = projection.to_metres(np.array([line for _, _, line in extract.barriers], object))
    barriers = Barriers(
        lines,
        np.array(
            [Along.RIVER if b.is_river else Along.RAILWAY for b in extract.barriers], np.int64
        ),
        np.array([names.setdefault(b.name, len(names)) for b in extract.barriers], np.int64),
    )
    with watching_compiler(monitor.compiling_started, monitor.compiling_ended):
        blocks = build_blocks(streets, barriers, area, avenues_of(streets, list(names), extract))
    if boundary is None:
        blocks = without_stubs(streets, blocks)
    if not blocks.kerb_m.any():
        raise no_streets_served()
    buildings = _buildings_inside(extract, projection, area)
    return City(
        name=extract.name,
        projection=projection,
        area=area,
        names=tuple(names),
        streets=streets,
        blocks=blocks,
        waste=by_street_length(blocks),
        buildings=buildings,
        notes=_summary(extract, kinds, streets, float(blocks.street_m.sum())) + extract.notes,
        findings=(*findings, *extract.findings),
        credit=extract.credit,
        latin_names=tuple(pair for pair in extract.latin_names.items() if pair[0] in names),
        numbering=extract.numbering.moved(projection.metres).near(area.bounds),
    )


def _in_metres(shape: shapely.Geometry, projection: Projection) -> shapely.Geometry:
    # Long sides are straight in degrees, and a projection is only good near its centre.
    nearby = shapely.Point(projection.lon, projection.lat).buffer(
        PROJECTION_REACH_DEGREES, cap_style="square"
    )
    shape = shape if nearby.contains(shape) else shape.intersection(nearby)
    return shapely.make_valid(
        projection.to_metres(shape.segmentize(LONGEST_SIDE_DEGREES)), method="structure"
    )


def _parts_with_streets(area: shapely.Geometry, streets: Streets) -> shapely.Geometry:
    """Drop the parts of the area that have nothing to collect, and its pinholes."""
    parts = shapely.get_parts(area)
    parts = parts[shapely.area(parts) > SMALLEST_HOLE_M2]
    part, street = shapely.STRtree(streets.shapes[streets.has_doors]).query(parts, "intersects")
    _check_size(len(np.unique(street)))
    if not len(part):
        raise no_streets_served()
    if len(np.unique(part)) > MOST_PARTS:
        raise InputError(
            "The service area has over {limit} detached parts; give its outline, not its blocks.",
            limit=MOST_PARTS,
        )
    return shapely.union_all(
        [
            shapely.Polygon(
                polygon.exterior,
                [h for h in polygon.interiors if shapely.Polygon(h).area > SMALLEST_HOLE_M2],
            )
            for polygon in parts[np.unique(part)]
        ]
    )


def _check_size(count: int) -> None:
    if count > limit("STREETS"):
        raise InputError(
            "The service area has {count} streets, over the limit of {limit}; "
            "choose a smaller boundary, or plan it district by district.",
            count=count,
            limit=limit("STREETS"),
        )


def _buildings_inside(extract: Extract, projection: Projection, area: shapely.Geometry) -> Floats:
    xy = projection.metres(extract.buildings[:, :2])
    return np.column_stack([xy, extract.buildings[:, 2]])[shapely.intersects_xy(area, *xy.T)]


def _summary(
    extract: Extract, kinds: tuple[str, ...], streets: Streets, served_m: float
) -> tuple[Message, ...]:
    unused = Counter(road.kind for road in extract.roads if road.kind not in kinds + THROUGH_KINDS)
    notes = [
        Message(
            "Read: {roads} roads, {barriers} rivers and railways, {buildings} buildings, "
            "{boundaries} boundaries and {restrictions} turn restrictions.",
            roads=len({road.way for road in extract.roads}),
            barriers=len(extract.barriers),
            buildings=len(extract.buildings),
            boundaries=len(extract.boundaries),
            restrictions=len(extract.restrictions),
        ),
        Message(
            "Served: {inside} km of streets. Left out, around the service area: {outside} km.",
            inside=round(served_m / 1000, 1),
            outside=round(max(0.0, streets.length[streets.has_doors].sum() - served_m) / 1000, 1),
        ),
    ]
    if extract.credit != OPENSTREETMAP:
        notes.append(Message("Maps credit the streets as: {credit}.", credit=extract.credit))
    if closed := sum(road.closed and road.kind in kinds for road in extract.roads):
        notes.append(
            Message(
                "Not served, private or closed: {count} road.",
                "Not served, private or closed: {count} roads.",
                count=closed,
            )
        )
    if (links := streets.of_kind(LINK_KIND) & ~streets.served & ~streets.closed).any():
        notes.append(
            Message(
                "Driven but not served, as some streets are reached only so: {km} km of service "
                "roads.",
                km=round(float(streets.length[links].sum()) / 1000, 2),
            )
        )
    if unused:
        counts = [f"{kind} ({count})" for kind, count in unused.most_common()]
        notes.append(Message("Not served, of other kinds: {kinds}.", kinds=counts))
    return tuple(notes)
