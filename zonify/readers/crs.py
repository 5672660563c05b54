"""Coordinate systems of users' files."""

import re
from typing import Any

import numpy as np
import shapely
from pyproj import CRS, Transformer
from pyproj.exceptions import ProjError

from zonify.errors import InputError
from zonify.numeric.arrays import Shapes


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


def utm_code(lon: float, lat: float) -> str:
    return f"EPSG:{(32601 if lat >= 0 else 32701) + int((lon + 180) // 6) % 60}"


def to_wgs84(
    shapes: Any, crs: CRS | None, name: str, near: tuple[float, float] | None = None
) -> Shapes:
    """Reproject. With no CRS the numbers must be degrees; `near` is the city's lon and lat."""
    shapes = shapely.force_2d(np.asarray(shapes, object))
    coordinates = np.abs(shapely.get_coordinates(shapes))
    if not len(coordinates):
        return shapes
    if (crs is None or crs.is_geographic) and np.median(coordinates, axis=0).max() > 180:
        if near is None:
            raise InputError(
                "“{name}” has projected coordinates but does not say in which system; "
                "give its EPSG code, or export it in WGS 84.",
                option="crs",
                name=name,
            )
        raise InputError(
            "“{name}” has projected X and Y, not degrees; give its coordinate system, "
            "which for this city is probably {code}.",
            name=name,
            option="crs",
            code=utm_code(*near),
        )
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
