"""The service area that a user asks for: by name, from a file, or as a shape."""

import os
from pathlib import Path
from typing import TypeAlias

import numpy as np
import shapely

from zonify.errors import InputError
from zonify.messages import Message, first_few
from zonify.names import folded
from zonify.numeric.arrays import Floats
from zonify.readers.extract import Extract
from zonify.readers.files import Source
from zonify.readers.layers import AREAS, in_wgs84, open_source, read_table, simple_parts

BoundaryChoice: TypeAlias = Source | shapely.Geometry
FILE_SUFFIXES = (".geojson", ".json", ".kml", ".kmz", ".gpkg", ".zip", ".shp", ".csv")


def chosen_boundary(
    choice: BoundaryChoice, extract: Extract, street_points: Floats, crs: str | None
) -> tuple[shapely.Geometry, list[Message]]:
    """Return a valid area in WGS 84 that holds some of the streets, and what was mended."""
    if isinstance(choice, shapely.Geometry):
        shapes = np.array([choice], object)
    elif isinstance(choice, str) and not _is_file_name(choice):
        shapes = np.array([named_boundary(choice, extract)], object)
    else:
        table = read_table(open_source(choice), dimension=AREAS)
        lon, lat = np.median(street_points, axis=0)
        shapes = np.asarray(in_wgs84(table, crs, (lon, lat)).shapes)
    polygons = simple_parts(shapes, AREAS)[0]
    if not np.isfinite(shapely.get_coordinates(polygons)).all():
        polygons = polygons[:0]
    area = shapely.union_all(shapely.make_valid(polygons, method="structure", keep_collapsed=False))
    if not area.area > 0:
        raise InputError("The boundary encloses no area; give a polygon of three corners or more.")
    check_on_streets(Message("The boundary"), area, street_points)
    mended = not shapely.is_valid(polygons).all()
    return area, [
        Message("The boundary crosses itself and was mended; check it on the map.")
    ] * mended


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


def _is_file_name(text: str) -> bool:
    return os.path.isfile(text) or Path(text).suffix.lower() in FILE_SUFFIXES  # noqa: PTH113
