"""Guess the system of projected coordinates, by trying those that are in use round the city."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from pyproj import Transformer
from pyproj.aoi import AreaOfInterest
from pyproj.database import query_crs_info
from pyproj.enums import PJType
from pyproj.exceptions import ProjError

from zonify.numeric.arrays import Floats
from zonify.numeric.nearest import tree_of
from zonify.numeric.projection import Projection
from zonify.text.messages import Message

# Gives longitudes and latitudes along the city's streets. It is only called when it is needed.
StreetPoints = Callable[[], Floats]
MOST_POINTS = 300
MOST_OFFERED = 4
MARGIN_DEGREES = 1.0  # A city near the edge of a grid's zone may use the next one.
ON_STREET_M = 75.0
NEAR_CITY_M = 30_000.0
LEAST_SHARE = 0.25  # On the streets: a file may cover more than the service area.
AS_GOOD_SHARE = 0.9  # Of the best system's share.
# Two datums may put a grid's points on different streets. Only many points can tell them apart,
# by lying closer to the streets in the right one.
ENOUGH_POINTS = 20
AS_CLOSE_M = 2.0


class Fit(NamedTuple):
    code: str
    name: str
    is_swapped: bool
    share: float  # Of the points, on the streets.
    gap_m: float  # The median distance to a street: of those points, if there are any.

    @property
    def on_streets(self) -> bool:
        return self.share >= LEAST_SHARE

    @property
    def label(self) -> str:
        if self.is_swapped:
            return Message("{code} ({name}, with X and Y swapped)", code=self.code, name=self.name)
        return f"{self.code} ({self.name})"


def fitting_systems(xy: Floats, street_points: Floats) -> list[Fit]:
    """The systems that put the points on the streets, the likeliest first.

    If there are none, the one that puts them nearest to the city, or else nothing.
    """
    xy = xy[np.isfinite(xy).all(axis=1)]
    xy = xy[:: len(xy) // MOST_POINTS + 1]
    fits = list(_fits(xy, street_points)) if len(xy) else []
    if not any(fit.on_streets for fit in fits):
        near = [fit for fit in fits if fit.gap_m < NEAR_CITY_M]
        return sorted(near, key=lambda fit: (round(fit.gap_m / NEAR_CITY_M, 1), *_custom(fit)))[:1]
    best_share = max(fit.share for fit in fits)
    fits = [fit for fit in fits if fit.share >= AS_GOOD_SHARE * best_share]
    if len(xy) >= ENOUGH_POINTS:
        closest_m = min(fit.gap_m for fit in fits)
        fits = [fit for fit in fits if fit.gap_m <= closest_m + AS_CLOSE_M]
    return sorted(fits, key=_custom)[:MOST_OFFERED]


def _custom(fit: Fit) -> tuple[bool, bool, str]:
    """Among systems that fit alike, the most usual comes first."""
    return fit.is_swapped, not fit.name.startswith("WGS 84"), fit.code


def _fits(xy: Floats, street_points: Floats) -> Iterator[Fit]:
    projection = Projection.around(street_points)
    streets = tree_of(projection.metres(street_points))
    (west, south), (east, north) = street_points.min(axis=0), street_points.max(axis=0)
    margin = MARGIN_DEGREES
    city = AreaOfInterest(
        max(west - margin, -180),
        max(south - margin, -90),
        min(east + margin, 180),
        min(north + margin, 90),
    )
    for system in query_crs_info("EPSG", [PJType.PROJECTED_CRS], city):
        code = f"EPSG:{system.code}"
        try:
            to_degrees = Transformer.from_crs(code, "EPSG:4326", always_xy=True)
        except ProjError:
            continue
        for is_swapped, points in ((False, xy), (True, xy[:, ::-1])):
            placed = projection.metres(np.column_stack(to_degrees.transform(*points.T)))
            placed = placed[np.isfinite(placed).all(axis=1)]
            if len(placed):
                gaps = streets.query(placed)[0]
                on_street = gaps[gaps < ON_STREET_M]
                gap_m = float(np.median(on_street if len(on_street) else gaps))
                yield Fit(code, system.name, is_swapped, len(on_street) / len(xy), gap_m)
