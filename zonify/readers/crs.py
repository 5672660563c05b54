"""Coordinate systems of users' files."""

import re
from typing import Any

import numpy as np
import shapely
from pyproj import CRS, Transformer
from pyproj.exceptions import ProjError

from zonify.errors import InputError
from zonify.numeric.arrays import Floats, Shapes
from zonify.readers.crs_search import StreetPoints, fitting_systems


def named_crs(name: str | int) -> CRS:
    """Accept EPSG codes only: other spellings can make PROJ open files."""
    text = str(name).strip().upper()
    if text.endswith("CRS84"):
        return CRS.from_epsg(4326)
    code = re.fullmatch(r"(?:.*EPSG[:/](?:[\d.]*[:/])?|EPSG ?)?(\d{4,6})", text)
    try:
        return CRS.from_epsg(int(code[1]) if code else 0)
    except ProjError:
        raise InputError(
            "“{value}” is not a known coordinate system; give an EPSG code, such as EPSG:32721.",
            value=str(name),
        ) from None


def to_wgs84(shapes: Any, crs: CRS | None, name: str, near: StreetPoints | None = None) -> Shapes:
    """Reproject. With no CRS the numbers must be degrees; `near` helps to suggest one."""
    shapes = shapely.force_2d(np.asarray(shapes, object))
    coordinates = np.abs(shapely.get_coordinates(shapes))
    if not len(coordinates):
        return shapes
    if (crs is None or crs.is_geographic) and np.median(coordinates, axis=0).max() > 180:
        raise _unknown_system(name, shapely.get_coordinates(shapes), near)
    if crs is None or crs.equals("EPSG:4326", ignore_axis_order=True):
        return shapes
    try:
        transformer = Transformer.from_crs(crs, 4326, always_xy=True)
    except ProjError:
        raise InputError(
            "“{name}” uses a coordinate system that is not tied to the Earth; export it in WGS 84.",
            name=name,
        ) from None
    return shapely.transform(shapes, transformer.transform, interleaved=False)


def _unknown_system(name: str, xy: Floats, near: StreetPoints | None) -> InputError:
    fits = fitting_systems(xy, near()) if near else []
    if not fits:
        return InputError(
            "“{name}” has projected coordinates but does not say in which system; "
            "give its EPSG code, or export it in WGS 84.",
            option="crs",
            name=name,
        )
    if not fits[0].on_streets:
        return InputError(
            "“{name}” has projected X and Y, not degrees, and no system puts them on the streets; "
            "check that it is the same city, and give its system: the nearest is {code}.",
            option="crs",
            name=name,
            code=fits[0].code,
        )
    return InputError(
        "“{name}” has projected X and Y, not degrees. They lie on the streets in: {choices}. "
        "Give its coordinate system, which is probably {code}.",
        option="crs",
        name=name,
        choices=[fit.label for fit in fits],
        code=fits[0].code,
    )
