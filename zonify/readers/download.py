"""Download the streets of an area from Overpass."""

from collections.abc import Iterable
from dataclasses import replace

import shapely

from zonify.errors import InputError
from zonify.numeric.projection import Projection
from zonify.readers.address_tags import INTERPOLATION, NUMBER, PLACE, VILLAGE_RADIUS_M
from zonify.readers.extract import Extract
from zonify.readers.files import File, reading
from zonify.readers.osm import read_overpass
from zonify.readers.tags import RAILWAYS, RIVERS
from zonify.readers.web import request
from zonify.support.limits import limit
from zonify.support.progress import Monitor
from zonify.support.road_kinds import LINK_KIND, SERVED_KINDS, THROUGH_KINDS

MARGIN_M = 500.0  # Routes may leave the service area to turn round.
NEARBY_DEGREES = 0.02  # Parts up to twice so far apart are downloaded with the roads between.
CORNER_ERROR_M = 100.0


def download(
    name: str, area: shapely.Geometry, kinds: tuple[str, ...], buildings: bool, monitor: Monitor
) -> Extract:
    seconds = limit("DOWNLOAD_SECONDS")
    query = _query(_outlines(name, area), kinds, buildings, seconds)
    answer = File(name, request("overpass", {"data": query}, seconds, monitor))
    with reading(answer):
        return replace(read_overpass(answer), area=area)


def _outlines(name: str, area: shapely.Geometry) -> list[shapely.Polygon]:
    """Simple outlines round the area: one for each group of parts, so a far island costs little."""
    parts = shapely.get_parts(shapely.make_valid(area, method="structure"))
    groups = shapely.get_parts(
        shapely.union_all(shapely.buffer(shapely.convex_hull(parts), NEARBY_DEGREES))
    )
    room_m2 = limit("DOWNLOAD_KM2") * 1e6
    outlines = []
    for group in groups:
        land = shapely.union_all(parts[shapely.intersects(group, parts)])
        projection = Projection.around(shapely.get_coordinates(land))
        land = projection.to_metres(land)
        # A long, bent city fits where its hull does not.
        covered = land.convex_hull if land.convex_hull.area < room_m2 else land
        room_m2 -= covered.area
        if not room_m2 > 0:
            raise InputError(
                "“{name}” covers more than {limit} km²; choose a town or give a radius.",
                name=name,
                limit=limit("DOWNLOAD_KM2"),
            )
        padded = shapely.get_parts(covered.buffer(MARGIN_M).simplify(CORNER_ERROR_M))
        outlines += list(projection.to_degrees(padded))
    return outlines


def _query(
    outlines: list[shapely.Polygon], kinds: tuple[str, ...], buildings: bool, seconds: int
) -> str:
    """Only numbers and fixed words go into the query, never the user's text."""
    filters = [
        '(poly:"{}")'.format(" ".join(f"{y:.5f} {x:.5f}" for x, y in outline.exterior.coords))
        for outline in outlines
    ]

    def everywhere(*selections: str) -> str:
        return "".join(f"{selection}{inside};" for selection in selections for inside in filters)

    def ways(key: str, values: Iterable[str]) -> str:
        return f'way["{key}"~"^({"|".join(values)})$"]'

    roads = ways("highway", sorted({*SERVED_KINDS, *THROUGH_KINDS, LINK_KIND, *kinds}))
    others = [ways("waterway", RIVERS), ways("railway", RAILWAYS)]
    others += [f'node["{PLACE}"~"^({"|".join(VILLAGE_RADIUS_M)})$"]']
    if buildings:
        others += ['way["building"]', 'relation["building"]["type"="multipolygon"]']
        others += [f'node["{NUMBER}"]', f'way["{NUMBER}"]', f'way["{INTERPOLATION}"]']
    return (
        f"[out:json][timeout:{seconds}];({everywhere(roads)})->.roads;"
        f"(.roads;{everywhere(*others)});(._;>;);out body qt;"
        'rel(bw.roads)["type"~"^restriction"];out body qt;'
    )
