"""A flat map in metres, centred on the city."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Self

import numpy as np
import shapely
from pyproj import Proj

from zonify.numeric.arrays import Floats
from zonify.settings.checks import checked_point
from zonify.settings.setting import settings_of
from zonify.settings.streets import MapSettings
from zonify.text.messages import Message


@dataclass(frozen=True)
class Projection:
    lon: float
    lat: float

    @classmethod
    def around(cls, lonlat: Floats) -> Self:
        lon, lat = np.round(np.median(lonlat, axis=0), 2)
        return cls(float(lon), float(lat))

    def metres(self, lonlat: Floats) -> Floats:
        return np.column_stack(_mercator(self)(lonlat[:, 0], lonlat[:, 1]))

    def degrees(self, xy: Floats) -> Floats:
        return np.column_stack(_mercator(self)(xy[:, 0], xy[:, 1], inverse=True))

    def to_metres(self, shapes: Any) -> Any:
        return shapely.transform(shapes, self.metres)

    def to_degrees(self, shapes: Any) -> Any:
        return shapely.transform(shapes, self.degrees)

    def latlon(self, xy: Floats) -> tuple[float, float]:
        lon, lat = self.degrees(xy[None])[0].tolist()
        return lat, lon

    def point(self, latlon: tuple[float, float]) -> Floats:
        return self.metres(np.array([latlon[::-1]]))[0]


@lru_cache(maxsize=32)
def _mercator(centre: Projection) -> Proj:
    return Proj(proj="tmerc", lon_0=centre.lon, lat_0=centre.lat, ellps="WGS84")


def circle(centre: Any, radius_km: float) -> shapely.Geometry:
    """The area, in WGS 84, within a radius of a (latitude, longitude)."""
    lat, lon = checked_point(Message("Centre"), centre)
    radius = settings_of(MapSettings)["radius_km"].checked(radius_km) * 1000
    return Projection(lon, lat).to_degrees(shapely.Point(0, 0).buffer(radius))
