"""The service area that a user asks for: by name, from a file, or as a shape."""

import os
from pathlib import Path
from typing import TypeAlias

import numpy as np
import shapely

from zonify.errors import InputError
from zonify.findings.city import BOUNDARY_MENDED
from zonify.findings.model import Finding
from zonify.numeric.arrays import Floats
from zonify.numeric.projection import circle
from zonify.readers.extract import Extract
from zonify.readers.files import Source
from zonify.readers.layers import AREAS, in_wgs84, open_source, read_table, simple_parts
from zonify.readers.places import Place, area_of
from zonify.text.messages import Message, first_few
from zonify.text.names import folded

BoundaryChoice: TypeAlias = Source | shapely.Geometry
SURROUNDINGS_KM = 50  # A boundary farther from the place that was asked for is another town's.
FILE_SUFFIXES = (".geojson", ".json", ".kml", ".kmz", ".gpkg", ".zip", ".shp", ".csv", ".topojson")


def chosen_boundary(
    choice: BoundaryChoice, street_points: Floats, crs: str | None
) -> tuple[shapely.Geometry, list[Finding]]:
    """Return a valid area in WGS 84 that holds some of the streets, and what was mended."""
    area, findings = boundary_shape(choice, crs, street_points)
    check_on_streets(Message("The boundary"), area, street_points)
    return area, findings


def boundary_shape(
    choice: BoundaryChoice, crs: str | None, near: Floats
) -> tuple[shapely.Geometry, list[Finding]]:
    """A shape or a polygon file as a valid area in WGS 84, and what was mended."""
    if isinstance(choice, shapely.Geometry):
        shapes = np.array([choice], object)
    else:
        table = read_table(open_source(choice), dimensions=(AREAS,))
        shapes = np.asarray(in_wgs84(table, crs, lambda: near).shapes)
    polygons = simple_parts(shapes, AREAS)[0]
    if not np.isfinite(shapely.get_coordinates(polygons)).all():
        polygons = polygons[:0]
    area = shapely.union_all(shapely.make_valid(polygons, method="structure", keep_collapsed=False))
    if not area.area > 0:
        raise InputError("The boundary encloses no area; give a polygon of three corners or more.")
    mended = BOUNDARY_MENDED()
    return area, [] if shapely.is_valid(polygons).all() else [mended]


def area_to_download(
    place: Place, radius_km: float | None, choice: BoundaryChoice | None, crs: str | None
) -> shapely.Geometry:
    """The service area that will be used: the user's own if there is one, or else the place's."""
    if choice is None:
        return area_of(place, radius_km)
    surroundings = circle((place.lat, place.lon), SURROUNDINGS_KM)
    reach = shapely.union(surroundings, place.area.convex_hull) if place.area else surroundings
    area, _ = boundary_shape(choice, crs, np.array([[place.lon, place.lat]]))
    if not area.intersects(reach):
        check_on_streets(Message("The boundary"), area, np.array([[place.lon, place.lat]]))
    return area


def is_a_name(choice: BoundaryChoice) -> bool:
    """Whether it names a boundary in the map, and not a file."""
    if not isinstance(choice, str):
        return False
    return not os.path.isfile(choice) and Path(choice).suffix.lower() not in FILE_SUFFIXES  # noqa: PTH113


def named_boundary(name: str, extract: Extract) -> shapely.Geometry:
    wanted = folded(name)
    matches = [
        boundary
        for boundary in extract.boundaries
        if wanted in (folded(boundary.name), folded(boundary.label), folded(boundary.reference))
    ]
    if not extract.boundaries:
        raise InputError(
            "“{name}” is not a file, and the map holds no named boundaries; "
            "give a polygon file, or leave the boundary out.",
            name=name,
        )
    if not matches:
        ranked = sorted(
            extract.boundaries, key=lambda b: (wanted not in folded(b.name), not b.shape)
        )
        raise InputError(
            "The map has no boundary called “{name}”; choose one of: {choices}.",
            name=name,
            choices=first_few(list(dict.fromkeys(boundary.name for boundary in ranked)), 200),
        )
    if len(matches) > 1:
        raise InputError(
            "Several boundaries are called “{name}”; choose one of: {choices}.",
            name=name,
            choices=[f"“{boundary.label}”" for boundary in matches],
        )
    if matches[0].shape is None:
        raise InputError(
            "The boundary “{name}” is incomplete, as the map holds only a part of its outline; "
            "export a larger area, give a polygon file, or use the built-up area.",
            name=matches[0].name,
        )
    return matches[0].shape


def check_on_streets(what: Message, area: shapely.Geometry, street_points: Floats) -> None:
    lon, lat = street_points.T
    shapely.prepare(area)
    if shapely.intersects_xy(area, lon, lat).any():
        return
    if shapely.intersects_xy(area, lat, lon).any():
        raise InputError(
            "{what} has latitude and longitude swapped; export it with longitude first.", what=what
        )
    raise InputError(
        "{what} misses the streets: it lies near {there} and they lie near {here}; "
        "check that both are of the same city.",
        what=what,
        there=f"{area.centroid.y:.3f}, {area.centroid.x:.3f}",
        here=f"{np.median(lat):.3f}, {np.median(lon):.3f}",
    )
