"""Everything that a city is built from, so that it can be built again with a change."""

from dataclasses import dataclass

import shapely

from zonify.city.model import City
from zonify.readers.files import File
from zonify.readers.places import Place
from zonify.readers.street_columns import StreetColumns
from zonify.support.road_kinds import SERVED_KINDS


@dataclass(frozen=True)
class CityRequest:
    """No field is a path or an address.

    A `source` of None is the demo town. A City stands in for a map that is no longer at hand.
    """

    source: File | Place | City | None
    radius_km: float | None = None
    buildings: bool = False
    boundary: File | shapely.Geometry | None = None
    boundary_name: str | None = None
    roads: tuple[str, ...] = SERVED_KINDS
    crs: str | None = None
    columns: StreetColumns | None = None
    credit: str | None = None
