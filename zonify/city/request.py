"""Everything that a city is built from, so that it can be built again with a change."""

from dataclasses import dataclass, replace

import shapely

from zonify.city.boundary import BoundaryChoice, is_a_name
from zonify.city.model import City
from zonify.errors import InputError
from zonify.numeric.projection import circle
from zonify.readers.files import File, Source
from zonify.readers.layers import whole_file
from zonify.readers.places import Place
from zonify.settings.streets import MapSettings, StreetColumns


@dataclass(frozen=True)
class CityRequest(MapSettings):
    """No field is a path or an address.

    A `source` of None is the demo town. A City stands in for a map that is no longer at hand.
    """

    source: File | Place | City | None
    buildings: bool = False
    boundary: File | shapely.Geometry | None = None
    boundary_name: str | None = None
    columns: StreetColumns | None = None


def city_request(
    source: Source | None,
    place: object,
    boundary: BoundaryChoice | None,
    centre: tuple[float, float] | None,
    settings: MapSettings,
    columns: StreetColumns | None,
) -> CityRequest:
    """Check that the arguments go together, and read the files. A place is left to the caller."""
    if (source is None) == (place is None):
        raise InputError("Give either a map file or a place to download.")
    radius_km = settings.radius_km
    if centre is not None or (radius_km is not None and place is None):
        if centre is None or radius_km is None or boundary is not None:
            raise InputError("A circular service area needs a centre, a radius and no boundary.")
        boundary = circle(centre, radius_km)
    if columns not in (None, StreetColumns()) and source in (None, "demo"):
        raise InputError("Columns can be chosen only in a file of street lines; leave them out.")
    request = CityRequest(
        None if source is None or source == "demo" else whole_file(source),
        columns=columns,
        **vars(settings),
    )
    if boundary is None or isinstance(boundary, shapely.Geometry):
        return replace(request, boundary=boundary)
    if is_a_name(boundary):
        return replace(request, boundary_name=str(boundary))
    return replace(request, boundary=whole_file(boundary))
